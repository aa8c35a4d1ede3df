"""What lies under the mouse in a plot, and the crosshair that reads it out."""

import html
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from gui.drawing.axes import Axes
from gui.drawing.pens import make_pen
from gui.drawing.theme import Theme
from gui.figures import typeset

_REACH = 14
"""Pixels within which the crosshair snaps to a curve."""


@dataclass(frozen=True)
class Hit:
    x: float
    y: float
    key: str = ""
    """That of the trace or bar under the mouse, if there is one."""
    index: int = -1
    """Which of the trace's points."""
    markup: str = ""
    has_y: bool = True


def hit_at(axes: Axes, point: QPointF) -> Hit:
    nearest, hit = float(_REACH), Hit(*axes.values(point))
    for trace in axes.figure.traces:
        across, down = axes.pixels(trace.x, trace.y)
        if trace.foot is not None:  # Anywhere along a stick will do.
            foot = axes.pixels(0, trace.foot)[1]
            down = np.clip(point.y(), np.minimum(down, foot), np.maximum(down, foot))
        with np.errstate(over="ignore"):
            distances = np.nan_to_num(np.hypot(across - point.x(), down - point.y()), nan=np.inf)
        if trace.name and distances.size and distances.min() < nearest:
            index, name = int(distances.argmin()), trace.markup
            if trace.point_names:
                name += ", " + html.escape(trace.point_names[index])
            nearest = distances[index]
            place = float(trace.x[index]), float(trace.y[index])
            key = trace.point_keys[index] if trace.point_keys else trace.key
            hit = Hit(*place, key, index, name, trace.has_y)
    for bar in axes.figure.bars:
        if bar.shell and bar.label:  # Its height means nothing.
            continue
        (left, right), height = axes.pixels([bar.left, bar.right], bar.y)
        if left - 2 <= point.x() <= right + 2 and abs(height - point.y()) < nearest:
            nearest = float(abs(height - point.y()))
            name = typeset.rich(typeset.orbital_name(bar.key) or bar.label or bar.shell)
            name += "".join(f", {of} = {typeset.number(x, '.4g')}" for of, x in bar.figures)
            hit = Hit(axes.values(point)[0], bar.y, bar.key, -1, name)
    return hit


def readout(axes: Axes, hit: Hit) -> str:
    figure, lines = axes.figure, []
    for axis, value in ((figure.x, hit.x), (figure.y, hit.y))[: 1 + hit.has_y]:
        if axis.quantity and not axis.ticks:
            # Enough digits to tell two points of a narrow axis apart.
            narrowness = abs(value) / abs(axis.high - axis.low)
            digits = 4 + max(int(np.log10(narrowness + 1e-300)) + 1, 0)
            lines.append(f"{axis.quantity} = {typeset.number(value, f'.{digits}g')} {axis.unit}")
    if figure.picture is not None:
        lines.append(figure.picture.read(hit.x, hit.y))
    heading = [f"<b>{hit.markup}</b>"] if hit.markup else []
    return "<br>".join([*heading, *map(typeset.rich, filter(None, lines))])


def paint_crosshair(painter: QPainter, axes: Axes, mouse: QPointF, theme: Theme) -> None:
    hit, box = hit_at(axes, mouse), axes.box
    point = QPointF(*map(float, axes.pixels(hit.x, hit.y)))
    painter.setPen(make_pen(theme.colour("muted", 0.6), 1, "dot"))
    painter.drawLine(QPointF(point.x(), box.top()), QPointF(point.x(), box.bottom()))
    painter.drawLine(QPointF(box.left(), point.y()), QPointF(box.right(), point.y()))
    painter.setPen(make_pen(theme.colour("text"), 1))
    painter.drawEllipse(point, 3, 3)
    text = axes.text(readout(axes, hit))
    place = QRectF(point + QPointF(12, 10), text.size()).adjusted(-4, -2, 4, 2)
    if place.right() > axes.size.width():
        place.moveRight(max(point.x() - 8, place.width()))
    if place.bottom() > axes.size.height():
        place.moveBottom(point.y() - 8)
    painter.fillRect(place, theme.tint("text", 0.08))
    painter.drawStaticText(place.topLeft() + QPointF(4, 2), text)
