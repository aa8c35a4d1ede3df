"""The slow, sure way to self-consistency, which nudges the orbitals instead of the field.

Mixing fields fails where an orbital answers a tiny change violently. An f shell on the verge of
collapse jumps between an inner and an outer well. A lone Rydberg orbital has a cusp of exchange at
every node, and a blend of two fields has its cusps in the wrong places. Small steps of the
orbitals themselves suffer from neither.
"""

from collections.abc import Callable, Generator, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from physics.arrays import Array
from physics.models.base import Model
from physics.radial.basis import Basis
from physics.radial.eigensolver import eigenstates, spectrum_of
from physics.radial.equation import Equation
from physics.radial.field import Field
from physics.radial.orbitals import Orbitals
from physics.scf.diagnosis import unbound_shell
from physics.scf.mixing import Mixer, Mixing

_ROUNDS = 10
_DOWNHILL, _HOME = Mixing(0.7, 0, 25), Mixing(1.0, 40, 80)
_MOMENTUM = 0.85
_NEAR = Mixing(1.0, 60, 300)
_RYDBERG = Mixing(0.3, 20, 100)
_FIRST_RYDBERG_N = 9
_CAUTION = 0.05
_NEARLY, _SETTLED = 1e-4, 1e-9
_SAME_LEVEL = 1e-6


_Response = Callable[[Array], Array]
"""From the orbitals' residuals to the step that would remove them."""


class Progress(NamedTuple):
    orbitals: Orbitals
    size: float
    """Of the step that is still to be taken."""
    is_solution: bool = False


def relax(
    model: Model, equation: Equation, field: Field, nearby: Orbitals | None
) -> Iterator[Progress]:
    """Start from the eigenstates of `field`, or from the `nearby` solution on another grid."""
    states = eigenstates(equation, field, None)
    if nearby is not None:
        # A function's coefficients are its values at the nodes.
        carried = nearby.states.coefficients @ nearby.basis.values_at(equation.basis.nodes)
        states = replace(states, coefficients=carried, energies=nearby.energies)
    now = Progress(Orbitals(equation, field, states), np.inf)
    if model.atom.configuration.outermost.n >= _FIRST_RYDBERG_N:
        # A Rydberg state is a saddle of the energy, so going downhill would lose it.
        end, response = now, states.spectra.corrections
        for _ in range(3):
            end = yield from _nudge(model, end.orbitals, _RYDBERG, response)
    elif nearby is not None:
        yield from _nudge(model, now.orbitals, _NEAR)
    escapes = 0
    for _ in range(_ROUNDS):
        # Plain steps roll away from a false solution, which Anderson's method would happily find.
        for _ in range(3):
            now = yield from _nudge(model, now.orbitals, _DOWNHILL)
        end = yield from _nudge(model, now.orbitals, _HOME)
        if _SETTLED < end.size < _NEARLY:
            end = yield from _nudge(model, end.orbitals, _NEAR)
        escapes += end.size < _SETTLED and unbound_shell(model, end.orbitals) is not None
        if escapes > 2 and model.atom.charge < 0:  # The extra electron keeps leaving.
            return
        if end.size < _SETTLED and now.size < _NEARLY:
            now = Progress(_shaken(end.orbitals), np.inf)


def _shaken(false_solution: Orbitals) -> Orbitals:
    """A blend of a false solution with the true eigenstates of its field."""
    equation, field, states = false_solution.equation, false_solution.field, false_solution.states
    blend = states.coefficients + 0.6 * eigenstates(equation, field, None).coefficients
    return Orbitals(
        equation, field, replace(states, coefficients=_normalised(blend, equation.basis))
    )


def _normalised(coefficients: Array, basis: Basis) -> Array:
    return coefficients / np.sqrt((coefficients @ basis.values) ** 2 @ basis.weights)[:, None]


def _nudge(
    model: Model, orbitals: Orbitals, mixing: Mixing, response: _Response | None = None
) -> Generator[Progress, None, Progress]:
    """Yield each step, and return the last."""
    equation = orbitals.equation
    basis = orbitals.basis
    states = orbitals.states
    mixer = Mixer(mixing)
    progress, drift = Progress(orbitals, np.inf), np.zeros_like(states.coefficients)
    for _ in range(mixing.max_iterations):
        field = model.field(Orbitals(equation, progress.orbitals.field, states))
        coefficients = states.coefficients
        p = coefficients @ basis.values
        residual, energies = equation.residual_in(field)(coefficients, p, states.energies)
        states = replace(states, energies=energies)
        orbitals = Orbitals(equation, field, states)
        response = response or _damped_response(orbitals)
        change = -response(residual)
        change[equation.layout.occupations == 0] = 0  # Empty orbitals are found at the end.
        error = (change @ basis.values * np.sqrt(basis.weights)).ravel()
        size = float(np.linalg.norm(error))
        if not size < 1e3:
            break
        verified = _verified(orbitals) if size < _SETTLED else None
        progress = Progress(verified or orbitals, size, verified is not None)
        yield progress
        if size < _SETTLED:
            break
        if not mixing.memory:  # Momentum carries plain steps along a shallow valley.
            change = drift = change + _MOMENTUM * drift
        coefficients = mixer.next(coefficients.ravel(), change.ravel(), error).reshape(change.shape)
        states = replace(states, coefficients=_normalised(coefficients, basis))
    return progress


def _damped_response(orbitals: Orbitals) -> _Response:
    """Perturbation theory that allows for each shell's repulsion of its own displaced charge.

    The sign of a gap comes from the number of nodes that is wanted, not from the energies, so an
    orbital that has slipped out of its place in the order is drawn back to it.
    """
    layout, basis = orbitals.layout, orbitals.basis
    shells = np.array([level.shell for level in layout.levels])
    charges = np.maximum((shells == shells[:, None]) @ layout.occupations, 0.1)
    floors = _CAUTION * charges * (orbitals.probabilities @ (basis.weights / basis.r))
    inverses = np.empty((len(shells), len(basis.values), len(basis.values)))
    for channel, rows in enumerate(layout.members):
        shift, inverse_levels, vectors = spectrum_of(orbitals.equation, orbitals.field, channel)
        functions = vectors.T @ basis.values
        for row in rows:
            gaps = np.abs(1 - (orbitals.energies[row] - shift) * inverse_levels)
            moved = functions * orbitals.p[row]
            repulsion = 2 * charges[row] * (moved * basis.weights) @ basis.coulomb(moved).T
            stiffness = np.diag(gaps + floors[row] * inverse_levels) + repulsion
            below = layout.nodes[row]
            stiffness[:below, below:] = stiffness[below:, :below] = 0
            stiffness[:below] *= -1
            inverses[row] = vectors @ np.linalg.solve(stiffness, vectors.T)
    return lambda residual: (inverses @ residual[:, :, None])[:, :, 0]


def _verified(orbitals: Orbitals) -> Orbitals | None:
    """The orbitals, if they are the eigenstates with the right numbers of nodes."""
    exact = None
    for _ in range(4):  # With relativity, one pass does not reach the eigenvalues.
        exact = eigenstates(orbitals.equation, orbitals.field, exact)
    assert exact is not None
    occupied = orbitals.layout.occupations > 0
    if np.abs(exact.energies - orbitals.energies)[occupied].max() > _SAME_LEVEL:
        return None
    coefficients = np.where(occupied[:, None], orbitals.states.coefficients, exact.coefficients)
    energies = np.where(occupied, orbitals.energies, exact.energies)
    states = replace(exact, coefficients=coefficients, energies=energies)
    return Orbitals(orbitals.equation, orbitals.field, states)
