"""Controls stay put, what is shown does not mislead, and no work is lost."""

import re
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QFontInfo
from PySide6.QtWidgets import QAbstractButton, QComboBox, QMenu, QPushButton

from gui.drawing import theme
from gui.drawing.pointer import Hit, readout
from gui.figures.inks import INKS
from gui.scene import Scene, Units
from gui.scene.atom import Pin, View
from gui.scene.trends import TrendsState
from gui.shell.lessons import shipped_lessons
from gui.shell.overlay_dialog import OverlayDialog
from gui.widgets.menus import MenuButton
from gui.widgets.slider import Track
from physics.case import Case
from physics.models.catalogue import MODELS
from tests.gui.driving import choose, drag_in, pick, point_at, toggle_projector, trace, type_into
from tests.gui.legibility import all_text, faults_of, pixels, texts_of

CODES = [name for name, model in MODELS.items() if name not in model.title.split()]
TYPED_NAMES = re.compile(rf"\b({'|'.join(CODES)}|beta|gamma|alpha|relativity=\w+)\b")


def showing(*case, **view):
    return Scene(Case.parse(*case), view=View(**view))


def places(window):
    atom = window.workspace()
    controls = [atom.fitter.fit, atom.fitter.keep, atom.pin, atom.chooser.model]
    return [
        c.mapTo(window, QPoint())
        for c in controls + [s.track for s in atom.parameters.sliders.values()]
    ]


@pytest.mark.parametrize("size", [(1024, 768), (1280, 720), (1920, 1080)])
def test_controls_stay_put(qtbot, window, settle, size):
    window.resize(*size)
    settle(window)
    atom, before = window.workspace(), places(window)
    for do in (
        lambda: type_into(qtbot, atom.parameters.sliders["b"].field, "0.05"),
        lambda: type_into(qtbot, atom.parameters.sliders["b"].field, "nonsense"),
        lambda: pick(qtbot, atom.elements, 2),
        atom.fitter.fit.click,
        atom.pin.click,
        atom.pin_hf.click,
        lambda: pick(qtbot, atom.elements, 92),
        lambda: type_into(qtbot, atom.chooser.system, "O2-"),
        lambda: type_into(qtbot, atom.chooser.configuration, "1s2 2s2 2p3 3s1"),
        lambda: window.store.tell("A message."),
    ):
        do()
        settle(window)
        assert places(window) == before


def test_a_slide_s_type_follows_its_own_window(window, settle):
    toggle_projector(window)
    sizes = []
    for size in ((2560, 1440), (1280, 720)):
        window.resize(*size)
        settle(window)
        sizes.append(window.workspace().table.font().pointSizeF() / theme.base_font().pointSizeF())
    assert sizes == pytest.approx([2.4, 1.25])


@pytest.mark.parametrize("which", ["plot", "table", "elements"])
def test_the_keyboard_s_focus_can_be_seen(qtbot, window, which):
    atom = window.workspace()
    widget = atom.panes[0].plot if which == "plot" else getattr(atom, which)
    with qtbot.waitActive(window):
        window.activateWindow()
    window.setFocus()
    before = pixels(widget.grab().toImage())
    widget.setFocus(Qt.FocusReason.TabFocusReason)
    assert np.any(pixels(widget.grab().toImage()) != before, axis=2).sum() > widget.width()


def test_an_unticked_box_shows_in_the_dark(window, settle):
    window.display.choose_theme("dark")
    window.overlays.take_text("1 2 3\n2 3 4\n")
    settle(window)
    tick = window.findChild(OverlayDialog).ticks[0]
    tick.setChecked(False)
    tick.clearFocus()
    box = pixels(tick.grab().toImage())[:, :16, :3]
    assert (tick.isChecked(), np.ptp(box) > 80) == (False, True)


def test_exclusive_choices_are_exclusive_and_no_two_menus_share_a_name(window):
    atom = window.workspace()
    menu = atom.panes[1].menu.findChild(QMenu)
    menu.aboutToShow.emit()
    grouped = {a.text(): bool(a.actionGroup()) for a in menu.actions() if a.isCheckable()}
    assert grouped["Linear r axis"]
    assert not grouped["Part: Slater"]
    names = [each.text() for each in window.findChildren(MenuButton) if each.isVisible()]
    assert len(set(names)) == len(names) > 4


def test_four_long_names_keep_their_beginnings_and_their_ends(open_window):
    names = [f"{n}: a pin with a name that goes on and on to its very end, {n}" for n in "ABCD"]
    pins = tuple(
        Pin(name, Case.parse("Al", model)) for name, model in zip(names, MODELS, strict=False)
    )
    window = open_window(Scene(pins=pins))
    for pane in (pane for pane in window.workspace().panes if pane.isVisible()):
        written = [(text, box) for text, box, _ in texts_of(pane.plot) if "…" in text]
        assert [text[0] + text[-1] for text, _ in written] == ["AA", "BB", "CC", "DD"]
        assert all(box.left() > 25 and box.right() < pane.plot.width() for _, box in written)


