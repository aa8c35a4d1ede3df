"""The current scene, and the ones before and after it."""

from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from gui.scene import Document, Scene
from physics.errors import InputError

_UNDO_STEPS = 200


class Place(NamedTuple):
    """The open lesson, if any, and the step in it."""

    lesson: Document | None = None
    step: int = 0


class Store(QObject):
    changed = Signal()
    grabbed = Signal()
    """A gesture has begun, and any other must give way."""
    refused = Signal(str)
    """An attempt made no valid scene, for this reason."""

    def __init__(self, scene: Scene, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.scene, self.place = scene, Place()
        self.dragging = False
        """True within a gesture: a drag, a glide or a playback, which is one step of undo."""
        self._past: deque[tuple[Scene, Place]] = deque(maxlen=_UNDO_STEPS)
        self._future: list[tuple[Scene, Place]] = []
        self._gesture_is_recorded = False

    def set(self, scene: Scene, place: Place | None = None) -> None:
        if scene == self.scene and place in (None, self.place):
            return
        if not (self.dragging and self._gesture_is_recorded):
            self._past.append((self.scene, self.place))
        self._gesture_is_recorded = True
        self._future.clear()
        self.amend(scene, place)

    def edit(self, part: str, **changes: Any) -> None:
        """Change some fields of one part of the scene, as in edit("units", energy="Ry")."""
        self.attempt(lambda scene: scene.edited(part, **changes))

    def attempt(self, change: Callable[[Scene], Scene]) -> None:
        try:
            scene = change(self.scene)
        except InputError as error:
            self.refused.emit(str(error))
        else:
            self.set(scene)

    def amend(self, scene: Scene, place: Place | None = None) -> None:
        """Change the scene without a step of undo."""
        self.scene, self.place = scene, self.place if place is None else place
        self.changed.emit()

    def open_lesson(self, place: Place) -> None:
        """Undo brings back earlier scenes, but never another lesson under this one's file name."""
        self._past = deque(((scene, place) for scene, _ in self._past), _UNDO_STEPS)
        self._future.clear()
        self.amend(self.scene, place)

    def hold(self, held: bool) -> None:
        """Begin or end a gesture. Its end is announced, so that views can catch up."""
        was_held, self.dragging, self._gesture_is_recorded = self.dragging, held, False
        if held:
            self.grabbed.emit()
        elif was_held:
            self.changed.emit()

    def forget(self) -> None:
        self._past.clear()

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def undo(self) -> None:
        if self._past:
            self._future.append((self.scene, self.place))
            self._gesture_is_recorded = False
            self.amend(*self._past.pop())

    def redo(self) -> None:
        if self._future:
            self._past.append((self.scene, self.place))
            self._gesture_is_recorded = False
            self.amend(*self._future.pop())
