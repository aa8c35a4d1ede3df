"""Plane cuts through an orbital or through the whole charge cloud."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import factorial

import numpy as np

from physics.arrays import Array, Indices

_RADII = 1200
_HARMONIC_NAMES = {
    1: ("y", "z", "x"),
    2: ("xy", "yz", "z²", "xz", "x²−y²"),
    3: ("y(3x²−y²)", "xyz", "yz²", "z³", "xz²", "z(x²−y²)", "x(x²−3y²)"),
}


def harmonic_name(l: int, m: int) -> str:
    if l == 0:
        return ""
    return _HARMONIC_NAMES[l][m + l] if l in _HARMONIC_NAMES else f"m={m}"


def real_harmonic(l: int, m: int, x: Array, y: Array, z: Array) -> Array:
    """Y_lm of a unit vector: cos mφ for m > 0, and sin |m|φ for m < 0."""
    k = abs(m)
    doubling = 2 if m else 1  # The square of a sine or a cosine averages to ½.
    norm = np.sqrt(doubling * (2 * l + 1) * factorial(l - k) / (4 * np.pi * factorial(l + k)))
    turn = (x + 1j * y) ** k
    polar = np.polynomial.Legendre.basis(l).deriv(k)(z)
    return np.asarray(norm * polar * (turn.imag if m < 0 else turn.real))


@dataclass(frozen=True)
class Cut:
    """A radial function times Y_lm, in the plane that cuts through its lobes."""

    radial: Callable[[Array], Array]
    l: int = 0
    m: int = 0

    @property
    def directions(self) -> tuple[str, str]:
        """The names of across and up."""
        if self.l and abs(self.m) == self.l:
            return "x", "y"
        if self.m >= 0:
            return "x", "z"
        if self.m == -1:
            return "y", "z"
        return f"distance at φ = {90 / -self.m:g}°", "z"

    @cached_property
    def largest_harmonic(self) -> float:
        angles = np.linspace(0, np.pi, 91)
        return float(np.abs(_harmonic(self.l, self.m, np.cos(angles), np.sin(angles))).max())

    def at(self, across: float, up: float) -> float:
        x, y = np.array([across]), np.array([up])
        radius = np.maximum(np.hypot(x, y), 1e-6)
        return float((self.radial(radius) * _harmonic(self.l, self.m, x, y))[0])

    def over(
        self, across: tuple[float, float], up: tuple[float, float], columns: int, rows: int
    ) -> Array:
        """Its values in a rectangle, rows upwards."""
        radii, rings, harmonic = _pixels(self.l, self.m, across, up, columns, rows)
        return np.asarray(self.radial(radii)[rings] * harmonic)


@lru_cache(maxsize=2)
def _pixels(
    l: int, m: int, across: tuple[float, float], up: tuple[float, float], columns: int, rows: int
) -> tuple[Array, Indices, Array]:
    """Radii that cover a rectangle, the one that each pixel lies on, and Y_lm there."""
    x = np.linspace(*across, 2 * columns + 1)[None, 1::2]
    y = np.linspace(*up, 2 * rows + 1)[1::2, None]
    distance = np.hypot(x, y)
    step = np.ptp(distance) / (_RADII - 1) + 1e-30
    radii = distance.min() + (np.arange(_RADII) + 0.5) * step
    return radii, ((distance - distance.min()) / step).astype(np.intp), _harmonic(l, m, x, y)


def _harmonic(l: int, m: int, across: Array, up: Array) -> Array:
    distance = np.hypot(across, up) + 1e-30
    across, up = across / distance, up / distance
    if l and abs(m) == l:
        return real_harmonic(l, m, across, up, 0 * up)
    azimuth = np.pi / (2 * -m) if m < 0 else 0.0
    return real_harmonic(l, m, across * np.cos(azimuth), across * np.sin(azimuth), up)
