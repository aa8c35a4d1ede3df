"""The Atom workspace, driven by mouse and keyboard."""

import threading

import numpy as np
import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QAbstractButton, QAbstractSlider, QComboBox, QLineEdit

import physics
from gui.scene import Scene
from gui.scene.atom import Replay, View
from physics.case import Case
from physics.models.catalogue import MODELS
from tests.gui.driving import (
    LEFT,
    choose,
    pick,
    press,
    release,
    slide,
    trace,
    type_into,
)


def test_it_opens_on_aluminium_in_mlps_already_solved(atom):
    assert atom.results.atom.solution.total_energy == pytest.approx(-242.705840, abs=3e-6)
    assert [t.name for t in atom.panes[0].plot.figure.traces] == ["1s", "2s", "2p", "3s", "3p"]
    assert trace(atom.panes[3], "(N−1) q_xcp").y.min() == pytest.approx(-0.85073, abs=0.002)
    top_row = [entry.text for entry in atom.table.entries[0]]
    assert top_row[:4] == ["3p", "1", "−5.986", "−5.713"]
    assert [gauge.is_hit for gauge in atom.gauges.gauges.values()] == [True, False]


def test_curves_move_while_the_slider_is_held_and_the_axes_do_not(qtbot, window, atom, settle):
    track, plot = atom.parameters.sliders["beta"].track, atom.panes[3].plot
    before, frame = trace(atom.panes[3], "(N−1) q_s").y.min(), plot.axes.ranges
    press(qtbot, track)
    slide(track, 0.95)
    settle(window)
    assert trace(atom.panes[3], "(N−1) q_s").y.min() < 4 * before
    assert plot.axes.ranges == frame
    release(qtbot, track)


def test_the_first_step_of_a_drag_lays_nothing_out(qtbot, window, atom, settle):
    track = atom.parameters.sliders["beta"].track
    assert atom.origins.isVisible()
    with qtbot.assertNotEmitted(atom.arranged):
        press(qtbot, track)
        slide(track, 0.8)
        settle(window)
    release(qtbot, track)
    settle(window)
    assert not atom.origins.isVisible()


def test_after_a_long_drag_it_shows_the_cold_solve_and_one_undo_takes_it_back(
    qtbot, window, atom, settle
):
    track = atom.parameters.sliders["b"].track
    press(qtbot, track)
    for step in range(40):
        slide(track, 0.45 + 0.45 * np.sin(step / 7))
        qtbot.wait(2)
    release(qtbot, track)
    settle(window)
    cold = physics.solve("Al", "mlps", b=atom.parameters.sliders["b"].value)
    assert atom.results.atom.solution.total_energy == pytest.approx(cold.total_energy, abs=1e-6)
    window.commands.press("Ctrl+Z")
    assert window.store.scene == Scene()
    window.commands.press("Ctrl+Y")
    assert window.store.scene.case.values == cold.parameters


def test_no_result_appears_under_another_name(qtbot, window, atom, settle):
    def check():
        case, shown = window.store.scene.case, atom.results.atom
        assert shown is None or (shown.solution.atom, shown.solution.model) == (
            case.atom,
            case.model,
        )
        assert (shown is None) == (not atom.table.entries)

    for step, z in enumerate(range(3, 118, 8)):
        pick(qtbot, atom.elements, z)
        check()
        qtbot.wait(step % 4 * 6)
        choose(atom.chooser.model, list(MODELS)[3 * step % len(MODELS)])
        qtbot.wait(step % 3 * 6)
        check()
    settle(window)
    assert atom.results.atom.solution.atom.z == 115


def test_a_slow_solve_is_drawn_as_it_goes(qtbot, window, atom, settle, monkeypatch):
    monkeypatch.setattr("gui.workspaces.atom.solving.SLOW_SECONDS", 0)
    go_on, usual = threading.Event(), Case.iterate

    def stalling(case, start=None):
        for step in usual(case, start):
            yield step
            assert go_on.wait(60)

    monkeypatch.setattr(Case, "iterate", stalling)
    pick(qtbot, atom.elements, 30)
    qtbot.waitUntil(lambda: atom.results.atom is not None, timeout=60_000)
    assert (atom.results.atom.solution.iterations, atom.updatesEnabled()) == (1, True)
    go_on.set()
    settle(window)
    assert atom.results.atom.solution.converged


@pytest.mark.parametrize("locale", ["en_US", "de_DE"])
def test_number_fields_take_both_decimal_marks(qtbot, window, atom, locale):
    window.setLocale(QLocale(locale))
    for text, value in {
        "0,7": 0.7,
        ".6": 0.6,
        "5e-1": 0.5,
        "2/3": 2 / 3,
        "−0,16": -0.16,
        "0.3": 0.3,
    }.items():
        type_into(qtbot, atom.parameters.sliders["beta"].field, text)
        assert window.store.scene.case.values["beta"] == value


def test_a_mistake_is_named_beside_its_field_and_changes_nothing(qtbot, window, atom):
    slider = atom.parameters.sliders["beta"]
    for field, text, cause in (
        (slider.field, "nan", "β must be a finite"),
        (slider.field, "7", "β must lie between -0.5 and 1"),
        (atom.chooser.system, "Xx", "Xe"),
        (atom.chooser.configuration, "1s3", "1s holds"),
    ):
        type_into(qtbot, field, text)
        assert field.mistake.isVisible()
        assert cause in field.mistake.text.text()
        assert (field.text(), window.store.scene) == (text, Scene())


