"""What an LS term adds to the average energy of its configuration.

    E = E_av + Σ f_k F^k + Σ g_k G^k,   over the open shells

The weights are computed, not tabulated. The energies of all determinants with one M_L and M_S add
up to those of the terms that reach so far, which is Slater's diagonal sum rule: The Theory of
Complex Spectra (1929). A term that occurs more than once comes out as the mean of its copies.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache, reduce
from itertools import combinations, combinations_with_replacement
from typing import NamedTuple

import numpy as np

from physics.arrays import Array
from physics.atoms.configuration import Shell
from physics.atoms.terms import LSTerm, Projections, combined, spin_orbitals, states_of_shell
from physics.radial.angular import gaunt, multipoles

Sums = dict[Projections, Array]
"""Sums over the determinants of a shell that have the same M_L and M_S.

Each has the weight of every integral, and then the number of determinants.
"""


class SlaterIntegral(NamedTuple):
    """F^k or G^k of two shells, and its weight in the energy."""

    is_exchange: bool
    k: int
    a: Shell
    b: Shell
    weight: float


@lru_cache(maxsize=64)
def term_integrals(shells: tuple[Shell, ...], term: LSTerm) -> tuple[SlaterIntegral, ...]:
    """`shells` are the open ones."""
    integrals = []
    for a, b in combinations_with_replacement(shells, 2):
        others = (states_of_shell(s.l, int(s.occupation)) for s in shells if s not in (a, b))
        rest = reduce(combined, others, Counter({(0, 0): 1}))
        kinds, sums = _within(a) if a is b else _between(a, b)
        table = np.array(list(sums.values()))
        shares = [
            sum(sign * rest[l - own_l, s - own_s] for (l, s), sign in term.corners)
            for own_l, own_s in sums
        ]
        of_term, of_all = shares @ table, table.sum(axis=0)
        weights = of_term / of_term[-1] - of_all / of_all[-1]
        integrals += [
            SlaterIntegral(is_exchange, k, a, b, float(weight))
            for (is_exchange, k), weight in zip(kinds, weights, strict=False)
            if abs(weight) > 1e-10
        ]
    return tuple(integrals)


def _within(shell: Shell) -> tuple[list[tuple[bool, int]], Sums]:
    ks = [k for k, _ in multipoles(shell.l, shell.l) if k]
    pairs = [_direct(shell.l, shell.l, k) - _exchange(shell.l, shell.l, k) for k in ks]
    sums = {
        projections: np.array(
            [*(np.sum(filled @ pair * filled) / 2 for pair in pairs), len(filled)]
        )
        for projections, filled in _determinants(shell.l, int(shell.occupation)).items()
    }
    return [(False, k) for k in ks], sums


def _between(a: Shell, b: Shell) -> tuple[list[tuple[bool, int]], Sums]:
    kinds = [(False, k) for k in range(2, 2 * min(a.l, b.l) + 1, 2)]
    kinds += [(True, k) for k, _ in multipoles(a.l, b.l)]
    pairs = np.array(
        [
            -_exchange(a.l, b.l, k) if is_exchange else _direct(a.l, b.l, k)
            for is_exchange, k in kinds
        ]
    )
    sums: Sums = {}
    of_b = list(_occupations(b))
    for (l1, s1), first, count in _occupations(a):
        for (l2, s2), second, other in of_b:
            values = np.append(first @ pairs @ second, count * other)
            sums[l1 + l2, s1 + s2] = sums.get((l1 + l2, s1 + s2), 0) + values
    return kinds, sums


def _occupations(shell: Shell) -> Iterator[tuple[Projections, Array, int]]:
    """How often each spin orbital is filled, in how many determinants."""
    for projections, filled in _determinants(shell.l, int(shell.occupation)).items():
        yield projections, filled.sum(axis=0), len(filled)


@lru_cache(maxsize=8)
def _determinants(l: int, electrons: int) -> dict[Projections, Array]:
    """A row for each, with a 1 for each spin orbital that is filled."""
    orbitals = np.array(spin_orbitals(l))
    chosen = np.array(list(combinations(range(len(orbitals)), electrons)))
    filled = np.zeros((len(chosen), len(orbitals)))
    np.put_along_axis(filled, chosen, 1, axis=1)
    projections, groups = np.unique(filled @ orbitals, axis=0, return_inverse=True)
    return {(int(m), int(s)): filled[groups.ravel() == i] for i, (m, s) in enumerate(projections)}


@cache
def _direct(l1: int, l2: int, k: int) -> Array:
    """Slater's a^k for each pair of spin orbitals."""
    first, second = ([gaunt(k, l, m, l, m) for m, _ in spin_orbitals(l)] for l in (l1, l2))
    return np.outer(first, second)


@cache
def _exchange(l1: int, l2: int, k: int) -> Array:
    """Slater's b^k. Only parallel spins exchange."""
    return np.array(
        [
            [gaunt(k, l1, m1, l2, m2) ** 2 * (s1 == s2) for m2, s2 in spin_orbitals(l2)]
            for m1, s1 in spin_orbitals(l1)
        ]
    )
