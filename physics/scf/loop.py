"""The self-consistent loop: field → orbitals → field, until the field stays what it is."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from physics.errors import SolveError
from physics.models.base import Model
from physics.radial.basis import basis_for
from physics.radial.eigensolver import eigenstates
from physics.radial.equation import Equation, equation_for
from physics.radial.orbitals import Orbitals
from physics.scf.diagnosis import failure, require_bound, unbound_shell
from physics.scf.grids import better_grid, first_grid
from physics.scf.interruption import checkpoint
from physics.scf.mixing import Mixer, Mixing
from physics.scf.relaxation import relax
from physics.scf.solution import Solution
from physics.scf.start import carried_field, screened_field
from physics.scf.threads import single_threaded

TOLERANCE = 2e-7
"""Hartree: the size of (output field − input field) acting on the orbitals."""
_ORBITAL_TOLERANCE = 1e-7
_USUALLY_ENOUGH = 20


@dataclass(frozen=True)
class Strategy:
    mixing: Mixing = Mixing()  # noqa: RUF009 (it is immutable)
    bare_nucleus: bool = False
    """Start with no screening at all: the worst guess, and an instructive one."""
    relax_first: bool = False


_BRISK_TO_CAUTIOUS = (
    Strategy(),
    Strategy(Mixing(0.2, 10, 60), relax_first=True),
    Strategy(Mixing(0.3, 4, 120)),
    Strategy(Mixing(0.05, 8, 200)),
)


def iterate(
    model: Model, start: Solution | None = None, strategy: Strategy | None = None
) -> Iterator[Solution]:
    """Every iteration, the last of them converged; or a SolveError.

    `start` is a nearby solution to begin from. If it leads nowhere the loop begins again without
    it, and then more cautiously, unless one `strategy` was asked for.
    """
    strategies = (strategy,) if strategy else _BRISK_TO_CAUTIOUS
    numbers = count(1)
    if start is not None and _is_near(start, model):
        with suppress(SolveError):
            return (yield from _on_growing_grids(model, start, strategies[:1], numbers))
    yield from _on_growing_grids(model, None, strategies, numbers)


def converge(model: Model, start: Solution | None = None) -> Solution:
    with single_threaded():
        for step in iterate(model, start):  # noqa: B007 (the last one is the answer)
            checkpoint()
        return step


def _on_growing_grids(
    model: Model, start: Solution | None, strategies: Sequence[Strategy], numbers: Iterator[int]
) -> Generator[Solution, None, None]:
    """Converge on one grid after another, until a grid proves good enough."""
    grid = first_grid(model)
    while True:
        equation = equation_for(model.atom.z, basis_for(grid), model.layout, model.relativity)
        evidence: list[str | None] = []
        for strategy in strategies:
            settled = yield from _cycle(model, equation, start, strategy, numbers, evidence)
            if settled is not None:
                break
        else:
            raise failure(model, evidence)
        better = better_grid(model, settled.state)
        if better is None:
            require_bound(settled)
            yield replace(settled, converged=True)
            return
        yield settled
        grid, start = better, settled


def _cycle(
    model: Model,
    equation: Equation,
    start: Solution | None,
    strategy: Strategy,
    numbers: Iterator[int],
    evidence: list[str | None],
) -> Generator[Solution, None, Solution | None]:
    """Yield the iterations on one grid, and return the self-consistent one if it comes."""
    basis, layout = equation.basis, equation.layout
    states, mixer = None, Mixer(strategy.mixing)
    if start is None:
        field = screened_field(model, basis, 0 if strategy.bare_nucleus else model.screening)
    elif start.state.basis.grid == basis.grid:
        field, states, mixer.history = start.state.field, start.state.states, start.history
    else:
        field = carried_field(model, start.state, basis)
    # Nearly empty orbitals count a little, so that their eigenvalues converge too.
    importance = np.sqrt(np.maximum(layout.occupations, 0.05)[:, None] * basis.weights)

    with suppress(np.linalg.LinAlgError):  # Mixing may run away to a field with no ground state.
        if strategy.relax_first:
            for orbitals, residual in relax(model, equation, field):
                yield Solution(model, orbitals, next(numbers), residual)
                field = orbitals.field
        for tries in range(strategy.mixing.max_iterations):
            states = eigenstates(equation, field, states)
            orbitals = Orbitals(equation, field, states)
            packed = field.packed()
            change = model.field(orbitals).packed() - packed
            error = (field.unpacked(change).apply(orbitals.p, layout, basis) * importance).ravel()
            residual = float(np.sqrt(error @ error))
            if not np.isfinite(residual):
                break
            step = Solution(model, orbitals, next(numbers), residual, history=mixer.history)
            if residual < TOLERANCE and states.last_correction < _ORBITAL_TOLERANCE:
                return step
            yield step
            if tries >= _USUALLY_ENOUGH:
                evidence.append(unbound_shell(orbitals))
            field = field.unpacked(mixer.next(packed, change, error))
    return None


def _is_near(start: Solution, model: Model) -> bool:
    old = start.method
    return (
        (old.name, old.atom.z) == (model.name, model.atom.z)
        and old.layout.shape == model.layout.shape
        and (old.relativity is None) == (model.relativity is None)
    )
