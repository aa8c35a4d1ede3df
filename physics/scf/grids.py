"""Choosing the basis, so that the user never has to.

A first grid is estimated from the atom. Once the loop has converged on it, the orbitals themselves
say whether the wall is too near or the polynomial too short.
"""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from physics.arrays import Array
from physics.models.base import Model
from physics.radial.basis import MANY_POINTS, Grid
from physics.radial.orbitals import Orbitals

_MAX_RADIUS = 20_000.0
_MAX_DEGREE = 320
_NEGLIGIBLE_SHIFT = 3e-8
"""Hartree by which the wall may raise a level."""
_FAINTEST_TAIL = 0.004
"""The least net charge whose levels fit in the largest box."""


def first_grid(model: Model) -> Grid:
    atom = model.atom
    outer_n, excitation = atom.configuration.shells[-1].n, atom.excitation
    # An outer electron is roughly hydrogen-like, with an effective n near 2 in any neutral atom.
    charge = max(atom.z - model.screening, 1)
    n = max(min(outer_n, 1 + excitation + math.sqrt(charge)), 2)
    radius = model.wall or n * (2.6 * n + 15) / charge

    # These rules were tuned against much larger bases, for an error of about 1e-7 hartree.
    degree = 24 + 3.5 * math.sqrt(atom.z) + 5 * excitation
    scale, power = (2 + 0.7 * math.sqrt(atom.z) + excitation) / atom.z, 1
    if model.relativity is not None:
        power = 3 if atom.z / model.relativity.c < 0.72 else 4
        degree, scale = degree + (26 if power == 3 else 40), 3 / atom.z
    degree = 2 * math.ceil(model.degree(degree) / 2)
    return Grid(degree, _points(model, degree), radius, scale, power)


def better_grid(model: Model, orbitals: Orbitals) -> Grid | None:
    """A grid that mends this one's fault, or None if it has none."""
    grid = orbitals.basis.grid
    bound = orbitals.energies < model.threshold(orbitals)
    degree, radius = grid.degree, grid.radius
    is_cramped = _needs_room(orbitals, bound) or _may_bind_itself(model, orbitals)
    if model.wall is None and radius < _MAX_RADIUS and is_cramped:
        degree, radius = degree + 12, 2 * radius
    elif _is_rough(model, orbitals):
        degree = 4 * round(degree / 3)
    degree = min(degree, _MAX_DEGREE)
    points = max(_points(model, degree), grid.points)
    if model.lacks_points(orbitals):
        points = max(points, MANY_POINTS)
    better = replace(grid, degree=degree, points=points, radius=radius)
    return None if better == grid else better


def fault_of_grid(model: Model, orbitals: Orbitals) -> str:
    """What is still wrong on a grid that cannot be bettered, in words that follow its atom."""
    held = orbitals.layout.occupations > 0
    if model.wall is None and np.any(wall_shifts(orbitals)[held] > _NEGLIGIBLE_SHIFT):
        return "spreads beyond the largest box"
    return "has finer detail than the largest basis can hold" if _is_rough(model, orbitals) else ""


def _is_rough(model: Model, orbitals: Orbitals) -> bool:
    bound = orbitals.coefficients[orbitals.energies < model.threshold(orbitals)]
    return bool(np.any(orbitals.basis.roughness(bound) > model.roughness_allowed(orbitals)))


def wall_shifts(orbitals: Orbitals) -> Array:
    """About how far the wall raises each bound level: P′(R)²/4κ for a tail exp(−κr)."""
    # A polynomial's slope at its very end is noisy, so take it over the last stretch.
    r = orbitals.r
    near = np.searchsorted(r, 0.9 * r[-1]) - 1
    slopes = orbitals.p[:, near] / (r[-1] - r[near])
    decay = np.sqrt(2 * np.abs(orbitals.energies)) + 1e-12
    shifts: Array = slopes**2 / (4 * decay)
    return shifts


def _needs_room(orbitals: Orbitals, bound: NDArray[np.bool]) -> bool:
    if np.any(wall_shifts(orbitals)[bound] > _NEGLIGIBLE_SHIFT):
        return True
    # A net attraction at the wall is a Coulomb tail, which binds every level if given room.
    potential = orbitals.field.potential[orbitals.layout.channel_of[~bound], -1]
    return bool(np.any(orbitals.equation.z - orbitals.r[-1] * potential > _FAINTEST_TAIL))


def _may_bind_itself(model: Model, orbitals: Orbitals) -> bool:
    """Charge that leaks from a neutral atom can be held, faintly, by its own exchange."""
    top = orbitals.energies[orbitals.layout.occupations > 0].max()
    if not (0 <= top < 0.03 and model.atom.charge >= 0 and orbitals.basis.grid.radius < 100):
        return False
    return "exchange" in model.interaction_energies(orbitals)


def _points(model: Model, degree: int) -> int:
    # ρ^⅓ has a cusp at each node of an orbital that lies outside all the others.
    has_cusps = model.atom.excitation > 1 and not model.is_nonlocal
    return max(int(degree * max(model.points_per_degree, 3.5 * has_cusps)), model.least_points)
