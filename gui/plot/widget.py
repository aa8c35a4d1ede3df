"""The widget for a figure: how it is framed, and what the mouse and keyboard do to it."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QPointF, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

from gui import theme as themes
from gui.plot import scales
from gui.plot.canvas import Canvas
from gui.plot.figure import Axis, Figure
from gui.plot.pointer import hit_at, readout
from gui.theme import Theme
from physics.reports.sheet import Sheet

Range = tuple[float, float]
_PANS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}


class Plot(Canvas):
    """The wheel zooms, a drag pans, and one button restores the view."""

    clicked = Signal(object)
    """With a `pointer.Hit`."""
    double_clicked = Signal()
    x_zoomed = Signal(tuple)
    """With the ends of the x axis in real units, or () when the view is restored."""

    def __init__(
        self, name: str, parent: QWidget | None = None, theme: Theme | None = None
    ) -> None:
        self._ready = False
        super().__init__(Figure.blank(name, ""), parent, theme)
        self.sheet: Callable[[], Sheet] = lambda: self.figure.sheet()
        """Its data for export. An owner may replace it with something fuller."""
        self._zoomed = False
        self._framed: object = None
        self._pressed_at: QPointF | None = None
        self.restore_button = QToolButton(self)
        self.restore_button.setText("↺")
        self.restore_button.setToolTip("Restore the view (Home)")
        self.restore_button.setAccessibleName(f"Restore the view of {name}")
        self.restore_button.clicked.connect(self.restore)
        self.restore_button.hide()
        self.box.sigRangeChangedManually.connect(self._on_zoom)
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAcceptDrops(False)
        self.viewport().setAcceptDrops(False)
        self._ready = True
        self.show_figure(self.figure)

    def show_figure(self, figure: Figure, hold: bool = False, x_range: Range | None = None) -> None:
        """With `hold`, as during a drag, the axes stay exactly as they are.

        `x_range` is for plots that share their x axis, whose owner keeps its zoom.
        """
        self.figure, self.in_motion = figure, hold
        if figure.is_blank:  # The axes wait, so that they can stay put for the next figure.
            self.restore_button.hide()
            self.draw()
            return
        is_new, self._framed = _frame(figure) != self._framed, _frame(figure)
        self._zoomed &= not is_new
        if is_new or not hold:
            self.lettering.corner = None
            self._frame_data(is_new, x_range)
        elif x_range is not None:
            self.box.setXRange(*scales.forward(figure.x.scale, x_range), padding=0)
        shares_a_zoom = x_range not in (None, (figure.x.low, figure.x.high))
        self.restore_button.setVisible(self._zoomed or shares_a_zoom)
        self.draw()

    def restore(self) -> None:
        self._zoomed = False
        self.x_zoomed.emit(())  # The owner may answer with a figure sampled for the whole axis.
        self._frame_data(True, None)
        self.restore_button.hide()
        self.draw()

    def copy_for_file(self, size: QSize) -> "Plot":
        """The same view on white, which can be rendered at any resolution."""
        twin = Plot(self.figure.title, theme=themes.LIGHT)
        twin.setFont(themes.base_font())
        twin.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        twin.resize(size)
        twin.show()
        twin.show_figure(self.figure)
        if self._zoomed or not self.figure.square:
            twin.box.setRange(self.box.viewRect(), padding=0)
        twin.draw_for_file()
        return twin

    def _frame_data(self, afresh: bool, x_range: Range | None) -> None:
        figure = self.figure
        wanted = [_ends(figure.x), _ends(figure.y)]
        if afresh:
            self.box.setAspectLocked(figure.square)
            self.box.setMouseEnabled(
                *(bool(a.quantity) and not a.ticks for a in (figure.x, figure.y))
            )
        limits = _limits("x", figure.x, *wanted[0]) | _limits("y", figure.y, *wanted[1])
        if not afresh:
            shown = self.box.viewRange()
            pairs = zip(shown, wanted, strict=True)
            wanted = [now if self._zoomed or _suits(now, want) else want for now, want in pairs]
        if x_range is not None:
            wanted[0] = tuple(scales.forward(figure.x.scale, x_range))
        if not self._zoomed:
            self.box.setLimits(**limits)
        self.box.setRange(xRange=wanted[0], yRange=wanted[1], padding=0)

    def _on_zoom(self) -> None:
        if self.figure.is_blank:
            return
        self._zoomed = True
        self.restore_button.show()
        self.draw()
        self.x_zoomed.emit(
            tuple(scales.back(self.figure.x.scale, self.box.viewRange()[0]).tolist())
        )

    def _in_box(self, event: QMouseEvent) -> QPointF | None:
        point: QPointF = self.box.mapFromScene(self.mapToScene(event.position().toPoint()))
        return point if self.box.rect().contains(point) else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        point, crosshair = self._in_box(event), None
        if point is not None and not event.buttons() and self.figure.y.quantity:
            hit = hit_at(self.lettering, point)
            x, y = self.lettering.pixels(hit.x, hit.y)
            crosshair = QPointF(float(x), float(y)), readout(hit, self.figure.x, self.figure.y)
        self._show_crosshair(crosshair)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._show_crosshair(None)

    def _show_crosshair(self, crosshair: tuple[QPointF, str] | None) -> None:
        if crosshair != self.lettering.crosshair:
            self.lettering.crosshair = crosshair
            self.lettering.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:  # That one is for the window's menu.
            super().mousePressEvent(event)
            self._pressed_at = event.position()
        self._show_crosshair(None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        start, self._pressed_at, point = self._pressed_at, None, self._in_box(event)
        if (
            start is not None
            and point is not None
            and (event.position() - start).manhattanLength() < 5
        ):
            self.clicked.emit(hit_at(self.lettering, point))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.double_clicked.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, view = Qt.Key(event.key()), self.box.viewRect()
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.double_clicked.emit()
        elif key in (Qt.Key.Key_Home, Qt.Key.Key_0):
            self.restore()
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self.box.scaleBy((1.25, 1.25) if key == Qt.Key.Key_Minus else (0.8, 0.8))
            self._on_zoom()
        elif key in _PANS:
            self.box.translateBy(
                (_PANS[key][0] * view.width() / 10, _PANS[key][1] * view.height() / 10)
            )
            self._on_zoom()
        else:
            event.ignore()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._ready:
            self.lettering.corner = None
            self.restore_button.adjustSize()
            self.restore_button.move(2, self.height() - self.restore_button.height() - 1)
            if self.figure.square and not self._zoomed:
                self._frame_data(True, None)
                self.draw()
            self.fit_axes()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if self._ready and event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self.draw()

    def sizeHint(self) -> QSize:
        return QSize(360, 240)

    def minimumSizeHint(self) -> QSize:
        return QSize(120, 80)


def _frame(figure: Figure) -> object:
    return figure.subject, *((axis.title, axis.scale) for axis in (figure.x, figure.y))


def _ends(axis: Axis) -> Range:
    low, high = scales.forward(axis.scale, [axis.low, axis.high])
    return float(low), float(high)


def _suits(shown: Range, wanted: Range) -> bool:
    """Whether an axis can stay: it holds the data, and they fill a fair part of it."""
    slack = 0.05 * (wanted[1] - wanted[0])
    holds = shown[0] <= wanted[0] + slack and shown[1] >= wanted[1] - slack
    return holds and wanted[1] - wanted[0] > 0.6 * (shown[1] - shown[0])


def _limits(name: str, axis: Axis, low: float, high: float) -> dict[str, float]:
    """How far a user can zoom and pan."""
    width = high - low
    room = 3 if axis.scale in ("log", "depth") else 8 * width
    starts_at_zero = axis.scale == "sqrt" or (name == "x" and axis.scale == "linear" and low == 0)
    return {
        f"{name}Min": 0.0 if starts_at_zero else low - room,
        f"{name}Max": high + room,
        f"min{name.upper()}Range": 1e-4 * width,
    }
