"""The Atom workspace, driven by mouse and keyboard."""

import threading

import numpy as np
import pytest
from PySide6.QtCore import QLocale, QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QAbstractButton, QAbstractSlider, QApplication, QComboBox, QLineEdit

import physics
from gui.plots.catalogue import PLOTS
from gui.scene import Scene
from gui.scene.atom import Pin, Replay, View
from gui.workspaces.atom.fit import TargetDialog
from physics.case import Case
from physics.models.catalogue import MODELS
from physics.units import EV_PER_HARTREE
from tests.gui.driving import (
    LEFT,
    choose,
    click_at,
    click_cell,
    pick,
    press,
    release,
    run,
    slide,
    trace,
    type_into,
)
from tests.sampling import sampled


@pytest.fixture
def atom(window):
    return window.workspace()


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


def test_selecting_in_one_place_selects_in_all_three(qtbot, window, atom):
    pane, table, diagram = atom.panes[0], atom.table, atom.diagram.plot

    def selected():
        boldest = max(pane.plot.figure.traces, key=lambda t: t.width * (not t.marker)).name
        row = next(cells[0].text for cells in table.entries if cells[0].ground[1])
        return {boldest, row, next(bar.key for bar in diagram.figure.bars if bar.bold)}

    curve = trace(pane, "2p")
    click_at(qtbot, pane.plot, curve.x[curve.y.argmax()], curve.y.max())
    assert selected() == {"2p"}
    click_at(qtbot, diagram, 0, -10.556)
    assert selected() == {"3s"}
    click_cell(qtbot, table, 4, 0)
    assert selected() == {"1s"}


def test_zooming_far_out_on_a_log_axis_is_shared_bounded_and_undone_by_a_click(qtbot, open_window):
    window = open_window(Scene(view=View(r_axis="log"), pins=(Pin("HF", Case.parse("Al", "hf")),)))
    first, second = (pane.plot for pane in window.workspace().panes[:2])
    frame, centre = first.axes.ranges, QPointF(first.rect().center())
    for _ in range(50):
        wheel = QWheelEvent(
            centre,
            first.mapToGlobal(centre),
            QPoint(),
            QPoint(0, -120),
            Qt.MouseButton.NoButton,
            Qt.KeyboardModifier.NoModifier,
            Qt.ScrollPhase.NoScrollPhase,
            False,
        )
        QApplication.sendEvent(first, wheel)
    window.grab()
    assert second.axes.ranges[0] == pytest.approx(first.axes.ranges[0])
    assert 6 < np.ptp(first.axes.ranges[0]) < 12
    qtbot.mouseClick(window.workspace().panes[0].restore_button, LEFT)
    assert np.ravel(first.axes.ranges) == pytest.approx(np.ravel(frame), rel=0.02)
    assert second.axes.ranges[0] == pytest.approx(frame[0])


def test_a_double_click_enlarges_a_plot(qtbot, atom):
    for count in (1, 4):
        qtbot.mouseDClick(atom.panes[1].plot, LEFT)
        assert sum(pane.isVisible() for pane in atom.panes) == count


def test_units_change_the_numbers(window, atom):
    choose(window.top_bar.energy_unit, "Ry")
    choose(window.top_bar.length_unit, "Å")
    assert atom.table.entries[0][2].text == f"−{2 * 5.98584 / 27.2117:.5f}"
    orbital = trace(atom.panes[0], "2p")
    assert np.trapezoid(orbital.y**2, orbital.x) == pytest.approx(1, abs=0.002)
    assert np.trapezoid(orbital.y**2 * orbital.x, orbital.x) == pytest.approx(
        0.532 * 0.52918, abs=0.002
    )


@pytest.mark.parametrize("model", sampled(MODELS, "mlps"))
def test_every_plot_and_option_of_every_model_draws(open_window, settle, monkeypatch, model):
    monkeypatch.setattr("gui.plots.slider_map.POINTS", 4)
    pins = (
        Pin("other", Case.parse("Li", "lda", None, {"relativity": "dirac"})),
        Pin("lost", Case.parse("He-")),
    )
    window = open_window(Scene(Case.parse("B", model), pins=pins))
    pane = window.workspace().panes[0]
    for name in PLOTS:
        window.store.edit("view", plots=(name,))
        settle(window)
        figure = pane.plot.figure
        assert figure.traces or figure.bars or figure.picture or figure.message
        for place in range(7):
            options = [o for group in pane.kind.options(pane._atom) for o in group.options]
            window.store.set(options[place % len(options)].scene if options else window.store.scene)
            pane.grab()
        if pane.plot.figure.has_numbers:
            assert pane.plot.sheet().csv().startswith("# ")
        else:
            assert pane.plot.sheet is None


