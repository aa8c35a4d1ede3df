"""From a file or a paste to a table."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise, takewhile
from pathlib import Path

from physics.errors import InputError
from physics.files.tables.blocks import MAX_BLOCKS, split_into_blocks
from physics.files.tables.cells import is_number
from physics.files.tables.layout import find_layout
from physics.files.tables.lines import MAX_COLUMNS, check_line_lengths, chunks, lines, split
from physics.files.tables.rows import read_rows
from physics.files.tables.table import Block, DataTable
from physics.files.text import plain_lines, read_text

MAX_TABLE_BYTES = 50_000_000
PLOT_MARK = "plot = "
"""It opens an export of a plot whose curves may turn back on themselves, and are not cut."""

_EMPTY_LINE = re.compile(r"\n[ \t]*\n")
_REMARKS_KEPT = 20


def read_table(path: str | Path) -> DataTable:
    """The table in a file."""
    return _parse(read_text(path, MAX_TABLE_BYTES))


def parse_table(text: str) -> DataTable:
    """The table in pasted text."""
    if len(text) > MAX_TABLE_BYTES:
        raise InputError(f"The text is larger than the limit of {MAX_TABLE_BYTES / 1e6:g} MB.")
    return _parse(plain_lines(text))


def _parse(text: str) -> DataTable:
    check_line_lengths(text)
    top = lines(*next(chunks(text), (1, "")))
    comments = islice(takewhile(lambda line: line.is_comment, top), _REMARKS_KEPT)
    remarks = tuple(line.text.rstrip(',;\t"') for line in comments)  # As a spreadsheet pads them.
    is_one_block = any(remark.startswith(PLOT_MARK) for remark in remarks)
    layout = find_layout(text)
    blocks: list[Block] = []
    doubts: list[str] = []
    for first_line, section in _sections(text, layout.separator):
        own = layout if len(section) == len(text) else find_layout(section, first_line)
        rows = read_rows(section, first_line, own)
        found, more = ([rows.block], []) if is_one_block else split_into_blocks(rows, text)
        blocks += found
        doubts += [*own.doubts, *rows.doubts, *more]
    if sum(len(block.columns) - 1 for block in blocks) > MAX_COLUMNS:
        raise InputError(f"The table has more curves than the limit of {MAX_COLUMNS:,}.")
    return DataTable(tuple(blocks), tuple(doubts), remarks)


def _sections(text: str, separator: str) -> Iterator[tuple[int, str]]:
    """Where paragraphs of rows differ in width, each is a table with a layout of its own."""
    ends = [match.start() + 1 for match in islice(_EMPTY_LINE.finditer(text), 2 * MAX_BLOCKS)]
    start = end_of_rows = last_width = 0
    first_line = 1
    for begin, end in pairwise([0, *ends, len(text)]):
        width = _width_of_rows(text[max(begin, end - 10_000) : end], separator)
        if width and last_width and width != last_width:
            yield first_line, text[start:end_of_rows]
            first_line += text.count("\n", start, end_of_rows)
            start = end_of_rows
        if width:
            end_of_rows, last_width = end, width
    yield first_line, text[start:]


def _width_of_rows(paragraph: str, separator: str) -> int:
    """That of its last three lines if they are alike, and hold numbers. Otherwise 0."""
    last = [line for line in lines(1, paragraph) if not line.is_comment][-3:]
    rows = [split(line, separator) for line in last]
    widths = [len(cells) for cells in rows if sum(map(is_number, cells)) > 1]
    return widths[0] if widths and widths.count(widths[0]) == 3 else 0
