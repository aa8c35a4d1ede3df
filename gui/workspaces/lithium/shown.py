"""Everything that the Lithium workspace's views draw from, at one instant."""

from dataclasses import dataclass

from gui import typeset
from gui.scene import Units
from physics.lithium import LithiumResult
from physics.scf.solution import Solution
from physics.units import RYDBERG_PER_HARTREE


@dataclass(frozen=True)
class Shown:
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
    def in_rydberg(self) -> str:
        """The energy in the paper's unit."""
        return f"{typeset.number(self.result.total_energy * RYDBERG_PER_HARTREE, '.5f')} Ry"

    @property
    def comments(self) -> list[str]:
        values = ", ".join(f"{name} = {value!r}" for name, value in self.result.parameters.items())
        return [f"Lithium in the {self.result.form.name} form of Pan, Zhang and Zhang", values]
