"""The Trends workspace, and the processes that solve its points."""

import multiprocessing
import os
import subprocess
import sys
import threading
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QToolButton

from gui.files.scenes import document_text, parse_document
from gui.scene import Document, Scene, Units
from gui.scene.overlay import Overlay, OverlayCurve
from gui.scene.trends import TrendsState
from gui.workspaces.trends import sweeping
from gui.workspaces.trends.plan import model_ink
from physics.case import Case
from physics.errors import InputError
from physics.models.catalogue import MODELS
from physics.studies import sweeps
from physics.studies.processes import in_processes
from tests.gui.driving import cells, click_at, same_cells, toggle_projector

ROOT = Path(__file__).parents[2]
NIST_LDA = {"He": -2.834836, "Ne": -128.233481, "Ar": -525.946195}
"""Total energies from Kotochigova et al., "Local-density-functional calculations of the energy of
atoms"."""


@pytest.fixture(autouse=True)
def one_core(monkeypatch):
    """Starting processes would take longer than most of these sweeps."""
    monkeypatch.setattr(sweeps, "cores", lambda: 1)


@pytest.fixture
def two_cores(one_core, monkeypatch):
    monkeypatch.setattr(sweeps, "cores", lambda: 2)


@pytest.fixture
def solved(monkeypatch):
    """The cases that have been sent to be solved."""
    cases = []

    def spy(wanted, measure):
        cases.extend(wanted)
        return sweeps.sweep(wanted, measure)

    monkeypatch.setattr(sweeping, "sweep", spy)
    return cases


def trend(series, quantity="ionization", models=("lda",), **more):
    state = TrendsState(series, quantity, models, **more)
    return Scene(workspace="trends", trends=state, units=Units("Ha"))


def curve(window, name):
    name = MODELS[name].title if name in MODELS else name
    return next(t for t in window.workspace().plot.plot.figure.traces if t.name == name)


def choose(chooser, key):
    assert chooser.findData(key) >= 0
    chooser.activated.emit(chooser.findData(key))


def remove(window, model):
    name = f"Remove {MODELS[model].title}"
    buttons = window.findChildren(QToolButton)
    next(b for b in buttons if b.isVisible() and b.accessibleName() == name).click()


def progress(space):
    points = [point for own in space.trend.points.values() for point in own]
    return sum(map(bool, points)), len(points)


def run_python(tmp_path, program, *arguments):
    (tmp_path / "program.py").write_text(program, encoding="utf-8")
    return subprocess.run(
        [sys.executable, "-W", "error", str(tmp_path / "program.py"), *arguments],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
        timeout=120,
    )


@pytest.mark.parametrize(
    "fields",
    [
        {"series": "period 9"},
        {"series": ""},
        {"quantity": "charm"},
        {"models": ("dft",)},
        {"mapped": "dft"},
        {"settings_from": (Case.parse("H"), Case.parse("He"))},
    ],
)
def test_a_state_that_means_nothing_is_refused(fields):
    with pytest.raises(InputError):
        TrendsState(**fields)


def test_every_model_has_an_ink_of_its_own():
    assert len({model_ink(model) for model in MODELS}) == len(MODELS)


def test_total_energies_are_those_of_nist_on_a_logarithmic_axis(open_window, two_cores):
    window = open_window(trend("Ar,He,Ne", "total_energy"))
    assert curve(window, "lda").y == pytest.approx(list(NIST_LDA.values()), abs=2e-6)
    assert window.workspace().plot.plot.figure.y.scale == "depth"
    choose(window.workspace().axis, "linear")
    assert window.workspace().plot.plot.figure.y.scale == "linear"


def test_errors_and_their_mean_and_the_map(open_window):
    window = open_window(trend("H,He", "total_energy", ("hf",), errors=True))
    correlation = 2.903724 - 2.861680  # Helium's exact energy, and its Hartree–Fock limit.
    assert curve(window, "hf").y == pytest.approx([0, correlation], abs=1e-5)
    space = window.workspace()
    assert space.table.sheet().rows == [["hf", pytest.approx(correlation / 2, 1e-3), 2]]
    assert space.heat_map.shades[2] == (1, 1.0)
    assert space.heat_map.shades[1][1] < 1e-3
    assert space.heat_map.key.title == "error (Ha)"


def test_methods_and_kinds_of_reference_are_named(open_window):
    summary = open_window(trend("H,He", models=("lda", "hf", "mlps"))).workspace()
    sheet = summary.table.sheet()
    assert [row[-1] for row in sheet.rows] == ["Transition state", "Eigenvalue", "Eigenvalue"]
    assert (sheet.rows[0][2], sheet.rows[0][4]) == (2, 1)
    assert "1 theoretical, 1 measured" in summary.note.text()
    assert "(MLPS) is usually tuned" in summary.note.text()


