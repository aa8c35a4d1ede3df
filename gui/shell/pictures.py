"""Plots and whole views as PNG, SVG or PDF, always on white."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QPoint, QRect, QSize, QSizeF, Qt
from PySide6.QtGui import (
    QFont,
    QFontMetrics,
    QImage,
    QImageWriter,
    QPageSize,
    QPaintDevice,
    QPainter,
    QPdfWriter,
)
from PySide6.QtSvg import QSvgGenerator

from gui.drawing import theme
from gui.drawing.exhibit import Exhibit
from physics.errors import InputError
from physics.files.text import write_atomically

SUFFIXES = (".png", ".svg", ".pdf")
_SINGLE = QSize(640, 440)
_PNG_SCALE = 3
_MARGIN = 10


class Page:
    """Plots and tables laid out as they are on the screen, or one alone at a size for slides."""

    def __init__(self, title: str, exhibits: Sequence[Exhibit]) -> None:
        if not exhibits:
            raise InputError("There is nothing to export in this view yet.")
        self.title, self.font = title, QFont(theme.base_font())
        self.line = QFontMetrics(self.font).height()
        places = [QRect(w.mapTo(w.window(), QPoint()), w.size()) for w in exhibits]
        if len(exhibits) == 1:
            places = [QRect(QPoint(), _SINGLE)]
        corner = QPoint(min(p.left() for p in places), min(p.top() for p in places))
        shift = QPoint(_MARGIN, _MARGIN + 3 * self.line) - corner
        self.parts = [
            (w, place.translated(shift)) for w, place in zip(exhibits, places, strict=True)
        ]
        right, bottom = (
            max(edge(p) for _, p in self.parts) for edge in (QRect.right, QRect.bottom)
        )
        self.size = QSize(right + _MARGIN, bottom + _MARGIN)

    def image(self) -> QImage:
        image = QImage(self.size * _PNG_SCALE, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(_PNG_SCALE)
        self._paint(image)
        return image

    def save(self, path: str | Path) -> None:
        suffix, buffer = Path(path).suffix.lower(), QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        dots_per_inch = self.parts[0][0].logicalDpiY()
        if suffix == ".png":
            QImageWriter(buffer, b"png").write(self.image())
        elif suffix == ".svg":
            svg = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
            svg.setOutputDevice(buffer)
            svg.setResolution(dots_per_inch)
            svg.setSize(self.size)
            svg.setViewBox(QRect(QPoint(), self.size))
            svg.setTitle(self.title)
            svg.setDescription("Made with Atomscope")
            self._paint(svg)
        elif suffix == ".pdf":
            pdf = QPdfWriter(buffer)
            pdf.setResolution(dots_per_inch)  # Its own 1200 would give hairlines and giant labels.
            inches = QSizeF(self.size) / dots_per_inch
            pdf.setPageSize(
                QPageSize(inches, QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch)
            )
            pdf.setPageMargins(QMarginsF())
            pdf.setTitle(self.title)
            self._paint(pdf)
        else:
            raise InputError(f"A picture's name must end in {', '.join(SUFFIXES)}.")
        write_atomically(path, bytes(buffer.data().data()))

    def _paint(self, device: QPaintDevice) -> None:
        with QPainter(device) as painter:
            painter.fillRect(QRect(QPoint(), self.size), Qt.GlobalColor.white)
            painter.setRenderHints(
                QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform
            )
            self._write(
                painter,
                self.title,
                QRect(_MARGIN, _MARGIN, self.size.width() - 2 * _MARGIN, self.line),
            )
            for widget, place in self.parts:
                painter.save()
                if widget.has_picture:
                    place = self._caption(painter, widget.accessibleName(), place)
                painter.translate(place.topLeft())
                widget.paint_for_file(painter, place.size())
                painter.restore()
                painter.setClipping(False)

    def _write(self, painter: QPainter, text: str, place: QRect, bold: bool = False) -> None:
        font = QFont(self.font)
        font.setBold(bold)
        painter.setFont(font)
        painter.setPen(theme.LIGHT.colour("text"))
        text = QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideRight, place.width())
        painter.drawText(place, Qt.TextFlag.TextSingleLine, text)

    def _caption(self, painter: QPainter, title: str, place: QRect) -> QRect:
        """Write a title above a place, or else within it. The result is the room that is left."""
        line = self.line
        heading = QRect(place.left() + line, place.top() - line, place.width() - line, line)
        if any(other.intersects(heading) for _, other in self.parts):
            heading, place = heading.translated(0, line), place.adjusted(0, line, 0, 0)
        if title != self.title:
            self._write(painter, title, heading, bold=True)
        return place
