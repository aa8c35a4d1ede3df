"""The optical spectrum of one electron outside closed shells, which moves in their frozen field.

    δ = n − ζ/√(−2ε)        λ = 2πc/ΔE        A = 2ΔE² f g/(g′c³)

ζ is the charge of the core, and g the number of states in a level.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import combinations
from weakref import WeakKeyDictionary

import numpy as np

from physics.arrays import Array
from physics.atoms.atom import Atom
from physics.atoms.configuration import L_LETTERS, Configuration, Shell
from physics.case import hartree_fock_case
from physics.energy_terms.fock import closed_shell_exchange
from physics.errors import InputError, Trouble
from physics.models import filling
from physics.models.base import Model
from physics.models.hartree_fock import HartreeFock
from physics.observables.binding import like, shell_of
from physics.observables.dipole import angular_strength, oscillator_strength
from physics.observables.requirements import (
    HERMAN_SKILLMAN,
    require_free,
    require_local,
    with_a_tail,
)
from physics.radial.basis import Basis, Grid, basis_for
from physics.radial.eigensolver import Eigenstates, eigenstates
from physics.radial.equation import equation_for
from physics.radial.field import Field
from physics.radial.levels import Layout, Level
from physics.radial.orbitals import Orbitals
from physics.scf.solution import Orbital, Solution
from physics.units import LIGHT_SPEED

HIGHEST_L = 3
_HIGHEST_N = 8
_POINTS = 250
_BOX = 200.0
"""For a tail of −1/r. It holds levels up to that n to 1e-7 hartree."""
_FAINTEST = 2e-3
"""Without a tail, a level that is bound by less than this would feel the box."""
_NOTICEABLE = 2e-3
_SAME_CHARGE = 0.05
_OUTDATED = 0.2
DEGENERATE = 1e-6
_SETTLED = 1e-6
_FOUND: WeakKeyDictionary[Orbitals, tuple[Basis, Layout, Eigenstates]] = WeakKeyDictionary()
"""The levels in each solution's field, which the next step of a slider starts from."""


@dataclass(frozen=True)
class OpticalLine:
    """In atomic units."""

    lower: str
    upper: str
    energy: float
    oscillator_strength: float
    rate: float
    """Of spontaneous emission: Einstein's A."""

    @property
    def wavelength(self) -> float:
        """In vacuum."""
        return wavelength_of(self.energy)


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


@dataclass(frozen=True, eq=False)
class OpticalSpectrum:
    levels: tuple[OpticalLevel, ...]
    """From the lowest up."""
    caveat: Trouble | None
    """Why it has no Rydberg series, or why its levels are not the solution's."""

    @cached_property
    def lines(self) -> tuple[OpticalLine, ...]:
        """By their lower level, then by energy. So the resonance line comes first."""
        basis = self.levels[0].basis
        rows = np.array([each.coefficients for each in self.levels])
        p = rows @ basis.values
        dipoles = ((p * (basis.r * basis.weights)) @ p.T).tolist()
        lines = []
        for i, k in _allowed(tuple(each.level for each in self.levels)):
            lower, upper = self.levels[i], self.levels[k]
            if (energy := upper.energy - lower.energy) > DEGENERATE:
                f = oscillator_strength(lower.level, upper.level, energy, dipoles[i][k])
                weights = lower.level.capacity / upper.level.capacity
                rate = 2 * energy**2 * f * weights / LIGHT_SPEED**3
                lines.append(OpticalLine(lower.label, upper.label, energy, f, rate))
        return tuple(lines)

    @property
    def energies(self) -> dict[str, float]:
        return {each.label: each.energy for each in self.levels}


@lru_cache(maxsize=8)
def _allowed(levels: tuple[Level, ...]) -> list[tuple[int, int]]:
    pairs = combinations(range(len(levels)), 2)
    return [(i, k) for i, k in pairs if angular_strength(levels[i], levels[k])]


def wavelength_of(energy: float) -> float:
    return 2 * math.pi * LIGHT_SPEED / energy


def wavelength_in(levels: Mapping[str, float], line: OpticalLine) -> float | None:
    """That of the same line between other levels, such as the measured ones, if they have it."""
    lower, upper = like(levels, line.lower), like(levels, line.upper)
    if lower is None or upper is None or abs(upper - lower) < DEGENERATE:
        return None
    return wavelength_of(abs(upper - lower))


