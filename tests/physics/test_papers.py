"""The verdict on every printed cell, against expectations that are written out here."""

import json
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest

import physics
from main import main
from physics.lithium import published, solve_lithium
from physics.reports.papers import finding_of, table_sheet, tally
from physics.studies.papers import PAPERS, recompute
from physics.studies.papers.cells import (
    AtomSource,
    Cell,
    Column,
    Computed,
    Erratum,
    LithiumSource,
)
from tests.reference import needs_tables, table

ROOT = Path(__file__).parents[2]
EV = 27.211386
A, C, M, N, Q = "agrees", "close", "misprint", "not reproduced", "quoted"

P_BLOCK = [
    *("Al", "Si", "P", "S", "Cl", "Ar", "Ga", "Ge", "As", "Se", "Br", "Kr"),
    *("In", "Sn", "Sb", "Te", "I", "Xe", "Tl", "Pb", "Bi", "Po", "At", "Rn"),
]
SCHEMES = ["coupled", "uncoupled", "unpolarised"]
UNSPLIT = [f"j = 3/2, m = {m}" for m in ("3/2", "1/2", "−1/2", "−3/2")]
HALVES = ["j = 1/2, m = 1/2", "j = 1/2, m = −1/2"]


def block(rows, columns, verdict):
    return {(row, column): verdict for row in rows for column in columns}


MISPRINTS = {
    ("yuan", "table-1"): {("Kr", "sic-average")},
    ("yuan", "table-2"): set(block(["Ne 1s", "Ne 2s", "Xe 5s"], ["xalpha"], M)),
    ("mlps", "table-1"): set(block(["Be", "B"], ["energy", "level"], M)),
    ("xie-he", "table-1"): set(block(HALVES, ["down"], M)),
    ("xie-he", "table-2"): {*block(["Al", "Sn", "Xe"], ["measured"], M), ("In", "uncoupled")},
    ("xie-he", "table-3"): set(),
    ("xie-he", "table-3-arithmetic"): {("Period 5", "coupled")},
    ("lithium", "table-1"): {("e", "value")},
    ("lithium", "table-2"): set(),
    ("song-yuan", "equation-28"): set(),
}


@pytest.fixture(scope="module")
def results():
    return {(result.paper.key, result.exhibit.key): result for result in recompute()}


@pytest.fixture(scope="module")
def checks(results):
    return {
        name: {(check.cell.row, check.cell.column.key): check for check in result.checks}
        for name, result in results.items()
        if result.checks
    }


def test_every_table_has_expectations(checks):
    assert set(checks) == set(MISPRINTS)


@pytest.mark.parametrize("name", MISPRINTS, ids="/".join)
def test_one_rule_gives_the_verdict_of_every_cell(checks, name):
    """The rule is written out again, on the printed text."""
    assert {place for place, check in checks[name].items() if check.verdict == M} == MISPRINTS[name]
    for place, check in checks[name].items():
        assert check.reason or check.verdict not in (M, N) or name[1] == "table-3"
        if place in MISPRINTS[name]:
            continue
        if check.computed is None:
            assert check.verdict == Q
        elif check.cell.column.is_exact:
            assert (check.verdict, check.difference) == (A, pytest.approx(0, abs=1e-12))
        else:
            printed = Decimal(check.cell.printed)
            ours = check.computed.judged * check.cell.column.unit.per_atomic_unit
            miss = abs(Decimal(ours) - printed)
            digits = miss.scaleb(-printed.as_tuple().exponent)
            assert check.verdict == (A if digits <= 2 else C if miss <= abs(printed) / 100 else N)


def test_the_mesh_error_explains_the_mlps_totals(checks):
    totals = [c for (_, key), c in checks["mlps", "table-1"].items() if key == "energy"]
    sound = [check for check in totals if check.verdict != M]
    assert len(sound) == 15
    assert max(abs(check.judged_difference) for check in sound) * 27.2117 < 0.01
    assert max(abs(check.difference) for check in sound) * 27.2117 == pytest.approx(16.6, abs=0.1)
    assert all("one step early" in check.reason for check in sound)


def test_the_hartree_fock_column_is_the_ground_term(checks):
    column = [c for (_, key), c in checks["mlps", "table-1"].items() if key == "hf"]
    assert len(column) == 17
    assert max(abs(check.difference) for check in column) * 27.2117 < 0.02


@pytest.mark.parametrize(
    ("paper", "outcome", "evidence"),
    [
        ("yuan", "partly borne out", "than Xα is for 2 of 5 totals"),
        ("mlps", "partly borne out", "up to 17 eV"),
        ("xie-he", "not borne out", "against 0.60 uncoupled and 0.23 unpolarised"),
        ("lithium", "borne out", "−14.8644 Ry at best"),
        ("song-yuan", "borne out", "−1.477117533"),
    ],
)
def test_the_claims(results, paper, outcome, evidence):
    finding = finding_of([result for (key, _), result in results.items() if key == paper])
    assert finding.outcome == outcome
    assert evidence in finding.evidence


