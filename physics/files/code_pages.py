"""Which legacy code page a file is likely to be in.

Digits and separators are the same in all of them, so the choice affects only words. A table has
too few words for statistics; instead each reading is judged by how much of it looks like writing.
"""

import locale
import re
from itertools import islice

_SIGNS = "(?:[°µ±×·½–—‘’“”„«»…€£©\xa0]|[¹²³](?![a-z]))"
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")


def _latin(lower: str) -> str:
    """One or two accented letters within a word, or the ångström sign."""
    upper = lower.replace("ß", "").upper()
    runs = (
        f"(?<=[A-Za-z])[{lower}]{{1,2}}",
        f"[{lower}{upper}][{lower}]?(?=[a-z])",
        f"(?<=[A-Z])[{upper}]{{1,2}}|[{upper}](?=[A-Z])",
        r"\b[Åà]\b",
        f"{_SIGNS}{{1,2}}",
    )
    return rf"(?<![^\x00-\x7f])(?:{'|'.join(runs)}|Å{_SIGNS})(?![^\x00-\x7f])"


_WESTERN = _latin("àáâãäåæçèéêëíîïñóôõöøùúûüßœ")
# Alphabets, as patterns of the decoded text.
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1251": rf"\b(?:[А-ЯЁІ]?[а-яёіїє]+|[А-ЯЁ]+|[кмМ]?эВ)\b|(?<![^\x00-\x7f])(?:{_SIGNS}|№)",
    "cp1250": _latin("áäąćčďéęěíłńňóöőřśšťúüůűýźżž"),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}
# East Asian scripts, as the two-byte codes of their punctuation and everyday characters.
_EVERYDAY_CODES = {
    "gbk": rb"[\xa1-\xa3\xa6\xb0-\xd7][\xa1-\xfe]",
    "cp932": rb"[\x81-\x83\x88-\x98].",
    "cp949": rb"[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]",
    "cp950": rb"[\xa1\xa4-\xc6].",
}


def likely_code_pages(data: bytes) -> list[str]:
    """Code pages, the likeliest first. This computer's own wins a tie."""
    sample = _foreign_lines(data)
    own = locale.getencoding().lower().replace("cp936", "gbk")
    return sorted([*_ALPHABETS, *_EVERYDAY_CODES], key=lambda p: (_oddness(sample, p), p != own))


def is_mostly_utf8(data: bytes) -> bool:
    """Whether this is UTF-8 with a few stray bytes, rather than a code page."""
    foreign = _NOT_ASCII.findall(_foreign_lines(data).decode("utf-8", errors="replace"))
    return 3 * foreign.count("\ufffd") <= len(foreign)


def _foreign_lines(data: bytes) -> bytes:
    step = 1 << 16
    pieces = (data[start : start + step] for start in range(0, len(data), step))
    lines = (
        line
        for piece in pieces
        if not piece.isascii()
        for line in piece.splitlines()
        if not line.isascii()
    )
    return b"\n".join(islice(lines, 200))[:step]


def _oddness(sample: bytes, code_page: str) -> float:
    """The share of the characters beyond ASCII that no one would have written."""
    text = sample.decode(code_page, errors="replace")
    foreign = _NOT_ASCII.findall(text)
    if code_page in _ALPHABETS:
        odd = len(_NOT_ASCII.findall(re.sub(_ALPHABETS[code_page], "", text)))
    else:
        everyday = re.compile(_EVERYDAY_CODES[code_page])
        odd = sum(not everyday.fullmatch(c.encode(code_page, errors="replace")) for c in foreign)
    return odd / max(len(foreign), 1)
