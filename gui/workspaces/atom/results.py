"""The right-hand column: the eigenvalues, the level diagram and the energies."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QWidget

from gui import typeset
from gui.plot.figure import Figure
from gui.plot.widget import Plot
from gui.store import Store
from gui.widgets.basics import Text, card, column
from gui.workspaces.atom.figures.levels import levels
from gui.workspaces.atom.level_table import LevelTable
from gui.workspaces.atom.panes import toggle_selection
from gui.workspaces.atom.readouts import Readouts
from gui.workspaces.atom.shown import Shown


class Results(QWidget):
    needs_width = Signal()

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._shape: object = None
        self.heading = Text(wrap=True, bold=True)
        """It names the solution that is shown, whatever has been asked for since."""
        self.heading.setContentsMargins(6, 4, 6, 0)
        self.table, self.diagram, self.readouts = (
            LevelTable(store),
            Plot("Level diagram"),
            Readouts(store),
        )
        self.diagram.clicked.connect(lambda hit: toggle_selection(store, hit.key))
        self._resharing = QTimer(self, singleShot=True, interval=0)  # After the layout has settled.
        self._resharing.timeout.connect(self._share_height)
        self._splitter = QSplitter(Qt.Orientation.Vertical)
        for part in (self.table, self.diagram, self.readouts):
            self._splitter.addWidget(part)
        layout = column(self.heading, self._splitter, spacing=3)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        card(self)

    @property
    def wanted_width(self) -> int:
        line = self.fontMetrics().height()
        return max(self.table.natural_width + line + 4, 20 * line)

    def drawing(self, shown: Shown | None, hold: bool, stale: bool) -> Iterator[None]:
        self.table.draw(shown)
        yield
        self.readouts.draw(shown)
        for table in (self.table, self.readouts):
            table.setEnabled(not stale)
        if shown is None:
            self.heading.setText("")
            self.diagram.show_figure(Figure.blank("Levels", ""))
            return
        solution = shown.solution
        state = "" if solution.converged else f" (iteration {solution.iterations})"
        state = " (stale)" if stale else state
        self.heading.setText(
            f"{typeset.atom_name(solution.atom)}  ·  {solution.atom_model.title}{state}"
        )
        self.diagram.show_figure(replace(levels(shown), stale=stale), hold)
        shape = self.table.rowCount(), self.readouts.wanted_rows, self.wanted_width // 8
        if shape != self._shape and not hold:
            self._shape = shape
            self.needs_width.emit()
            self._resharing.start()

    def show_diagram(self, visible: bool) -> None:
        if visible == self.diagram.isHidden():
            self.diagram.setVisible(visible)
            self._resharing.start()

    def _share_height(self) -> None:
        """The tables get their rows, as far as that leaves the diagram readable."""
        total = self._splitter.height() - 2 * self._splitter.handleWidth()
        scrolls = self.table.natural_width > self.table.viewport().width()
        table = self.table.height_for_rows(self.table.rowCount() + scrolls)
        readouts = min(self.table.height_for_rows(self.readouts.wanted_rows), round(0.42 * total))
        if self.diagram.isHidden():
            table = min(table, total - readouts)
            self._splitter.setSizes([table, 0, total - table])
        else:
            table = min(table, round(0.6 * (total - readouts)))
            self._splitter.setSizes([table, total - table - readouts, readouts])

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().height() != event.oldSize().height():
            self._resharing.start()
