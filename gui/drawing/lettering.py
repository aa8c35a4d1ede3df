"""What is written over the curves: levels, names and messages."""

from itertools import groupby

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.drawing.axes import Axes
from gui.drawing.pens import make_pen
from gui.drawing.theme import Theme
from gui.figures import typeset
from gui.figures.figure import Bar, Note, Trace
from gui.figures.inks import NIGHT, Ink
from physics.arrays import Array

_FEW_CURVES = 12
_Edges = tuple[float, float, float, float]


class Lettering:
    """One painting of it. A name that would lie on another is left out."""

    def __init__(self, painter: QPainter, axes: Axes, theme: Theme) -> None:
        self._painter, self._axes, self._theme = painter, axes, theme
        self._taken: list[_Edges] = []
        self._left, self._top = axes.box.topLeft().toTuple()
        self._right, self._bottom = axes.box.bottomRight().toTuple()
        self._edge = self._right if axes.figure.is_dark else axes.size.width()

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
        for note, x, y in self._in_sight([note for note in figure.notes if not note.fanned]):
            self._write(
                typeset.rich(note.text), x + note.shift * axes.line, y, note.anchor, note.ink
            )
        # The heaviest and the outermost curves get the first claim to a place.
        named = [trace for trace in figure.traces if trace.caption == "peak"]
        is_crowded = len(named) > _FEW_CURVES
        crowd = np.array([axes.pixels(t.x, t.y) for t in named]) if is_crowded else None
        for trace in sorted(named, key=lambda trace: trace.width)[::-1]:
            self._name_peak(trace, crowd)
        if figure.stale:
            veil = QRectF(axes.box if figure.is_dark else axes.inside)  # Names may stick out.
            veil.setBottom(self._bottom)
            painter.fillRect(veil, self._ground(0.65))
        if figure.message:
            painter.setPen(self._theme.colour("text" if figure.stale else "muted"))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(axes.box.adjusted(8, 0, -8, 0), flags, figure.message)

    def _ground(self, opacity: float) -> QColor:
        return self._theme.colour(NIGHT if self._axes.figure.is_dark else "paper", opacity)

    def _is_in_sight(self, x: float, y: float) -> bool:
        return self._left - 2 <= x <= self._right + 2 and self._top - 2 <= y <= self._bottom + 2

    def _in_sight(self, notes: list[Note]) -> list[tuple[Note, float, float]]:
        """With their pixels."""
        across, down = self._axes.pixels([note.x for note in notes], [note.y for note in notes])
        across[np.isinf(across)] = self._right
        placed = zip(notes, across.tolist(), down.tolist(), strict=True)
        return [(note, x, y) for note, x, y in placed if self._is_in_sight(x, y)]

    def _write(
        self, markup: str, x: float, y: float, anchor: tuple[float, float], ink: Ink
    ) -> bool:
        text = self._axes.text(markup)
        width, height = text.size().toTuple()
        left = min(max(x - anchor[0] * width, self._left + 1), self._edge - width - 1)
        top = min(max(y - anchor[1] * height, self._top - 0.3 * height), self._bottom - height)
        x0, y0, x1, y1 = left - 1, top + 0.08 * height, left + width + 1, top + 0.92 * height
        if any(x0 < u1 and u0 < x1 and y0 < v1 and v0 < y1 for u0, v0, u1, v1 in self._taken):
            return False
        self._taken.append((x0, y0, x1, y1))
        self._painter.fillRect(QRectF(x0, y0, x1 - x0, y1 - y0), self._ground(0.6))
        self._painter.setPen(self._theme.colour(ink))
        self._painter.drawStaticText(QPointF(left, top), text)
        return True

    def _fan(self, notes: list[Note]) -> None:
        """Names spread out along y, each on a thread from its true place. The top one is first."""
        line, placed = self._axes.line, self._in_sight(notes)
        down = np.array([y for _, _, y in placed])
        heights = _spread(down, 1.05 * line, self._top + line / 3, self._bottom - line / 2)
        for (note, x, y), height in zip(placed, heights.tolist(), strict=True):
            end = x + note.shift * line
            if self._write(typeset.rich(note.text), end + 2, height, (0, 0.5), note.ink):
                self._painter.setPen(make_pen(self._theme.tint(note.ink, 0.5), 0.8))
                self._painter.drawLine(QLineF(x, y, end, height))

    def _name_peak(self, trace: Trace, crowd: Array | None) -> None:
        """Not within a tangle, where nobody could tell which curve is meant."""
        peak = int(np.fmax(np.abs(trace.y), 0).argmax())
        x, y = map(float, self._axes.pixels(trace.x[peak], trace.y[peak]))
        line = self._axes.line
        has_room_below = y + 0.7 * line < self._bottom
        above = float(trace.y[peak] > 0 or not has_room_below)
        if crowd is not None and trace.width < 2:
            is_level = abs(crowd[:, 1] - y + (above - 0.5) * line) < line / 2
            if (is_level & (abs(crowd[:, 0] - x) < line)).any(axis=1).sum() > 3:
                return
        for across in (0.5, -0.15, 1.15) if self._is_in_sight(x, y) else ():
            if self._write(trace.markup, x, y, (across, above), trace.ink):
                return

    def _bar(self, bar: Bar, left: float, right: float, y: float) -> None:
        painter, left, right = self._painter, max(left, self._left), min(right, self._right)
        if left > right or not self._is_in_sight(left, y):
            return
        colour, scale = self._theme.colour(bar.ink), self._theme.line_scale**0.7
        if bar.dash == "solid":  # It looks the same as a line, and takes a third of the time.
            painter.fillRect(QRectF(left, y - scale / 2, right - left, scale), colour)
        else:
            painter.setPen(make_pen(colour, scale, bar.dash))
            painter.drawLine(QLineF(left, y, right, y))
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
