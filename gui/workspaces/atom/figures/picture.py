"""A cross-section of one orbital, or of the whole cloud."""

import math

import numpy as np

from gui import typeset
from gui.plot.figure import Axis, Bar, Figure, Note, Picture, Trace
from gui.workspaces.atom.shown import Shown
from physics import orbital_pictures as sections

_BEYOND_THE_AXES = 1.9
"""A wide pane shows more than the square that the axes ask for."""
_CIRCLE = np.exp(1j * np.linspace(0, 2 * np.pi, 90))


def chosen_m(shown: Shown) -> int:
    m = shown.scene.view.picture_m
    return m if abs(m) <= shown.focus.l else 0


def picture(shown: Shown) -> Figure:
    (unit, factor), of_orbital = shown.length, shown.scene.view.picture_of == "orbital"
    orbital = shown.focus if of_orbital else shown.solution.highest
    reach = _round_down(3.4 * orbital.mean_radius * factor, (1, 1.5, 2, 3, 4, 5, 6, 8))
    half = _BEYOND_THE_AXES * reach
    if of_orbital:
        m = chosen_m(shown)
        section = sections.orbital_section(orbital, m, half / factor)
        shades = np.tanh(section.values / (section.typical + 1e-300))
        name = typeset.orbital_name(orbital.label)
        harmonic = sections.harmonic_name(orbital.l, m)
        title, legend = f"Orbital {name} {harmonic}".strip(), f"{name} {harmonic}"
    else:
        section = sections.density_section(shown.solution, half / factor)
        # Five decades of density, from a thirtieth of the valence shell's upwards.
        shades = np.log10(1 + 30 * section.values / (section.typical + 1e-300)) / 5
        title, legend = "Total density", "ρ, on a logarithmic scale"

    rings = []
    for ghost in shown.ghosts:
        if other := ghost.counterpart(orbital):
            ring, name = other.mean_radius * factor * _CIRCLE, f"⟨r⟩ of {ghost.pin.name}"
            rings.append(Trace(name, ring.real, ring.imag, "text", 1, ghost.dash, verbatim=True))
    bar, left = _round_down(0.7 * reach, (1, 2, 5)), -0.95 * reach
    notes = [Note(left, -left, legend, "text", (0, 0))]
    if of_orbital:
        notes += [Note(-left, left, "ψ < 0", 1, (1, 1)), Note(-left, left, "ψ > 0", 0, (2.3, 1))]
    return Figure(
        title,
        Axis(section.across, unit, -reach, reach),
        Axis(section.up, unit, -reach, reach),
        rings,
        [Bar(left, left + bar, -0.9 * reach, "text", f"{bar:g} {unit}")],
        notes,
        Picture(shades, (-half, -half, half, half)),
        subject=(shown.solution.atom, orbital.label, of_orbital),
        square=True,
    )


def _round_down(value: float, mantissas: tuple[float, ...]) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * max(m for m in mantissas if m * decade <= value * (1 + 1e-12))
