"""The dipole that a weak, steady electric field induces, per unit of field.

    X(r,t) = Σ 2q l>/(3(2l+1)) · P_a(r)P_k(r) P_a(t)P_k(t)/(ε_k − ε_a)
    s(r) = ∫X(r,t) φ(t) dt,    φ = r − Y¹[s] − 3 (dV/dρ) s/4πr²,    α = ∫r s dr

a runs over the occupied orbitals, and k over every level of l ± 1. Unscreened, φ = r. Screened,
each electron also feels the charge that the others have moved.

Zangwill and Soven, "Density-functional approach to local-field effects in finite systems:
Photoabsorption in the rare gases" (1980).
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from physics.arrays import Array
from physics.errors import InputError, Remedy
from physics.models.base import Model
from physics.models.curves import Curve
from physics.observables.dipole import angular_strength
from physics.observables.requirements import plain_model, require_local, require_no_relativity
from physics.radial.eigensolver import spectrum_of
from physics.radial.equation import Schrodinger
from physics.radial.field import Field
from physics.radial.levels import Layout, Level
from physics.scf.solution import Solution

_LEAST_GAP = 1e-6


class Excitations(NamedTuple):
    """Every way in which light can move an electron of the atom, one to a row."""

    weights: Array
    """2q l>/(3(2l+1)), for the share of the level k that is empty."""
    gaps: Array
    densities: Array
    """P_a P_k on the points of the solution's basis."""


class Induced(NamedTuple):
    polarizability: float
    dipole_density: Curve
    """r s(r), whose area that is."""


def check(model: Model) -> None:
    """What can be refused without solving."""
    reason = "Its empty levels lie far too high, so a sum over them would mislead."
    require_local(model, reason, plain_model(model))
    require_no_relativity(model, "The polarizability", plain_model(model))


def excitations(solution: Solution) -> Excitations:
    check(solution.atom_model)
    return Excitations(*map(np.concatenate, zip(*_excitations(solution), strict=True)))


def _excitations(solution: Solution) -> Iterator[Excitations]:
    state, spectra = solution.state, dict[tuple[int, Curve], tuple[Array, Array]]()
    levels = state.layout.levels
    for row, level in enumerate(levels):
        for l in (level.l - 1, level.l + 1) if level.occupation else ():
            if l < 0:
                continue
            curve = solution.profiles.potential_after_move(row, l)
            if (key := (l, curve)) not in spectra:
                spectra[key] = _all_levels(solution, l, curve)
            energies, p = spectra[key]
            room, gaps = np.ones(len(p)), energies - state.energies[row]
            for other in levels:  # Pauli's principle
                if (other.l, other.spin) == (l, level.spin):
                    room[other.n - l - 1] -= other.occupation / other.capacity
            if np.any((np.abs(gaps) < _LEAST_GAP) & (room > 0)):
                raise InputError.because(
                    f"{level.label} has the same energy as a level that light couples it to, so "
                    "the faintest field would mix the two.",
                    remedies=[plain_model(solution.atom_model)]
                    if solution.atom.electrons > 1
                    else [],
                )
            weight = 2 / 3 * level.occupation * angular_strength(level, Level(l + 1, l, 0))
            is_open = room > 0
            yield Excitations(weight * room[is_open], gaps[is_open], p[is_open] * state.p[row])


def _all_levels(solution: Solution, l: int, potential: Curve) -> tuple[Array, Array]:
    """On the drawing points, where the potential is known, and back on the solution's own."""
    own, fine = solution.state.basis, solution.profiles.fine.basis
    equation = Schrodinger(solution.atom.z, fine, Layout([Level(l + 1, l, 0)]))
    shift, inverses, vectors = spectrum_of(equation, Field(potential.values[None], -np.ones(1)), 0)
    kept = inverses > 0  # Rounding may leave the very highest with no sign.
    normalised = vectors.T[kept] / np.sqrt(inverses[kept, None])
    return shift + 1 / inverses[kept], normalised @ own.values


def induced(solution: Solution, moves: Excitations, screened: bool) -> Induced:
    state = solution.state
    r, weights = state.r, state.basis.weights
    pulls = moves.densities.T * (moves.weights / moves.gaps)
    moved = pulls @ (moves.densities @ (weights * r))
    if screened:
        response = solution.atom_model.response(state)
        if response is None:
            raise _no_screening(solution.atom_model)
        susceptibility = pulls @ (moves.densities * weights)
        kernel = response.hartree * state.basis.coulomb_kernel(1) * weights
        kernel += np.diag(3 * response.local / (state.sigma + 1e-30))
        moved = np.asarray(np.linalg.solve(np.eye(len(r)) + susceptibility @ kernel, moved), float)
    return Induced(state.basis.integrate(r * moved), Curve("r s", r, r * moved))


def polarizability(solution: Solution, screened: bool) -> float:
    return induced(solution, excitations(solution), screened).polarizability


def _no_screening(model: Model) -> InputError:
    titles = {"latter": "the Latter tail", "spin": "spin"}
    switches = [name for name in titles if model.values.get(name) is True]
    if switches and model.atom.charge >= 0 and type(model).response is not Model.response:
        names, off = " and ".join(map(titles.__getitem__, switches)), dict.fromkeys(switches, False)
        return InputError.because(
            f"Screening is not worked out with {names}.",
            remedies=[Remedy((f"it without {names}",), values=tuple(off.items()))],
        )
    return InputError.because(
        model.names(),
        " has its potential only for a spherical atom, so there is no screening.",
        remedies=[plain_model(model)],
    )
