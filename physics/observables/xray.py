"""X-ray lines: an outer electron falls into a hole, and the photon takes the difference.

Moseley, "The high-frequency spectra of the elements" (1913), found that Kα follows
E = ⅜ (Z − 1)²: hydrogen's 2p → 1s, with the one 1s electron that is left as a screen.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from physics.arrays import Array
from physics.atoms.atom import Atom
from physics.errors import InputError, Remedy
from physics.observables.binding import frozen_energies, relaxed_energies
from physics.observables.subshells import energy_for, shell_of
from physics.scf.solution import Solution
from physics.units import SPEED_OF_LIGHT


class XRayLine(NamedTuple):
    title: str
    hole: str
    source: str
    """Where the electron that fills it comes from."""
    angular_strength: float

    @property
    def shells(self) -> tuple[str, str]:
        return shell_of(self.hole), shell_of(self.source)

    def is_in(self, atom: Atom) -> bool:
        return set(self.shells) <= {shell.label for shell in atom.configuration.occupied}


LINES = {
    "ka1": XRayLine("Kα₁", "1s1/2", "2p3/2", 2 / 3),
    "ka2": XRayLine("Kα₂", "1s1/2", "2p1/2", 1 / 3),
    "kb1": XRayLine("Kβ₁", "1s1/2", "3p3/2", 2 / 3),
    "la1": XRayLine("Lα₁", "2p3/2", "3d5/2", 3 / 5),
    "lb1": XRayLine("Lβ₁", "2p1/2", "3d3/2", 2 / 3),
}


def lines_of(atom: Atom) -> dict[str, XRayLine]:
    lines = {name: line for name, line in LINES.items() if line.is_in(atom)}
    if not lines:
        raise InputError.because(
            atom.names,
            " has no X-ray line. The first, Kα, needs electrons in both 1s and 2p.",
            remedies=[Remedy(("copper",), system="Cu")],
        )
    return lines


def xray_lines(solution: Solution, relaxed: bool, only: str = "") -> dict[str, float]:
    lines = {name: line for name, line in lines_of(solution.atom).items() if only in ("", name)}
    binding = {} if relaxed else frozen_energies(solution)
    needed = {shell for line in lines.values() for shell in line.shells}
    for shell in solution.atom.configuration:
        if relaxed and shell.label in needed:
            binding |= relaxed_energies(solution, shell)
    return lines_from(binding, lines)


def lines_from(binding: Mapping[str, float], lines: Mapping[str, XRayLine]) -> dict[str, float]:
    """The energies of those whose two binding energies are known."""
    ends = {
        name: (energy_for(binding, x.hole), energy_for(binding, x.source))
        for name, x in lines.items()
    }
    return {name: hole - source for name, (hole, source) in ends.items() if hole and source}


def emission_rate(solution: Solution, line: XRayLine) -> float:
    """The rate at which it is emitted, if every state of the inner level has one hole: g·A."""
    state, orbitals = solution.state, solution.orbitals

    def row_of(subshell: str) -> int:
        rows = [i for i, each in enumerate(orbitals) if each.shell == shell_of(subshell)]
        return next((i for i in rows if orbitals[i].label.startswith(subshell)), rows[0])

    hole, source = row_of(line.hole), row_of(line.source)
    dipole = state.basis.integrate(state.p[hole] * state.r * state.p[source])
    (shell,) = (each for each in solution.atom.configuration if each.label == line.shells[1])
    energy = abs(orbitals[source].energy - orbitals[hole].energy)
    holes, filled = int(line.hole[2]) + 1, shell.occupation / shell.capacity
    return (
        holes * filled * 4 / 3 * (energy / SPEED_OF_LIGHT) ** 3 * line.angular_strength * dipole**2
    )


def moseley_root(energy: float) -> float:
    """√(8E/3) of Kα: the charge with which a hydrogen-like ion would give that line."""
    return float(np.sqrt(max(energy, 0) / (3 / 8)))


def moseley_fit(z: Array, roots: Array) -> tuple[float, float]:
    """k and s of the straight line k(Z − s) through them."""
    slope, intercept = np.polyfit(z, roots, 1)
    return float(slope), float(-intercept / slope)
