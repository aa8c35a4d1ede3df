"""Getting pictures, numbers and code out of the window."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from gui.drawing.exhibit import Exhibit
from gui.shell.documents import ask_where
from gui.shell.memory import Memory
from gui.shell.pictures import Page
from gui.state.store import Store
from gui.widgets.equation import Equation
from gui.widgets.menus import Command, Menu, MenuEntry
from gui.workspaces.base import Workspace
from physics.files.text import write_atomically
from physics.reports.sheet import Sheet

_PICTURES = ["PNG image (*.png)", "SVG drawing (*.svg)", "PDF document (*.pdf)"]


class Exporting:
    def __init__(
        self, window: QWidget, workspace: Callable[[], Workspace], store: Store, memory: Memory
    ) -> None:
        self.window, self.workspace, self.store, self.memory = window, workspace, store, memory

    def exhibits(self) -> list[Exhibit]:
        """The plots, maps and tables in sight."""
        widgets = [part.widget for part in self.workspace().places]
        within = [each for widget in widgets for each in (widget, *widget.findChildren(Exhibit))]
        exhibits = [each for each in within if isinstance(each, Exhibit)]
        return [each for each in exhibits if each.has_picture or each.sheet]

    def entries(self) -> Iterator[MenuEntry]:
        """A submenu for each thing that can be exported."""
        for exhibit in self.exhibits():
            yield Menu(exhibit.accessibleName(), partial(self.commands_for, exhibit))
        for title, sheet in self.workspace().more_sheets().items():
            yield Menu(title, partial(self._for_numbers, title, sheet, is_short=False))

    def commands_for(self, exhibit: Exhibit) -> Iterator[Command]:
        if exhibit.has_picture:
            yield Command("Copy picture", partial(self.copy_picture, [exhibit]))
            yield Command("Export picture…", partial(self.choose_and_save_picture, [exhibit]))
        if exhibit.sheet is not None:
            name = exhibit.accessibleName()
            yield from self._for_numbers(name, exhibit.sheet, is_short=not exhibit.has_picture)

    def _for_numbers(
        self, name: str, sheet: Callable[[], Sheet], is_short: bool
    ) -> Iterator[Command]:
        mark = self.window.locale().decimalPoint()
        yield Command("Copy for a spreadsheet", lambda: self.copy_text(sheet().tab_separated(mark)))
        if is_short:
            yield Command("Copy as LaTeX", lambda: self.copy_text(sheet().latex()))
        yield Command("Export as CSV…", lambda: self._choose_and_save_sheet(name, sheet()))

    def copy_text(self, text: str) -> None:
        QApplication.clipboard().setText(text)
        self.store.tell("Copied", "good")

    def copy_python(self) -> None:
        self.copy_text(self.workspace().python())

    def copy_picture(self, exhibits: Sequence[Exhibit] = ()) -> None:
        """With no exhibits, the whole view."""
        with self.store.reporting("Copied"):
            QApplication.clipboard().setImage(self._page(exhibits).image())

    def choose_and_save_picture(self, exhibits: Sequence[Exhibit] = ()) -> None:
        name = exhibits[0].accessibleName() if exhibits else "Atomscope"
        if path := ask_where(self.window, self.memory, "Export a picture", name, _PICTURES):
            self.save_picture(path, exhibits)

    def save_picture(self, path: Path, exhibits: Sequence[Exhibit] = ()) -> None:
        with self.store.reporting(f"Exported {path.name}"):
            self._page(exhibits).save(path)

    def _choose_and_save_sheet(self, name: str, sheet: Sheet) -> None:
        filters = ["CSV table (*.csv)"]
        if path := ask_where(self.window, self.memory, "Export as CSV", name, filters):
            self.save_sheet(path, sheet)

    def save_sheet(self, path: Path, sheet: Sheet) -> None:
        with self.store.reporting(f"Exported {path.name}"):
            write_atomically(path, sheet.csv_file())

    def _page(self, exhibits: Sequence[Exhibit]) -> Page:
        equations = [each for each in self.workspace().findChildren(Equation) if each.isVisible()]
        return Page(self.workspace().title(), exhibits or [*self.exhibits(), *equations])
