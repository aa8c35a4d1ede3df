"""The Papers workspace, as a student uses it."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QPushButton

from gui.drawing.pointer import hit_at
from gui.files.scenes import read_document, write_document
from gui.scene import Document, Scene
from gui.scene.papers import PapersState
from physics.errors import InputError
from physics.studies.papers import PAPERS
from tests.gui.driving import click_cell, toggle_projector


def scene(*state):
    return Scene(workspace="papers", papers=PapersState(*state))


def texts(table, name):
    return next([entry.text for entry in row] for row in table.entries if row[0].text == name)


def click(qtbot, table, name, column):
    click_cell(qtbot, table, [entries[0].text for entries in table.entries].index(name), column)


def test_a_cell_shows_its_numbers_and_a_mark(open_window):
    papers = open_window(scene()).workspace()
    assert texts(papers.table, "Kr")[7:10] == ["−2751.02", "−2751.949", "−0.929 !"]
    assert texts(papers.table, "Ne")[9].endswith("≈")
    assert texts(papers.table, "Ne")[3].endswith("✓")
    assert texts(papers.table, "Br⁻")[1:4] == ["", "", ""]
    assert papers.counts["agrees"].text() == "✓ agrees: 8"


def test_an_mlps_total_shows_both_numbers_and_the_reason(open_window):
    papers = open_window(scene("mlps", "table-1", "Ar", "energy")).workspace()
    assert texts(papers.table, "Ar")[4:8] == ["−14370.98", "−14387.545", "−14370.983", "−0.003 ✓"]
    assert "one step early" in papers.detail.reason.text()


def test_every_page_of_a_paper_opens_with_its_claim(open_window):
    papers = open_window(scene("mlps", "figure-2")).workspace()
    assert papers.claim.isVisible()
    assert papers.finding.text().startswith("Partly borne out.")


def test_a_narrow_window_keeps_every_verdict_in_sight(open_window, settle):
    window = open_window(scene("yuan", "table-2"))
    window.resize(1024, 768)
    settle(window)
    table = window.workspace().table
    verdicts = [i for i, heading in enumerate(table.headings) if "difference" in heading]
    assert [table.view.isColumnHidden(column) for column in verdicts] == [False] * 4


def test_every_table_and_figure_can_be_chosen_and_exported(open_window, settle, tmp_path):
    window = open_window(scene())
    papers = window.workspace()
    for row, paper in enumerate(PAPERS.values()):
        papers.papers.setCurrentRow(row)
        for index, exhibit in enumerate(paper.exhibits):
            papers.exhibits.setCurrentRow(index)
            settle(window)
            assert (papers.heading.text(), papers.failure) == (exhibit.title, "")
            assert papers.citation.text() == paper.citation
            assert papers.plot.plot.figure.traces
            assert paper.title in papers.plot.plot.sheet().csv()
    window.exporting.save_picture(tmp_path / "view.svg")
    assert "3/8" in (tmp_path / "view.svg").read_text(encoding="utf-8")


def test_keys_and_the_mouse_show_the_reason(open_window, qtbot):
    window = open_window(scene())
    papers, key = window.workspace(), Qt.Key
    for press in (key.Key_End, key.Key_Up, key.Key_Right, key.Key_Right):
        qtbot.keyClick(papers.table, press)
    assert papers.current == ("Kr", "sic-average")  # End stops at Xe: Br⁻ has no HF entry.
    assert "Read −2751.92" in papers.detail.reason.text()
    assert not window.store.can_undo
    click(qtbot, papers.table, "Ne", 5)
    assert "virial" in papers.detail.reason.text()


def test_a_point_of_the_plot_picks_its_cell(open_window):
    papers = open_window(scene()).workspace()
    trace = next(trace for trace in papers.plot.plot.figure.traces if trace.key == "sic-average")
    assert trace.y[3] == pytest.approx(0.9293 / 0.01, rel=1e-3)
    x, y = papers.plot.plot.axes.pixels(trace.x[3], trace.y[3])
    papers.plot.plot.clicked.emit(hit_at(papers.plot.plot.axes, QPointF(float(x), float(y))))
    assert papers.current == ("Kr", "sic-average")


def test_a_click_selects_and_the_button_opens_the_transition_state_and_undo_returns(
    open_window, qtbot, settle
):
    window = open_window(scene("xie-he", "table-2"))
    papers = window.workspace()
    click(qtbot, papers.table, "Si", 2)
    assert (window.store.scene.workspace, window.store.scene.case) == ("papers", Scene().case)
    papers.detail.open.click()
    settle(window)
    now = window.store.scene
    assert (now.workspace, now.case.model, now.case.atom.charge) == ("atom", "rxa-coupled", 0.5)
    level = now.case.solve().orbital(now.view.selected).energy
    assert -27.211386 * level == pytest.approx(7.5029, abs=0.001)
    window.store.undo()
    assert window.workspace() is papers
    assert papers.current == ("Si", "coupled")
    assert not papers.job.running


def test_enter_opens_lithium_and_a_quoted_row_opens_nothing(open_window, qtbot):
    window = open_window(scene("lithium", "table-2"))
    table = window.workspace().table
    click(qtbot, table, "Hurst", 1)
    assert window.store.scene.workspace == "papers"
    qtbot.keyClick(table, Qt.Key.Key_End)
    qtbot.keyClick(table, Qt.Key.Key_Up)
    qtbot.keyClick(table, Qt.Key.Key_Return)
    now = window.store.scene
    assert (now.workspace, now.lithium.form, now.lithium.e) == ("lithium", "two-determinant", 3.15)


def test_the_integral_opens_exchange(open_window, qtbot):
    window = open_window(scene("song-yuan"))
    click(qtbot, window.workspace().table, "∫τ dλ", 2)
    window.workspace().detail.open.click()
    assert (window.store.scene.workspace, window.store.scene.exchange.distance) == ("exchange", 1)


def test_a_figure_follows_the_unit_and_opens_its_atom(open_window):
    window = open_window(scene("mlps", "figure-3"))
    papers = window.workspace()
    window.store.edit("units", length="Å")
    assert papers.plot.plot.figure.traces[0].x[-1] == pytest.approx(12 * 0.529177)
    next(b for b in papers.findChildren(QPushButton) if b.text() == "Open O in Atom").click()
    assert window.store.scene.case.values["beta"] == -0.0855


def test_cancel_stops_and_recompute_finishes(open_window, settle):
    window = open_window(scene("song-yuan"))
    papers = window.workspace()
    window.store.set(scene("mlps"))
    assert papers.run.text() == "Cancel"
    papers.run.click()
    settle(window)
    assert len(papers.checks) < 119
    assert window.status.accessibleName().startswith("Stopped")
    papers.run.click()
    settle(window)
    assert len(papers.checks) == 119


def test_leaving_in_the_middle_starts_again_on_return(open_window, settle):
    window = open_window(scene("song-yuan"))
    window.store.set(scene("mlps"))
    window.commands.turn_to("atom")
    window.commands.turn_to("papers")
    settle(window)
    assert len(window.workspace().checks) == 119


def test_a_saved_scene_reopens_to_the_same_numbers(open_window, tmp_path):
    first = open_window(scene("mlps", "table-1", "Be", "level"))
    write_document(tmp_path / "scene.json", Document.of(first.store.scene))
    second = open_window(read_document(tmp_path / "scene.json")).workspace()
    assert second.table.entries == first.workspace().table.entries
    assert second.detail.verdict.text() == "! Misprint"


@pytest.mark.parametrize(
    "state",
    [("nobody",), ("yuan", "figure-1"), ("yuan", "", "Br⁻", "hf"), ("mlps", "figure-1", "Al", "b")],
)
def test_a_scene_cannot_name_what_is_not_there(state):
    with pytest.raises(InputError):
        PapersState(*state)


def test_the_python_program_runs(open_window, capsys):
    exec(open_window(scene("xie-he", "table-3-arithmetic")).workspace().python(), {})
    assert "0.3707" in capsys.readouterr().out


def test_the_projector_hides_what_is_not_wanted(open_window):
    start = scene("song-yuan")
    window = open_window(replace(start, view=replace(start.view, not_projected=("papers-cell",))))
    papers = window.workspace()
    assert papers.detail.isVisible()
    toggle_projector(window)
    papers = window.workspace()
    shown = papers.detail.isVisible(), papers.plot.plot.isVisible(), papers.papers.isVisible()
    toggle_projector(window)
    assert shown == (False, True, True)
