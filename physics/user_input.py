"""Text and numbers as people type them."""

import math
import re
import unicodedata
from decimal import Decimal
from numbers import Real

import numpy as np

from physics.errors import InputError, Name, quote

MAX_TEXT_LENGTH = 1000

_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-") | {"⁄": "/"} | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
)
_DECIMAL = r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eEdD][+-]?[0-9]+)?"
_NUMBER = re.compile(rf"({_DECIMAL})(?:\s*/\s*({_DECIMAL}))?")


def plain_text(text: str, what: str | Name) -> str:
    """`folded`, unless it is too long to be something that a person typed."""
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError.because(
            what, f" is longer than the limit of {MAX_TEXT_LENGTH:,} characters."
        )
    return folded(text)


def folded(text: str) -> str:
    """With full-width forms, superscripts, odd spaces and dashes in their ASCII forms."""
    return unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).strip()


def parse_number(value: object, what: str | Name = "The value") -> float:
    """A finite number, from a number or from text such as 0.7, 0,7, 7e-1 or 2/3."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, str):
        number = _from_text(value, what)
    elif isinstance(value, Real | Decimal) and not isinstance(value, bool):
        try:
            number = float(value)
        except (OverflowError, ValueError):
            number = math.inf
    else:
        number = math.nan
    if not math.isfinite(number):
        raise InputError.because(
            what, f" must be a finite number, such as 0.7 or 2/3, not {quote(value)}."
        )
    return number


def _from_text(text: str, what: str | Name) -> float:
    match = _NUMBER.fullmatch(plain_text(text, what))
    if match is None:
        return math.nan
    top, bottom = (
        float(part.lower().replace(",", ".").replace("d", "e")) for part in match.groups("1")
    )
    return top / bottom if bottom else math.nan
