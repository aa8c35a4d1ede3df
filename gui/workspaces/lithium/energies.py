"""The variational principle, seen three ways: as numbers, on a ladder and along a slider."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from gui.plot.figure import Axis, Bar, Figure, Note, Trace
from gui.scene.lithium import LithiumState
from gui.theme import Ink
from gui.widgets.readings import Reading
from gui.workspaces.lithium.controls import INKS
from gui.workspaces.lithium.shown import Shown
from physics.arrays import Array
from physics.lithium import FORMS, Form, energy_along, solve_lithium
from physics.lithium.published import EXACT, EXPERIMENTAL_HYPERFINE_MHZ, LADDER
from physics.parameters import Number
from physics.reports.sheet import Sheet
from physics.units import ENERGY_UNITS, RYDBERG_PER_HARTREE

LADDER_TITLE = "Energy ladder"
_BOTTOM, _TOP = -7.4875, -7.414
"""Hartree. The ladder keeps to the published rungs, however high the sliders take the energy."""
_LABEL_GAP = 0.085 * (_TOP - _BOTTOM)
_RUNG_END, _LABEL_START = 0.2, 0.31


def readings(shown: Shown) -> list[Reading]:
    result, rows = shown.result, []
    for unit in dict.fromkeys((shown.units.energy, "Ry")):
        factor, form = ENERGY_UNITS[unit], ".4f" if unit == "eV" else ".6f"
        tip = "The total energy, beside the exact non-relativistic one. The paper uses rydberg."
        rows.append(
            Reading(f"E ({unit})", result.total_energy * factor, EXACT.energy * factor, form, tip)
        )
    share = "The share of the exact energy: no trial function reaches 100 %"
    virial = "The virial ratio is 2 wherever μ, the scale of the atom, is at its best"
    doublet = "A pure doublet has S(S + 1) = ¾"
    contact = "The contact hyperfine constant of ⁷Li, beside the measured one"
    return [
        *rows,
        Reading("Share (%)", 100 * result.share_of_exact, 100, ".3f", share),
        Reading("Virial −V/T", result.virial_ratio, 2, ".5f", virial),
        Reading("Spin ⟨S²⟩", result.spin_squared, 0.75, ".6f", doublet),
        Reading("A (MHz)", result.hyperfine_mhz, EXPERIMENTAL_HYPERFINE_MHZ, ".3f", contact),
    ]


def ladder(shown: Shown) -> Figure:
    """Rungs lie at their true heights. Their names are fanned out, each on a thread."""
    (unit, factor), energy = shown.energy, shown.result.total_energy
    across, below = np.array([0, 1, 1, 0, 0.0]), np.array([0, 0, -1, -1, 0]) + EXACT.energy
    traces = [Trace("", across, below * factor, "bad", dash="none", fill=0.1)]
    bars, notes = [], []
    for rung, height in zip(LADDER, _fanned_out(), strict=True):
        ink: Ink = "bad" if rung is EXACT else "muted"
        end = 1.0 if rung is EXACT else _RUNG_END
        bars.append(Bar(0, end, rung.energy * factor, ink, filled=rung is EXACT, key=rung.label))
        if rung is not EXACT:
            thread = np.array([[_RUNG_END, _LABEL_START - 0.015], [rung.energy, height]])
            traces.append(Trace("", thread[0], thread[1] * factor, ink, 0.8, strength=0.5))
        name_ink: Ink = "bad" if rung is EXACT else "text"
        printed = f"{rung.printed.replace('-', '−')} Ry"
        gap = 0.12 if rung is EXACT else -0.05  # In lines, between the two lines of its name.
        notes.append(Note(_LABEL_START, height * factor, rung.label, name_ink, (0, 1 + gap)))
        notes.append(Note(_LABEL_START, height * factor, printed, ink, (0, -gap)))
    bars.append(Bar(0, _RUNG_END, energy * factor, "accent", bold=True, key="Your trial function"))
    mark, place = ("▲", ", off the scale") if energy > _TOP else ("▬", "")
    notes.append(Note(0.02, _TOP * factor, f"{mark} Yours{place}", "accent", (0, 0)))
    notes.append(Note(0.02, _TOP * factor, shown.in_rydberg, "accent", (0, -1)))
    y = Axis("E", unit, _BOTTOM * factor, _TOP * factor)
    return Figure(LADDER_TITLE, Axis("", "", 0, 1), y, traces, bars, notes)


@cache
def _fanned_out() -> list[float]:
    """Heights for the names, top one first: near their rungs, but never on one another."""
    heights, exact = np.array([rung.energy for rung in LADDER]), LADDER.index(EXACT)
    for _ in range(100):
        crowding = np.maximum(_LABEL_GAP + np.diff(heights), 0) / 2
        heights[:-1] += crowding
        heights[1:] -= crowding
        heights[exact] = EXACT.energy  # Its name is written on its line.
    return [float(height) for height in heights]


def ladder_sheet(shown: Shown) -> Sheet:
    rows = [
        ("This trial function", shown.result.total_energy, "computed", shown.result.form.title, ""),
        *((rung.label, rung.energy, "quoted", rung.method, rung.note) for rung in LADDER),
    ]
    factors = {shown.units.energy: shown.energy[1], "Ry": RYDBERG_PER_HARTREE}
    return Sheet(
        ["result", *(f"E ({unit})" for unit in factors), "source", "method", "note"],
        [
            [name, *(energy * factor for factor in factors.values()), *words]
            for name, energy, *words in sorted(rows, key=lambda row: -row[1])
        ],
        shown.comments,
    )


@dataclass(frozen=True)
class Line:
    """One slider's whole travel, with the others where they are."""

    form: Form
    number: Number
    others: tuple[tuple[str, float], ...]

    @classmethod
    def through(cls, state: LithiumState) -> "Line":
        form = FORMS[state.form]
        name = dict(form.ties).get(state.touched, state.touched)
        others = tuple(item for item in state.values.items() if item[0] != name)
        return cls(form, form.parameter(name), others)

    @property
    def subject(self) -> tuple[str, str]:
        return self.form.name, self.number.name

    def survey(self) -> "Profile":
        start = {**dict(self.others), self.number.name: self.number.low}
        values, energies = energy_along(solve_lithium(self.form.name, **start), self.number.name)
        lowest = solve_lithium(self.form.name, **self.form.optimised._asdict())
        return Profile(self, values, energies - EXACT.energy, lowest.excess_energy)


