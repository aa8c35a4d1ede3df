"""The list of papers, and of the chosen one's tables and figures."""

from collections.abc import Mapping

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from gui.widgets.basics import Sidebar, Text, column
from physics.studies.papers import PAPERS
from physics.studies.papers.exhibits import Exhibit, Paper


class Shelf(QListWidget):
    """A short list that shows all its options at once."""

    chosen = Signal(str)

    def __init__(self, name: str) -> None:
        super().__init__()
        self._options: dict[str, str] = {}
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSpacing(4)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(lambda row: self.chosen.emit(list(self._options)[row]))

    def show_choice(self, key: str, options: Mapping[str, str]) -> None:
        with QSignalBlocker(self):
            if options != self._options:
                self._options = dict(options)
                self.clear()
                for title in options.values():
                    self.addItem(QListWidgetItem(title))
            self.setCurrentRow(list(options).index(key))
        self.setFixedHeight(len(options) * (self.sizeHintForRow(0) + 2 * self.spacing()) + 2)


class Library(Sidebar):
    def __init__(self) -> None:
        self.papers, self.exhibits = Shelf("Paper"), Shelf("Table or figure")
        self.citation, self.idea = Text(wrap=True, bold=True), Text(wrap=True)
        layout = column(
            Text("Papers", bold=True),
            self.papers,
            Text("Tables and figures", bold=True),
            self.exhibits,
            self.citation,
            self.idea,
            None,
            margin=6,
            spacing=8,
        )
        super().__init__(layout, lines_wide=16.5)

    def show_choice(self, paper: Paper, exhibit: Exhibit) -> None:
        self.papers.show_choice(
            paper.key, {p.key: f"{p.authors}\n{p.topic}" for p in PAPERS.values()}
        )
        self.exhibits.show_choice(exhibit.key, {e.key: e.title for e in paper.exhibits})
        self.citation.setText(paper.citation)
        self.idea.setText(paper.idea)
