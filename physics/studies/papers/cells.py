"""One printed number, the way to compute it again, and the verdict on the two."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from physics.case import Case
from physics.lithium.orbitals import Shape

Verdict = Literal["agrees", "misprint", "not reproduced", "quoted"]
MARKS: dict[Verdict, str] = {"agrees": "✓", "misprint": "!", "not reproduced": "✗", "quoted": "”"}


@dataclass(frozen=True)
class PrintedUnit:
    name: str = ""
    per_atomic_unit: float = 1.0


@dataclass(frozen=True)
class Tolerance:
    """The widest of three allowances."""

    last_digit: bool = False
    relative: float = 0.0
    absolute: float = 0.0
    """In the unit of the printed number."""

    def around(self, printed: str, value: float) -> float:
        digit = 10.0 ** -decimals(printed) if self.last_digit else 0.0
        return max(digit, self.relative * abs(value), self.absolute)

    def describe(self, unit: PrintedUnit) -> str:
        parts = {
            "1 in the last printed digit": self.last_digit,
            f"{100 * self.relative:g} %": self.relative,
            f"{self.absolute:.2g} {unit.name}".strip(): self.absolute,
        }
        return ", but at least ".join(text for text, applies in parts.items() if applies)


LAST_DIGIT = Tolerance(last_digit=True)
EXACT = Tolerance(absolute=1e-12)
"""For a closed form, from which a computed value may differ by rounding alone."""


def decimals(printed: str) -> int:
    return len(printed.partition(".")[2])


@dataclass(frozen=True)
class Column:
    key: str
    title: str
    unit: PrintedUnit = PrintedUnit()
    tolerance: Tolerance | None = None
    """None if the whole column is quoted."""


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
    tolerance: Tolerance | None = None
    """In place of the column's."""

    @property
    def value(self) -> float:
        """The printed number in atomic units."""
        return self.read(self.printed) if self.closed_form is None else self.closed_form

    def read(self, text: str) -> float:
        return float(Fraction(text)) / self.column.unit.per_atomic_unit

    @property
    def rule(self) -> Tolerance:
        return self.tolerance or self.column.tolerance or LAST_DIGIT

    @property
    def allowance(self) -> float:
        """The tolerance in atomic units."""
        scale = self.column.unit.per_atomic_unit
        return self.rule.around(self.printed, self.value * scale) / scale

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
    def tolerances_off(self) -> float:
        """The size of the difference, with the tolerance as its unit."""
        return abs(self.difference or 0.0) / self.cell.allowance

    @property
    def verdict(self) -> Verdict:
        cell, erratum = self.cell, self.cell.erratum
        ours = self.computed.value if self.computed else cell.reference
        if ours is None:
            return "quoted"
        miss = abs(ours - cell.value)
        if erratum and erratum.emended is not None:
            # An emendation has to earn its place: within tolerance, and nearer than the print.
            emended_miss = abs(ours - cell.read(erratum.emended))
            if emended_miss <= cell.allowance and emended_miss < miss:
                return "misprint"
        if self.computed is None:
            return "quoted"
        if miss <= cell.allowance:
            return "agrees"
        return "misprint" if erratum and erratum.emended is None else "not reproduced"

    @property
    def reason(self) -> str:
        """What a reader should know beside the verdict."""
        erratum, sentences = self.cell.erratum, []
        if erratum and self.verdict in ("misprint", "not reproduced"):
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
