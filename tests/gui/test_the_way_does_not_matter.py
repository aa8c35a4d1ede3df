"""Whatever was done to a window, its picture is that of a fresh window on the same scene.

Only what is in the user's hand is put down first: the focus, the mouse, a scroll position, text
that is selected or was not entered, and a notice. So are the last good curves, which an atom with
no solution keeps on purpose.
"""

import os
import random
import shutil
import subprocess
import sys
from ctypes.util import find_library
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QFocusEvent, QHoverEvent, QImage, QTextCursor
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from gui.application import Opening
from gui.drawing.plot import Plot
from gui.scene import Document, Scene
from gui.scene.atom import View
from gui.shell.memory import Memory
from gui.widgets.code_field import CodeField
from gui.widgets.controls import TextField
from gui.widgets.table import Table
from gui.workspaces.catalogue import WORKSPACES
from gui.workspaces.trends import sweeping
from physics.case import Case
from physics.studies import sweeps
from tests.gui.driving import press, release, slide
from tests.gui.legibility import pixels
from tests.gui.walking import act

ROOT = Path(__file__).parents[2]


def picture_at_rest(window, settle):
    window.lessons.set_editing(False)
    for workspace in window.tabs.workspaces.values():
        if hasattr(workspace, "replay"):
            workspace.replay.set_playing(False)
    for field in window.findChildren(TextField):
        field.abandon()
    for field in window.findChildren(CodeField):
        field.settle()
        field.moveCursor(QTextCursor.MoveOperation.Start)
    settle(window)
    window.notice.hide()
    window.setFocus()
    QToolTip.hideText()
    for widget in window.findChildren(QWidget):
        widget.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False)
        QApplication.sendEvent(widget, QHoverEvent(QEvent.Type.HoverLeave, *[QPointF(-1, -1)] * 3))
        QApplication.sendEvent(widget, QEvent(QEvent.Type.Leave))
        if isinstance(widget, Table):
            widget.scroll_home()
        elif isinstance(widget, Plot):  # The walk sends it keys without giving it the focus.
            QApplication.sendEvent(widget, QFocusEvent(QEvent.Type.FocusOut))
    return window.grab().toImage()


def fresh_picture(window, settle, folder):
    memory, lesson = Memory(folder), window.lessons.lesson
    memory.set_text("theme", window.display.chosen_theme)
    memory.is_new_user = window.memory.is_new_user
    document, size = lesson or Document.of(window.store.scene), window.size().toTuple()
    fresh = Opening(document, window.lessons.step, size, window.display.projector).show(memory)
    try:
        fresh.store.amend(window.store.scene)
        return picture_at_rest(fresh, settle)
    finally:
        fresh.close()
        fresh.deleteLater()
        shutil.rmtree(folder)


def is_comparable(window):
    """Not while old curves stand in for an atom with no solution, nor after Cancel."""
    workspace = window.workspace()
    is_stale = (
        hasattr(workspace, "results") and workspace.results.trouble and workspace.results.good
    )
    return not is_stale and not workspace.status.startswith("Stopped")


def compare_along_a_walk(qtbot, window, settle, folder, seed, stops):
    dice, compared = random.Random(seed), 0
    window.store.edit("trends", series="period 2")
    for stop in range(stops):
        for _ in range(25):
            act(qtbot, dice, window)
        if window.store.scene.trends.series == "all":  # It would only take longer.
            window.store.edit("trends", series="group 1")
        walked = picture_at_rest(window, settle)
        if is_comparable(window):
            fresh = fresh_picture(window, settle, folder / "fresh")
            walked.save(str(folder / "walked.png"))
            fresh.save(str(folder / "fresh.png"))
            assert not np.any(pixels(walked) != pixels(fresh)), f"stop {stop}: see {folder}"
            compared += 1
    QApplication.clipboard().clear()
    assert compared > stops / 2


@pytest.mark.parametrize(
    ("seed", "stops"), [(1, 2), *(pytest.param(n, 15, marks=pytest.mark.slow) for n in range(14))]
)
def test_after_a_random_walk(qtbot, open_window, settle, tmp_path, monkeypatch, seed, stops):
    window = open_window(None if seed % 2 else Scene())
    monkeypatch.setattr(sweeps, "cores", lambda: 1)
    compare_along_a_walk(qtbot, window, settle, tmp_path, seed, stops)


