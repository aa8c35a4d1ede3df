"""pyqtgraph's axes and curves, fitted to figures."""

from functools import lru_cache
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF, QStaticText

from gui import typeset
from gui.plot import scales
from gui.plot.figure import Axis, Dash, Picture, Trace
from gui.theme import Theme
from physics.arrays import Array

_DASHES: dict[Dash, list[float]] = {
    "dash": [4, 3],
    "dot": [1, 2.5],
    "dash-dot": [6, 2.5, 1, 2.5],
    "long-dash": [10, 4],
}


def make_pen(colour: QColor, width: float, dash: Dash = "solid") -> QPen:
    pen = QPen(colour, width, Qt.PenStyle.NoPen if dash == "none" else Qt.PenStyle.SolidLine)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap if dash == "solid" else Qt.PenCapStyle.FlatCap)
    if dash in _DASHES:
        pen.setDashPattern(_DASHES[dash])
    return pen


@lru_cache(maxsize=600)
def laid_out(markup: str, font_description: str) -> QStaticText:
    font = QFont()
    font.fromString(font_description)
    text = QStaticText(f"<div style='white-space: pre'>{markup}</div>")
    text.setTextFormat(Qt.TextFormat.RichText)
    text.prepare(font=font)
    return text


class ScaleAxis(pg.AxisItem):
    """An axis that is labelled in real units, however it is stretched."""

    def __init__(self, side: str) -> None:
        self.axis = Axis("", "", 0, 1)
        self._metrics = QFontMetricsF(QFont())
        self._font, self._title_colour = QFont(), QColor()
        self._line_pen, self._label_colour = QPen(), QColor()
        self._look: object = None
        super().__init__(side)

    def describe(self, axis: Axis, theme: Theme, font: QFont) -> None:
        self.axis = axis
        look = axis.title, axis.scale, axis.ticks, theme, font.toString()
        if look == self._look:
            return
        self._look, self._metrics = look, QFontMetricsF(font)
        self.setVisible(bool(axis.quantity or axis.ticks))
        self._line_pen = make_pen(theme.tint("muted", 0.7), 1)
        self._label_colour = theme.colour("muted")
        self._font, self._title_colour = font, theme.colour("text")
        self.fit_labels()
        self.update()

    def fit_labels(self) -> None:
        """Take the room that the labels need now. pyqtgraph would find out only while painting."""
        line = self._metrics.height()
        title = 1.35 * line if self.axis.quantity else 0
        if self.orientation == "bottom":
            self.setHeight(line + title + 7 if self.isVisible() else 0)
            return
        labels = [label for _, label in self.marks(self.geometry().height() or 200)]
        widest = max(map(self._metrics.horizontalAdvance, [*labels, "−0.0"]))
        width = widest + title + 11 if self.isVisible() else 0
        if width != self.fixedWidth:
            self.setWidth(width)

    def marks(self, pixels: float) -> list[tuple[float, str]]:
        start, end = self.range
        if self.axis.ticks:
            named = [(float(scales.forward(self.axis.scale, v)), s) for v, s in self.axis.ticks]
            return [(position, label) for position, label in named if start <= position <= end]
        line = self._metrics.height()
        if self.orientation == "left":
            return scales.ticks(self.axis.scale, start, end, pixels / (1.9 * line))
        marks = scales.ticks(self.axis.scale, start, end, pixels / (3.2 * line))
        widest = max((self._metrics.horizontalAdvance(label) for _, label in marks), default=0)
        crowded = widest + line > 3.2 * line
        return (
            scales.ticks(self.axis.scale, start, end, pixels / (widest + line))
            if crowded
            else marks
        )

    def paint(self, painter: QPainter, *_: Any) -> None:
        """pyqtgraph's own would measure every label again, which takes most of a frame."""
        (start, end), box, line = self.range, self.rect(), self._metrics.height()
        is_left = self.orientation == "left"
        length = box.height() if is_left else box.width()
        painter.setClipping(False)  # Qt's SVG writer would keep the clip of the item before.
        painter.setFont(self._font)
        painter.setPen(self._line_pen)
        painter.drawLine(box.topRight(), box.bottomRight() if is_left else box.topLeft())
        for position, label in self.marks(length):
            along, width = (
                length * (position - start) / (end - start),
                self._metrics.horizontalAdvance(label),
            )
            if is_left:
                foot, tick = QPointF(box.right(), length - along), QPointF(-4, 0)
                text = QPointF(-7 - width, 0.3 * line)
            else:
                foot, tick, text = QPointF(along, 0), QPointF(0, 4), QPointF(-width / 2, line + 3)
            painter.setPen(self._line_pen)
            painter.drawLine(foot, foot + tick)
            painter.setPen(self._label_colour)
            painter.drawText(foot + text, label)
        self._paint_title(painter, is_left, length)

    def _paint_title(self, painter: QPainter, is_left: bool, length: float) -> None:
        """A title that is longer than its axis is made smaller."""
        title = laid_out(typeset.rich(self.axis.title), self._font.toString())
        width, height = title.size().toTuple()
        if is_left:
            painter.translate(0, length / 2)
            painter.rotate(-90)
        else:
            painter.translate(length / 2, self.rect().bottom() - height)
        scale = min(1, (length + 16) / max(width, 1))
        painter.scale(scale, scale)
        painter.setPen(self._title_colour)
        painter.drawStaticText(QPointF(-width / 2, 0), title)

    def boundingRect(self) -> QRectF:
        bounds: QRectF = self.rect().adjusted(-40, -12, 40, 12)
        return bounds


