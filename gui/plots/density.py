"""The radial density, and the selected orbital's share of it."""

from gui.figures.figure import Figure, Trace
from gui.plots.against_r import against_r, overlay_traces, pin_trace
from gui.plots.kind import OverlayRule, PlotKind
from gui.plots.snapshot import Snapshot, ink_of, name_of


def draw(atom: Snapshot) -> Figure:
    solution, (unit, factor), others = atom.solution, atom.length, []
    if (orbital := atom.selected) and orbital.bound:
        y = solution.density(atom.r, orbital) / factor
        others.append(
            Trace(name_of(orbital), atom.x, y, ink_of(orbital), fill=0.25, key=orbital.label)
        )
    others += [pin_trace(atom, pin, pin.solution.density(atom.r) / factor) for pin in atom.pins]
    others += overlay_traces(atom, PLOT.name, 1 / factor)
    y = solution.density(atom.r) / factor
    total = Trace("total", atom.x, y, fill=0.07, caption="legend" if others else "none")
    return against_r(atom, PLOT.title, "4πr²ρ", f"{unit}^{{-1}}", [total, *others])


PLOT = PlotKind(
    "density",
    "Radial density",
    "Functions of r",
    "Electrons per unit of r. Each hump is a shell.",
    draw,
    shares_r=True,
    overlays=OverlayRule("Radial density 4πr²ρ", ("1/bohr", "1/Å"), r".*(dens|rho|ρ|σ|sigma)|d\b"),
)
