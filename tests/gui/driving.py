"""Mouse and keyboard, as a user would use them."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest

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


def click_at(qtbot, plot, x, y):
    """Click a plot at a point given in its real units."""
    in_box = QPointF(*map(float, plot.lettering.pixels(x, y)))
    qtbot.mouseClick(plot.viewport(), LEFT, pos=plot.mapFromScene(plot.box.mapToScene(in_box)))


def trace(pane, name):
    return next(each for each in pane.plot.figure.traces if each.name == name)


def cells(sheet):
    return [*sheet.headings, *(cell for row in sheet.rows for cell in row)]


def same_cells(sheet):
    """Equal to the `cells` of a sheet that differs from this one only by rounding."""
    return pytest.approx(cells(sheet), abs=1e-9, nan_ok=True)
