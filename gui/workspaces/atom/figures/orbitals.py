"""Every orbital's radial function: on one baseline, or in a row for each n."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from gui.plot.figure import Axis, Figure, Note, Trace
from gui.workspaces.atom.figures.common import against_r, ghost_keys, name_of, overlay_traces
from gui.workspaces.atom.shown import Shown, ink_of, is_drawn
from physics.arrays import Array
from physics.scf.solution import Orbital, Solution

_MOST_ON_ONE_BASELINE = 12
"""Shells. Beyond that the core is a tangle, and the valence is flattened by the 1s."""
_ROW_HEIGHT = 0.5

_Functions = Callable[[Solution, Array], Array]


def orbitals(shown: Shown) -> Figure:
    return _figure(shown, "Orbitals", "P", lambda solution, r: solution.profiles.radial(r))


def small_components(shown: Shown) -> Figure:
    if shown.solution.atom_model.relativity is None:
        return Figure.blank("Small components", "Only a relativistic model has small components.")
    return _figure(shown, "Small components", "Q", lambda solution, r: solution.profiles.small(r))


def arrangement(shown: Shown, symbol: str = "P") -> str:
    """What the view's `orbital_rows` comes to."""
    wanted, shells = shown.scene.view.orbital_rows, shown.solution.atom.configuration.shells
    if wanted == "auto":
        # The sizes of the small components are their point, and rows would hide them.
        is_hard_to_read = len(shells) > _MOST_ON_ONE_BASELINE or shells[-1].n - shells[0].n > 6
        wanted = "by-n" if is_hard_to_read and symbol == "P" else "one"
    has_overlay = any(overlay.plot == "orbitals" for overlay in shown.scene.overlays)
    needs_unit = shown.for_export or has_overlay
    return "one" if wanted == "by-n" and needs_unit else wanted


def _figure(shown: Shown, title: str, symbol: str, functions: _Functions) -> Figure:
    unit, factor = shown.length
    curves = list(_curves(shown, functions))
    layout = arrangement(shown, symbol)
    if layout == "selected":
        curves = [
            (orbital, trace) for orbital, trace in curves if orbital.shell == shown.focus.shell
        ]
    if layout != "by-n":
        traces = [replace(trace, y=trace.y / factor**0.5) for _, trace in curves] + ghost_keys(
            shown
        )
        traces += overlay_traces(shown, "orbitals", factor**-0.5) if symbol == "P" else []
        return against_r(shown, title, f"{symbol}_{{nl}}", f"{unit}^{{-1/2}}", traces)

    rows = {n: row for row, n in enumerate(sorted({orbital.n for orbital, _ in curves}))}
    peaks = dict.fromkeys(rows, 1e-30)
    for orbital, trace in curves:
        peaks[orbital.n] = max(peaks[orbital.n], np.abs(trace.y).max())
    traces = [
        replace(
            trace,
            y=rows[o.n] + _ROW_HEIGHT / peaks[o.n] * trace.y,
            baseline=rows[o.n],
            caption="none",
        )
        for o, trace in curves
    ]
    shells = {orbital.shell: orbital for orbital, _ in curves}.values()
    outermost_l = {orbital.n: orbital.l for orbital in sorted(shells, key=lambda o: o.l)}
    notes = [
        Note(
            shown.r_range[1],
            rows[o.n],
            o.shell,
            ink_of(o),
            (1, 0.95),
            1.5 * (o.l - outermost_l[o.n]),
        )
        for o in shells
    ]
    ticks = tuple((row, f"n = {n}") for n, row in rows.items())
    axis = Axis(f"{symbol}_{{nl}}", "each row to its peak", -0.65, len(rows) - 0.3, ticks=ticks)
    traces += ghost_keys(shown)
    return Figure(
        title, shown.r_axis, axis, traces, notes=notes, subject=(shown.solution.atom, ticks)
    )


def _curves(shown: Shown, functions: _Functions) -> Iterator[tuple[Orbital, Trace]]:
    """The ghosts first and the selected orbital last, which is the order to draw them in."""
    selected, solution = shown.selected, shown.solution
    for ghost in shown.ghosts:
        for orbital, y in zip(
            ghost.solution.orbitals, functions(ghost.solution, shown.r), strict=True
        ):
            if orbital.bound and (selected is None or orbital.shell == selected.shell):
                trace = Trace(
                    f"{name_of(orbital)} of {ghost.pin.name}",
                    shown.x,
                    y,
                    ink_of(orbital),
                    1,
                    ghost.dash,
                )
                yield orbital, replace(trace, caption="none", verbatim=True, baseline=0)
    width, shells = 1 if len(solution.orbitals) > 8 else 1.8, set()
    pairs = zip(solution.orbitals, functions(solution, shown.r), strict=True)
    for orbital, y in sorted(pairs, key=lambda pair: pair[0] is selected):
        trace = Trace(
            name_of(orbital),
            shown.x,
            y,
            ink_of(orbital),
            width,
            caption="peak",
            key=orbital.label,
            baseline=0,
        )
        if orbital is selected:
            trace = replace(trace, width=2.6)
        elif selected is not None:
            trace = replace(trace, width=1, strength=0.45)
        elif orbital.shell in shells:  # The other spin or j of a shell.
            trace = replace(trace, strength=0.6)
        shells.add(orbital.shell)
        if is_drawn(orbital):
            yield orbital, trace