class Line(pg.PlotCurveItem):
    """One trace's curve. It is kept from frame to frame, and restyled only when it must be."""

    def __init__(self) -> None:
        self._bounds = QRectF()
        super().__init__(antialias=True)
        self.for_file = False
        self._look: object = None
        self._pen, self._fill = QPen(), QColor()

    def show_trace(self, trace: Trace, u: Array, v: Array, theme: Theme) -> None:
        # A pen that does not stretch with the view is measured in the screen's own pixels.
        ratio = self.getViewWidget().devicePixelRatioF()
        look = trace.ink, trace.width, trace.dash, trace.strength, trace.fill, theme, ratio
        if look != self._look:
            self._look = look
            colour = theme.tint(trace.ink, trace.strength)
            self._pen = make_pen(colour, trace.width * theme.line_scale, trace.dash)
            self._fill = theme.colour(trace.ink, trace.fill)
            on_screen = make_pen(colour, self._pen.widthF() * ratio, trace.dash)
            on_screen.setCosmetic(True)
            self.setPen(on_screen)
        self._bounds = self.getViewBox().viewRect()
        self.setData(u, v, connect="all" if np.isfinite(v).all() else "finite")

    def boundingRect(self) -> QRectF:
        """The whole view, which spares measuring the curve for every frame."""
        return self._bounds

    def paint(self, painter: QPainter, *rest: Any) -> None:
        if self._fill.alpha() and len(self.xData):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self._fill)
            painter.drawPolygon(self._outline())
            painter.setBrush(Qt.BrushStyle.NoBrush)
        if not self.for_file:
            super().paint(painter, *rest)
            return
        # A stretched path with a pen that does not stretch is beyond most SVG viewers.
        path, pen = painter.transform().map(self.getPath()), QPen(self._pen)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        pen.setWidthF(pen.widthF() * (painter.device().width() / painter.window().width()))
        painter.resetTransform()
        painter.strokePath(path, pen)

    def _outline(self) -> QPolygonF:
        u, v = self.xData, np.nan_to_num(self.yData)
        if not np.allclose((u[0], v[0]), (u[-1], v[-1])):
            u, v = np.r_[u[0], u, u[-1]], np.r_[0, v, 0]
        outline: QPolygonF = pg.functions.arrayToQPolygonF(u, v)
        return outline


def show_points(item: pg.ScatterPlotItem, trace: Trace, u: Array, v: Array, theme: Theme) -> None:
    colour, finite = theme.tint(trace.ink, trace.strength), np.isfinite(v)
    size = (2.5 + 1.6 * trace.width) * theme.line_scale**0.7
    item.setData(u[finite], v[finite], symbol=trace.marker, size=size, brush=colour, pen=None)


def show_picture(item: pg.ImageItem, picture: Picture, theme: Theme) -> None:
    paper = _rgb(QColor(theme.paper))
    positive, negative = (_rgb(theme.colour(ink)) - paper for ink in picture.inks)
    ramp = np.linspace(-1, 1, 255)[:, None]
    colours = paper + np.where(ramp > 0, ramp * positive, -ramp * negative)
    table = np.vstack([colours, _rgb(theme.tint("muted", 0.25))]).astype(np.uint8)
    levels = np.nan_to_num(np.rint(127 + 127 * np.clip(picture.values, -1, 1)), nan=255)
    item.setImage(levels.astype(np.uint8), lut=table, levels=None, autoLevels=False)


def _rgb(colour: QColor) -> Array:
    return np.array([colour.red(), colour.green(), colour.blue()], dtype=float)
