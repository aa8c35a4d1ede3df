"""What is written over the curves: levels, names and messages."""

from itertools import groupby
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.drawing.axes import Axes
from gui.drawing.pens import make_pen
from gui.drawing.theme import Theme
from gui.figures import typeset
from gui.figures.figure import Bar, Note, Trace
from gui.figures.inks import NIGHT, Ink
from physics.arrays import Array

_FEW_CURVES = 12


class Lettering:
    """One painting of it. A name that would lie on another is left out."""

    def __init__(self, painter: QPainter, axes: Axes, theme: Theme) -> None:
        self._painter, self._axes, self._theme = painter, axes, theme
        self._taken: list[QRectF] = []

    def paint(self) -> None:
        painter, axes, figure = self._painter, self._axes, self._axes.figure
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if bars := sorted(figure.bars, key=lambda bar: not bar.bold):
            ends, heights = axes.pixels([(b.left, b.right) for b in bars], [b.y for b in bars])
            for bar, (left, right), y in zip(bars, ends.tolist(), heights.tolist(), strict=True):
                self._bar(bar, left, right, y)
        fanned = sorted((note for note in figure.notes if note.fanned), key=lambda n: (n.x, -n.y))
        for _, notes in groupby(fanned, lambda note: note.x):
            self._fan(list(notes))
        for note in (note for note in figure.notes if not note.fanned):
            x, y = axes.pixels(note.x, note.y)
            x = np.where(np.isinf(x), axes.box.right(), x)
            if self._is_in_sight(x, y):
                x += note.shift * axes.line
                self._write(typeset.rich(note.text), x, y, note.anchor, note.ink)
        # The heaviest and the outermost curves get the first claim to a place.
        named = [trace for trace in figure.traces if trace.caption == "peak"]
        crowd = [axes.pixels(t.x, t.y) for t in named] if len(named) > _FEW_CURVES else []
        for trace in sorted(named, key=lambda trace: trace.width)[::-1]:
            self._name_peak(trace, np.array(crowd).reshape(len(crowd), 2, len(trace.x)))
        if figure.stale:
            painter.fillRect(axes.box, self._ground(0.65))
        if figure.message:
            painter.setPen(self._theme.colour("text" if figure.stale else "muted"))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(axes.box.adjusted(8, 0, -8, 0), flags, figure.message)

    def _ground(self, opacity: float) -> QColor:
        return self._theme.colour(NIGHT if self._axes.figure.is_dark else "paper", opacity)

    def _is_in_sight(self, x: Any, y: Any) -> bool:
        return self._axes.box.adjusted(-2, -2, 2, 2).contains(float(x), float(y))

    def _write(self, markup: str, x: Any, y: Any, anchor: tuple[float, float], ink: Ink) -> bool:
        text, box = self._axes.text(markup), self._axes.box
        width, height = text.size().toTuple()
        edge = box.right() if self._axes.figure.is_dark else self._axes.size.width()
        left = min(max(x - anchor[0] * width, box.left() + 1), edge - width - 1)
        top = min(max(y - anchor[1] * height, box.top() - 0.3 * height), box.bottom() - height)
        place = QRectF(left - 1, top + 0.08 * height, width + 2, 0.84 * height)
        if any(place.intersects(other) for other in self._taken):
            return False
        self._taken.append(place)
        self._painter.fillRect(place, self._ground(0.6))
        self._painter.setPen(self._theme.colour(ink))
        self._painter.drawStaticText(QPointF(left, top), text)
        return True

    def _fan(self, notes: list[Note]) -> None:
        """Names spread out along y, each on a thread from its true place. The top one is first."""
        axes, line = self._axes, self._axes.line
        notes = [note for note in notes if self._is_in_sight(*axes.pixels(note.x, note.y))]
        across, down = axes.pixels([note.x for note in notes], [note.y for note in notes])
        heights = _spread(
            down, 1.05 * line, axes.box.top() + line / 3, axes.box.bottom() - line / 2
        )
        for note, x, y, height in zip(notes, across, down, heights, strict=True):
            end = QPointF(x + note.shift * line, height)
            if self._write(typeset.rich(note.text), end.x() + 2, height, (0, 0.5), note.ink):
                self._painter.setPen(make_pen(self._theme.tint(note.ink, 0.5), 0.8))
                self._painter.drawLine(QPointF(x, y), end)

    def _name_peak(self, trace: Trace, crowd: Array) -> None:
        """Not within a tangle, where nobody could tell which curve is meant."""
        peak = int(np.argmax(np.abs(np.nan_to_num(trace.y))))
        x, y = self._axes.pixels(trace.x[peak], trace.y[peak])
        above = float(trace.y[peak] > 0)
        line = self._axes.line
        is_near = (abs(crowd[:, 0] - x) < line) & (
            abs(crowd[:, 1] - y + (above - 0.5) * line) < line / 2
        )
        if is_near.any(axis=1).sum() > 3 and trace.width < 2:
            return
        for across in (0.5, -0.15, 1.15) if self._is_in_sight(x, y) else ():
            if self._write(trace.markup, x, y, (across, above), trace.ink):
                return

    def _bar(self, bar: Bar, left: float, right: float, y: float) -> None:
        painter, box = self._painter, self._axes.box
        left, right = max(left, box.left()), min(right, box.right())
        if left > right or not self._is_in_sight(left, y):
            return
        colour, scale = self._theme.colour(bar.ink), self._theme.line_scale**0.7
        painter.setPen(make_pen(colour, scale, bar.dash))
        painter.drawLine(QPointF(left, y), QPointF(right, y))
        thick = (5 if bar.bold else 3) * scale
        if bar.filled:
            painter.fillRect(
                QRectF(left, y - thick / 2, (right - left) * bar.filled, thick), colour
            )
        if bar.bold:
            halo = QRectF(left - 3, y - thick - 1, right - left + 6, 2 * thick + 2)
            painter.fillRect(halo, self._theme.colour(bar.ink, 0.2))
        if bar.label:
            markup, x = typeset.rich(bar.label), (left + right) / 2
            if not self._write(markup, x, y - 1, (0.5, 1), bar.ink):
                self._write(markup, x, y + 1, (0.5, 0), bar.ink)


def _spread(places: Array, gap: float, first: float, last: float) -> Array:
    """Rising places, moved until they are a gap apart, and kept between two ends."""
    steps = gap * np.arange(len(places))
    packed = places - steps
    pushed_down, pushed_up = np.maximum.accumulate(packed), np.minimum.accumulate(packed[::-1])
    middle = (pushed_down + pushed_up[::-1]) / 2
    return np.asarray(middle.clip(first, last - gap * (len(places) - 1)) + steps)
