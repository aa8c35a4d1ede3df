"""The verdict on every printed cell, against expectations that are written out here."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import physics
from main import main
from physics.lithium import published, solve_lithium
from physics.reports.papers import table_sheet, tally
from physics.studies.papers import PAPERS, recompute
from physics.studies.papers.cells import (
    LAST_DIGIT,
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
A, M, N, Q = "agrees", "misprint", "not reproduced", "quoted"

YUAN = ["hf", "xalpha", "sic-average", "sic-l"]
SHELLS = ["1s", "2s", "2p", "3s", "3p", "3d", "4s", "4p", "4d", "5s", "5p"]
LEVELS = {"He": 1, "Ne": 3, "Ar": 5, "Kr": 7, "Xe": 11, "Br⁻": 8}
LIGHT = [
    "He",
    "Li",
    "Be",
    "B",
    "C",
    "N",
    "O",
    "F",
    "Ne",
    "Na",
    "Mg",
    "Al",
    "Si",
    "P",
    "S",
    "Cl",
    "Ar",
]
P_BLOCK = [
    *("Al", "Si", "P", "S", "Cl", "Ar", "Ga", "Ge", "As", "Se", "Br", "Kr"),
    *("In", "Sn", "Sb", "Te", "I", "Xe", "Tl", "Pb", "Bi", "Po", "At", "Rn"),
]
SCHEMES = ["coupled", "uncoupled", "unpolarised"]
PERIODS = [f"Period {n}" for n in (3, 4, 5, 6)]
UNSPLIT = [f"j = 3/2, m = {m}" for m in ("3/2", "1/2", "−1/2", "−3/2")]
HALVES = ["j = 1/2, m = 1/2", "j = 1/2, m = −1/2"]
OTHERS = ["Ritter, Pauncz and Appel", "Hurst", "Burke", "Nesbet", "Berggren and Wood"]


def block(rows, columns, verdict):
    return {(row, column): verdict for row in rows for column in columns}


def levels(*atoms):
    return [f"{atom} {shell}" for atom in atoms for shell in SHELLS[: LEVELS[atom]]]


EXPECTED = {
    ("yuan", "table-1"): block(["He", "Ne", "Ar", "Kr", "Xe"], YUAN, A)
    | block(["Br⁻"], YUAN[1:], A)
    | block(["He", "Ne"], ["sic-average"], N)
    | block(["Kr"], ["sic-average"], M),
    ("yuan", "table-2"): block(levels("He", "Ne", "Ar", "Kr", "Xe"), YUAN, A)
    | block(levels("Br⁻"), YUAN[1:], A)
    | block(levels("Ne", "Ar", "Kr", "Xe"), ["sic-average"], N)
    | block(["Ne 1s", "Ne 2s", "Xe 5s"], ["xalpha"], M),
    ("mlps", "table-1"): block(LIGHT, ["hf", "energy", "level"], A)
    | block(LIGHT, ["measured-energy", "measured-level", "beta", "b"], Q)
    | block(["Be", "B"], ["energy", "level"], M)
    | block(["C", "N", "O", "Si", "P", "S"], ["hf"], N),
    ("xie-he", "table-1"): block(UNSPLIT + HALVES, ["up", "down"], A) | block(HALVES, ["down"], M),
    ("xie-he", "table-2"): block(P_BLOCK, SCHEMES, N)
    | block(P_BLOCK, ["measured"], Q)
    | block(["Al", "Sn", "Xe"], ["measured"], M),
    ("xie-he", "table-3"): block(PERIODS, SCHEMES, N),
    ("xie-he", "table-3-arithmetic"): block(PERIODS, SCHEMES, A) | {("Period 5", "coupled"): M},
    ("lithium", "table-1"): block("acμ", ["value"], A)
    | block("bd", ["value"], N)
    | {("e", "value"): M},
    ("lithium", "table-2"): block(OTHERS, ["energy", "share"], Q)
    | block(["Gou and Huang"], ["energy", "share"], A)
    | block(["Pan and Zhang", "This paper"], ["energy", "share"], N)
    | {("With e = 3.15", "energy"): N, ("With e = 3.15", "share"): A, ("Experiment", "energy"): Q},
    ("song-yuan", "equation-28"): block(["∫τ dλ", "Coefficient"], ["value"], A),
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
    assert set(checks) == set(EXPECTED)


@pytest.mark.parametrize("name", EXPECTED, ids="/".join)
def test_the_verdict_of_every_cell(checks, name):
    assert {place: check.verdict for place, check in checks[name].items()} == EXPECTED[name]
    assert all(check.reason for check in checks[name].values() if check.verdict in (M, N))


@pytest.mark.parametrize(
    ("ours", "erratum", "verdict"),
    [
        (1.239, None, A),
        (1.241, None, N),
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
    column = Column("x", "x", tolerance=LAST_DIGIT)
    assert Cell("x", column, "1.23", lambda: Computed(ours), "", erratum).check().verdict == verdict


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
    assert computed.value == pytest.approx(physics.ionization_energy(symbol, f"rxa-{scheme}"))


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
    for row in table("check_xie"):
        if row["paper_eV"] and row["computed_eV"]:
            check = checks["xie-he", "table-2"][row["symbol"], row["model"].removeprefix("rxa-")]
            assert float(check.cell.printed) == float(row["paper_eV"])
            assert check.computed.value * EV == pytest.approx(float(row["computed_eV"]), abs=0.03)


def test_the_unreproduced_hartree_fock_energies_are_ground_terms(checks):
    """Against Saito, At. Data Nucl. Data Tables 95, 836 (2009)."""
    terms = {"C": -37.688619, "N": -54.400934, "O": -74.809398}
    terms |= {"Si": -288.854363, "P": -340.718781, "S": -397.504896}
    for symbol, energy in terms.items():
        cell = checks["mlps", "table-1"][symbol, "hf"].cell
        assert cell.value == pytest.approx(energy, abs=cell.allowance)


def test_a_sheet_is_in_the_papers_unit(results):
    result = results["mlps", "table-1"]
    sheet = table_sheet(result.paper, result.exhibit, result.checks)
    row = next(row for row in sheet.rows if row[:2] == ["Al", "ε MLPS"])
    assert row[2:4] == ["eV", "−5.98589"]
    assert row[4:8] == pytest.approx([-5.98589, -5.98584, 0.00005, 0.001], abs=2e-5)


def test_the_manual_counts_the_verdicts_rightly(results):
    manual = (ROOT / "docs" / "papers.md").read_text(encoding="utf-8")
    for key in [*PAPERS, None]:
        own = [c for r in results.values() if key in (r.paper.key, None) for c in r.checks]
        counts = " | ".join(map(str, tally(own).values()))
        assert f"| {f'`{key}`' if key else 'all'} | {counts} |" in manual


def test_the_command_prints_text_and_json(capsys):
    assert main(["papers", "Lithium"]) == 0
    text = capsys.readouterr().out
    assert all(part in text for part in ("Pan, Zhang and Zhang", "-14.88644", "Read 3.15."))
    assert "Yuan" not in text
    assert main(["papers", "mlps", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["verdicts"] == {A: 41, M: 4, N: 6, Q: 68}
    cells = answer["papers"][0]["exhibits"][0]["cells"]
    cell = next(c for c in cells if (c["row"], c["column"]) == ("Al", "energy"))
    assert (cell["printed"], cell["computed"]) == ("-6598.05", pytest.approx(-242.70584, abs=1e-5))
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
