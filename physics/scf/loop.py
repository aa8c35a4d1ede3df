"""The self-consistent loop: field → orbitals → field, until the field stays what it is."""

import math
from collections.abc import Generator, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from time import thread_time

import numpy as np

from physics.arrays import Array
from physics.errors import NotBoundError, SolveError
from physics.models.base import Model
from physics.radial.basis import basis_for
from physics.radial.eigensolver import eigenstates
from physics.radial.equation import Equation, equation_for
from physics.radial.field import Field
from physics.radial.orbitals import Orbitals
from physics.scf.diagnosis import failure, require_bound, unbound_shell, unsolved
from physics.scf.grids import better_grid, fault_of_grid, first_grid
from physics.scf.interruption import checkpoint
from physics.scf.mixing import ANDERSON, Mixer, Mixing
from physics.scf.relaxation import relax
from physics.scf.solution import Solution
from physics.scf.start import carried_field, screened_field
from physics.scf.threads import single_threaded
from physics.scf.warm_start import is_near, predicted

TOLERANCE = 2e-7
"""Hartree: the size of (output field − input field) acting on the orbitals."""
_ORBITAL_TOLERANCE = 1e-7
_TIMID = Mixing(0.05, 8, 250)
_OUTDATED = 0.05
_STILL = 3e-4
"""Below this residual, the field changes too little for its spectra to go out of date."""
_USUALLY_ENOUGH = 20
"""Iterations. Those beyond are evidence of what is wrong."""

SECONDS_ALLOWED = 4.0
"""To a model that gives up. They are the thread's own, so a busy machine changes no answer."""

_Steps = Generator[Solution, None, Solution | None]
"""It yields iterations, and returns the self-consistent one if that comes."""


@dataclass(frozen=True)
class Strategy:
    mixing: Mixing = ANDERSON
    bare_nucleus: bool = False
    """Start with no screening at all: the worst guess, and an instructive one."""
    rescue: bool = True
    """Whether to relax the orbitals, if mixing the field does not settle."""


def iterate(
    model: Model, start: Solution | None = None, strategy: Strategy | None = None
) -> Iterator[Solution]:
    """Every iteration, the last of them converged; or a SolveError.

    `start` is a nearby solution to begin from. It saves time and never changes the answer.
    """
    run = _Run(model, strategy or Strategy())
    if start is not None and is_near(start, model):
        with suppress(SolveError):
            return (yield from run.on_growing_grids(start, rescue=False))
    yield from run.on_growing_grids(None, run.strategy.rescue)


def converge(model: Model, start: Solution | None = None) -> Solution:
    with single_threaded():
        for step in iterate(model, start):  # noqa: B007 (the last one is the answer)
            checkpoint()
        return step


