"""What is drawn over the curves at a fixed size: levels, names, the legend and messages."""

import html
import sys
from typing import Any

import numpy as np
import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from gui import typeset
from gui.plot import scales
from gui.plot.figure import Bar, Figure, Trace
from gui.plot.items import laid_out, make_pen
from gui.theme import Ink, Theme
from physics.arrays import Array

_LONGEST_NAME = 36
_MOST_IN_LEGEND = 16


def markup_of(trace: Trace) -> str:
    if not trace.verbatim:
        return typeset.rich(trace.name)
    name = " ".join(trace.name.split())
    return html.escape(name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…")


class Lettering(pg.GraphicsWidget):
    """It covers the view box, and works in that box's pixels."""

    def __init__(self, box: pg.ViewBox, figure: Figure, theme: Theme) -> None:
        super().__init__(box)
        self.box, self.figure, self.theme = box, figure, theme
        self.crosshair: tuple[QPointF, str] | None = None
        self.corner: int | None = None
        """Where the legend stands. It is chosen afresh when this is None."""
        self._taken: list[QRectF] = []
        self.setZValue(1000)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        box.sigResized.connect(lambda: self.setGeometry(box.rect()))

    def pixels(self, x: Any, y: Any) -> tuple[Array, Array]:
        """Where real values fall in the box."""
        (left, right), (bottom, top) = self.box.viewRange()
        u, v = scales.forward(self.figure.x.scale, x), scales.forward(self.figure.y.scale, y)
        return (
            (u - left) * (self.width() / (right - left)),
            (top - v) * (self.height() / (top - bottom)),
        )

    def paint(self, painter: QPainter, *_: Any) -> None:
        try:
            self._paint(painter)
        except Exception:  # Raised through Qt's painting, it would crash the process.
            sys.excepthook(*sys.exc_info())

    def _paint(self, painter: QPainter) -> None:
        figure, self._taken = self.figure, []
        self._font_description = self.font().toString()
        painter.setFont(self.font())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._legend(painter)
        for bar in sorted(figure.bars, key=lambda bar: not bar.bold):
            self._bar(painter, bar)
        for note in figure.notes:
            x, y = self.pixels(note.x, note.y)
            x += note.shift * painter.fontMetrics().height()
            self._write(painter, typeset.rich(note.text), x, y, note.anchor, note.ink)
        # The heaviest and the outermost curves get the first claim to a place.
        for trace in sorted(figure.traces, key=lambda trace: trace.width)[::-1]:
            if trace.caption == "peak":
                self._name_peak(painter, trace)
        if figure.stale:
            painter.fillRect(self.rect(), self._paper(0.65))
        if figure.message:
            painter.setPen(self.theme.colour("text" if figure.stale else "muted"))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(self.rect().adjusted(16, 0, -16, 0), flags, figure.message)
        if self.crosshair is not None:
            self._crosshair(painter, *self.crosshair)

    def _write(
        self, painter: QPainter, markup: str, x: Any, y: Any, anchor: tuple[float, float], ink: Ink
    ) -> bool:
        """Write unless it would lie on other writing."""
        text = laid_out(markup, self._font_description)
        size = text.size()
        if not (-2 <= x <= self.width() + 2 and -2 <= y <= self.height() + 2):
            return False
        left = min(max(x - anchor[0] * size.width(), 1), self.width() - size.width() - 1)
        top = min(max(y - anchor[1] * size.height(), 0), self.height() - size.height())
        place = QRectF(QPointF(left, top), size).adjusted(-1, 2.5, 1, -2.5)
        if any(place.intersects(other) for other in self._taken):
            return False
        self._taken.append(place)
        painter.fillRect(place, self._paper(0.6))
        painter.setPen(self.theme.colour(ink))
        painter.drawStaticText(QPointF(left, top), text)
        return True

    def _name_peak(self, painter: QPainter, trace: Trace) -> None:
        peak = int(np.argmax(np.abs(np.nan_to_num(trace.y))))
        x, y = self.pixels(trace.x[peak], trace.y[peak])
        above = float(trace.y[peak] > 0)
        for across in (0.5, -0.15, 1.15):
            if self._write(painter, markup_of(trace), x, y, (across, above), trace.ink):
                return

    def _bar(self, painter: QPainter, bar: Bar) -> None:
        (left, right), height = self.pixels([bar.left, bar.right], bar.y)
        left, right, y = max(left, -10.0), min(right, self.width() + 10), float(height)
        if not -10 < y < self.height() + 10:
            return
        colour, scale = self.theme.colour(bar.ink), self.theme.line_scale**0.7
        painter.setPen(make_pen(colour, scale, bar.dash))
        painter.drawLine(QPointF(left, y), QPointF(right, y))
        thickness = (5 if bar.bold else 3) * scale
        painter.fillRect(
            QRectF(left, y - thickness / 2, (right - left) * bar.filled, thickness), colour
        )
        if bar.bold:
            halo = QRectF(left - 3, y - thickness - 1, right - left + 6, 2 * thickness + 2)
            painter.fillRect(halo, self.theme.colour(bar.ink, 0.2))
        if bar.label:
            markup, x = typeset.rich(bar.label), (left + right) / 2
            if not self._write(painter, markup, x, y - 1, (0.5, 1), bar.ink):
                self._write(painter, markup, x, y + 1, (0.5, 0), bar.ink)

    def _legend(self, painter: QPainter) -> None:
        named = {t.name: t for t in self.figure.traces if t.caption == "legend" and t.name}
        line = QFontMetricsF(self.font()).height() + 1
        traces = list(named.values())[: min(_MOST_IN_LEGEND, int(self.height() / line) - 1)]
        if not traces:
            return
        texts = [laid_out(markup_of(trace), self._font_description) for trace in traces]
        sample = 1.5 * line
        place = self._emptiest(
            max(t.size().width() for t in texts) + sample + 12, line * len(texts) + 6
        )
        self._taken.append(place)
        painter.fillRect(place, self._paper(0.8))
        for row, (trace, text) in enumerate(zip(traces, texts, strict=True)):
            left, middle = place.left() + 3, place.top() + 2 + (row + 0.5) * line
            colour = self.theme.tint(trace.ink, trace.strength)
            painter.setPen(make_pen(colour, trace.width * self.theme.line_scale, trace.dash))
            painter.drawLine(QPointF(left, middle), QPointF(left + sample, middle))
            if trace.marker:
                painter.save()
                painter.translate(left + sample / 2, middle)
                painter.scale(line / 2, line / 2)
                painter.fillPath(Symbols[trace.marker], colour)
                painter.restore()
            painter.setPen(self.theme.colour("text"))
            painter.drawStaticText(QPointF(left + sample + 5, middle - line / 2), text)

    def _emptiest(self, width: float, height: float) -> QRectF:
        """The corner with the fewest points in it."""
        right, bottom = self.width() - width - 3, self.height() - height - 3
        corners = [(right, 3), (right, bottom), (6, 3), (6, bottom), (right, bottom / 2)]
        if self.corner is None:
            traces = self.figure.traces
            x, y = self.pixels(
                np.concatenate([t.x for t in traces]), np.concatenate([t.y for t in traces])
            )
            counts = [
                np.sum((x > a) & (x < a + width) & (y > b) & (y < b + height)) for a, b in corners
            ]
            self.corner = int(np.argmin(counts))
        return QRectF(*corners[self.corner], width, height)

    def _crosshair(self, painter: QPainter, point: QPointF, markup: str) -> None:
        painter.setPen(make_pen(self.theme.colour("muted", 0.6), 1, "dot"))
        painter.drawLine(QPointF(point.x(), 0), QPointF(point.x(), self.height()))
        painter.drawLine(QPointF(0, point.y()), QPointF(self.width(), point.y()))
        painter.setPen(make_pen(self.theme.colour("text"), 1))
        painter.drawEllipse(point, 3, 3)
        text = laid_out(markup, self._font_description)
        box = QRectF(point + QPointF(12, 10), text.size()).adjusted(-4, -2, 4, 2)
        if box.right() > self.width():
            box.moveRight(max(point.x() - 8, box.width()))
        if box.bottom() > self.height():
            box.moveBottom(point.y() - 8)
        painter.fillRect(box, self.theme.tint("text", 0.08))
        painter.drawStaticText(box.topLeft() + QPointF(4, 2), text)

    def _paper(self, opacity: float) -> QColor:
        colour = QColor(self.theme.paper)
        colour.setAlphaF(opacity)
        return colour
