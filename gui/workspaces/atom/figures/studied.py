"""Plots of many solutions: along a slider, over two, and as a shell is emptied."""

from functools import lru_cache
from typing import Any

import numpy as np
from pyqtgraph.functions import isocurve

from gui import typeset
from gui.plot import scales
from gui.plot.figure import Axis, Figure, Note, Picture, Trace, span
from gui.study import Study
from gui.theme import Ink
from gui.workspaces.atom import aims, studies
from gui.workspaces.atom.shown import Shown
from physics.arrays import Array
from physics.atoms.references import reference_ionization_energy
from physics.parameters import Number
from physics.studies.ionization import first_shell
from physics.studies.quantities import find_quantity
from physics.studies.sweeps import reference_for
from physics.studies.targets import title_of

_CONTOUR_INKS: tuple[Ink, ...] = ("text", "good")
_OUTDATED = "This follows when the slider is let go."


def scan(shown: Shown) -> Figure:
    study, sliders = shown.studies.scan, studies.scanned_slider(shown.scene)
    if not sliders:
        return Figure.blank("Scan", "This model has no slider to scan.")
    quantity, (slider,) = find_quantity(shown.scene.view.scan_quantity), sliders
    unit, factor = typeset.unit_of(quantity.dimension, shown.scene.units)
    now = quantity.read(shown.solution)
    if now is None:
        return Figure.blank(
            "Scan", f"This solution has no {quantity.title}. Choose another under Options."
        )
    x, y = np.array(study.items, dtype=float).reshape(-1, 2).T
    traces = [
        Trace(quantity.title, x, y * factor, "accent", caption="none"),
        _marker("now", float(shown.solution.parameters[slider.name]), now * factor),
    ]
    lines = [(g.pin.name, quantity.read(g.solution), g.ink, g.dash) for g in shown.ghosts]
    lines.append(("reference", reference_for(shown.scene.case, quantity.name), "good", "solid"))
    for name, value, ink, dash in lines:
        if value is not None:
            level = np.full(2, value * factor)
            traces.append(Trace(name, np.array(slider.ends), level, ink, 1.2, dash, verbatim=True))
    axis = Axis(quantity.title, unit, *span(trace.y for trace in traces))
    title = f"Scan of {quantity.title} against {slider.symbol}"
    return Figure(
        title, _axis_of(slider), axis, traces, subject=shown.solution.atom, **_state(shown, study)
    )


def contour_map(shown: Shown) -> Figure:
    study, sliders = shown.studies.map, studies.mapped_sliders(shown.scene)
    targets, count = aims.mapped_targets(shown.scene), studies.MAP_POINTS
    if not sliders or not targets:
        return Figure.blank("Map", "A map needs a model with two sliders, and a target to match.")
    distances = np.full((len(targets), count, count), np.nan)
    is_tried = np.zeros((count, count), dtype=bool)
    for index, values in study.items:
        is_tried[index] = True
        if len(values) == len(targets):
            distances[:, index[0], index[1]] = values
    axes = [_axis_of(slider) for slider in sliders]
    traces = []
    for name, grid, ink in zip(targets, distances, _CONTOUR_INKS, strict=False):
        x, y = (
            _at_cells(a, cells) for a, cells in zip(axes, _contour(grid.tobytes()), strict=True)
        )
        traces.append(Trace(f"{title_of(name)} met", x, y, ink, 2, verbatim=True))
    for ghost in shown.ghosts:
        if ghost.solution.model == shown.solution.model:
            x, y = (np.array([ghost.solution.parameters[slider.name]]) for slider in sliders)
            traces.append(Trace(ghost.pin.name, x, y, ghost.ink, 3, "none", "d", verbatim=True))
    traces.append(_marker("now", *(float(shown.scene.case.values[s.name]) for s in sliders)))
    (left, right), (bottom, top) = (_at_cells(axis, np.array([0, count])) for axis in axes)
    shades = np.where(is_tried, 0.5 * np.tanh(distances[0] / 0.1), 0).T
    picture = Picture(shades, (left, bottom, right, top))
    first = title_of(targets[0]).lower()
    notes = []
    regions = {
        f"{first} too high": distances[0] > 0,
        "too low": distances[0] < 0,
        "no solution": is_tried & np.isnan(distances[0]),
    }
    for words, region in regions.items():
        if len(cells := np.argwhere(region)):
            centre = (float(_at_cells(a, c)) for a, c in zip(axes, cells.mean(axis=0), strict=True))
            notes.append(Note(next(centre), next(centre), words, "text"))
    title = f"Map over {sliders[0].symbol} and {sliders[1].symbol}"
    return Figure(
        title, axes[0], axes[1], traces, notes=notes, picture=picture, **_state(shown, study)
    )


