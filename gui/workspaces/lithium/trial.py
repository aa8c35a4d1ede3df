"""Everything that the Lithium workspace's views draw from, at one instant."""

from dataclasses import dataclass

from gui.figures import typeset
from gui.figures.inks import Ink, shell_ink
from gui.scene import Units
from physics.lithium import LithiumResult
from physics.lithium.forms import PARAMETERS
from physics.scf.solution import Solution

ORBITAL_INKS: tuple[Ink, ...] = (shell_ink(1, 0), 3, shell_ink(2, 0))
"""1s and 2s have the inks that they have in every other atom."""
_SHAPED = {"a": 0, "b": 0, "c": 1, "d": 1, "e": 2}
INKS = {n: ORBITAL_INKS[_SHAPED[n.name]] if n.name in _SHAPED else "parameter" for n in PARAMETERS}
"""A slider has the ink of the orbital that it shapes. μ scales them all."""


@dataclass(frozen=True)
class Trial:
    result: LithiumResult
    units: Units
    hartree_fock: Solution | None

    @property
    def energy(self) -> tuple[str, float]:
        return typeset.unit_of("energy", self.units)

    @property
    def length(self) -> tuple[str, float]:
        return typeset.unit_of("length", self.units)

    @property
    def comments(self) -> list[str]:
        values = ", ".join(f"{name} = {value!r}" for name, value in self.result.parameters.items())
        return [f"Lithium in the {self.result.form.name} form of Pan, Zhang and Zhang", values]
