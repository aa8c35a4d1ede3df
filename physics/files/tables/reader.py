"""Reads every row of a table, once its layout is known."""

import math
import re
from pathlib import Path

import numpy as np

from physics.arrays import Array
from physics.errors import InputError, quote
from physics.files.tables.cells import is_gap, is_number, to_number, uncertain_mark
from physics.files.tables.layout import FileLayout, find_layout
from physics.files.tables.lines import SPACES, Line, blocks, lines, split
from physics.files.tables.table import DataColumn, DataTable, TextColumn
from physics.files.tables.units import heading_unit
from physics.files.text import plain_lines, read_text

MAX_TABLE_BYTES = 50_000_000
MAX_CELLS = MAX_TABLE_BYTES // 2
"""As many as the largest file can spell out. Only rows that leave cells out can pass it."""

_SUMMARY = re.compile(
    r"(?:(?:grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|median|min|max|count|итого|合计)"
    r"\b[\s:]*",
    re.IGNORECASE,
)
_STARTS_LIKE_A_NUMBER = re.compile(r"\W{0,2}\d")
_NEARLY_A_NUMBER = re.compile(r"\W{0,2}\d+(?:[.,]\d|\W*$)")


def read_table(path: str | Path) -> DataTable:
    """The table in a file."""
    return _parse(read_text(path, MAX_TABLE_BYTES))


def parse_table(text: str) -> DataTable:
    """The table in pasted text."""
    if len(text) > MAX_TABLE_BYTES:
        raise InputError(f"The text is larger than the limit of {MAX_TABLE_BYTES / 1e6:g} MB.")
    return _parse(plain_lines(text))


def _parse(text: str) -> DataTable:
    body = _Body(find_layout(text))
    for number, block in blocks(text):
        body.add(number, block)
    return body.table()


