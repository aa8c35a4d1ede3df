"""A read-only table of results. It shows whole rows and whole columns, and scrolls to the rest."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import (
    QFont,
    QFontMetrics,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QFrame,
    QScrollBar,
    QTableWidget,
    QTableWidgetItem,
)

from gui.drawing import theme
from gui.drawing.exhibit import Exhibit
from gui.figures import typeset
from gui.figures.inks import Ink
from gui.widgets.boxes import card
from gui.widgets.text import bold_font
from physics.reports.sheet import Sheet

_LEAST_ROWS, _SLIDE_ROWS = 4, 8
_EDGE = 2
"""Pixels kept around the cells for the focus ring."""


class Entry(NamedTuple):
    text: str
    ink: Ink = "text"
    bold: bool = False
    tip: str = ""
    ground: tuple[Ink, float] = ("paper", 0)
    strength: float = 1.0


class Table(Exhibit):
    """The first `text_columns` are aligned left, and the rest, being numbers, right."""

    has_picture = False
    clicked = Signal(int, int)
    """With the row and the column."""

    def __init__(self, name: str, text_columns: int = 1, least_columns: int = 2) -> None:
        super().__init__(name)
        self.text_columns, self.least_columns = text_columns, least_columns
        self.least_rows = _LEAST_ROWS
        self.headings: list[str] = []
        self.entries: list[list[Entry]] = []
        self.sheet = self.as_shown
        self._groups: list[range] = []
        self._widths: list[int] = []
        self.spare_columns: Collection[int] = ()
        """Those that give way before any other has to be scrolled to."""
        self._dropped: Collection[int] = ()
        self._room = 0
        self._marked: tuple[int, int] | None = None
        # A drag changes few of the texts. A change of font makes every widget afresh.
        self._plain_width = lru_cache(500)(self.fontMetrics().horizontalAdvance)
        self._bold_width = lru_cache(500)(
            QFontMetrics(bold_font().resolve(self.font())).horizontalAdvance
        )
        self._row_height = self.fontMetrics().height() + 5
        self.view, self.across = QTableWidget(self), QScrollBar(Qt.Orientation.Horizontal, self)
        self._thickness = self.across.sizeHint().height()
        view, header = self.view, self.view.horizontalHeader()
        view.setFrameShape(QFrame.Shape.NoFrame)
        view.setShowGrid(False)
        view.setWordWrap(False)
        view.setAutoScroll(False)
        view.setAccessibleName(name)
        view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        view.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        view.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        view.verticalHeader().hide()
        view.verticalHeader().setMinimumSectionSize(1)
        view.verticalHeader().setDefaultSectionSize(self._row_height)
        header.setMinimumSectionSize(1)
        header.setHighlightSections(False)
        header.setSectionsClickable(False)
        header.setSectionResizeMode(header.ResizeMode.Fixed)
        view.clicked.connect(self._on_click)
        self.across.valueChanged.connect(self._place_columns)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        card(self)

    def show_rows(
        self,
        headings: Sequence[str],
        rows: Sequence[Sequence[Entry | str]],
        groups: Sequence[range] = (),
        stale: bool = False,
    ) -> None:
        """The first column always shows. The others come and go singly, or in these `groups`."""
        entries = [[Entry(e) if isinstance(e, str) else e for e in row] for row in rows]
        if stale:
            entries = [[entry._replace(strength=0.4) for entry in row] for row in entries]
        old, self.entries = self.entries, entries
        if is_new := (list(headings), len(entries)) != (self.headings, len(old)):
            self.headings, old = list(headings), []
            self._groups = list(groups) or [range(i, i + 1) for i in range(1, len(headings))]
            self.view.clear()
            self.view.setColumnCount(len(headings))
            self.view.setRowCount(len(entries))
            for column, heading in enumerate(headings):
                self.view.setHorizontalHeaderItem(column, self._item(column, heading))
        for row, cells in enumerate(entries):
            for column, entry in enumerate(cells):
                before = old[row][column] if old else None
                if entry != before:
                    self._fill(row, column, entry, before)
        self._measure(is_new)

    def labels(self, point: QPoint | None) -> list[str]:
        if point is None:
            return [heading.replace("\n", " ") for heading in self.headings]
        column = self.view.columnAt(point.x() - _EDGE)
        row = self.view.rowAt(point.y() - _EDGE - self._header_height)
        if point.y() < _EDGE + self._header_height:
            return self.labels(None)[column : column + 1]
        return [self.entries[row][0].text] if column == 0 and row >= 0 else []

    def as_shown(self) -> Sheet:
        return Sheet(self.headings, [[entry.text for entry in row] for row in self.entries])

    def mark(self, cell: tuple[int, int] | None) -> None:
        """Name the row and column that must be in sight."""
        if cell != self._marked:
            self._marked = cell
            self._reveal()

    def scroll_home(self) -> None:
        self.across.setValue(0)
        self.view.verticalScrollBar().setValue(0)
        self._reveal()

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        is_text = column < self.text_columns
        side = Qt.AlignmentFlag.AlignLeft if is_text else Qt.AlignmentFlag.AlignRight
        return side | Qt.AlignmentFlag.AlignVCenter

    def _item(self, column: int, text: str = "") -> QTableWidgetItem:
        item = QTableWidgetItem(text)
        item.setTextAlignment(self._alignment(column))
        return item

    def _fill(self, row: int, column: int, entry: Entry, before: Entry | None) -> None:
        if (item := self.view.item(row, column)) is None:
            self.view.setItem(row, column, item := self._item(column))
        item.setText(entry.text)
        if before is None or entry[1:] != before[1:]:
            item.setFont(bold_font() if entry.bold else QFont())
            item.setForeground(theme.current().tint(entry.ink, entry.strength))
            item.setBackground(theme.current().tint(*entry.ground))
            item.setToolTip(typeset.verbatim(entry.tip))

    def _measure(self, is_new: bool) -> None:
        plain, bold = self._plain_width, self._bold_width
        widths = []
        for column, heading in enumerate(self.headings):
            cells = (row[column] for row in self.entries)
            texts = [(bold if entry.bold else plain)(entry.text) for entry in cells]
            widths.append(11 + max(*map(plain, heading.split("\n")), *texts, 0))
        if is_new or widths != self._widths:
            self._widths = widths
            self._place(is_new)

    def _width_of(self, columns: range) -> int:
        return sum(self._widths[columns.start : columns.stop])

    def _room_for(self, columns: Iterable[int]) -> int:
        return sum(self._widths[column] for column in columns if column not in self._dropped)

    @property
    def _header_height(self) -> int:
        lines = max((heading.count("\n") + 1 for heading in self.headings), default=1)
        return lines * self.fontMetrics().height() + 6

    def _size(self, width: int, rows: int) -> QSize:
        """With room for the scroll bars that it may need."""
        width += self._thickness * (len(self.entries) > self.least_rows)
        may_scroll = len(self.headings) > self.least_columns
        height = self._header_height + rows * self._row_height + self._thickness * may_scroll
        return QSize(width + 2 * _EDGE, height + 2 * _EDGE)

    def minimumSizeHint(self) -> QSize:
        widest = self._width_of(range(1)) + max(map(self._width_of, self._groups), default=0)
        width = max(self._width_of(range(self.least_columns)), widest)
        return self._size(width, min(len(self.entries), self.least_rows))

    def sizeHint(self) -> QSize:
        most = _SLIDE_ROWS if theme.current().projector else len(self.entries)
        return self._size(sum(self._widths), min(len(self.entries), most))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place(from_home=True)

    def _place(self, from_home: bool) -> None:
        inside, count = self.rect().adjusted(_EDGE, _EDGE, -_EDGE, -_EDGE), len(self.entries)
        rows, room = count, inside.width()
        self._dropped = self.spare_columns if sum(self._widths) + self._thickness > room else ()
        wanted = self._room_for(range(len(self._widths)))
        for _ in range(2):  # Either scroll bar may take the room that calls for the other.
            height = inside.height() - self._thickness * (wanted > room)
            rows = min(max((height - self._header_height) // self._row_height, 0), count)
            room = inside.width() - self._thickness * (rows < count)
        self._room = room
        policy = Qt.ScrollBarPolicy
        self.view.setVerticalScrollBarPolicy(
            policy.ScrollBarAlwaysOn if rows < count else policy.ScrollBarAlwaysOff
        )
        self.view.horizontalHeader().setFixedHeight(self._header_height)
        inside.setHeight(self._header_height + rows * self._row_height)
        self.view.setGeometry(inside)
        self.view.doItemsLayout()
        starts = range(len(self._groups))
        last = next((i for i in starts if i + len(self._shown_from(i)) == len(starts)), 0)
        self.across.setRange(0, last)
        self.across.setPageStep(len(self._shown_from(0)))
        self.across.setGeometry(_EDGE, inside.bottom() + 1, room, self._thickness)
        self.across.setVisible(last > 0)
        self._place_columns()
        if from_home:
            self.scroll_home()

    def _shown_from(self, first: int) -> list[range]:
        groups, room = self._groups[first:], self._room - self._width_of(range(1))
        return groups[: max(sum(end <= room for end in accumulate(map(self._room_for, groups))), 1)]

    def _place_columns(self) -> None:
        shown = [
            0,
            *(column for group in self._shown_from(self.across.value()) for column in group),
        ]
        shown = [column for column in shown if column not in self._dropped]
        spare = max(self._room - sum(self._widths[column] for column in shown if self._widths), 0)
        for column, width in enumerate(self._widths):
            self.view.setColumnHidden(column, column not in shown)
            if column in shown:
                self.view.setColumnWidth(column, width + spare // len(shown))

    def _reveal(self) -> None:
        if self._marked is None or self._marked[0] >= len(self.entries):
            return
        (row, column), down = self._marked, self.view.verticalScrollBar()
        in_sight = (self.view.height() - self._header_height) // self._row_height
        down.setValue(min(max(down.value(), row - in_sight + 1), row))
        for place, group in enumerate(self._groups):
            if column in group:
                first = min(self.across.value(), place)
                while group not in self._shown_from(first):
                    first += 1
                self.across.setValue(first)

    def _on_click(self, index: QModelIndex) -> None:
        self.clicked.emit(index.row(), index.column())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy) and self.sheet:
            text = self.sheet().tab_separated(self.locale().decimalPoint())
            QApplication.clipboard().setText(text)
        elif event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self.across.keyPressEvent(event)
        else:
            self.view.verticalScrollBar().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint_focus_ring(painter)

    def paint_for_file(self, painter: QPainter, size: QSize) -> None:
        """All of its rows and columns, made smaller if they must be."""
        metrics, colour = QFontMetrics(theme.base_font()), theme.LIGHT.colour
        rows = [[Entry(heading, "muted") for heading in self.headings], *self.entries]
        heights = [3 + max(metrics.size(0, e.text or " ").height() for e in row) for row in rows]
        columns = list(zip(*rows, strict=True))
        widths = [12 + max(metrics.size(0, e.text).width() for e in cells) for cells in columns]
        scale = min(1, size.width() / max(sum(widths), 1), size.height() / sum(heights))
        painter.scale(scale, scale)
        painter.setFont(theme.base_font())
        for column, cells in enumerate(columns):
            for row, entry in enumerate(cells):
                corner = sum(widths[:column]) + 4, sum(heights[:row])
                place = QRect(*corner, widths[column] - 8, heights[row])
                painter.setPen(colour(entry.ink))
                painter.drawText(place, self._alignment(column), entry.text)
        painter.setPen(colour("muted"))
        painter.drawLine(0, heights[0], sum(widths), heights[0])
