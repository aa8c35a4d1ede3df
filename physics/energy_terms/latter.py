"""Latter's tail: V → min(V, −(Z − N + 1)/r). It shapes the orbitals but adds no energy.

Latter, Phys. Rev. 99, 510 (1955).
"""

from physics.energy_terms.term import Term, total_potential
from physics.radial.orbitals import Orbitals

LATTER_LATEX = r"V \to \min\left(V, -\frac{Z-N+1}{r}\right)"


def latter_tail(terms: list[Term], orbitals: Orbitals, electrons: float) -> Term:
    excess = orbitals.r * total_potential(terms, orbitals) - (electrons - 1)
    return Term("latter", "Latter tail", -orbitals.basis.positive_part(excess) / orbitals.r, 0.0)
