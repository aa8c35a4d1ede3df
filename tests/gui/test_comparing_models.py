"""The list of models, their ranking, exact exchange as the yardstick, and the fitted preset."""

import numpy as np
import pytest
from PySide6.QtCore import Qt

import physics
from gui.files.scenes import read_document
from gui.scene import Scene
from gui.scene.atom import View
from physics.case import Case
from physics.models.catalogue import MODELS
from tests.gui.driving import choose, click_cell, run, trace


def finish(qtbot, window, settle):
    settle(window)
    qtbot.waitUntil(lambda: not window.store.gliding)
    settle(window)


@pytest.mark.parametrize("model", ["xalpha", "sic-l", "mlps", "lda", "rxa-coupled"])
def test_one_command_lays_exact_exchange_under_both_plots(open_window, settle, model):
    window = open_window(Scene(Case.parse("He", model)))
    space = window.workspace()
    run(space.panes[3].menu, "exact exchange")
    settle(window)
    remark = ", no relativity" * (model == "rxa-coupled")
    band = next(t for t in space.panes[3].plot.figure.traces if t.name.startswith("exact exchange"))
    total = trace(space.panes[1], "total with exact exchange" + remark)
    # In helium, exchange is minus half of the Hartree potential.
    hartree = physics.solve("He", "hf").potentials()["hartree"](band.x) * band.x
    assert band.y == pytest.approx(-hartree / 2, abs=1e-4)
    assert total.y == pytest.approx(2 - hartree / 2, abs=1e-4)
    assert space.panes[3].plot.figure.traces[0] is band
    gauge = space.gauges.gauges["exact-exchange"]
    assert (gauge.miss is None, "non-relativistic" in gauge.toolTip()) == (bool(remark),) * 2


def test_the_gauge_and_the_fit_follow_the_yardstick(qtbot, open_window, settle, tmp_path):
    window = open_window(Scene(Case.parse("Ne", "xalpha")))
    space = window.workspace()
    window.commands.press("Ctrl+Shift+X")
    settle(window)
    assert space.gauges.gauges["exact-exchange"].words == "11.35 eV, least 8.42"
    space.fitter.fit.click()
    finish(qtbot, window, settle)
    assert space.gauges.gauges["exact-exchange"].words == "✓ 8.42 eV, its least"
    choose(space.chooser.model, "kli")
    window.commands.press("Ctrl+K")
    settle(window)
    assert space.gauges.gauges["exact-exchange"].words == "1.76 eV"
    window.documents.write(tmp_path / "scene.json")
    assert read_document(tmp_path / "scene.json").scenes[0].view == window.store.scene.view
    window.commands.press("Ctrl+Shift+X")
    settle(window)
    assert not space.gauges.gauges


def test_choosing_it_as_a_target_draws_it(open_window, settle):
    window = open_window(Scene(Case.parse("Be", "mlps")))
    run(window.workspace().fitter.targets, "Match: Exact exchange")
    settle(window)
    pane = window.workspace().panes[3]
    own, exact = (trace(pane, name).y for name in ("the model’s exchange", "exact exchange"))
    assert (own[-1], exact[-1]) == pytest.approx((-1, -1), abs=0.02)


def test_a_yardstick_that_cannot_be_had_says_why(open_window):
    window = open_window(Scene(Case.parse("O2-", "hydrogenic"), view=View(yardstick=True)))
    assert "Exact exchange is not drawn" in window.workspace().results.warning


def test_the_keys_step_over_the_headings_of_the_list(qtbot, window):
    chooser, seen = window.workspace().chooser.model, []
    qtbot.keyClick(chooser, Qt.Key.Key_Home)
    for _ in MODELS:
        seen.append(window.store.scene.case.model)
        qtbot.keyClick(chooser, Qt.Key.Key_Down)
    assert (seen[0], sorted(seen)) == ("xalpha", sorted(MODELS))


def test_the_ranking_sorts_and_a_click_chooses(qtbot, open_window, settle):
    window = open_window(Scene(Case.parse("Li", "xalpha", None, {"alpha": 0.9})))
    space, ranking = window.workspace(), window.workspace().ranking
    choose(space.chooser.model, "rank them")
    settle(window)
    assert (ranking.isVisible(), space.chooser.model.currentData()) == (True, "xalpha")
    rows = ranking.table.sheet().rows
    assert len(rows) == len(MODELS) and ["xalpha", "α = 0.9"] in [row[:2] for row in rows]
    assert np.all(np.diff([abs(row[3]) for row in rows]) >= 0)
    assert "(tuned)" in ranking.table.entries[0][2].text
    ranking.table.view.horizontalHeader().sectionClicked.emit(5)
    settle(window)
    click_cell(qtbot, ranking.table, 0, 0)
    settle(window)
    assert window.store.scene.case == Case.parse("Li", "oep", None, {"spin": True})
    assert len(ranking.standings) == len(MODELS) - 1  # No formula has been typed.


def test_the_fitted_preset(qtbot, open_window, settle):
    window = open_window(Scene(Case.parse("Fe", "mlps", None, {"radius": 20})))
    space, told = window.workspace(), []
    window.store.told.connect(lambda words, _: told.append(words))
    choose(space.chooser.preset, "Fitted")
    finish(qtbot, window, settle)
    wanted = physics.fit("Fe", "mlps", targets=["ionization", "estimated-energy"]).solution
    assert window.store.scene.case.values == pytest.approx(wanted.parameters, abs=1e-4)
    assert space.chooser.preset.currentText() == "Fitted, to an estimate"
    assert list(space.gauges.gauges) == ["ionization", "estimated-energy"]
    assert "real Fe loses a 4s" in told[-1] and "real Fe loses a 4s" in space.status
    window.store.set(Scene(Case.parse("K", "mlps")))
    space.fitter.fit.click()
    finish(qtbot, window, settle)
    assert "preset “Fitted, to an estimate”" in told[-1]
    for system, configuration, words in (
        ("Au", None, "No solution exists"),
        ("Na", "[Ne] 3p1", "no fit for Na"),
    ):
        window.store.set(Scene(Case.parse(system, "mlps", configuration)))
        choose(space.chooser.preset, "Fitted")
        finish(qtbot, window, settle)
        assert words in told[-1] and space.chooser.preset.currentData() != "Fitted"
