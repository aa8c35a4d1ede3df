"""A lesson's caption and its steps, and the tools to edit it."""

import re

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from gui.drawing import theme
from gui.shell.lessons import Lessons
from gui.widgets.boxes import card, column, panel, row
from gui.widgets.controls import button, small_button
from gui.widgets.text import Text

_KEYS = {Qt.Key.Key_Right: 1, Qt.Key.Key_PageDown: 1, Qt.Key.Key_Left: -1, Qt.Key.Key_PageUp: -1}
"""A presenter's remote sends Page Up and Page Down."""
_MOST_LINES = 12
_KEPT_TOGETHER = re.compile(r"(?<=\d) (?=(?:eV|Ha|Ry|bohr|Å|MHz)\b)| (?==)|(?<==) ")


class LessonBar(QWidget):
    def __init__(self, lessons: Lessons) -> None:
        super().__init__()
        self.lessons, self._is_slide = lessons, theme.current().projector
        self.heading, self.caption = Text(ink="accent", wrap=True, bold=True), Text(wrap=True)
        self.back = small_button("◀", "The previous step (Left or Page Up)", lambda: self._turn(-1))
        self.on = small_button("▶", "The next step (Right or Page Down)", lambda: self._turn(1))
        self.edit = small_button(
            "Edit", "Edit this lesson", lambda: lessons.set_editing(not lessons.editing)
        )
        self.leave = small_button(
            "✕", "Close the lesson, and go back to your own work", lessons.close
        )
        self.title_field = QLineEdit(placeholderText="Title of the lesson", maxLength=200)
        self.title_field.setAccessibleName("Title of the lesson")
        self.title_field.textEdited.connect(lessons.set_title)
        field = self.caption_field = QPlainTextEdit(tabChangesFocus=True)
        field.setPlaceholderText("What should the class notice in this step?")
        field.setAccessibleName("Caption of this step")
        field.setFixedHeight(4 * self.fontMetrics().height())
        field.textChanged.connect(lambda: lessons.set_caption(field.toPlainText()))
        tools = row(
            self.title_field,
            button("Add this view", "Add the view as it is now, after this step", lessons.add_view),
            button("Update step", "Make this step show the view as it is now", lessons.update_step),
            button("Earlier", "Move this step earlier", lambda: lessons.move_step(-1)),
            button("Later", "Move this step later", lambda: lessons.move_step(1)),
            button("Remove step", "Take this step out of the lesson", lessons.remove_step),
        )
        self._editor = panel(column(field, tools, spacing=3))
        top = row(self.heading, self.back, self.on, self.edit, self.leave, spacing=3)
        self.setLayout(column(top, self.caption, self._editor, margin=6, spacing=2))
        self.edit.setCheckable(True)
        self.edit.setVisible(not self._is_slide)
        if self._is_slide:  # It is what the back row must be able to read.
            font = self.caption.font()
            font.setPointSizeF(1.25 * font.pointSizeF())
            self.caption.setFont(font)
        self._shown: object = None
        card(self)
        for key, change in _KEYS.items():  # They work only while the bar is visible.
            QShortcut(QKeySequence(key), self, lambda change=change: self._turn(change))

    def _turn(self, change: int) -> None:
        self.lessons.go(self.lessons.step + change)

    def refresh(self) -> None:
        lesson, step = self.lessons.lesson, self.lessons.step
        editing = self.lessons.editing and not self._is_slide
        if (shown := (lesson, step, editing)) == self._shown:
            return
        self._shown = shown
        self.setVisible(lesson is not None)
        if lesson is None:
            return
        count, caption = len(lesson.scenes), lesson.scenes[step].caption
        self.heading.setText(f"{lesson.title or 'Lesson'}  ·  {step + 1} of {count}")
        is_tall = caption.count("\n") > _MOST_LINES  # It would leave no room for the scene.
        words = " ".join(caption.split()) if is_tall else caption
        self.caption.setText(_KEPT_TOGETHER.sub("\N{NO-BREAK SPACE}", words))
        self.caption.setVisible(bool(caption) and not editing)
        self.back.setEnabled(step > 0)
        self.on.setEnabled(step < count - 1)
        self.edit.setChecked(editing)
        self._editor.setVisible(editing)
        if self.title_field.text() != lesson.title:
            self.title_field.setText(lesson.title)
        if self.caption_field.toPlainText() != caption:
            with QSignalBlocker(self.caption_field):
                self.caption_field.setPlainText(caption)
        if editing and not caption and not self.title_field.hasFocus():
            self.caption_field.setFocus()
