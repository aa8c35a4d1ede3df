"""Tuned values, the lesson editor, handouts, and pictures of a chosen size."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QImage

import physics
from gui.files.scenes import read_document
from gui.scene import Document, Scene
from gui.shell.lessons import shipped_lessons
from gui.shell.picture_dialog import PictureDialog
from gui.shell.pictures import Page, PageStyle
from gui.widgets.menus import commands_in
from physics.case import Case
from physics.studies import sweeps
from physics.units import EV_PER_HARTREE as EV
from tests.gui.driving import choose, click_cell, pick, type_into
from tests.gui.legibility import pixels

SAMPLES = Path(__file__).parent / "files" / "samples"
LESSON = Document(tuple(Scene(Case.parse(z, "lda"), f"Step {z}") for z in (1, 2, 3)), "Mine")


def tune(qtbot, window, z, beta):
    pick(qtbot, window.workspace().elements, z)
    type_into(qtbot, window.workspace().parameters.sliders["beta"].field, str(beta))


def beta(window):
    return dict(window.store.scene.case.settings).get("beta")


def test_fitted_values_are_there_on_return_and_after_a_restart(qtbot, open_window, settle):
    window = open_window(Scene())
    pick(qtbot, window.workspace().elements, 8)
    window.workspace().fitter.fit.click()
    settle(window)
    fitted = window.store.scene.case
    assert fitted.settings
    pick(qtbot, window.workspace().elements, 14)
    assert window.store.scene.case.settings == ()
    pick(qtbot, window.workspace().elements, 8)
    for model in ("lda", "mlps"):
        choose(window.workspace().chooser.model, model)
    assert window.store.scene.case == fitted
    window.documents.show(shipped_lessons()[0])
    window.close()
    window = open_window(Scene(Case.parse("Ne", "mlps")))
    window.documents.new()
    pick(qtbot, window.workspace().elements, 8)
    assert window.store.scene.case == fitted


def test_reset_forgets_one_entry_and_can_be_undone(qtbot, window):
    tune(qtbot, window, 8, 0.3)
    tune(qtbot, window, 9, 0.4)
    window.workspace().fitter.reset.click()
    assert [case.atom.z for case in window.store.scene.tuned] == [8]
    window.store.undo()
    assert ([case.atom.z for case in window.store.scene.tuned], beta(window)) == ([8, 9], 0.4)


def test_a_lesson_adds_to_the_tuned_values_and_replaces_none(qtbot, window):
    tune(qtbot, window, 8, 0.3)
    window.documents.show(Document((Scene(), Scene()), "Play"))
    tune(qtbot, window, 8, 0.9)
    tune(qtbot, window, 9, 0.4)
    window.lessons.go(1)
    assert len(window.store.scene.tuned) == 2
    window.lessons.close()
    assert [dict(case.settings)["beta"] for case in window.store.scene.tuned] == [0.3, 0.4]


def test_a_png_keeps_its_legends_subscripts(window):
    """At 600 dots to the inch, Qt would draw them all along the top edge."""
    page = Page("", [window.workspace().panes[3].plot], PageStyle(8.6, 6.5, 8, has_title=False))
    rows_with_ink = (pixels(page.image())[:, :, :3] < 128).any(axis=(1, 2))
    assert 15 < rows_with_ink.argmax() < 100


def test_a_preset_forgets_nothing(qtbot, window):
    tune(qtbot, window, 8, 0.3)
    choose(window.workspace().chooser.preset, "No Slater term")
    assert beta(window) == 0
    choose(window.workspace().chooser.preset, "tuned")
    assert beta(window) == 0.3


def test_the_table_is_saved_and_exported_and_drives_trends(
    qtbot, window, settle, tmp_path, monkeypatch
):
    monkeypatch.setattr(sweeps, "cores", lambda: 1)
    tune(qtbot, window, 10, 0.4)
    tune(qtbot, window, 8, 0.3)
    window.commands.press("Ctrl+T")
    settle(window)
    tuned = window.workspace().tuned
    levels = [
        physics.solve(z, "mlps", beta=b).highest.energy * EV for z, b in ((8, 0.3), (10, 0.4))
    ]
    sheet = tuned.table.sheet()
    misses = [row[sheet.headings.index("ionization miss (eV)")] for row in sheet.rows]
    assert misses == pytest.approx([-levels[0] - 13.618, -levels[1] - 21.565], abs=1e-3)
    click_cell(qtbot, tuned.table, 1, 0)
    assert (window.store.scene.case.atom.z, beta(window)) == (10, 0.4)
    window.documents.write(tmp_path / "scene.json")
    assert read_document(tmp_path / "scene.json").scenes[0].tuned == window.store.scene.tuned
    tuned.trends.click()
    settle(window)
    assert window.workspace().trend.values["mlps"] == pytest.approx([0.3, 0.4])
    choose(window.workspace().controls.kind, "ionization")
    settle(window)
    assert -window.workspace().trend.values["mlps"] == pytest.approx(levels)
    printed = []
    exec(window.workspace().python(), {"print": lambda *line: printed.append(-line[2] * EV)})
    assert printed == pytest.approx(levels)


def test_a_released_file_opens_as_it_did_whatever_was_tuned(qtbot, open_window, tmp_path):
    path = tmp_path / "bare.json"
    path.write_text('{"atomscope": 1, "scenes": [{}]}', encoding="utf-8")
    window = open_window()
    tune(qtbot, window, 13, 0.4)
    window.documents.open(path)
    spelled_out = read_document(SAMPLES / "format-1-defaults.json").scenes[0]
    assert replace(window.store.scene, tuned=()) == spelled_out
    assert window.store.scene.view.plots == ("orbitals", "potentials", "density", "charges")
    assert beta(window) is None


def test_saving_or_leaving_a_step_keeps_what_is_on_the_screen(open_window, tmp_path):
    window = open_window(LESSON)
    editor, path = window.lesson_bar.editor, tmp_path / "mine.json"
    window.workspace().pin_hartree_fock()
    window.lessons.go(1)  # A presenter's play changes no step.
    assert window.lessons.lesson == LESSON
    window.lessons.set_editing(True)
    assert "●" not in editor.steps.item(1).text()
    window.workspace().pin_hartree_fock()
    assert "●" in editor.steps.item(1).text()
    editor.steps.setCurrentRow(2)
    window.workspace().pin_hartree_fock()
    window.documents.write(path)
    saved = [(scene.caption, len(scene.pins)) for scene in read_document(path).scenes]
    assert saved == [("Step 1", 0), ("Step 2", 1), ("Step 3", 1)]
    assert "●" not in editor.steps.item(2).text()


def test_a_step_is_dragged_to_another_place(open_window, settle):
    window = open_window(LESSON)
    window.lessons.set_editing(True)
    steps = window.lesson_bar.editor.steps
    steps.model().moveRow(QModelIndex(), 0, QModelIndex(), 3)
    settle(window)
    assert [scene.case.atom.z for scene in window.lessons.lesson.scenes] == [2, 3, 1]
    assert (window.lessons.step, steps.currentRow(), steps.item(0).text()) == (
        2,
        2,
        "1  He: Step 2",
    )


def test_ones_own_lessons_are_in_the_menu_and_each_leads_to_the_next(open_window, tmp_path):
    window = open_window(LESSON)
    for name in ("Monday", "Tuesday"):
        window.documents.write(tmp_path / f"{name}.json")
    window.documents.show(shipped_lessons()[0])
    assert not window.lesson_bar.next.isVisible()
    window.lessons.go(4)
    window.lesson_bar.next.click()
    assert window.lessons.lesson == shipped_lessons()[1]
    next(
        c for c in commands_in(window.documents.lesson_commands()) if c.title == "Mine (Monday)"
    ).run()
    window.lessons.go(2)
    window.lesson_bar.next.click()
    assert window.documents.path == tmp_path / "Tuesday.json"


def test_a_handout_has_a_page_for_each_step(open_window, settle, tmp_path):
    failing = Scene(Case.parse("Cl-", "xalpha"), "<b>")
    lesson = replace(LESSON, scenes=(*LESSON.scenes, failing, Scene(workspace="lithium")))
    window = open_window(lesson)
    window.exporting.save_handout(tmp_path / "handout.pdf", lesson)
    settle(window)
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "handout.pdf").read_bytes())) == 5
    assert window.lessons.step == 0


def test_a_figure_fits_a_column_whatever_the_windows_size(
    qtbot, window, settle, tmp_path, monkeypatch
):
    for size in ((1024, 768), (1920, 1080)):
        path = tmp_path / f"{size[0]}.png"
        monkeypatch.setattr("gui.shell.exporting.ask_where", lambda *_, path=path: path)
        window.resize(*size)
        settle(window)
        window.exporting.choose_and_save_picture([window.workspace().panes[0].plot])
        (dialog,) = (each for each in window.findChildren(PictureDialog) if each.isVisible())
        if size[0] == 1024:  # The second time, it is remembered.
            choose(dialog.use, "A journal’s column")
            type_into(qtbot, dialog.fields["height"], "1000")
            assert "60 cm" in dialog.fields["height"].mistake.text.text()
            type_into(qtbot, dialog.fields["height"], "6,0 cm")
        dialog.save.click()
    small, large = (QImage(str(tmp_path / f"{width}.png")) for width in (1024, 1920))
    assert small == large
    centimetres = [100 * side / small.dotsPerMeterX() for side in small.size().toTuple()]
    assert centimetres == pytest.approx([8.6, 6], abs=0.01)


def test_the_table_is_ticked_in_the_menu_only_while_it_is_in_sight(open_window):
    window = open_window()

    def is_ticked():
        return next(each.is_on for each in window.commands.with_keys() if "Ctrl+T" in each.keys)

    window.commands.press("Ctrl+T")
    assert is_ticked()
    window.commands.turn_to("exchange")
    assert not is_ticked()
    window.commands.press("Ctrl+T")
    assert is_ticked()
