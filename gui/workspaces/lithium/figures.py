"""The orbitals and the spin density, over those of Hartree–Fock."""

import numpy as np

from gui.plot.figure import Axis, Figure, Trace, span
from gui.theme import Ink
from gui.workspaces.lithium.shown import Shown
from physics.arrays import Array
from physics.electron_gas import local_density
from physics.lithium.forms import ORBITAL_NAMES
from physics.lithium.result import MEASURED_CONTACT_DENSITY

TITLES = {
    "orbitals": "Orbitals, over Hartree–Fock",
    "spin": "Spin density",
    "along": "Energy along a slider",
    "contact": "Spin at the nucleus",
}

_R = 14 * np.linspace(1e-4, 1, 160) ** 2
_NEAR_NUCLEUS = np.linspace(1e-6, 1.2, 90)
_ORBITAL_INKS: tuple[Ink, ...] = (0, 3, 1)
"""1s and 2s have the inks that they have in every other atom."""


def orbitals(shown: Shown) -> Figure:
    unit, factor = shown.length
    x, traces = _R * factor, []
    if shown.hartree_fock is not None:
        for orbital in shown.hartree_fock.orbitals:
            y = orbital.radial(_R) / factor**0.5
            name = f"HF {orbital.label}"
            traces.append(
                Trace(name, x, y, "muted", 1.3, "dash" if orbital.n == 1 else "dot", strength=0.9)
            )
    curves = shown.result.orbitals(_R) / factor**0.5
    for index, (name, y, ink) in enumerate(zip(ORBITAL_NAMES, curves, _ORBITAL_INKS, strict=True)):
        if index != 1 or shown.result.core_is_split:
            traces.append(Trace(f"φ_{index + 1}, {name}", x, y, ink))
    return Figure(
        TITLES["orbitals"],
        Axis("r", unit, 0, x[-1], "sqrt"),
        Axis("P = rφ", f"{unit}^{{-1/2}}", *span(t.y for t in traces)),
        traces,
        comments=shown.comments,
    )


def spin_density(shown: Shown) -> Figure:
    unit, factor = shown.length
    x, unpaired = _R * factor, _unpaired_density(shown, _R)
    traces = [] if unpaired is None else [_hartree_fock(x, unpaired / factor)]
    y = shown.result.radial_spin_density(_R) / factor
    traces.append(Trace("trial", x, y, "accent", fill=0.12))
    return Figure(
        TITLES["spin"],
        Axis("r", unit, 0, x[-1], "sqrt"),
        Axis("4πr² (ρ↑ − ρ↓)", f"{unit}^{{-1}}", *span((t.y for t in traces), zero=True)),
        traces,
        comments=shown.comments,
    )


def contact_density(shown: Shown) -> Figure:
    """The hyperfine constant is proportional to the height at r = 0."""
    (unit, factor), r = shown.length, _NEAR_NUCLEUS
    x, unpaired, volume = r * factor, _unpaired_density(shown, r), factor**3
    traces = [] if unpaired is None else [_hartree_fock(x, local_density(r, unpaired) / volume)]
    measured = np.array([MEASURED_CONTACT_DENSITY / volume])
    traces += [
        Trace("trial", x, shown.result.spin_density(r) / volume, "accent"),
        Trace("measured", np.zeros(1), measured, "good", 5, "none", "d"),
    ]
    return Figure(
        TITLES["contact"],
        Axis("r", unit, -0.04 * x[-1], x[-1]),
        Axis("ρ↑ − ρ↓", f"{unit}^{{-3}}", *span((t.y for t in traces), zero=True)),
        traces,
        comments=shown.comments,
    )


def _unpaired_density(shown: Shown, r: Array) -> Array | None:
    """In Hartree–Fock the core's spins cancel, and only 2s is left."""
    atom = shown.hartree_fock
    return None if atom is None else atom.density(r, atom.highest)


def _hartree_fock(x: Array, y: Array) -> Trace:
    return Trace("HF", x, y, "muted", 1.3, "dot", strength=0.9)
