"""Typing a model, and every tool working with it."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt

import physics
from gui.files.scenes import read_document
from gui.scene import Scene
from gui.scene.atom import Pin, View
from gui.workspaces.atom.series_dialog import SeriesDialog
from physics.case import Case
from physics.models.formula import TypedModel
from tests.gui.driving import choose, run, trace

Key = Qt.Key


def typed(system, text, **values):
    return Case.parse(system, "formula", None, {"formula": text, **values})


@pytest.fixture
def write(qtbot, settle):
    """Replace the text, and wait for the pause in typing to take effect."""

    def do(window, text):
        field = window.workspace().editor.field
        with qtbot.waitSignal(field.settled):
            field.selectAll()
            field.insertPlainText(text)
        settle(window)

    return do


def marked(field):
    blocks = map(field.document().findBlockByNumber, range(field.blockCount()))
    return [
        block.text()[each.start : each.start + each.length]
        for block in blocks
        for each in block.layout().formats()
        if each.format.underlineStyle() == each.format.UnderlineStyle.WaveUnderline
    ]


def energy(window):
    return window.workspace().results.atom.solution.total_energy


def test_the_first_screen_has_no_editor(window):
    assert not window.workspace().editor.isVisible()


def test_the_atom_follows_and_a_mistake_keeps_the_last_curves(qtbot, open_window, write, tmp_path):
    window = open_window(Scene(Case.parse("Ne", "formula")))
    space, field = window.workspace(), window.workspace().editor.field
    write(window, "Fx = a\neps = b*vwn(rho)")
    assert energy(window) == pytest.approx(-128.233481, abs=1e-6)  # NIST
    assert [name for name, s in space.parameters.sliders.items() if s.isVisible()] == ["a", "b"]
    assert r"\operatorname{vwn}" in space.equation.accessibleDescription()
    write(window, "Fx = a  # 😀\neps = b*vwm(rho)")
    assert (
        "line 2, column 9" in space.editor.verdict.text() and "vwn?" in space.editor.verdict.text()
    )
    assert marked(field) == ["vwm"]
    assert energy(window) == pytest.approx(-128.233481, abs=1e-6)
    window.documents.write(tmp_path / "draft.json")
    reopened = open_window(read_document(tmp_path / "draft.json"))
    assert reopened.workspace().editor.field.text.endswith("vwm(rho)")
    qtbot.keyClick(field, Key.Key_Escape)
    assert (field.text, marked(field)) == ("Fx = a\neps = b*vwn(rho)", [])
    for _ in range(3):
        window.store.undo()
    assert field.text.startswith("Fx = 1.5*alpha")


def test_a_formula_with_no_answer_fades_the_curves_and_says_why(open_window, write):
    window = open_window(Scene(typed("He", "Fx = 1")))
    write(window, "V = -r")
    assert "no ground state" in window.workspace().callout.text.text()
    assert window.workspace().panes[0].plot.figure.stale
    write(window, "Fx = 1\nV = sqrt(-rho)")
    assert marked(window.workspace().editor.field) == ["sqrt"]


def test_a_value_outlives_cutting_its_name_out(open_window, write):
    window = open_window(Scene(typed("He", "Fx = mu", mu=1.2)))
    for text in ("", "Fx = m", "Fx = mu"):
        write(window, text)
    assert window.store.scene.case == typed("He", "Fx = mu", mu=1.2)
    choose(window.workspace().chooser.preset, "Wigner")
    assert "Undo brings that back" in window.notice.text.text()


def test_completion_and_the_vocabulary(qtbot, open_window):
    editor = open_window(Scene(typed("He", "Fx = 1"))).workspace().editor
    run(editor.words, "eps:")
    qtbot.keyClicks(editor.field, "vw")
    assert editor.field.completer.popup().isVisible()
    qtbot.keyClick(editor.field.completer.popup(), Key.Key_Tab)
    run(editor.words, "rho:")
    qtbot.keyClicks(editor.field, ")*(2)")
    assert editor.field.text == "Fx = 1\neps = vwn(rho)*(2)"


def test_a_range_is_set_in_the_text(qtbot, open_window):
    window = open_window(Scene(typed("He", "Fx = a", a=1.5)))
    editor = window.workspace().editor
    run(editor.ranges, "a: ")
    slider = window.store.scene.case.sliders["a"]
    assert (slider.default, slider.ends) == (1.5, (0, 3))
    run(editor.ranges, "a: ")
    assert editor.field.textCursor().selectedText() == "a = slider(1.5, 0, 3)"
    editor.field.insertPlainText("a = slider(1, 0.5, 4)")
    editor.field.settle()
    assert window.workspace().parameters.sliders["a"].parameter.ends == (0.5, 4)


@pytest.mark.parametrize(("model", "values"), [("xalpha", {"alpha": 0.9}), ("mlps", {"b": 0.5})])
def test_editing_a_copy_starts_from_the_same_atom(open_window, settle, model, values):
    window = open_window(Scene(Case.parse("Al", model, None, values)))
    before = energy(window)
    choose(window.workspace().chooser.model, "edit a copy")
    settle(window)
    assert window.workspace().editor.isVisible()
    assert energy(window) == pytest.approx(before, abs=1e-8)


def test_every_example_is_drawn_and_typeset(open_window, settle):
    window = open_window(Scene(Case.parse("Al", "formula")))
    space = window.workspace()
    for preset in TypedModel.presets(window.store.scene.case.atom):
        choose(space.chooser.preset, preset.name)
        settle(window)
        assert space.results.trouble is None and space.equation.isVisible(), preset.name
        assert space.chooser.preset.currentData() == preset.name
        diagram = space.diagram.plot.figure
        assert all(diagram.y.low < bar.y < diagram.y.high for bar in diagram.bars)
        assert {"1s", "3p"} <= {bar.key for bar in diagram.bars}


def test_the_formula_outlives_other_models_other_atoms_and_reset():
    scene = Scene(typed("He", "Fx = old")).with_values({"old": 1.1})
    scene = scene.with_atom(Case.parse("Ne").atom).with_values({"formula": "Fx = new", "new": 1.2})
    scene = scene.with_model("hf").with_atom(Case.parse("He").atom).with_model("formula")
    assert scene.case == typed("He", "Fx = new", new=1.2)
    assert scene.with_defaults().case == typed("He", "Fx = new")


def test_scan_map_pin_fit_and_python(qtbot, open_window, settle):
    view = View(("scan", "map", "differences"))
    window = open_window(Scene(typed("He", "# <b>mine</b>\nFx = A + lambda/100"), view=view))
    space = window.workspace()
    space.pin.click()
    space.fitter.fit.click()
    settle(window)
    assert window.store.scene.case.values["A"] == pytest.approx(1.5 * 0.77298 - 0.01, abs=2e-4)
    assert space.gauges.are_hit and window.store.scene.pins[0].name == "He <b>mine</b>"
    assert len(space.panes[0].plot.figure.traces[0].x) == 41
    assert len(trace(space.panes[1], "Hartree–Fock energy met").x) > 10
    window.store.set(window.store.scene.with_values({"lambda": 2}))
    settle(window)
    names = {}
    exec(space.python(), names)
    assert names["atom"].total_energy == pytest.approx(energy(window), abs=1e-8)


def test_trends_sweeps_the_formula_that_was_typed_last(open_window):
    scene = Scene(typed("He", "Fx = A; eps = vwn(rho)")).with_model("hf")
    scene = scene.edited("trends", series="He,Ne", quantity="total_energy", models=("formula",))
    space = open_window(replace(scene, workspace="trends")).workspace()
    values = [point.value for point in space.trend.points["formula"]]
    assert values == pytest.approx([-2.834836, -128.233481], abs=1e-6)  # NIST
    choose(space.controls.kind, "fitted")
    assert space.store.scene.trends.quantity == "fitted:A"


def test_a_fit_to_a_series(open_window, settle):
    window = open_window(Scene(typed("Al", "Fx = a + b/N")))
    space = window.workspace()
    run(space.fitter.targets, "series")
    dialog = window.findChild(SeriesDialog)
    dialog.fitted.setText("He")
    dialog.fit.click()
    assert "need at least as many atoms" in dialog.mistake.text()
    dialog.fitted.setText("He, Be, Ne")
    dialog.fit.click()
    settle(window)
    wanted = physics.fit_series("He,Be,Ne", "formula", formula="Fx = a + b/N")
    assert {n: window.store.scene.case.values[n] for n in "ab"} == pytest.approx(
        wanted.parameters, abs=1e-5
    )
    errors = 27.211386 * np.array(list(wanted.left_out_errors.values()))
    assert trace(space.panes[3], "left out").y == pytest.approx(errors, abs=1e-3)
    assert (
        f"{np.abs(errors).mean():.2f}\u00a0eV on the 7 left out"
        in space.panes[3].plot.figure.finding
    )


@pytest.mark.parametrize("plot", ["scan", "map"])
def test_a_stand_in_or_a_pin_may_lack_the_sliders_of_the_formula(
    plot, open_window, settle, monkeypatch
):
    monkeypatch.setattr("gui.plots.slider_map.POINTS", 3)
    monkeypatch.setattr("gui.plots.scan.POINTS", 3)
    other = typed("He", "Fx = 1.1")
    window = open_window(Scene(other, view=View((plot,)), pins=(Pin("other", other),)))
    unbound = typed("He", "Fx = a*b\nVext = 5/r")
    window.store.set(
        replace(window.store.scene, case=unbound).edited("tuning", targets=("virial",))
    )
    settle(window)
    atom = window.workspace()
    assert atom.results.trouble
    assert "a" not in atom.results.atom.solution.parameters
    assert not atom.panes[0].plot.figure.is_blank
    atom.panes[0].plot.grab()
