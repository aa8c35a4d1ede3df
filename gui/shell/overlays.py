"""Bringing a user's table in."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from gui.files.overlays.adding import with_curves, with_export
from gui.files.overlays.interpretation import (
    Interpretation,
    NamedTable,
    interpret,
    parse_overlay_table,
    read_overlay_table,
)
from gui.files.overlays.own_exports import marks_of
from gui.shell.overlay_dialog import OverlayDialog
from gui.state.jobs import Job, Jobs
from gui.state.store import Store
from physics.errors import InputError

_FILTERS = "Tables (*.csv *.tsv *.txt *.dat *.out *.agr *.wfc);;All files (*)"


class Overlays:
    def __init__(self, window: QWidget, store: Store, jobs: Jobs) -> None:
        self.window, self.store, self.jobs = window, store, jobs

    def choose_file(self) -> None:
        if name := QFileDialog.getOpenFileName(self.window, "Overlay a table", "", _FILTERS)[0]:
            self.take_files([Path(name)])

    def take_files(self, paths: list[Path], plot: str | None = None) -> None:
        self._read(lambda: [read_overlay_table(path) for path in paths], plot)

    def paste(self) -> None:
        self.take_text(QApplication.clipboard().text())

    def take_text(self, text: str, plot: str | None = None) -> None:
        self._read(lambda: [parse_overlay_table(text)], plot)

    def _read(self, work: Callable[[], list[NamedTable]], plot: str | None) -> None:
        def offer_all(job: Job[NamedTable]) -> None:
            self.store.tell(job.message)
            for named in job.items:
                self.offer(named, plot)

        self.store.tell("Reading the table…", "good")
        self.jobs.run("overlay", work, offer_all)

    def offer(self, named: NamedTable, plot: str | None = None) -> None:
        if marks_of(named.table):
            with self.store.reporting(f"Overlaid {named.name}. The Edit menu can remove it."):
                self.store.set(with_export(self.store.scene, named))
            return
        try:
            taken = interpret(named.table, plot)
        except InputError as error:
            self.store.tell(str(error))
            return
        if taken.question:
            dialog = OverlayDialog(self.window, self.store.scene, self.jobs, named, taken)
            dialog.accepted.connect(lambda: self.add(named, dialog.interpretation()))
            dialog.finished.connect(dialog.deleteLater)
            dialog.show()
        else:
            self.add(named, taken)

    def add(self, named: NamedTable, taken: Interpretation) -> None:
        with self.store.reporting(f"Overlaid {taken}"):
            self.store.set(with_curves(self.store.scene, named, taken.placements))
