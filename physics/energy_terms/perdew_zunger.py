"""Each orbital's interaction with itself, taken out of the local spin density approximation.

    E = E_LSD − Σ_a q_a (E_H[P_a²] + E_xc[P_a²/4πr², 0])

Perdew and Zunger, "Self-interaction correction to density-functional approximations for
many-electron systems" (1981).
"""

import numpy as np

from physics.energy_terms.term import Term
from physics.energy_terms.vwn import one_spin_correlation
from physics.radial.orbitals import Orbitals


def self_interaction(orbitals: Orbitals) -> Term:
    """For spin orbitals that each have their own equation."""
    basis, occupations = orbitals.basis, orbitals.layout.occupations
    # A shell's electrons are whole, unless it holds only part of one.
    sigma = np.minimum(occupations, 1)[:, None] * orbitals.probabilities
    rho = sigma / orbitals.basis.areas
    repulsion, exchange = basis.coulomb(sigma), -np.cbrt(6 / np.pi * rho)
    correlation, correlation_potential = one_spin_correlation(rho)
    energies = (
        orbitals.probabilities * (repulsion / 2 + 0.75 * exchange + correlation)
    ) @ basis.weights
    potentials = repulsion + exchange + correlation_potential
    return Term("self_interaction", "self-interaction", -potentials, -float(occupations @ energies))
