"""Pens, markers and rich text, as every part of a plot draws them."""

from functools import lru_cache

from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QStaticText, QTransform

from gui.figures.figure import Dash

_DASHES: dict[Dash, list[float]] = {
    "dash": [4, 3],
    "dot": [1, 2],
    "dash-dot": [6, 2.5, 1, 2.5],
    "long-dash": [10, 4],
}


def make_pen(colour: QColor, width: float, dash: Dash = "solid") -> QPen:
    pen = QPen(colour, width, Qt.PenStyle.NoPen if dash == "none" else Qt.PenStyle.SolidLine)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap if dash == "solid" else Qt.PenCapStyle.FlatCap)
    if dash in _DASHES:
        pen.setDashPattern(_DASHES[dash])
    return pen


def draw_marker(
    painter: QPainter, marker: str, x: float, y: float, size: float, colour: QColor
) -> None:
    painter.fillPath(QTransform(size, 0, 0, size, x, y).map(Symbols[marker]), colour)


@lru_cache(maxsize=600)
def laid_out(markup: str, font_description: str) -> QStaticText:
    font = QFont()
    font.fromString(font_description)
    text = QStaticText(f"<div style='white-space: pre'>{markup}</div>")
    text.setTextFormat(Qt.TextFormat.RichText)
    text.prepare(font=font)
    return text