def test_preparing_the_tabs_solves_nothing_and_leaves_no_trace(
    qtbot, open_window, settle, tmp_path, monkeypatch
):
    monkeypatch.setattr(sweeps, "cores", lambda: 1)
    window = open_window(Scene().edited("trends", series="period 2"))
    timer = window.prepare_tabs()
    timer.setInterval(1)
    qtbot.waitUntil(lambda: not (timer.isActive() or window.busy), timeout=60_000)
    assert list(window.tabs.workspaces) == list(WORKSPACES)
    assert not sweeping.SOLVED
    for name in WORKSPACES:
        window.commands.turn_to(name)
        prepared = picture_at_rest(window, settle)
        fresh = fresh_picture(window, settle, tmp_path / "fresh")
        assert not np.any(pixels(prepared) != pixels(fresh)), name


def test_the_tabs_are_prepared_again_in_a_new_theme(qtbot, window, settle):
    window.prepare_tabs()
    qtbot.waitUntil(lambda: "trends" in window.tabs.workspaces, timeout=60_000)
    before = window.tabs
    window.display.choose_theme("light" if window.display.theme.dark else "dark")
    settle(window)
    assert window.tabs is not before
    qtbot.waitUntil(lambda: list(window.tabs.workspaces) == list(WORKSPACES), timeout=60_000)


PRESSING_F5 = """
import sys
from pathlib import Path
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from gui.application import Opening, prepare, settle
from gui.shell.lessons import shipped_lessons
from gui.shell.memory import Memory

application, folder, presses = prepare(), Path(sys.argv[1]), int(sys.argv[2])
assert application.platformName() == "xcb"
window = Opening(shipped_lessons()[1], projector=not presses).show(Memory(folder / str(presses)))
for _ in range(presses):
    settle(window)
    window.commands.press("F5")
    QTest.qWait(200)
QTest.qWait(500)
settle(window)
window.setFocus()
QTest.qWait(200)
assert window.size().toTuple() == (1024, 768), window.size()
window.screen().grabWindow(window.winId()).save(str(folder / f"{presses}.png"))
window.close()
"""


@pytest.mark.skipif(
    not (shutil.which("xvfb-run") and shutil.which("openbox") and find_library("xcb-cursor")),
    reason="it needs Xvfb, Openbox and the libraries for X",
)
def test_after_f5_three_times_in_a_real_x_window(tmp_path):
    """What the X server holds is compared, since a widget's `grab` would paint it afresh."""
    environment = os.environ | {"QT_QPA_PLATFORM": "xcb", "PYTHONPATH": str(ROOT)}
    server = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1024x768x24"]
    managed = ["sh", "-c", 'openbox & sleep 1; exec "$@"', "sh"]
    for presses in "03":
        program = [sys.executable, "-c", PRESSING_F5, tmp_path, presses]
        subprocess.run([*server, *managed, *program], env=environment, check=True, timeout=120)
    fresh, pressed = (pixels(QImage(str(tmp_path / f"{presses}.png"))) for presses in "03")
    assert fresh.std() > 10
    assert not np.any(fresh != pressed)


@pytest.mark.parametrize(
    "plots",
    [("orbitals", "potentials", "density", "charges"), ("optical", "grotrian", "cloud", "scan")],
)
def test_in_mid_drag_the_screen_is_what_a_full_painting_gives(qtbot, open_window, settle, plots):
    """A drag repaints only the insides of the plots."""
    window = open_window(Scene(Case.parse("K", "xalpha", None, {"latter": True}), view=View(plots)))
    atom = window.workspace()
    track, shown = atom.parameters.sliders["alpha"].track, [atom.diagram, *atom.panes]
    first = pixels(window.grab().toImage())
    press(qtbot, track)
    for fraction in (0.9, 0.2, 0.7):
        slide(track, fraction)
        settle(window)
    held = pixels(window.screen().grabWindow(window.winId()).toImage())
    whole = pixels(window.grab().toImage())
    release(qtbot, track)
    assert np.any(first != whole)
    for plot in (card.plot for card in shown):
        left, top = plot.mapTo(window, QPoint()).toTuple()
        place = slice(top, top + plot.height()), slice(left, left + plot.width())
        assert not np.any(held[place] != whole[place]), plot.figure.title
