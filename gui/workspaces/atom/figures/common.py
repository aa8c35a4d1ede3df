"""What the plots against r have in common."""

from collections.abc import Sequence

import numpy as np

from gui import typeset
from gui.plot.figure import Axis, Figure, Trace, span
from gui.workspaces.atom.shown import Ghost, Shown
from physics.arrays import Array
from physics.scf.solution import Orbital

_OVERLAY_INKS = (7, 5, 8, 4, 6)
_NOTHING = np.empty(0)


def against_r(
    shown: Shown,
    title: str,
    quantity: str,
    unit: str,
    traces: Sequence[Trace],
    ends: tuple[float, float] | None = None,
) -> Figure:
    low, high = shown.r_range
    in_view = (trace.y[(trace.x >= low) & (trace.x <= high)] for trace in traces)
    axis = Axis(quantity, unit, *(ends or span(in_view, zero=True, margin=0.1)))
    return Figure(title, shown.r_axis, axis, traces, subject=shown.solution.atom)


def name_of(orbital: Orbital) -> str:
    return typeset.orbital_name(orbital.label)


def ghost_trace(shown: Shown, ghost: Ghost, y: Array) -> Trace:
    return Trace(ghost.pin.name, shown.x, y, ghost.ink, 1.4, ghost.dash, verbatim=True)


def ghost_keys(shown: Shown) -> list[Trace]:
    """Legend entries for ghosts whose curves are told apart by their dashes alone."""
    return [
        Trace(g.pin.name, _NOTHING, _NOTHING, "text", 1, g.dash, verbatim=True)
        for g in shown.ghosts
    ]


def overlay_traces(
    shown: Shown, plot: str, factor: float, dimension: str = "number"
) -> list[Trace]:
    curves = [
        curve
        for overlay in shown.scene.overlays
        if (overlay.plot, overlay.dimension) == (plot, dimension)
        for curve in overlay.curves
    ]
    return [
        Trace.of_points(
            curve.name,
            np.array(curve.x) * shown.length[1],
            np.array(curve.y) * factor,
            _OVERLAY_INKS[index % len(_OVERLAY_INKS)],
        )
        for index, curve in enumerate(curves)
    ]
