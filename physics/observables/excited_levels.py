"""The levels of one electron outside closed shells, which moves in their frozen field.

The quantum defect is δ = n − ζ/√(−2ε), where ζ is the charge of the core.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from physics.arrays import Array
from physics.atoms.atom import Atom
from physics.atoms.configuration import Configuration, Shell
from physics.case import hartree_fock_case
from physics.energy_terms.fock import closed_shell_exchange
from physics.models import filling
from physics.models.base import Model
from physics.radial.basis import Basis, Grid, basis_for
from physics.radial.eigensolver import Eigenstates, eigenstates
from physics.radial.equation import equation_for
from physics.radial.field import Field
from physics.radial.levels import Layout, Level
from physics.radial.orbitals import Orbitals
from physics.scf.solution import Orbital, Solution

HIGHEST_L = 3
HIGHEST_N = 8
_POINTS = 250
_BOX = 200.0
"""For a tail of −1/r. It holds levels up to that n to 1e-7 hartree."""
_FAINTEST = 2e-3
"""Without a tail, a level that is bound by less than this would feel the box."""
SAME_CHARGE = 0.05
_OUTDATED = 0.2
_SETTLED = 1e-6
_FOUND: WeakKeyDictionary[Orbitals, tuple[Basis, Layout, Eigenstates]] = WeakKeyDictionary()
"""The levels in each solution's field, which the next step of a slider starts from."""


@dataclass(frozen=True, eq=False)
class OpticalLevel:
    level: Level
    energy: float
    quantum_defect: float | None
    """None where the field has the wrong tail, and so no Rydberg series."""
    basis: Basis = field(repr=False)
    coefficients: Array = field(repr=False)

    @property
    def label(self) -> str:
        return self.level.label

    def radial(self, r: Array) -> Array:
        return self.coefficients @ self.basis.values_at(r)

    @property
    def mean_radius(self) -> float:
        return self.basis.integrate((self.coefficients @ self.basis.values) ** 2 * self.basis.r)


class ExcitedLevels(NamedTuple):
    bound: list[OpticalLevel]
    tail: float
    """The charge that the electron sees far out."""
    has_series: bool
    """True if that is the core's charge, as a Rydberg series needs."""


def excited_levels(solution: Solution, outer: Orbital) -> ExcitedLevels:
    model, atom = solution.atom_model, solution.atom
    layout, charge = _layout(atom, by_j=outer.j is not None), atom.charge + 1
    if model.is_nonlocal:
        basis, tail = basis_for(_grid(model, charge)), charge
        frozen = _core_ion_field(atom, basis, layout)
    else:
        basis, tail, frozen = _own_field(solution, outer, layout)
    has_series = abs(tail - charge) < SAME_CHARGE
    states, levels = _settled_states(solution, basis, layout, frozen), []
    for level, energy, own in zip(
        layout.levels, states.energies.tolist(), states.coefficients, strict=True
    ):
        if energy < -_FAINTEST:
            defect = level.n - charge / math.sqrt(-2 * energy) if has_series else None
            levels.append(OpticalLevel(level, energy, defect, basis, own))
    return ExcitedLevels(levels, tail, has_series)


def _own_field(solution: Solution, outer: Orbital, layout: Layout) -> tuple[Basis, float, Field]:
    """What the outer electron feels, on a larger basis; and the charge that it sees far out."""
    model, row = solution.atom_model, solution.orbitals.index(outer)
    curves = [solution.profiles.potential_after_move(row, l) for l in range(HIGHEST_L + 1)]
    tail = model.atom.z - float(curves[outer.l].r[-1] * curves[outer.l].values[-1])
    basis = basis_for(_grid(model, max(tail, 1)))
    sampled = {curve: basis.sampled(curve) for curve in set(curves)}
    potentials = np.array([sampled[curves[level.l]] for level in layout.channels])
    return basis, tail, Field(potentials, layout.kappa)


def _settled_states(solution: Solution, basis: Basis, layout: Layout, frozen: Field) -> Eigenstates:
    equation = equation_for(solution.atom.z, basis, layout, solution.atom_model.relativity)
    earlier, guess = _FOUND.get(solution.before.state) if solution.before else None, None
    if earlier and earlier[:2] == (basis, layout) and earlier[2].contraction < _OUTDATED:
        guess = earlier[2]
    states = eigenstates(equation, frozen, guess)
    for _ in range(12):
        if states.last_correction > _SETTLED:
            states = eigenstates(equation, frozen, states)
    _FOUND[solution.state] = basis, layout, states
    return states


def reachable_shells(atom: Atom) -> Iterable[Shell]:
    """The core pushes the levels of its own l up by at least one n for each shell but the first."""
    core = atom.configuration.occupied[:-1]
    for l in range(HIGHEST_L + 1):
        taken = {shell.n for shell in core if shell.l == l}
        last = HIGHEST_N + max(len(taken) - 1, 0)
        yield from (Shell(n, l, 0) for n in range(l + 1, last + 1) if n not in taken)


@lru_cache(maxsize=8)
def _layout(atom: Atom, by_j: bool) -> Layout:
    split = filling.by_j_evenly if by_j else filling.unsplit
    return Layout(level for shell in reachable_shells(atom) for level in split(shell))


def _grid(model: Model, charge: float) -> Grid:
    z, radius = model.atom.z, _BOX / round(charge)
    if model.relativity is None:
        return Grid(70 + 2 * (z // 8), _POINTS, radius, (4 + 0.7 * math.sqrt(z)) / z)
    return Grid(110 + 2 * (z // 8), _POINTS, radius, 3 / z, 3)


def _core_ion_field(atom: Atom, basis: Basis, layout: Layout) -> Field:
    """In the atom's own Fock operator an empty level would see all N electrons, and be unbound."""
    shells: list[tuple[Level, Array]] = []
    if closed := atom.configuration.occupied[:-1]:
        core = hartree_fock_case(Atom(atom.z, Configuration.of(closed))).solve()
        shells += zip(core.state.layout.levels, core.profiles.radial(basis.r), strict=True)
    sigma = sum((level.occupation * p**2 for level, p in shells), 0 * basis.r)
    exchange = [closed_shell_exchange(basis, level.l, shells) for level in layout.channels]
    repulsion = np.tile(basis.coulomb(sigma), (len(exchange), 1))
    return Field(repulsion, layout.kappa, np.array(exchange))
