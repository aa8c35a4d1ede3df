"""A trend as colours on the periodic table, with its key in the gap above the d block."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFocusEvent, QFont, QLinearGradient, QPainter, QPen
from PySide6.QtWidgets import QSizePolicy

from gui import typeset
from gui.plot import scales
from gui.plot.figure import Axis
from gui.theme import Ink, Theme
from gui.widgets.periodic_table import PeriodicTable
from gui.workspaces.trends.plan import ink_of
from gui.workspaces.trends.shown import REFERENCE, Shown

_PALEST = 0.14
_SCANDIUM, _ZINC = 21, 30


class HeatMap(PeriodicTable):
    def __init__(self) -> None:
        super().__init__()
        self.shades = {}
        self.key: Axis | None = None
        """The values at the two ends of the colour scale."""
        self.failed: set[int] = set()
        self._ink: Ink | None = None
        """None for signed errors, which have one ink for each sign."""
        self.setAccessibleName("Heat map")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def minimumSizeHint(self) -> QSize:
        return QSize(300, 150)

    def show_trend(self, shown: Shown) -> None:
        mapped, atoms = shown.mapped, shown.plan.atoms
        values = shown.drawn.get(mapped, np.full(len(atoms), np.nan))
        scale = shown.scale_for([values])
        is_signed = shown.errors and scale == "linear"
        quantity = "error" if shown.errors else shown.plan.quantity
        if shown.errors and not is_signed:
            quantity, values = "size of the error", np.where(values == 0, np.nan, np.abs(values))
        self._ink = None if is_signed else "text" if mapped in ("", REFERENCE) else ink_of(mapped)
        self.key, self.shades, known = None, {}, np.isfinite(values)
        if known.any():
            low, high = float(values[known].min()), float(values[known].max())
            if is_signed:
                low, high = -max(-low, high), max(-low, high)
            self.key = Axis(f"{mapped}: {quantity}", shown.unit[0], low, high, scale)
            start, end = scales.forward(scale, [low, high])
            places = scales.forward(scale, values[known])
            fractions = (places - start) / (end - start) if end > start else 0 * places + 0.5
            self.shades = {
                int(z): self._shade(float(fraction))
                for z, fraction in zip(shown.z[known], fractions, strict=True)
            }
        self.failed = {p.case.atom.z for p in shown.points.get(mapped, ()) if p and p.failure}
        self.details = {atom.z: _details(shown, index) for index, atom in enumerate(atoms)}
        self.update()

    def _shade(self, fraction: float) -> tuple[Ink, float]:
        if self._ink is None:
            return int(fraction > 0.5), abs(2 * fraction - 1)
        if self.key is not None and self.key.high < 0:  # The deeper, the darker.
            fraction = 1 - fraction
        return self._ink, _PALEST + (1 - _PALEST) * fraction

    def focusInEvent(self, event: QFocusEvent) -> None:
        if not self.selected:
            self.show_element(min(self.details, default=1))
        super().focusInEvent(event)

    def paint(self, painter: QPainter, colours: Theme) -> None:
        super().paint(painter, colours)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        faint = {z for z, (_, strength) in (self.shades or {}).items() if strength < _PALEST}
        for z in self.failed | faint:  # A small error is nearly white, so it needs an outline.
            cell = self.place_of(z).adjusted(0.5, 0.5, -1.5, -1.5)
            painter.setPen(QPen(colours.colour("bad" if z in self.failed else "muted", 0.6), 1))
            painter.drawRect(cell)
            if z in self.failed:
                painter.drawLine(cell.bottomLeft(), cell.topRight())
        if self.key is not None:
            self._paint_key(painter, colours, self.key)

    def _paint_key(self, painter: QPainter, colours: Theme, key: Axis) -> None:
        first, last = self.place_of(_SCANDIUM), self.place_of(_ZINC)
        step, centred = first.height(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
        bar = QRectF(first.right(), 1.1 * step, last.left() - first.right(), 0.5 * step)
        gradient = QLinearGradient(bar.topLeft(), bar.topRight())
        for fraction in (0.0, 0.5, 1.0):
            gradient.setColorAt(fraction, colours.tint(*self._shade(fraction)))
        painter.fillRect(bar, gradient)
        font = QFont(painter.font())
        font.setPixelSize(max(round(0.85 * font.pixelSize()), 6))
        painter.setFont(font)
        painter.setPen(colours.colour("text"))
        painter.drawText(QRectF(bar.left(), 0.15 * step, bar.width(), step), centred, key.title)
        start, end = scales.forward(key.scale, [key.low, key.high]).tolist()
        marks = [((start + end) / 2, typeset.number(key.low, ".5g"))]
        painter.setPen(colours.colour("muted"))
        for place, label in scales.ticks(key.scale, start, end, 5) or marks:
            x = bar.left() + bar.width() * ((place - start) / (end - start) if end > start else 0.5)
            painter.drawLine(QPointF(x, bar.bottom()), QPointF(x, bar.bottom() + 0.15 * step))
            painter.drawText(
                QRectF(x - 1, bar.bottom() + 0.1 * step, 2, 0.8 * step), centred, label
            )


def _details(shown: Shown, index: int) -> str:
    lines = [shown.names[index]] if shown.plan.atoms[index].charge else []
    for key, values in shown.values.items():
        point = None if key == REFERENCE else shown.points[key][index]
        reference = shown.plan.references[index]
        if point and point.failure:
            lines.append(f"{key}: {point.failure}")
        elif point or (key == REFERENCE and reference):
            name = reference.kind if reference and not point else key
            lines.append(f"{name}: {values[index]:.6g} {shown.unit[0]}".replace(": -", ": −"))
    return "\n".join(lines)
