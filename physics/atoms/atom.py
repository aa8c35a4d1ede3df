"""An atom or ion: a nucleus and a configuration."""

from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral

from physics.atoms.configuration import Configuration, format_count
from physics.atoms.elements import Element, element, period_of
from physics.atoms.ground import ground_configuration, with_core_filled, with_cores_spelled_out
from physics.atoms.names import MAX_EXTRA_ELECTRONS, parse_system
from physics.atoms.notation import parse_configuration, without_markup
from physics.atoms.terms import SUPERSCRIPTS
from physics.errors import InputError, Name, quote


@dataclass(frozen=True)
class Atom:
    z: int
    configuration: Configuration
    notes: tuple[str, ...] = field(default=(), compare=False)
    """How the words that named it were taken, where that is not plain."""

    def __post_init__(self) -> None:
        _check_charge(self.element, self.electrons)

    @classmethod
    def ground(cls, z: int, charge: int = 0) -> "Atom":
        _check_charge(element(z), z - charge)
        return cls(z, ground_configuration(z, charge))

    @classmethod
    def parse(cls, system: str | int, configuration: str | None = None) -> "Atom":
        """The atom that a user means. A configuration sets the charge if the system does not."""
        if isinstance(system, str):
            nucleus, charge, note = parse_system(system)
        elif isinstance(system, Integral) and not isinstance(system, bool):
            nucleus, charge, note = element(int(system)), None, ""
        else:
            raise InputError(f"{quote(system)} is not an atom. Give a name or an atomic number.")
        notes = (note,) if note else ()
        if configuration is None:
            _check_charge(nucleus, nucleus.z - (charge or 0))
            if charge and charge % 1:
                raise InputError("A fractional charge needs a configuration to say where it is.")
            return cls(nucleus.z, ground_configuration(nucleus.z, int(charge or 0)), notes)
        if not isinstance(configuration, str):
            raise InputError("A configuration is text, such as '[Ne] 3s2 3p1'.")
        shells = parse_configuration(with_cores_spelled_out(without_markup(configuration)))
        atom = cls(nucleus.z, shells, notes)
        if charge is not None and abs(atom.charge - charge) > 1e-9:
            meant = atom.with_core if atom.with_core and atom.with_core.charge == charge else None
            raise InputError(
                f"{quote(system)} has {nucleus.z - charge:g} electrons, "
                f"but the configuration has {format_count(atom.electrons)}."
                + (f" With its core it would be {meant.configuration}." if meant else "")
            )
        return atom

    @property
    def element(self) -> Element:
        return element(self.z)

    @property
    def title(self) -> str:
        """Such as Fe³⁺."""
        raised = self.charge_label.translate(SUPERSCRIPTS)
        return self.name if self.charge % 1 else self.element.symbol + raised

    @property
    def names(self) -> Name:
        return Name(self.name, self.title)

    @cached_property
    def electrons(self) -> float:
        return self.configuration.electrons

    @property
    def charge(self) -> float:
        return round(self.z - self.electrons, 12)

    @property
    def charge_label(self) -> str:
        if self.charge == 0:
            return ""
        count = "" if abs(self.charge) == 1 else format_count(abs(self.charge))
        return count + ("+" if self.charge > 0 else "-")

    @property
    def name(self) -> str:
        """Such as Fe, Fe3+ or Br-."""
        return self.element.symbol + self.charge_label

    @cached_property
    def with_core(self) -> "Atom | None":
        """The atom that is probably meant, if this one is hollow."""
        meant = with_core_filled(self.z, self.configuration)
        return Atom(self.z, meant) if meant else None

    @property
    def hollow_note(self) -> str:
        if self.with_core is None:
            return ""
        meant = f"{self.with_core.title} is {self.with_core.configuration}"
        return f"No core is filled, so this is the hollow ion {self.title}. With its core, {meant}."

    @property
    def all_notes(self) -> tuple[str, ...]:
        return (*self.notes, self.hollow_note) if self.with_core else self.notes

    @property
    def excitation(self) -> int:
        """How many principal shells lie beyond those of the ground state."""
        return max(self.configuration.shells[-1].n - period_of(self.electrons), 0)

    @cached_property
    def is_ground_state(self) -> bool:
        if self.charge % 1:
            return False
        return self.configuration.occupied == ground_configuration(self.z, int(self.charge)).shells


def _check_charge(nucleus: Element, electrons: float) -> None:
    if electrons <= 0:
        barest = Atom.ground(nucleus.z, nucleus.z - 1)
        raise InputError(
            f"That leaves {nucleus.name} with no electrons. The nearest is {barest.name}, with one."
        )
    if electrons > nucleus.z + MAX_EXTRA_ELECTRONS:
        raise InputError(
            f"{electrons:g} electrons on {nucleus.name} are past the limit of "
            f"{MAX_EXTRA_ELECTRONS} more than the nuclear charge."
        )
