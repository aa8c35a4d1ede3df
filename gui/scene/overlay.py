"""A user's own curves, as a scene keeps them."""

from dataclasses import dataclass
from typing import Literal

from physics.errors import InputError

MAX_OVERLAY_CURVES = 32
MAX_OVERLAY_POINTS = 2000


@dataclass(frozen=True)
class OverlayCurve:
    """In atomic units. On the trends plot x is Z, and elsewhere it is r."""

    name: str
    x: tuple[float, ...]
    y: tuple[float, ...]

    def __post_init__(self) -> None:
        if len(self.x) != len(self.y) or not 1 <= len(self.x) <= MAX_OVERLAY_POINTS:
            raise InputError(
                f"x and y must be equally long, with 1 to {MAX_OVERLAY_POINTS} values."
            )


@dataclass(frozen=True)
class Overlay:
    name: str
    plot: str
    """The name of a plot that takes overlays, or "trends"."""
    curves: tuple[OverlayCurve, ...]
    dimension: Literal["energy", "length", "number"] = "number"
    """What y is, on the two plots that can show more than one thing: potentials and trends."""
