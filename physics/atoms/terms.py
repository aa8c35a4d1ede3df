"""The LS terms of a configuration, such as ³P, ¹D and ¹S of p²."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

from physics.atoms.configuration import Configuration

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


def can_have(configuration: Configuration, term: LSTerm) -> bool:
    """The states of many open shells are too many to count, so their terms are only bounded."""
    shells = [shell for shell in configuration.occupied if not shell.full]
    if any(shell.occupation % 1 for shell in shells):
        return False
    if len(shells) > 4:
        return (term.multiplicity + configuration.electrons) % 2 == 1
    states = Counter({(0, 0): 1})
    for shell in shells:
        states = combined(states, _states_of_shell(shell.l, int(shell.occupation)))
    return sum(sign * states[corner] for corner, sign in term.corners) > 0


def combined(first: Counter[Projections], second: Counter[Projections]) -> Counter[Projections]:
    """The numbers of states of two independent groups of electrons, taken together."""
    both = Counter[Projections]()
    for (l1, s1), count in first.items():
        for (l2, s2), other in second.items():
            both[l1 + l2, s1 + s2] += count * other
    return both


@cache
def _states_of_shell(l: int, electrons: int) -> Counter[Projections]:
    by_count = [Counter({(0, 0): 1}), *(Counter[Projections]() for _ in range(electrons))]
    for spin_orbital in ((m, spin) for m in range(-l, l + 1) for spin in (1, -1)):
        for count in range(electrons, 0, -1):
            by_count[count] += combined(by_count[count - 1], Counter([spin_orbital]))
    return by_count[electrons]
