"""Plots and whole views as PNG, SVG or PDF, always on white."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QPoint, QRect, QRectF, QSize, QSizeF, Qt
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
from PySide6.QtWidgets import QWidget

from gui import theme
from gui.plot.widget import Plot
from gui.widgets.equation import Equation
from gui.widgets.periodic_table import PeriodicTable
from gui.widgets.table import Entry, Table
from physics.errors import InputError
from physics.files.text import write_atomically

SUFFIXES = (".png", ".svg", ".pdf")
_SINGLE = QSize(640, 440)
_PNG_SCALE = 3
_MARGIN = 10


class Page:
    """Plots and tables laid out as they are on the screen, or one alone at a size for slides."""

    def __init__(self, title: str, exhibits: Sequence[QWidget]) -> None:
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
                if isinstance(widget, Plot):
                    self._plot(painter, widget, place)
                elif isinstance(widget, Table):
                    self._table(painter, widget, place)
                elif isinstance(widget, Equation):
                    painter.translate(place.topLeft())
                    widget.paint_for_file(painter)
                elif isinstance(widget, PeriodicTable):
                    painter.translate(place.topLeft())
                    scale = min(place.width() / widget.width(), place.height() / widget.height())
                    painter.scale(scale, scale)
                    widget.paint(painter, theme.LIGHT)
                painter.restore()
                painter.setClipping(False)

    def _write(self, painter: QPainter, text: str, place: QRect, bold: bool = False) -> None:
        font = QFont(self.font)
        font.setBold(bold)
        painter.setFont(font)
        painter.setPen(theme.LIGHT.colour("text"))
        text = QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideRight, place.width())
        painter.drawText(place, Qt.TextFlag.TextSingleLine, text)

    def _plot(self, painter: QPainter, plot: Plot, place: QRect) -> None:
        heading = QRect(
            place.left() + self.line, place.top() - self.line, place.width() - self.line, self.line
        )
        if any(other.intersects(heading) for _, other in self.parts):
            heading.translate(0, self.line)
            place = place.adjusted(0, self.line, 0, 0)
        if plot.figure.title != self.title:
            self._write(painter, plot.figure.title, heading, bold=True)
        twin = plot.copy_for_file(place.size())
        twin.scene().render(painter, QRectF(place), QRectF(twin.rect()))
        twin.hide()  # pyqtgraph's own close() clears the scene, and can crash doing so.
        twin.deleteLater()

    def _table(self, painter: QPainter, table: Table, place: QRect) -> None:
        """All of its rows, made smaller if they must be."""
        metrics, ink = QFontMetrics(self.font), theme.LIGHT.colour
        headings = [", ".join(filter(None, heading.split("\n"))) for heading in table.headings]
        rows = [[Entry(heading, "muted") for heading in headings], *table.entries]
        widths = [
            12 + max(metrics.horizontalAdvance(e.text) for e in column)
            for column in zip(*rows, strict=True)
        ]
        if not widths:
            return
        step = self.line + 3
        scale = min(1, place.width() / sum(widths), place.height() / (step * len(rows)))
        painter.translate(place.topLeft())
        painter.scale(scale, scale)
        painter.setFont(self.font)
        for number, entries in enumerate(rows):
            left = 0
            for column, (entry, width) in enumerate(zip(entries, widths, strict=True)):
                painter.setPen(ink(entry.ink))
                painter.drawText(
                    QRect(left + 4, number * step, width - 8, step),
                    table.alignment(column),
                    entry.text,
                )
                left += width
        painter.setPen(ink("muted"))
        painter.drawLine(0, step, sum(widths), step)
