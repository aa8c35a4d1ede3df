"""Xie and He, "Calculation of the first ionization potential of atoms in coupling presentation":
Tables 1–3.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from statistics import fmean

import numpy as np

from physics.atoms.atom import Atom
from physics.atoms.references import reference_ionization_energy
from physics.case import Case
from physics.radial.levels import Level
from physics.shipped import read_rows
from physics.studies.papers.cells import (
    AtomSource,
    Cell,
    Column,
    Computed,
    Erratum,
    PrintedUnit,
)
from physics.studies.papers.exhibits import Checks, Claim, Finding, Paper, PaperTable
from physics.units import EV_PER_HARTREE

_EV = PrintedUnit("eV", EV_PER_HARTREE)
_SPINS = (Column("up", "Spin up", is_exact=True), Column("down", "Spin down", is_exact=True))
_SCHEMES = tuple(
    Column(key, key.capitalize(), _EV) for key in ("coupled", "uncoupled", "unpolarised")
)
_MEASURED = Column("measured", "Experiment", _EV, is_quoted=True)

_DENOMINATOR = "The last formula has 2j + 1 for 2j + 2, so the two weights do not add up to 1."
_ERRATA = {
    ("j = 1/2, m = 1/2", "down"): Erratum(_DENOMINATOR, "2/3"),
    ("j = 1/2, m = −1/2", "down"): Erratum(_DENOMINATOR, "1/3"),
    ("Al", "measured"): Erratum("Two digits have changed places.", "5.986"),
    ("Sn", "measured"): Erratum("This is not the measured value.", "7.344"),
    ("Xe", "measured"): Erratum("This is not the measured value.", "12.130"),
    ("In", "uncoupled"): Erratum(
        "Probably one wrong digit: the rest of its column lies much nearer to ours.", "5.372"
    ),
    ("Period 5", "coupled"): Erratum("The paper’s own Table 2 averages to 0.371.", "0.371"),
}
_NOTES = {
    "coupled": "This column cannot follow from the paper’s equations: in Ar it should differ from "
    "the uncoupled one by the spin–orbit shift alone, and it differs by six times that.",
    "uncoupled": "This is the closest reading, chosen against this column. One number is fitted to "
    "it: the strength of correlation, s = 2.46.",
    "unpolarised": "This is the closest reading, chosen against this column. No number is fitted.",
}

Row = dict[str, str]


def _spin_weight(j: float, m_j: float, spin: str) -> Computed:
    """From the eigenvectors of L·S in a p shell, with no use of the table's formulas."""
    l = 1
    flip = np.sqrt(max((l + 0.5) ** 2 - m_j**2, 0)) / 2
    # The states are |m_j − ½, ↑⟩ and |m_j + ½, ↓⟩; j = l + ½ has the higher eigenvalue.
    _, vectors = np.linalg.eigh([[(m_j - 0.5) / 2, flip], [flip, -(m_j + 0.5) / 2]])
    weight = vectors[int(spin == "down"), int(j > l)] ** 2
    spinor = Level(3, l, 1, j=j, m_j=m_j)
    return Computed(float(weight), AtomSource(Case.parse("Ar", "rxa-coupled"), spinor.label))


def _weight_cells() -> list[Cell]:
    cells = []
    for row in read_rows("xie_he_table_1"):
        name = f"j = {row['j']}, m = {row['m_j'].replace('-', '−')}"
        j, m_j = float(Fraction(row["j"])), float(Fraction(row["m_j"]))
        for column in _SPINS:
            compute = partial(_spin_weight, j, m_j, column.key)
            erratum = _ERRATA.get((name, column.key))
            cells.append(Cell(name, column, row[column.key], compute, erratum=erratum))
    return cells


def _symbol(row: Row) -> str:
    """The paper prints Ti for thallium."""
    return "Tl" if row["symbol"] == "Ti" else row["symbol"]


def _transition_state(row: Row, scheme: str) -> Computed:
    """Slater's I = −ε, with half an electron taken from the last orbital to be filled."""
    atom = Atom.parse(_symbol(row))
    shell = atom.configuration.outermost
    halfway = atom.configuration.with_occupation(shell, shell.occupation - 0.5)
    case = Case(replace(atom, configuration=halfway), f"rxa-{scheme}")
    if "reading" in case.values:
        case = case.with_values({"reading": "closest"})
    solution = case.solve()
    (level,) = solution.atom_model.leaving_levels(shell)
    orbital = next(each for each in solution.orbitals if each.label == level.label)
    return Computed(-orbital.energy, AtomSource(case, orbital.label))


