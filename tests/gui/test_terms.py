"""LS terms in the window, and what it says of a typed configuration."""

import pytest

from gui.scene import Scene
from gui.scene.atom import View
from physics.atoms.atom import Atom
from physics.case import Case
from tests.gui.driving import choose, click_at, type_into


def levels(pane):
    return {bar.key: bar for bar in pane.plot.figure.bars if bar.key}


def options(chooser):
    return [chooser.itemText(index) for index in range(chooser.count())]


def test_the_terms_are_listed_drawn_and_chosen_by_a_click(open_window, settle, qtbot):
    window = open_window(Scene(Case.parse("C", "hf"), view=View(plots=("orbitals",))))
    workspace = window.workspace()
    chooser = workspace.parameters.choices["term"]
    assert options(chooser) == ["average of the terms", "ground term, ³P", "³P", "¹D", "¹S"]
    workspace.parameters.draw_terms.click()
    settle(window)
    pane = workspace.panes[1]
    bars = levels(pane)
    assert bars["1D"].y - bars["3P"].y == pytest.approx(27.2114 * 0.0572876, abs=1e-3)
    assert "as Hund’s rules say" in pane.plot.figure.finding
    click_at(qtbot, pane.plot, (bars["1S"].left + bars["1S"].right) / 2, bars["1S"].y)
    settle(window)
    assert (chooser.currentText(), levels(pane)["1S"].bold) == ("¹S", True)
    assert workspace.results.atom.solution.total_energy == pytest.approx(-37.5496109, abs=1e-6)


def test_another_atom_starts_in_its_ground_term_and_has_its_own_list(open_window, settle):
    window = open_window(Scene(Case.parse("C", "hf")))
    chooser = window.workspace().parameters.choices["term"]
    choose(chooser, "1D")
    window.store.set(window.store.scene.with_atom(Atom.ground(23)))
    settle(window)
    assert chooser.currentText() == "ground term, ⁴F"
    assert "²D (mean of 2)" in options(chooser)


@pytest.mark.parametrize(
    ("system", "configuration", "words"),
    [
        ("Ce", None, "though Hund’s rules say ³H"),
        ("He", "1s 2s", "¹S cannot be solved for here"),
        ("Na", None, "only term"),
        ("C", "1s2 2s2 2p1.5", "whole electrons"),
    ],
)
def test_the_plot_says_where_the_rules_end(open_window, system, configuration, words):
    scene = Scene(Case.parse(system, "lda", configuration), view=View(plots=("terms",)))
    figure = open_window(scene).workspace().panes[0].plot.figure
    assert words in figure.finding + figure.message


@pytest.mark.parametrize(("model", "settings"), [("hf", (("term", "1D"),)), ("lda", ())])
def test_a_typed_term_is_used_or_set_aside(open_window, qtbot, model, settings):
    window = open_window(Scene(Case.parse("C", model)))
    type_into(qtbot, window.workspace().chooser.configuration, "1s2 2s2 2p2 1D")
    assert window.store.scene.case == Case(Atom.ground(6), model, settings)
    assert ("set aside" in window.notice.text.text()) == (model == "lda")


def test_filling_the_core_keeps_the_term():
    scene = Scene(Case.parse("C", "hf", "2s2.2p2 1S"))
    assert scene.with_atom(scene.case.atom.with_core).case == Case.parse(
        "C", "hf", "[He] 2s2 2p2 1S"
    )


def test_one_click_fills_a_core_that_was_left_out(open_window, qtbot, settle):
    window = open_window(Scene(Case.parse("Ni")))
    workspace = window.workspace()
    type_into(qtbot, workspace.chooser.configuration, "3d9 4s")
    settle(window)
    assert "hollow ion Ni¹⁸⁺" in workspace.callout.text.text()
    (button,) = workspace.callout.findChildren(type(workspace.pin))
    button.click()
    settle(window)
    assert window.store.scene.case.atom == Atom.parse("Ni", "[Ar] 3d9 4s1")
    assert workspace.callout.isHidden()
