"""Scenes and lessons as small, readable, versioned JSON files."""

import json
import re
from pathlib import Path

from gui.files.codec import decode, encode
from gui.scene import Document
from physics.errors import InputError, quote
from physics.files.text import read_text, write_atomically

FORMAT = 1
MAX_BYTES = 5_000_000
MAX_DEPTH = 16

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_LIST_OF_VALUES = re.compile(r"\[\n((?: ++[^\]{\[][^\n]*\n)++) *\]")


def read_document(path: str | Path) -> Document:
    text = read_text(path, MAX_BYTES)
    try:
        return parse_document(text)
    except InputError as error:
        raise InputError(f"Cannot open {quote(Path(path).name, 80)}. {error}") from None


def parse_document(text: str) -> Document:
    _check_depth(text)
    if (damage := text.find("\N{REPLACEMENT CHARACTER}")) >= 0:
        line = text.count("\n", 0, damage) + 1
        raise InputError(f"At line {line}: a damaged character. Mend it, and save as UTF-8.")
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise InputError(f"At line {error.lineno}, column {error.colno}: {error.msg}.") from None
    if not isinstance(data, dict) or "atomscope" not in data:
        raise InputError('It is not a scene or a lesson: it lacks the key "atomscope".')
    version = data.pop("atomscope")
    if type(version) is not int or version < 1:
        raise InputError(
            'At "atomscope": the format is a number such as 1, with no quotes around it.'
        )
    if version > FORMAT:
        raise InputError(
            f"It has format {quote(version)}, newer than this Atomscope's format {FORMAT}. "
            "Update Atomscope to open it."
        )
    document: Document = decode(Document, data, "")
    return document


def document_text(document: Document) -> str:
    fields = encode(document)
    data = {"atomscope": FORMAT} | ({"title": document.title} if document.title else {}) | fields
    text = json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False)
    text = text.replace("\N{REPLACEMENT CHARACTER}", "\\ufffd")  # Unescaped, it means damage.
    # A list of plain values reads better on one line. A line end cannot be inside a JSON string.
    return _LIST_OF_VALUES.sub(_on_one_line, text) + "\n"


def _on_one_line(match: re.Match[str]) -> str:
    return "[" + " ".join(line.strip(" ") for line in match[1].split("\n")[:-1]) + "]"


def write_document(path: str | Path, document: Document) -> None:
    data = document_text(document).encode("utf-8", errors="replace")
    if len(data) > MAX_BYTES:
        raise InputError(
            f"This would be larger than the limit of {MAX_BYTES // 10**6} MB. Remove some overlays."
        )
    write_atomically(path, data)


def _check_depth(text: str) -> None:
    depth = 0
    for bracket in re.finditer(r"[\[\]{}]", _STRING.sub("", text)):
        depth += 1 if bracket[0] in "[{" else -1
        if depth > MAX_DEPTH:
            raise InputError(f"It is nested more deeply than the limit of {MAX_DEPTH} levels.")


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    data = {}
    for key, value in pairs:
        if key in data:
            raise InputError(f"The key {quote(key)} appears twice in one place.")
        data[key] = value
    return data


def _integer(digits: str) -> int | float:
    """Python refuses a very long integer with an error that names no place."""
    return int(digits) if len(digits) < 19 else float(digits)
