"""A paper, and its tables and figures. They hold what is printed and compute the rest on demand."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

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


Checks = Mapping[tuple[str, str], Check]
"""A table's, by row and by the key of the column."""


class Finding(NamedTuple):
    outcome: Literal["borne out", "partly borne out", "not borne out"]
    evidence: str

    @classmethod
    def of(cls, parts_that_hold: Sequence[bool], evidence: str) -> "Finding":
        if all(parts_that_hold):
            return cls("borne out", evidence)
        return cls("partly borne out" if any(parts_that_hold) else "not borne out", evidence)

    def __str__(self) -> str:
        return f"{self.outcome.capitalize()}. {self.evidence}"


@dataclass(frozen=True)
class Claim:
    """What a paper says that it has shown. The finding comes from the recomputed numbers."""

    words: str
    tables: tuple[str, ...]
    judge: Callable[..., Finding]
    """It gets the `Checks` of each of these tables."""

    def finding(self, checks: Mapping[str, Sequence[Check]]) -> Finding:
        """`checks` are by the keys of the tables."""
        own = (checks[key] for key in self.tables)
        return self.judge(*({(c.cell.row, c.cell.column.key): c for c in each} for each in own))


@dataclass(frozen=True)
class Paper:
    key: str
    authors: str
    title: str
    topic: str
    idea: str
    claim: Claim
    exhibits: tuple[Exhibit, ...]

    @property
    def citation(self) -> str:
        return f"{self.authors}, “{self.title}”"

    def exhibit(self, name: str) -> Exhibit:
        """The table or figure that a typed name means; with no name, the first."""
        by_key = {exhibit.key: exhibit for exhibit in self.exhibits}
        return by_key[choose(name, by_key, "table or figure")] if name else self.exhibits[0]
