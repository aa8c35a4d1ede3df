"""What can be exported: a plot, a table, a map or an equation."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFocusEvent, QPainter, QPen
from PySide6.QtWidgets import QWidget

from gui.drawing import theme
from physics.reports.sheet import Sheet


class Exhibit(QWidget):
    """Its accessible name is its title in an export."""

    has_picture = True

    def __init__(self, name: str) -> None:
        super().__init__()
        self.sheet: Callable[[], Sheet] | None = None
        """Its numbers in full, with their source."""
        self._was_tabbed_to = False
        self.setAccessibleName(name)

    def paint_for_file(self, painter: QPainter, size: QSize) -> None:
        """As shapes, in the inks for white paper and in the system's type."""
        raise NotImplementedError

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._was_tabbed_to = event.reason() != Qt.FocusReason.MouseFocusReason
        super().focusInEvent(event)

    def paint_focus_ring(self, painter: QPainter) -> None:
        if self.hasFocus() and self._was_tabbed_to:
            painter.setPen(QPen(theme.current().colour("accent"), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(self.rect().adjusted(1, 1, -1, -1))
