"""One printed number, the way to compute it again, and the verdict on the two."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from physics.case import Case
from physics.lithium.orbitals import Shape

Verdict = Literal["agrees", "close", "misprint", "not reproduced", "quoted"]
MARKS: dict[Verdict, str] = {
    "agrees": "✓",
    "close": "≈",
    "misprint": "!",
    "not reproduced": "✗",
    "quoted": "”",
}
DIGITS_ALLOWED = 2
_CLOSE = 0.01
_ROUNDING = 5e-13
"""It stands for the last digit of a fraction or a formula, which are exact."""
RULE = (
    f"A number agrees if ours is within {DIGITS_ALLOWED} in its last printed digit, and is close "
    f"within {100 * _CLOSE:g} %. Otherwise it is not reproduced."
)


@dataclass(frozen=True)
class PrintedUnit:
    name: str = ""
    per_atomic_unit: float = 1.0


def decimals(printed: str) -> int:
    return len(printed.partition(".")[2])


@dataclass(frozen=True)
class Column:
    key: str
    title: str
    unit: PrintedUnit = PrintedUnit()
    is_quoted: bool = False
    is_exact: bool = False
    """True if it holds fractions or formulas, and no rounded numbers."""
    has_known_error: bool = False
    """True if its cells come with a `papers_error`."""


@dataclass(frozen=True)
class AtomSource:
    case: Case
    orbital: str = ""


@dataclass(frozen=True)
class LithiumSource:
    form: str
    shape: Shape


@dataclass(frozen=True)
class ExchangeSource:
    """The integral over the volume that two Fermi spheres share."""


Source = AtomSource | LithiumSource | ExchangeSource
"""The calculation behind a number, described so that it can be opened."""


@dataclass(frozen=True)
class Computed:
    value: float
    """In atomic units."""
    source: Source | None = None
    remark: str = ""
    papers_error: float | None = None
    """What the authors' own numerics add to this value, where that is known."""

    @property
    def judged(self) -> float:
        return self.value + (self.papers_error or 0.0)


@dataclass(frozen=True)
class Erratum:
    reason: str
    emended: str | None = None
    """What was probably meant. None if the fault lies in the inputs, and not in this number."""


@dataclass(frozen=True)
class Cell:
    row: str
    column: Column
    printed: str
    compute: Callable[[], Computed] | None = None
    """None if the number is only quoted."""
    note: str = ""
    erratum: Erratum | None = None
    reference: float | None = None
    """A published figure, in atomic units, by which a quoted number's erratum is judged."""
    closed_form: float | None = None
    """The value of what is printed, if that is a formula."""

    @property
    def value(self) -> float:
        """The printed number in atomic units."""
        return self.read(self.printed) if self.closed_form is None else self.closed_form

    def read(self, text: str) -> float:
        return float(Fraction(text)) / self.column.unit.per_atomic_unit

    @property
    def last_digit(self) -> float:
        """What 1 in the last printed place is worth, in atomic units."""
        digit = _ROUNDING if self.column.is_exact else 10.0 ** -decimals(self.printed)
        return digit / self.column.unit.per_atomic_unit

    def likeness(self, ours: float, theirs: float) -> Verdict:
        """The one `RULE`."""
        if abs(ours - theirs) <= DIGITS_ALLOWED * self.last_digit:
            return "agrees"
        return "close" if abs(ours - theirs) <= _CLOSE * abs(theirs) else "not reproduced"

    def check(self) -> "Check":
        return Check(self, self.compute() if self.compute else None)


@dataclass(frozen=True)
class Check:
    cell: Cell
    computed: Computed | None

    @property
    def difference(self) -> float | None:
        """Computed minus printed, in atomic units."""
        return self.computed.value - self.cell.value if self.computed else None

    @property
    def ours(self) -> float:
        """The computed value of a cell that has one."""
        assert self.computed is not None
        return self.computed.value

    @property
    def judged_difference(self) -> float:
        """The one that the verdict goes by."""
        return self.computed.judged - self.cell.value if self.computed else 0.0

    @property
    def verdict(self) -> Verdict:
        cell, erratum = self.cell, self.cell.erratum
        ours = self.computed.judged if self.computed else cell.reference
        if ours is None:
            return "quoted"
        likeness = cell.likeness(ours, cell.value)
        if erratum and erratum.emended is not None:
            # An emendation has to earn its place: at least close, and nearer than the print.
            emended = cell.read(erratum.emended)
            is_nearer = abs(ours - emended) < abs(ours - cell.value)
            if is_nearer and cell.likeness(ours, emended) != "not reproduced":
                return "misprint"
        elif erratum and likeness != "agrees":
            return "misprint"
        return likeness if self.computed else "quoted"

    @property
    def reason(self) -> str:
        """What a reader should know beside the verdict."""
        erratum, sentences = self.cell.erratum, []
        if erratum and self.verdict not in ("agrees", "quoted"):
            sentences.append(erratum.reason)
            if erratum.emended is not None:
                emended = erratum.emended.replace("-", "−")
                sentences.append(
                    f"Read {emended}."
                    if self.verdict == "misprint"
                    else f"But {emended} is not reproduced either."
                )
        sentences += [self.cell.note, self.computed.remark if self.computed else ""]
        return " ".join(filter(None, sentences))
