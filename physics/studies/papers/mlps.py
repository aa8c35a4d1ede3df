"""Starovoitov and Shklovskii, "Modified local potential for calculation of atomic ionization
energies": Table 1 and Figures 1–3.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial

import numpy as np

from physics.case import Case
from physics.scf.solution import Solution
from physics.studies.fitting import fit
from physics.studies.papers.cells import (
    AtomSource,
    Cell,
    Column,
    Computed,
    Erratum,
    PrintedUnit,
    Tolerance,
)
from physics.studies.papers.exhibits import Paper, PaperCurve, PaperFigure, PaperTable
from resources import read_rows

_EV = PrintedUnit("eV", 27.2117)
"""The paper's own electronvolt."""

_COLUMNS = (
    Column("measured-energy", "E exp.", _EV),
    Column("hf", "E HF", _EV, Tolerance(absolute=0.01)),
    Column("energy", "E MLPS", _EV, Tolerance(relative=0.0012)),
    Column("measured-level", "−I exp.", _EV),
    Column("level", "ε MLPS", _EV, Tolerance(absolute=0.001)),
    Column("beta", "β"),
    Column("b", "b"),
)
_MISPRINTED_ROWS = ("Be", "B")
_WRONG_INPUTS = Erratum("This row’s printed β and b give neither its energy nor its level.")
_MEASURED = "The paper takes it from the handbook of Babichev and others."
_INPUT = "The paper’s fitted value, which is the input of this row’s calculation."
_NOTES = {
    "measured-energy": f"{_MEASURED} Relativistic effects have been taken out.",
    "measured-level": _MEASURED,
    "energy": "The printed totals lie a little above the converged ones, for no known reason.",
    "level": "R = 12 bohr was recovered from this column.",
    "beta": _INPUT,
    "b": _INPUT,
}

Row = dict[str, str]
Solver = Callable[[Case], Solution]


def _as_printed(row: Row) -> Case:
    return Case.parse(row["symbol"], "mlps", values={"beta": row["beta"], "b": row["b"]})


def _hartree_fock(row: Row) -> Computed:
    case = Case.parse(row["symbol"], "hf")
    # One electron or one hole makes a single term, which is then its own average.
    has_terms = any(1 < s.occupation < s.capacity - 1 for s in case.atom.configuration)
    remark = "The paper quotes the ground LS term; ours is the average of the configuration."
    return Computed(case.solve().total_energy, AtomSource(case), remark if has_terms else "")


@cache
def _printed_rows() -> dict[str, Row]:
    return {row["symbol"]: row for row in read_rows("mlps_table_1")}


def _refit(symbol: str) -> str:
    """The paper's own recipe for β and b, applied to its experimental columns."""
    row = _printed_rows()[symbol]
    targets = [
        f"{quantity}={float(row[column]) / _EV.per_atomic_unit}"
        for quantity, column in (
            ("eigenvalue", "measured-level"),
            ("total_energy", "measured-energy"),
        )
    ]
    result = fit(Case.parse(symbol, "mlps"), ["beta", "b"], targets)
    if not result.success:
        return result.message
    values = result.case.values
    return f"Fitting them again gives β = {values['beta']:.4f} and b = {values['b']:.4f}."


def _model(solve: Solver, refit: Callable[[str], str], row: Row, column: str) -> Computed:
    case = _as_printed(row)
    solution = solve(case)
    remark = refit(row["symbol"]) if row["symbol"] in _MISPRINTED_ROWS else ""
    if column == "energy":
        return Computed(solution.total_energy, AtomSource(case), remark)
    return Computed(solution.highest.energy, AtomSource(case, solution.highest.label), remark)


def _cells() -> list[Cell]:
    solve, refit, cells = cache(Case.solve), cache(_refit), []
    for symbol, row in _printed_rows().items():
        for column in _COLUMNS:
            compute, note, erratum = None, _NOTES.get(column.key, ""), None
            if column.key == "hf":
                compute = partial(_hartree_fock, row)
            elif column.key in ("energy", "level"):
                compute = partial(_model, solve, refit, row, column.key)
                if symbol in _MISPRINTED_ROWS:
                    note, erratum = "", _WRONG_INPUTS
            elif note == _INPUT and symbol in _MISPRINTED_ROWS:
                note += " This row’s pair is misprinted: see its E and ε."
            cells.append(Cell(symbol, column, row[column.key], compute, note, erratum))
    return cells


def _curves(charge: str, *symbols: str) -> Iterator[PaperCurve]:
    for symbol in symbols:
        row = _printed_rows()[symbol]
        case = _as_printed(row)
        solution = case.solve()
        r = np.linspace(0, 1, 601) ** 2 * float(solution.parameters["radius"])
        name = f"{symbol}, β = {row['beta'].replace('-', '−')}"
        yield PaperCurve(name, r, solution.curves[charge](r), AtomSource(case))


_PLOTTED = (
    "Computed at the β and b of Table 1, with R = 12 bohr recovered from that table. "
    "The paper prints no numbers for its curves, so there is no verdict."
)

PAPER = Paper(
    "mlps",
    "Starovoitov and Shklovskii",
    "Modified local potential for calculation of atomic ionization energies",
    "Modified local potential",
    "Take one average electron out of the cloud, and let a simple function move charge around "
    "the hole that it leaves. Add a little Slater exchange. Two numbers for each atom, β and b, "
    "are then fitted so that the highest level gives the measured ionization energy and the total "
    "energy is right too.",
    (
        PaperTable(
            "table-1",
            "Table 1: energies, He to Ar",
            "Each atom is solved at its printed β and b, with the paper’s 27.2117 eV per hartree. "
            "The atom’s radius is not printed: R = 12 bohr was recovered from this table’s "
            "levels ε. The experimental columns, β and b are quoted.",
            "Atom",
            _COLUMNS,
            _cells,
        ),
        PaperFigure(
            "figure-1",
            "Figure 1: redistributed charge",
            f"The charge that is moved around the hole in aluminium (eq. 22). {_PLOTTED}",
            "(N−1) q_xcp",
            partial(_curves, "q_xcp", "Al"),
        ),
        PaperFigure(
            "figure-2",
            "Figure 2: Slater charge",
            f"The small Slater term in aluminium (eq. 24). {_PLOTTED}",
            "(N−1) q_s",
            partial(_curves, "q_s", "Al"),
        ),
        PaperFigure(
            "figure-3",
            "Figure 3: their sum",
            f"Oxygen has a negative β and aluminium a positive one. {_PLOTTED}",
            "(N−1) (q_xcp + q_s)",
            partial(_curves, "q_sum", "O", "Al"),
        ),
    ),
)
