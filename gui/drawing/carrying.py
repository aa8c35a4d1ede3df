"""An electron on its way from one bar of a figure to another."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from gui.drawing.axes import Axes
from gui.drawing.pens import make_pen
from gui.drawing.theme import Theme
from gui.figures.figure import Bar


def _place_of(axes: Axes, bar: Bar) -> QRectF:
    (left, right), y = axes.pixels([bar.left, bar.right], bar.y)
    return QRectF(left, float(y), right - left, 0)


def bar_near(axes: Axes, point: QPointF) -> Bar | None:
    """A bar's label, to its right, counts as part of it."""

    def distance(bar: Bar) -> float:
        place = _place_of(axes, bar)
        aside = max(place.left() - point.x(), point.x() - place.right() - 2 * axes.line, 0)
        return aside + abs(point.y() - place.y()) + 0.01 * abs(point.x() - place.center().x())

    nearest = min((bar for bar in axes.figure.bars if bar.shell), key=distance, default=None)
    return nearest if nearest and distance(nearest) < axes.line else None


@dataclass(frozen=True)
class Carrying:
    source: Bar
    target: Bar | None = None
    pointer: QPointF | None = None
    """None if the keyboard is carrying it."""

    def targets(self, axes: Axes) -> list[Bar]:
        """One bar for each shell with room, from the lowest up."""
        bars = {bar.shell: bar for bar in axes.figure.bars if bar.takes}
        return sorted((b for b in bars.values() if b.shell != self.source.shell), key=lambda b: b.y)

    def moved_to(self, axes: Axes, pointer: QPointF) -> "Carrying":
        """Above the levels, or outside the plot, it goes to the labelled line, if there is one."""
        near, top = bar_near(axes, pointer), next(reversed(self.targets(axes)), None)
        is_outside = not QRectF(QPointF(), axes.size.toSizeF()).contains(pointer)
        if top and top.label and (is_outside or pointer.y() < _place_of(axes, top).y()):
            near = top
        is_other = near is not None and near.shell != self.source.shell
        return replace(self, target=near if is_other else None, pointer=pointer)

    def stepped(self, axes: Axes, step: int) -> "Carrying":
        height, targets = (self.target or self.source).y, self.targets(axes)[::step]
        if self.target in targets:
            ahead = targets[targets.index(self.target) + 1 :]
        else:
            ahead = [bar for bar in targets if step * (bar.y - height) >= 0]
        return replace(self, target=ahead[0]) if ahead else self

    def paint(self, painter: QPainter, axes: Axes, theme: Theme) -> None:
        radius, start = 0.3 * axes.line, _place_of(axes, self.source).center()
        for bar in self.targets(axes):
            is_chosen = self.target is not None and bar.shell == self.target.shell
            halo = _place_of(axes, bar).adjusted(-3, -radius, 3, radius)
            painter.fillRect(halo, theme.colour("accent", 0.45 if is_chosen else 0.12))
        end = self.pointer or _place_of(axes, self.target or self.source).center()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(make_pen(theme.colour("accent"), 1.5, "dot"))
        painter.drawLine(start, end)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.colour("accent"))
        painter.drawEllipse(end, radius, radius)