def test_a_zoomed_picture_is_sampled_for_its_view_and_reads_psi(open_window):
    window = open_window(showing("H", "hydrogenic", plots=("picture",)))
    plot = window.workspace().panes[0].plot
    assert "ψ = 0.2076" in readout(plot.axes, Hit(0.6, 0.8))  # exp(−1)/√π
    plot.zoomed.emit(((1.0, 1.2), (0.0, 0.2)))
    row = pixels(plot.grab().toImage())[round(plot.axes.box.center().y()), 100:-20, 2]
    assert len(set(row)) > 12


def test_the_map_has_a_colour_bar_and_says_what_grey_is(open_window, monkeypatch):
    monkeypatch.setattr("gui.plots.slider_map.POINTS", 5)
    plot = open_window(showing("Al", "mlps", plots=("map",))).workspace().panes[0].plot
    written = [text for text, _, _ in texts_of(plot)]
    assert {"Ionization energy: −10", "+10 eV", "no solution"} <= set(written)


def test_the_ladder_is_in_the_unit_of_its_axis_and_yours_is_at_its_bar(open_window):
    plot = open_window(Scene(workspace="lithium")).workspace().ladder.plot
    written = {" ".join(text.split()): box for text, box, _ in texts_of(plot)}
    assert "−203.488 Exact" in written
    bar = plot.axes.pixels(0, -202.540)[1]
    assert abs(written["−202.540 Yours"].center().y() - bar) < 2.5 * plot.axes.line


@pytest.mark.parametrize("side", [1, -1])
def test_a_fermi_sphere_follows_the_mouse(open_window, settle, side):
    window = open_window(Scene(workspace="exchange"))
    plot, before = window.workspace().plots[0].plot, window.store.scene
    ranges = plot.axes.ranges
    drag_in(plot, point_at(plot, side, 0.3), point_at(plot, 1.5 * side, 0.3))
    settle(window)
    assert window.store.scene.exchange.distance == pytest.approx(0.9, abs=0.02)
    assert np.ravel(plot.axes.ranges) == pytest.approx(np.ravel(ranges))
    window.store.undo()
    assert window.store.scene == before


def test_a_gauge_says_which_way_and_a_minimum_is_met_by_its_fit(window, settle):
    gauges = window.workspace().gauges
    assert [gauge.words for gauge in gauges.gauges.values()] == ["✓ on target", "9.79 eV too low"]
    window.store.set(showing("Kr", "sic-l", None, {"gamma": 0.7}))
    settle(window)
    assert gauges.gauges["lowest-hf-energy"].words.endswith("eV above its least")
    window.workspace().fitter.fit.click()
    settle(window)
    assert gauges.gauges["lowest-hf-energy"].words == "✓ at the minimum"


def test_like_is_compared_with_like(open_window, settle):
    dirac = Case.parse("Kr", "lda", None, {"relativity": "dirac"})
    pins = Pin("oxygen", Case.parse("O")), Pin("plain", Case.parse("Kr")), Pin("same", dirac)
    view = View(plots=("differences",), table_differences=True)
    window = open_window(Scene(dirac, view=view, pins=pins))
    atom = window.workspace()
    differences = {row[0]: row[3] for row in atom.energies.table.sheet().rows}
    assert "Hartree–Fock" not in differences
    assert [differences[pin.name] for pin in pins] == [None, None, pytest.approx(0, abs=1e-6)]
    assert atom.table.sheet().headings[4:7] == ["oxygen (eV)", "ε − plain (eV)", "ε − same (eV)"]
    assert [each.name for each in atom.panes[0].plot.figure.traces] == ["plain", "same"]
    assert "Dirac" in atom.heading.text()
    trend = TrendsState("He", "total_energy", ("lda", "hf"), (dirac,), errors=True)
    window.store.set(Scene(workspace="trends", trends=trend))
    settle(window)
    errors = window.workspace().trend.drawn
    assert np.isnan([errors["lda"][0], errors["hf"][0]]).tolist() == [True, False]


def test_a_stretched_axis_says_so_in_an_export_too(window, tmp_path):
    plot = window.workspace().panes[0].plot
    window.exporting.save_picture(tmp_path / "plot.svg", [plot])
    assert "square-root scale" in (tmp_path / "plot.svg").read_text(encoding="utf-8")
    assert plot.sheet().headings[0] == "r (bohr)"


def test_a_colour_has_one_meaning_and_a_thing_one_colour(window, settle):
    for dark in (0, 1):
        assert len({pair[dark] for pair in INKS.values()}) == len(INKS)
    atom = window.workspace()
    exchange = {atom.parameters.sliders["beta"].track.ink, trace(atom.panes[1], "Slater").ink}
    exchange.add(trace(atom.panes[3], "(N−1) q_s").ink)
    for model in ("xalpha", "sic-l", "lda", "hf", "rxa-coupled"):
        window.store.set(showing("Fe", model))
        settle(window)
        exchange |= {t.ink for t in atom.panes[1].plot.figure.traces if "exchange" in t.name}
        shells = {t.name[:2]: t.ink for t in atom.panes[0].plot.figure.traces}
        others = {t.ink for pane in atom.panes[1:] for t in pane.plot.figure.traces}
        others |= {track.ink for track in atom.findChildren(Track)}
        assert len(set(shells.values()) - others) == 7
    assert len(exchange) == 1


