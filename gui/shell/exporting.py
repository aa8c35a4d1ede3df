"""Getting pictures, numbers and code out of the window."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication, QMenu, QWidget

from gui.files.pictures import Page
from gui.plot.widget import Plot
from gui.shell.documents import ask_where
from gui.shell.memory import Memory
from gui.shell.notice import Notice
from gui.widgets.equation import Equation
from gui.widgets.periodic_table import PeriodicTable
from gui.widgets.table import Table
from gui.workspaces.base import Workspace
from physics.files.text import write_atomically
from physics.reports.sheet import Sheet

_PICTURES = ["PNG image (*.png)", "SVG drawing (*.svg)", "PDF document (*.pdf)"]


def is_exhibit(widget: QWidget) -> bool:
    is_map = isinstance(widget, PeriodicTable) and widget.shades is not None
    return is_map or isinstance(widget, Plot | Table)


class Exporting:
    def __init__(
        self, window: QWidget, workspace: Callable[[], Workspace], notice: Notice, memory: Memory
    ) -> None:
        self.window, self.workspace, self.notice, self.memory = window, workspace, notice, memory

    def exhibits(self) -> list[QWidget]:
        """The plots and tables in sight."""
        children = self.workspace().findChildren(QWidget)
        return [w for w in children if is_exhibit(w) and w.isVisible() and not w.size().isEmpty()]

    def fill_menu(self, menu: QMenu) -> None:
        """A submenu for each thing that can be exported."""
        for exhibit in self.exhibits():
            self.add_actions(menu.addMenu(exhibit.accessibleName().replace("&", "&&")), exhibit)
        for title, sheet in self.workspace().more_sheets().items():
            self._add_data_actions(menu.addMenu(title), title, sheet, short=False)

    def add_actions(self, menu: QMenu, exhibit: QWidget) -> None:
        if not isinstance(exhibit, Table):
            menu.addAction("Copy picture", partial(self.copy_picture, [exhibit]))
            menu.addAction("Export picture…", partial(self.choose_and_save_picture, [exhibit]))
        if isinstance(exhibit, Plot | Table):
            self._add_data_actions(
                menu, exhibit.accessibleName(), exhibit.sheet, isinstance(exhibit, Table)
            )

    def _add_data_actions(
        self, menu: QMenu, name: str, sheet: Callable[[], Sheet], short: bool
    ) -> None:
        decimal_mark = self.window.locale().decimalPoint()
        menu.addAction(
            "Copy for a spreadsheet", lambda: self.copy_text(sheet().tab_separated(decimal_mark))
        )
        if short:
            menu.addAction("Copy as LaTeX", lambda: self.copy_text(sheet().latex()))
        menu.addAction("Export as CSV…", lambda: self._choose_and_save_sheet(name, sheet()))

    def copy_text(self, text: str) -> None:
        QApplication.clipboard().setText(text)
        self.notice.confirmed.emit("Copied")

    def copy_python(self) -> None:
        self.copy_text(self.workspace().python())

    def copy_picture(self, exhibits: Sequence[QWidget] = ()) -> None:
        """With no exhibits, the whole view."""
        with self.notice.reporting("Copied"):
            QApplication.clipboard().setImage(self._page(exhibits).image())

    def choose_and_save_picture(self, exhibits: Sequence[QWidget] = ()) -> None:
        name = exhibits[0].accessibleName() if exhibits else "Atomscope"
        if path := ask_where(self.window, self.memory, "Export a picture", name, _PICTURES):
            self.save_picture(path, exhibits)

    def save_picture(self, path: Path, exhibits: Sequence[QWidget] = ()) -> None:
        with self.notice.reporting(f"Exported {path.name}"):
            self._page(exhibits).save(path)

    def _choose_and_save_sheet(self, name: str, sheet: Sheet) -> None:
        if path := ask_where(
            self.window, self.memory, "Export as CSV", name, ["CSV table (*.csv)"]
        ):
            self.save_sheet(path, sheet)

    def save_sheet(self, path: Path, sheet: Sheet) -> None:
        with self.notice.reporting(f"Exported {path.name}"):
            write_atomically(path, sheet.csv_file())

    def _page(self, exhibits: Sequence[QWidget]) -> Page:
        equations = [each for each in self.workspace().findChildren(Equation) if each.isVisible()]
        return Page(self.workspace().title(), exhibits or [*self.exhibits(), *equations])
