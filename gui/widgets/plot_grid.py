"""Plots on cards, each under its figure's title."""

from collections.abc import Collection, Mapping
from functools import partial

from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from gui.plot.figure import Figure
from gui.plot.widget import Plot
from gui.widgets.basics import Text, card, column


class PlotCard(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.plot, self.heading = Plot(name), Text(name, bold=True)
        self.heading.setContentsMargins(8, 6, 4, 0)
        self.heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.body = column(self.heading, self.plot, spacing=0)
        self.setLayout(self.body)
        card(self)

    def show_figure(self, figure: Figure, hold: bool = False) -> None:
        self.heading.setText(figure.title)
        self.plot.setAccessibleName(figure.title)
        self.plot.show_figure(figure, hold)


class PlotGrid(QWidget):
    """Two cards to a row. A double click lets one fill the grid; another restores the rest."""

    def __init__(self, names: Mapping[str, str]) -> None:
        super().__init__()
        self.cards = {key: PlotCard(name) for key, name in names.items()}
        self._hidden: Collection[str] = ()
        self._enlarged = ""
        self._showing: list[str] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        for key, each in self.cards.items():
            each.plot.double_clicked.connect(partial(self._toggle, key))
        self.leave_out(())

    def leave_out(self, hidden: Collection[str]) -> None:
        self._hidden = hidden
        allowed = [key for key in self.cards if key not in hidden]
        showing = [self._enlarged] if self._enlarged in allowed else allowed
        if showing == self._showing:
            return
        self._showing = showing
        for each in self.cards.values():
            self._grid.removeWidget(each)
        for place, key in enumerate(showing):
            is_alone = place == len(showing) - 1 and place % 2 == 0
            self._grid.addWidget(self.cards[key], place // 2, place % 2, 1, 1 + is_alone)
        for key, each in self.cards.items():
            each.setVisible(key in showing)

    def _toggle(self, key: str) -> None:
        self._enlarged = "" if self._enlarged == key else key
        self.leave_out(self._hidden)
