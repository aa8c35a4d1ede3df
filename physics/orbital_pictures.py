"""Cross-sections through an orbital or through the whole charge cloud."""

from dataclasses import dataclass
from functools import lru_cache
from math import factorial

import numpy as np

from physics.arrays import Array, Indices
from physics.scf.solution import Orbital, Solution

PIXELS = 301
_RADII = 900
_HARMONIC_NAMES = {
    1: ("y", "z", "x"),
    2: ("xy", "yz", "z²", "xz", "x²−y²"),
    3: ("y(3x²−y²)", "xyz", "yz²", "z³", "xz²", "z(x²−y²)", "x(x²−3y²)"),
}


@dataclass(frozen=True, eq=False)
class Section:
    values: Array
    """A square centred on the nucleus, rows upwards."""
    across: str
    up: str
    """The names of the two directions."""
    typical: float
    """The size of the values in the outer part of the atom, for choosing colours."""


def harmonic_name(l: int, m: int) -> str:
    return _HARMONIC_NAMES[l][m + l] if l in _HARMONIC_NAMES else f"m={m}" if l else ""


def real_harmonic(l: int, m: int, x: Array, y: Array, z: Array) -> Array:
    """Y_lm of a unit vector: cos mφ for m > 0, and sin |m|φ for m < 0."""
    k = abs(m)
    norm = np.sqrt((2 - (m == 0)) * (2 * l + 1) * factorial(l - k) / (4 * np.pi * factorial(l + k)))
    turn = (x + 1j * y) ** k
    polar = np.polynomial.Legendre.basis(l).deriv(k)(z)
    return np.asarray(norm * polar * (turn.imag if m < 0 else turn.real))


def orbital_section(orbital: Orbital, m: int, half_width: float) -> Section:
    """ψ = Y_lm P/r, in the plane that cuts through its lobes."""
    r, rings = _rings()
    angular, across, up = _plane(orbital.l, m)
    p = orbital.radial(r * half_width)
    radial = p / (r * half_width)
    typical = abs(radial[np.abs(p).argmax()]) * np.abs(angular).max()
    return Section(radial[rings] * angular, across, up, float(typical))


def density_section(solution: Solution, half_width: float) -> Section:
    """ρ, which is the same in every direction."""
    r, rings = _rings()
    rho = solution.density(r * half_width) / (4 * np.pi * (r * half_width) ** 2)
    typical = np.interp(solution.highest.mean_radius, r * half_width, rho)
    return Section(rho[rings], "x", "z", float(typical))


def _square() -> tuple[Array, Array]:
    centres = (2 * np.arange(PIXELS) + 1) / PIXELS - 1
    across, up = np.meshgrid(centres, centres)
    return across, up


@lru_cache(maxsize=1)
def _rings() -> tuple[Array, Indices]:
    """Radii out to the corners of the unit square, and the one that each pixel lies on."""
    step = np.sqrt(2) / _RADII
    return (np.arange(_RADII) + 0.5) * step, (np.hypot(*_square()) / step).astype(np.intp)


@lru_cache(maxsize=4)
def _plane(l: int, m: int) -> tuple[Array, str, str]:
    across, up = _square()
    distance = np.hypot(across, up) + 1e-30
    across, up = across / distance, up / distance
    if l and abs(m) == l:
        return real_harmonic(l, m, across, up, 0 * up), "x", "y"
    azimuth = np.pi / (2 * -m) if m < 0 else 0.0
    name = "x" if m >= 0 else "y" if m == -1 else f"distance at φ = {90 / -m:g}°"
    return real_harmonic(l, m, across * np.cos(azimuth), across * np.sin(azimuth), up), name, "z"
