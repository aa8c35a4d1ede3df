"""A lesson's caption and its steps, and the tools to make one."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from gui import theme
from gui.scene import MAX_CAPTION_LENGTH, Document, Scene
from gui.store import Place, Store
from gui.widgets.basics import Field, Text, button, card, column, panel, row, small_button
from physics.errors import InputError

_KEYS = {Qt.Key.Key_Right: 1, Qt.Key.Key_PageDown: 1, Qt.Key.Key_Left: -1, Qt.Key.Key_PageUp: -1}
"""A presenter's remote sends Page Up and Page Down."""


class LessonBar(QWidget):
    edited = Signal()
    closing = Signal()
    """The lesson is about to be closed or replaced."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self._shown = Place()
        store.changed.connect(self._follow)
        self.heading, self.caption = Text(ink="accent", wrap=True, bold=True), Text(wrap=True)
        self.back = small_button(
            "◀", "The previous step (Left or Page Up)", lambda: self.go(self.step - 1)
        )
        self.on = small_button(
            "▶", "The next step (Right or Page Down)", lambda: self.go(self.step + 1)
        )
        self.edit = small_button("Edit", "Edit this lesson")
        self.edit.setCheckable(True)
        self.edit.toggled.connect(self.refresh)
        self.leave = small_button("✕", "Close the lesson", lambda: self.open(None))

        self.title_field = Field("Title of the lesson")
        self.title_field.setPlaceholderText("Title of the lesson")
        self.title_field.setMaxLength(200)
        self.title_field.textEdited.connect(self._on_title)
        self.caption_field = QPlainTextEdit(
            placeholderText="What should the class notice in this step?"
        )
        self.caption_field.setAccessibleName("Caption of this step")
        self.caption_field.setTabChangesFocus(True)
        self.caption_field.textChanged.connect(self._on_caption)
        tools = row(
            self.title_field,
            button("Add this view", "Add the view as it is now, after this step", self.add_view),
            button("Update step", "Make this step show the view as it is now", self.update_step),
            button("Earlier", "Move this step earlier", lambda: self.move_step(-1)),
            button("Later", "Move this step later", lambda: self.move_step(1)),
            button("Remove step", "Take this step out of the lesson", self.remove_step),
        )
        self._editor = panel(column(self.caption_field, tools, spacing=3))
        words = column(self.heading, self.caption, self._editor, spacing=2)
        layout = row(
            words, column(row(self.back, self.on, self.edit, self.leave, spacing=3), None), margin=8
        )
        layout.setStretch(0, 1)
        self.setLayout(layout)
        card(self).hide()
        for key, change in _KEYS.items():  # They work only while the bar is visible.
            QShortcut(QKeySequence(key), self, lambda change=change: self.go(self.step + change))

    @property
    def lesson(self) -> Document | None:
        return self.store.place.lesson

    @property
    def step(self) -> int:
        return self.store.place.step

    def open(self, lesson: Document | None, step: int = 0) -> None:
        self.closing.emit()
        self.edit.setChecked(False)
        self._shown = Place(lesson, step if lesson and step < len(lesson.scenes) else 0)
        self.store.open_lesson(self._shown)
        self.refresh()
        self.go(self.step)

    def go(self, step: int) -> None:
        if self.lesson is not None and 0 <= step < len(self.lesson.scenes):
            self.store.set(replace(self.lesson.scenes[step], caption=""), Place(self.lesson, step))

    def _follow(self) -> None:
        before, self._shown = self._shown, self.store.place
        if self._shown is not before:
            self.refresh()
        if self.lesson is not before.lesson:
            self.edited.emit()

    def refresh(self) -> None:
        self.setVisible(self.lesson is not None)
        if self.lesson is None:
            return
        count, caption = len(self.lesson.scenes), self.lesson.scenes[self.step].caption
        editing = self.edit.isChecked() and not theme.current().projector
        self.heading.setText(f"{self.lesson.title or 'Lesson'}  ·  {self.step + 1} of {count}")
        self.caption.show_text("" if editing else caption)
        self.back.setEnabled(self.step > 0)
        self.on.setEnabled(self.step < count - 1)
        self.edit.setVisible(not theme.current().projector)
        self._editor.setVisible(editing)
        self.title_field.show_text(self.lesson.title)
        self.caption_field.setFixedHeight(4 * self.fontMetrics().height())
        if self.caption_field.toPlainText() != caption:
            self.caption_field.blockSignals(True)
            self.caption_field.setPlainText(caption)
            self.caption_field.blockSignals(False)

    def add_view(self) -> None:
        scenes = list(self.lesson.scenes) if self.lesson else []
        step = self.step + 1 if scenes else 0
        scenes.insert(step, self.store.scene)
        self._change(scenes, step)
        self.edit.setChecked(True)
        self.caption_field.setFocus()

    def update_step(self) -> None:
        if self.lesson is not None:
            scene = replace(self.store.scene, caption=self.lesson.scenes[self.step].caption)
            self.store.set(self.store.scene, Place(self._with_step(scene), self.step))

    def move_step(self, change: int) -> None:
        if self.lesson is not None and 0 <= self.step + change < len(self.lesson.scenes):
            scenes = list(self.lesson.scenes)
            scenes.insert(self.step + change, scenes.pop(self.step))
            self._change(scenes, self.step + change)

    def remove_step(self) -> None:
        if self.lesson is not None:
            scenes = [scene for step, scene in enumerate(self.lesson.scenes) if step != self.step]
            step = min(self.step, len(scenes) - 1)
            if scenes:
                lesson = replace(self.lesson, scenes=tuple(scenes))
                self.store.set(replace(scenes[step], caption=""), Place(lesson, step))
            else:
                self.store.set(self.store.scene, Place())

    def _on_title(self, title: str) -> None:
        if self.lesson is not None:
            self.store.amend(self.store.scene, Place(replace(self.lesson, title=title), self.step))

    def _on_caption(self) -> None:
        text = self.caption_field.toPlainText()
        if len(text) > MAX_CAPTION_LENGTH:
            self.store.refused.emit(
                f"A caption is limited to {MAX_CAPTION_LENGTH:,} characters. Shorten it to keep it."
            )
        elif self.lesson is not None:
            # The field has its own undo, so each letter is not a step of the window's.
            lesson = self._with_step(replace(self.lesson.scenes[self.step], caption=text))
            self.store.amend(self.store.scene, Place(lesson, self.step))

    def _with_step(self, scene: Scene) -> Document:
        assert self.lesson is not None
        scenes = self.lesson.scenes
        return replace(self.lesson, scenes=(*scenes[: self.step], scene, *scenes[self.step + 1 :]))

    def _change(self, scenes: list[Scene], step: int) -> None:
        try:
            lesson = Document(tuple(scenes), self.lesson.title if self.lesson else "My lesson")
        except InputError as error:
            self.store.refused.emit(str(error))
        else:
            self.store.set(self.store.scene, Place(lesson, step))
