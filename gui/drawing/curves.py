"""A figure's curves, points and picture, inside its axes."""

import math
from functools import lru_cache

import numpy as np
from pyqtgraph.functions import arrayToQPath, arrayToQPolygonF
from pyqtgraph.graphicsItems.PlotCurveItem import arrayToLineSegments
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QWidget

from gui.drawing.axes import Axes
from gui.drawing.pens import draw_marker, make_pen
from gui.drawing.theme import Theme
from gui.figures.figure import NO_VALUE, Figure, Picture, Range, Trace
from physics.arrays import Array, Indices

_PIXELS_ASTRAY = 0.15
_FAR = 20_000
"""Pixels. Points beyond are brought nearer, since Qt takes for ever to dash a long line."""
_SAMPLES_AT_REST, _SAMPLES_IN_MOTION = 900, 300


def paint_curves(painter: QPainter, axes: Axes, theme: Theme, in_motion: bool) -> None:
    """`in_motion` means that frames follow each other too fast for fine drawing to be seen."""
    figure, box = axes.figure, axes.box
    painter.save()
    painter.setClipRect(box)
    if figure.picture is not None:
        _paint_picture(painter, axes, figure.picture, theme, in_motion)
    elif (base := _base_of(figure)) is not None:
        zero = float(axes.pixels(0, base)[1].clip(-_FAR, _FAR))
        painter.setPen(make_pen(theme.tint("muted", 0.4), 1))
        painter.drawLine(QPointF(box.left(), zero), QPointF(box.right(), zero))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    placed = [
        (trace, *_placed(axes, trace, _is_for_a_file(painter)))
        for trace in figure.traces
        if len(trace.x)
    ]
    for trace, x, y in placed:
        if trace.fill:
            _fill(painter, axes, trace, x, y, theme)
        if trace.foot is not None:
            _stand(painter, axes, trace, x, y, theme)
        elif trace.dash != "none":
            _stroke(painter, trace, x, y, theme, in_motion)
    for trace, x, y in placed:
        if trace.marker:
            size = (2.5 + 1.6 * trace.width) * theme.line_scale**0.7
            colour = theme.tint(trace.ink, trace.strength)
            for across, down in np.column_stack([x, y])[np.isfinite(x + y)].tolist():
                draw_marker(painter, trace.marker, across, down, size, colour)
    painter.restore()


def _base_of(figure: Figure) -> float | None:
    """The height at which a faint line runs across."""
    y = figure.y
    has_zero = y.quantity and y.scale == "linear" and not (y.ticks or figure.square)
    return 0 if has_zero else y.floor


def _is_for_a_file(painter: QPainter) -> bool:
    """Then it may be printed or magnified, and a pixel of the screen is not fine enough."""
    return not isinstance(painter.device(), QWidget)


def _placed(axes: Axes, trace: Trace, in_full: bool) -> tuple[Array, Array]:
    x, y = (pixels.clip(-_FAR, _FAR) for pixels in axes.pixels(trace.x, trace.y))
    if trace.baseline is not None:
        off = np.flatnonzero(np.abs(y - axes.pixels(0, trace.baseline)[1]) > 0.3)
        if off.size:
            x, y = x[: off[-1] + 2], y[: off[-1] + 2]
    kept = slice(None) if trace.marker or trace.foot is not None or in_full else _bends(x, y)
    return x[kept], y[kept]


def _bends(x: Array, y: Array) -> Indices | slice:
    """The points that a curve needs, to stay within a fraction of a pixel of all of them."""
    if len(x) < 50 or not np.isfinite(y).all():
        return slice(None)
    steps = np.diff(x + 1j * y)
    turns = np.abs(np.angle(steps[1:] * steps[:-1].conj()))
    # A chord of length s on an arc that turns by θ misses it by sθ/8.
    share = np.minimum(np.sqrt(turns * np.abs(steps[1:]) / (8 * _PIXELS_ASTRAY)), 1)
    marks = np.floor(np.cumsum(share))
    return np.flatnonzero(np.concatenate(([True, True], marks[1:] > marks[:-1], [True])))


