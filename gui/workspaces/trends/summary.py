"""Each model's mean error, and the points that failed."""

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtWidgets import QFrame, QListView, QListWidget, QListWidgetItem, QWidget

from gui import typeset
from gui.widgets.basics import Text, column
from gui.widgets.table import Entry, Table
from gui.workspaces.trends.plan import ink_of
from gui.workspaces.trends.shown import Shown
from physics.case import Case
from physics.reports.sheet import Cell, Sheet
from physics.studies.quantities import QUANTITIES
from physics.studies.sweeps import mean_error

_MOST_NAMES = 8


def error_sheet(shown: Shown) -> Sheet:
    """Where only some references are measurements, those get a mean of their own."""
    unit, factor = shown.unit
    is_measured = [r is not None and r.kind == "measured" for r in shown.plan.references]
    subsets = {"mean |error|": [True] * len(is_measured)} if shown.has_reference else {}
    if 0 < sum(is_measured) < sum(r is not None for r in shown.plan.references):
        subsets["measured only"] = is_measured
    has_methods = shown.plan.measure.kind not in QUANTITIES
    rows: list[list[Cell]] = []
    for model, points in shown.points.items():
        rows.append([model, shown.methods(model)] if has_methods else [model])
        for subset in subsets.values():
            error = mean_error(p for p, wanted in zip(points, subset, strict=True) if p and wanted)
            rows[-1] += [error[0] * factor, error[1]] if error else [None, 0]
        if not subsets:
            rows[-1].append(sum(1 for point in points if point and not point.failure))
    headings = [part for name in subsets for part in (f"{name} ({unit})", "atoms")]
    first = ["model", "method"] if has_methods else ["model"]
    return Sheet([*first, *(headings or ["atoms"])], rows, shown.comments)


class Summary(QWidget):
    opened = Signal(object)
    """With the Case of a failed point."""

    def __init__(self) -> None:
        super().__init__()
        self.table = Table("Mean errors", text_columns=2)
        self.note = Text(ink="muted", wrap=True)
        self.failures = QListWidget()
        self.failures.setAccessibleName("Failed points")
        self.failures.setFrameShape(QFrame.Shape.NoFrame)
        self.failures.setWordWrap(True)
        self.failures.setSpacing(1)
        self.failures.setMinimumHeight(30)
        self.failures.setResizeMode(QListView.ResizeMode.Adjust)
        self.failures.setLayoutMode(QListView.LayoutMode.Batched)  # There may be hundreds.
        self.failures.setBatchSize(20)
        self.failures.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.failures.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.failures.itemActivated.connect(self._open)
        self._heading = Text(ink="bad", bold=True, wrap=True)
        self._cases: list[Case] = []
        layout = column(self.table, self.note, self._heading, self.failures, margin=6, spacing=4)
        layout.setStretch(0, 3)
        layout.setStretch(3, 2)
        layout.addStretch(0)
        self.setLayout(layout)

    def show_trend(self, shown: Shown) -> None:
        sheet = error_sheet(shown)
        headings = [heading.replace(" (", "\n").rstrip(")") for heading in sheet.headings]
        if self.table.text_columns != (count := 1 + ("method" in headings)):
            self.table.text_columns = count
            self.table.show_rows([], [])  # A cell is aligned when it is made.
        rows = [
            [Entry(model, ink_of(model), True, label), *map(_entry, row[1:])]
            for (model, label), row in zip(shown.plan.labels.items(), sheet.rows, strict=True)
        ]
        self.table.show_rows(headings, rows)
        self.table.sheet = lambda: sheet
        self._fit_table()
        self.note.show_text(shown.reference_note)
        self._list_failures(shown)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.FontChange, QEvent.Type.Resize):
            QTimer.singleShot(0, self, self._fit_table)  # Once the table has heard of it too.
        return super().event(event)

    def _fit_table(self) -> None:
        count = self.table.rowCount()
        is_wide = self.table.natural_width > self.table.viewport().width()
        bar = self.table.horizontalScrollBar().sizeHint().height() if is_wide else 0
        self.table.setMaximumHeight(self.table.height_for_rows(count) + bar)
        self.table.setMinimumHeight(self.table.height_for_rows(min(count, 3)) + bar)

    def _list_failures(self, shown: Shown) -> None:
        """The atoms of a model that fail for one cause share a line."""
        groups: dict[tuple[str, str], list[int]] = {}
        for model, points in shown.points.items():
            for index, point in enumerate(points):
                if point and point.failure:
                    groups.setdefault((model, point.failure), []).append(index)
        self._cases = [shown.plan.cases[model][own[0]] for (model, _), own in groups.items()]
        for row, ((model, cause), own) in enumerate(groups.items()):
            names = ", ".join(shown.names[index] for index in own[:_MOST_NAMES])
            more = f" and {len(own) - _MOST_NAMES} more" if len(own) > _MOST_NAMES else ""
            if row == self.failures.count():
                self.failures.addItem("")
            self.failures.item(row).setText(f"{names}{more} in {model}: {cause}")
        while self.failures.count() > len(groups):
            self.failures.takeItem(self.failures.count() - 1)
        count = sum(map(len, groups.values()))
        self._heading.show_text(f"× {count} point{'s' * (count > 1)} failed" if count else "")
        self.failures.setVisible(bool(count))

    def _open(self, item: QListWidgetItem) -> None:
        self.opened.emit(self._cases[self.failures.row(item)])


def _entry(cell: Cell) -> Entry:
    if isinstance(cell, float):
        return Entry(typeset.significant(cell, 4) if cell > 0.01 else typeset.number(cell, ".2g"))
    return Entry("" if cell is None else str(cell))
