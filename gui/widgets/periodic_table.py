"""The periodic table, to pick an element from or to colour as a map."""

from collections.abc import Mapping
from functools import cache

from PySide6.QtCore import QEvent, QPoint, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from gui import theme, typeset
from gui.theme import Ink, Theme
from physics.atoms.elements import ELEMENTS, Element

_COLUMNS, _ROWS, _GAP = 18, 9, 0.35
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


@cache
def _cell(element: Element) -> tuple[int, int]:
    """Column and row. The f block stands in two rows of its own."""
    if element.group is None:
        return 2 + element.z - (57 if element.period == 6 else 89), element.period + 1
    return element.group - 1, element.period - 1


@cache
def _block_ink(element: Element) -> Ink:
    if element.group is None:
        return 3
    return 1 if element.group <= 2 or element.z == 2 else 2 if element.group <= 12 else 0


class PeriodicTable(QWidget):
    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.selected = 0
        self.shades: Mapping[int, tuple[Ink, float]] | None = None
        """For a map: each element's ink and strength. Without it, the blocks are tinted."""
        self.details: Mapping[int, str] = {}
        """More for each element's tooltip."""
        self.setAccessibleName("Periodic table")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        policy = QSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def show_element(self, z: int) -> None:
        if z != self.selected:
            self.selected = z
            self.setAccessibleDescription(ELEMENTS[z - 1].name if z else "")
            self.update()

    def heightForWidth(self, width: int) -> int:
        return round(1.05 * width / _COLUMNS * (_ROWS + _GAP))

    def sizeHint(self) -> QSize:
        return QSize(324, self.heightForWidth(324))

    def place_of(self, z: int) -> QRectF:
        column, row = _cell(ELEMENTS[z - 1])
        height = min(self.height() / (_ROWS + _GAP), 1.2 * self.width() / _COLUMNS)
        width = min(self.width() / _COLUMNS, 1.4 * height)
        left = (self.width() - _COLUMNS * width) / 2
        return QRectF(left + column * width, (row + _GAP * (row > 6)) * height, width, height)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint(painter, theme.current())

    def paint(self, painter: QPainter, colours: Theme) -> None:
        font, origin = self.font(), self.place_of(1)
        width, height = origin.width(), origin.height()
        font.setPixelSize(max(round(min(0.53 * width, 0.6 * height)), 6))
        painter.setFont(font)
        tint = cache(colours.tint)
        text, paper = colours.colour("text"), QColor(colours.paper)
        centred = int(Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip)
        for element in ELEMENTS:
            column, row = _cell(element)
            place = origin.translated(column * width, (row + _GAP * (row > 6)) * height)
            cell = place.toRect().adjusted(0, 0, -1, -1)
            ink, strength = _block_ink(element), 0.17
            if self.shades is not None:
                ink, strength = self.shades.get(element.z, ("muted", 0.08))
            elif element.z == self.selected:
                ink, strength = "accent", 1.0
            painter.fillRect(cell, tint(ink, strength))
            painter.setPen(paper if strength > 0.62 else text)
            painter.drawText(cell, centred, element.symbol)
        if self.selected and self.hasFocus():
            painter.setPen(QPen(colours.colour("text"), 1))
            painter.drawRect(self.place_of(self.selected).toRect().adjusted(0, 0, -2, -2))

    def _element_at(self, point: QPoint) -> Element | None:
        return next((e for e in ELEMENTS if self.place_of(e.z).contains(point)), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        element = self._element_at(event.position().toPoint())
        if element and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(element.z)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, z = Qt.Key(event.key()), self.selected or 1
        if key in _STEPS:
            z = min(max(z + _STEPS[key], 1), len(ELEMENTS))
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            column, row = _cell(ELEMENTS[z - 1])
            neighbour = column, row + (1 if key == Qt.Key.Key_Down else -1)
            z = next((e.z for e in ELEMENTS if _cell(e) == neighbour), z)
        elif key not in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            event.ignore()
            return
        if self.shades is None or key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self.picked.emit(z)
        else:  # On a map, picking leaves the map, so the arrows only move the cursor.
            self.show_element(z)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            element = self._element_at(event.pos())
            lines = (
                [f"{element.z}  {element.name}", self.details.get(element.z, "")] if element else []
            )
            QToolTip.showText(event.globalPos(), typeset.verbatim("\n".join(lines).strip()), self)
            return True
        return super().event(event)
