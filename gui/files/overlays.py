"""From a user's table to an overlay: which plot, which columns, and in which units."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from gui.plots.catalogue import PLOTS
from gui.plots.kind import OverlayRule
from gui.scene.overlay import MAX_OVERLAY_POINTS, Overlay, OverlayCurve
from physics.arrays import Array
from physics.errors import InputError, quote
from physics.files.tables import UNITS, DataColumn, DataTable, Unit, parse_table, read_table
from physics.files.tables.units import parse_unit
from physics.studies.quantities import Dimension

OVERLAY_RULES = {name: plot.overlays for name, plot in PLOTS.items() if plot.overlays}
OVERLAY_RULES["trends"] = OverlayRule(
    "Trends, against Z", ("eV", "Ha", "Ry", "bohr", "Å", "no unit"), "(?!)"
)
X_UNITS = [UNITS[symbol] for symbol in ("bohr", "Å", "nm", "pm")]


def _unit_named(text: str) -> Unit:
    """A remark may follow the symbol, after a comma."""
    symbol = text.partition(",")[0]
    unit = UNITS.get(symbol) or parse_unit(symbol)
    assert unit is not None
    return replace(unit, symbol=text) if "," in text else unit


Y_UNITS = {plot: list(map(_unit_named, rule.units)) for plot, rule in OVERLAY_RULES.items()}

_TIMES_R = re.compile(r"(-?) ?r[ *·]?v")
_PER_VOLUME = re.compile(r"rho|ρ|dens|n\(r\)")


@dataclass(frozen=True)
class NamedTable:
    name: str
    table: DataTable


@dataclass(frozen=True)
class Interpretation:
    """How a table is to be taken."""

    plot: str
    x: DataColumn
    x_unit: Unit
    curves: tuple[DataColumn, ...]
    y_unit: Unit
    """For the curves whose headings do not name a unit that the plot takes."""
    is_aimed: bool = False
    """True if the user dropped the table on this plot."""

    def __str__(self) -> str:
        curves = ", ".join(quote(curve.name) for curve in self.curves)
        against = "as Z" if self.plot == "trends" else f"in {self.x_unit.symbol}"
        return f"{curves} ({self.y_unit.symbol}) against {quote(self.x.name)} {against}"


def read_overlay_table(path: str | Path) -> NamedTable:
    return _checked(NamedTable(Path(path).name, read_table(path)))


def parse_overlay_table(text: str) -> NamedTable:
    return _checked(NamedTable("pasted", parse_table(text)))


def _checked(named: NamedTable) -> NamedTable:
    if len(named.table.columns) < 2:
        raise InputError(
            f"{quote(named.name)} has one column of numbers. An overlay needs r or Z, and a value."
        )
    return named


def likeliest_interpretation(table: DataTable, plot: str | None = None) -> Interpretation:
    """`plot` is the one that the table was dropped on, if any."""
    x, aimed_at = table.x, plot
    if x.is_atomic_number:
        plot = "trends"
    homes = [_home(curve) for curve in table.curves]
    if plot is None or (plot != "trends" and plot not in homes and None not in homes):
        plot = homes[0] or "orbitals"
    fitting = [c for c, home in zip(table.curves, homes, strict=True) if plot in (home, "trends")]
    curves = tuple(fitting or table.curves)
    x_unit = x.unit if x.unit and x.unit.dimension == X_UNITS[0].dimension else X_UNITS[0]
    y_unit = _own_unit(curves[0], plot) or Y_UNITS[plot][0]
    return Interpretation(plot, x, x_unit, curves, y_unit, is_aimed=plot == aimed_at)


def question(table: DataTable, taken: Interpretation) -> str | None:
    """What has to be asked before the table is drawn, or None if its headings settle it."""
    if taken.is_aimed:  # The other columns are not wanted, whatever they hold.
        table = replace(table, columns=(taken.x, *taken.curves))
    asked = table.question(curves_need_unit=taken.plot != "charges")
    if asked is None and any(c.unit and not _own_unit(c, taken.plot) for c in taken.curves):
        return "The columns’ units do not suit this plot. Which plot are they for?"
    is_placed = taken.is_aimed or taken.plot == "trends" or all(map(_home, taken.curves))
    if asked is None and not is_placed:
        return "Which plot are these columns for?"
    vague = [c for c in taken.curves if c.unit is None or c.unit.dimension is None]
    if vague and taken.plot == "trends":
        return asked or f"What kind of quantity is {quote(vague[0].name)}?"
    if taken.plot == "density" and any(_PER_VOLUME.match(_plain(c)) for c in vague):
        return "This plot shows 4πr²ρ, not ρ itself. Is that what the table holds?"
    return asked


def make_overlays(name: str, taken: Interpretation) -> tuple[Overlay, ...]:
    """One overlay, or more if the columns hold different kinds of quantity."""
    x = taken.x.values / (1 if taken.plot == "trends" else taken.x_unit.per_atomic_unit)
    by_dimension: dict[Dimension, list[OverlayCurve]] = {}
    for column in taken.curves:
        unit = _own_unit(column, taken.plot) or taken.y_unit
        dimension, sign = _DIMENSIONS.get(unit.dimension, "number"), 1
        if taken.plot == "potentials" and (times_r := _TIMES_R.match(_plain(column))):
            dimension, sign = "number", 1 if times_r[1] else -1  # Kept as −rV.
        with np.errstate(over="ignore"):
            y = sign * column.values / unit.per_atomic_unit
        kept = (np.abs(x) < 1e100) & (np.abs(y) < 1e100)
        if not kept.any():
            raise InputError(
                f"{quote(column.name)} has no row in common with {quote(taken.x.name)}."
            )
        thinned = (tuple(values.tolist()) for values in _thinned(x[kept], y[kept]))
        by_dimension.setdefault(dimension, []).append(OverlayCurve(column.name[:200], *thinned))
    return tuple(Overlay(name, taken.plot, tuple(c), d) for d, c in by_dimension.items())


_DIMENSIONS: dict[object, Dimension] = {
    UNITS["Ha"].dimension: "energy",
    UNITS["bohr"].dimension: "length",
}


def _home(column: DataColumn) -> str | None:
    """The plot that a column's unit, or else its name, points to."""
    name = _plain(column)
    matches = {plot: re.match(rule.heading, name) for plot, rule in OVERLAY_RULES.items()}
    lengths = {plot: match.end() for plot, match in matches.items() if match}
    named = sorted(lengths, key=lambda plot: -lengths[plot])[:1]
    if column.unit and column.unit.dimension:
        # A plot that takes few units has the better claim to each of them.
        against_r = [plot for plot in OVERLAY_RULES if plot != "trends"]
        others = sorted(against_r, key=lambda plot: len(Y_UNITS[plot]))
        return next((plot for plot in (*named, *others) if _own_unit(column, plot)), None)
    return next(iter(named), None)


def _plain(column: DataColumn) -> str:
    return column.name.lower().replace("−", "-")


def _own_unit(column: DataColumn, plot: str) -> Unit | None:
    unit = column.unit
    if unit is not None and unit.dimension is None:  # a.u.
        return next(known for known in Y_UNITS[plot] if known.per_atomic_unit == 1)
    return (
        unit if unit and any(unit.dimension == known.dimension for known in Y_UNITS[plot]) else None
    )


def _thinned(x: Array, y: Array) -> tuple[Array, Array]:
    """Sorted by x. A long curve keeps the highest and lowest point of each stretch."""
    order = np.argsort(x, kind="stable")
    x, y = x[order], y[order]
    if len(x) <= MAX_OVERLAY_POINTS:
        return x, y
    # The stretches are shortest at the start, where an atom has most of its structure.
    edges = np.unique((np.linspace(0, 1, MAX_OVERLAY_POINTS // 2) ** 2 * len(x)).astype(int))
    extremes = [a + pick(y[a:b]) for a, b in pairwise(edges) for pick in (np.argmin, np.argmax)]
    kept = np.unique([0, *extremes, len(x) - 1])
    return x[kept], y[kept]
