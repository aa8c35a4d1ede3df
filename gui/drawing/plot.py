"""The widget for a figure, and what the mouse and keyboard do to it."""

import math
from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, QPointF, QSize, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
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
from gui.drawing.carrying import Carrying, bar_near
from gui.drawing.curves import paint_curves
from gui.drawing.exhibit import Exhibit
from gui.drawing.legend import Legend
from gui.drawing.lettering import Lettering
from gui.drawing.pointer import Hit, hit_at, paint_crosshair
from gui.drawing.swarms import paint_swarms
from gui.figures import scales
from gui.figures.figure import Axis, Figure, Range
from gui.figures.inks import NIGHT

_LEAST = QSize(240, 160)
_HAND = Qt.CursorShape.OpenHandCursor
_DEGREES_PER_PIXEL = 0.6
_STEPS = {Qt.Key.Key_Up: 1, Qt.Key.Key_Down: -1}
_PANS = {
    Qt.Key.Key_Left: (-0.1, 0),
    Qt.Key.Key_Right: (0.1, 0),
    Qt.Key.Key_Up: (0, 0.1),
    Qt.Key.Key_Down: (0, -0.1),
}


def paint_figure(
    painter: QPainter, axes: Axes, colours: theme.Theme, in_motion: bool, margins: bool = True
) -> None:
    painter.setFont(axes.font)
    inside = replace(colours, dark=True) if axes.figure.is_dark else colours
    if axes.figure.is_dark:
        painter.fillRect(axes.box, inside.colour(NIGHT))
    paint_curves(painter, axes, inside, in_motion)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    if axes.figure.swarms:
        paint_swarms(painter, axes, colours)
    axes.paint_spines(painter, colours)
    if margins:
        axes.paint_margins(painter, colours)
    Lettering(painter, axes, inside).paint()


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
    turned = Signal(tuple)
    """In place of panning, if it has swarms: the new azimuth and elevation."""
    carried = Signal(str, str)
    """An electron was taken from one bar's shell to another's."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.figure, self.is_a_control = Figure.blank(name, ""), False
        self._ranges: Ranges = (0.0, 1.0), (0.0, 1.0)
        self._in_motion = self._has_moved = self._is_held = self._is_zoomed = False
        self._mouse: QPointF | None = None
        self._press: tuple[QPointF, Axes] | None = None
        self._carrying: Carrying | None = None
        self._painted: Axes | None = None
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
        is_another, before = figure.frame != self.figure.frame, self._margins
        if zoom or not hold or is_another:
            x, y = zoom or (figure.x.ends, figure.y.ends)
            self._ranges = _within_limits(figure.x, x), _within_limits(figure.y, y)
        if is_another:
            self._carrying = None
        self.figure, self._in_motion, self._is_zoomed = figure, hold, zoom is not None
        # A drag repaints only what it moves. Its end repaints everything.
        is_steady = hold and not is_another and self._mouse is None and self._margins == before
        if is_steady and self._painted is not None and self._painted.size == self.size():
            self._painted = self._painted.showing(figure)
            self.update(self._painted.inside)
        else:
            self._painted = None
            self.update()

    @property
    def _margins(self) -> object:
        """All that decides what stands around the curves, apart from the figure's frame."""
        figure = self.figure
        legend = [(t.name, t.ink, t.dash) for t in figure.traces if t.caption == "legend"]
        return (
            self._ranges,
            figure.x.ticks,
            figure.y.ticks,
            legend,
            figure.picture and figure.picture.key,
        )

    @property
    def axes(self) -> Axes:
        return Axes(self.figure, self._ranges, self.size(), self.font())

    def labels(self, point: QPoint | None) -> list[str]:
        axes, figure = self.axes, self.figure
        x, y = (axis.title if axis.quantity else "" for axis in (figure.x, figure.y))
        if point is None:
            return [y, x, *axes.legend.labels(None)]
        if point.y() < axes.legend.height:
            return axes.legend.labels(point)
        if point.y() > axes.box.bottom():
            are_columns_of_l = figure.x.ticks and not x
            return ["l" if are_columns_of_l else x]
        return [y] if point.x() < axes.box.left() else []

    def minimumSizeHint(self) -> QSize:
        line, (across, down) = self.fontMetrics().height(), self.figure.least_lines
        return QSize(math.ceil(across * line), math.ceil(down * line)).expandedTo(_LEAST)

    def heightForWidth(self, width: int) -> int:
        legend = Legend(self.figure, self.font(), width).height
        return self.minimumSizeHint().height() + round(max(legend - self.fontMetrics().height(), 0))

    def paintEvent(self, event: QPaintEvent) -> None:
        held, colours = self._painted, theme.current()
        margins = held is None or held.size != self.size() or not held.inside.contains(event.rect())
        axes = self._painted = self.axes if held is None or margins else held
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colours.colour("paper"))
            paint_figure(painter, axes, colours, self._in_motion, margins)
            if self._carrying is not None:
                self._carrying.paint(painter, axes, colours)
            elif self._mouse and axes.box.contains(self._mouse) and self.figure.y.quantity:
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
            if (axis.quantity or self.figure.swarms) and not axis.ticks:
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
            self._carrying = None
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._press is None:
            self._mouse = event.position()
            bar = bar_near(self.axes, self._mouse) if self.figure.bars else None
            can_grasp = self.figure.swarms or (bar and bar.gives)
            self.setCursor(_HAND if can_grasp else Qt.CursorShape.ArrowCursor)
            self.update()
            return
        (start, axes), now = self._press, event.position()
        if not self._has_moved and (now - start).manhattanLength() < 5:
            return
        is_first, self._has_moved = not self._has_moved, True
        if is_first and (bar := bar_near(axes, start)) and bar.gives:
            self._carrying = Carrying(bar)
        if self._carrying is not None:
            self._carrying = self._carrying.moved_to(self.axes, now)
            self.update()
        elif self.figure.swarms:
            self._turn(axes.figure, *((now - start) * _DEGREES_PER_PIXEL).toTuple())
        elif self._is_held or (is_first and self.is_a_control):
            self._hold(True)
            if self.is_a_control:  # A new figure may have come since the press.
                self.dragged.emit(axes.values(start), axes.values(now))
        elif self._is_zoomed or not any(bar.gives for bar in self.figure.bars):  # Or it is a miss.
            x, y = (now - start).toTuple()
            self._ask_for(axes, 1, (0, 0), (-x / axes.box.width(), y / axes.box.height()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        is_click = self._press is not None and not self._has_moved
        self._drop()
        self._let_go()
        if is_click:
            self.clicked.emit(hit_at(self.axes, event.position()))

    def _turn(self, start: Figure, right: float, down: float) -> None:
        azimuth, elevation = start.turn[0] - right, min(max(start.turn[1] + down, -90), 90)
        self.turned.emit((round(azimuth % 360, 1), round(elevation, 1)))

    def _drop(self) -> None:
        carrying, self._carrying = self._carrying, None
        if carrying and carrying.target:
            self.carried.emit(carrying.source.shell, carrying.target.shell)

    def _carry_by_key(self, key: Qt.Key) -> bool:
        """Up and Down choose a level, Space picks an electron up, and Space puts it down."""
        givers = sorted((bar for bar in self.figure.bars if bar.gives), key=lambda bar: -bar.y)
        chosen, step = next((bar for bar in givers if bar.bold), None), _STEPS.get(key, 0)
        if self._carrying is not None:
            if step:
                self._carrying = self._carrying.stepped(self.axes, step)
            elif key in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self._drop()
            else:
                self._let_go()
        elif givers and key == Qt.Key.Key_Space:
            self._carrying = Carrying(chosen or givers[0]).stepped(self.axes, 1)
        elif givers and step:
            bar = givers[min(max(givers.index(chosen) - step, 0), len(givers) - 1) if chosen else 0]
            if bar is not chosen:
                self.clicked.emit(Hit(bar.left, bar.y, bar.key))
        else:
            return False
        self.update()
        return True

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._carrying = None
        super().focusOutEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self._mouse = None
        self._let_go()

    def _let_go(self) -> None:
        self._press = self._carrying = None
        self.update()
        self._hold(False)

    def _hold(self, held: bool) -> None:
        if held != self._is_held:
            self._is_held = held
            self.held.emit(held)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.activated.emit()

    def leaveEvent(self, event: QEvent) -> None:
        self._mouse = None
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, axes = Qt.Key(event.key()), self.axes
        centre = axes.positions(axes.box.center())
        if self._carry_by_key(key):
            return
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.activated.emit()
        elif key in (Qt.Key.Key_Home, Qt.Key.Key_0):
            self.zoomed.emit(None)
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self._ask_for(axes, 1.25 if key == Qt.Key.Key_Minus else 0.8, centre, (0, 0))
        elif key in _PANS and self.figure.swarms:
            self._turn(self.figure, 100 * _PANS[key][0], -100 * _PANS[key][1])
        elif key in _PANS:
            self._ask_for(axes, 1, centre, _PANS[key])
        else:
            event.ignore()


def _within_limits(axis: Axis, ends: Range) -> Range:
    return scales.limited(axis.scale, axis.ends, *scales.forward(axis.scale, ends).tolist())