@dataclass(frozen=True, eq=False)
class Profile:
    """Energies are heights above the exact one."""

    line: Line
    values: Array
    heights: Array
    lowest: float
    """The best that all the sliders can do together."""


def along(shown: Shown, profile: Profile) -> Figure:
    """The square-root scale shows both the steep walls and the gap that is left at the bottom."""
    (unit, factor), number = shown.energy, profile.line.number
    value, height = shown.result.parameters[number.name], shown.result.excess_energy * factor
    heights, ink = profile.heights * factor, INKS[number]
    return Figure(
        f"Energy along {number.symbol}",
        Axis(number.symbol, "", *number.ends),
        Axis("E − E_{exact}", unit, 0, 1.15 * max(heights.max(), height), "sqrt"),
        [
            Trace("above exact", profile.values, heights, ink, caption="none"),
            Trace(
                "yours", np.array([value]), np.array([height]), ink, 5, "none", "o", caption="none"
            ),
        ],
        [
            Bar(*number.ends, 0, "bad", key="Exact"),
            Bar(*number.ends, profile.lowest * factor, "muted", "", 0, "dash", key="Optimised"),
        ],
        [
            Note(number.high, 0, "exact", "bad", (1, 1.1)),
            Note(number.low, profile.lowest * factor, " this form’s best", "muted", (0, -0.35)),
        ],
        subject=profile.line.subject,
        comments=shown.comments,
    )