def test_a_claim_falls_with_its_numbers(results):
    wrong = [
        replace(check, computed=Computed(-1.0))
        for check in results["song-yuan", "equation-28"].checks
    ]
    assert PAPERS["song-yuan"].claim.finding({"equation-28": wrong}).outcome == "not borne out"


@pytest.mark.parametrize(
    ("ours", "erratum", "verdict"),
    [
        (1.249, None, A),
        (1.251, None, N),
        (1.321, Erratum("Swapped.", "1.32"), M),
        (1.5, Erratum("Swapped.", "1.32"), N),
        (1.23, Erratum("Swapped.", "1.32"), A),
        (1.231, Erratum("One digit.", "1.24"), A),
        (1.238, Erratum("One digit.", "1.24"), M),
        (1.5, Erratum("Wrong inputs."), M),
        (1.23, Erratum("Wrong inputs."), A),
        (float("nan"), None, N),
    ],
)
def test_a_verdict_follows_from_the_numbers(ours, erratum, verdict):
    column = Column("x", "x")
    assert Cell("x", column, "1.23", lambda: Computed(ours), "", erratum).check().verdict == verdict


@pytest.mark.parametrize(
    ("ours", "verdict"), [(-500.019, A), (-500.021, C), (-504.9, C), (-505.1, N)]
)
def test_close_lies_between_the_last_digit_and_one_per_cent(ours, verdict):
    assert Cell("x", Column("x", "x"), "-500.00", lambda: Computed(ours)).check().verdict == verdict


@pytest.mark.parametrize(("reference", "verdict"), [(1.32, M), (1.23, Q), (2.0, Q)])
def test_a_quoted_misprint_needs_its_reference(reference, verdict):
    erratum = Erratum("Swapped.", "1.32")
    cell = Cell("x", Column("x", "x"), "1.23", erratum=erratum, reference=reference)
    assert cell.check().verdict == verdict


def test_every_source_gives_its_cells_number_again(checks):
    solved = {}
    for name in [("yuan", "table-1"), ("yuan", "table-2"), ("mlps", "table-1")]:
        for check in filter(lambda check: check.computed, checks[name].values()):
            source = check.computed.source
            solution = solved[source.case] = solved.get(source.case) or source.case.solve()
            total = solution.hf_energy if name[0] == "yuan" else solution.total_energy
            again = solution.orbital(source.orbital).energy if source.orbital else total
            assert again == pytest.approx(check.computed.value, abs=1e-5), check.cell
    for (_, column), check in checks["lithium", "table-2"].items():
        if check.computed and column == "energy":
            source = check.computed.source
            assert isinstance(source, LithiumSource)
            again = solve_lithium(source.form, **source.shape._asdict())
            assert again.total_energy == pytest.approx(check.computed.value, abs=1e-12)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize(("symbol", "left"), [("Al", 0.5), ("S", 3.5), ("Pb", 1.5)])
def test_a_transition_state_lacks_half_an_electron(checks, symbol, left, scheme):
    computed = checks["xie-he", "table-2"][symbol, scheme].computed
    assert computed.source.case.atom.configuration.outermost.occupation == left
    level = computed.source.case.solve().orbital(computed.source.orbital)
    assert level.energy == pytest.approx(-computed.value, abs=1e-10)
    reading = {} if scheme == "coupled" else {"reading": "closest"}
    energy = physics.ionization_energy(symbol, f"rxa-{scheme}", **reading)
    assert computed.value == pytest.approx(energy)


def test_the_solvers_spinors_have_the_weights_of_the_eigenvectors(checks):
    argon = physics.solve("Ar", "rxa-coupled")
    for row in UNSPLIT + HALVES:
        computed = checks["xie-he", "table-1"][row, "up"].computed
        assert argon.orbital(computed.source.orbital).spin_weight == pytest.approx(computed.value)


def test_table_3_averages_our_table_2_against_the_printed_experiment(checks):
    printed = dict(zip(P_BLOCK[12:18], [5.786, 7.543, 8.641, 9.009, 10.451, 12.934], strict=True))
    ours = checks["xie-he", "table-2"]
    errors = [abs(ours[s, "coupled"].computed.value * EV - value) for s, value in printed.items()]
    mean = checks["xie-he", "table-3"]["Period 5", "coupled"].computed
    assert mean.value * EV == pytest.approx(sum(errors) / 6, abs=1e-6)
    assert mean.source == ours["Xe", "coupled"].computed.source


def test_the_virial_alphas(checks):
    wanted = {"He": 0.98038, "Ne": 0.75955, "Ar": 0.73106, "Kr": 0.70837, "Xe": 0.70105, "Br⁻": 0.7}
    for atom, alpha in wanted.items():
        source = checks["yuan", "table-1"][atom, "xalpha"].computed.source
        assert isinstance(source, AtomSource)
        assert source.case.values["alpha"] == pytest.approx(alpha, abs=2e-5)