def _stroke(
    painter: QPainter, trace: Trace, x: Array, y: Array, theme: Theme, in_motion: bool
) -> None:
    colour = theme.tint(trace.ink, trace.strength)
    pen = make_pen(colour, trace.width * theme.line_scale, trace.dash)
    # Square segments are several times faster than a path, but look rougher and restart dashes.
    if trace.dash == "solid" and (in_motion or trace.marker):
        pen.setCapStyle(Qt.PenCapStyle.SquareCap)
        painter.setPen(pen)
        segments = arrayToLineSegments(x, y, "finite", True)
        if len(segments):
            painter.drawLines(*segments.drawargs())
    else:
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        painter.strokePath(arrayToQPath(x, y, "finite"), pen)


def _stand(painter: QPainter, axes: Axes, trace: Trace, x: Array, y: Array, theme: Theme) -> None:
    foot = float(axes.pixels(0, trace.foot)[1].clip(-_FAR, _FAR))
    inks = trace.point_inks or [trace.ink] * len(x)
    for across, top, ink in zip(x.tolist(), y.tolist(), inks, strict=True):
        if axes.box.left() - 5 < across < axes.box.right() + 5:
            pen = make_pen(
                theme.tint(ink, trace.strength), trace.width * theme.line_scale, trace.dash
            )
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
            painter.setPen(pen)
            painter.drawLine(QPointF(across, foot), QPointF(across, top))


def _fill(painter: QPainter, axes: Axes, trace: Trace, x: Array, y: Array, theme: Theme) -> None:
    zero = float(axes.pixels(0, 0)[1].clip(-_FAR, _FAR))
    y = np.nan_to_num(y, nan=zero)
    if abs(x[0] - x[-1]) + abs(y[0] - y[-1]) > 0.01:
        x, y = np.r_[x[0], x, x[-1]], np.r_[zero, y, zero]
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.colour(trace.ink, trace.fill))
    painter.drawPolygon(arrayToQPolygonF(x, y))


def _paint_picture(
    painter: QPainter, axes: Axes, picture: Picture, theme: Theme, in_motion: bool
) -> None:
    x, y = picture.extent or axes.ranges
    (left, right), (bottom, top) = axes.pixels(x, y)
    longest = max(axes.box.width(), axes.box.height())
    most = _SAMPLES_IN_MOTION if in_motion else _SAMPLES_AT_REST
    finest = math.inf if _is_for_a_file(painter) else painter.device().devicePixelRatioF()
    density = min(finest, most / longest)
    columns, rows = (max(round(density * side), 2) for side in axes.box.size().toTuple())
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, picture.extent is None)
    place = QRectF(left, top, right - left, bottom - top)
    painter.drawImage(place, _image(picture, x, y, columns, rows, theme))


@lru_cache(maxsize=4)
def _image(picture: Picture, x: Range, y: Range, columns: int, rows: int, theme: Theme) -> QImage:
    shades = np.clip(picture.shades(x, y, columns, rows)[::-1], -1, 1)
    levels = np.nan_to_num(np.rint(127 + 127 * shades), nan=255).astype(np.uint8, order="C")
    rows, columns = levels.shape
    image = QImage(levels.data, columns, rows, columns, QImage.Format.Format_Indexed8)
    image.setColorTable(_colour_table(picture.inks[0], picture.inks[1] or "paper", theme))
    return image.convertToFormat(QImage.Format.Format_RGB32)


@lru_cache(maxsize=16)
def _colour_table(positive: str, negative: str, theme: Theme) -> list[int]:
    ramp = [theme.tint(positive if i > 0 else negative, abs(i) / 127) for i in range(-127, 128)]
    return [colour.rgb() for colour in (*ramp, theme.tint(*NO_VALUE))]
