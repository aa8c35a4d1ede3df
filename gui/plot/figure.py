"""What a plot shows, as plain data in real units. Nothing here draws."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from gui.plot.scales import Scale
from gui.theme import Ink
from physics.arrays import Array
from physics.reports.sheet import Cell, Sheet

Dash = Literal["solid", "dash", "dot", "dash-dot", "long-dash", "none"]


@dataclass(frozen=True)
class Axis:
    quantity: str
    """It may have subscripts, as `typeset.rich` reads them. An axis with no quantity is hidden."""
    unit: str
    low: float
    high: float
    scale: Scale = "linear"
    ticks: tuple[tuple[float, str], ...] = ()
    """Named places, in place of numbers."""

    @property
    def title(self) -> str:
        return f"{self.quantity} ({self.unit})" if self.unit else self.quantity


@dataclass(frozen=True, eq=False)
class Trace:
    """A curve, or a set of points. NaN leaves a gap."""

    name: str
    x: Array
    y: Array
    ink: Ink = "text"
    width: float = 1.8
    dash: Dash = "solid"
    marker: Literal["", "o", "s", "t", "d", "x", "+"] = ""
    strength: float = 1.0
    """Below 1, the ink fades towards the paper."""
    fill: float = 0.0
    """The opacity of the area between the curve and zero, or inside it if it is closed."""
    caption: Literal["legend", "peak", "none"] = "legend"
    """Where its name is written."""
    verbatim: bool = False
    """True if the name is a user's text, in which nothing is markup."""
    key: str = ""
    """What a click on it picks."""
    point_names: Sequence[str] = ()
    """What the crosshair calls each point."""
    baseline: float | None = None
    """The value that it dies away to. Its long, flat tail is then left undrawn, to save time."""
    has_y: bool = True
    """False for marks whose height means nothing, which the crosshair then leaves unread."""

    @classmethod
    def of_points(cls, name: str, x: Array, y: Array, ink: Ink) -> "Trace":
        """A user's data: as points while they can be told apart, and as a line beyond that."""
        if len(x) <= 150:
            return cls(name, x, y, ink, 1.8, "none", "o", verbatim=True)
        return cls(name, x, y, ink, 1.0, verbatim=True)


@dataclass(frozen=True)
class Bar:
    """A horizontal line, such as an energy level."""

    left: float
    right: float
    y: float
    ink: Ink = "text"
    label: str = ""
    filled: float = 1.0
    """How much of its length is drawn thick."""
    dash: Dash = "solid"
    bold: bool = False
    key: str = ""


@dataclass(frozen=True)
class Note:
    x: float
    y: float
    text: str
    ink: Ink = "muted"
    anchor: tuple[float, float] = (0.5, 1.0)
    """The point of the text that lies at (x, y), from top left (0, 0) to bottom right (1, 1)."""
    shift: float = 0.0
    """How far to the right of x it stands, in heights of a line."""


@dataclass(frozen=True, eq=False)
class Picture:
    values: Array
    """From −1 to 1, rows upwards. The sign picks the ink and the size its strength; NaN is grey."""
    corners: tuple[float, float, float, float]
    """Left, bottom, right and top."""
    inks: tuple[Ink, Ink] = (0, 1)
    """For positive and for negative values."""


@dataclass(frozen=True, eq=False)
class Figure:
    title: str
    x: Axis
    y: Axis
    traces: Sequence[Trace] = ()
    bars: Sequence[Bar] = ()
    notes: Sequence[Note] = ()
    picture: Picture | None = None
    subject: Hashable = None
    """While this stays the same, the axes hold still if they can, and a user's zoom is kept."""
    message: str = ""
    """Written across the plot: why it is empty, or why it is stale."""
    stale: bool = False
    square: bool = False
    """True if both axes are lengths on one scale."""
    comments: Sequence[str] = ()
    """What made the numbers, for exports."""

    @classmethod
    def blank(cls, title: str, message: str) -> "Figure":
        return cls(title, Axis("", "", 0, 1), Axis("", "", 0, 1), message=message)

    @property
    def is_blank(self) -> bool:
        return not (self.x.quantity or self.y.quantity)

    def sheet(self) -> Sheet:
        """The curves as columns. Those on the same x share its column."""
        headings: list[str] = []
        columns: list[Sequence[Cell]] = []
        last_x = None
        for trace in (trace for trace in self.traces if len(trace.x)):
            if last_x is None or not np.array_equal(trace.x, last_x):
                headings.append(_plain(self.x.title))
                columns.append((last_x := trace.x).tolist())
            unit = f" ({_plain(self.y.unit)})" if self.y.unit else ""
            headings.append((trace.name or _plain(self.y.quantity)) + unit)
            columns.append(trace.y.tolist())
        if not columns:
            headings = ["name", _plain(self.y.title)]
            columns = [[bar.key or bar.label for bar in self.bars], [bar.y for bar in self.bars]]
        comments = [f"{_plain(self.title)}: {_plain(self.y.title)}", *self.comments]
        return Sheet(headings, list(zip_longest(*columns)), comments)


def span(
    values: Iterable[ArrayLike], zero: bool = False, margin: float = 0.08
) -> tuple[float, float]:
    """Ends for a linear axis that holds all these values, and zero if asked."""
    joined = np.concatenate([np.zeros(int(zero)), *map(np.ravel, values)])
    joined = joined[np.isfinite(joined)]
    low, high = (float(joined.min()), float(joined.max())) if joined.size else (0.0, 0.0)
    room = max(margin * (high - low), 1e-9 * abs(high)) if high > low else 0.1 * abs(high) or 1.0
    return low - room, high + room


def _plain(label: str) -> str:
    return label.replace("{", "").replace("}", "")
