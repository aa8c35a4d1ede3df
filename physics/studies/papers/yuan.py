"""Yuan, "A new scheme for the self-interaction-correction": Tables 1 and 2."""

from collections.abc import Callable
from functools import cache, partial

from physics.case import Case
from physics.errors import SolveError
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
from physics.studies.papers.exhibits import Checks, Claim, Finding, Paper, PaperTable

_HARTREE = PrintedUnit("Ha")
_COLUMNS = (
    Column("hf", "HF", _HARTREE),
    Column("xalpha", "Xα", _HARTREE),
    Column("sic-average", "Single avg.", _HARTREE),
    Column("sic-l", "l-averaged", _HARTREE),
)

_BROMIDE_ALPHA = 0.70
_ERRATA = {
    ("Kr", "sic-average"): Erratum(
        "It lies 0.9 Ha above the rest of its row, as one wrong digit would explain.", "-2751.92"
    ),
    ("Ne 1s", "xalpha"): Erratum(
        "Probably one wrong digit: the column’s other 1s levels match to their last.", "-30.69"
    ),
    ("Ne 2s", "xalpha"): Erratum(
        "Probably a misprint, since Ne’s 2p and total energy match at this α.", "-1.420"
    ),
    ("Xe 5s", "xalpha"): Erratum("Two digits have changed places.", "-0.6814"),
}

Solver = Callable[[str, str], tuple[Case, Solution]]


def _solve(system: str, model: str) -> tuple[Case, Solution]:
    case = Case.parse(system, model)
    if model == "xalpha":
        case = case.with_values({"latter": True})
        if system != "Br-":
            virial = fit(case, ["alpha"], ["virial"])
            if not virial.success:
                raise SolveError(f"No α obeys the virial theorem in {system}. {virial.message}")
            return virial.case, virial.solution
        case = case.with_values({"alpha": _BROMIDE_ALPHA})
    return case, case.solve()


def _compute(solve: Solver, system: str, model: str, shell: str) -> Computed:
    case, solution = solve(system, model)
    value = solution.shell_energy(shell) if shell else solution.hf_energy
    assert value is not None  # Every tabulated shell is occupied, and no model here has spin.
    return Computed(value, AtomSource(case, shell), _recovered(case))


def _recovered(case: Case) -> str:
    values = case.values
    if "alpha" in values:
        how = "recovered from this column" if case.atom.charge else "from the virial theorem"
        return f"α = {values['alpha']:.5f}, {how}."
    if "gamma" in values:
        return f"γ = {values['gamma']:.4f}, recovered from the l-averaged column of Table 2."
    return ""


def _note(system: str, shell: str, model: str) -> str:
    notes = []
    if (system, shell) == ("Kr", "4s"):
        notes.append("The paper calls this row 4p, and leaves the true 4p out.")
    if model == "sic-average" and system == "He" and not shell:
        notes.append("A misprint or another γ: at γ = 0 this model is Hartree–Fock for He.")
    elif model == "sic-average" and system not in ("He", "Br-"):
        notes.append("Yuan takes Ne to Xe in this column from other authors’ calculation.")
    return " ".join(notes)


def _cells(table: str) -> list[Cell]:
    solve = cache(_solve)
    cells = []
    for row in read_rows(table):
        system, shell = row["system"], row.get("shell", "")
        if (system, shell) == ("Kr", "4p"):
            shell = "4s"
        name = f"{system.replace('-', '⁻')} {shell}".strip()
        cells += [
            Cell(
                name,
                column,
                row[column.key],
                partial(_compute, solve, system, column.key, shell),
                _note(system, shell, column.key),
                _ERRATA.get((name, column.key)),
            )
            for column in _COLUMNS
            if row[column.key]
        ]
    return cells


def _judge(energies: Checks, levels: Checks) -> Finding:
    def wins(checks: Checks, rival: str) -> list[bool]:
        rows = [row for row, column in checks if column == "hf"]
        misses = (
            [abs(checks[row, model].ours - checks[row, "hf"].ours) for model in ("sic-l", rival)]
            for row in rows
        )
        return [own <= other + 1e-7 for own, other in misses]  # In helium both are Hartree–Fock.

    counts = [
        wins(checks, rival) for rival in ("xalpha", "sic-average") for checks in (energies, levels)
    ]
    shares = [f"{sum(each)} of {len(each)}" for each in counts]
    return Finding.of(
        [2 * sum(each) > len(each) for each in counts],
        f"It is nearer to Hartree–Fock than Xα is for {shares[0]} totals and {shares[1]} levels, "
        "and at least as near as the single average for "
        f"{shares[2]} totals and {shares[3]} levels.",
    )


_RECOVERED = (
    "The paper prints neither γ nor α. γ was recovered from the l-averaged column of Table 2. "
    "Xα has the Latter tail, with α from the virial theorem (0.70 for Br⁻), a choice that was "
    "recovered from these tables too."
)

PAPER = Paper(
    "yuan",
    "Yuan",
    "A new scheme for the self-interaction-correction",
    "Self-interaction",
    "In Xα an electron is repelled by its own charge, so the potential dies away too fast. "
    "Correcting each shell separately spoils the orthogonality of the orbitals. Yuan removes one "
    "average electron for each l: orbitals of one l then share a potential and stay orthogonal, "
    "and the outer levels come close to Hartree–Fock’s.",
    Claim(
        "Averaging the correction over each l gives better results than Xα or a single average.",
        ("table-1", "table-2"),
        _judge,
    ),
    (
        PaperTable(
            "table-1",
            "Table 1: total energies",
            f"Each entry is the Hartree–Fock energy of that model’s orbitals. {_RECOVERED}",
            "Atom",
            _COLUMNS,
            partial(_cells, "yuan_table_1"),
        ),
        PaperTable(
            "table-2",
            "Table 2: eigenvalues",
            f"{_RECOVERED} Kr 4s is printed as 4p.",
            "Level",
            _COLUMNS,
            partial(_cells, "yuan_table_2"),
        ),
    ),
)
