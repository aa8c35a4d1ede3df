"""Everything that the Atom workspace's views draw from, at one instant."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gui import typeset
from gui.plot import scales
from gui.plot.figure import Axis, Dash
from gui.scene import Scene
from gui.scene.atom import Pin
from gui.theme import Ink
from gui.workspaces.atom.studies import Studies
from physics.arrays import Array
from physics.case import Case, hartree_fock_case
from physics.scf.solution import Orbital, Solution

PIN_DASHES: tuple[Dash, ...] = ("dash", "dot", "dash-dot", "long-dash")
PIN_INKS: tuple[Ink, ...] = (5, 7, 8, 6)


def ink_of(orbital: Orbital) -> Ink:
    """A shell has one colour everywhere. It comes round again only nine shells further out."""
    return orbital.n * (orbital.n - 1) // 2 + orbital.l


def is_drawn(orbital: Orbital) -> bool:
    """An empty level of the box is not. One that loses its electrons in mid-iteration is."""
    return orbital.bound or orbital.occupation > 0


def reach_for(solutions: Iterable[Solution]) -> float:
    """Where the r axis should end, to show the tail of the outermost orbital."""
    reaches = []
    for solution in solutions:
        held = [o for o in solution.orbitals if o.bound and (o.occupation or o.spin is None)]
        outer = max((orbital.mean_radius for orbital in held), default=solution.highest.mean_radius)
        reaches.append(min((2.2 if outer > 20 else 3.6) * outer, solution.state.basis.grid.radius))
    return max(reaches)


@dataclass(frozen=True)
class Ghost:
    """A pin that has been solved."""

    pin: Pin
    solution: Solution
    dash: Dash
    ink: Ink

    def counterpart(self, orbital: Orbital) -> Orbital | None:
        """Its orbital of the same name, or at least of the same shell."""
        bound = [other for other in self.solution.orbitals if other.bound]
        same = [other for other in bound if other.label == orbital.label]
        return next(iter(same or [other for other in bound if other.shell == orbital.shell]), None)


@dataclass(frozen=True)
class Shown:
    scene: Scene
    solution: Solution
    settled: Solution
    """The converged atom, if `solution` is only an iteration on the way to it."""
    ghosts: tuple[Ghost, ...]
    hartree_fock: Solution | None
    studies: Studies
    reach: float
    """Where the r axis ends unless the user has zoomed, in bohr."""
    for_export: bool = False

    @cached_property
    def selected(self) -> Orbital | None:
        return self.solution.orbital(self.scene.view.selected)

    @property
    def focus(self) -> Orbital:
        """The orbital that a view of a single orbital shows."""
        if self.selected and is_drawn(self.selected):
            return self.selected
        return self.solution.orbital(self.settled.highest.label) or self.solution.highest

    @property
    def hartree_fock_case(self) -> Case:
        return hartree_fock_case(self.solution.atom)

    @property
    def length(self) -> tuple[str, float]:
        return typeset.unit_of("length", self.scene.units)

    @property
    def energy(self) -> tuple[str, float]:
        return typeset.unit_of("energy", self.scene.units)

    @cached_property
    def r_axis(self) -> Axis:
        unit, factor = self.length
        scale = self.scene.view.r_axis
        start = 0.01 / self.solution.atom.z if scale == "log" else 0.0
        return Axis("r", unit, start * factor, self.reach * factor, scale)

    @cached_property
    def r_range(self) -> tuple[float, float]:
        """The visible stretch of the r axis, in the chosen unit."""
        axis, zoom = self.r_axis, self.scene.view.r_range
        if not zoom:
            return axis.low, axis.high
        low, high = (end * self.length[1] for end in zoom)
        return low or min(axis.low, high / 100), high

    @cached_property
    def r(self) -> Array:
        """Where curves are sampled, in bohr: few points, but dense where the eye needs them."""
        if self.for_export:
            return self.solution.state.basis.grid.mesh()
        low, high = (end / self.length[1] for end in self.r_range)
        scale, nodes = self.r_axis.scale, max(o.n for o in self.solution.orbitals)
        if scale == "linear":  # Even steps would miss the core.
            scale = "sqrt" if low < 0.2 * high else scale
        start, end = scales.forward(scale, [low, high])
        steps = np.linspace(0, 1, 130 + 14 * nodes)
        if scale == "sqrt" and low < 0.01 * high:
            steps **= 1.5
        return np.maximum(
            scales.back(scale, start + (end - start) * steps), 1e-5 / self.solution.atom.z
        )

    @cached_property
    def x(self) -> Array:
        """`r` in the chosen unit."""
        return self.r * self.length[1]