def test_the_lithium_energies(checks):
    wanted = {"Gou and Huang": -14.8643693, "Pan and Zhang": -14.8644214}
    wanted |= {"This paper": -14.8864441, "With e = 3.15": -14.8893035}
    for row, rydberg in wanted.items():
        ours = checks["lithium", "table-2"][row, "energy"].computed.value
        assert 2 * ours == pytest.approx(rydberg, abs=1e-6)
    printed = [check.cell.value for check in checks["lithium", "table-1"].values()]
    assert printed == list(published.TABLE_1.values())


def test_the_figures(results):
    (moved,), (slater,), (oxygen, both) = (results["mlps", f"figure-{n}"].curves for n in "123")
    assert (moved.values.min(), moved.values.max()) == pytest.approx((-0.85073, 0.62866), abs=1e-4)
    assert slater.values.max() <= 0
    assert both.values == pytest.approx(moved.values + slater.values)
    assert oxygen.source.case.values["beta"] == -0.0855


@needs_tables
def test_printed_and_computed_against_independent_programs(checks):
    compared = 0
    for row in table("check_yuan"):
        if row["paper_Ha"]:
            atom, model = row["system"].replace("-", "⁻"), row["model"].split()[0]
            check = (
                checks["yuan", "table-1"][atom, model]
                if row["quantity"] == "hf_energy"
                else checks["yuan", "table-2"][f"{atom} {row['quantity']}", model]
            )
            assert check.cell.printed == row["paper_Ha"]
            assert check.computed.value == pytest.approx(float(row["computed_Ha"]), abs=2e-4)
            compared += 1
    assert compared == 123
    for row in table("check_mlps"):
        for column, name in (("energy", "E"), ("level", "homo")):
            check = checks["mlps", "table-1"][row["symbol"], column]
            assert float(check.cell.printed) == float(row[f"{name}_paper_eV"])
            wanted = float(row[f"{name}_computed_eV"])
            assert check.computed.value * 27.2117 == pytest.approx(wanted, abs=0.002)
    coupled = table("check_xie", model="rxa-coupled")
    for rows, tolerance in ((coupled, 0.03), (table("check_xie_closest"), 0.005)):
        for row in (row for row in rows if row["paper_eV"] and row["computed_eV"]):
            check = checks["xie-he", "table-2"][row["symbol"], row["model"].removeprefix("rxa-")]
            assert float(check.cell.printed) == float(row["paper_eV"])
            wanted = float(row["computed_eV"])
            assert check.computed.value * EV == pytest.approx(wanted, abs=tolerance)


def test_a_sheet_is_in_the_papers_unit(results):
    result = results["mlps", "table-1"]
    sheet = table_sheet(result.paper, result.exhibit, result.checks)
    row = next(row for row in sheet.rows if row[:2] == ["Al", "ε MLPS"])
    assert row[2:4] == ["eV", "−5.98589"]
    assert row[4:7] == pytest.approx([-5.98589, -5.98584, 0.00005], abs=2e-5)


def test_the_manual_counts_the_verdicts_rightly(results):
    manual = (ROOT / "docs" / "papers.md").read_text(encoding="utf-8")
    for key in [*PAPERS, None]:
        own = [c for r in results.values() if key in (r.paper.key, None) for c in r.checks]
        counts = " | ".join(map(str, tally(own).values()))
        assert f"| {f'`{key}`' if key else 'all'} | {counts} |" in manual
    agrees, close, misprint, missed, _ = tally(own).values()
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    assert (
        f"{agrees} agree, {close} are close, {misprint} are misprints and {missed} are not"
        in readme
    )


def test_the_command_prints_text_and_json(capsys):
    assert main(["papers", "Lithium"]) == 0
    text = capsys.readouterr().out
    assert all(part in text for part in ("Pan, Zhang and Zhang", "-14.88644", "Read 3.15."))
    assert "Yuan" not in text
    assert main(["papers", "mlps", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["verdicts"] == {A: 33, C: 14, M: 4, N: 0, Q: 68}
    assert answer["papers"][0]["finding"]["outcome"] == "partly borne out"
    cells = answer["papers"][0]["exhibits"][0]["cells"]
    cell = next(c for c in cells if (c["row"], c["column"]) == ("Al", "energy"))
    assert (cell["printed"], cell["computed"]) == ("-6598.05", pytest.approx(-242.70584, abs=1e-5))
    assert cell["judged"] == pytest.approx(cell["printed_value"], abs=cell["tolerance"])
    how = cell["calculation"]
    again = physics.solve(how["system"], how["model"], how["configuration"], **how["parameters"])
    assert again.total_energy == pytest.approx(cell["computed"])


@pytest.mark.parametrize("name", ["yaun", ""])
def test_the_command_refuses_an_unknown_paper(capsys, name):
    assert main(["papers", name]) == 2
    assert "yuan, mlps, xie-he, lithium, song-yuan" in capsys.readouterr().err


def test_the_command_needs_no_qt():
    program = (
        "import sys, main; main.main(['papers', 'song-yuan']); print('PySide6' in sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, check=True
    )
    assert done.stdout.split()[-1] == b"False"
