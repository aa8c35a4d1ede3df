"""The Hartree–Fock energy of any orbitals, averaged over the states of their configuration.

    E = Σ q_a I_a + Σ_a ½ q_a(q_a − 1) [F⁰ − (2l+1)/(4l+1) Σ_{k>0} (l k l)² F^k]
                  + Σ_{a<b} q_a q_b [F⁰ − ½ Σ_k (l_a k l_b)² G^k]

Slater, Quantum Theory of Atomic Structure (1960). A shell that holds less than one electron has
no pairs, so q − 1 stops at zero; otherwise a fraction of an electron would attract itself.
"""

from functools import lru_cache

import numpy as np

from physics.arrays import Array
from physics.radial.angular import multipoles
from physics.radial.levels import Level
from physics.radial.orbitals import Orbitals


def within_shell(level: Level) -> list[tuple[int, float]]:
    """The weight of each Y^k[P²] in the exchange potential that a shell exerts on itself.

    It is what the shell's pairs give, less the q Y⁰ that the Hartree potential already counts.
    """
    l, partners = level.l, max(level.occupation - 1, 0)
    return [
        (k, partners - level.occupation if k == 0 else -partners * (2 * l + 1) / (4 * l + 1) * c)
        for k, c in multipoles(l, l)
    ]


def exchange_density(orbitals: Orbitals) -> Array:
    """σ V_x, where V_x is Slater's average of the exchange potentials of the orbitals."""
    density = np.zeros_like(orbitals.r)
    for k, first, second, weights in _exchange_pairs(orbitals.layout.levels):
        overlaps = orbitals.p[first] * orbitals.p[second]
        density += weights @ (overlaps * orbitals.basis.coulomb(overlaps, k))
    return density


def interaction_energies(orbitals: Orbitals) -> dict[str, float]:
    basis, sigma = orbitals.basis, orbitals.sigma
    return {
        "hartree": basis.integrate(sigma * basis.coulomb(sigma)) / 2,
        "exchange": basis.integrate(exchange_density(orbitals)) / 2,
    }


def hartree_fock_energy(orbitals: Orbitals) -> float:
    interaction = sum(interaction_energies(orbitals).values())
    return orbitals.kinetic_energy + orbitals.nuclear_energy + interaction


@lru_cache(maxsize=8)
def _exchange_pairs(levels: tuple[Level, ...]) -> list[tuple[int, list[int], list[int], Array]]:
    """For each k, the pairs of shells that it couples and their weights."""
    by_k: dict[int, list[tuple[int, int, float]]] = {}
    for a, level in enumerate(levels):
        for k, weight in within_shell(level):
            by_k.setdefault(k, []).append((a, a, level.occupation * weight))
        for b, other in enumerate(levels[:a]):
            for k, c in multipoles(level.l, other.l):
                by_k.setdefault(k, []).append((a, b, -level.occupation * other.occupation * c))
    return [
        (k, [a for a, _, _ in pairs], [b for _, b, _ in pairs], np.array([w for *_, w in pairs]))
        for k, pairs in by_k.items()
    ]
