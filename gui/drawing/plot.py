"""The widget for a figure, and what the mouse and keyboard do to it."""

import math

from PySide6.QtCore import QEvent, QPointF, QSize, Qt, Signal
from PySide6.QtGui import (
    QFont,
    QHideEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QSizePolicy

from gui.drawing import theme
from gui.drawing.axes import Axes, Ranges
from gui.drawing.curves import paint_curves
from gui.drawing.exhibit import Exhibit
from gui.drawing.legend import Legend
from gui.drawing.lettering import Lettering
from gui.drawing.pointer import hit_at, paint_crosshair
from gui.figures import scales
from gui.figures.figure import Axis, Figure, Range

_LEAST = QSize(240, 160)
_PANS = {
    Qt.Key.Key_Left: (-0.1, 0),
    Qt.Key.Key_Right: (0.1, 0),
    Qt.Key.Key_Up: (0, 0.1),
    Qt.Key.Key_Down: (0, -0.1),
}


def paint_figure(painter: QPainter, axes: Axes, colours: theme.Theme, in_motion: bool) -> None:
    painter.setFont(axes.font)
    paint_curves(painter, axes, colours, in_motion)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    axes.paint(painter, colours)
    Lettering(painter, axes, colours).paint()
    axes.legend.paint(painter, colours)


class Plot(Exhibit):
    """The wheel zooms and a drag pans. It only asks for that: the zoom is part of the scene."""

    clicked = Signal(object)
    """With a `pointer.Hit`."""
    activated = Signal()
    """By a double click or by Enter."""
    zoomed = Signal(object)
    """With the ends of x and of y in real units, or None to restore the view."""
    held = Signal(bool)
    dragged = Signal(tuple, tuple)
    """In place of panning, if it `is_a_control`: the values at the press, and those now."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.figure, self.is_a_control = Figure.blank(name, ""), False
        self.sheet = lambda: self.figure.sheet()
        self._ranges: Ranges = (0.0, 1.0), (0.0, 1.0)
        self._in_motion = self._has_moved = False
        self._mouse: QPointF | None = None
        self._press: tuple[QPointF, Axes] | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        policy = QSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def show_figure(
        self, figure: Figure, hold: bool = False, zoom: tuple[Range, Range] | None = None
    ) -> None:
        """With `hold`, as during a drag, the axes stay exactly as they are."""
        if zoom or not hold or figure.frame != self.figure.frame:
            x, y = zoom or (figure.x.ends, figure.y.ends)
            self._ranges = _within_limits(figure.x, x), _within_limits(figure.y, y)
        self.figure, self._in_motion = figure, hold
        self.update()

    @property
    def axes(self) -> Axes:
        return Axes(self.figure, self._ranges, self.size(), self.font())

    def minimumSizeHint(self) -> QSize:
        line, (across, down) = self.fontMetrics().height(), self.figure.least_lines
        return QSize(math.ceil(across * line), math.ceil(down * line)).expandedTo(_LEAST)

    def heightForWidth(self, width: int) -> int:
        legend = Legend(self.figure, self.font(), width).height
        return self.minimumSizeHint().height() + round(max(legend - self.fontMetrics().height(), 0))

    def paintEvent(self, event: QPaintEvent) -> None:
        axes, colours = self.axes, theme.current()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colours.colour("paper"))
            paint_figure(painter, axes, colours, self._in_motion)
            if self._mouse and axes.box.contains(self._mouse) and self.figure.y.quantity:
                paint_crosshair(painter, axes, self._mouse, colours)
            self.paint_focus_ring(painter)

    def paint_for_file(self, painter: QPainter, size: QSize) -> None:
        axes = Axes(self.figure, self._ranges, size, QFont(theme.base_font()))
        paint_figure(painter, axes, theme.LIGHT, in_motion=False)

    def _ask_for(
        self, axes: Axes, factor: float, about: tuple[float, ...], shift: tuple[float, ...]
    ) -> None:
        """Stretch the axes about a position, and move them by fractions of their lengths."""
        zoom = []
        for axis, (low, high), centre, by in zip(
            (self.figure.x, self.figure.y), axes.ranges, about, shift, strict=True
        ):
            ends = [centre + factor * (end - centre) + by * (high - low) for end in (low, high)]
            if axis.quantity and not axis.ticks:
                low, high = scales.limited(axis.scale, axis.ends, *ends)
            zoom.append(tuple(scales.back(axis.scale, [low, high]).tolist()))
        if not self.figure.is_blank:
            self.zoomed.emit(tuple(zoom))

    def wheelEvent(self, event: QWheelEvent) -> None:
        axes, factor = self.axes, 0.8 ** (event.angleDelta().y() / 120)
        self._ask_for(axes, factor, axes.positions(event.position()), (0, 0))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        axes, self._mouse = self.axes, None
        if event.button() == Qt.MouseButton.LeftButton and axes.box.contains(event.position()):
            self._press, self._has_moved = (event.position(), axes), False
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._press is None:
            self._mouse = event.position()
            self.update()
            return
        (start, axes), now = self._press, event.position()
        if not self._has_moved and (now - start).manhattanLength() < 5:
            return
        is_first, self._has_moved = not self._has_moved, True
        if self.is_a_control:
            if is_first:
                self.held.emit(True)
            self.dragged.emit(axes.values(start), axes.values(now))
        else:
            x, y = (now - start).toTuple()
            self._ask_for(axes, 1, (0, 0), (-x / axes.box.width(), y / axes.box.height()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        is_click = self._press is not None and not self._has_moved
        self._let_go()
        if is_click:
            self.clicked.emit(hit_at(self.axes, event.position()))

    def hideEvent(self, event: QHideEvent) -> None:
        self._mouse = None
        self._let_go()

    def _let_go(self) -> None:
        press, self._press = self._press, None
        if press and self._has_moved and self.is_a_control:
            self.held.emit(False)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.activated.emit()

    def leaveEvent(self, event: QEvent) -> None:
        self._mouse = None
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, axes = Qt.Key(event.key()), self.axes
        centre = axes.positions(axes.box.center())
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.activated.emit()
        elif key in (Qt.Key.Key_Home, Qt.Key.Key_0):
            self.zoomed.emit(None)
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self._ask_for(axes, 1.25 if key == Qt.Key.Key_Minus else 0.8, centre, (0, 0))
        elif key in _PANS:
            self._ask_for(axes, 1, centre, _PANS[key])
        else:
            event.ignore()


def _within_limits(axis: Axis, ends: Range) -> Range:
    return scales.limited(axis.scale, axis.ends, *scales.forward(axis.scale, ends).tolist())
