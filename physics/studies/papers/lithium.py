"""Pan, Zhang and Zhang, "Calculation of the ground-state energy of the Li atom": Tables 1 and 2."""

from collections.abc import Callable, Mapping
from functools import cache, partial

from physics.lithium import (
    DEFAULT_FORM,
    FORMS,
    LithiumResult,
    optimise_lithium,
    published,
    solve_lithium,
)
from physics.shipped import read_rows
from physics.studies.papers.cells import (
    Cell,
    Column,
    Computed,
    Erratum,
    LithiumSource,
    PrintedUnit,
)
from physics.studies.papers.exhibits import Checks, Claim, Finding, Paper, PaperTable
from physics.units import RYDBERG_PER_HARTREE

_VALUE = Column("value", "Value")
_ENERGY = Column("energy", "Energy", PrintedUnit("Ry", RYDBERG_PER_HARTREE))
_SHARE = Column("share", "Of experiment", PrintedUnit("%", 100.0))
_WRONG_E = Erratum(
    "One wrong digit. With it mended, the printed μ is optimal, as the paper says it is.",
    str(published.EMENDED["e"]),
)

Solver = Callable[[], LithiumResult]


def _optimum(form: str) -> LithiumResult:
    *_, lowest = optimise_lithium(form)
    return lowest


def _source(result: LithiumResult) -> LithiumSource:
    return LithiumSource(result.form.name, result.shape)


def _best_value(optimum: Solver, name: str) -> Computed:
    """Where the energy is lowest along one parameter. A variational optimum passes this test."""
    from scipy.optimize import minimize_scalar

    def at(value: float) -> LithiumResult:
        return solve_lithium(DEFAULT_FORM, **{**published.EMENDED, name: value})

    ends = FORMS[DEFAULT_FORM].parameter(name).ends
    found = minimize_scalar(lambda x: at(x).total_energy, bounds=ends, options={"xatol": 1e-7})
    best = min(float(found.x), *ends, key=lambda x: at(x).total_energy)
    remark = f"With all six parameters free it comes to {optimum().parameters[name]:.4f}."
    return Computed(best, _source(at(best)), remark)


def _parameter_cells() -> list[Cell]:
    optimum = cache(partial(_optimum, DEFAULT_FORM))
    return [
        Cell(
            FORMS[DEFAULT_FORM].parameter(name).symbol,
            _VALUE,
            printed,
            partial(_best_value, optimum, name),
            erratum=_WRONG_E if name == "e" else None,
        )
        for name, printed in read_rows("lithium_table_1")[0].items()
    ]


def _energy(solve: Solver, per: float, remark: str) -> Computed:
    return Computed(solve().total_energy / per, _source(solve()), remark)


def _at(parameters: Mapping[str, float]) -> Solver:
    return partial(solve_lithium, DEFAULT_FORM, **parameters)


def _row(
    name: str, quoted: published.QuotedEnergy, solve: Solver | None, remark: str = ""
) -> list[Cell]:
    note = f"{quoted.method}. {quoted.note}".strip()
    energy = share = None
    if solve is not None:
        solve = cache(solve)
        energy = partial(_energy, solve, 1.0, remark)
        share = partial(_energy, solve, published.EXPERIMENT.energy, remark)
    cells = [Cell(name, _ENERGY, quoted.printed, energy, note)]
    if quoted.printed_percent:
        cells.append(Cell(name, _SHARE, quoted.printed_percent, share, note))
    return cells


def _energy_cells() -> list[Cell]:
    cells = []
    for quoted in published.TABLE_2:
        if quoted.form is None:
            cells += _row(quoted.label, quoted, None)
        elif quoted.form == DEFAULT_FORM:
            cells += _row("This paper", quoted, _at(published.TABLE_1))
            cells += _row("With e = 3.15", quoted, _at(published.EMENDED))
        else:
            remark = "No parameters are printed, so ours is the minimum of this form."
            cells += _row(quoted.label, quoted, partial(_optimum, quoted.form), remark)
    return cells


def _judge(checks: Checks) -> Finding:
    printed, emended, earlier = (
        RYDBERG_PER_HARTREE * checks[row, "energy"].ours
        for row in ("This paper", "With e = 3.15", "Pan and Zhang")
    )
    evidence = (
        f"One determinant reaches {earlier:.4f} Ry at best. Two give {printed:.4f} Ry at the "
        f"printed parameters, and {emended:.4f} Ry with e read as 3.15."
    )
    return Finding.of([printed < earlier], evidence.replace("-", "−"))


PAPER = Paper(
    "lithium",
    "Pan, Zhang and Zhang",
    "Calculation of the ground-state energy of the Li atom",
    "Variational lithium",
    "Give lithium’s two core electrons different orbitals, so that one can stay close in while "
    "the other keeps out, and combine two determinants so that neither spin is favoured. Three "
    "simple functions with six parameters then give a lower energy than Hartree–Fock.",
    Claim(
        "Symmetrising the wavefunction lowers the energy that the same simple orbitals give.",
        ("table-2",),
        _judge,
    ),
    (
        PaperTable(
            "table-1",
            "Table 1: parameters",
            "The paper calls its parameters variational. So each is computed as the one that "
            "gives the lowest energy while the other five are held as printed, except that e is "
            "read as 3.15. That digit was recovered from the paper’s μ and energy.",
            "Parameter",
            (_VALUE,),
            _parameter_cells,
        ),
        PaperTable(
            "table-2",
            "Table 2: energies",
            "The paper’s “a.u.” are rydberg. The rows that use its three orbitals are computed, "
            "and other authors’ wavefunctions are quoted. The paper’s own result appears twice: "
            "at Table 1 as printed, and with e = 3.15, which was recovered from this energy.",
            "Authors",
            (_ENERGY, _SHARE),
            _energy_cells,
        ),
    ),
)
