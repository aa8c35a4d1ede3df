"""Needles that show how far the atom is from each target."""

import math

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from gui import theme, typeset
from gui.scene import Scene
from gui.widgets.basics import clear, column
from gui.workspaces.atom import aims
from gui.workspaces.atom.shown import Shown
from physics.errors import InputError
from physics.studies.targets import MEANINGS, find_target, needs_hartree_fock, title_of
from physics.units import EV_PER_HARTREE

_NEAR_ENOUGH = {"energy": 0.01 / EV_PER_HARTREE, "length": 1e-3, "number": 1e-4}
"""What counts as a hit by eye, in atomic units."""
_DECADES = 4


class Gauge(QWidget):
    """The scale is logarithmic on both sides, so the needle moves both far away and close in."""

    def __init__(self, target: str) -> None:
        super().__init__()
        self.title, self.reading = title_of(target), ""
        self.misses: float | None = None
        """The signed distance, in units of what counts as a hit."""
        self.setAccessibleName(f"Distance to {self.title}")
        meaning = MEANINGS.get(target, "The computed value equals the typed one.")
        self.setToolTip(typeset.verbatim(f"{meaning}\nThe needle shows computed minus wanted."))

    @property
    def is_hit(self) -> bool:
        return self.misses is not None and abs(self.misses) <= 1

    def show_reading(self, misses: float | None, reading: str) -> None:
        self.misses, self.reading = misses, reading
        self.setAccessibleDescription(reading)
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(200, round(1.85 * self.fontMetrics().height()))

    def minimumSizeHint(self) -> QSize:
        return QSize(100, self.sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, line = theme.current(), self.fontMetrics().height()
        ink = colours.colour("good" if self.is_hit else "text")
        words, middle = QRectF(0, 0, self.width(), line), 1.4 * line
        reading = "✓ on target" if self.is_hit else self.reading
        room = self.width() - self.fontMetrics().horizontalAdvance(reading) - 8
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(colours.colour("muted"))
            painter.drawText(
                words, self.fontMetrics().elidedText(self.title, Qt.TextElideMode.ElideRight, room)
            )
            painter.setPen(ink)
            painter.drawText(words, Qt.AlignmentFlag.AlignRight, reading)
            for misses, colour in (
                (
                    math.inf,
                    colours.tint("good", 0.3) if self.is_hit else colours.tint("text", 0.15),
                ),
                (1, colours.tint("good", 0.65)),
            ):
                painter.setPen(QPen(colour, 0.3 * line, c=Qt.PenCapStyle.RoundCap))
                painter.drawLine(
                    QPointF(self._x(-misses), middle), QPointF(self._x(misses), middle)
                )
            if self.misses is not None:
                x = self._x(self.misses)
                painter.setPen(QPen(ink, 0.18 * line, c=Qt.PenCapStyle.RoundCap))
                painter.drawLine(QPointF(x, middle - 0.3 * line), QPointF(x, middle + 0.3 * line))

    def _x(self, misses: float) -> float:
        swing = math.copysign(min(math.log10(1 + abs(misses)) / _DECADES, 1), misses)
        return self.width() / 2 + swing * (self.width() / 2 - 6)


class Gauges(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.gauges: dict[str, Gauge] = {}
        self._column = column(spacing=2)
        self.setLayout(self._column)

    def draw(self, scene: Scene, shown: Shown | None) -> None:
        names = aims.targets(scene)
        if names != tuple(self.gauges):
            clear(self._column)
            self.gauges = {name: Gauge(name) for name in names}
            for gauge in self.gauges.values():
                self._column.addWidget(gauge)
        for name, gauge in self.gauges.items():
            gauge.show_reading(*_reading(name, shown))


def _reading(name: str, shown: Shown | None) -> tuple[float | None, str]:
    if shown is None or (needs_hartree_fock(name) and shown.hartree_fock is None):
        return None, "–"
    try:
        target = find_target(name, shown.scene.case, shown.hartree_fock)
        distance = target.distance(shown.solution)
    except InputError:
        return None, "–"
    unit, factor = typeset.unit_of(target.dimension, shown.scene.units)
    text = typeset.number(distance * factor, "+.3f" if factor > 10 else "+.4f")
    return distance / _NEAR_ENOUGH[target.dimension], f"{text} {unit}".strip()
