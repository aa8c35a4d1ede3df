"""The plot of a trend against Z."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle
from typing import Literal

import numpy as np

from gui.plot import scales
from gui.plot.figure import Axis, Figure, Note, Trace, span
from gui.theme import Ink
from gui.workspaces.trends.plan import ink_of, place_of
from gui.workspaces.trends.shown import REFERENCE, Shown
from physics.arrays import Array
from physics.atoms.elements import NOBLE_GASES

_Marker = Literal["o", "s", "t", "d"]
_MARKERS: tuple[_Marker, ...] = ("o", "s", "t", "d")
_KIND_MARKERS: dict[str, _Marker] = {"tabulated": "s", "theoretical": "t", "semi-empirical": "d"}
_MOST_NAMED = 36
"""The most places along Z at which there is room for an element's symbol."""


def trend_figure(shown: Shown) -> Figure:
    plan = shown.plan
    if plan.obstacle and not shown.drawn:
        return Figure.blank(shown.title, plan.obstacle)
    x = _z_axis(shown)
    traces = [*_reference(shown), *_models(shown), *_overlays(shown)]
    scale = shown.scale_for([_in_sight(trace, x) for trace in traces])
    quantity = "model − reference" if shown.errors else plan.quantity
    if shown.errors and scale == "log":
        quantity = f"|{quantity}|"
        traces = [replace(t, y=np.where(t.y == 0, np.nan, np.abs(t.y))) for t in traces]
    places = [scales.forward(scale, _in_sight(trace, x)) for trace in traces]
    bottom, top = span(places, zero=shown.errors and scale == "linear")
    if failures := list(_failures(shown)):  # They get a strip of their own, a row for each model.
        rows = bottom - 0.04 * (top - bottom) * np.arange(len(failures) + 2)
        bottom = float(rows[-1])
        for trace, height in zip(failures, scales.back(scale, rows), strict=False):
            traces.append(replace(trace, y=trace.y * height))
    low, high = scales.back(scale, [bottom, top]).tolist()
    return Figure(
        shown.title,
        x,
        Axis(quantity, shown.unit[0], low, high, scale),
        traces,
        notes=[] if x.ticks or shown.errors else list(_landmarks(shown)),
        subject=(plan.series, plan.measure.name),
        comments=shown.comments,
    )


def _z_axis(shown: Shown) -> Axis:
    z = shown.z
    room = max(0.015 * (z[-1] - z[0]), 0.5)
    ends = float(z[0] - room), float(z[-1] + room)
    if len(z) > 1 and np.diff(z).min() * _MOST_NAMED < z[-1] - z[0]:
        return Axis("atomic number Z", "", *ends)
    ticks = tuple(zip(z.tolist(), shown.names, strict=True))
    return Axis(f"atomic number Z, {z[0]:g} to {z[-1]:g}", "", *ends, ticks=ticks)


def _in_sight(trace: Trace, x: Axis) -> Array:
    return trace.y[(trace.x >= x.low) & (trace.x <= x.high)]


def _width(shown: Shown) -> float:
    return 1.5 if len(shown.z) > _MOST_NAMED else 2.2


def _reference(shown: Shown) -> Iterator[Trace]:
    """A pale line through them all, with a marker for each kind of reference."""
    if REFERENCE not in shown.drawn:
        return
    values, width = shown.drawn[REFERENCE], _width(shown)
    kinds = np.array([r.kind if r else "" for r in shown.plan.references])
    yield Trace("", shown.z, values, width=1.0, strength=0.45, caption="none")
    for kind in sorted(filter(None, set(kinds.tolist()))):
        is_firm = kind not in ("semi-empirical", "theoretical")
        yield Trace(
            kind,
            shown.z,
            np.where(kinds == kind, values, np.nan),
            width=width + (0.5 if is_firm else 1.6),
            dash="none",
            marker=_KIND_MARKERS.get(kind, "o"),
            strength=1.0 if is_firm else 0.55,
            key=REFERENCE,
            point_names=shown.names,
        )


def _models(shown: Shown) -> Iterator[Trace]:
    for model, label in shown.plan.labels.items():
        trace = Trace(label, shown.z, shown.drawn[model], ink_of(model), _width(shown), key=model)
        marker = _MARKERS[place_of(model) % len(_MARKERS)]
        yield replace(trace, marker=marker, point_names=shown.names)


def _failures(shown: Shown) -> Iterator[Trace]:
    for model, points in shown.points.items():
        failed = np.array([1.0 if point and point.failure else np.nan for point in points])
        if np.isfinite(failed).any():
            trace = Trace(f"{model} failed", shown.z, failed, ink_of(model), 3.5, "none", "x")
            yield replace(trace, key=model, point_names=shown.names, has_y=False, caption="none")


def _overlays(shown: Shown) -> Iterator[Trace]:
    taken = [ink_of(model) for model in shown.points]
    free: list[Ink] = [ink for ink in (3, 2, 4, 5, 7, 8, 6) if ink not in taken]
    inks: Iterator[Ink] = cycle(free or ["bad"])
    for overlay in (overlay for overlay in shown.overlays if not shown.objection_to(overlay)):
        for curve in overlay.curves:
            z, values = np.array(curve.x), np.array(curve.y) * shown.unit[1]
            if shown.errors:
                references = dict(zip(shown.z.tolist(), shown.values[REFERENCE], strict=True))
                values = values - np.array([references.get(each, np.nan) for each in curve.x])
            yield Trace.of_points(curve.name, z, values, next(inks))


def _landmarks(shown: Shown) -> Iterator[Note]:
    """Names on the noble gases and the alkali metals, or on every point if there are few."""
    columns, is_short = np.array(list(shown.drawn.values())), len(shown.z) <= 12
    highest, lowest = np.fmax.reduce(columns), np.fmin.reduce(columns)
    for index, atom in enumerate(shown.plan.atoms):
        is_landmark = atom.z in NOBLE_GASES or atom.z - 1 in NOBLE_GASES
        if np.isfinite(highest[index]) and (is_short or (is_landmark and atom.charge == 0)):
            neighbours = lowest[max(index - 1, 0) : index + 2]
            if lowest[index] > np.nanmin(neighbours):
                yield Note(atom.z, highest[index], shown.names[index], anchor=(0.5, 1.15))
            else:
                yield Note(atom.z, lowest[index], shown.names[index], anchor=(0.5, -0.15))
