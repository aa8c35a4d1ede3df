"""Bringing a user's table in, and asking about it where it is unclear."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QScrollArea,
    QWidget,
)

from gui.figures import typeset
from gui.files import overlays
from gui.files.overlays import OVERLAY_RULES, X_UNITS, Y_UNITS, Interpretation, NamedTable
from gui.state.jobs import Job, Jobs
from gui.state.store import Store
from gui.widgets.boxes import card, column, panel
from gui.widgets.check_box import CheckBox
from gui.widgets.controls import Chooser
from gui.widgets.table import Table
from gui.widgets.text import Text

_PREVIEW_ROWS, _PREVIEW_COLUMNS = 4, 12


class Overlays:
    def __init__(self, window: QWidget, store: Store, jobs: Jobs) -> None:
        self.window, self.store, self.jobs = window, store, jobs

    def choose_file(self) -> None:
        filters = "Tables (*.csv *.tsv *.txt *.dat *.out);;All files (*)"
        if name := QFileDialog.getOpenFileName(self.window, "Overlay a table", "", filters)[0]:
            self.take_files([Path(name)])

    def take_files(self, paths: list[Path], plot: str | None = None) -> None:
        self._read(lambda: [overlays.read_overlay_table(path) for path in paths], plot)

    def paste(self) -> None:
        self.take_text(QApplication.clipboard().text())

    def take_text(self, text: str, plot: str | None = None) -> None:
        self._read(lambda: [overlays.parse_overlay_table(text)], plot)

    def _read(self, work: Callable[[], list[NamedTable]], plot: str | None) -> None:
        def offer_all(job: Job[NamedTable]) -> None:
            self.store.tell(job.message)
            for named in job.items:
                self.offer(named, plot)

        self.store.tell("Reading the table…", "good")
        self.jobs.run("overlay", work, offer_all)

    def offer(self, named: NamedTable, plot: str | None = None) -> None:
        taken = overlays.likeliest_interpretation(named.table, plot)
        if asked := overlays.question(named.table, taken):
            dialog = OverlayDialog(self.window, named, taken, asked)
            dialog.accepted.connect(lambda: self.add(named.name, dialog.interpretation()))
            dialog.finished.connect(dialog.deleteLater)
            dialog.show()
        else:
            self.add(named.name, taken)

    def add(self, name: str, taken: Interpretation) -> None:
        with self.store.reporting(f"Overlaid {taken}"):
            self.store.set(self.store.scene.with_overlays(overlays.make_overlays(name, taken)))


class OverlayDialog(QDialog):
    """Which columns, in which units, on which plot. It starts from the likeliest answer."""

    def __init__(
        self, parent: QWidget, named: NamedTable, taken: Interpretation, asked: str
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Overlay a table")
        self._columns = columns = named.table.columns
        self._x_units = {unit.symbol: unit for unit in (*X_UNITS, taken.x_unit)}
        self.plot = Chooser("Plot", {name: rule.title for name, rule in OVERLAY_RULES.items()})
        self.across = Chooser(
            "Horizontal axis", {str(i): column.name[:60] for i, column in enumerate(columns)}
        )
        self.x_unit = Chooser("Its unit", {symbol: symbol for symbol in self._x_units})
        self.y_unit = Chooser("Unit of the curves")
        self.ticks = [CheckBox(each.name[:60], "", self._refresh) for each in columns]
        for each, tick in zip(columns, self.ticks, strict=True):
            tick.setChecked(each in taken.curves)
        curves = QScrollArea(widgetResizable=True)
        curves.setWidget(card(panel(column(*self.ticks, None, margin=4, spacing=0))))
        curves.setAccessibleName("Curves")
        curves.setMaximumHeight(8 * self.fontMetrics().height())
        self.plot.show_choice(taken.plot)
        self.across.show_choice(str(columns.index(taken.x)))
        self.x_unit.show_choice(taken.x_unit.symbol)
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        for signal in (self.plot.chosen, self.across.chosen):
            signal.connect(self._refresh)

        preview, first = Table("The first rows", text_columns=0), columns[:_PREVIEW_COLUMNS]
        rows = zip(*(each.values[:_PREVIEW_ROWS] for each in first), strict=True)
        preview.show_rows(
            [each.name[:24] for each in first], [[f"{x:.8g}" for x in row] for row in rows]
        )
        form = QFormLayout()
        for control in (self.plot, self.across, self.x_unit, curves, self.y_unit):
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

    def interpretation(self) -> Interpretation:
        plot, x = self.plot.currentData(), self._columns[self.across.currentIndex()]
        ticked = [tick.isChecked() for tick in self.ticks]
        curves = tuple(
            each for each, on in zip(self._columns, ticked, strict=True) if on and each is not x
        )
        return Interpretation(
            plot,
            x,
            self._x_units[self.x_unit.currentData()],
            curves,
            Y_UNITS[plot][self.y_unit.currentIndex()],
        )

    def _refresh(self, *_: object) -> None:
        symbols = [unit.symbol for unit in Y_UNITS[self.plot.currentData()]]
        chosen = self.y_unit.currentData()
        titles = {symbol: typeset.with_powers(symbol) for symbol in symbols}
        self.y_unit.show_choice(chosen if chosen in symbols else symbols[0], titles)
        self.x_unit.setEnabled(self.plot.currentData() != "trends")
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(
            bool(self.interpretation().curves)
        )
