"""Starovoitov and Shklovskii, "Modified local potential for calculation of atomic ionization
energies": Table 1 and Figures 1–3.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial

import numpy as np

from physics.case import Case
from physics.scf.solution import Solution
from physics.shipped import read_rows
from physics.studies.fitting import fit
from physics.studies.papers.cells import (
    AtomSource,
    Cell,
    Column,
    Computed,
    Erratum,
    PrintedUnit,
)
from physics.studies.papers.exhibits import (
    Checks,
    Claim,
    Finding,
    Paper,
    PaperCurve,
    PaperFigure,
    PaperTable,
)

_EV = PrintedUnit("eV", 27.2117)
"""The paper's own electronvolt."""

_COLUMNS = (
    Column("measured-energy", "E exp.", _EV, is_quoted=True),
    Column("hf", "E HF", _EV),
    Column("energy", "E MLPS", _EV, has_known_error=True),
    Column("measured-level", "−I exp.", _EV, is_quoted=True),
    Column("level", "ε MLPS", _EV),
    Column("beta", "β", is_quoted=True),
    Column("b", "b", is_quoted=True),
)
_MESH_STEP = 0.0005
"""In bohr. The paper states no numerics: its printed digits imply this uniform mesh."""
_EXPERIMENTAL_ACCURACY = {"level": 0.01, "energy": 0.1}
"""In eV, about the last digit of the paper's experimental totals, and a tenth of it for levels."""
_MISPRINTED_ROWS = ("Be", "B")
_WRONG_INPUTS = Erratum("This row’s printed β and b give neither its energy nor its level.")
_MEASURED = "The paper takes it from the handbook of Babichev and others."
_INPUT = "The paper’s fitted value, which is the input of this row’s calculation."
_NOTES = {
    "measured-energy": f"{_MEASURED} Relativistic effects have been taken out.",
    "measured-level": _MEASURED,
    "level": "R = 12 bohr was recovered from this column.",
    "beta": _INPUT,
    "b": _INPUT,
}

Row = dict[str, str]
Solver = Callable[[Case], Solution]


def _as_printed(row: Row) -> Case:
    return Case.parse(row["symbol"], "mlps", values={"beta": row["beta"], "b": row["b"]})


def _hartree_fock(row: Row) -> Computed:
    case = Case.parse(row["symbol"], "hf", values={"term": "ground"})
    solution = case.solve()
    return Computed(solution.total_energy, AtomSource(case), " ".join(solution.notes))


def _mesh_error(solution: Solution) -> tuple[float, str]:
    """What the authors' mesh adds to the total energy, and why. The model itself has none of it.

    Their eq. 27 reads Q = r(V_H + V_p) one point early. The Z term is Numerov's error at the
    origin; the coefficient of N − 1 is recovered from the table, not derived.
    """
    h, atom, potentials = _MESH_STEP, solution.atom, solution.potentials()
    r = h * np.arange(1, round(float(solution.parameters["radius"]) / h))
    charge = r * (potentials["hartree"](r) + potentials["redistribution"](r))
    off_by_one = h / 2 * float(np.sum(solution.density(r) * np.diff(charge, prepend=0) / r))
    at_nucleus = float(solution.density(1e-6)) / (4 * np.pi * 1e-12)
    origin = np.pi / 3 * h**2 * at_nucleus * (atom.z + 2 * (atom.electrons - 1))
    if atom.z == 6:
        return origin, (
            "The other totals are explained by a potential read one step early, but carbon’s has "
            "no such error. It is judged with that mesh’s small error at the nucleus added."
        )
    return off_by_one + origin, (
        "The printed totals are explained if the authors read V_H + V_p one step early, on a mesh "
        f"of {h} bohr. That error is added to our converged total, and the sum is judged."
    )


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
        error, why = _mesh_error(solution)
        return Computed(solution.total_energy, AtomSource(case), remark or why, error)
    return Computed(solution.highest.energy, AtomSource(case, solution.highest.label), remark)


def _cells() -> list[Cell]:
    solve, refit = cache(Case.solve), cache(_refit)
    cells = []
    for symbol, row in _printed_rows().items():
        for column in _COLUMNS:
            compute = erratum = None
            note = _NOTES.get(column.key, "")
            if column.key == "hf":
                compute = partial(_hartree_fock, row)
            elif column.key in ("energy", "level"):
                compute = partial(_model, solve, refit, row, column.key)
                if symbol in _MISPRINTED_ROWS:
                    note, erratum = "", _WRONG_INPUTS
            elif column.key in ("beta", "b") and symbol in _MISPRINTED_ROWS:
                note += " This row’s pair is misprinted: see its E and ε."
            cells.append(Cell(symbol, column, row[column.key], compute, note, erratum))
    return cells


def _judge(checks: Checks) -> Finding:
    rows = [row for row, column in checks if column == "hf" and row not in _MISPRINTED_ROWS]

    def misses(column: str) -> list[float]:
        pairs = ((checks[row, column].ours, checks[row, f"measured-{column}"]) for row in rows)
        return [abs(ours - measured.cell.value) * _EV.per_atomic_unit for ours, measured in pairs]

    levels, totals = (
        sum(miss <= accuracy for miss in misses(column))
        for column, accuracy in _EXPERIMENTAL_ACCURACY.items()
    )
    return Finding.of(
        [2 * hits > len(rows) for hits in (levels, totals)],
        f"Leaving out the misprinted Be and B, {levels} of {len(rows)} levels are within "
        f"{_EXPERIMENTAL_ACCURACY['level']} eV of experiment, and {totals} converged totals within "
        f"{_EXPERIMENTAL_ACCURACY['energy']} eV. The totals miss by up to "
        f"{max(misses('energy')):.0f} eV, because β and b were fitted with an error of the mesh "
        "in them.",
    )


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
    Claim(
        "One local potential gives both the total energy and the ionization energy as measured.",
        ("table-1",),
        _judge,
    ),
    (
        PaperTable(
            "table-1",
            "Table 1: energies, He to Ar",
            "Each atom is solved at its printed β and b, with the paper’s 27.2117 eV per hartree. "
            "The atom’s radius is not printed: R = 12 bohr was recovered from this table’s "
            "levels ε. The Hartree–Fock column is the ground term. The MLPS totals are judged with "
            "an error of the authors’ mesh added, which was inferred from them.",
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