@pytest.mark.parametrize(
    "scene",
    [
        showing("Cl-", "xalpha"),
        showing("O2-", "sic-l"),
        showing("Na", "mlps", "[Ne] 5s1"),
        showing("H", "sic-l", "1s0.5"),
        showing("N", "lda", None, {"spin": True, "relativity": "dirac"}),
        replace(showing("He", "xalpha"), pins=(Pin("lost", Case.parse("He-", "xalpha")),)),
        Scene(
            workspace="trends",
            trends=TrendsState("Cl-,He", "eigenvalue", ("xalpha", "mlps"), selected=17),
        ),
        Scene(workspace="trends", trends=TrendsState("He", "fitted:beta", ("mlps",), selected=2)),
    ],
)
def test_troubles_use_the_names_on_the_controls(open_window, scene):
    window = open_window(scene)
    assert window.workspace().callout.isVisible()
    lists = [box.itemText(i) for box in window.findChildren(QComboBox) for i in range(box.count())]
    assert TYPED_NAMES.findall(" ".join([all_text(window), *lists])) == []


def test_a_remedy_is_a_button(open_window, settle):
    window = open_window(showing("Cl-", "xalpha"))
    remedies = window.workspace().callout.findChildren(QPushButton)
    assert [each.text() for each in remedies[:2]] == [
        "Try Self-interaction, by l",
        "Try Hartree–Fock",
    ]
    remedies[1].click()
    settle(window)
    assert window.store.scene.case == Case.parse("Cl-", "hf")
    assert window.workspace().callout.isHidden()


def test_the_lesson_on_alpha_has_one_stepper_and_one_explanation(open_window):
    window = open_window(shipped_lessons()[4])
    toggle_projector(window)
    buttons = [b.text() for b in window.findChildren(QAbstractButton) if b.isVisible()]
    assert ("▶" in buttons, "Next step" in buttons) == (True, False)
    assert not window.workspace().words.isVisible()
    assert (
        QFontInfo(window.lesson_bar.caption.font()).pixelSize()
        > QFontInfo(window.font()).pixelSize()
    )


def test_closing_a_lesson_returns_to_the_atom_that_was_being_tuned(open_window):
    tuned = replace(showing("O", "mlps", None, {"beta": 0.1}), units=Units("Ry"))
    window = open_window(tuned)
    for lesson in shipped_lessons()[1:4:2]:
        window.documents.show(lesson)
        window.lessons.go(2)
    window.close()
    again = open_window()
    assert again.lessons.step == 2
    again.lesson_bar.leave.click()
    assert (again.store.scene, again.lessons.lesson) == (tuned, None)


def test_a_zoom_is_saved_and_belongs_to_its_units(window, settle, tmp_path):
    plot = window.workspace().panes[2].plot
    plot.zoomed.emit(((1.0, 4.0), (0.5, 2.0)))
    window.documents.write(tmp_path / "scene.json")
    window.documents.new()
    window.documents.open(tmp_path / "scene.json")
    settle(window)
    assert np.ravel(plot.axes.ranges) == pytest.approx([1, 2, 0.5, 2])
    choose(window.top_bar.length_unit, "Å")
    assert plot.axes.ranges[1] == pytest.approx(plot.figure.y.ends)


@pytest.mark.parametrize("projected", [False, True])
def test_messages_cover_no_control_nor_each_other(open_window, settle, projected):
    window = open_window(showing("Cl-", "xalpha"))
    if projected:
        toggle_projector(window)
    window.store.tell("This is the nearest point. " * 3)
    atom = window.workspace()
    notice = window.notice.geometry().translated(-atom.mapTo(window.centralWidget(), QPoint()))
    others = [place for part, place in atom.places.items() if part.widget not in atom.panes]
    assert not any(notice.intersects(place) for place in (*others, atom.callout.geometry()))
    assert not any(atom.callout.geometry().intersects(place) for place in others)


def test_numbers_fade_with_the_curves_when_there_is_no_solution(open_window, settle):
    window = open_window(showing("Br-", "xalpha", None, {"alpha": 0.9}))
    tables = window.workspace().table, window.workspace().energies.table
    before = [table.view.item(0, 1).foreground().color().lightness() for table in tables]
    window.store.set(window.store.scene.with_values({"alpha": 0.6}))
    settle(window)
    for table, lightness in zip(tables, before, strict=True):
        assert table.view.item(0, 1).foreground().color().lightness() > lightness + 80


def test_a_message_that_grows_while_it_is_shown_is_not_cut(window):
    atom = window.workspace()
    for sentences in (6, 18):
        atom.say("This pin is not drawn. " * sentences, "warning")
        assert faults_of(window) == []