def test_pins_are_ghosts_and_columns_and_stay_text(qtbot, window, atom, settle):
    qtbot.mouseClick(atom.pin_hf, LEFT)
    type_into(qtbot, atom.pins.names[0], "<b>x</b>")
    for z in (6, 7, 8, 9):
        pick(qtbot, atom.elements, z)
        qtbot.mouseClick(atom.pin, LEFT)
    settle(window)
    assert [pin.name for pin in window.store.scene.pins] == [
        "<b>x</b>",
        "C MLPS",
        "N MLPS",
        "O MLPS",
    ]
    assert "<b>x</b>\neV" in atom.table.headings
    assert all(trace(pane, "<b>x</b>").verbatim for pane in atom.panes)
    assert not atom.pin.isEnabled()


def test_fit_glides_to_the_answer_as_one_step(qtbot, window, atom, settle, monkeypatch):
    glide = window.store.animation
    monkeypatch.setattr(
        "gui.workspaces.atom.gliding.GLIDE_MILLISECONDS", 10**6
    )  # The test, not the clock, moves it along.
    qtbot.mouseClick(atom.fitter.fit, LEFT)
    qtbot.waitUntil(lambda: window.store.gliding, timeout=60_000)
    glide.setCurrentTime(10**6 // 2)
    assert window.store.scene.case.values["beta"] == pytest.approx((0.2047 + 0.1938) / 2, abs=1e-3)
    glide.setCurrentTime(10**6)
    settle(window)
    assert all(gauge.is_hit for gauge in atom.gauges.gauges.values())
    assert atom.results.atom.solution.total_energy == pytest.approx(-242.346, abs=3e-6)
    window.store.undo()
    assert window.store.scene == Scene()


def test_a_fit_with_no_solution_says_so(qtbot, open_window, settle):
    window = open_window(Scene(Case.parse("He", "mlps")))
    atom = window.workspace()
    atom.fitter.fit.click()
    settle(window)
    assert window.notice.isVisible()
    assert "No solution exists" in window.notice.text.text()
    assert not all(gauge.is_hit for gauge in atom.gauges.gauges.values())


def test_fitting_to_a_typed_number(qtbot, window, atom, settle):
    run(atom.fitter.targets, "type")
    type_into(qtbot, window.findChild(TargetDialog).wanted, "−7,5")
    atom.fitter.fit.click()
    settle(window)
    assert atom.results.atom.solution.highest.energy * EV_PER_HARTREE == pytest.approx(
        -7.5, abs=1e-4
    )


def test_keep_fitted_holds_the_target_through_a_drag(qtbot, window, atom, settle):
    atom.fitter.keep.click()
    track = atom.parameters.sliders["b"].track
    press(qtbot, track)
    for fraction in (0.5, 0.55, 0.6, 0.65):
        slide(track, fraction)
        qtbot.wait(5)
    release(qtbot, track)
    settle(window)
    case = window.store.scene.case
    assert case.values["b"] == pytest.approx(1, abs=0.05)
    assert -case.solve().highest.energy * EV_PER_HARTREE == pytest.approx(5.98577, abs=1e-4)


def test_the_contours_cross_at_the_fit_and_a_click_goes_there(qtbot, open_window):
    window = open_window(Scene(view=View(plots=("map", "scan"))))
    pane, scan = window.workspace().panes[:2]
    for name in ("Ionization energy met", "Exact energy met"):
        contour = trace(pane, name)
        assert np.nanmin(np.hypot(contour.x - 0.1938, np.log(contour.y / 0.4145) / 3)) < 0.035
    click_at(qtbot, pane.plot, 0.6, 2.0)
    values = window.store.scene.case.values
    assert (values["beta"], values["b"]) == pytest.approx((0.6, 2.0), rel=0.02)
    click_at(qtbot, scan.plot, -0.25, np.mean(scan.plot.axes.ranges[1]))
    assert window.store.scene.case.values["beta"] == pytest.approx(-0.25, abs=0.03)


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


def test_the_picture_of_a_p_orbital_has_lobes_of_opposite_sign(open_window):
    window = open_window(Scene(Case.parse("B"), view=View(plots=("picture",))))

    def shades():
        return window.workspace().panes[0].plot.figure.picture.shades((-9, 9), (-9, 9), 301, 301)

    values = shades()
    assert values[170, 150] > 0.3
    assert values[::-1] == pytest.approx(-values, abs=0.01)
    run(window.workspace().panes[0].menu, "m = 1")
    assert shades() == pytest.approx(values.T, abs=0.01)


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


@pytest.mark.parametrize("button", ["fit", "keep"])
def test_a_fit_left_behind_does_not_touch_the_next_scene(qtbot, window, atom, button):
    getattr(atom.fitter, button).click()
    elsewhere = Scene(Case.parse("Ne"), workspace="lithium")
    window.store.set(elsewhere)
    qtbot.waitUntil(lambda: not window.busy, timeout=60_000)
    assert window.store.scene == elsewhere
