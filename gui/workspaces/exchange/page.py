"""What one step of the derivation shows, as plain data."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gui.plot.figure import Bar, Figure, Trace
from gui.theme import Ink
from gui.widgets.readings import Reading
from physics.arrays import Array

INK: Ink = 1
"""Of the step's slider, of its symbol, and of whatever it moves."""


@dataclass(frozen=True)
class Page:
    figures: tuple[Figure, Figure]
    readings: Sequence[Reading]
    headings: tuple[str, str] = ("computed", "closed form")


def dot(x: float, y: float | Array) -> Trace:
    """Where the slider is."""
    point = np.array([x]), np.array([float(y)])
    return Trace("at the slider", *point, INK, 5, "none", "o", caption="none")


def level(low: float, high: float, y: float, label: str, ink: Ink = "muted") -> Bar:
    """A value to hold a curve against."""
    return Bar(low, high, y, ink, label, filled=0, dash="dash")
