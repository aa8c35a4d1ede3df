"""One cell in full: its numbers, its verdict and the reason."""

from PySide6.QtCore import QSize, Qt

from gui.widgets.basics import Sidebar, Text, card, column
from gui.workspaces.papers.grid import INKS, signed
from gui.workspaces.papers.opening import invitation
from physics.reports.papers import shown_numbers, tolerance_text
from physics.studies.papers.cells import MARKS, Cell, Check


class Detail(Sidebar):
    def __init__(self) -> None:
        self.heading, self.verdict = Text(wrap=True, bold=True), Text(bold=True)
        self.numbers, self.reason = Text(wrap=True), Text(wrap=True)
        self.hint = Text(ink="muted", wrap=True)
        parts = self.heading, self.verdict, self.numbers, self.reason, None, self.hint
        super().__init__(column(*parts, margin=8, spacing=4), lines_wide=26)
        self.setAccessibleName("The current cell")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        if content := self.widget():
            card(content)

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width(), 8 * self.fontMetrics().height())

    def show_cell(self, cell: Cell, check: Check | None) -> None:
        self.heading.show_text(f"{cell.row}, {cell.column.title}")
        unit = f" {cell.column.unit.name}".rstrip()
        numbers = f"Printed {signed(cell.printed)}{unit}"
        if check is None:
            self.verdict.show_text("Not computed yet", "muted")
        else:
            verdict = f"{MARKS[check.verdict]} {check.verdict.capitalize()}"
            self.verdict.show_text(verdict, INKS[check.verdict])
        if check and check.computed:
            computed, difference = map(signed, shown_numbers(check))
            numbers += f", computed {computed}, difference {difference}."
            numbers += f"\nTolerance: {tolerance_text(cell)}"
        self.numbers.show_text(f"{numbers}.")
        self.reason.show_text(check.reason if check else cell.note)
        source = check.computed.source if check and check.computed else None
        self.hint.show_text(invitation(source) if source else "")

    @property
    def spoken(self) -> str:
        """All of it in one line, for a screen reader."""
        parts = self.heading, self.verdict, self.numbers, self.reason
        return " ".join(part.text() for part in parts)