class _Run:
    def __init__(self, model: Model, strategy: Strategy) -> None:
        self.model, self.strategy, self._numbers = model, strategy, count(1)
        self.evidence: list[str | None] = []
        self._deadline = thread_time() + SECONDS_ALLOWED

    def _next_number(self) -> int:
        if self.model.gives_up and thread_time() > self._deadline:
            raise failure(self.model, self.evidence)
        return next(self._numbers)

    def on_growing_grids(
        self, start: Solution | None, rescue: bool
    ) -> Generator[Solution, None, None]:
        """Converge on one grid after another, until a grid proves good enough."""
        model, grid = self.model, first_grid(self.model)
        while True:
            equation = equation_for(model.atom.z, basis_for(grid), model.layout, model.relativity)
            settled = yield from self._on_one_grid(equation, start, rescue)
            if settled is None:
                raise failure(model, self.evidence)
            better = better_grid(model, settled.state)
            if better is None:
                require_bound(settled)
                if model.gives_up and (fault := fault_of_grid(model, settled.state)):
                    raise unsolved(model, fault)
                yield replace(settled, converged=True)
                return
            yield settled
            grid, start = better, settled

    def _on_one_grid(self, equation: Equation, start: Solution | None, rescue: bool) -> _Steps:
        """Each way in turn, any of which may run off to a field that has no ground state."""
        field, settled = self._first_field(equation, start), None
        self.evidence.clear()
        with suppress(np.linalg.LinAlgError):
            settled = yield from self._mix(equation, field, start, self.strategy.mixing)
        has_rivals = self.model.may_have_rival_solutions
        can_relax = rescue and not self.model.reads_spectra  # Relaxing keeps its first spectra.
        if can_relax and (
            settled is None or (has_rivals and unbound_shell(self.model, settled.state))
        ):
            with suppress(np.linalg.LinAlgError):
                settled = (yield from self._relax(equation, field, start)) or settled
        if (
            rescue
            and settled is None
            and not isinstance(failure(self.model, self.evidence), NotBoundError)
        ):
            with suppress(np.linalg.LinAlgError):
                settled = yield from self._mix(equation, field, start, _TIMID)
        return settled

    def _first_field(self, equation: Equation, start: Solution | None) -> Field:
        if start is None:
            screening = 0 if self.strategy.bare_nucleus else self.model.screening
            return screened_field(self.model, equation.basis, screening)
        if start.state.basis.grid == equation.basis.grid:
            return start.state.field
        return carried_field(self.model, start.state, equation.basis)

    def _mix(
        self, equation: Equation, field: Field, start: Solution | None, mixing: Mixing
    ) -> _Steps:
        model, states, before, mixer = self.model, None, None, Mixer(mixing)
        if start is not None and field is start.state.field:
            mixer.history, before = start.history, replace(start, history=None, before=None)
            field, guess = predicted(start, model)
            # New spectra cost less than a whole drag's corrections with outdated ones.
            is_sharp = start.state.states.contraction < _OUTDATED or not equation.is_linear
            if is_sharp and start.atom_model.relativity == model.relativity:
                states = guess
        # An energy that is not stationary errs in proportion to the residual. So does the virial
        # ratio, by which Hartree–Fock is checked.
        tolerance = TOLERANCE if model.is_variational and not model.is_nonlocal else TOLERANCE / 5

        residual = np.inf
        for tries in range(mixing.max_iterations):
            if model.reads_spectra and residual > _STILL:
                states = None
            states = eigenstates(equation, field, states)
            orbitals = Orbitals(equation, field, states)
            packed = field.packed()
            change = model.field(orbitals).packed() - packed
            error = _effect(field.unpacked(change), orbitals)
            residual = math.sqrt(error @ error)
            if not math.isfinite(residual):
                break
            step = Solution(model, orbitals, self._next_number(), residual, history=mixer.history)
            if residual < tolerance and states.last_correction < _ORBITAL_TOLERANCE:
                return replace(step, before=before)
            yield step
            if tries >= _USUALLY_ENOUGH:
                self.evidence.append(unbound_shell(self.model, orbitals))
            field = field.unpacked(mixer.next(packed, change, error))
        return None

    def _relax(self, equation: Equation, field: Field, start: Solution | None) -> _Steps:
        nearby = start.state if start else None
        for orbitals, residual, is_settled in relax(self.model, equation, field, nearby):
            step = Solution(self.model, orbitals, self._next_number(), residual)
            if is_settled:
                return step
            yield step
            self.evidence.append(unbound_shell(self.model, orbitals))
        return None


def _effect(change: Field, orbitals: Orbitals) -> Array:
    """A vector that is as long as this change of the field, acting on the orbitals."""
    layout, basis, p = orbitals.layout, orbitals.basis, orbitals.p
    # Nearly empty orbitals count a little, so that their eigenvalues converge too.
    counts = np.maximum(layout.occupations, 0.05)
    if change.exchange is None:  # One row then serves a whole channel.
        densities = (layout.membership * counts) @ (p * p)
        return (change.potential * np.sqrt(densities * basis.weights)).ravel()
    return (change.apply(p, layout, basis) * np.sqrt(np.outer(counts, basis.weights))).ravel()
