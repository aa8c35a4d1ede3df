"""Published figures to compare a calculation with. None of them is computed here."""

from dataclasses import dataclass
from functools import cache

from physics.atoms.atom import Atom
from physics.atoms.configuration import Shell
from physics.atoms.ground import ground_configuration, ground_state_rows
from physics.shipped import read_rows
from physics.units import EV_PER_HARTREE

_BASES = {"m": "measured", "s": "semi-empirical", "t": "theoretical"}
_NO_STABLE_ANION = {"He", "Be", "N", "Ne", "Mg", "Ar", "Mn", "Zn", "Kr", "Cd", "Xe", "Hg", "Rn"}


@dataclass(frozen=True)
class Reference:
    value: float
    """In hartree."""
    kind: str
    source: str


def reference_ionization_energy(atom: Atom) -> Reference | None:
    """The first ionization energy of a ground state; for an anion, the electron affinity."""
    if not atom.is_ground_state:
        return None
    affinity = _column("electron_affinities", "affinity_ev").get(atom.z)
    if atom.charge == -1 and affinity:
        return Reference(affinity / EV_PER_HARTREE, "tabulated", "CRC Handbook, electron affinity")
    row = ground_state_rows().get((atom.z, int(atom.charge)))
    if row is None or not row["ionization_ev"]:
        return None
    energy = float(row["ionization_ev"]) / EV_PER_HARTREE
    return Reference(energy, _BASES[row["basis"]], "NIST Atomic Spectra Database")


def first_shell(atom: Atom) -> Shell:
    """The shell that loses the first electron: the outermost, unless the ion is known to differ."""
    if atom.is_ground_state and atom.electrons > 1:
        ion = ground_configuration(atom.z, int(atom.charge) + 1)
        changed = [s for s in atom.configuration if ion.occupation(s.n, s.l) != s.occupation]
        if len(changed) == 1:
            return changed[0]
    return atom.configuration.outermost


def is_known_to_be_unbound(atom: Atom) -> bool:
    """Andersen, "Atomic negative ions: structure, dynamics and collisions" (2004)."""
    return atom.charge <= -2 or (atom.charge == -1 and atom.element.symbol in _NO_STABLE_ANION)


def exact_energy(atom: Atom) -> Reference | None:
    """The exact non-relativistic total energy, where it is known."""
    if atom.electrons == 1 and len(atom.configuration.occupied) == 1:
        n = atom.configuration.outermost.n
        return Reference(-0.5 * (atom.z / n) ** 2, "exact", "−Z²/2n²")
    energy = _column("exact_energies", "energy").get(atom.z)
    if energy is None or atom.charge != 0 or not atom.is_ground_state:
        return None
    return Reference(energy, "exact", "Chakravorty et al. (1993)")


def energy_target(atom: Atom) -> str:
    """The best total energy that there is to aim at."""
    return "exact-energy" if exact_energy(atom) else "estimated-energy"


@cache
def _column(table: str, column: str) -> dict[int, float]:
    return {int(row["z"]): float(row[column]) for row in read_rows(table)}
