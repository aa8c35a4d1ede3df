"""Sliders that move to an answer by themselves, so that the eye can follow."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QAbstractAnimation, QEasingCurve, QObject, QVariantAnimation

from gui.scene import Scene
from gui.store import Store

_MILLISECONDS = 600


class Glide(QVariantAnimation):
    """One step of undo. It gives way as soon as anything else changes the scene."""

    def __init__(self, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        self._store, self._expected = store, store.scene
        self._scene_at: Callable[[float], Scene] = lambda _: store.scene
        self.setStartValue(0.0)
        self.setEndValue(1.0)
        self.setDuration(_MILLISECONDS)
        self.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self.valueChanged.connect(self._advance)
        store.grabbed.connect(self.stop)
        self.finished.connect(lambda: store.hold(False))

    @property
    def running(self) -> bool:
        return self.state() == QAbstractAnimation.State.Running

    def go(
        self,
        start: Mapping[str, float],
        end: Mapping[str, float],
        scene_with: Callable[[dict[str, float]], Scene],
    ) -> None:
        def scene_at(t: float) -> Scene:
            between = {name: start[name] + t * (end[name] - start[name]) for name in end}
            return scene_with(between if t < 1 else dict(end))

        self._scene_at, self._expected = scene_at, self._store.scene
        self._store.hold(True)
        self.start()

    def _advance(self, t: float) -> None:
        if not self.running:
            return
        if self._store.scene == self._expected:
            self._expected = self._scene_at(t)
            self._store.set(self._expected)
        else:
            self.stop()
            self._store.hold(False)
