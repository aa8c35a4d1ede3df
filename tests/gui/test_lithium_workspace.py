"""The Lithium workspace, used as a student would use it."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt

from gui.files.scenes import document_text, parse_document
from gui.scene import Document, Scene, Units
from gui.scene.lithium import LithiumState
from physics.errors import InputError

EXACT_RYDBERG = -14.95612
# The energies (Ry) and hyperfine constants (MHz) of an independent calculation.
MINIMA = {
    "restricted": (-14.8643693, 255.894),
    "split": (-14.8644214, 359.144),
    "two-determinant": (-14.8903023, 319.464),
    "mixed": (-14.8903276, 381.067),
}


@pytest.fixture
def open_lithium(open_window):
    def make(units=None, **state):
        scene = Scene(workspace="lithium", units=units or Units(), lithium=LithiumState(**state))
        window = open_window(scene)
        return window, window.workspace()

    return make


def numbers(workspace):
    return {name: value for name, value, _ in workspace.numbers.sheet().rows}


def choose(chooser, key):
    chooser.activated.emit(chooser.findData(key))


def trace(workspace, card, name):
    return next(t for t in workspace.plots[card].plot.figure.traces if t.name == name)


def test_presets_give_the_known_energies_in_both_units(open_lithium):
    _, workspace = open_lithium()
    assert workspace.controls.preset.currentText() == "As printed"
    assert numbers(workspace)["E (Ry)"] == pytest.approx(-14.8864441, abs=1e-7)
    assert numbers(workspace)["E (eV)"] == pytest.approx(-14.8864441 * 13.605693, abs=1e-5)
    assert numbers(workspace)["A (MHz)"] == pytest.approx(210.237, abs=0.01)
    choose(workspace.controls.preset, "emended")
    assert numbers(workspace)["E (Ry)"] == pytest.approx(-14.8893035, abs=1e-7)
    for form, (energy, hyperfine) in MINIMA.items():
        choose(workspace.controls.form, form)
        choose(workspace.controls.preset, "optimised")
        assert workspace.controls.preset.currentText() == "Optimised"
        assert numbers(workspace)["E (Ry)"] == pytest.approx(energy, abs=1e-7)
        assert numbers(workspace)["A (MHz)"] == pytest.approx(hyperfine, abs=0.01)


def test_tied_sliders_follow_and_get_their_values_back(open_lithium, settle):
    window, workspace = open_lithium(c=3.3, touched="c")
    slider = workspace.controls.sliders["c"]
    choose(workspace.controls.form, "restricted")
    settle(window)
    assert (slider.isEnabled(), slider.value) == (False, 5.04)
    assert workspace.plots["along"].heading.text() == "Energy along a"
    choose(workspace.controls.form, "split")
    assert (slider.isEnabled(), slider.value) == (True, 3.3)


@pytest.mark.parametrize("form", MINIMA)
def test_optimise_glides_to_the_minimum_in_one_step_of_undo(open_lithium, settle, form):
    window, workspace = open_lithium(form=form, a=2.0, b=1.5, c=7.0, e=6.0, mu=1.0)
    start, seen = window.store.scene, set()
    window.store.changed.connect(lambda: seen.add(window.store.scene.lithium.a))
    workspace.controls.optimise.click()
    settle(window)
    assert numbers(workspace)["E (Ry)"] == pytest.approx(MINIMA[form][0], abs=1e-6)
    assert len(seen) > 1
    assert not window.store.dragging
    window.store.undo()
    assert window.store.scene == start


def test_an_edit_calls_the_search_off(open_lithium, settle):
    window, workspace = open_lithium()
    workspace.controls.optimise.click()
    workspace.controls.sliders["a"].moved.emit(4.0)
    settle(window)
    assert window.store.scene.lithium == LithiumState(a=4.0, touched="a")
    assert workspace.controls.optimise.text() == "Optimise"


def test_a_drag_follows_its_curve_above_the_exact_line(open_lithium, qtbot, settle):
    window, workspace = open_lithium(Units("Ry"))
    track = workspace.controls.sliders["mu"].track
    qtbot.mousePress(track, Qt.MouseButton.LeftButton, pos=QPoint(20, 8))
    qtbot.mouseMove(track, QPoint(120, 8))
    qtbot.mouseRelease(track, Qt.MouseButton.LeftButton, pos=QPoint(120, 8))
    settle(window)
    curve, point = trace(workspace, "along", "above exact"), trace(workspace, "along", "yours")
    assert point.x[0] == window.store.scene.lithium.mu != 0.656
    assert point.y[0] == pytest.approx(numbers(workspace)["E (Ry)"] - EXACT_RYDBERG)
    assert np.interp(point.x[0], curve.x, curve.y) == pytest.approx(point.y[0], abs=2e-3)
    assert curve.y.min() > 0
    window.store.undo()
    assert window.store.scene.lithium == LithiumState()


def test_the_ladder_keeps_its_scale_and_says_when_the_energy_is_off_it(open_lithium):
    _, workspace = open_lithium(Units("Ry"))
    before = workspace.ladder.plot.figure
    assert {bar.key: bar.y for bar in before.bars}["Exact"] == pytest.approx(EXACT_RYDBERG)
    assert not any("off the scale" in note.text for note in before.notes)
    choose(workspace.controls.form, "restricted")
    after = workspace.ladder.plot.figure
    assert after.y == before.y
    assert any("off the scale" in note.text for note in after.notes)
    top, *rungs = workspace.ladder.plot.sheet().rows
    assert top[1:3] == [pytest.approx(-14.09, abs=0.005), "computed"]
    assert {rung[2] for rung in rungs} == {"quoted"}


def test_curves_stay_normalised_in_angstrom(open_lithium):
    _, workspace = open_lithium(Units(length="Å"))
    for name in ("φ_1, 1s", "φ_2, 1s′", "φ_3, 2s", "HF 1s", "HF 2s"):
        orbital = trace(workspace, "orbitals", name)
        assert np.trapezoid(orbital.y**2, orbital.x) == pytest.approx(1, abs=1e-3)
    spin = trace(workspace, "spin", "trial")
    assert np.trapezoid(spin.y, spin.x) == pytest.approx(1, abs=1e-3)
    trial, measured = (trace(workspace, "contact", n) for n in ("trial", "measured"))
    assert trial.y[0] / measured.y[0] == pytest.approx(210.237 / 401.752, rel=1e-4)


def test_the_jump_of_the_mixed_form_is_explained(open_lithium):
    window, workspace = open_lithium(form="mixed", a=4.5, c=4.5, b=0.8, d=0.8)
    assert "φ₁ = φ₂" in workspace.callout.text.text()
    window.store.edit("lithium", c=4.4)
    assert workspace.callout.isHidden()


def test_a_saved_scene_and_the_program_give_the_same_numbers(open_lithium, open_window, capsys):
    window, workspace = open_lithium(Units("Ha"), form="restricted", a=4.4, b=1 / 3, touched="b")
    reopened = open_window(parse_document(document_text(Document.of(window.store.scene))))
    assert numbers(reopened.workspace()) == pytest.approx(numbers(workspace), rel=1e-12)
    exec(workspace.python(), {})
    assert float(capsys.readouterr().out.split()[0]) == pytest.approx(
        numbers(workspace)["E (Ha)"], rel=1e-12
    )


@pytest.mark.parametrize(
    ("state", "cause"),
    [({"form": "splat"}, "split"), ({"mu": 0}, "mu must lie"), ({"touched": "z"}, "slider")],
)
def test_bad_state_is_refused_by_name(state, cause):
    with pytest.raises(InputError, match=cause):
        LithiumState(**state)
