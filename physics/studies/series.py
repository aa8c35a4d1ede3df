"""Reading a series of atoms, such as "period 3", "Ne-like" or "He, Ne, Ar"."""

import re
from collections.abc import Iterator

from physics.atoms.atom import Atom
from physics.atoms.elements import ELEMENTS, find_element, is_element
from physics.errors import InputError, quote
from physics.user_input import plain_text

_GROUPS = {"noble gases": "group 18", "halogens": "group 17", "alkali metals": "li,na,k,rb,cs,fr"}
_RANGE = r"([0-9]+) *(?:-|\.\.) *([0-9]+)|([a-z]+) *(?:-|\.\.) *([a-z]+)"


def find_series(text: str) -> list[Atom]:
    """The atoms of "all", "period 3", "group 17", "Ne-like", "1-92", "Li-Ar" or "He,Ne,Ar"."""
    plain = plain_text(text, "The series").lower()
    plain = _GROUPS.get(plain.removeprefix("the "), plain)
    if plain == "all":
        return [Atom.ground(element.z) for element in ELEMENTS]
    if match := re.fullmatch(r"(period|group)[\s:=-]*([0-9]{1,9})", plain):
        members = [e for e in ELEMENTS if getattr(e, match[1]) == int(match[2])]
        if not members:
            raise InputError(f"There is no {quote(text)}: periods run to 7 and groups to 18.")
        return [Atom.ground(element.z) for element in members]
    if match := re.fullmatch(r"(\w+?)[\s-]*like", plain):
        electrons = find_element(match[1]).z
        return [Atom.ground(e.z, e.z - electrons) for e in ELEMENTS[electrons - 1 :]]
    atoms: list[Atom] = []
    ranged: set[int] = set()  # Ranges that overlap would build the same atom again and again.
    for part in _parts(plain):
        if match := re.fullmatch(_RANGE, part.strip()):
            first, last = sorted(find_element(word).z for word in match.groups() if word)
            new = set(range(first, last + 1)) - ranged
            atoms += map(Atom.ground, sorted(new))
            ranged |= new
        else:
            atoms.append(Atom.parse(part))
    if not atoms:
        raise InputError("The series is empty. Try all, period 3, Ne-like or He,Ne,Ar.")
    return list(dict.fromkeys(atoms))


def _parts(series: str) -> Iterator[str]:
    """Commas separate atoms. So do spaces, unless a word is a charge, as in Fe 3+ or Fe IV."""
    for part in filter(str.strip, re.split("[,;]", series)):
        words = part.split()
        is_list = all(is_element(word.rstrip("+-0123456789")) or word.isdecimal() for word in words)
        yield from words if is_list else [part]
