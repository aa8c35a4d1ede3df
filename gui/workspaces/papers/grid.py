"""A paper's table, in which each computed cell spans three columns."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QAbstractItemView

from gui import theme
from gui.theme import Ink
from gui.widgets.table import Entry, Table
from physics.reports.papers import shown_numbers
from physics.studies.papers.cells import MARKS, Cell, Check, Column, Verdict
from physics.studies.papers.exhibits import PaperTable

Place = tuple[str, str]
"""A cell's row, and its column's key."""

INKS: dict[Verdict, Ink] = {
    "agrees": "good",
    "misprint": "warning",
    "not reproduced": "bad",
    "quoted": "muted",
}
_STEPS = {
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
    Qt.Key.Key_PageUp: (-10, 0),
    Qt.Key.Key_PageDown: (10, 0),
    Qt.Key.Key_Home: (-1000, 0),
    Qt.Key.Key_End: (1000, 0),
}


def place_of(cell: Cell) -> Place:
    return cell.row, cell.column.key


def signed(text: str) -> str:
    return text.replace("-", "−")


class Grid(Table):
    hovered = Signal(object)
    """With the place under the mouse, or None."""
    moved = Signal(object)
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__("The recomputed table")
        self._rows: list[str] = []
        self._keys: list[str] = []
        """The paper's column that each of ours belongs to; the rows' names belong to none."""
        self._places: set[Place] = set()
        self._current: Place | None = None
        self._shaded: object = None
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setAutoScroll(False)
        self.setMouseTracking(True)
        self.cellClicked.connect(self._on_click)

    def show_cells(
        self, table: PaperTable, cells: Sequence[Cell], checks: Mapping[Place, Check]
    ) -> None:
        by_place = {place_of(cell): cell for cell in cells}
        self._rows, self._places = list(dict.fromkeys(cell.row for cell in cells)), set(by_place)
        self._keys = ["", *(c.key for c in table.columns for _ in _headings(c))]
        headings = [table.row_heading, *(h for c in table.columns for h in _headings(c))]
        rows = [[Entry(row, bold=True)] for row in self._rows]
        for name, entries in zip(self._rows, rows, strict=True):
            for column in table.columns:
                place = name, column.key
                entries += _entries(column, by_place.get(place), checks.get(place))
        if headings != list(self.headings):
            self._shaded = None
        self.show_rows(headings, rows)
        if self._shaded != (look := (table, theme.current())):
            self._shaded, self._current = look, None
            for row in range(len(rows)):
                for index in range(len(headings)):
                    self._shade(row, index)

    def show_current(self, place: Place) -> None:
        if place == self._current:
            return
        before, self._current = self._current, place
        for name, key in filter(None, (before, place)):
            for index in self._span(key):
                self._shade(self._rows.index(name), index)
        row, span = self._rows.index(place[0]), self._span(place[1])
        self.setCurrentCell(row, span[-1])
        for index in (span[-1], 0 if span[0] == 1 else span[0]):
            self.scrollTo(self.model().index(row, index))

    def _span(self, key: str) -> list[int]:
        return [index for index, own in enumerate(self._keys) if own == key]

    def _shade(self, row: int, index: int) -> None:
        """Stripes tell the paper's columns apart."""
        colours, key = theme.current(), self._keys[index]
        is_striped = list(dict.fromkeys(self._keys)).index(key) % 2
        is_current = (self._rows[row], key) == self._current
        if item := self.item(row, index):
            item.setBackground(
                colours.tint("accent", 0.2)
                if is_current
                else colours.tint("text", 0.04 * is_striped)
            )

    def _place_at(self, row: int, index: int) -> Place | None:
        place = (self._rows[row], self._keys[index]) if min(row, index) >= 0 else None
        return place if place in self._places else None

    def _on_click(self, row: int, index: int) -> None:
        if place := self._place_at(row, index):
            self.chosen.emit(place)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        index = self.indexAt(event.position().toPoint())
        self.hovered.emit(self._place_at(index.row(), index.column()))

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.hovered.emit(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if self._current and key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.chosen.emit(self._current)
        elif self._current and key in _STEPS:
            self.moved.emit(self._stepped(self._current, *_STEPS[key]))
        else:
            super().keyPressEvent(event)

    def _stepped(self, place: Place, down: int, across: int) -> Place:
        """The paper's blanks are passed over, and its edges stop the move."""
        row, key = place
        line = (
            [(other, key) for other in self._rows]
            if down
            else [(row, other) for other in dict.fromkeys(self._keys)]
        )
        line = [other for other in line if other in self._places]
        return line[min(max(line.index(place) + down + across, 0), len(line) - 1)]


def _headings(column: Column) -> list[str]:
    unit = f"({column.unit.name})" if column.unit.name else ""
    if column.tolerance is None:
        return [f"{column.title} {unit}".strip() + "\nquoted"]
    return [f"{column.title} {unit}".strip() + "\nprinted", "\ncomputed", "\ndifference"]


def _entries(column: Column, cell: Cell | None, check: Check | None) -> list[Entry]:
    if cell is None:
        return [Entry("")] * len(_headings(column))
    printed = signed(cell.printed)
    if column.tolerance is None:
        if check and check.verdict != "quoted":
            return [Entry(f"{MARKS[check.verdict]} {printed}", INKS[check.verdict], bold=True)]
        return [Entry(printed, "muted")]
    if cell.compute is None:
        return [Entry(printed, "muted"), Entry("quoted", "muted"), Entry("")]
    if check is None:
        return [Entry(printed), Entry("…", "muted"), Entry("")]
    computed, difference = map(signed, shown_numbers(check))
    mark = Entry(f"{difference} {MARKS[check.verdict]}", INKS[check.verdict])
    return [Entry(printed), Entry(computed), mark]
