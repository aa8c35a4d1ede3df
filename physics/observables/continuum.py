"""The waves of a free electron in an atom's field, which no basis of bound functions can hold.

Numerov's method runs outwards on points that are even in x = ln r + br. With u = y/√x′ the radial
equation is y″ = −Ky, and its recurrence is one banded triangular system for all energies at once.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from physics.arrays import Array, Indices
from physics.radial.basis import Basis

_SLOWEST = 1e-5
_STEP = 0.05
_FASTEST = 10.6
"""The wave number that b = 1 resolves. Each other band has four times more, or less."""
_ROOM = 20.0
"""Over b, the radius at which a wave of the band has left the barrier far behind."""


class Mesh(NamedTuple):
    r: Array
    density: Array
    """x′ = dx/dr."""
    dipole_weights: Array
    """A basis function (row) times r, and times the weight of each point."""


def bands(energies: Array) -> Iterator[tuple[float, Indices]]:
    """Each b that is needed, and the energies that it serves."""
    powers = np.maximum(np.ceil(np.log2(np.sqrt(2 * energies + 1e-9) / _FASTEST) / 2), -2)
    for power in np.unique(powers).tolist():
        yield 4.0**power, np.flatnonzero(powers == power)


@lru_cache(maxsize=8)
def mesh_for(basis: Basis, z: int, b: float, reach: float) -> Mesh:
    from scipy.special import wrightomega

    ends = np.array([min(0.01 / z, 0.01 / b**2), max(reach, _ROOM / b)])
    start, stop = np.log(ends) + b * ends
    r = wrightomega(np.arange(start, stop + _STEP, _STEP) + np.log(b)) / b
    density = 1 / r + b
    return Mesh(r, density, basis.values_at(r) * (r * _STEP / density))


def overlaps(mesh: Mesh, potential: Array, l: int, energies: Array, sources: Array) -> Array:
    """Σ source·u for each source (row) and energy (column), with u normalised per unit energy."""
    from scipy.linalg.lapack import dtbtrs

    r, density = mesh.r, mesh.density
    barrier = 2 * potential + l * (l + 1) / r**2
    # A slower electron would need more room to get free.
    energies = np.maximum(energies, max(2 * barrier[-1], _SLOWEST))
    half_schwarzian = (density / r - 0.75 / r**2) / (r * density) ** 2
    scale = _STEP**2 / 12 / density**2
    factors = np.outer(2 * energies, scale)
    factors += 1 - (barrier + half_schwarzian) * scale
    starts = np.zeros(factors.shape)
    series = (r[:2] / r[0]) ** (l + 1) * (1 + r[:2] ** 2 * potential[:2] / (l + 1))
    starts[:, :2] = factors[:, :2] * series * np.sqrt(density[:2])
    # In w = factor·y/12, the recurrence is w[i+1] + (10 − 12/factor[i]) w[i] + w[i−1] = 0.
    band, y_over_w = np.ones((*factors.shape, 3)), np.divide(12, factors, out=factors)
    np.subtract(10, y_over_w, out=band[:, :, 1])
    band[:, 0, 1] = band[:, -1, 1:] = band[:, -2, 2] = 0
    w, _ = dtbtrs(band.reshape(-1, 3).T, starts.reshape(-1, 1), "L", "N", "U", True)
    y = w.reshape(starts.shape)
    y *= y_over_w
    far = y[:, -5:] / np.sqrt(density[-5:])
    amplitudes = _amplitudes(mesh, far, 2 * energies[:, None] - barrier[-5:])
    return np.asarray((sources / np.sqrt(density)) @ y.T / amplitudes)


def _amplitudes(mesh: Mesh, waves: Array, squared_wave_numbers: Array) -> Array:
    """Far out, u = a √(2/πk) sin φ with φ′ = k. Two points a known phase apart give a."""
    k = np.sqrt(squared_wave_numbers)
    first, last = (waves[:, i] * np.sqrt(np.pi * k[:, i] / 2) for i in (-5, -1))
    phase = (k / mesh.density[-5:]) @ np.array([1, 4, 2, 4, 1]) * (_STEP / 3)
    return np.asarray(
        np.sqrt(first**2 + last**2 - 2 * first * last * np.cos(phase)) / np.abs(np.sin(phase))
    )
