"""A background calculation whose results pile up, and which is redone only when it must be."""

from collections.abc import Callable, Hashable, Iterable
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from gui.worker import Worker

Item = TypeVar("Item")
_REDRAW_MILLISECONDS = 80


class Background(QObject):
    """A worker that announces its results no faster than they can be drawn."""

    changed = Signal()
    """There is more to draw, or the work has stopped."""

    def __init__(self, parent: QObject, redraw_milliseconds: int) -> None:
        super().__init__(parent)
        self.trouble = ""
        self._worker = Worker(self)
        self._pause = QTimer(self, singleShot=True, interval=redraw_milliseconds)
        self._pause.timeout.connect(self.changed)

    @property
    def running(self) -> bool:
        return self._worker.busy

    def _announce_soon(self) -> None:
        if not self._pause.isActive():
            self._pause.start()

    def _on_end(self, trouble: str) -> None:
        self.trouble = trouble
        self._pause.stop()
        self.changed.emit()


class Study(Background, Generic[Item]):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, _REDRAW_MILLISECONDS)
        self.key: Hashable = None
        """What the items are the answer to."""
        self.items: list[Item] = []

    def request(self, key: Hashable, work: Callable[[], Iterable[Item | None]]) -> None:
        if key != self.key:
            self.key, self.items, self.trouble = key, [], ""
            self._worker.submit(work, self._on_item, self._on_end)

    def cancel(self) -> None:
        """Stop, and keep what there is. The same key will not start it again."""
        self._worker.cancel()

    def abandon(self) -> None:
        """Stop, and forget anything unfinished, so that a later request starts again."""
        if self.running:
            self._worker.cancel()
            self.key, self.items = None, []

    def _on_item(self, item: Item) -> None:
        self.items.append(item)
        self._announce_soon()
