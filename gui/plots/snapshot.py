"""Everything that the plots and tables of an atom draw from, at one instant."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from gui.figures import scales, typeset
from gui.figures.figure import Axis, Dash, Range
from gui.figures.inks import Ink, shell_ink
from gui.scene import Scene
from gui.scene.atom import Pin
from physics.arrays import Array
from physics.case import hartree_fock_case
from physics.scf.solution import Orbital, Solution

Item = TypeVar("Item")


def ink_of(orbital: Orbital) -> Ink:
    return shell_ink(orbital.n, orbital.l)


def name_of(orbital: Orbital) -> str:
    return typeset.orbital_name(orbital.label)


def is_drawn(orbital: Orbital) -> bool:
    """An empty level of the box is not. One that loses its electrons in mid-iteration is."""
    return orbital.bound or orbital.occupation > 0


def reach_for(solutions: Iterable[Solution]) -> float:
    """Where the r axis should end, to show the tail of the outermost orbital."""
    reaches = []
    for solution in solutions:
        held = [o for o in solution.orbitals if o.bound and (o.occupation or o.spin is None)]
        outer = max((orbital.mean_radius for orbital in held), default=solution.highest.mean_radius)
        tail = (2.2 if outer > 20 else 3.4) * outer
        step = scales.round_step(tail / 8)  # So that a small change leaves the axis alone.
        reaches.append(min(step * np.ceil(tail / step), solution.state.basis.grid.radius))
    return float(max(reaches))


@dataclass(frozen=True)
class SolvedPin:
    pin: Pin
    solution: Solution
    dash: Dash

    def counterpart(self, orbital: Orbital) -> Orbital | None:
        """Its orbital of the same name, or at least of the same shell."""
        bound = [other for other in self.solution.orbitals if other.bound]
        same = [other for other in bound if other.label == orbital.label]
        return next(iter(same or [other for other in bound if other.shell == orbital.shell]), None)


@dataclass(frozen=True)
class Snapshot:
    scene: Scene
    solution: Solution
    settled: Solution
    """The converged atom, if `solution` is only an iteration on the way to it."""
    pins: tuple[SolvedPin, ...]
    hartree_fock: Solution | None
    reach: float
    """Where the r axis ends unless the user has zoomed, in bohr."""
    results: Mapping[object, Sequence[Any]] = field(default_factory=dict)
    yardstick: Solution | None = None
    """The optimised potential of this atom, if it is to be drawn."""
    for_export: bool = False

    def calculated(self, work: Callable[..., Iterable[Item]]) -> Sequence[Item]:
        """What the function of a plot's `calculation` has yielded so far."""
        return self.results.get(work, ())

    @property
    def comparable_pins(self) -> list[SolvedPin]:
        """Those of this element. A difference from another's says nothing about a model."""
        return [each for each in self.pins if each.solution.atom.z == self.solution.atom.z]

    @property
    def lists_hartree_fock(self) -> bool:
        """Hartree–Fock is a fair yardstick only without relativity, and is listed only once."""
        listed = self.scene.case, *(pin.case for pin in self.scene.pins)
        is_new = hartree_fock_case(self.solution.atom) not in listed
        return is_new and self.solution.atom_model.relativity is None

    @property
    def of_the_average(self) -> str:
        """What tells the listed Hartree–Fock from the atom's own, which has a term or a spin."""
        is_narrower = "term" in self.solution.parameters or self.solution.state.layout.is_polarised
        return ", average" * is_narrower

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
    def subject(self) -> str:
        return f"{self.solution.atom.name} {self.solution.configuration}"

    @property
    def length(self) -> tuple[str, float]:
        return typeset.unit_of("length", self.scene.units)

    @property
    def energy(self) -> tuple[str, float]:
        return typeset.unit_of("energy", self.scene.units)

    @cached_property
    def r_axis(self) -> Axis:
        (unit, factor), scale = self.length, self.scene.view.r_axis
        start = 0.01 / self.solution.atom.z if scale == "log" else 0.0
        return Axis("r", unit, start * factor, self.reach * factor, scale)

    @cached_property
    def r_range(self) -> Range:
        """The visible stretch of the r axis, in the chosen unit."""
        axis, zoom = self.r_axis, self.scene.view.r_range
        if not zoom:
            return axis.ends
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
        radii = scales.back(scale, start + (end - start) * steps)
        return np.maximum(radii, 1e-5 / self.solution.atom.z)

    @cached_property
    def x(self) -> Array:
        """`r` in the chosen unit."""
        return self.r * self.length[1]
