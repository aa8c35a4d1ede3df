"""The density, the potentials and the model's own curves."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from gui.plot.figure import Axis, Bar, Figure, Trace
from gui.workspaces.atom.figures.common import (
    against_r,
    ghost_keys,
    ghost_trace,
    name_of,
    overlay_traces,
)
from gui.workspaces.atom.shown import Shown, ink_of
from physics.arrays import Array
from physics.models.curves import Curve
from physics.scf.solution import Orbital, Solution


def density(shown: Shown) -> Figure:
    solution, per_length = shown.solution, 1 / shown.length[1]
    traces = [Trace("total", shown.x, solution.density(shown.r) * per_length, "text", fill=0.07)]
    if (orbital := shown.selected) and orbital.bound:
        share = solution.density(shown.r, orbital) * per_length
        traces.append(
            Trace(name_of(orbital), shown.x, share, ink_of(orbital), fill=0.25, key=orbital.label)
        )
    traces += [
        ghost_trace(shown, g, g.solution.density(shown.r) * per_length) for g in shown.ghosts
    ]
    traces += overlay_traces(shown, "density", per_length)
    if len(traces) == 1:
        traces = [replace(traces[0], caption="none")]
    return against_r(shown, "Radial density", "4πr²ρ", f"{shown.length[0]}^{{-1}}", traces)


def potentials(shown: Shown) -> Figure:
    solution, view, (unit, factor) = shown.solution, shown.scene.view, shown.energy
    as_well = view.potential_form == "well"
    to_plot = np.full_like(shown.r, factor) if as_well else -shown.r
    curves = solution.potentials(shown.focus)
    traces = [Trace("total", shown.x, curves["total"](shown.r) * to_plot, "text", 2.0)]
    for ink, (name, curve) in enumerate(list(curves.items())[1:]):
        if view.draws_part(name):
            traces.append(Trace(curve.label, shown.x, curve(shown.r) * to_plot, (ink - 1) % 9, 1.4))
    if (shown.scene.replay.on or not solution.converged) and (
        given := solution.input_potential(shown.focus)
    ):
        traces.append(Trace(given.label, shown.x, given(shown.r) * to_plot, "text", 1.4, "dash"))
    for ghost in shown.ghosts:
        total = ghost.solution.potentials(ghost.counterpart(shown.focus))["total"]
        traces.append(ghost_trace(shown, ghost, total(shown.r) * to_plot))
    traces += _potential_overlays(shown, as_well)
    title = f"Potential felt by {name_of(shown.focus)}"
    if not as_well:
        return against_r(shown, title, "−rV", "e", traces)
    # The well is bottomless, so the frame is set by the level that is in focus.
    totals = [curves["total"], *(g.solution.potentials()["total"] for g in shown.ghosts)]
    barrier = factor * max(float(total(shown.r).max()) for total in totals)
    depth = max(3 * factor * abs(shown.focus.energy), 0.05 * factor, 2.5 * barrier)
    figure = against_r(shown, title, "V", unit, traces, (-depth, 0.6 * depth))
    return replace(
        figure, bars=list(_levels_in_well(shown)), subject=(solution.atom, shown.focus.label)
    )


def charges(shown: Shown) -> Figure:
    curves = shown.solution.curves
    traces = _of_curves(shown, curves, [g.solution.curves for g in shown.ghosts], 1.0)
    traces += overlay_traces(shown, "charges", 1.0)
    return against_r(shown, shown.solution.atom_model.charges_title, "charge", "e", traces)


def relativistic_terms(shown: Shown) -> Figure:
    terms, (unit, factor) = shown.solution.relativistic_terms(shown.focus), shown.energy
    if not terms:
        return Figure.blank("Relativistic terms", "Only a relativistic model has these terms.")
    ghosts = [g.solution.relativistic_terms(g.counterpart(shown.focus)) for g in shown.ghosts]
    traces = _of_curves(shown, terms, ghosts, factor)
    # They span many decades, so their sizes are drawn and their signs are named.
    words = {term.label: _sign_of(term(shown.r)) for term in terms.values()}
    traces = [replace(trace, y=np.abs(trace.y)) for trace in traces]
    traces[: len(terms)] = [
        replace(t, name=f"{t.name} ({words[t.name]})") for t in traces[: len(terms)]
    ]
    size = factor * max(abs(float(term(1 / shown.solution.atom.z))) for term in terms.values())
    axis = Axis("|potential|", unit, 1e-8 * size, 100 * size, "log")
    title = f"Relativistic terms for {name_of(shown.focus)}"
    return Figure(title, shown.r_axis, axis, traces, subject=shown.solution.atom)


def differences(shown: Shown) -> Figure:
    if not shown.ghosts:
        return Figure.blank(
            "Differences", "Pin a solution, and the differences from it appear here."
        )
    kind, (unit, factor), name = shown.scene.view.difference_of, shown.length, name_of(shown.focus)

    def function(solution: Solution, orbital: Orbital | None) -> Array:
        if kind == "density":
            return np.asarray(solution.density(shown.r) / factor)
        if kind == "potential":
            return -shown.r * solution.potentials(orbital)["total"](shown.r)
        return np.asarray(orbital.radial(shown.r) / factor**0.5 if orbital else shown.r * np.nan)

    ours = function(shown.solution, shown.focus)
    traces = [
        replace(
            ghost_trace(shown, g, ours - function(g.solution, g.counterpart(shown.focus))),
            width=1.8,
        )
        for g in shown.ghosts
    ]
    quantity, unit = {
        "density": ("Δ 4πr²ρ", f"{unit}^{{-1}}"),
        "potential": ("Δ(−rV)", "e"),
        "orbital": (f"ΔP of {name}", f"{unit}^{{-1/2}}"),
    }[kind]
    return against_r(shown, "This atom minus each pin", quantity, unit, traces)


def _of_curves(
    shown: Shown, curves: Mapping[str, Curve], ghosts: Iterable[Mapping[str, Curve]], factor: float
) -> list[Trace]:
    inks = {name: ink for ink, name in enumerate(curves)}
    traces = [
        Trace(c.label, shown.x, c(shown.r) * factor, inks[name]) for name, c in curves.items()
    ]
    for ghost, its_curves in zip(shown.ghosts, ghosts, strict=True):
        for name, curve in its_curves.items():
            label, y = f"{name} of {ghost.pin.name}", curve(shown.r) * factor
            ink = inks.get(name, ghost.ink)
            traces.append(
                Trace(label, shown.x, y, ink, 1, ghost.dash, caption="none", verbatim=True)
            )
    return traces + ghost_keys(shown)


def _sign_of(values: Array) -> str:
    noticeable = set(np.sign(values[np.abs(values) > 1e-8]).tolist())
    return (
        "changes sign"
        if len(noticeable) > 1
        else {1: "positive", -1: "negative"}.get(sum(noticeable), "zero")
    )


def _levels_in_well(shown: Shown) -> Iterator[Bar]:
    """Each level reaches as far as the classical turning point."""
    well = shown.solution.potentials(shown.focus)["total"](shown.r)
    for orbital in shown.solution.orbitals:
        if orbital.bound and (inside := shown.x[well < orbital.energy]).size:
            yield Bar(
                *(inside[0], inside[-1], orbital.energy * shown.energy[1], ink_of(orbital)),
                label=name_of(orbital),
                filled=0,
                bold=orbital is shown.selected,
                key=orbital.label,
            )


def _potential_overlays(shown: Shown, as_well: bool) -> Iterator[Trace]:
    """A user's table may hold V or −rV, and either can be drawn as the other."""
    for dimension in ("energy", "number"):
        for trace in overlay_traces(shown, "potentials", 1.0, dimension):
            r = np.where(trace.x > 0, trace.x / shown.length[1], np.nan)
            if as_well:
                yield replace(
                    trace, y=(trace.y if dimension == "energy" else trace.y / -r) * shown.energy[1]
                )
            else:
                yield replace(trace, y=trace.y * -r) if dimension == "energy" else trace