def test_the_controls_choose_a_series_and_a_quantity(open_window, settle):
    window = open_window(trend("He"))
    controls = window.workspace().controls
    choose(controls.family, "period 3")
    choose(controls.member, "period 2")
    choose(controls.kind, "eigenvalue")
    choose(controls.detail, "2p")
    choose(controls.kind, "mean_radius")
    choose(controls.adding, "hydrogenic")
    remove(window, "lda")
    settle(window)
    assert window.store.scene.trends == TrendsState("period 2", "mean_radius:2p", ("hydrogenic",))
    assert curve(window, "hydrogenic").y == pytest.approx(5 / np.arange(5, 11))
    remove(window, "hydrogenic")
    assert window.workspace().plot.plot.figure.message == "Add a model."


def test_a_mistyped_list_is_answered_in_place(open_window, qtbot):
    window = open_window(trend("He"))
    controls = window.workspace().controls
    qtbot.keyClicks(controls.typed, "Xx,")
    qtbot.keyClick(controls.typed, Qt.Key.Key_Return)
    assert "There is no element" in controls.typed.mistake.text.text()
    assert window.store.scene.trends.series == "He"


def test_a_fitted_point_opens_with_its_fitted_value(open_window, settle, qtbot):
    window = open_window(trend("He,Ne"))
    space = window.workspace()
    choose(space.controls.kind, "fitted")
    settle(window)
    alphas = curve(window, "xalpha").y
    assert alphas == pytest.approx([0.77298, 0.73081], abs=2e-4)  # Schwarz's.
    click_at(qtbot, space.plot.plot, 10, alphas[1])
    assert (window.store.scene.workspace, window.store.scene.case) == ("trends", Scene().case)
    space.open.click()
    assert window.store.scene.workspace == "atom"
    assert window.store.scene.case == Case.parse("Ne", "xalpha", None, {"alpha": alphas[1]})


def test_the_keyboard_opens_an_ion_of_the_map(open_window, qtbot):
    window = open_window(trend("He,Li+", models=("lda", "hf"), mapped="hf"))
    heat_map = window.workspace().heat_map
    heat_map.picked.emit(2)
    qtbot.keyClick(heat_map, Qt.Key.Key_Right)
    qtbot.keyClick(heat_map, Qt.Key.Key_Return)
    assert (window.store.scene.workspace, window.store.scene.case) == (
        "atom",
        Case.parse("Li+", "hf"),
    )


def test_the_atom_workspace_lends_its_settings(open_window, settle):
    scene = replace(trend("H,N", "total_energy"), case=Case.parse("C", "lda", None, {"spin": True}))
    window = open_window(scene)
    window.workspace().controls.borrow.click()
    settle(window)
    nist_lsd = [-0.478671, -54.136799]
    assert curve(window, "Local density (LDA), spin").y == pytest.approx(nist_lsd, abs=2e-6)
    assert "lda: spin = true" in window.workspace().plot.plot.sheet().comments


def test_a_failure_is_marked_and_the_sweep_goes_on(open_window):
    window = open_window(trend("H-,He", "total_energy"))
    space = window.workspace()
    assert curve(window, "lda").y[1] == pytest.approx(NIST_LDA["He"], abs=2e-6)
    assert np.isfinite(curve(window, "Local density (LDA) failed").y).tolist() == [True, False]
    assert "(LDA): H⁻" in space.failures.text()
    space.heat_map.picked.emit(1)
    assert "H⁻ is not bound in Local density (LDA)" in space.callout.text.text()
    assert "not bound" in space.heat_map.describe(1)
    assert "not bound" in space.plot.plot.sheet().rows[0][-1]
    assert (space.heat_map.failed, space.failure) == ({1}, "")


def test_points_are_solved_once_unless_asked_for_again(open_window, settle, solved):
    window = open_window(trend("H,He"))
    choose(window.workspace().controls.adding, "hf")
    settle(window)
    window.commands.turn_to("atom")
    window.commands.turn_to("trends")
    window.store.edit("units", energy="Ry")
    window.store.edit("trends", series="He")
    settle(window)
    assert len(solved) == len(set(solved)) == 4
    window.workspace().run.click()
    settle(window)
    assert solved[4:] == [Case.parse("He", "lda"), Case.parse("He", "hf")]


def test_the_cache_is_bounded(open_window, settle, solved, monkeypatch):
    monkeypatch.setattr(sweeping, "MOST_KEPT", 2)
    window = open_window(trend("1-4"))
    assert np.isfinite(curve(window, "lda").y).all()
    window.store.edit("trends", series="H,Be")
    settle(window)
    window.store.edit("trends", series="H-Li")
    settle(window)
    assert solved[4:] == [Case.parse("He"), Case.parse("Li")]


