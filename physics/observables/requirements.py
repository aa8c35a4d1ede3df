"""What an observable asks of a model, and what to offer in place of one that lacks it."""

from physics.errors import InputError, Name, Remedy
from physics.models.base import Model
from physics.models.lda import LDA
from physics.models.sic import SICAverage
from physics.models.xalpha import XAlpha
from physics.scf.grids import wall_shifts
from physics.scf.solution import Solution

HERMAN_SKILLMAN = Remedy(
    (Name("xalpha with alpha=1 and latter=True", "Herman–Skillman’s Xα"),),
    XAlpha.name,
    (("alpha", 1.0), ("latter", True)),
)
_MOST_SQUEEZED = 0.2
"""The share of its binding energy by which a wall may raise the highest level."""


def require_local(model: Model, reason: str, instead: Remedy) -> None:
    if model.is_nonlocal:
        raise InputError.because(
            model.names(), f" has non-local exchange. {reason}", remedies=[instead]
        )


def require_no_relativity(model: Model, what: str, instead: Remedy) -> None:
    if model.relativity is not None:
        switch = Remedy(("no relativity",), values=(("relativity", "none"),))
        raise InputError.because(
            f"{what} is worked out only without relativity.",
            remedies=[switch if "relativity" in model.values else instead],
        )


def require_free(solution: Solution) -> None:
    """For whatever lets an electron go far from the atom."""
    model, state = solution.atom_model, solution.state
    row = solution.orbitals.index(solution.highest)
    is_squeezed = model.wall is not None and (
        wall_shifts(state)[row] > -_MOST_SQUEEZED * state.energies[row]
    )
    if is_squeezed or model.threshold(state) != 0:
        raise InputError.because(
            "This atom is held in by a wall or an outer field, so no electron can get far from it.",
            remedies=[HERMAN_SKILLMAN],
        )


def plain_model(model: Model) -> Remedy:
    """One that has relaxed energies and screening. LDA would not hold an anion."""
    other = LDA if model.atom.charge >= 0 else SICAverage
    return Remedy((other.names(),), other.name)


def with_a_tail(model: Model) -> Remedy:
    if model.values.get("latter") is False:
        return Remedy(("the Latter tail",), values=(("latter", True),))
    return HERMAN_SKILLMAN
