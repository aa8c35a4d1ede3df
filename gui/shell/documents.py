"""Opening and saving scenes and lessons, and carrying the state over to the next start."""

from functools import cache
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from gui.files.scenes import read_document, write_document
from gui.scene import Document
from gui.shell.lesson_bar import LessonBar
from gui.shell.memory import Memory
from gui.shell.notice import Notice
from gui.store import Store
from physics.errors import InputError
from resources import FOLDER

_FILTER = "Atomscope scenes and lessons (*.json)"
_AUTOSAVE_MILLISECONDS = 3000


@cache
def shipped_lessons() -> tuple[Document, ...]:
    return tuple(map(read_document, sorted((FOLDER / "lessons").glob("*.json"))))


def ask_where(
    parent: QWidget, memory: Memory, title: str, name: str, filters: list[str]
) -> Path | None:
    """A save dialog that adds the chosen filter's suffix, and starts where the user last was."""
    dialog = QFileDialog(parent, title, memory.text("folder"))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(filters)
    dialog.filterSelected.connect(
        lambda chosen: dialog.setDefaultSuffix(chosen[:-1].rpartition(".")[2])
    )
    dialog.filterSelected.emit(filters[0])
    dialog.selectFile("".join(c if c.isalnum() or c in " +-" else " " for c in name).strip())
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path is not None:
        memory.set_text("folder", str(path.parent))
    return path


class Documents(QObject):
    renamed = Signal()

    def __init__(
        self, window: QWidget, store: Store, bar: LessonBar, notice: Notice, memory: Memory
    ) -> None:
        super().__init__(window)
        self.window, self.store, self.bar, self.notice, self.memory = (
            window,
            store,
            bar,
            notice,
            memory,
        )
        self.path: Path | None = None
        self._path_holds_a_lesson = False
        self._draft = ""
        """The name under which an edited lesson is kept until it is saved."""
        self._autosave = QTimer(self, singleShot=True, interval=_AUTOSAVE_MILLISECONDS)
        self._autosave.timeout.connect(self.remember)
        store.changed.connect(self._autosave.start)
        bar.edited.connect(self._on_edited)
        bar.closing.connect(self._let_go)

    def show(self, document: Document, path: Path | None = None) -> None:
        self.bar.open(document if document.is_lesson else None)
        if not document.is_lesson:
            self.store.set(document.scenes[0])
        self._name(path, document.is_lesson)

    def choose_and_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self.window, "Open", self.memory.text("folder"), f"{_FILTER};;All files (*)"
        )
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        with self.notice.reporting(f"Opened {path.name}"):
            self.show(read_document(path), path)

    def save(self) -> None:
        """The open lesson, or else the scene. Neither overwrites the other unasked."""
        is_ours = self.path is not None and self.path.parent != self.memory.folder
        if self.path and is_ours and self._path_holds_a_lesson == (self.bar.lesson is not None):
            self.write(self.path)
        else:
            self.save_as()

    def save_as(self) -> None:
        lesson, case = self.bar.lesson, self.store.scene.case
        name = lesson.title if lesson else f"{case.atom.name} {case.model}"
        if path := ask_where(
            self.window,
            self.memory,
            "Save the lesson" if lesson else "Save the scene",
            name,
            [_FILTER],
        ):
            self.write(path)

    def write(self, path: Path) -> None:
        with self.notice.reporting(f"Saved {path.name}"):
            write_document(path, self.bar.lesson or Document.of(self.store.scene))
            if self._draft:
                self.memory.keep(self._draft, None)
                self.memory.note_recent(self.memory.folder / f"{self._draft}.json", keep=False)
                self._draft = ""
            self._name(path, self.bar.lesson is not None)

    def remember(self) -> None:
        self.memory.keep("last-scene", Document.of(self.store.scene))
        self.memory.keep("last-lesson", self.bar.lesson)
        self.memory.set_text("step", str(self.bar.step))
        self._keep_draft()

    def restore(self) -> None:
        try:
            scene, lesson = self.memory.recall("last-scene"), self.memory.recall("last-lesson")
        except InputError as error:
            self.notice.tell(f"The last state could not be restored. {error}", "warning")
            return
        step = self.memory.text("step")
        self.bar.open(lesson, int(step) if step.isdecimal() else 0)
        if scene is not None:
            self.store.amend(scene.scenes[0])

    def _on_edited(self) -> None:
        self._draft = self._draft or self.memory.new_draft_name()
        self._autosave.start()

    def _keep_draft(self) -> None:
        if self._draft and self.bar.lesson is not None:
            self.memory.keep(self._draft, self.bar.lesson)
            self.memory.note_recent(self.memory.folder / f"{self._draft}.json")

    def _let_go(self) -> None:
        if self._draft:
            self._keep_draft()
            self.notice.confirmed.emit("The unsaved lesson is under File, Open recent.")
        self._draft = ""
        self._name(None, False)

    def _name(self, path: Path | None, is_lesson: bool) -> None:
        self.path, self._path_holds_a_lesson = path, is_lesson
        if path is not None:
            self.memory.note_recent(path)
            self.memory.set_text("folder", str(path.absolute().parent))
        self.renamed.emit()
