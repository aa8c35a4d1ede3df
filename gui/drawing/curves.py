"""A figure's curves, points and picture, inside its axes."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QWidget

from gui.drawing import polylines
from gui.drawing.axes import Axes
from gui.drawing.pens import draw_marker, make_pen
from gui.drawing.theme import Theme
from gui.figures.figure import NO_VALUE, Figure, Picture, Range, Trace
from physics.arrays import Array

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
        zero = _height_of(axes, base)
        painter.setPen(make_pen(theme.tint("muted", 0.4), 1))
        painter.drawLine(QPointF(box.left(), zero), QPointF(box.right(), zero))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    placed = list(_placed(axes, _is_for_a_file(painter)))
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


def _height_of(axes: Axes, y: float | None) -> float:
    return min(max(float(axes.down(y or 0)), -_FAR), _FAR)


def _base_of(figure: Figure) -> float | None:
    """The height at which a faint line runs across."""
    y = figure.y
    has_zero = y.quantity and y.scale == "linear" and not (y.ticks or figure.square)
    return 0 if has_zero else y.floor


def _is_for_a_file(painter: QPainter) -> bool:
    """Then it may be printed or magnified, and a pixel of the screen is not fine enough."""
    return not isinstance(painter.device(), QWidget)


def _placed(axes: Axes, in_full: bool) -> Iterator[tuple[Trace, Array, Array]]:
    """Each trace with its pixels. Neighbours on the same x are worked out together."""
    for _, group in groupby((t for t in axes.figure.traces if len(t.x)), lambda t: id(t.x)):
        traces = list(group)
        x, y = axes.pixels(traces[0].x, [trace.y for trace in traces])
        x, y = x.clip(-_FAR, _FAR), y.clip(-_FAR, _FAR)
        needed = np.ones(y.shape, bool) if in_full or len(x) < 50 else _bends(x, y)
        baselines = axes.down([np.nan if t.baseline is None else t.baseline for t in traces])
        is_flat = np.abs(y - baselines[:, None]) <= 0.3
        ends = len(x) - is_flat[:, ::-1].argmin(axis=1)  # There a flat tail begins.
        for trace, own, kept, end in zip(traces, y, needed, ends.tolist(), strict=True):
            if trace.marker or trace.foot is not None:
                kept[:] = True
            kept[end : end + 1], kept[end + 1 :] = True, False
            yield trace, x[kept], own[kept]


def _bends(x: Array, y: Array) -> NDArray[np.bool]:
    """The points that each row needs, to stay within a fraction of a pixel of all of them."""
    across, down = x[1:] - x[:-1], y[:, 1:] - y[:, :-1]
    directions = np.arctan2(down, across)
    turns = np.abs(directions[:, 1:] - directions[:, :-1])
    # A chord of length s on an arc that turns by θ misses it by sθ/8.
    lengths = np.sqrt(across * across + down * down)[:, 1:]
    marks = np.floor(np.minimum(np.sqrt(turns * lengths / (8 * _PIXELS_ASTRAY)), 1).cumsum(axis=1))
    needed = np.ones(y.shape, bool)
    needed[:, 2:-1] = marks[:, 1:] != marks[:, :-1]  # After a gap it is NaN, and all are kept.
    return needed


def _stroke(
    painter: QPainter, trace: Trace, x: Array, y: Array, theme: Theme, in_motion: bool
) -> None:
    colour = theme.tint(trace.ink, trace.strength)
    pen = make_pen(colour, trace.width * theme.line_scale, trace.dash)
    # Square segments are several times faster than a path, but look rougher and restart dashes.
    if trace.dash == "solid" and (in_motion or trace.marker):
        pen.setCapStyle(Qt.PenCapStyle.SquareCap)
        painter.setPen(pen)
        polylines.draw_segments(painter, x, y)
    else:
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        painter.strokePath(polylines.path(x, y), pen)


def _stand(painter: QPainter, axes: Axes, trace: Trace, x: Array, y: Array, theme: Theme) -> None:
    foot = _height_of(axes, trace.foot)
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
    zero = _height_of(axes, 0)
    y = np.where(np.isnan(y), zero, y)
    if abs(x[0] - x[-1]) + abs(y[0] - y[-1]) > 0.01:
        x, y = np.concatenate([x[:1], x, x[-1:]]), np.concatenate([[zero], y, [zero]])
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.colour(trace.ink, trace.fill))
    painter.drawPolygon(polylines.polygon(x, y))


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
