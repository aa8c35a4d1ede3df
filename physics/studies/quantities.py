"""The numbers that can be read off a solution, by name: to scan, sweep or fit."""

import re

from physics.atoms.configuration import L_LETTERS
from physics.observables.quantities import KINDS, observed_quantity
from physics.parameters import choose
from physics.quantity import Quantity
from physics.user_input import plain_text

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
    """One of QUANTITIES, a shell's own, as in eigenvalue:2p, or an observable."""
    plain = plain_text(name, "The quantity").lower()
    kind, _, detail = plain.partition(":")
    if (kind := kind.strip().replace("x-ray", "xray")) in KINDS:
        return observed_quantity(kind, detail.replace(" ", ""))
    match = _OF_A_SHELL.fullmatch(plain)
    if match is None:
        chosen = choose(name, [*QUANTITIES, *KINDS], "quantity")
        return QUANTITIES.get(chosen) or observed_quantity(chosen, "")
    shell = match[2]
    if match[1] == "eigenvalue":
        return Quantity(match[0], f"{shell} eigenvalue", "energy", lambda s: s.shell_energy(shell))
    return Quantity(match[0], f"{shell} ⟨r⟩", "length", lambda s: s.shell_radius(shell))


def is_observable(name: str) -> bool:
    """For the name of a quantity or of a target, in its plain form."""
    return re.split("[:=]", name)[0] in KINDS


def quantities_of(shells: list[str]) -> list[Quantity]:
    """Every quantity of an atom with these shells, apart from the observables."""
    names = [f"{kind}:{shell}" for kind in ("eigenvalue", "mean_radius") for shell in shells[::-1]]
    return [*QUANTITIES.values(), *map(find_quantity, names)]
