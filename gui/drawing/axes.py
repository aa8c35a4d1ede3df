"""Where a figure's values fall in a rectangle, and the ticks and titles around them."""

import math
from copy import copy
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QRect, QRectF, QSize
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QStaticText

from gui.drawing.legend import Legend
from gui.drawing.pens import laid_out, make_pen
from gui.drawing.theme import Theme
from gui.figures import scales, typeset
from gui.figures.figure import Axis, Figure, Range
from physics.arrays import Array

Ranges = tuple[Range, Range]
"""The ends of x and of y, as positions along their scales."""

_Ticks = list[tuple[float, str]]


class Axes:
    """A function of its arguments: nothing is kept from an earlier frame."""

    def __init__(self, figure: Figure, ranges: Ranges, size: QSize, font: QFont) -> None:
        self.figure, self.ranges, self.size, self.font = figure, ranges, size, font
        self._metrics, self._font_description = QFontMetricsF(font), font.toString()
        self.line = line = self._metrics.height()
        self.legend = Legend(figure, font, size.width())
        top = self.legend.height + 0.6 * line
        below = (2.4 if figure.x.quantity else 1.4 if figure.x.ticks else 0.6) * line
        self.box = QRectF(4 * line, round(top), 0, max(round(size.height() - top - below), 1))
        self._y_titles = self._titles_for(figure.y, size.height())
        self._fit_across(ranges)
        if figure.square:  # Widening y changes its labels, and they change the room for x.
            self._fit_across(ranges)

    def _fit_across(self, ranges: Ranges) -> None:
        labels = [label for _, label in self._y_ticks()]
        widest = max(map(self._metrics.horizontalAdvance, [*labels, "−0.0"]))
        margin = widest + 1.15 * self.line * len(self._y_titles) + 14 if labels else 8
        self.box.setLeft(round(margin))
        self.box.setRight(max(round(self.size.width() - 0.8 * self.line), self.box.left() + 1))
        if self.figure.square:
            sides = list(zip(ranges, self.box.size().toTuple(), strict=True))
            step = max((high - low) / pixels for (low, high), pixels in sides)
            x, y = (
                ((sum(ends) - step * pixels) / 2, (sum(ends) + step * pixels) / 2)
                for ends, pixels in sides
            )
            self.ranges = x, y

    def showing(self, figure: Figure) -> "Axes":
        """For a figure that has the same axes and legend."""
        same = copy(self)
        same.figure = figure
        return same

    def text(self, markup: str) -> QStaticText:
        return laid_out(markup, self._font_description)

    def pixels(self, x: Any, y: Any) -> tuple[Array, Array]:
        """Where real values fall."""
        return self._across(scales.forward(self.figure.x.scale, x)), self.down(y)

    def down(self, y: Any) -> Array:
        return np.asarray(self._down(scales.forward(self.figure.y.scale, y)))

    @property
    def inside(self) -> QRect:
        """The box with all that may stick out of it, but no tick, title or legend."""
        box = self.box.toRect()
        return box.adjusted(0, -round(self.line / 2), self.size.width() - box.right() - 1, 1)

    def positions(self, point: QPointF) -> tuple[float, float]:
        """How far along each scale a pixel lies."""
        ((left, right), (bottom, top)), box = self.ranges, self.box
        return (
            left + (right - left) * (point.x() - box.left()) / box.width(),
            top - (top - bottom) * (point.y() - box.top()) / box.height(),
        )

    def values(self, point: QPointF) -> tuple[float, float]:
        u, v = self.positions(point)
        x, y = scales.back(self.figure.x.scale, u), scales.back(self.figure.y.scale, v)
        return float(x), float(y)

    def _across(self, u: Any) -> Any:
        left, right = self.ranges[0]
        return self.box.left() + (u - left) * (self.box.width() / (right - left))

    def _down(self, v: Any) -> Any:
        bottom, top = self.ranges[1]
        return self.box.top() + (top - v) * (self.box.height() / (top - bottom))

    def _titles_for(self, axis: Axis, room: float) -> list[QStaticText]:
        """One line if it fits, and otherwise the unit on a second."""
        whole = self.text(typeset.rich(f"{axis.quantity} {axis.remark}".strip()))
        if not axis.quantity or whole.size().width() < room - 4:
            return [whole] if axis.quantity else []
        return [self.text(typeset.rich(words)) for words in (axis.quantity, axis.remark)]

    def _y_ticks(self) -> _Ticks:
        return _ticks(self.figure.y, self.ranges[1], self.box.height() / (1.9 * self.line))

    def _x_ticks(self) -> _Ticks:
        axis, ends, width = self.figure.x, self.ranges[0], self.box.width()
        labels = [label for _, label in _ticks(axis, ends, width / (3.2 * self.line))]
        widest = max(map(self._metrics.horizontalAdvance, labels), default=0)
        return _ticks(axis, ends, width / max(widest + self.line, 3.2 * self.line))

    def paint_spines(self, painter: QPainter, theme: Theme) -> None:
        box, x, y = self.box, self.figure.x, self.figure.y
        painter.setPen(make_pen(theme.tint("muted", 0.7), 1))
        if y.quantity or y.ticks:
            painter.drawLine(box.topLeft(), box.bottomLeft())
        if x.quantity or x.ticks:
            painter.drawLine(box.bottomLeft(), box.bottomRight())

    def paint_margins(self, painter: QPainter, theme: Theme) -> None:
        box, line, width_of = self.box, self.line, self._metrics.horizontalAdvance
        strokes, labels = [], []
        for position, label in self._y_ticks():
            foot = QPointF(box.left(), self._down(position))
            strokes += [foot, foot - QPointF(4, 0)]
            labels.append((foot + QPointF(-7 - width_of(label), 0.3 * line), label))
        free_from = 0.0
        for position, label in self._x_ticks():
            foot, width = QPointF(self._across(position), box.bottom()), width_of(label)
            strokes += [foot, foot + QPointF(0, 4)]
            left = min(foot.x() - width / 2, self.size.width() - width - 1)
            if left >= free_from:  # Named ticks may be too close for every name.
                labels.append((QPointF(left, box.bottom() + line + 2), label))
                free_from = left + width + 0.2 * line
        painter.setPen(make_pen(theme.tint("muted", 0.7), 1))
        painter.drawLines(strokes)
        painter.setPen(theme.colour("muted"))
        for point, label in labels:
            painter.drawText(point, label)
        painter.setPen(theme.colour("text"))
        self._paint_titles(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.legend.paint(painter, theme)

    def _paint_titles(self, painter: QPainter) -> None:
        (width, height), centre, x = self.size.toTuple(), self.box.center(), self.figure.x
        if x.quantity:
            title = self.text(typeset.rich(f"{x.quantity} {x.remark}".strip()))
            length = title.size().width()
            left = min(centre.x() - length / 2, width - length - 2)
            painter.drawStaticText(QPointF(left, height - 1.15 * self.line), title)
        painter.save()
        painter.rotate(-90)
        for number, title in enumerate(self._y_titles):
            length = title.size().width()
            foot = min(max(centre.y() + length / 2, length + 1), height - 1)
            painter.drawStaticText(QPointF(-foot, 4 + 1.15 * number * self.line), title)
        painter.restore()


def _ticks(axis: Axis, ends: Range, most: float) -> _Ticks:
    if axis.ticks:
        named = [(float(scales.forward(axis.scale, value)), name) for value, name in axis.ticks]
        return [(position, name) for position, name in named if ends[0] <= position <= ends[1]]
    ticks = scales.ticks(axis.scale, *ends, most) if axis.quantity else []
    floor = -math.inf if axis.floor is None else float(scales.forward(axis.scale, axis.floor))
    return [tick for tick in ticks if tick[0] >= floor - 1e-9]
