"""The words and signs of a formula, each with its place."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple, Self

from physics.errors import InputError, quote
from physics.user_input import folded

MAX_LENGTH = 2000
MAX_NAME_LENGTH = 20

_GREEK_NAMES = (
    "alpha beta gamma delta eps zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi "
    "omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθκλμνξπρστφχψω", strict=True))
_SPELLED = str.maketrans({letter: name for name, letter in GREEK.items()})
_SIGNS = {"·": "*", "⋅": "*", "×": "*", "∗": "*", "÷": "/", "ˆ": "^"}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LETTER = f"A-Za-z{''.join(GREEK.values())}"
_TOKEN = re.compile(
    r"(?P<space>\s+|#.*)"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?)"
    rf"|(?P<name>[{_LETTER}][{_LETTER}0-9_]*)"
    rf"|(?P<raised>⁻?[{_RAISED[:-1]}]+)"
    r"|(?P<sign>\*\*|[-+*/^()\[\],=;])"
)


class Spot(NamedTuple):
    """Lines and columns count from 1."""

    line: int
    column: int
    length: int = 1

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}"


class FormulaError(InputError):
    spot = Spot(1, 1)

    @classmethod
    def at(cls, spot: Spot, cause: str) -> Self:
        error = cls(f"At {spot}: {cause}")
        error.spot = spot
        return error


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "end"]
    text: str
    spot: Spot


def tokens(text: str) -> Iterator[Token]:
    """An `end` closes each statement: a semicolon, or the end of a line."""
    for number, typed in enumerate(text.split("\n"), start=1):
        line = "".join(map(_plain, typed))
        column = end_of_last_token = 0
        while column < len(line):
            if (match := _TOKEN.match(line, column)) is None:
                sign = quote(typed[column]) if typed[column].isprintable() else "An invisible sign"
                raise FormulaError.at(Spot(number, column + 1), f"{sign} has no meaning here.")
            word = match[0]
            spot = Spot(number, column + 1, len(word))
            column = match.end()
            if match.lastgroup != "space":
                end_of_last_token = column
            if match.lastgroup == "raised":
                yield from (Token("sign", "^", spot), Token("number", folded(word), spot))
            elif match.lastgroup == "number":
                yield Token("number", word.lower().replace("d", "e"), spot)
            elif match.lastgroup == "name":
                yield Token("name", _name(word, spot), spot)
            elif match.lastgroup == "sign":
                yield Token("end" if word == ";" else "sign", word.replace("**", "^"), spot)
        yield Token("end", "", Spot(number, end_of_last_token + 1))


def _name(word: str, spot: Spot) -> str:
    if len(name := word.translate(_SPELLED)) > MAX_NAME_LENGTH:
        raise FormulaError.at(spot, f"A name is limited to {MAX_NAME_LENGTH} characters.")
    return name


def _plain(letter: str) -> str:
    """One character for one, so that columns stay where the user sees them."""
    if letter.isascii() or letter in _RAISED:
        return letter
    if unicodedata.category(letter) in ("Cf", "Zs"):
        return " "
    plain = _SIGNS.get(letter) or folded(letter)
    return plain if len(plain) == 1 else letter
