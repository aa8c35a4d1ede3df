"""Fitting a slider in the Atom workspace."""

import numpy as np
import pytest

from gui.scene import Scene
from gui.scene.atom import View
from gui.workspaces.atom.fit import TargetDialog
from physics.case import Case
from physics.units import EV_PER_HARTREE
from tests.gui.driving import (
    LEFT,
    click_at,
    press,
    release,
    run,
    slide,
    trace,
    type_into,
)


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


@pytest.mark.parametrize("button", ["fit", "keep"])
def test_a_fit_left_behind_does_not_touch_the_next_scene(qtbot, window, atom, button):
    getattr(atom.fitter, button).click()
    elsewhere = Scene(Case.parse("Ne"), workspace="lithium")
    window.store.set(elsewhere)
    qtbot.waitUntil(lambda: not window.busy, timeout=60_000)
    assert window.store.scene == elsewhere
