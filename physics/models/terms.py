"""The terms that several models share."""

import numpy as np

from physics.arrays import Array
from physics.models.base import Term, total_potential
from physics.radial.orbitals import Orbitals

LATTER_LATEX = r"V \to \min\left(V, -\frac{Z-N+1}{r}\right)"
HARTREE_LATEX = r"Y[\sigma](r) = \int \frac{\sigma(t)\,dt}{\max(r,t)},\quad \sigma = 4\pi r^2\rho"


def hartree(orbitals: Orbitals, share: float = 1.0) -> Term:
    """The classical repulsion of the whole charge cloud, Y[σ]."""
    potential = share * orbitals.basis.coulomb(orbitals.sigma)
    energy = orbitals.basis.integrate(orbitals.sigma * potential) / 2
    return Term("hartree", "Hartree", potential, energy)


def latter_tail(terms: list[Term], orbitals: Orbitals, electrons: float) -> Term:
    """Latter, Phys. Rev. 99, 510 (1955). It shapes the orbitals but adds no energy."""
    excess = total_potential(terms, orbitals) - (electrons - 1) / orbitals.r
    return Term("latter", "Latter tail", -np.maximum(excess, 0), 0.0)


def slater_exchange(orbitals: Orbitals, alpha: float) -> Term:
    """V_x = −3α(3ρ/8π)^⅓. Slater, "A simplification of the Hartree–Fock method" (1951)."""
    potential = -3 * alpha * np.cbrt(3 / (8 * np.pi) * orbitals.rho)
    energy = 0.75 * orbitals.basis.integrate(orbitals.sigma * potential)
    return Term("exchange", "exchange", potential, energy)


class SpinDensities:
    """ρ↑ and ρ↓, and the way back from a potential for each spin to one for each channel."""

    def __init__(self, orbitals: Orbitals, spin_weights: Array) -> None:
        self.rho = orbitals.spin_densities(spin_weights)
        self._volumes = 4 * np.pi * orbitals.r**2 * orbitals.basis.weights
        up = spin_weights[orbitals.layout.first_rows]
        self._blend = np.array([up, 1 - up]).T

    def term(self, name: str, potentials: Array, energy_density: Array) -> Term:
        """An orbital with spin-up weight w feels w V↑ + (1 − w) V↓."""
        return Term(name, name, self._blend @ potentials, float(energy_density @ self._volumes))

    def exchange(self, alpha: float | Array) -> Term:
        """V_xσ = −3α(3ρ_σ/4π)^⅓."""
        potentials = -3 * alpha * np.cbrt(3 / (4 * np.pi) * self.rho)
        return self.term("exchange", potentials, 0.75 * np.sum(self.rho * potentials, axis=0))
