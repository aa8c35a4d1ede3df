"""Drawing a figure with pyqtgraph's items, in whatever range the view has."""

from typing import TypeVar

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QWidget

from gui import theme as themes
from gui.plot import items, scales
from gui.plot.figure import Figure, Trace
from gui.plot.lettering import Lettering
from gui.theme import Theme
from physics.arrays import Array, Indices

_PIXELS_ASTRAY = 0.15

Item = TypeVar("Item", bound=pg.GraphicsObject)


class Canvas(pg.GraphicsView):
    def __init__(self, figure: Figure, parent: QWidget | None, theme: Theme | None) -> None:
        """With no theme, it follows the application's."""
        super().__init__(parent)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.figure, self._fixed_theme = figure, theme
        self._for_file = False
        self.in_motion = False
        """True while frames follow each other too fast for fine drawing to be seen."""
        self._lines: list[items.Line] = []
        self._points: list[pg.ScatterPlotItem] = []
        self.box = pg.ViewBox(enableMenu=False, defaultPadding=0)
        self.box.disableAutoRange()
        self._axes = items.ScaleAxis("bottom"), items.ScaleAxis("left")
        self._image = pg.ImageItem(axisOrder="row-major")
        self._image.setZValue(-1)
        self.box.addItem(self._image, ignoreBounds=True)

        # A bare grid, since a PlotItem builds menus that would slow the window's start.
        grid = pg.GraphicsLayout()
        grid.setSpacing(0)
        grid.addItem(self._axes[1], 0, 0)
        grid.addItem(self.box, 0, 1)
        grid.addItem(self._axes[0], 1, 1)
        for axis in self._axes:
            axis.linkToView(self.box)
            axis.setCacheMode(axis.CacheMode.DeviceCoordinateCache)  # They hold still in a drag.
        self.setCentralItem(grid)
        self.lettering = Lettering(self.box, figure, self.theme)

    @property
    def theme(self) -> Theme:
        return self._fixed_theme or themes.current()

    def draw(self) -> None:
        figure, theme, font = self.figure, self.theme, QFont(self.font())
        font.setPointSizeF(font.pointSizeF() * 0.95)
        if self.backgroundBrush().color() != QColor(theme.paper):
            self.setBackground(theme.paper)
        self.lettering.figure, self.lettering.theme = figure, theme
        self.lettering.setFont(font)
        self.lettering.update()
        margins = (3, 8, 1.6 * font.pointSizeF(), 2)  # The last tick's label overhangs the axis.
        if margins != self.centralWidget.layout.getContentsMargins():
            self.centralWidget.setContentsMargins(*margins)
        for item, axis in zip(self._axes, (figure.x, figure.y), strict=True):
            item.describe(axis, theme, font)
        self.fit_axes()

        lines = [*self._zero_line(), *(t for t in figure.traces if t.dash != "none" or t.fill)]
        for line, trace in self._paired(self._lines, items.Line, lines):
            u, v = self._positions(trace)
            kept = slice(None) if self._for_file or trace.marker else self._bends(u, v)
            line.for_file = self._for_file
            line.show_trace(trace, u[kept], v[kept], theme)
            # Segments are twice as fast as a path, but they look beaded and restart any dashes.
            quick = trace.dash == "solid" and (
                self.in_motion or len(lines) > 12 or bool(trace.marker)
            )
            line.setSegmentedLineMode("on" if quick else "off")
        dots = [trace for trace in figure.traces if trace.marker]
        for points, trace in self._paired(self._points, pg.ScatterPlotItem, dots):
            points.setZValue(1)
            items.show_points(points, trace, *self._positions(trace), theme)

        self._image.setVisible(figure.picture is not None)
        if figure.picture is not None:
            items.show_picture(self._image, figure.picture, theme)
            left, right = scales.forward(figure.x.scale, figure.picture.corners[::2])
            bottom, top = scales.forward(figure.y.scale, figure.picture.corners[1::2])
            self._image.setRect(QRectF(left, bottom, right - left, top - bottom))

    def fit_axes(self) -> None:
        self._axes[1].fit_labels()

    def draw_for_file(self) -> None:
        """As shapes that stay sharp at any size, rather than as fast as possible."""
        self._for_file = True
        for axis in self._axes:
            axis.setCacheMode(axis.CacheMode.NoCache)
        self.draw()
        self.centralWidget.layout.activate()
        for points in self._points:
            points.setExportMode(True, {"antialias": True, "resolutionScale": 1.0})

    def _zero_line(self) -> list[Trace]:
        y = self.figure.y
        if not y.quantity or y.scale != "linear" or y.ticks or self.figure.square:
            return []
        ends = scales.back(self.figure.x.scale, self.box.viewRange()[0])
        return [Trace("", ends, np.zeros(2), "muted", 0.7, strength=0.45)]

    def _paired(
        self, pool: list[Item], kind: type[Item], traces: list[Trace]
    ) -> list[tuple[Item, Trace]]:
        """An item for each trace. They are reused: making one costs more than drawing it."""
        while len(pool) < len(traces):
            pool.append(kind())
            self.box.addItem(pool[-1], ignoreBounds=True)
        for index, item in enumerate(pool):
            item.setVisible(index < len(traces))
        return list(zip(pool, traces, strict=False))

    def _bends(self, u: Array, v: Array) -> Indices | slice:
        """The points that a curve needs, to stay within a fraction of a pixel of all of them."""
        if len(u) < 50 or not np.isfinite(v).all():
            return slice(None)
        (left, right), (bottom, top) = self.box.viewRange()
        # Never coarser than for a large pane, since this one may yet be enlarged.
        across, up = (
            max(self.width(), 600) / (right - left),
            max(self.height(), 450) / (top - bottom),
        )
        steps = np.diff(u * across + 1j * up * v)
        turns = np.abs(np.angle(steps[1:] * steps[:-1].conj()))
        # A chord of length s on an arc that turns by θ misses it by sθ/8.
        share = np.minimum(np.sqrt(turns * np.abs(steps[1:]) / (8 * _PIXELS_ASTRAY)), 1)
        marks = np.floor(np.cumsum(share))
        return np.flatnonzero(np.concatenate(([True, True], marks[1:] > marks[:-1], [True])))

    def _positions(self, trace: Trace) -> tuple[Array, Array]:
        """Points far outside the view are brought nearer: Qt takes for ever to dash a long line."""
        (left, right), (bottom, top) = self.box.viewRange()
        width, height = 30 * (right - left), 30 * (top - bottom)
        u = scales.forward(self.figure.x.scale, trace.x).clip(left - width, right + width)
        v = scales.forward(self.figure.y.scale, trace.y).clip(bottom - height, top + height)
        if trace.baseline is not None:
            last = np.flatnonzero(np.abs(v - trace.baseline) > 1e-3 * (top - bottom))
            return (u[: last[-1] + 2], v[: last[-1] + 2]) if last.size else (u, v)
        return u, v
