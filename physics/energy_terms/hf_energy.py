"""The Hartree–Fock energy of any orbitals, averaged over the states of their configuration.

    E = Σ q_a I_a + Σ_a ½ q_a(q_a − 1) [F⁰ − (2l+1)/(4l+1) Σ_{k>0} (l k l)² F^k]
                  + Σ_{a<b} q_a q_b [F⁰ − ½ Σ_k (l_a k l_b)² G^k]

Slater, Quantum Theory of Atomic Structure (1960). A shell that holds less than one electron has
no pairs, so q − 1 stops at zero; otherwise a fraction of an electron would attract itself.
With spin, only like spins exchange, twice as strongly, and 4l + 1 becomes 2l.
"""

from functools import lru_cache

import numpy as np

from physics.arrays import Array, Indices
from physics.radial.angular import multipoles
from physics.radial.levels import Level
from physics.radial.orbitals import Orbitals


def like_spins(a: Level, b: Level) -> float:
    """How strongly two levels exchange: 1 on average, 2 for like spins, and 0 for unlike ones."""
    return 2 * (a.spin_weight * b.spin_weight + (1 - a.spin_weight) * (1 - b.spin_weight))


def within_shell(level: Level) -> list[tuple[int, float]]:
    """The weight of each Y^k[P²] in the exchange potential that a shell exerts on itself.

    It is what the shell's pairs give, less the q Y⁰ that the Hartree potential already counts.
    """
    l, partners = level.l, max(level.occupation - 1, 0)
    crowding = partners * (2 * l + 1) / max(level.capacity - 1, 1)
    return [(k, -crowding * c if k else partners - level.occupation) for k, c in multipoles(l, l)]


def exchange_density(orbitals: Orbitals) -> Array:
    """σ V_x, where V_x is Slater's average of the exchange potentials of the orbitals."""
    density = np.zeros_like(orbitals.r)
    for k, first, second, weights in _exchange_pairs(orbitals.layout.levels):
        overlaps = orbitals.p[first] * orbitals.p[second]
        density += weights @ (overlaps * orbitals.basis.coulomb(overlaps, k))
    return density


def exchange_pulls(orbitals: Orbitals) -> Array:
    """½ δE_x/δP for each orbital: its occupation times the exchange operator acting on it."""
    p, pulls = orbitals.p, np.zeros_like(orbitals.p)
    to_row = np.eye(len(p))  # It adds each pair's pull to the row of one of its two orbitals.
    for k, first, second, weights in _exchange_pairs(orbitals.layout.levels):
        potentials = weights[:, None] / 2 * orbitals.basis.coulomb(p[first] * p[second], k)
        on_first, on_second = potentials * p[second], potentials * p[first]
        pulls += to_row[:, first] @ on_first + to_row[:, second] @ on_second
    return pulls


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
def _exchange_pairs(levels: tuple[Level, ...]) -> list[tuple[int, Indices, Indices, Array]]:
    """For each k, the pairs of shells that it couples and their weights."""
    by_k: dict[int, list[tuple[int, int, float]]] = {}
    for a, level in enumerate(levels):
        for k, weight in within_shell(level):
            by_k.setdefault(k, []).append((a, a, level.occupation * weight))
        for b, other in enumerate(levels[:a]):
            if pairs := level.occupation * other.occupation * like_spins(level, other):
                for k, c in multipoles(level.l, other.l):
                    by_k.setdefault(k, []).append((a, b, -pairs * c))
    columns = {k: [np.array(each) for each in zip(*rows, strict=True)] for k, rows in by_k.items()}
    return [(k, first, second, weights) for k, (first, second, weights) in columns.items()]
