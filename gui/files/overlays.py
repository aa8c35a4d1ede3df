"""From a user's table to an overlay: which plot, which columns, and in which units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from gui.files.tables import UNITS, DataColumn, DataTable, Unit, parse_table, read_table
from gui.files.tables.units import parse_unit
from gui.scene.overlay import MAX_OVERLAY_POINTS, Overlay, OverlayCurve, OverlayPlot
from physics.arrays import Array
from physics.errors import InputError, quote
from physics.studies.quantities import Dimension

_ENERGIES = [UNITS[symbol] for symbol in ("Ha", "eV", "Ry")]
X_UNITS = [UNITS[symbol] for symbol in ("bohr", "Å", "nm", "pm")]
Y_UNITS: dict[OverlayPlot, list[Unit]] = {
    "orbitals": list(filter(None, map(parse_unit, ("bohr^-1/2", "Å^-1/2")))),
    "density": list(filter(None, map(parse_unit, ("1/bohr", "1/Å")))),
    "potentials": [*_ENERGIES, Unit("e, for −rV", 1.0, (0.0, 0.0))],
    "charges": [UNITS["e"]],
    "trends": [_ENERGIES[1], _ENERGIES[0], _ENERGIES[2], *X_UNITS[:2], UNITS["no unit"]],
}
"""The units that each plot takes. The first is assumed where a heading names none."""
_HEADINGS: dict[OverlayPlot, str] = {
    "density": r".*(dens|rho|ρ|σ|sigma)|d\b",
    "potentials": r"-? ?r?[ *·]?v|.*pot",
    "charges": r"q_|.*charge",
}
_TIMES_R = re.compile(r"(-?) ?r[ *·]?v")
_PER_VOLUME = re.compile(r"rho|ρ|dens|n\(r\)")


@dataclass(frozen=True)
class NamedTable:
    name: str
    table: DataTable


@dataclass(frozen=True)
class Reading:
    """How a table is to be taken."""

    plot: OverlayPlot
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


def likeliest_reading(table: DataTable, plot: OverlayPlot | None = None) -> Reading:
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
    return Reading(plot, x, x_unit, curves, y_unit, is_aimed=plot == aimed_at)


def question(table: DataTable, reading: Reading) -> str | None:
    """What has to be asked before the table is drawn, or None if its headings settle it."""
    if reading.is_aimed:  # The other columns are not wanted, whatever they hold.
        table = replace(table, columns=(reading.x, *reading.curves))
    asked = table.question(curves_need_unit=reading.plot != "charges")
    if asked is None and any(c.unit and not _own_unit(c, reading.plot) for c in reading.curves):
        return "The columns’ units do not suit this plot. Which plot are they for?"
    is_placed = reading.is_aimed or reading.plot == "trends" or all(map(_home, reading.curves))
    if asked is None and not is_placed:
        return "Which plot are these columns for?"
    vague = [c for c in reading.curves if c.unit is None or c.unit.dimension is None]
    if vague and reading.plot == "trends":
        return asked or f"What kind of quantity is {quote(vague[0].name)}?"
    if reading.plot == "density" and any(_PER_VOLUME.match(_plain(c)) for c in vague):
        return "This plot shows 4πr²ρ, not ρ itself. Is that what the table holds?"
    return asked


def make_overlays(name: str, reading: Reading) -> tuple[Overlay, ...]:
    """One overlay, or more if the columns hold different kinds of quantity."""
    x = reading.x.values / (1 if reading.plot == "trends" else reading.x_unit.per_atomic_unit)
    by_dimension: dict[Dimension, list[OverlayCurve]] = {}
    for column in reading.curves:
        unit = _own_unit(column, reading.plot) or reading.y_unit
        dimension, sign = _DIMENSIONS.get(unit.dimension, "number"), 1
        if reading.plot == "potentials" and (times_r := _TIMES_R.match(_plain(column))):
            dimension, sign = "number", 1 if times_r[1] else -1  # Kept as −rV.
        with np.errstate(over="ignore"):
            y = sign * column.values / unit.per_atomic_unit
        kept = (np.abs(x) < 1e100) & (np.abs(y) < 1e100)
        if not kept.any():
            raise InputError(
                f"{quote(column.name)} has no row in common with {quote(reading.x.name)}."
            )
        thinned = (tuple(values.tolist()) for values in _thinned(x[kept], y[kept]))
        by_dimension.setdefault(dimension, []).append(OverlayCurve(column.name[:200], *thinned))
    return tuple(Overlay(name, reading.plot, tuple(c), d) for d, c in by_dimension.items())


_DIMENSIONS: dict[object, Dimension] = {
    UNITS["Ha"].dimension: "energy",
    UNITS["bohr"].dimension: "length",
}


def _home(column: DataColumn) -> OverlayPlot | None:
    """The plot that a column's unit, or else its name, points to."""
    name = _plain(column)
    named = next((plot for plot, pattern in _HEADINGS.items() if re.match(pattern, name)), None)
    if column.unit and column.unit.dimension:
        plots: Sequence[OverlayPlot] = (named or "charges", "orbitals", "density", "potentials")
        return next((plot for plot in plots if _own_unit(column, plot)), None)
    return named or ("orbitals" if re.match(r"p(?![a-z])|[0-9]+[spdf]", name) else None)


def _plain(column: DataColumn) -> str:
    return column.name.lower().replace("−", "-")


def _own_unit(column: DataColumn, plot: OverlayPlot) -> Unit | None:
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
