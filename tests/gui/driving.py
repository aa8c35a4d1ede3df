"""Mouse and keyboard, as a user would use them."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest

from gui.application import settle
from gui.widgets.menus import commands_in

LEFT = Qt.MouseButton.LeftButton


def _on(track, fraction):
    return QPoint(round(track.x_at(fraction)), track.height() // 2)


def press(qtbot, track):
    qtbot.mousePress(track, LEFT, pos=_on(track, track.value() / max(track.maximum(), 1)))


def slide(track, fraction):
    QTest.mouseMove(track, _on(track, fraction))


def release(qtbot, track):
    qtbot.mouseRelease(track, LEFT)


def type_into(qtbot, field, text):
    field.selectAll()
    field.insert(text)
    qtbot.keyClick(field, Qt.Key.Key_Return)


def choose(chooser, key):
    index = chooser.findData(key)
    assert index >= 0
    chooser.setCurrentIndex(index)
    chooser.activated.emit(index)


def pick(qtbot, table, z):
    qtbot.mouseClick(table, LEFT, pos=table.place_of(z).center().toPoint())


def point_at(plot, x, y):
    """The pixel of a point given in a plot's real units."""
    return QPointF(*map(float, plot.axes.pixels(x, y))).toPoint()


def click_at(qtbot, plot, x, y):
    qtbot.mouseClick(plot, LEFT, pos=point_at(plot, x, y))


def drag_in(plot, start, end):
    QTest.mousePress(plot, LEFT, pos=start)
    for point in ((start + end) / 2, end):
        QTest.mouseMove(plot, point)
    QTest.mouseRelease(plot, LEFT, pos=end)


def click_cell(qtbot, table, row, column):
    view = table.view
    qtbot.mouseClick(
        view.viewport(), LEFT, pos=view.visualItemRect(view.item(row, column)).center()
    )


def run(menu_button, words):
    """Choose the command of a menu that has these words in its title."""
    next(c for c in commands_in(menu_button.entries()) if words in c.title).run()


def toggle_projector(window):
    """At the window's own size: the offscreen platform's screen is tiny."""
    window.display.keeps_size = True
    window.display.toggle_projector()
    settle(window)


def trace(pane, name):
    return next(each for each in pane.plot.figure.traces if each.name == name)


def cells(sheet):
    return [*sheet.headings, *(cell for row in sheet.rows for cell in row)]


def same_cells(sheet):
    """Equal to the `cells` of a sheet that differs from this one only by rounding."""
    return pytest.approx(cells(sheet), abs=1e-9, nan_ok=True)
