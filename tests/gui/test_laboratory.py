"""The plots of the observables, as a user meets them."""

import numpy as np
import pytest
from PySide6.QtGui import QColor

import physics
from gui.figures.inks import light_ink
from gui.plots.catalogue import PLOTS
from gui.plots.kind import LABORATORY
from gui.scene import Scene
from gui.scene.atom import Pin, View
from gui.scene.trends import TrendsState
from gui.shell.overlay_dialog import OverlayDialog
from physics.case import Case
from physics.reports.observables import OBSERVERS, observation_sheet
from physics.units import EV_PER_HARTREE as EV
from tests.gui.driving import choose, click_at, point_at, press, release, run, slide, trace

SODIUM = Case.parse("Na", "xalpha", None, {"alpha": 1, "latter": True})
NAMES = [name for name, kind in PLOTS.items() if kind.group == LABORATORY]


def showing(*plots, case=SODIUM, **view):
    return Scene(case, view=View(plots, **view))


def test_the_line_changes_colour_under_the_slider(open_window, settle, qtbot):
    window = open_window(showing("optical"))
    atom = window.workspace()
    plot, track = atom.panes[0].plot, atom.parameters.sliders["alpha"].track

    def painted_hue():
        place = point_at(plot, trace(atom.panes[0], "model").x[0], 0.3)
        return plot.grab().toImage().pixelColor(place).hue()

    assert painted_hue() == pytest.approx(50, abs=10)
    press(qtbot, track)
    for fraction, hue in ((1 / 3, 0), (1, 245)):
        slide(track, fraction)
        settle(window)
        assert painted_hue() == pytest.approx(hue, abs=12)
    release(qtbot, track)
    assert QColor(light_ink(530)).hue() == pytest.approx(110, abs=20)


@pytest.mark.parametrize("name", ["optical", "grotrian"])
def test_a_click_on_a_line_shows_its_two_orbitals(name, open_window, settle, qtbot):
    window = open_window(showing(name))
    first, second = window.workspace().panes[:2]

    def click_on_the_yellow():
        lines = first.plot.figure.traces
        line = next(each for each in lines if "3s–3p" in (each.key, *each.point_keys))
        click_at(qtbot, first.plot, *((line.x[0], 0.1) if line.foot else (line.x[12], line.y[12])))
        settle(window)

    click_on_the_yellow()
    assert [each.name for each in second.plot.figure.traces if each.width > 2] == ["3s", "3p"]
    upper = trace(second, "3p")
    exact = physics.solve("Na", "xalpha", "[Ne] 3s1 3p0", alpha=1, latter=True).orbital("3p")
    assert upper.y == pytest.approx(exact.radial(upper.x), abs=1e-3)
    click_on_the_yellow()
    assert "3p" not in [each.name for each in second.plot.figure.traces]


def test_relaxed_energies_wait_for_the_slider_to_rest(open_window, settle, qtbot):
    window = open_window(showing("photoelectron", "xray", case=Case.parse("Ne", "xalpha")))
    atom = window.workspace()
    pane, track = atom.panes[0], atom.parameters.sliders["alpha"].track
    before = trace(pane, "−ε").x
    press(qtbot, track)
    slide(track, 0.7)
    settle(window)
    assert np.all(trace(pane, "−ε").x > before)
    assert not any(trace(each, "relaxed").x.size for each in atom.panes[:2])
    release(qtbot, track)
    settle(window)
    solution = window.store.scene.case.solve()
    assert trace(pane, "relaxed").x / EV == pytest.approx(
        list(physics.binding_energies(solution).values())
    )
    assert trace(atom.panes[1], "relaxed").x / EV == pytest.approx(
        list(physics.xray_lines(solution).values())
    )


@pytest.mark.parametrize(
    ("name", "system", "model", "cause"),
    [
        ("optical", "Fe", "lda", "closed shells"),
        ("grotrian", "Na", "xalpha", "no Rydberg series"),
        ("xray", "He", "lda", "no X-ray line"),
        ("photoelectron", "Ne", "mlps", "no relaxed energies"),
        ("cross-section", "Ne", "hf", "non-local"),
        ("polarizability", "Ne", "mlps", "no screening"),
    ],
)
def test_a_plot_says_what_it_lacks_and_offers_a_way(
    name, system, model, cause, open_window, settle
):
    window = open_window(showing(name, case=Case.parse(system, model)))
    pane = window.workspace().panes[0]
    assert cause in pane.plot.figure.message + pane.plot.figure.finding
    pane.offer.click()
    settle(window)
    assert not pane.plot.figure.is_blank
    assert not pane.offer.isVisible()


def test_each_plot_is_in_the_menu_and_draws_its_pins(open_window, settle):
    pins = Pin("weak", SODIUM.with_values({"alpha": 0.7})), Pin("HF", Case.parse("Na", "hf"))
    window = open_window(Scene(SODIUM, view=View(("orbitals",)), pins=pins))
    pane = window.workspace().panes[0]
    for name in NAMES:
        run(pane.menu, PLOTS[name].title)
        settle(window)
        figure = pane.plot.figure
        pinned = [each.name for each in figure.traces if each.verbatim]
        assert [each.partition(":")[0] for each in pinned] == ["weak", "HF"], name
        assert ("HF: has none" in pinned) == (name in ("cross-section", "polarizability"))


