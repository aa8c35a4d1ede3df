"""Beginning from a nearby solution, as each step of a slider does."""

from dataclasses import replace

import numpy as np

from physics.arrays import Array
from physics.models.base import Model
from physics.parameters import Number
from physics.radial.eigensolver import Eigenstates, with_fresh_spectra
from physics.radial.field import Field
from physics.radial.orbitals import Orbitals
from physics.scf.solution import Solution

_SMALL_STEP = 0.03
"""The share of a slider's travel over which the atom changes nearly in proportion."""


def is_near(start: Solution, model: Model) -> bool:
    old = start.atom_model
    return (
        (old.name, old.atom.z) == (model.name, model.atom.z)
        and old.layout.shape == model.layout.shape
        and (old.relativity is None) == (model.relativity is None)
        and not (old.may_have_rival_solutions or model.may_have_rival_solutions)
    )


def primed(solution: Solution) -> Solution:
    """A better start than itself: a cold solve's spectra are still those of its first guess."""
    old = solution.state
    states = with_fresh_spectra(old.equation, old.field, old.states)
    return replace(solution, state=Orbitals(old.equation, old.field, states))


def predicted(start: Solution, model: Model) -> tuple[Field, Eigenstates]:
    """Its field and orbitals, carried on in the direction in which the last step moved them."""
    last, before = start.state, start.before
    if before is None or not (before.atom == start.atom == model.atom):
        return last.field, last.states
    past, coming = _travel(before.atom_model, start.atom_model), _travel(start.atom_model, model)
    if past is None or coming is None:
        return last.field, last.states
    share = float(past @ coming / (past @ past)) if past.any() else 0.0
    is_straight = np.abs(coming - share * past).max(initial=0) < 1e-6
    is_small = np.abs([*past, *coming]).max(initial=0) < _SMALL_STEP
    if not (is_straight and is_small and 0 < abs(share) < 3):
        return last.field, last.states

    def onwards(now: Array, then: Array) -> Array:
        return now + share * (now - then)

    old, states = before.state, last.states
    coefficients = onwards(states.coefficients, old.states.coefficients)
    coefficients /= np.sqrt((coefficients @ last.basis.values) ** 2 @ last.basis.weights)[:, None]
    field = last.field.unpacked(onwards(last.field.packed(), old.field.packed()))
    return field, replace(
        states, coefficients=coefficients, energies=onwards(last.energies, old.energies)
    )


def _travel(old: Model, new: Model) -> Array | None:
    """How far each slider has moved. None if anything else has changed."""
    sliders = {each.name: each for each in new.own_parameters if isinstance(each, Number)}
    others = (name for name in new.values if name not in sliders)
    if old.values.keys() != new.values.keys() or any(
        old.values[x] != new.values[x] for x in others
    ):
        return None
    return np.array(
        [s.fraction(new.number(name)) - s.fraction(old.number(name)) for name, s in sliders.items()]
    )
