"""The LS terms of a configuration, such as ³P, ¹D and ¹S of p²."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from math import comb, prod

from physics.atoms.configuration import Configuration, Shell
from physics.errors import InputError

MAX_STATES = 500_000
TERM_LETTERS = "SPDFGHIKLMNOQRTUVWXYZ"
SUPERSCRIPTS = str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")

Projections = tuple[int, int]
"""M_L and 2M_S."""


@dataclass(frozen=True, order=True)
class LSTerm:
    """The greatest of a configuration's terms is the one that Hund's rules put lowest."""

    multiplicity: int
    """2S + 1."""
    l: int

    def __str__(self) -> str:
        return f"{self.multiplicity}{TERM_LETTERS[self.l]}"

    @property
    def title(self) -> str:
        return str(self).translate(SUPERSCRIPTS)

    def has_level(self, twice_j: int) -> bool:
        twice_s = self.multiplicity - 1
        return twice_j in range(abs(2 * self.l - twice_s), 2 * self.l + twice_s + 1, 2)

    @property
    def corners(self) -> tuple[tuple[Projections, int], ...]:
        """Sums over the states with these projections, so signed, leave this term's share.

        It is Slater's diagonal sum rule: The Theory of Complex Spectra (1929).
        """
        l, twice_s = self.l, self.multiplicity - 1
        return (
            ((l, twice_s), 1),
            ((l + 1, twice_s), -1),
            ((l, twice_s + 2), -1),
            ((l + 1, twice_s + 2), 1),
        )


def open_shells(configuration: Configuration) -> tuple[Shell, ...]:
    return tuple(shell for shell in configuration.occupied if not shell.full)


def terms_of(configuration: Configuration) -> Mapping[LSTerm, int]:
    """Each term and how often it occurs, in the order of Hund's rules."""
    return _terms_of(open_shells(configuration))


@lru_cache(maxsize=256)
def _terms_of(shells: tuple[Shell, ...]) -> Mapping[LSTerm, int]:
    for shell in shells:
        if shell.occupation % 1:
            raise InputError(f"A term needs whole electrons, and {shell} holds a fraction.")
    if prod(comb(shell.capacity, int(shell.occupation)) for shell in shells) > MAX_STATES:
        raise InputError(f"Terms are limited to configurations of {MAX_STATES:,} states.")
    of_shells = (states_of_shell(shell.l, int(shell.occupation)) for shell in shells)
    states = reduce(combined, of_shells, Counter({(0, 0): 1}))
    if max(states)[0] >= len(TERM_LETTERS):
        raise InputError(f"Terms are limited to L = {len(TERM_LETTERS) - 1}, the last letter.")
    terms = sorted((LSTerm(s + 1, l) for l, s in states if l >= 0 and s >= 0), reverse=True)
    copies = {term: sum(sign * states[corner] for corner, sign in term.corners) for term in terms}
    return {term: count for term, count in copies.items() if count}


def can_have(configuration: Configuration, term: LSTerm) -> bool:
    """Where the terms cannot be listed, only the spin is judged."""
    try:
        return term in terms_of(configuration)
    except InputError:
        return (term.multiplicity + configuration.electrons) % 2 == 1


def spin_orbitals(l: int) -> list[Projections]:
    return [(m, spin) for m in range(-l, l + 1) for spin in (1, -1)]


def combined(first: Counter[Projections], second: Counter[Projections]) -> Counter[Projections]:
    """The numbers of states of two independent groups of electrons, taken together."""
    both = Counter[Projections]()
    for (l1, s1), count in first.items():
        for (l2, s2), other in second.items():
            both[l1 + l2, s1 + s2] += count * other
    return both


@cache
def states_of_shell(l: int, electrons: int) -> Counter[Projections]:
    by_count = [Counter({(0, 0): 1}), *(Counter[Projections]() for _ in range(electrons))]
    for spin_orbital in spin_orbitals(l):
        for count in range(electrons, 0, -1):
            by_count[count] += combined(by_count[count - 1], Counter([spin_orbital]))
    return by_count[electrons]
