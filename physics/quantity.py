"""A number that can be read off a solution."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from physics.atoms.atom import Atom
from physics.atoms.references import Reference
from physics.errors import InputError, SolveError
from physics.models.base import Model
from physics.scf.solution import Solution

Dimension = Literal["energy", "length", "wavelength", "volume", "number"]


@dataclass(frozen=True)
class Quantity:
    name: str
    title: str
    dimension: Dimension
    read: Callable[[Solution], float | None]
    """None if the atom lacks it. An observable may raise an error that says why."""
    published: Callable[[Atom], Reference | None] = lambda _: None
    suits: Callable[[Atom], bool] = lambda _: True
    check: Callable[[Model], object] = lambda _: None
    """It raises an InputError for a model in which this means nothing."""

    def of(self, solution: Solution) -> float:
        value = self.read(solution)
        if value is None:
            raise InputError.because(
                solution.atom.names, " in ", solution.atom_model.names(), f" has no {self.title}."
            )
        return value

    def if_any(self, solution: Solution) -> float | None:
        try:
            return self.read(solution)
        except (InputError, SolveError):
            return None
