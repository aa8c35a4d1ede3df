"""The electron gas's exchange formula, tried on the density of a Hartree–Fock atom.

The yardstick is the average of the true exchange potential over the occupied orbitals, from
Slater, "A Simplification of the Hartree–Fock Method".
"""

from dataclasses import dataclass

from physics.arrays import Array
from physics.atoms.atom import Atom
from physics.case import hartree_fock_case
from physics.electron_gas import local_density, slater_potential
from physics.models.curves import Curve
from physics.scf.solution import Solution


@dataclass(frozen=True, eq=False)
class AtomicExchange:
    solution: Solution
    averaged_potential: Curve
    """Slater's average of Hartree–Fock exchange. Far out it is −1/r."""

    @classmethod
    def of(cls, atom: Atom) -> "AtomicExchange":
        solution = hartree_fock_case(atom).solve()
        return cls(solution, solution.potentials()["exchange"])

    @property
    def reach(self) -> float:
        """A radius well outside the outermost occupied shell."""
        outermost = max(o.mean_radius for o in self.solution.orbitals if o.occupation > 0)
        return min(7 * outermost, 0.9 * float(self.averaged_potential.r[-1]))

    @property
    def tail_charge(self) -> float:
        """The limit of −rV: one electron, unless the outermost shell holds only part of one."""
        return min(self.solution.highest.occupation, 1.0)

    @property
    def energy(self) -> float:
        """Hartree–Fock's exchange energy, which includes each electron's exchange with itself."""
        return self.solution.energy_parts["exchange"]

    def local_potential(self, r: Array, alpha: float) -> Array:
        """V = −3α (3ρ/8π)^⅓, which dies away with the density."""
        return slater_potential(local_density(r, self.solution.density(r)), alpha)

    def local_energy(self, alpha: float) -> float:
        """¾ ∫ ρV: the energy of which the local potential is the derivative."""
        state = self.solution.state
        return 0.75 * state.basis.integrate(state.sigma * self.local_potential(state.r, alpha))

    @property
    def matching_alpha(self) -> float:
        """The α at which the two exchange energies agree."""
        return self.energy / self.local_energy(1.0)
