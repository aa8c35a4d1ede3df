"""A background calculation whose results pile up, and which is redone only when it must be."""

from collections.abc import Callable, Hashable, Iterable
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from gui.worker import Worker

Item = TypeVar("Item")
_REDRAW_MILLISECONDS = 80


class Study(QObject, Generic[Item]):
    changed = Signal()
    """There is more to draw. It comes a dozen times a second at most."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.key: Hashable = None
        """What the items are the answer to."""
        self.items: list[Item] = []
        self.trouble = ""
        self._worker = Worker(self)
        self._pause = QTimer(self, singleShot=True, interval=_REDRAW_MILLISECONDS)
        self._pause.timeout.connect(self.changed)

    @property
    def running(self) -> bool:
        return self._worker.busy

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
        if not self._pause.isActive():
            self._pause.start()

    def _on_end(self, trouble: str) -> None:
        self.trouble = trouble
        self._pause.stop()
        self.changed.emit()
