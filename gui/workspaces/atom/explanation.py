"""The model's equation, what it means, and where it comes from."""

from PySide6.QtWidgets import QWidget

from gui import theme
from gui.widgets.basics import Text, card, column
from gui.widgets.equation import Equation
from gui.workspaces.atom.parameters import slider_inks
from physics.case import Case
from physics.errors import InputError


class Explanation(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.equation = Equation(2.7)
        self.summary = Text(wrap=True)
        self.citation = Text(ink="muted", wrap=True)
        self.setLayout(column(self.equation, self.summary, self.citation, margin=6, spacing=2))
        card(self)

    def show_case(self, case: Case) -> None:
        try:
            lines = case.atom_model().equation()
        except InputError:  # The solver reports it.
            lines = ()
        self.equation.show_latex(lines, {n.latex: ink for n, ink in slider_inks(case).items()})
        projector = theme.current().projector
        self.summary.show_text("" if projector else case.model_class.summary)
        self.citation.show_text("" if projector else case.model_class.citation)
