"""A table that has been read, and whether it can be plotted without asking."""

import re
from dataclasses import dataclass

import numpy as np

from physics.arrays import Array
from physics.errors import quote
from physics.files.tables.units import Unit

_RADIUS = re.compile(r"(?:r|radius)\s*(?:$|[(\[/,]|_?(?:in\b|bohr|ang|au\b|a\.u))", re.IGNORECASE)
_ATOMIC_NUMBER = re.compile(r"z|atomic[ _]?(?:number|no\.?)", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class DataColumn:
    """Numbers as they stand in the file, with NaN for an empty cell."""

    name: str
    unit: Unit | None
    values: Array

    @property
    def is_atomic_number(self) -> bool:
        if _ATOMIC_NUMBER.fullmatch(self.name) is None:
            return False
        present = self.values[~np.isnan(self.values)]  # A z beside x and y is no atomic number.
        return bool(np.all((present >= 1) & (present == np.round(present))))


@dataclass(frozen=True)
class TextColumn:
    """Labels, such as element symbols, one for each row."""

    name: str
    cells: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class DataTable:
    columns: tuple[DataColumn, ...]
    text_columns: tuple[TextColumn, ...] = ()
    doubts: tuple[str, ...] = ()
    """Where the file could be meant in another way, and how it was taken. Show these."""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns)

    @property
    def row_count(self) -> int:
        return len(self.columns[0].values)

    @property
    def x(self) -> DataColumn:
        """The likeliest column for the horizontal axis: the first r or Z, or else the first."""
        named = (c for c in self.columns if c.is_atomic_number or _RADIUS.match(c.name))
        return next(named, self.columns[0])

    @property
    def curves(self) -> tuple[DataColumn, ...]:
        """The columns to draw against `x`."""
        x = self.x
        return tuple(column for column in self.columns if column is not x)

    def question(self, curves_need_unit: bool = True) -> str | None:
        """What to ask before drawing `curves` against `x`, or None if the headings settle it.

        Pass False for a plot of pure numbers, such as a charge.
        """
        x, curves = self.x, self.curves
        if self.doubts:
            return f"{self.doubts[0]} Is that right?"
        if not curves:
            return "There is only one column of numbers. What should it be drawn against?"
        if not x.is_atomic_number and not (x.unit and x.unit.may_be_length):
            if _RADIUS.match(x.name):
                return f"In which unit is {quote(x.name)}?"
            return "Which column goes on the horizontal axis, and in which unit is it?"
        if len({curve.unit and curve.unit.dimension for curve in curves}) > 1:
            return "The columns hold different quantities. Which should be drawn?"
        if curves_need_unit and curves[0].unit is None:
            return f"In which unit is {quote(curves[0].name)}?"
        return None
