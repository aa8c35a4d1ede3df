"""The classical repulsion of the charge cloud: V = Y[σ]."""

from physics.energy_terms.term import Term
from physics.radial.orbitals import Orbitals

HARTREE_LATEX = r"Y[\sigma](r) = \int \frac{\sigma(t)\,dt}{\max(r,t)},\quad \sigma = 4\pi r^2\rho"


def hartree(orbitals: Orbitals, share: float = 1.0) -> Term:
    potential = share * orbitals.basis.coulomb(orbitals.sigma)
    energy = orbitals.basis.integrate(orbitals.sigma * potential) / 2
    return Term("hartree", "Hartree", potential, energy)
