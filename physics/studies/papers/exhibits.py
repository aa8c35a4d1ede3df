"""A paper, and its tables and figures. They hold what is printed and compute the rest on demand."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from physics.arrays import Array
from physics.parameters import choose
from physics.studies.papers.cells import AtomSource, Cell, Check, Column


@dataclass(frozen=True)
class PaperTable:
    key: str
    title: str
    reading: str
    """How it is computed, and which parameters were recovered from the table itself."""
    row_heading: str
    columns: tuple[Column, ...]
    cells: Callable[[], Sequence[Cell]]
    """Row by row. The cells of one call share their solutions, and the next call starts afresh."""

    def recompute(self) -> Iterator[Check]:
        return (cell.check() for cell in self.cells())


@dataclass(frozen=True, eq=False)
class PaperCurve:
    name: str
    r: Array
    values: Array
    source: AtomSource


@dataclass(frozen=True)
class PaperFigure:
    key: str
    title: str
    reading: str
    quantity: str
    """The charge that is plotted against r."""
    recompute: Callable[[], Iterator[PaperCurve]]


Exhibit = PaperTable | PaperFigure


@dataclass(frozen=True)
class Paper:
    key: str
    authors: str
    title: str
    topic: str
    idea: str
    exhibits: tuple[Exhibit, ...]

    @property
    def citation(self) -> str:
        return f"{self.authors}, “{self.title}”"

    def exhibit(self, name: str) -> Exhibit:
        """The table or figure that a typed name means; with no name, the first."""
        by_key = {exhibit.key: exhibit for exhibit in self.exhibits}
        return by_key[choose(name, by_key, "table or figure")] if name else self.exhibits[0]
