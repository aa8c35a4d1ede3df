"""The small components of relativistic orbitals."""

from gui.figures.figure import Figure
from gui.plots.kind import ColumnForm, OverlayRule, PlotKind
from gui.plots.orbitals import ROWS, component_figure, component_options
from gui.plots.snapshot import Snapshot


def draw(atom: Snapshot) -> Figure:
    if atom.solution.atom_model.relativity is None:
        return Figure.blank(PLOT.title, "Only a relativistic model has small components.")
    return component_figure(atom, PLOT.title, "Q", [])


_OVERLAYS = OverlayRule("Small components Q(r)", (ColumnForm("Q", "Q", ("bohr^-1/2", "Å^-1/2")),))
PLOT = PlotKind(
    "small-components",
    "Small components",
    "Orbitals and levels",
    "The second wave that relativity gives an orbital.",
    draw,
    settings=(ROWS,),
    options=lambda atom: component_options(atom, "Q"),
    shares_r=True,
    overlays=_OVERLAYS,
)
