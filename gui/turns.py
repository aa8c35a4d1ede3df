"""Long work on the window's own thread, done a little at a time so that input does not wait."""

import time
from collections.abc import Iterator

from PySide6.QtCore import QObject, QTimer

_TURN_SECONDS = 0.006


class Turns(QObject):
    """Walks one generator to its end, and then the newest of those that came meanwhile."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._steps: Iterator[None] = iter(())
        self._waiting: Iterator[None] | None = None
        self._timer = QTimer(self, singleShot=True, interval=1)
        self._timer.timeout.connect(lambda: self._take_turn())

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    def run(self, steps: Iterator[None], urgent: bool = False) -> None:
        """Urgent work, such as the frame of a drag, begins at once and gets a longer first turn."""
        if self.running:
            self._waiting = steps
            return
        self._steps = steps
        if urgent:
            self._take_turn(3 * _TURN_SECONDS)
        else:
            self._timer.start()

    def run_at_once(self, steps: Iterator[None]) -> None:
        self.stop()
        for _ in steps:
            pass

    def stop(self) -> None:
        self._timer.stop()
        self._steps, self._waiting = iter(()), None

    def _take_turn(self, seconds: float = _TURN_SECONDS) -> None:
        deadline = time.perf_counter() + seconds
        for _ in self._steps:
            if time.perf_counter() > deadline:
                self._timer.start()
                return
        if self._waiting is not None:
            self._steps, self._waiting = self._waiting, None
            self._timer.start()
