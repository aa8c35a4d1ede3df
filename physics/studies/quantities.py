"""The numbers that can be read off a solution, by name: to scan, sweep or fit."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from physics.atoms.configuration import L_LETTERS
from physics.errors import InputError
from physics.parameters import choose
from physics.scf.solution import Solution

Dimension = Literal["energy", "length", "number"]


@dataclass(frozen=True)
class Quantity:
    name: str
    title: str
    dimension: Dimension
    read: Callable[[Solution], float | None]

    def of(self, solution: Solution) -> float:
        value = self.read(solution)
        if value is None:
            raise InputError.because(
                solution.atom.names, " in ", solution.atom_model.names(), f" has no {self.title}."
            )
        return value


QUANTITIES = {
    quantity.name: quantity
    for quantity in (
        Quantity("total_energy", "total energy", "energy", lambda s: s.total_energy),
        Quantity("eigenvalue", "highest eigenvalue", "energy", lambda s: s.highest.energy),
        Quantity(
            "mean_radius", "⟨r⟩ of the highest level", "length", lambda s: s.highest.mean_radius
        ),
        Quantity("hf_energy", "HF energy of the orbitals", "energy", lambda s: s.hf_energy),
        Quantity("virial_ratio", "virial ratio −V/T", "number", lambda s: s.virial_ratio),
        Quantity("kinetic", "kinetic energy", "energy", lambda s: s.energy_parts["kinetic"]),
    )
}
_OF_A_SHELL = re.compile(rf"(eigenvalue|mean[_-]radius):([0-9]{{1,2}}[{L_LETTERS}])")


def find_quantity(name: str) -> Quantity:
    """One of QUANTITIES, or a shell's own, as in eigenvalue:2p or mean_radius:6s."""
    match = _OF_A_SHELL.fullmatch(name.strip().lower())
    if match is None:
        return QUANTITIES[choose(name, QUANTITIES, "quantity")]
    shell = match[2]
    if match[1] == "eigenvalue":
        return Quantity(match[0], f"{shell} eigenvalue", "energy", lambda s: s.shell_energy(shell))
    return Quantity(match[0], f"{shell} ⟨r⟩", "length", lambda s: s.shell_radius(shell))


def quantities_of(shells: list[str]) -> list[Quantity]:
    """Every quantity of an atom with these shells."""
    names = [f"{kind}:{shell}" for kind in ("eigenvalue", "mean_radius") for shell in shells[::-1]]
    return [*QUANTITIES.values(), *map(find_quantity, names)]
