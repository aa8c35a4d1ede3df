"""The 118 elements and their places in the periodic table."""

import difflib
from bisect import bisect_left
from dataclasses import dataclass

from physics.errors import InputError, quote
from physics.shipped import read_rows

NOBLE_GASES = (2, 10, 18, 36, 54, 86, 118)


@dataclass(frozen=True)
class Element:
    z: int
    symbol: str
    name: str

    @property
    def period(self) -> int:
        return period_of(self.z)

    @property
    def group(self) -> int | None:
        """1 to 18, or None in the f block (La–Yb and Ac–No)."""
        position = self.z - (0, *NOBLE_GASES)[self.period - 1]
        from_end = NOBLE_GASES[self.period - 1] - self.z
        if from_end > 0 and position <= 2:
            return position
        return 18 - from_end if from_end <= 15 else None


def period_of(electrons: float) -> int:
    """The row of the periodic table that holds the atom with this many electrons."""
    return 1 + bisect_left(NOBLE_GASES, electrons)


ELEMENTS = tuple(Element(int(r["z"]), r["symbol"], r["name"]) for r in read_rows("elements"))

_BY_WORD = {word.lower(): e for e in ELEMENTS for word in (e.symbol, e.name)}
_OTHER_SPELLINGS = {"aluminum": "al", "cesium": "cs", "sulphur": "s", "wolfram": "w"}
_BY_WORD |= {word: _BY_WORD[symbol] for word, symbol in _OTHER_SPELLINGS.items()}


def element(z: int) -> Element:
    if not 1 <= z <= len(ELEMENTS):
        nearest = ELEMENTS[0 if z < 1 else -1]
        raise InputError(
            f"Atomic numbers run from 1 to {len(ELEMENTS)}, so there is no element {quote(z)}. "
            f"The nearest is {nearest.z} ({nearest.symbol})."
        )
    return ELEMENTS[z - 1]


def is_element(word: str) -> bool:
    return word.lower() in _BY_WORD


def find_element(word: str) -> Element:
    """The element with this symbol, name or atomic number."""
    if word.isdecimal():
        return element(int(word))
    if is_element(word):
        return _BY_WORD[word.lower()]
    nearest = difflib.get_close_matches(word.lower(), _BY_WORD, n=3, cutoff=0.5)
    nearest.sort(key=lambda known: known[0] != word[0].lower())
    hint = "Give a symbol, a name or an atomic number."
    if nearest:
        guess = _BY_WORD[nearest[0]]
        hint = f"Did you mean {guess.symbol} ({guess.name})?"
    raise InputError(f"There is no element {quote(word)}. {hint}")
