"""From arrays of pixels to Qt's lines and polygons, without a Python object for each point.

pyqtgraph does it this way too, but importing it would take a quarter of the window's start.
"""

import numpy as np
from PySide6.QtCore import QLineF
from PySide6.QtGui import QPainter, QPainterPath, QPolygonF
from shiboken6 import VoidPtr, wrapInstance

from physics.arrays import Array


def polygon(x: Array, y: Array) -> QPolygonF:
    points = QPolygonF()
    if len(x):
        points.resize(len(x))
        memory = np.frombuffer(VoidPtr(points.data(), 16 * len(x), True))  # type: ignore
        memory[::2], memory[1::2] = x, y
    return points


def path(x: Array, y: Array) -> QPainterPath:
    """NaN leaves a gap."""
    whole, gaps = QPainterPath(), np.flatnonzero(np.isnan(x + y)).tolist()
    for before, after in zip([-1, *gaps], [*gaps, len(x)], strict=True):
        if after - before > 2:
            whole.addPolygon(polygon(x[before + 1 : after], y[before + 1 : after]))
    return whole


def draw_segments(painter: QPainter, x: Array, y: Array) -> None:
    """Each step by itself. NaN leaves a gap."""
    ends = np.empty((max(len(x) - 1, 0), 4))
    ends[:, 0], ends[:, 1], ends[:, 2], ends[:, 3] = x[:-1], y[:-1], x[1:], y[1:]
    if np.isnan(ends.sum()):
        ends = ends[~np.isnan(ends).any(axis=1)]
    if len(ends):  # Qt reads them from the array's own memory.
        painter.drawLines(wrapInstance(ends.ctypes.data, QLineF), len(ends))  # type: ignore[call-overload]
