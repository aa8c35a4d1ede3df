"""Telling the terms in a typed configuration from its shells, as in [Ar]3d6.(5D).4s a 6D."""

import re
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from physics.atoms.configuration import Configuration
from physics.atoms.ground import with_cores_spelled_out
from physics.atoms.notation import parse_configuration, without_markup
from physics.atoms.terms import TERM_LETTERS, LSTerm, can_have
from physics.errors import InputError

_ODD = r"\^?\{?[°*o∘]\}?"
_TERM = re.compile(
    rf"""(?P<bracket>\(\ ?)?
    (?P<prefix>(?<![\w^}}])[a-z]\ ?)?                  # NIST's letter for terms of one symbol
    (?P<raised>(?<![A-Za-z)])\^\{{?)?
    (?P<multiplicity>(?<![0-9a-z^{{])1[0-9]|[1-9])\}}?
    (?P<letter>[{TERM_LETTERS}])
    (?P<odd>{_ODD})?
    (?:(?P<lowered>[_<]\{{?|\ (?=[0-9]+(?:/2|$)))?(?P<j>[0-9]{{1,2}}(?P<half>/2)?)[>}}]?)?
    (?:{_ODD})?
    (?(bracket)\ ?\)(?![\^{{]*[0-9]+(?![a-z0-9]))       # (2S)2 is a shell
    |(?=$|[\s;·]|\((?![ 0-9.,]*\))|[.,](?:$|\s|[0-9]+[a-z])))
    """,
    re.VERBOSE,
)
_LOWER_CASE_SHELL = re.compile("[0-9][spdfgh]")
_BRACKETS = re.compile(r"\([^()]*\)")


class TypedConfiguration(NamedTuple):
    shells: str
    term: LSTerm | None
    """That of the whole atom. The terms of its parts are set aside."""
    notes: tuple[str, ...]


def split_terms(typed: str) -> TypedConfiguration:
    text = without_markup(typed)
    if not (matches := list(_TERM.finditer(text))):
        return TypedConfiguration(typed, None, ())

    def without_likely_term(match: re.Match[str]) -> str:
        return " " if _is_marked(match, text) or _looks_like_a_term(match, text) else match[0]

    shells, start = "", 0
    notes: list[str] = []
    terms: list[LSTerm] = []
    last_is_of_whole = False
    for match in matches:
        shells += text[start : match.start()]
        start = match.end()
        symbol = _term_in(match)
        rest = _TERM.sub(without_likely_term, text[start:])
        if _is_marked(match, text) or _suits(match, shells, rest):
            shells += " "
            terms.append(symbol)
            last_is_of_whole = not (shells.strip() and _has_open_shell(rest))
            continue
        if _looks_like_a_term(match, shells + rest):
            shell = match[0].strip("() ").lower()
            if symbol.multiplicity <= symbol.l:
                raise InputError(
                    f"These shells have no term {symbol.title}, nor is {shell} a shell."
                )
            notes.append(f"{match[0]} was taken as {shell}, since it cannot be the others’ term.")
        shells += match[0]
    term = terms.pop() if last_is_of_whole else None
    notes += [f"The parent term {parent.title} was set aside." for parent in terms]
    return TypedConfiguration(shells + text[start:], term, tuple(notes))


def parse_term(text: str) -> LSTerm | None:
    """A term on its own, in any case. Its parity and its J are ignored."""
    plain = re.sub("[0-9][a-z]", lambda start: start[0].upper(), without_markup(text).strip())
    return _term_in(match) if (match := _TERM.fullmatch(plain)) else None


def _term_in(match: re.Match[str]) -> LSTerm:
    return LSTerm(int(match["multiplicity"]), TERM_LETTERS.index(match["letter"]))


def _is_marked(match: re.Match[str], text: str) -> bool:
    """Whether it is written as no shell is."""
    has_bare_shells = re.search("[0-9][A-Za-z]", _BRACKETS.sub("", text)) is not None
    is_set_apart = match["bracket"] and (has_bare_shells or _LOWER_CASE_SHELL.search(text))
    return bool(is_set_apart or any(match[mark] for mark in ("prefix", "raised", "odd", "lowered")))


def _looks_like_a_term(match: re.Match[str], others: str) -> bool:
    """2P6 does not, since ²P has no level with J = 6. Nor does anything among 1S2 2S2."""
    has_level = not match["j"] or _term_in(match).has_level(int(2 * Fraction(match["j"])))
    return has_level and _LOWER_CASE_SHELL.search(others) is not None


def _suits(match: re.Match[str], before: str, after: str) -> bool:
    if not _looks_like_a_term(match, before + after):
        return False
    candidates = filter(None, map(_shells_in, (before, f"{before} {after}")))
    return bool(match["half"]) or any(can_have(each, _term_in(match)) for each in candidates)


def _has_open_shell(text: str) -> bool:
    return not all(shell.full for shell in _shells_in(text) or ())


def _shells_in(text: str) -> Configuration | None:
    with suppress(InputError):
        return parse_configuration(with_cores_spelled_out(text))
    return None
