"""Saving and opening in the window, and lessons."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from gui.drawing import theme
from gui.files.scenes import read_document, write_document
from gui.scene import Document, Scene
from gui.scene.atom import Pin, View
from gui.shell.lessons import shipped_lessons
from physics.case import Case
from tests.gui.driving import cells, choose, pick, type_into
from tests.sampling import sampled

TUNED = Scene(
    Case.parse("Na", "xalpha", "[Ne] 3p0.5 3s0.5", {"alpha": 0.8, "latter": True}),
    view=View(plots=("differences", "picture"), selected="3p"),
    pins=(Pin("=1+1", Case.parse("K", "hf")),),
)


def numbers(window):
    sheets = [exhibit.sheet() for exhibit in window.exporting.exhibits() if exhibit.sheet]
    return [cell for sheet in sheets for cell in cells(sheet)]


def caption(window):
    return window.lesson_bar.caption.text().replace("\N{NO-BREAK SPACE}", " ")


def key(qtbot, window, which, modifier=Qt.KeyboardModifier.NoModifier):
    window.activateWindow()
    qtbot.waitActive(window).__exit__(None, None, None)
    qtbot.keyClick(window.focusWidget() or window, which, modifier)


def test_a_saved_scene_reopens_to_the_same_numbers(open_window, settle, tmp_path):
    first, second = open_window(TUNED), open_window(Scene())
    first.documents.write(tmp_path / "scene.json")
    second.documents.open(tmp_path / "scene.json")
    settle(second)
    assert second.store.scene == TUNED
    assert numbers(second) == pytest.approx(numbers(first), abs=1e-9, nan_ok=True)
    assert second.memory.recent == [tmp_path / "scene.json"]


def test_the_last_state_is_restored(open_window):
    window = open_window(shipped_lessons()[0])
    window.lessons.go(2)
    window.store.set(TUNED)
    window.close()
    again = open_window()
    assert (again.store.scene, again.lessons.step) == (TUNED, 2)


def test_a_damaged_last_state_is_reported_and_set_aside(open_window, tmp_path):
    (tmp_path / "memory").mkdir()
    (tmp_path / "memory" / "last-scene.json").write_text("{", encoding="utf-8")
    window = open_window()
    assert "line 1" in window.notice.text.text()
    window.close()
    assert (tmp_path / "memory" / "last-scene-unreadable.json").read_text(encoding="utf-8") == "{"


def test_a_damaged_file_changes_nothing(window, tmp_path):
    path = tmp_path / "bad.json"
    path.write_text('{"atomscope": 1, "scenes": [{"case": {"atom": "Xx"}}]}', encoding="utf-8")
    window.documents.open(path)
    assert window.notice.isVisible()
    assert "scenes[0].case" in window.notice.text.text()
    assert (window.store.scene, window.documents.path) == (Scene(), None)


@pytest.mark.parametrize(
    "lesson", sampled(shipped_lessons(), shipped_lessons()[0]), ids=lambda x: x.title
)
def test_every_lesson_steps_through(qtbot, open_window, settle, lesson):
    window = open_window(lesson)
    for step, scene in enumerate(lesson.scenes):
        settle(window)
        assert caption(window) == scene.caption
        assert window.store.scene.case.atom == scene.case.atom
        assert not window.workspace().failure
        assert not any(
            getattr(e, "figure", None) and e.figure.is_blank for e in window.exporting.exhibits()
        )
        window.grab()
        key(qtbot, window, Qt.Key.Key_PageDown if step % 2 else Qt.Key.Key_Right)
    key(qtbot, window, Qt.Key.Key_Left)
    assert window.lessons.step == len(lesson.scenes) - 2


def test_a_teacher_makes_a_lesson(qtbot, window, tmp_path):
    bar, atom = window.lesson_bar, window.workspace()
    window.lessons.add_view()
    bar.editor.caption_field.setPlainText("<b>x</b> & y")
    type_into(qtbot, bar.editor.title_field, "Mine")
    pick(qtbot, atom.elements, 8)
    window.lessons.add_view()
    choose(atom.chooser.model, "hf")
    window.lessons.update_step()
    window.lessons.move_step(1, 0)
    window.documents.write(tmp_path / "lesson.json")
    scenes = Scene(Case.parse("O", "hf")), replace(Scene(), caption="<b>x</b> & y")
    assert read_document(tmp_path / "lesson.json") == Document(scenes, "Mine")
    bar.edit.click()
    window.lessons.go(1)
    assert (bar.caption.text(), bar.caption.textFormat()) == (
        "<b>x</b> & y",
        Qt.TextFormat.PlainText,
    )


def test_an_unsaved_lesson_is_not_lost_to_another(window):
    window.lessons.add_view()
    window.lesson_bar.editor.caption_field.setPlainText("hard work")
    window.documents.show(shipped_lessons()[0])
    window.documents.open(window.memory.recent[0])
    assert caption(window) == "hard work"


def test_projector_mode_is_one_key_and_shows_only_what_is_chosen(qtbot, open_window, settle):
    window = open_window(Scene(view=View(not_projected=("chooser", "table", "density", "radius"))))
    atom = window.workspace()
    usual = atom.parameters.sliders["beta"].field.font().pointSizeF()
    key(qtbot, window, Qt.Key.Key_F5)
    settle(window)
    assert window.isFullScreen()
    assert theme.current().colour("text").name() == "#000000"
    atom = window.workspace()
    assert atom.parameters.sliders["beta"].field.font().pointSizeF() >= 1.25 * usual
    assert [pane.key for pane in atom.panes if pane.isVisible()] == [
        "orbitals",
        "potentials",
        "charges",
    ]
    assert [name for name, s in atom.parameters.sliders.items() if s.isVisible()] == ["beta", "b"]
    key(qtbot, window, Qt.Key.Key_F5)
    assert not window.isFullScreen()
    settle(window)
    assert window.workspace().chooser.isVisible()


def test_undo_brings_a_removed_step_back_with_its_caption(open_window):
    lesson = shipped_lessons()[0]
    window = open_window(lesson)
    window.lessons.remove_step()
    assert caption(window) == lesson.scenes[1].caption
    window.store.undo()
    assert (window.lessons.lesson, window.store.scene.case) == (lesson, lesson.scenes[0].case)
    assert caption(window) == lesson.scenes[0].caption


def test_undoing_open_never_lets_save_overwrite_the_file(open_window, tmp_path, monkeypatch):
    path, window = tmp_path / "tuned.json", open_window(Scene())
    write_document(path, Document.of(TUNED))
    monkeypatch.setattr("gui.shell.documents.ask_where", lambda *_: None)
    window.documents.open(path)
    window.store.undo()
    window.documents.save()
    assert (read_document(path).scenes, window.windowTitle()) == ((TUNED,), "Atomscope")
    window.store.redo()
    assert window.documents.path == path


def test_undo_reaches_the_window_from_a_field_once_its_text_is_entered(qtbot, open_window):
    window = open_window(Scene())
    field = window.workspace().parameters.sliders["beta"].field
    field.setFocus()
    type_into(qtbot, field, "0.5")
    field.insert("1")
    key(qtbot, window, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert (field.text(), dict(window.store.scene.case.settings)) == ("0.5", {"beta": 0.5})
    key(qtbot, window, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert window.store.scene == Scene()
