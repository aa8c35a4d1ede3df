"""Pens, markers and rich text, as every part of a plot draws them."""

from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QStaticText,
    QTransform,
)

from gui.figures.figure import Dash

_DASHES: dict[Dash, list[float]] = {
    "dash": [4, 3],
    "dot": [1, 2],
    "dash-dot": [6, 2.5, 1, 2.5],
    "long-dash": [10, 4],
}
_ARM = [(0.5, -0.1), (0.5, 0.1), (0.1, 0.1)]
_CROSS = [*_ARM, *((-y, x) for x, y in _ARM)]
_CROSS += [(-x, -y) for x, y in _CROSS]
_CORNERS = {
    "s": [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)],
    "t": [(-0.5, -0.5), (0.5, -0.5), (0, 0.5)],
    "d": [(0, -0.5), (0.4, 0), (0, 0.5), (-0.4, 0)],
    "+": _CROSS,
    "x": _CROSS,
}


def make_pen(colour: QColor, width: float, dash: Dash = "solid") -> QPen:
    return QPen(_pen(colour.rgba(), width, dash))


@lru_cache(maxsize=512)
def _pen(rgba: int, width: float, dash: Dash) -> QPen:
    style = Qt.PenStyle.NoPen if dash == "none" else Qt.PenStyle.SolidLine
    pen = QPen(QColor.fromRgba(rgba), width, style)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap if dash == "solid" else Qt.PenCapStyle.FlatCap)
    if dash in _DASHES:
        pen.setDashPattern(_DASHES[dash])
    return pen


@cache
def _outline(marker: str) -> QPainterPath:
    """About one unit across."""
    outline = QPainterPath()
    if marker == "o":
        outline.addEllipse(QRectF(-0.5, -0.5, 1, 1))
    else:
        outline.addPolygon(QPolygonF([QPointF(*corner) for corner in _CORNERS[marker]]))
    return QTransform().rotate(45).map(outline) if marker == "x" else outline


def draw_marker(
    painter: QPainter, marker: str, x: float, y: float, size: float, colour: QColor
) -> None:
    painter.fillPath(QTransform(size, 0, 0, size, x, y).map(_outline(marker)), colour)


@lru_cache(maxsize=600)
def laid_out(markup: str, font_description: str) -> QStaticText:
    font = QFont()
    font.fromString(font_description)
    text = QStaticText(f"<div style='white-space: pre'>{markup}</div>")
    text.setTextFormat(Qt.TextFormat.RichText)
    text.prepare(font=font)
    return text
