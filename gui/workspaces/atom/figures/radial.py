"""Functions of r."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from gui import typeset
from gui.plot.figure import Axis, Bar, Figure, Trace, span
from gui.workspaces.atom.shown import Ghost, Shown, ink_of
from physics.arrays import Array
from physics.models.curves import Curve
from physics.scf.solution import Orbital, Solution

_OVERLAY_INKS = (7, 5, 8, 4, 6)
_NOTHING = np.empty(0)


def orbitals(shown: Shown) -> Figure:
    equal = shown.scene.view.equal_heights and not shown.for_export

    def functions(solution: Solution) -> Array:
        p = solution.profiles.radial(shown.r)
        if not equal:
            return np.asarray(p / shown.length[1] ** 0.5)
        return np.asarray(p / np.abs(solution.state.p).max(axis=1, keepdims=True))

    traces = _of_every_orbital(shown, functions)
    if equal:
        return _figure(shown, "Orbitals", "P_{nl} / its peak", "", traces)
    traces += _overlays(shown, "orbitals", shown.length[1] ** -0.5)
    return _figure(shown, "Orbitals", "P_{nl}", f"{shown.length[0]}^{{-1/2}}", traces)


def small_components(shown: Shown) -> Figure:
    if shown.solution.method.relativity is None:
        return Figure.blank("Small components", "Only a relativistic model has small components.")

    def functions(solution: Solution) -> Array:
        return np.array([o.small(shown.r) / shown.length[1] ** 0.5 for o in solution.orbitals])

    unit = f"{shown.length[0]}^{{-1/2}}"
    return _figure(shown, "Small components", "Q_{nl}", unit, _of_every_orbital(shown, functions))


def density(shown: Shown) -> Figure:
    solution, per_length = shown.solution, 1 / shown.length[1]
    traces = [Trace("total", shown.x, solution.density(shown.r) * per_length, "text", fill=0.07)]
    if (orbital := shown.selected) and orbital.bound:
        share = solution.density(shown.r, orbital) * per_length
        traces.append(
            Trace(_name(orbital), shown.x, share, ink_of(orbital), fill=0.25, key=orbital.label)
        )
    traces += [_ghost(shown, g, g.solution.density(shown.r) * per_length) for g in shown.ghosts]
    traces += _overlays(shown, "density", per_length)
    if len(traces) == 1:
        traces = [replace(traces[0], caption="none")]
    return _figure(shown, "Radial density", "4πr²ρ", f"{shown.length[0]}^{{-1}}", traces)


def potentials(shown: Shown) -> Figure:
    solution, view, (unit, factor) = shown.solution, shown.scene.view, shown.energy
    as_well = view.potential_form == "well"
    to_plot = np.full_like(shown.r, factor) if as_well else -shown.r
    curves = solution.potentials(shown.focus)
    traces = [Trace("total", shown.x, curves["total"](shown.r) * to_plot, "text", 2.0)]
    for ink, (name, curve) in enumerate(list(curves.items())[1:]):
        if name in view.potential_parts:
            traces.append(Trace(curve.label, shown.x, curve(shown.r) * to_plot, (ink - 1) % 9, 1.4))
    if not solution.converged and (given := solution.input_potential(shown.focus)):
        traces.append(Trace(given.label, shown.x, given(shown.r) * to_plot, "text", 1.4, "dash"))
    for ghost in shown.ghosts:
        total = ghost.solution.potentials(ghost.counterpart(shown.focus))["total"]
        traces.append(_ghost(shown, ghost, total(shown.r) * to_plot))
    traces += _potential_overlays(shown, as_well)
    title = f"Potential felt by {_name(shown.focus)}"
    if not as_well:
        return _figure(shown, title, "−rV", "e", traces)
    # The well is bottomless, so the frame is set by the level that is in focus.
    depth = factor * max(3 * abs(shown.focus.energy), 0.05)
    figure = _figure(shown, title, "V", unit, traces, (-depth, 0.35 * depth))
    return replace(
        figure, bars=list(_levels_in_well(shown)), subject=(solution.atom, shown.focus.label)
    )


def charges(shown: Shown) -> Figure:
    curves = shown.solution.curves
    traces = _of_curves(shown, curves, [g.solution.curves for g in shown.ghosts], 1.0)
    traces += _overlays(shown, "charges", 1.0)
    return _figure(shown, shown.solution.method.charges_title, "charge", "e", traces)


def relativistic_terms(shown: Shown) -> Figure:
    terms, (unit, factor) = shown.solution.relativistic_terms(shown.focus), shown.energy
    if not terms:
        return Figure.blank("Relativistic terms", "Only a relativistic model has these terms.")
    ghosts = [g.solution.relativistic_terms(g.counterpart(shown.focus)) for g in shown.ghosts]
    traces = _of_curves(shown, terms, ghosts, factor)
    # All three diverge at the nucleus, so the frame is set by their size at the 1s radius.
    size = factor * max(abs(float(term(2 / shown.solution.atom.z))) for term in terms.values())
    title = f"Relativistic terms for {_name(shown.focus)}"
    return _figure(shown, title, "potential", unit, traces, (-3 * size, 3 * size))


def differences(shown: Shown) -> Figure:
    if not shown.ghosts:
        return Figure.blank(
            "Differences", "Pin a solution, and the differences from it appear here."
        )
    kind, (unit, factor), name = shown.scene.view.difference_of, shown.length, _name(shown.focus)

    def function(solution: Solution, orbital: Orbital | None) -> Array:
        if kind == "density":
            return np.asarray(solution.density(shown.r) / factor)
        if kind == "potential":
            return -shown.r * solution.potentials(orbital)["total"](shown.r)
        return np.asarray(orbital.radial(shown.r) / factor**0.5 if orbital else shown.r * np.nan)

    ours = function(shown.solution, shown.focus)
    traces = [
        replace(
            _ghost(shown, g, ours - function(g.solution, g.counterpart(shown.focus))), width=1.8
        )
        for g in shown.ghosts
    ]
    quantity, unit = {
        "density": ("Δ 4πr²ρ", f"{unit}^{{-1}}"),
        "potential": ("Δ(−rV)", "e"),
        "orbital": (f"ΔP of {name}", f"{unit}^{{-1/2}}"),
    }[kind]
    return _figure(shown, "This atom minus each pin", quantity, unit, traces)


def _figure(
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


def _name(orbital: Orbital) -> str:
    return typeset.orbital_name(orbital.label)


def _ghost(shown: Shown, ghost: Ghost, y: Array) -> Trace:
    return Trace(ghost.pin.name, shown.x, y, ghost.ink, 1.4, ghost.dash, verbatim=True)


def _ghost_keys(shown: Shown) -> list[Trace]:
    """Legend entries for ghosts whose curves are told apart by their dashes alone."""
    return [
        Trace(g.pin.name, _NOTHING, _NOTHING, "text", 1, g.dash, verbatim=True)
        for g in shown.ghosts
    ]


def _of_every_orbital(shown: Shown, functions: Callable[[Solution], Array]) -> list[Trace]:
    selected, traces = shown.selected, _ghost_keys(shown)
    for ghost in shown.ghosts:
        for orbital, y in zip(ghost.solution.orbitals, functions(ghost.solution), strict=True):
            if orbital.bound and (selected is None or orbital.shell == selected.shell):
                name = f"{_name(orbital)} of {ghost.pin.name}"
                traces.append(
                    Trace(
                        name,
                        shown.x,
                        y,
                        ink_of(orbital),
                        1,
                        ghost.dash,
                        caption="none",
                        verbatim=True,
                    )
                )
    many = len(shown.solution.orbitals) > 8
    last_shell = ""
    for orbital, y in zip(shown.solution.orbitals, functions(shown.solution), strict=True):
        if orbital.bound:
            trace = Trace(
                _name(orbital),
                shown.x,
                y,
                ink_of(orbital),
                1 if many else 1.8,
                caption="peak",
                key=orbital.label,
            )
            if selected is not None:
                trace = (
                    replace(trace, width=2.6)
                    if orbital is selected
                    else replace(trace, width=1, strength=0.4)
                )
            elif orbital.shell == last_shell:  # The other spin or j of the same shell.
                trace = replace(trace, strength=0.6)
            traces.append(trace)
            last_shell = orbital.shell
    return sorted(traces, key=lambda trace: trace.width)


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
            ink = inks.get(name, len(inks))
            traces.append(
                Trace(label, shown.x, y, ink, 1, ghost.dash, caption="none", verbatim=True)
            )
    return traces + _ghost_keys(shown)


def _levels_in_well(shown: Shown) -> Iterator[Bar]:
    """Each level reaches as far as the classical turning point."""
    well = shown.solution.potentials(shown.focus)["total"](shown.r)
    for orbital in shown.solution.orbitals:
        if orbital.bound and (inside := shown.x[well < orbital.energy]).size:
            yield Bar(
                *(inside[0], inside[-1], orbital.energy * shown.energy[1], ink_of(orbital)),
                label=_name(orbital),
                filled=0,
                bold=orbital is shown.selected,
                key=orbital.label,
            )


def _overlays(shown: Shown, plot: str, factor: float, dimension: str = "number") -> list[Trace]:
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


def _potential_overlays(shown: Shown, as_well: bool) -> Iterator[Trace]:
    """A user's table may hold V or −rV, and either can be drawn as the other."""
    for dimension in ("energy", "number"):
        for trace in _overlays(shown, "potentials", 1.0, dimension):
            r = np.where(trace.x > 0, trace.x / shown.length[1], np.nan)
            if as_well:
                yield replace(
                    trace, y=(trace.y if dimension == "energy" else trace.y / -r) * shown.energy[1]
                )
            else:
                yield replace(trace, y=trace.y * -r) if dimension == "energy" else trace
