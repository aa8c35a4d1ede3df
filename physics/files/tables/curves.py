"""The curves in a block. Each has its own abscissa: the nearest column of r or Z before it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from physics.arrays import Array
from physics.atoms.configuration import L_LETTERS
from physics.atoms.names import parse_system
from physics.errors import InputError
from physics.files.tables.symbols import SHELL, symbol_in
from physics.files.tables.table import Block, DataColumn, TextColumn
from physics.files.tables.units import LENGTH, split_heading

Variable = Literal["r", "Z", "l"]


class AbscissaForm(NamedTuple):
    """A way to tabulate the radius, or what else a plot is drawn against."""

    title: str
    pattern: str
    converted: Callable[[Array], Array]
    power: float = 1
    """That of the length in its unit."""
    units: tuple[str, ...] = ("bohr", "Å", "nm", "pm")
    """The first is assumed where a heading names none."""


RADIAL_FORMS = (
    AbscissaForm("r", r"r|radius|distance", lambda x: x),
    AbscissaForm("√r", r"sqrtr|√r|√\(r\)|r\^(?:0?\.5|1/2|\(1/2\))", np.square, 0.5),
    AbscissaForm("r²", r"r\^2", np.sqrt, 2),
    AbscissaForm("ln r", r"lnr", np.exp),
    AbscissaForm("log₁₀ r", r"(?:lg|log_?10)r", lambda x: 10**x),
)
_ATOMIC_NUMBER = re.compile(r"z|at(?:omic|\.)?_?(?:number|num|no)\.?(?:z|\(z\))?|nuclearcharge")


class Abscissa(NamedTuple):
    column: DataColumn
    variable: Variable | None
    """None if its heading does not say."""


@dataclass(frozen=True, eq=False)
class DataCurve:
    x: Abscissa
    y: DataColumn
    block_title: str

    @property
    def name(self) -> str:
        if self.block_title and self.y.name:
            return f"{self.block_title}: {self.y.name}"
        return self.block_title or self.y.title


def radial_form(symbol: str) -> AbscissaForm | None:
    return next((f for f in RADIAL_FORMS if re.fullmatch(f.pattern, symbol.lower())), None)


def names_an_abscissa(heading: str) -> bool:
    symbol = symbol_in(split_heading(heading)[0])
    return bool(radial_form(symbol) or _ATOMIC_NUMBER.fullmatch(symbol.lower()))


def abscissas(block: Block) -> list[Abscissa]:
    """Every column that could be one, the likeliest first."""
    numbers = [Abscissa(column, _variable_of(column)) for column in block.columns]
    named = [each for each in numbers if each.variable]
    labels = list(filter(None, map(_from_labels, block.text_columns)))
    if named and named[0].variable == "r" and _is_a_property(named[0].column, labels):
        named = []
    unnamed = [each for each in numbers if all(each is not other for other in named)]
    # Labels that repeat name curves, unless there is nothing else to draw against.
    ahead = [each for each in labels if len(numbers) == 1 or _has_a_row_each(block, each)]
    return [*named, *ahead, *unnamed]


def curves_in(block: Block, across: int | None = None) -> Iterator[DataCurve]:
    """`across` is the number of the column to draw against, if the user has chosen one."""
    choices = abscissas(block)
    x = first = next((each for each in choices if each.column.number == across), choices[0])
    others = [column for column in block.columns if column.number != first.column.number]
    meshes = [c for c in others if c.number > first.column.number and _repeats(c, first)]
    # As in P, r, P, r.
    is_reversed = meshes and meshes[-1] is others[-1] and others[0].number < first.column.number
    for column in others:
        if column in meshes:
            x = Abscissa(column, first.variable)
        elif not np.isnan(column.values).all():
            if is_reversed and column.number > first.column.number:
                x = Abscissa(next(c for c in meshes if c.number > column.number), first.variable)
            yield DataCurve(x, column, block.title)


def _variable_of(column: DataColumn) -> Variable | None:
    if _ATOMIC_NUMBER.fullmatch(column.symbol.lower()):
        present = column.values[~np.isnan(column.values)]  # A z beside x and y is no such number.
        return "Z" if np.all((present >= 1) & (present == np.round(present))) else None
    is_a_length = column.unit is not None and column.unit.dimension == LENGTH
    is_an_orbital = column.symbol == "R" and column.number > 1 and not is_a_length
    return "r" if radial_form(column.symbol) and not is_an_orbital else None


def _is_a_property(radius: DataColumn, labels: list[Abscissa]) -> bool:
    """Whether a radius is that of each element of a list, rather than a mesh."""
    elements = (each.column.values for each in labels if each.variable == "Z")
    return any(len(np.unique(z)) == len(radius.values) for z in elements)


def _has_a_row_each(block: Block, labels: Abscissa) -> bool:
    """Nearly, since the two spins or the two j of a shell may share its name."""
    (cells,) = (each.cells for each in block.text_columns if each.number == labels.column.number)
    return 2 * len(set(cells)) >= len(cells)


def _repeats(column: DataColumn, first: Abscissa) -> bool:
    """As r_2p does r_1s, or r.1 does r. The case counts, since R is an orbital."""
    if first.variable is None:
        return bool(column.name) and column.name == first.column.name
    own, other = (re.sub(r"(?<!\^)[._]?[0-9]+$", "", c.symbol) for c in (column, first.column))
    is_an_orbital = own == "R" and column.name != first.column.name
    return own == other and first.variable != "l" and not is_an_orbital


def _from_labels(column: TextColumn) -> Abscissa | None:
    """The names of elements stand for Z, and those of shells for l."""
    names = set(column.cells) - {""}
    if not 0 < len(names) <= 6000:
        return None
    shells = {name: SHELL.fullmatch(re.sub("[{}]", "", name)) for name in names}
    values = {name: L_LETTERS.index(m[1].lower()) for name, m in shells.items() if m}
    variable: Variable = "l"
    faults: list[str] = []
    if len(values) < len(names):
        variable, values = "Z", {}
        for name in sorted(names):
            try:
                values[name] = parse_system(name).element.z
            except InputError as error:
                faults.append(f"In column {column.number}: {error}")
            if len(faults) > min(len(names) / 3, 20):  # Then they are not misspelt elements.
                return None
    numbers = np.array([values.get(cell, np.nan) for cell in column.cells], dtype=float)
    return Abscissa(DataColumn(column.name, column.number, numbers, "".join(faults[:1])), variable)