class _Body:
    """The rows read so far. Blocks are short, so the window's thread never waits for long."""

    def __init__(self, layout: FileLayout) -> None:
        self.layout = layout
        self.width = len(layout.numeric)
        self.numeric = [index for index, wanted in enumerate(layout.numeric) if wanted]
        self.numbers: list[Array] = []
        self.labels: dict[int, list[str]] = {
            index: [] for index, wanted in enumerate(layout.numeric) if not wanted
        }
        self.row_count = 0
        self.doubts: dict[str, str] = {}  # The first of each kind.
        self.footer: InputError | None = None  # What to raise, should more rows follow it.
        self.points_are_decimal = "," not in layout.decimal_marks
        self.commas_are_decimal = layout.decimal_marks == {","} or (
            not layout.decimal_marks and layout.separator == ";"
        )

    def add(self, first_number: int, block: str) -> None:
        first_row = self.layout.first_line
        numbers = self._plain_block(block) if first_number >= first_row else None
        if numbers is None:
            rows = [
                row
                for line in lines(first_number, block)
                if line.number >= first_row and not line.is_comment and (row := self._row(line))
            ]
            numbers = np.array(rows, dtype=float).reshape(len(rows), len(self.numeric))
        self.numbers.append(numbers)
        self.row_count += len(numbers)
        if self.row_count * self.width > MAX_CELLS:
            raise InputError(f"The table has more cells than the limit of {MAX_CELLS:,}.")

    def table(self) -> DataTable:
        if not self.row_count:
            raise self.footer or InputError("No columns of numbers were found.")
        names = [name or f"column {index + 1}" for index, name in enumerate(self.layout.names)]
        columns = []
        for position, index in enumerate(self.numeric):
            values = np.concatenate([numbers[:, position] for numbers in self.numbers])
            values.setflags(write=False)
            if not np.isnan(values).all():
                columns.append(DataColumn(names[index], heading_unit(names[index]), values))
        labels = [TextColumn(names[index], tuple(cells)) for index, cells in self.labels.items()]
        if len(columns) + len(labels) < 2:
            raise InputError("There is only one column. A table needs two, such as r and P(r).")
        return DataTable(
            tuple(columns), tuple(labels), (*self.layout.doubts, *self.doubts.values())
        )

    def _plain_block(self, block: str) -> Array | None:
        """A block of nothing but plain numbers, which numpy reads many times faster."""
        separator = self.layout.separator
        if self.labels or self.footer:
            return None
        if "." in block and not self.points_are_decimal:
            return None
        if self.commas_are_decimal and separator != ",":
            if "." in block or re.search(",(?![0-9])", block):
                return None
            block = block.replace(",", ".")
        block = block.replace("D", "e").replace("d", "e").replace("−", "-")
        block = block.replace(f"{separator}\n", "\n")
        if not block.isascii() or not block.strip():
            return None
        delimiter = None if separator == SPACES else separator
        try:
            numbers = np.loadtxt(block.split("\n"), delimiter=delimiter, comments=None, ndmin=2)
        except ValueError:
            return None
        return numbers if numbers.shape[1] == self.width and np.isfinite(numbers).all() else None

    def _row(self, line: Line) -> list[float] | None:
        """A line's numbers, or None for a line that holds no data."""
        if line.text in self.layout.above:
            return None
        cells = split(line, self.layout.separator)
        label = next(filter(None, cells), "")
        if label[:1].isalpha() and _SUMMARY.fullmatch(label):
            return None
        try:
            values = self._values(line, cells)
        except InputError as error:
            if not self._may_be_footer(label, cells):
                raise self.footer or error from None
            self.footer = self.footer or error
            if self.labels and len(cells) == self.width and all(cells) and ":" not in label:
                remark = f"Line {line.number}, {quote(line.text)}, was taken as a remark."
                self.doubts.setdefault("footer", remark)
            return None
        if all(map(math.isnan, values)):
            return None
        if self.footer:
            raise self.footer
        if len(cells) < self.width and "short" not in self.doubts:
            self.doubts["short"] = (
                f"Line {line.number} has {len(cells)} of {self.width} cells; "
                "the last were taken as empty."
            )
        for index, labels in self.labels.items():
            labels.append(cell := cells[index] if index < len(cells) else "")
            if "label" not in self.doubts and _NEARLY_A_NUMBER.match(cell):
                self.doubts["label"] = (
                    f"Column {index + 1} was taken as text, "
                    f"though it has {quote(cell)} on line {line.number}."
                )
        return values

    def _values(self, line: Line, cells: list[str]) -> list[float]:
        if len(cells) != self.width:
            # With spaces for separators there is no telling which cell is missing.
            if any(cells[self.width :]) or self.layout.separator == SPACES:
                raise InputError(
                    f"Line {line.number} does not have the table's {self.width} cells, "
                    f"but {len(cells)}: {quote(line.text)}."
                )
            cells = cells + [""] * (self.width - len(cells))
        return [self._value(line, index, cells[index]) for index in self.numeric]

    def _value(self, line: Line, index: int, cell: str) -> float:
        if not cell:
            return math.nan
        if self.points_are_decimal and "_" not in cell:
            try:
                if math.isfinite(number := float(cell)):
                    return number
            except ValueError:
                pass
        mark = uncertain_mark(cell)
        if mark and not (self.points_are_decimal if mark == "." else self.commas_are_decimal):
            # It groups thousands only if the other mark is the table's one decimal mark.
            grouped = bool(self.layout.decimal_marks) and mark not in self.layout.decimal_marks
            taken = cell.replace(mark, "" if grouped else ".")
            self.doubts.setdefault("mark", f"On line {line.number}, {cell} was taken as {taken}.")
            cell = taken
        value = to_number(cell)
        if value is None:
            raise InputError(
                f"Line {line.number} cannot be read: {quote(cell)} in column {index + 1} "
                "is not a number."
            )
        return value

    def _may_be_footer(self, label: str, cells: list[str]) -> bool:
        """Whether an unreadable line is a remark, rather than a row with a mistake in it."""
        if is_number(label) or _STARTS_LIKE_A_NUMBER.match(label):
            # "12 rows" and a date are remarks; "0.5" and "0.5x" are rows cut short or mistyped.
            return re.fullmatch(r"\(?\d+ [^\W\d]{3}.*", " ".join(cells)) is not None and (
                len(cells) != self.width or not is_number(cells[0])
            )
        filled = [cell for cell in cells if not is_gap(cell)]
        numbers = sum(map(is_number, filled))
        if ":" in label:
            return True
        if len(filled) == self.width or (self.labels and numbers):
            return not numbers and not any(map(_STARTS_LIKE_A_NUMBER.match, filled))
        return 2 * numbers <= len(filled)
