"""A short table of numbers, each beside the value that it should be held against."""

from collections.abc import Sequence
from dataclasses import dataclass

from gui import typeset
from gui.widgets.table import Entry, Table
from physics.reports.sheet import Sheet


@dataclass(frozen=True)
class Reading:
    name: str
    """With its unit."""
    value: float
    reference: float | None = None
    form: str = ".6f"
    tip: str = ""

    def entries(self) -> list[Entry]:
        reference = "" if self.reference is None else typeset.number(self.reference, self.form)
        return [
            Entry(self.name, tip=self.tip),
            Entry(typeset.number(self.value, self.form), tip=self.tip),
            Entry(reference, "muted", tip=self.tip),
        ]


class Readings(Table):
    """It is as high as its rows, and exports them with all their digits."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._sheet = Sheet((), ())
        self.sheet = lambda: self._sheet

    def show_readings(
        self, headings: tuple[str, str], readings: Sequence[Reading], comments: Sequence[str]
    ) -> None:
        rows = [(each.name, each.value, each.reference) for each in readings]
        self._sheet = Sheet(("quantity", *headings), rows, comments)
        self.show_rows(("", *headings), [each.entries() for each in readings])
        scrolls = self.natural_width > self.viewport().width()
        bar = self.horizontalScrollBar().sizeHint().height() if scrolls and self.isVisible() else 0
        self.setFixedHeight(self.height_for_rows(len(readings)) + bar)
