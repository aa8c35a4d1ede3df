"""A user who clicks on anything, and a fault that nobody foresaw."""

import random
import sys
from functools import partial

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QLineEdit,
    QMenu,
    QTabBar,
    QWidget,
)

from gui.application import report_unexpected
from gui.files.scenes import document_text, parse_document
from gui.plot.widget import Plot
from gui.scene import Document
from gui.shell.documents import shipped_lessons
from gui.widgets.basics import MenuButton
from gui.widgets.periodic_table import PeriodicTable
from gui.widgets.slider import Track
from gui.widgets.table import Table
from tests.gui.driving import LEFT, pick, press, release, slide, type_into

Key = Qt.Key
KEYS = [Key.Key_Left, Key.Key_Right, Key.Key_Up, Key.Key_Down, Key.Key_Home, Key.Key_End]
KEYS += [Key.Key_PageDown, Key.Key_Escape, Key.Key_Plus, Key.Key_Minus, Key.Key_Tab, Key.Key_Return]
TEXTS = [
    "0,7",
    "2/3",
    "-1",
    "1e9",
    "nan",
    "",
    "Fe3+",
    "F-",
    "Og",
    "[Ne] 3p1",
    "1s0.5",
    "5g1 1s0",
    "<b>",
]
KINDS = (QAbstractButton, QComboBox, QLineEdit, QTabBar, Plot, Table, Track, PeriodicTable)


def use(qtbot, dice, widget):
    surface = widget.viewport() if isinstance(widget, Plot | Table) else widget
    spot = QPoint(dice.randint(0, surface.width()), dice.randint(0, surface.height()))
    if isinstance(widget, MenuButton):
        if actions := widget.refill().actions():
            dice.choice(actions).trigger()
    elif isinstance(widget, QAbstractButton):
        widget.click()
    elif isinstance(widget, QComboBox):
        if widget.count():
            widget.setCurrentIndex(dice.randrange(widget.count()))
            widget.activated.emit(widget.currentIndex())
    elif isinstance(widget, QLineEdit):
        type_into(qtbot, widget, dice.choice(TEXTS))
    elif (roll := dice.random()) < 0.2:
        qtbot.keyClick(widget, dice.choice(KEYS))
    elif isinstance(widget, Track):
        press(qtbot, widget)
        for _ in range(3):
            slide(widget, dice.random())
            QApplication.processEvents()
        release(qtbot, widget)
    elif roll < 0.35:
        turn = QPoint(0, dice.choice((-2400, -120, 120, 2400)))
        nothing = (
            Qt.MouseButton.NoButton,
            Qt.KeyboardModifier.NoModifier,
            Qt.ScrollPhase.NoScrollPhase,
        )
        QApplication.sendEvent(
            surface,
            QWheelEvent(
                QPointF(spot), surface.mapToGlobal(QPointF(spot)), QPoint(), turn, *nothing, False
            ),
        )
    elif roll < 0.45:
        qtbot.mouseDClick(surface, LEFT, pos=spot)
    else:
        QTest.mouseMove(surface, spot)
        qtbot.mouseClick(surface, LEFT, pos=spot)


def walk(qtbot, window, seed, steps):
    dice = random.Random(seed)
    # Those that end in an ellipsis wait for a file dialog, as Save does.
    commands = [
        a
        for a in window.actions()
        if not any(word in a.text() for word in ("…", "Save", "Quit", "Keys"))
    ]
    visited = set()
    for _ in range(steps):
        roll = dice.random()
        if roll < 0.1:
            dice.choice(commands).trigger()
        elif roll < 0.11:
            window.documents.show(dice.choice(shipped_lessons()))
        elif roll < 0.13:
            window.exporting.fill_menu(menu := QMenu())
            copies = [
                a for part in menu.findChildren(QMenu) for a in part.actions() if "Copy" in a.text()
            ]
            for action in dice.sample(copies, min(len(copies), 1)):
                action.trigger()
        else:
            usable = [
                w
                for w in window.findChildren(QWidget)
                if isinstance(w, KINDS) and w.isVisible() and w.isEnabled()
            ]
            use(qtbot, dice, dice.choice(usable))
        qtbot.wait(dice.choice((1, 1, 1, 25)))
        visited.add(window.store.scene.workspace)
    QApplication.clipboard().clear()
    document = Document.of(window.store.scene)
    assert parse_document(document_text(document)) == document
    return visited


def test_two_thousand_random_actions_raise_nothing_and_warn_of_nothing(qtbot, window):
    assert len(walk(qtbot, window, 0, 2000)) == 5


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 7))
def test_more_walks(qtbot, window, seed):
    assert len(walk(qtbot, window, seed, 2000)) == 5


@pytest.mark.qt_no_exception_capture
@pytest.mark.parametrize("where", ["gui.workspaces.atom.results.levels", "physics.case.iterate"])
def test_an_unexpected_exception_is_reported_and_loses_nothing(
    qtbot, window, settle, monkeypatch, where
):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "excepthook", partial(report_unexpected, window))
        patch.setattr(where, lambda *_: 1 / 0)
        pick(qtbot, window.workspace().chooser.table, 10)
        settle(window)
    assert window.notice.isVisible()
    assert "ZeroDivisionError" in window.notice.text.text()
    assert window.memory.recall("last-scene").scenes[0].case.atom.z == 10
    window.store.undo()
    settle(window)
    assert window.workspace().shown.solution.atom.z == 13
