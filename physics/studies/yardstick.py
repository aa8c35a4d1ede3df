"""Exact exchange as the yardstick: how far a local potential lies from the best that there is."""

import numpy as np

from physics.arrays import Array
from physics.case import Case
from physics.models.base import Model
from physics.models.exact_exchange import OEP
from physics.scf.solution import Solution


def yardstick_case(model: Model) -> Case:
    """The optimised potential of the same atom, with spin if the model has it."""
    settings = (("spin", True),) if model.layout.is_polarised else ()
    return Case(model.atom, OEP.name, settings)


def exact_exchange_for(exact: Solution, spin_weights: Array, r: Array) -> Array:
    """A row for each share of spin up: the yardstick's exchange for such an orbital."""
    rows = np.array([orbital.spin_weight for orbital in exact.orbitals])
    up, down = (
        exact.exchange_potential(exact.orbitals[row])(r) for row in (rows.argmax(), rows.argmin())
    )
    return np.outer(spin_weights, up) + np.outer(1 - spin_weights, down)


def distance_from(exact: Solution, solution: Solution) -> float:
    """The root mean square, over the model's electrons, of the two exchanges' difference."""
    state = solution.state
    wanted = exact_exchange_for(exact, state.layout.spin_weights, state.r)
    squares = (solution.profiles.exchange(state.r) - wanted) ** 2
    total = state.basis.integrate(state.layout.occupations @ (state.probabilities * squares))
    return float(np.sqrt(total / solution.atom.electrons))