def test_the_atom_menu_brings_plots_side_by_side_and_the_spectrum_aims_the_gauge(
    open_window, settle
):
    window = open_window(Scene(SODIUM, workspace="lithium"))
    for title in ("Optical spectrum", "Grotrian diagram", "Optical spectrum"):
        menu = next(each for each in window.commands.menus() if each.title == "&Atom")
        run(menu, title)
    settle(window)
    assert window.store.scene.view.plots == ("orbitals", "potentials", "grotrian", "optical")
    run(window.workspace().panes[3].menu, "Aim the gauge")
    assert list(window.workspace().gauges.gauges) == ["wavelength"]
    scene = window.store.scene.edited("view", selected="3p–3d")
    assert scene.with_atom(Case.parse("K").atom).view.selected == ""


def test_a_gauge_a_fit_and_a_scan_take_the_wavelength(open_window, settle):
    window = open_window(showing("scan", settings=(("scan_quantity", "wavelength"),)))
    atom = window.workspace()
    run(atom.fitter.targets, "Resonance wavelength")
    settle(window)
    assert atom.gauges.gauges["wavelength"].words == "3 nm too long"
    assert trace(atom.panes[0], "measured").y[0] == pytest.approx(589.36, abs=0.01)
    assert trace(atom.panes[0], "resonance wavelength").y[-1] == pytest.approx(439, abs=1)
    atom.fitter.fit.click()
    settle(window)
    assert window.store.scene.case.values["alpha"] == pytest.approx(1.014, abs=6e-4)
    assert atom.gauges.are_hit


def test_trends_draws_moseley_s_law_and_the_polarizability(open_window, settle):
    window = open_window(
        Scene(workspace="trends", trends=TrendsState("He,Ne,Ar", models=("hydrogenic",)))
    )
    trends = window.workspace()
    choose(trends.controls.kind, "moseley")
    settle(window)
    assert "1.000 (Z − 0.00)" in " ".join(trends.plot.plot.figure.finding.split())
    window.store.edit("trends", models=("lda",))
    choose(trends.controls.kind, "polarizability")
    choose(trends.controls.detail, "unscreened")
    settle(window)
    assert trends.trend.values["lda"][1:] == pytest.approx([3.482, 17.958], abs=0.002)
    assert trace(trends.plot, "recommended").y[2] == pytest.approx(11.083)


@pytest.mark.parametrize(
    ("text", "name", "x", "y"),
    [
        ("Wavelength (Å),Intensity\n5000,20\n5890,80\n", "optical", [500, 589], [0.25, 1]),
        ("Binding Energy (eV)\tCounts\n30\t5\n63\t10\n", "photoelectron", [30, 63], [3, 6]),
        (
            "photon energy (keV);cross section (Mb)\n0,04;8,5\n0,1;4\n",
            "cross-section",
            [40, 100],
            [8.5, 4],
        ),
        ("sin(theta)/lambda (1/Å),f\n0,11\n0.5,4.3\n", "form-factor", [0, 0.5], [11, 4.3]),
        ("Q (1/Å),f(Q)\n0,11\n6.2831853,4.3\n", "form-factor", [0, 0.5], [11, 4.3]),
        ("pz (a.u.),J (a.u.)\n0,4.8\n1,1.9\n", "compton", [0, 1], [4.8, 1.9]),
    ],
)
def test_a_laboratory_s_table_finds_its_plot(text, name, x, y, open_window, settle):
    window = open_window(showing("orbitals"))
    window.overlays.take_text(text)
    settle(window)
    assert window.findChild(OverlayDialog) is None
    assert window.store.scene.view.plots == ("orbitals", name)
    (mine,) = (each for each in window.workspace().panes[1].plot.figure.traces if each.verbatim)
    assert [*mine.x, *mine.y] == pytest.approx([*x, *y], rel=1e-6)


def test_a_bare_table_dropped_on_a_spectrum_is_asked_about(open_window, settle):
    window = open_window(showing("optical"))
    window.overlays.take_text("5000 1\n5890 2\n", "optical")
    settle(window)
    dialog = window.findChild(OverlayDialog)
    choose(dialog.x_unit, "Å")
    assert dialog.preview.figure.traces[-1].x == pytest.approx([500, 589])
    choose(dialog.plot, "compton")
    assert dialog.preview.figure.traces[-1].x == pytest.approx([5000, 5890])


@pytest.mark.parametrize("name", ["cross-section", "form-factor", "compton"])
def test_the_command_s_table_lands_on_the_curve(name, open_window, settle):
    window, solution = open_window(showing(name)), SODIUM.solve()
    window.overlays.take_text(observation_sheet(solution, OBSERVERS[name](solution)).csv())
    settle(window)
    own, *others = window.workspace().panes[0].plot.figure.traces
    mine = next(each for each in others if each.name.startswith(("total", "form", "compton")))
    # The file's rounding must not move a point up the step at a threshold.
    nearest = own.x[np.abs(own.x - mine.x[:, None]).argmin(axis=1)]
    x = np.where(np.isclose(nearest, mine.x, rtol=1e-11, atol=0), nearest, mine.x)
    assert mine.y == pytest.approx(np.interp(x, own.x, own.y), rel=0.02, abs=1e-3)


def test_a_spectrum_says_that_it_does_not_follow_the_replay(open_window, settle):
    window = open_window(showing("optical").edited("replay", on=True, step=0))
    plot = window.workspace().panes[0].plot
    assert plot.figure.stale and "converged atom" in plot.figure.message
    window.store.edit("replay", step=100)
    settle(window)
    assert not (plot.figure.stale or plot.figure.message)
    window.workspace().replay.bare.click()
    assert window.store.scene.replay.step == 0