def test_cancel_ends_the_processes_and_continue_goes_on(open_window, qtbot, two_cores, solved):
    window = open_window(trend("H"))
    space = window.workspace()
    window.store.edit("trends", series="all", models=tuple(MODELS))
    qtbot.waitUntil(lambda: progress(space)[0] > 3, timeout=60_000)
    assert len(multiprocessing.active_children()) == 2
    space.run.click()
    qtbot.waitUntil(lambda: not multiprocessing.active_children(), timeout=60_000)
    finished, total = progress(space)
    window.store.edit("units", energy="eV")
    assert (space.run.text(), window.busy) == ("Continue", False)
    solved.clear()
    space.run.click()
    qtbot.waitUntil(lambda: len(solved) == total - finished, timeout=60_000)
    window.commands.turn_to("atom")
    qtbot.waitUntil(lambda: not multiprocessing.active_children(), timeout=60_000)
    window.commands.turn_to("trends")
    assert window.busy


def test_overlays_are_drawn_if_they_suit_and_can_be_removed(open_window):
    mine = Overlay("a", "trends", (OverlayCurve("mine", (1.0, 2.0), (0.5, 1.0)),), "energy")
    radii = Overlay("b", "trends", (OverlayCurve("radii", (1.0,), (1.5,)),), "length")
    window = open_window(replace(trend("H,He"), overlays=(mine, radii), units=Units("Ry")))
    controls = window.workspace().controls
    assert curve(window, "mine").y == pytest.approx([1, 2])
    assert "radii" not in [trace.name for trace in window.workspace().plot.plot.figure.traces]
    assert any(
        "it holds a length" in label.text() for label in controls.in_use.findChildren(QLabel)
    )
    controls.in_use.findChildren(QToolButton)[0].click()
    assert window.store.scene.overlays == (radii,)


def test_a_saved_scene_and_its_program_give_the_same_numbers(open_window, tmp_path):
    lender = Case.parse("C", "lda", None, {"spin": True})
    scene = trend("Li,\nB", "ionization:delta-scf", ("lda", "hf"), settings_from=(lender,))
    space = open_window(scene).workspace()
    reopened = open_window(parse_document(document_text(Document.of(scene)))).workspace()
    assert cells(reopened.plot.plot.sheet()) == same_cells(space.plot.plot.sheet())
    printed = run_python(tmp_path, space.python()).stdout.splitlines()
    shown = [*space.trend.values["lda"], *space.trend.values["hf"]]
    assert [float(line.split()[-1]) for line in printed] == pytest.approx(shown, abs=1e-9)


def test_the_projector_hides_what_it_is_told_to(open_window):
    window = open_window(trend("H").edited("view", not_projected=("trends-map",)))
    space = window.workspace()
    assert {space.plot.plot, space.heat_map, space.table} == set(window.exporting.exhibits())
    toggle_projector(window)
    space = window.workspace()
    hidden = space.heat_map.isVisible(), space.plot.isVisible()
    toggle_projector(window)
    assert hidden == (False, True)


def test_a_process_that_dies_costs_only_its_own_item():
    items = ["1", "__import__('os')._exit(1)", "2", "3", "4", "5", "6", "7"]
    results = filter(None, in_processes(eval, items, 1, lambda item: -1))
    assert sorted(results) == [-1, 1, 2, 3, 4, 5, 6, 7]
    assert not multiprocessing.active_children()


def test_the_work_is_done_here_if_no_process_can_start(monkeypatch):
    def refuse(process):
        raise OSError("Too many processes")

    monkeypatch.setattr(multiprocessing.context.SpawnProcess, "start", refuse)
    results = in_processes(lambda _: threading.get_ident(), "ab", 2, str)
    assert list(filter(None, results)) == [threading.get_ident()] * 2


def test_every_blas_of_a_child_has_one_thread(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    ask = "__import__('scipy.linalg') and __import__('threadpoolctl').threadpool_info() or [{}]"
    (libraries,) = filter(None, in_processes(eval, [ask], 1, str))
    assert {library.get("num_threads", 1) for library in libraries} == {1}


CLOSING = """
import multiprocessing, sys
from pathlib import Path

if __name__ == "__main__":
    from PySide6.QtCore import QTimer
    from gui.application import prepare
    from gui.scene import Document, Scene, TrendsState
    from gui.shell.memory import Memory
    from gui.window import Window
    from physics.studies import sweeps

    sweeps.cores = lambda: 2
    application = prepare()
    scene = Scene(workspace="trends", trends=TrendsState(models=("lda", "hf")))
    window = Window(Memory(Path(sys.argv[1])), Document.of(scene))
    window.show()

    def close_when_due():
        finished, total = len(window.workspace().job.items), 236
        if len(multiprocessing.active_children()) == 2 and finished >= int(sys.argv[2]):
            timer.stop()
            window.close()
            print(finished < total, len(multiprocessing.active_children()))

    timer = QTimer(interval=5, timeout=close_when_due)
    timer.start()
    sys.exit(application.exec())
"""


@pytest.mark.parametrize("points", ["0", "3"])
def test_closing_during_a_sweep_leaves_nothing_behind(tmp_path, points):
    result = run_python(tmp_path, CLOSING, str(tmp_path), points)
    assert (result.returncode, result.stdout.split(), result.stderr) == (0, ["True", "0"], "")
