"""Bringing a user's table in, and asking about it where it is unclear."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from gui.files import overlays
from gui.files.overlays import X_UNITS, Y_UNITS, NamedTable, Reading
from gui.scene.overlay import OverlayPlot
from gui.shell.notice import Notice
from gui.store import Store
from gui.widgets.basics import Chooser, Text, column
from gui.widgets.table import Table
from gui.worker import Worker

_PLOTS: dict[OverlayPlot, str] = {
    "orbitals": "Orbitals P(r)",
    "potentials": "Potentials",
    "density": "Radial density 4πr²ρ",
    "charges": "The model’s charges",
    "trends": "Trends, against Z",
}
_PREVIEW_ROWS, _PREVIEW_COLUMNS = 4, 12


class Overlaying(QObject):
    def __init__(self, window: QWidget, store: Store, notice: Notice) -> None:
        super().__init__(window)
        self.window, self.store, self.notice = window, store, notice
        self._worker = Worker(self)

    @property
    def busy(self) -> bool:
        return self._worker.busy

    def choose_file(self) -> None:
        filters = "Tables (*.csv *.tsv *.txt *.dat *.out);;All files (*)"
        if name := QFileDialog.getOpenFileName(self.window, "Overlay a table", "", filters)[0]:
            self.take_files([Path(name)])

    def take_files(self, paths: list[Path], plot: OverlayPlot | None = None) -> None:
        self._read(lambda: [overlays.read_overlay_table(path) for path in paths], plot)

    def paste(self) -> None:
        self.take_text(QApplication.clipboard().text())

    def take_text(self, text: str, plot: OverlayPlot | None = None) -> None:
        self._read(lambda: [overlays.parse_overlay_table(text)], plot)

    def _read(self, work: Callable[[], list[NamedTable]], plot: OverlayPlot | None) -> None:
        self.notice.hide()
        self.notice.confirmed.emit("Reading the table…")
        self._worker.submit(work, lambda table: self.offer(table, plot), self._on_end)

    def _on_end(self, trouble: str) -> None:
        if trouble:
            self.notice.tell(trouble)

    def offer(self, named: NamedTable, plot: OverlayPlot | None = None) -> None:
        reading = overlays.likeliest_reading(named.table, plot)
        if asked := overlays.question(named.table, reading):
            dialog = ReadingDialog(self.window, named, reading, asked)
            dialog.accepted.connect(lambda: self.add(named.name, dialog.reading()))
            dialog.finished.connect(dialog.deleteLater)
            dialog.show()
        else:
            self.add(named.name, reading)

    def add(self, name: str, reading: Reading) -> None:
        with self.notice.reporting(f"Overlaid {reading}"):
            self.store.set(self.store.scene.with_overlays(overlays.make_overlays(name, reading)))


class ReadingDialog(QDialog):
    """Which columns, in which units, on which plot. It starts from the likeliest answer."""

    def __init__(self, parent: QWidget, named: NamedTable, reading: Reading, asked: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Overlay a table")
        self._columns = columns = named.table.columns
        self._x_units = {unit.symbol: unit for unit in (*X_UNITS, reading.x_unit)}
        self.plot = Chooser("Plot", {str(key): title for key, title in _PLOTS.items()})
        self.across = Chooser(
            "Horizontal axis", {str(i): column.name[:60] for i, column in enumerate(columns)}
        )
        self.x_unit = Chooser("Its unit", {symbol: symbol for symbol in self._x_units})
        self.y_unit = Chooser("Unit of the curves")
        self.curves = QListWidget()
        self.curves.setAccessibleName("Curves")
        self.curves.setMaximumHeight(7 * self.fontMetrics().height())
        for each in columns:
            is_on = each in reading.curves
            QListWidgetItem(each.name, self.curves).setCheckState(
                Qt.CheckState.Checked if is_on else Qt.CheckState.Unchecked
            )
        self.plot.show_choice(reading.plot)
        self.across.show_choice(str(columns.index(reading.x)))
        self.x_unit.show_choice(reading.x_unit.symbol)
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        for signal in (self.plot.chosen, self.across.chosen, self.curves.itemChanged):
            signal.connect(self._refresh)

        preview, first = Table("The first rows", text_columns=0), columns[:_PREVIEW_COLUMNS]
        rows = zip(*(each.values[:_PREVIEW_ROWS] for each in first), strict=True)
        preview.show_rows(
            [each.name[:24] for each in first], [[f"{x:.8g}" for x in row] for row in rows]
        )
        preview.setFixedHeight(preview.height_for_rows(_PREVIEW_ROWS + 1))
        form = QFormLayout()
        for control in (self.plot, self.across, self.x_unit, self.curves, self.y_unit):
            form.addRow(control.accessibleName(), control)
        self.y_unit.setToolTip("For the columns whose headings do not name one")
        about = "\n".join(
            [f"{named.name}: {named.table.row_count:,} rows", *named.table.doubts[1:]]
        )
        self.setLayout(
            column(
                Text(asked, wrap=True, bold=True),
                Text(about, "muted", wrap=True),
                preview,
                form,
                self.buttons,
                margin=12,
            )
        )
        self.resize(30 * self.fontMetrics().height(), self.sizeHint().height())
        self._refresh()

    def reading(self) -> Reading:
        plot, x = self.plot.currentData(), self._columns[self.across.currentIndex()]
        ticked = [
            self.curves.item(i).checkState() == Qt.CheckState.Checked
            for i in range(self.curves.count())
        ]
        curves = tuple(
            each for each, on in zip(self._columns, ticked, strict=True) if on and each is not x
        )
        return Reading(
            plot,
            x,
            self._x_units[self.x_unit.currentData()],
            curves,
            Y_UNITS[plot][self.y_unit.currentIndex()],
        )

    def _refresh(self) -> None:
        symbols = [unit.symbol for unit in Y_UNITS[self.plot.currentData()]]
        chosen = self.y_unit.currentData()
        self.y_unit.show_choice(
            chosen if chosen in symbols else symbols[0], dict(zip(symbols, symbols, strict=True))
        )
        self.x_unit.setEnabled(self.plot.currentData() != "trends")
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(
            bool(self.reading().curves)
        )