def lines_between(levels: Mapping[str, float]) -> dict[tuple[str, str], float]:
    """The wavelength of each allowed line between levels such as 3p3/2, the resonance first."""

    def level_of(label: str) -> Level:
        shell = shell_of(label)
        return Level(int(shell[:-1]), L_LETTERS.index(shell[-1]), 0, j=int(label[len(shell)]) / 2)

    labels = sorted(levels, key=levels.__getitem__)
    pairs = ((labels[i], labels[k]) for i, k in _allowed(tuple(map(level_of, labels))))
    gaps = {(lower, upper): levels[upper] - levels[lower] for lower, upper in pairs}
    return {pair: wavelength_of(gap) for pair, gap in gaps.items() if gap > DEGENERATE}


def _is_alone(atom: Atom) -> bool:
    *core, outer = atom.configuration.occupied
    return outer.occupation == 1 and all(shell.full for shell in core)


def has_optical_electron(atom: Atom) -> bool:
    outer = atom.configuration.outermost
    return _is_alone(atom) and atom.charge >= 0 and replace(outer, occupation=0) in _shells(atom)


def check(model: Model) -> None:
    """What can be refused without solving."""
    atom = model.atom
    if not has_optical_electron(atom):
        sodium = replace(HERMAN_SKILLMAN, words=("sodium",), system="Na")
        limit = f"The lone electron needs a charged core, n ≤ {_HIGHEST_N} and l ≤ {HIGHEST_L}. "
        need = "Levels give a spectrum only for one electron outside closed shells. "
        raise InputError.because(
            limit if _is_alone(atom) else need,
            atom.names,
            f" is {atom.configuration}.",
            remedies=[sodium],
        )
    if not isinstance(model, HartreeFock):
        require_local(
            model, "Its empty levels are not those of an excited electron.", HERMAN_SKILLMAN
        )


def optical_spectrum(solution: Solution) -> OpticalSpectrum:
    model, atom = solution.atom_model, solution.atom
    check(model)
    require_free(solution)
    label = atom.configuration.outermost.label
    outer = next(o for o in solution.orbitals if o.shell == label and o.occupation)
    layout, charge = _layout(atom, by_j=outer.j is not None), atom.charge + 1
    if model.is_nonlocal:
        basis, tail = basis_for(_grid(model, charge)), charge
        frozen = _core_ion_field(atom, basis, layout)
    else:
        basis, tail, frozen = _own_field(solution, outer, layout)
    has_series = abs(tail - charge) < _SAME_CHARGE
    states, levels = _settled_states(solution, basis, layout, frozen), []
    for level, energy, own in zip(
        layout.levels, states.energies.tolist(), states.coefficients, strict=True
    ):
        if energy < -_FAINTEST:
            defect = level.n - charge / math.sqrt(-2 * energy) if has_series else None
            levels.append(OpticalLevel(level, energy, defect, basis, own))
    caveat = _wall_left_out(model, outer, levels) if has_series else _wrong_tail(model, tail)
    spectrum = OpticalSpectrum(tuple(sorted(levels, key=_order)), caveat)
    if not (levels and spectrum.lines):
        raise InputError.because(
            "No level that light could lift the electron to is bound. ",
            *(caveat.cause if caveat else ()),
            remedies=[with_a_tail(model)],
        )
    return spectrum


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


def _wrong_tail(model: Model, tail: float) -> Trouble:
    cause = (
        f"Far out, this potential does not fall off as the core’s −{model.atom.charge + 1:g}/r "
        f"does, so it has {'the wrong' if tail > _SAME_CHARGE else 'no'} Rydberg series."
    )
    return Trouble((cause,), (with_a_tail(model),))


def _wall_left_out(model: Model, outer: Orbital, levels: list[OpticalLevel]) -> Trouble | None:
    free = next((each.energy for each in levels if each.label == outer.label), outer.energy)
    if model.wall is None or outer.energy - free < _NOTICEABLE:
        return None
    return Trouble((f"The wall at {model.wall:.3g} bohr is left out, so these levels lie lower.",))


def _order(each: OpticalLevel) -> tuple[float, int]:
    """Rounding must not decide between hydrogen's 2s and 2p."""
    return round(each.energy, 7), each.level.l


def _shells(atom: Atom) -> Iterable[Shell]:
    """The core pushes the levels of its own l up by at least one n for each shell but the first."""
    core = atom.configuration.occupied[:-1]
    for l in range(HIGHEST_L + 1):
        taken = {shell.n for shell in core if shell.l == l}
        last = _HIGHEST_N + max(len(taken) - 1, 0)
        yield from (Shell(n, l, 0) for n in range(l + 1, last + 1) if n not in taken)


@lru_cache(maxsize=8)
def _layout(atom: Atom, by_j: bool) -> Layout:
    split = filling.by_j_evenly if by_j else filling.unsplit
    return Layout(level for shell in _shells(atom) for level in split(shell))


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
