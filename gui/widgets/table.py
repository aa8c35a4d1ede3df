"""A read-only table of results, quick enough to follow a slider."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFont, QKeyEvent, QKeySequence, QPalette, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QFrame,
    QTableWidget,
    QTableWidgetItem,
)

from gui import theme, typeset
from gui.theme import Ink
from physics.reports.sheet import Sheet


@dataclass(frozen=True)
class Entry:
    text: str
    ink: Ink = "text"
    bold: bool = False
    tip: str = ""


class Table(QTableWidget):
    """The first `text_columns` are aligned left, and the rest, being numbers, right."""

    def __init__(self, name: str, text_columns: int = 1) -> None:
        self.headings: Sequence[str] = ()
        self.entries: list[list[Entry]] = []
        self._widths: list[int] = []
        super().__init__()
        self.title, self.text_columns = name, text_columns
        self.sheet: Callable[[], Sheet] = self.as_shown
        """Its data for export. An owner should put in the full numbers and their source."""
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.horizontalHeader().setMinimumSectionSize(1)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)
        self._restyle()

    def show_rows(self, headings: Sequence[str], rows: Sequence[Sequence[Entry | str]]) -> None:
        entries = [[Entry(e) if isinstance(e, str) else e for e in row] for row in rows]
        old, self.entries = self.entries, entries
        if (list(headings), len(entries)) != (list(self.headings), len(old)):
            self.headings, old = headings, []
            self.setColumnCount(len(headings))
            self.setRowCount(len(entries))
            for column, heading in enumerate(headings):
                item = QTableWidgetItem(heading)
                item.setTextAlignment(self.alignment(column))
                self.setHorizontalHeaderItem(column, item)
        has_grown = not old
        for row, cells in enumerate(entries):
            for column, entry in enumerate(cells):
                before = old[row][column] if old else None
                if entry != before:
                    self._fill(row, column, entry, before)
                    has_grown |= before is None or len(entry.text) > len(before.text)
        if has_grown:
            self._measure()

    def as_shown(self) -> Sheet:
        return Sheet(self.headings, [[entry.text for entry in row] for row in self.entries])

    @property
    def natural_width(self) -> int:
        return sum(self._widths)

    def height_for_rows(self, count: int) -> int:
        heading = (
            0 if self.horizontalHeader().isHidden() else self.horizontalHeader().sizeHint().height()
        )
        return heading + count * self.verticalHeader().defaultSectionSize() + 2

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        side = (
            Qt.AlignmentFlag.AlignLeft
            if column < self.text_columns
            else Qt.AlignmentFlag.AlignRight
        )
        return side | Qt.AlignmentFlag.AlignVCenter

    def _fill(self, row: int, column: int, entry: Entry, before: Entry | None) -> None:
        item = self.item(row, column)
        if item is None:
            item = QTableWidgetItem()
            item.setTextAlignment(self.alignment(column))
            self.setItem(row, column, item)
        item.setText(entry.text)
        if before is None or (entry.ink, entry.bold, entry.tip) != (
            before.ink,
            before.bold,
            before.tip,
        ):
            font = QFont(self.font())
            font.setBold(entry.bold)
            item.setFont(font)
            item.setForeground(theme.current().colour(entry.ink))
            item.setToolTip(typeset.verbatim(entry.tip))

    def _measure(self) -> None:
        width = self.fontMetrics().horizontalAdvance
        self._widths = [
            12
            + max(
                *map(width, heading.split("\n")),
                *(round(width(r[column].text) * (1 + 0.15 * r[column].bold)) for r in self.entries),
                0,
            )
            for column, heading in enumerate(self.headings)
        ]
        self._share_width()

    def _share_width(self) -> None:
        spare = max(self.viewport().width() - self.natural_width, 0) // max(len(self._widths), 1)
        for column, width in enumerate(self._widths):
            self.setColumnWidth(column, width + spare)

    def _restyle(self) -> None:
        colours, palette = theme.current(), QPalette()
        palette.setColor(QPalette.ColorRole.Highlight, colours.tint("accent", 0.2))
        palette.setColor(QPalette.ColorRole.HighlightedText, colours.colour("text"))
        self._look = colours, self.font().toString()
        self.setPalette(palette)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        entries, self.entries = self.entries, []
        self.show_rows(self.headings, entries)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        look = theme.current(), self.font().toString()
        if getattr(self, "_look", look) != look:
            self._restyle()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            QApplication.clipboard().setText(
                self.sheet().tab_separated(self.locale().decimalPoint())
            )
        else:
            super().keyPressEvent(event)
