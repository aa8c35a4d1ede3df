"""Opening a lesson, stepping through it, and editing it."""

from dataclasses import replace
from functools import cache

from PySide6.QtCore import QObject, Signal

from gui.files.scenes import read_document
from gui.scene import MAX_CAPTION_LENGTH, Document, Scene
from gui.state.store import Bookmark, Store
from physics.errors import InputError
from resources import FOLDER


@cache
def shipped_lessons() -> tuple[Document, ...]:
    return tuple(map(read_document, sorted((FOLDER / "lessons").glob("*.json"))))


class Lessons(QObject):
    edited = Signal()
    closing = Signal()
    """The lesson is about to be closed or replaced."""

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.store, self.editing = store, False
        self.interrupted: Scene | None = None
        """What the user was doing before the lesson, and returns to after it."""
        self._known: Document | None = None
        store.changed.connect(self._notice_edits)

    @property
    def lesson(self) -> Document | None:
        return self.store.bookmark.lesson

    @property
    def step(self) -> int:
        return self.store.bookmark.step

    def open(self, lesson: Document, step: int = 0) -> None:
        interrupted = self.interrupted if self.lesson else self.store.scene
        step = step if step < len(lesson.scenes) else 0
        self._put_down(Bookmark(lesson, step), replace(lesson.scenes[step], caption=""))
        self.interrupted = interrupted

    def close(self, scene: Scene | None = None) -> None:
        """For this scene, or else for the one that the lesson interrupted."""
        self._put_down(Bookmark(), scene or self.interrupted or self.store.scene)

    def _put_down(self, bookmark: Bookmark, scene: Scene) -> None:
        self.closing.emit()
        self.editing, self.interrupted, self._known = False, None, bookmark.lesson
        self.store.open(scene, bookmark)

    def _notice_edits(self) -> None:
        if self.lesson is not self._known:
            self._known = self.lesson
            self.edited.emit()

    def go(self, step: int) -> None:
        if self.lesson is not None and 0 <= step < len(self.lesson.scenes):
            scene = replace(self.lesson.scenes[step], caption="")
            self.store.set(scene, Bookmark(self.lesson, step))

    def set_editing(self, on: bool) -> None:
        self.editing = on
        self.store.changed.emit()

    def add_view(self) -> None:
        scenes = list(self.lesson.scenes) if self.lesson else []
        step = self.step + 1 if scenes else 0
        scenes.insert(step, self.store.scene)
        self._change(scenes, step)
        self.set_editing(True)

    def update_step(self) -> None:
        if self.lesson is not None:
            scene = replace(self.store.scene, caption=self.lesson.scenes[self.step].caption)
            self.store.set(self.store.scene, self._with_step(scene))

    def move_step(self, change: int) -> None:
        if self.lesson is not None and 0 <= self.step + change < len(self.lesson.scenes):
            scenes = list(self.lesson.scenes)
            scenes.insert(self.step + change, scenes.pop(self.step))
            self._change(scenes, self.step + change)

    def remove_step(self) -> None:
        if self.lesson is None:
            return
        scenes = [scene for step, scene in enumerate(self.lesson.scenes) if step != self.step]
        step = min(self.step, len(scenes) - 1)
        if scenes:
            lesson = replace(self.lesson, scenes=tuple(scenes))
            self.store.set(replace(scenes[step], caption=""), Bookmark(lesson, step))
        else:
            self.store.set(self.store.scene, Bookmark())

    def set_title(self, title: str) -> None:
        if self.lesson is not None:
            self.store.amend(
                self.store.scene, Bookmark(replace(self.lesson, title=title), self.step)
            )

    def set_caption(self, text: str) -> None:
        """The field has its own undo, so each letter is not a step of the window's."""
        if len(text) > MAX_CAPTION_LENGTH:
            limit = f"A caption is limited to {MAX_CAPTION_LENGTH:,} characters."
            self.store.tell(f"{limit} Shorten it to keep it.")
        elif self.lesson is not None:
            scene = replace(self.lesson.scenes[self.step], caption=text)
            self.store.amend(self.store.scene, self._with_step(scene))

    def _with_step(self, scene: Scene) -> Bookmark:
        assert self.lesson is not None
        scenes = *self.lesson.scenes[: self.step], scene, *self.lesson.scenes[self.step + 1 :]
        return Bookmark(replace(self.lesson, scenes=scenes), self.step)

    def _change(self, scenes: list[Scene], step: int) -> None:
        try:
            lesson = Document(tuple(scenes), self.lesson.title if self.lesson else "My lesson")
        except InputError as error:
            self.store.tell(str(error))
        else:
            self.store.set(self.store.scene, Bookmark(lesson, step))