def test_typed_atoms_and_configurations_come_back_plain(qtbot, window, atom, settle):
    chooser = atom.chooser
    type_into(qtbot, chooser.system, "Fe IV")
    assert (chooser.system.text(), chooser.configuration.text()) == ("Fe3+", "[Ar] 3d5")
    type_into(qtbot, chooser.configuration, "[ar]3d64s²")
    assert (chooser.system.text(), chooser.configuration.text()) == ("Fe", "[Ar] 3d6 4s2")
    qtbot.mouseClick(chooser.more, LEFT)
    settle(window)
    assert atom.results.atom.solution.configuration == "[Ar] 3d6 4s1"


def test_a_preset_outlives_a_change_of_element_and_a_tuning_does_not(qtbot, window, atom):
    type_into(qtbot, atom.parameters.sliders["beta"].field, "0.9")
    pick(qtbot, atom.elements, 8)
    assert window.store.scene.case.values["beta"] == -0.0855
    choose(atom.chooser.model, "xalpha")
    choose(atom.chooser.preset, "Herman–Skillman")
    pick(qtbot, atom.elements, 18)
    assert dict(window.store.scene.case.settings) == {"alpha": 1, "latter": True}


def test_a_very_small_b_leaves_stale_curves_and_dragging_back_recovers(qtbot, window, atom, settle):
    track, good = atom.parameters.sliders["b"].track, atom.results.atom.solution
    press(qtbot, track)
    slide(track, 0)
    settle(window)
    assert atom.results.atom.solution is good
    assert atom.panes[0].plot.figure.stale
    assert "a larger b" in atom.callout.text.text()
    slide(track, 0.6)
    release(qtbot, track)
    settle(window)
    assert not atom.panes[0].plot.figure.stale
    assert atom.callout.isHidden()


def test_an_unbound_anion_and_an_unbound_empty_shell(open_window):
    anion = open_window(Scene(Case.parse("F-"))).workspace()
    assert anion.results.atom is None
    assert "not bound" in anion.callout.text.text()
    silicon = open_window(Scene(Case.parse("Si", "lda", "[Ne] 3s2 3p2 3d0"))).workspace()
    assert [entry.text for entry in silicon.table.entries[0][:3]] == [
        "3d",
        "0",
        "not bound",
    ]


def test_units_change_the_numbers(window, atom):
    choose(window.top_bar.energy_unit, "Ry")
    choose(window.top_bar.length_unit, "Å")
    assert atom.table.entries[0][2].text == f"−{2 * 5.98584 / 27.2117:.5f}"
    orbital = trace(atom.panes[0], "2p")
    assert np.trapezoid(orbital.y**2, orbital.x) == pytest.approx(1, abs=0.002)
    assert np.trapezoid(orbital.y**2 * orbital.x, orbital.x) == pytest.approx(
        0.532 * 0.52918, abs=0.002
    )


def test_the_ionization_panel_says_why_a_method_is_missing(open_window):
    readouts = (
        open_window(Scene(Case.parse("He", "hf"), view=View(readout="ionization")))
        .workspace()
        .energies
    )
    values = [row[1].text for row in readouts.table.entries]
    assert values == ["–", "24.9788", "23.4475", "24.5874"]
    assert "Transition state:" in readouts.reasons.text()


def test_the_replay_starts_bare_steps_plays_and_ends_converged(qtbot, open_window):
    window = open_window(Scene(Case.parse("Ne"), replay=Replay(True, 0, bare_nucleus=True)))
    atom = window.workspace()
    assert atom.results.atom.solution.orbital("1s").energy == pytest.approx(-50)
    assert trace(atom.panes[1], "put in").y == pytest.approx(10)
    qtbot.mouseClick(atom.replay.on, LEFT)
    assert atom.results.atom.solution.iterations == 2
    qtbot.keyClick(atom.replay.scrubber, Qt.Key.Key_End)
    qtbot.mouseClick(atom.replay.back, LEFT)
    qtbot.mouseClick(atom.replay.play, LEFT)
    qtbot.waitUntil(lambda: atom.results.atom.solution.converged, timeout=60_000)
    assert atom.results.atom.solution.total_energy == pytest.approx(-128.233481, abs=1e-6)  # NIST


def test_every_control_has_a_name_and_takes_the_keyboard(window):
    for name in ("atom", "trends", "papers", "lithium", "exchange"):
        window.commands.turn_to(name)
        for kind in (QAbstractButton, QAbstractSlider, QComboBox, QLineEdit):
            for control in window.findChildren(kind):
                if control.isVisible() and not control.inherits("QScrollBar"):
                    assert control.accessibleName(), control
                    assert control.focusPolicy() & Qt.FocusPolicy.TabFocus or control.inherits(
                        "QRadioButton"
                    ), control.accessibleName()


def test_tab_goes_from_the_preset_to_the_model_s_own_controls(qtbot, window, atom, settle):
    choose(atom.chooser.model, "xalpha")
    settle(window)
    following = atom.chooser.preset.nextInFocusChain()
    while not (following.isVisible() and following.focusPolicy() & Qt.FocusPolicy.TabFocus):
        following = following.nextInFocusChain()
    assert following is atom.parameters.switches["spin"]
