"""The plots of the Atom workspace, driven by mouse and keyboard."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.figures.figure import Note
from gui.plots.catalogue import PLOTS
from gui.scene import Scene
from gui.scene.atom import Pin, View
from physics.case import Case
from physics.models.catalogue import MODELS
from tests.gui.driving import (
    LEFT,
    click_at,
    click_cell,
    pick,
    run,
    trace,
    type_into,
)
from tests.gui.legibility import pixels
from tests.sampling import sampled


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


def test_the_picture_of_a_p_orbital_has_lobes_of_opposite_sign(open_window):
    window = open_window(Scene(Case.parse("B"), view=View(plots=("picture",))))

    def shades():
        return window.workspace().panes[0].plot.figure.picture.shades((-9, 9), (-9, 9), 301, 301)

    values = shades()
    assert values[170, 150] > 0.3
    assert values[::-1] == pytest.approx(-values, abs=0.01)
    run(window.workspace().panes[0].menu, "m = 1")
    assert shades() == pytest.approx(values.T, abs=0.01)


def test_a_stale_plot_fades_the_names_that_stick_out_of_it(atom):
    plot = atom.diagram.plot
    figure, margin = plot.figure, round(plot.axes.box.right()) + 1
    name = Note(figure.x.high, figure.bars[0].y, "WWW", "text")

    def contrast(stale):
        plot.show_figure(replace(figure, notes=[name], stale=stale))
        return np.ptp(pixels(plot.grab().toImage())[: int(plot.axes.box.bottom()), margin:, :3])

    assert contrast(stale=True) < contrast(stale=False) / 2


def test_equal_levels_keep_their_places_in_the_table(open_window, settle):
    window, blanks = open_window(Scene(Case.parse("Ar", "rxa-coupled"))), set()
    for alpha in (0.8, 0.9, 1.0, 1.1):
        window.store.set(window.store.scene.with_values({"alpha": alpha}))
        settle(window)
        sheet = window.workspace().table.sheet()
        split = sheet.headings.index("split (eV)")
        blanks.add(tuple(row[0] for row in sheet.rows if row[split] is None))
    assert blanks == {("1s↑", "2s↑", "2p↑", "3s↑", "3p1/2(-1/2)")}


def test_a_drag_ends_though_its_plot_has_ceased_to_be_a_control(open_window):
    window = open_window(Scene(view=View(plots=("scan",))))
    plot = window.workspace().panes[0].plot
    start = plot.rect().center()
    QTest.mousePress(plot, LEFT, pos=start)
    QTest.mouseMove(plot, start + QPoint(20, 0))
    assert window.store.dragging
    plot.is_a_control, scene = False, window.store.scene
    QTest.mouseMove(plot, start + QPoint(40, 0))
    QTest.mouseRelease(plot, LEFT)
    assert not window.store.dragging
    assert window.store.scene == scene
