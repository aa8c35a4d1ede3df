"""The strongest X-ray lines as sticks, above the measured ones."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from gui.figures.figure import Axis, Figure, Note, Trace, span
from gui.plots.kind import LABORATORY, OverlayRule, PlotKind
from gui.plots.laboratory import common, relaxing
from gui.plots.snapshot import Snapshot
from gui.scene.atom import BETWEEN
from physics.errors import Trouble
from physics.observables import published
from physics.observables.xray import LINES, emission_rate, lines_from, lines_of, xray_lines
from physics.scf.solution import Solution


class _Emission(NamedTuple):
    energies: dict[str, float]
    strengths: dict[str, float]
    """In per cent of the strongest."""


def _emission(solution: Solution) -> _Emission:
    energies = {name: e for name, e in xray_lines(solution, relaxed=False).items() if e > 0}
    rates = {name: emission_rate(solution, LINES[name]) for name in energies}
    return _Emission(energies, {name: 100 * x / max(rates.values()) for name, x in rates.items()})


def _key_of(atom: Snapshot, name: str) -> str:
    """By j, where the model tells the two apart."""
    line = LINES[name]
    ends = zip((line.hole, line.source), line.shells, strict=True)
    return BETWEEN.join(label if atom.solution.orbital(label) else shell for label, shell in ends)


def _sticks(
    atom: Snapshot, title: str, energies: Mapping[str, float], seen: _Emission, y: Axis
) -> Trace:
    names = [name for name in energies if name in seen.strengths]
    places, heights = (
        [energies[n] * atom.energy[1] for n in names],
        [seen.strengths[n] for n in names],
    )
    trace = common.sticks(title, places, heights, y, [LINES[name].title for name in names])
    return replace(trace, ink="accent", point_keys=[_key_of(atom, name) for name in names])


def draw(atom: Snapshot) -> Figure:
    if (seen := atom.observed(_emission)) is None:
        return atom.without(_emission, PLOT.title)
    if not seen.energies:
        return Figure.blank(PLOT.title, "No electron lies above a hole that it could fill.")
    (unit, factor), pins = atom.energy, atom.observed_pins(_emission)
    y = Axis("relative rate", "", -30, 125, floor=0)
    relaxed = relaxing.relaxed_so_far(atom)
    settled = lines_from(relaxed.energies, lines_of(atom.solution.atom))
    traces = [common.pin_sticks(pin, _sticks(atom, "", x.energies, x, y)) for pin, x in pins]
    traces.append(_sticks(atom, "from ε", seen.energies, seen, y))
    focus = next(
        (n for n in seen.energies if _key_of(atom, n) == atom.scene.view.selected),
        next(iter(seen.energies)),
    )
    parts = [f"{LINES[focus].title}: {common.amount(seen.energies[focus] * factor, unit, 5)}"]
    parts += (
        [f"relaxed, {common.amount(settled[focus] * factor, '', 5)}"] if focus in settled else []
    )
    if table := published.xray_lines(atom.solution.atom):
        places, names = (
            [e * factor for e in table.values.values()],
            [LINES[n].title for n in table.values],
        )
        marks = common.published_sticks(table, places, y, names)
        traces += [marks, common.strip_entry(table)]
        if focus in table.values:
            parts.append(f"{table.kind}, {common.amount(table.values[focus] * factor, '', 5)}")
    places = [place for trace in traces for place in trace.x]
    x = Axis(
        "photon energy",
        unit,
        *span([places, [0.96 * min(places), 1.02 * max(places)]], margin=0.12),
    )
    if settled or not relaxed.trouble:
        trace = _sticks(atom, "relaxed", settled, seen, y)
        traces.insert(len(pins) + 1, replace(trace, ink="exchange", width=1.1, marker="d"))
    traces += common.intensities(atom, PLOT.name, factor, 100)
    notes = [
        Note(energy * factor, seen.strengths[name], LINES[name].title, "accent", (1, 1), -0.1)
        for name, energy in seen.energies.items()
    ]
    why = (
        f" {Trouble(relaxed.trouble.cause).worded('window')}"
        if relaxed.trouble and not settled
        else ""
    )
    remedies = relaxed.trouble.remedies if relaxed.trouble and why else ()
    return Figure(
        PLOT.title,
        x,
        y,
        traces,
        notes=notes,
        finding=f"{'; '.join(parts)}.{why}",
        subject=atom.subject,
        remedies=remedies,
    )


PLOT = PlotKind(
    "xray",
    "X-ray lines",
    LABORATORY,
    "An outer electron falls into a hole. Click a line.",
    draw,
    observes=lambda _: [_emission],
    calculation=relaxing.calculation,
    stands_alone=True,
    picked=common.pick_line,
    overlays=OverlayRule("X-ray lines", (common.INTENSITY,), "its own", (common.PHOTON_ENERGY,)),
)