def _ionization_cells() -> list[Cell]:
    cells = []
    for row in read_rows("xie_he_table_2"):
        symbol = _symbol(row)
        renamed = "" if symbol == row["symbol"] else f" The paper prints {row['symbol']} here."
        for column in _SCHEMES:
            compute = partial(_transition_state, row, column.key)
            note, erratum = _NOTES[column.key] + renamed, _ERRATA.get((symbol, column.key))
            cells.append(Cell(symbol, column, row[column.key], compute, note, erratum))
        today = reference_ionization_energy(Atom.parse(symbol))
        assert today is not None
        cells.append(
            Cell(
                symbol,
                _MEASURED,
                row["measured"],
                note=f"The {today.source} has {today.value * EV_PER_HARTREE:.4f} eV.{renamed}",
                erratum=_ERRATA.get((symbol, "measured")),
                reference=today.value,
            )
        )
    return cells


def _as_printed(row: Row, scheme: str) -> Computed:
    return Computed(float(row[scheme]) / EV_PER_HARTREE)


def _mean_error(energy: Callable[[Row, str], Computed], period: str, scheme: str) -> Computed:
    """Against the experimental column as printed, misprints and all, as the paper took it."""
    rows = [row for row in read_rows("xie_he_table_2") if row["period"] == period]
    energies = [energy(row, scheme) for row in rows]
    errors = [
        abs(found.value - _as_printed(row, "measured").value)
        for row, found in zip(rows, energies, strict=True)
    ]
    worst = int(np.argmax(errors))
    remark = (
        f"The mean of |I − experiment| from {_symbol(rows[0])} to {_symbol(rows[-1])}. "
        f"The largest is {_symbol(rows[worst])}’s, {errors[worst] * EV_PER_HARTREE:.3f} eV."
    )
    return Computed(fmean(errors), energies[worst].source, remark)


def _mean_cells(energy: Callable[[Row, str], Computed]) -> list[Cell]:
    return [
        Cell(
            name := f"Period {row['period']}",
            column,
            row[column.key],
            partial(_mean_error, energy, row["period"], column.key),
            erratum=_ERRATA.get((name, column.key)),
        )
        for row in read_rows("xie_he_table_3")
        for column in _SCHEMES
    ]


def _judge(checks: Checks) -> Finding:
    """Against today's measurements, in the heaviest period."""
    symbols = [_symbol(row) for row in read_rows("xie_he_table_2") if row["period"] == "6"]
    today = {symbol: checks[symbol, "measured"].cell.reference or 0 for symbol in symbols}
    coupled, uncoupled, unpolarised = (
        EV_PER_HARTREE * fmean(abs(checks[s, column.key].ours - today[s]) for s in symbols)
        for column in _SCHEMES
    )
    return Finding.of(
        [coupled < min(uncoupled, unpolarised)],
        f"From Tl to Rn our coupled values miss experiment by {coupled:.2f} eV on average, against "
        f"{uncoupled:.2f} uncoupled and {unpolarised:.2f} unpolarised. The paper leaves out some "
        "of its inputs, and no reading tried gives its coupled column.",
    )


PAPER = Paper(
    "xie-he",
    "Xie and He",
    "Calculation of the first ionization potential of atoms in coupling presentation",
    "Spin and relativity",
    "Spin-polarised Xα ignores spin–orbit coupling, and the usual relativistic form ignores spin "
    "polarisation. Here each valence electron is a spinor that is partly up and partly down, and "
    "feels each spin’s potential in that proportion. The three schemes are tried on the first "
    "ionization energies of 24 atoms.",
    Claim(
        "For heavy atoms the coupled scheme does better than the other two.", ("table-2",), _judge
    ),
    (
        PaperTable(
            "table-1",
            "Table 1: spin weights",
            "The paper’s four formulas, written out for a p shell, beside the weights found by "
            "diagonalising L·S. Each spinor opens in argon.",
            "Spinor",
            _SPINS,
            _weight_cells,
        ),
        PaperTable(
            "table-2",
            "Table 2: ionization energies",
            "Slater’s transition state: I = −ε with half an electron removed. The paper gives "
            "neither α nor how it counts each spin’s electrons. The "
            "uncoupled and unpolarised columns use the closest reading. It was chosen out of "
            "thousands against this table, so it is no reproduction. One number is fitted: the "
            "strength of correlation in the uncoupled column, s = 2.46.",
            "Atom",
            (*_SCHEMES, _MEASURED),
            _ionization_cells,
        ),
        PaperTable(
            "table-3",
            "Table 3: mean errors",
            "Mean absolute errors of our Table 2, whose readings were chosen against the paper’s. "
            "Like the printed means, they are taken against the experimental column as printed, "
            "with its three misprints. A cell opens the atom with the largest error.",
            "Atoms",
            _SCHEMES,
            partial(_mean_cells, _transition_state),
        ),
        PaperTable(
            "table-3-arithmetic",
            "Table 3: its arithmetic",
            "The same means, taken from the paper’s own Table 2. No atom is solved: this shows "
            "what the printed entries are means of.",
            "Atoms",
            _SCHEMES,
            partial(_mean_cells, _as_printed),
        ),
    ),
)
