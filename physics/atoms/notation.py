"""Reading the name of an ion and its configuration, in the many ways that people write them."""

import re

from physics.atoms.configuration import CORES, L_LETTERS, MAX_N, Configuration, Shell
from physics.atoms.elements import Element, find_element, is_element
from physics.errors import InputError, quote
from physics.user_input import plain_text

_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+(?![⁰¹²³⁴⁵⁶⁷⁸⁹.,])")
_CORE = re.compile(r"\[\s*(\w*)\s*\]")
_SHELL = re.compile(
    r"""([0-9]+)([a-z])
    (-?[0-9]*?(?:[.,][0-9]+?)??)     # the shortest occupation that is followed by ...
    (?: [.,](?=(?:[0-9]|1[0-9]|20)[a-z])   # a mark and a shell,
      | (?=[0-9][a-z])               # a shell run together with it, whose n is one digit,
      | [.,]?$ )                     # or nothing
    """,
    re.VERBOSE,
)
_HIGHER_L_LETTERS = "iklmnoqrtuv"

_SYSTEM = re.compile(r"([A-Za-z]+|[0-9]+)\s*(.*)", re.DOTALL)
_COUNT = r"[0-9]+(?:\.[0-9]+)?"
_ROMAN = re.compile("C?(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}


def parse_configuration(text: str) -> Configuration:
    """A configuration such as "[Ne] 3s2 3p1", "1s²2s²" or "1s2.2s2.2p0,5"."""
    plain_text(text, "The configuration")  # The limit on length comes before any other work.
    # A superscript ends its shell, which plain digits would no longer show.
    text = " ".join(plain_text(part, "A shell") for part in _after_superscripts(text)).lower()
    shells = [shell for symbol in _CORE.findall(text) for shell in _core(symbol)]
    for word in re.split(r"[\s;·]+", re.sub(r"[\^{}()]", "", _CORE.sub(" ", text))):
        shells += _shells(word.strip(".,"))
    configuration = Configuration.of(shells)
    if configuration.electrons == 0:
        raise InputError("The configuration is empty. Give at least one electron, as in 1s1.")
    return configuration


def _after_superscripts(text: str) -> list[str]:
    return _SUPERSCRIPT.sub(lambda match: match[0] + "\n", text).split("\n")


def _core(symbol: str) -> frozenset[Shell]:
    if symbol.capitalize() not in CORES:
        raise InputError(f"{quote(symbol)} is not a core. Choose from {', '.join(CORES)}.")
    return CORES[symbol.capitalize()]


def _shells(word: str) -> list[Shell]:
    shells = []
    while word:
        match = _SHELL.match(word)
        if match is None or match[3] == "-" or match[2] not in L_LETTERS + _HIGHER_L_LETTERS:
            raise InputError(
                f"{quote(word)} is not a shell. Write n, a letter and a finite occupation: 2p6."
            )
        if match[2] not in L_LETTERS:
            raise InputError(f"{quote(match[1] + match[2])} is past the limit of l = 5 (h).")
        if int(match[1]) > 999:
            raise InputError(f"{quote(match[1] + match[2])} is past the limit of n = {MAX_N}.")
        occupation = round(float(match[3].replace(",", ".") or 1), 12) + 0.0
        shells.append(Shell(int(match[1]), L_LETTERS.index(match[2]), occupation))
        word = word[match.end() :]
    return shells


def parse_system(text: str) -> tuple[Element, float | None]:
    """The element in "Fe", "iron", "Fe3+" or "Fe IV", and its charge if the text names one."""
    plain = plain_text(text, "The atom's name")
    match = _SYSTEM.fullmatch(plain)
    if match is None:
        raise InputError(f"{quote(text)} is not an atom. Write it as Fe, iron, 26 or Fe3+.")
    word, rest = match.groups()
    run_together = re.fullmatch("([A-Z][a-z]?)([IVXL]{2,})", word)  # "FeIV"
    if run_together and not rest and not is_element(word):
        word, rest = run_together.groups()
    element = find_element(word)
    if not rest:
        return element, None
    charge = _charge(re.sub(r"[\s^{}]", "", rest).upper())
    if charge is None:
        raise InputError(f"{quote(rest)} is not a charge. Write ions as Na+, Fe3+ or Br-.")
    return element, charge


def _charge(text: str) -> float | None:
    bare = text.strip("()")
    if bare and _ROMAN.fullmatch(bare):
        # Fe(III) is a chemist's oxidation state; Fe III is a spectroscopist's third spectrum.
        return _roman(bare) - (bare == text)
    if re.fullmatch(r"\++|-+|0", bare):
        return bare.count("+") - bare.count("-")
    if re.fullmatch(rf"{_COUNT}[+-]|[+-]{_COUNT}", bare):
        return float(bare.strip("+-")) * (-1 if "-" in bare else 1)
    return None


def _roman(numeral: str) -> int:
    digits = [_ROMAN_DIGITS[letter] for letter in numeral]
    return sum(-d if d < after else d for d, after in zip(digits, [*digits[1:], 0], strict=True))
