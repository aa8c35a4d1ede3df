"""The legend: a strip above the axes, where it hides no curve."""

import html
from dataclasses import dataclass
from itertools import accumulate

from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QLinearGradient, QPainter, QStaticText

from gui.drawing.pens import draw_marker, laid_out, make_pen
from gui.drawing.theme import Theme
from gui.figures import typeset
from gui.figures.figure import Figure, Picture, Trace

_MARGIN = 10
_USUAL_ROWS, _MOST_ROWS = 4, 7


@dataclass(frozen=True)
class _Entry:
    sample: Trace | Picture | None
    sample_width: float
    text: QStaticText
    gap: float
    label: str
    """What the glossary may explain."""

    @property
    def width(self) -> float:
        return self.sample_width + self.text.size().width() + self.gap


class Legend:
    """A user's long names lose their middles first, and never their samples."""

    def __init__(self, figure: Figure, font: QFont, width: float) -> None:
        self._figure, self._font, self._metrics = figure, font.toString(), QFontMetricsF(font)
        self._line, room = self._metrics.height(), width - _MARGIN
        entries = self._entries(room)
        if len(_flowed(entries, room)) > _USUAL_ROWS:
            shorter = self._entries(room / 2)
            entries = shorter if _distinct(shorter) == _distinct(entries) else entries
        self._rows = _flowed(entries, room)
        if len(self._rows) > _MOST_ROWS:
            more = sum(map(len, self._rows[_MOST_ROWS - 1 :]))
            self._rows[_MOST_ROWS - 1 :] = [[self._entry(None, 0, f"and {more} more")]]

    @property
    def height(self) -> float:
        return len(self._rows) * (self._line + 1)

    def _entry(
        self, sample: Trace | Picture | None, lines: float, markup: str, label: str = ""
    ) -> _Entry:
        text = laid_out(markup, self._font)
        return _Entry(sample, lines * self._line, text, 0.6 * self._line, label)

    def _entries(self, longest: float) -> list[_Entry]:
        entries, picture = [], self._figure.picture
        if picture is not None:
            for sample, length, label in zip((None, picture), (0, 4), picture.key, strict=True):
                entries.append(self._entry(sample, length, typeset.rich(label), label))
        named = {(t.name, t.dash): t for t in self._figure.traces if t.caption == "legend"}
        for trace in named.values():
            markup = typeset.rich(trace.name)
            if trace.verbatim:
                name, room = " ".join(trace.name.split()), longest - 2.7 * self._line
                name = self._metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, room)
                markup = html.escape(name)
            if trace.name:
                lines = 1.1 if trace.dash == "none" else 1.9
                label = "" if trace.verbatim else trace.name
                entries.append(self._entry(trace, lines, markup, label))
        return entries

    def labels(self, point: QPoint | None) -> list[str]:
        """The one at a point, or all of them."""
        return [
            entry.label
            for number, row in enumerate(self._rows)
            for entry, right in zip(row, accumulate(each.width for each in row), strict=True)
            if point is None
            or (
                point.y() // (self._line + 1) == number
                and 0 <= _MARGIN + right - point.x() < entry.width
            )
        ]

    def paint(self, painter: QPainter, theme: Theme) -> None:
        line = self._line
        for number, entries in enumerate(self._rows):
            left, top = float(_MARGIN), 1 + number * (line + 1)
            for entry in entries:
                place = QRectF(left, top + 0.2 * line, entry.sample_width - 0.3 * line, 0.65 * line)
                if entry.sample is not None:
                    _paint_sample(painter, entry.sample, place, theme)
                painter.setPen(theme.colour("text"))
                painter.drawStaticText(QPointF(left + entry.sample_width, top), entry.text)
                left += entry.width


def _distinct(entries: list[_Entry]) -> int:
    return len({entry.text.text() for entry in entries})


def _flowed(entries: list[_Entry], room: float) -> list[list[_Entry]]:
    rows: list[list[_Entry]] = []
    for entry in entries:
        if not rows or sum(each.width for each in rows[-1]) + entry.width > room:
            rows.append([])
        rows[-1].append(entry)
    return rows


def _paint_sample(painter: QPainter, sample: Trace | Picture, place: QRectF, theme: Theme) -> None:
    if isinstance(sample, Picture):
        positive, negative = sample.inks
        inks = ["paper", positive] if negative is None else [negative, "paper", positive]
        ramp = QLinearGradient(place.topLeft(), place.topRight())
        for index, ink in enumerate(inks):
            ramp.setColorAt(index / (len(inks) - 1), theme.colour(ink))
        painter.fillRect(place, ramp)
        return
    colour, (x, y) = theme.tint(sample.ink, sample.strength), place.center().toTuple()
    if sample.fill and sample.dash == "none":
        painter.fillRect(place, theme.tint(sample.ink, sample.fill))
    width = sample.width * theme.line_scale**0.5
    painter.setPen(make_pen(colour, width, sample.dash))
    painter.drawLine(QPointF(place.left() + width / 2, y), QPointF(place.right() - width / 2, y))
    if sample.marker:
        draw_marker(painter, sample.marker, x, y, 0.85 * place.height(), colour)
