"""An orbital as a cloud of points, and its nodes.

Each point keeps its quantiles of P² and of |Y_lm|², so it moves smoothly as the orbital changes.
"""

from functools import cache, lru_cache

import numpy as np

from physics.arrays import Array
from physics.orbital_pictures import real_harmonic
from physics.scf.solution import Orbital, Solution

POINTS = 10_000
_FAINTEST_LOBE = 2e-3
"""Of the peak. Below it, a change of sign is rounding or Hartree–Fock's faint exchange tail."""


def mesh_for(solution: Solution, count: int) -> Array:
    """Radii that resolve the core, and reach past every bound orbital's tail."""
    radii = [orbital.mean_radius for orbital in solution.orbitals if orbital.bound]
    end = min(6 * max(radii, default=np.inf), solution.state.basis.grid.radius)
    return end * np.linspace(0, 1, count + 1)[1:] ** 3


def radial_nodes(solution: Solution, orbital: Orbital) -> Array:
    """The radii at which P changes sign."""
    r = mesh_for(solution, 200 + 40 * orbital.n)
    p = orbital.radial(r)
    clear = np.flatnonzero(np.abs(p) > _FAINTEST_LOBE * np.abs(p).max())
    crossings = np.flatnonzero(p[:-1] * p[1:] < 0)
    i = crossings[(crossings >= clear[0]) & (crossings < clear[-1])]
    return np.asarray(r[i] - p[i] * (r[i + 1] - r[i]) / (p[i + 1] - p[i]))


def cloud(r: Array, p: Array, l: int, m: int, share: slice = slice(None)) -> tuple[Array, Array]:
    """Points (one to a row) that are distributed as |P Y_lm / r|², and the sign of ψ at each."""
    radii = _at_quantiles(r, p**2, _quantiles()[0, share])
    directions, signs = (each[share] for each in _directions(l, m))
    return radii[:, None] * directions, signs * np.sign(np.interp(radii, r, p))


@cache
def _quantiles() -> Array:
    """A Latin hypercube: even steps along r, θ and φ, each in a shuffled order of its own."""
    steps = np.tile((np.arange(POINTS) + 0.5) / POINTS, (3, 1))
    return np.random.default_rng(0).permuted(steps, axis=1)


def _at_quantiles(x: Array, density: Array, quantiles: Array) -> Array:
    below = np.concatenate(([0], np.cumsum(np.diff(x) * (density[1:] + density[:-1]))))
    return np.asarray(np.interp(quantiles * below[-1], below, x))


@lru_cache(maxsize=8)
def _directions(l: int, m: int) -> tuple[Array, Array]:
    """|Y_lm|² is a function of θ times one of φ, so each angle is drawn by itself."""
    z, phi = np.linspace(-1, 1, 2001), np.linspace(0, 2 * np.pi, 2001)
    polar = real_harmonic(l, abs(m), np.sqrt(1 - z**2), 0 * z, z)
    z = _at_quantiles(z, polar**2, _quantiles()[1])
    phi = _at_quantiles(phi, (np.sin if m < 0 else np.cos)(m * phi) ** 2, _quantiles()[2])
    x, y = np.sqrt(1 - z**2) * np.array([np.cos(phi), np.sin(phi)])
    return np.column_stack([x, y, z]), np.sign(real_harmonic(l, m, x, y, z))
