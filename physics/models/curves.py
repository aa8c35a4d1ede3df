"""A named function of r."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from physics.arrays import Array


@dataclass(frozen=True, eq=False)
class Curve:
    label: str
    """An underscore starts a subscript, as in V_x."""
    r: Array
    values: Array
    coulombic: bool = False
    """True for a potential, of which r times the value is the smooth function."""
    term: str = ""
    """The part of the potential that it stands for."""

    def __call__(self, r: ArrayLike) -> Array:
        """The curve at any radii, by cubic Hermite interpolation."""
        radii: Array = np.maximum(np.asarray(r, dtype=float), 1e-30)
        smooth, slopes = self._knots
        inside = np.clip(radii, self.r[0], self.r[-1])
        right = np.maximum(np.searchsorted(self.r, inside), 1)
        left = right - 1
        width, rise = self.r[right] - self.r[left], smooth[..., right] - smooth[..., left]
        t = (inside - self.r[left]) / width
        bend = (1 - t) * (slopes[..., left] * width - rise) - t * (
            slopes[..., right] * width - rise
        )
        result: Array = smooth[..., left] + t * (rise + (1 - t) * bend)
        return result / radii if self.coulombic else result

    @cached_property
    def _knots(self) -> tuple[Array, Array]:
        smooth = self.values * self.r if self.coulombic else self.values
        return smooth, np.gradient(smooth, self.r, axis=-1)
