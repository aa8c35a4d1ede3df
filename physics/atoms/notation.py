"""Reading the shells of a configuration, in the many ways that people write them."""

import html
import re

from physics.atoms.configuration import CORES, L_LETTERS, MAX_N, Configuration, Shell
from physics.errors import InputError, quote
from physics.user_input import folded, plain_text

CORE = re.compile(r"\[\s*(\w*)\s*\]")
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

_ONE_J = re.compile(r"([0-9]+[spdfgh])(?:[_{(]*[0-9]+/2[)}]?|[-+*](?![0-9.,])|[-+](?=\^))")
_MARKUP = {
    r"(?i)<sup>(.*?)</sup>": r"^{\1}",
    r"(?i)<sub>(.*?)</sub>": r"_{\1}",
    r"\\(?:math|text)(?:rm|it|sf)?\{([^{}]*)\}": r"\1",
    r"(?i)</?(?:i|b|em)>|\$|\\(?:math|text)(?:rm|it|sf)?|\\(?:rm|it|ce|left|right)\b": "",
    r"\\circ": "°",
    r"\\[,;:! ]|\\quad|~|\{\}(?=\^\{?[0-9]+\}?[A-Z])": " ",
    r"\{\}": "",
    r"((?<![a-z⁰¹²³⁴-⁹])¹?[⁰¹²³⁴-⁹]|[¹²³⁴-⁹])(?=[A-Z])": r" ^\1",  # A term's multiplicity.
    r"([⁰¹²³⁴-⁹])(?=[0-9(])": r"\1 ",  # A superscript ends its shell.
    r"(?<![₀-₉/⁄])(?=[₀-₉])": "_",
}


def parse_configuration(text: str) -> Configuration:
    """A configuration such as "[Ne] 3s2 3p1", "1s²2s²" or "1s2.2s2.2p0,5"."""
    text = without_markup(text).lower()
    if one_j := _ONE_J.search(text):
        raise InputError(
            f"{quote(one_j[0])} names one j of a shell, which cannot be filled on its own here. "
            f"Give the whole shell, as in {one_j[1]}2. Dirac’s equation then splits it."
        )
    # A bracket ends an occupation, as in 1s( 2)10s( 1) and 1s^{2}10s^{1}.
    text = re.sub(r"\s*([({])\s*([0-9.,]+)\s*[)}]", r"\2 ", text)
    shells = [shell for symbol in CORE.findall(text) for shell in _core(symbol)]
    for word in re.split(r"[\s;·]+", re.sub(r"[\^{}()]", "", CORE.sub(" ", text))):
        shells += _shells(word.strip(".,"))
    configuration = Configuration.of(shells)
    if configuration.electrons == 0:
        raise InputError("The configuration is empty. Give at least one electron, as in 1s1.")
    return configuration


def without_markup(text: str) -> str:
    """From LaTeX, HTML or raised and lowered digits, to plain text with ^ and _."""
    plain_text(text, "The configuration")  # The limit on length comes before any other work.
    text = html.unescape(text)
    for pattern, plain in _MARKUP.items():
        text = re.sub(pattern, plain, text)
    return folded(text)


def _core(symbol: str) -> frozenset[Shell]:
    if symbol.capitalize() not in CORES:
        raise InputError(f"{quote(symbol)} is not a core. Name an element, as in [Ne] or [Hg].")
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
        occupation = round(float(match[3].replace(",", ".") or 1), 12) + 0.0  # −0 becomes 0.
        empty = Shell(int(match[1]), L_LETTERS.index(match[2]), 0)
        if -empty.capacity <= occupation < 0:
            raise InputError(
                f"{empty.label} holds 0 to {empty.capacity} electrons, not {occupation:g}. "
                f"For a hole, count those that are left: {empty.label}"
                f"{empty.capacity + occupation:g}."
            )
        shells.append(Shell(empty.n, empty.l, occupation))
        word = word[match.end() :]
    return shells