def occupation_energy(shown: Shown) -> Figure:
    (unit, factor), points = shown.energy, shown.studies.occupation.items
    q = np.array([point.occupation for point in points])
    energy = np.array([point.total_energy - points[0].total_energy for point in points]) * factor
    traces = [Trace("E", q, energy, "accent", marker="o")]
    if len(points) == 11:
        half, ends = points[5], q[[0, -1]]
        tangent = energy[5] + (ends - half.occupation) * half.eigenvalue * factor
        traces.append(Trace("chord: ΔSCF", ends, energy[[0, -1]], "muted", 1.2, "dash"))
        traces.append(Trace("slope ε at half way", ends, tangent, 1, 1.2))
    return _against_occupation(shown, "Energy against occupation", "E − E(atom)", unit, traces)


def occupation_eigenvalue(shown: Shown) -> Figure:
    (unit, factor), points = shown.energy, shown.studies.occupation.items
    q = np.array([point.occupation for point in points])
    levels = np.array([point.eigenvalue for point in points]) * factor
    traces, atom = [Trace("ε", q, levels, "accent", marker="o")], shown.solution.atom
    shell = studies.chosen_shell(shown.scene)
    if len(points) == 11:
        ends, change = q[[0, -1]], points[0].total_energy - points[-1].total_energy
        mean = np.full(2, factor * change / (ends[0] - ends[1]))
        traces.append(Trace("mean slope: ΔSCF", ends, mean, "muted", 1.2, "dash"))
        traces.append(Trace("transition state", q[5:6], levels[5:6], 1, 5, "none", "o"))
        if (measured := reference_ionization_energy(atom)) and shell == first_shell(atom).label:
            traces.append(
                Trace(measured.kind, ends, np.full(2, -measured.value * factor), "good", 1.2)
            )
    for ghost in shown.ghosts:
        if points and (level := ghost.solution.shell_energy(shell)) is not None:
            y = np.full(2, level * factor)
            traces.append(
                Trace(ghost.pin.name, q[[0, -1]], y, ghost.ink, 1.2, ghost.dash, verbatim=True)
            )
    return _against_occupation(shown, "Eigenvalue against occupation", "ε", unit, traces)


def _against_occupation(
    shown: Shown, title: str, quantity: str, unit: str, traces: list[Trace]
) -> Figure:
    shell, atom = studies.chosen_shell(shown.scene), shown.solution.atom
    full = next(s.occupation for s in atom.configuration if s.label == shell)
    x = Axis(f"electrons in {shell}", "", max(full - 1, 0) - 0.04, full + 0.04)
    y = Axis(quantity, unit, *span(trace.y for trace in traces))
    return Figure(title, x, y, traces, subject=atom, **_state(shown, shown.studies.occupation))


def _state(shown: Shown, study: Study[Any]) -> dict[str, Any]:
    outdated = study in shown.studies.outdated
    return {"stale": outdated, "message": _OUTDATED if outdated else study.trouble}


def _marker(name: str, x: float, y: float) -> Trace:
    return Trace(name, np.array([x]), np.array([y]), "bad", 4.5, "none", "o", caption="none")


def _axis_of(slider: Number) -> Axis:
    return Axis(slider.symbol, "", *slider.ends, "log" if slider.logarithmic else "linear")


def _at_cells(axis: Axis, cells: Array) -> Array:
    """The values at places on the map's grid, whose points are the centres of its cells."""
    start, end = scales.forward(axis.scale, [axis.low, axis.high])
    return scales.back(axis.scale, start + (end - start) * (cells - 0.5) / (studies.MAP_POINTS - 1))


@lru_cache(maxsize=4)
def _contour(grid: bytes) -> tuple[Array, Array]:
    """Where a grid crosses zero, as segments with gaps between them."""
    values = np.frombuffer(grid).reshape(studies.MAP_POINTS, -1)
    segments = [ends for ends in isocurve(values, 0.0) if np.isfinite(ends).all()]
    points = np.array([[*ends, (ends[1][0], np.nan)] for ends in segments]).reshape(-1, 2)
    return points[:, 0], points[:, 1]
