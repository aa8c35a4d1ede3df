"""What lies under the mouse in a plot."""

import html
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF

from gui import typeset
from gui.plot import scales
from gui.plot.figure import Axis
from gui.plot.lettering import Lettering, markup_of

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


def hit_at(lettering: Lettering, point: QPointF) -> Hit:
    figure, where = lettering.figure, lettering.box.mapToView(point)
    x, y = (
        float(scales.back(figure.x.scale, where.x())),
        float(scales.back(figure.y.scale, where.y())),
    )
    nearest, hit = float(_REACH), Hit(x, y)
    for trace in figure.traces:
        across, down = lettering.pixels(trace.x, trace.y)
        with np.errstate(over="ignore"):
            distances = np.nan_to_num(np.hypot(across - point.x(), down - point.y()), nan=np.inf)
        if trace.name and distances.size and distances.min() < nearest:
            index = int(distances.argmin())
            name = markup_of(trace)
            if trace.point_names:
                name += ", " + html.escape(trace.point_names[index])
            nearest = distances[index]
            place = float(trace.x[index]), float(trace.y[index])
            hit = Hit(*place, trace.key, index, name, trace.has_y)
    for bar in figure.bars:
        (left, right), height = lettering.pixels([bar.left, bar.right], bar.y)
        if left - 2 <= point.x() <= right + 2 and abs(height - point.y()) < nearest:
            nearest = float(abs(height - point.y()))
            hit = Hit(
                x, bar.y, bar.key, -1, typeset.rich(typeset.orbital_name(bar.key) or bar.label)
            )
    return hit


def readout(hit: Hit, x: Axis, y: Axis) -> str:
    lines = [f"<b>{hit.markup}</b>"] if hit.markup else []
    for axis, value in ((x, hit.x), (y, hit.y)) if hit.has_y else ((x, hit.x),):
        if axis.quantity and not axis.ticks:
            # Enough digits to tell two points of a narrow axis apart.
            narrowness = abs(value) / abs(axis.high - axis.low)
            digits = 4 + max(int(np.log10(narrowness + 1e-300)) + 1, 0)
            lines.append(
                typeset.rich(
                    f"{axis.quantity} = {typeset.number(value, f'.{digits}g')} {axis.unit}"
                )
            )
    return "<br>".join(lines)
