"""Choosing the next field from the ones tried so far."""

import math
from dataclasses import dataclass

import numpy as np

from physics.arrays import Array


@dataclass(frozen=True)
class Mixing:
    factor: float
    """The share of the new field that is taken."""
    memory: int
    """How many earlier iterations Anderson's method uses. With none, mixing is plain and linear."""
    max_iterations: int
    first_step: float = 1.0
    """Its share of the usual one. With no past to learn from, a whole step may overshoot."""
    fading: float = 1.0
    """By this factor, each iteration is trusted less than the one after it."""
    most_stretch: float = math.inf
    """How far an iteration may be scaled up. Relaxing a barely bound f shell needs no limit."""


ANDERSON = Mixing(0.9, memory=12, max_iterations=60, first_step=0.5, fading=4.0, most_stretch=1e3)


@dataclass(frozen=True, eq=False)
class History:
    """How the mixed field (`moves`) and its error changed from each iteration to the next."""

    moves: Array
    error_changes: Array
    sizes: Array
    """What each row of both was divided by, to give its change of error a length of 1."""


class Mixer:
    """Anderson, J. ACM 12, 547 (1965): take the blend of past iterations with the least error."""

    def __init__(self, mixing: Mixing) -> None:
        self.mixing = mixing
        self.history: History | None = None
        self._last: tuple[Array, Array] | None = None

    def next(self, field: Array, change: Array, error: Array) -> Array:
        """`change` is output minus input; `error` is how much that matters to the orbitals."""
        mixed = field + self.mixing.factor * change
        if self._last is not None and self.mixing.memory:
            self._remember(mixed - self._last[0], error - self._last[1])
        self._last = mixed, error
        if self.history is None:
            return field + self.mixing.first_step * (mixed - field)
        changes = self.history.error_changes
        gram = changes @ changes.T
        gram.ravel()[:: len(gram) + 1] += self._distrust(self.history.sizes, error)
        blend = np.linalg.solve(gram, changes @ error)
        return np.asarray(mixed - blend @ self.history.moves)

    def _distrust(self, sizes: Array, error: Array) -> Array:
        """Of each row. They are nearly dependent close to the end, and the old ones out of date.

        One from the end of an earlier solve, stretched to a slider's new error, is mostly rounding.
        """
        stretch = np.maximum(math.sqrt(error @ error) / sizes - 1, 0)
        of_age = 1e-8 * self.mixing.fading ** np.arange(len(sizes))
        return of_age + (stretch / self.mixing.most_stretch) ** 2

    def _remember(self, move: Array, error_change: Array) -> None:
        size = math.sqrt(error_change @ error_change)
        if size == 0:
            return
        moves, changes, sizes = move[None] / size, error_change[None] / size, np.array([size])
        if self.history is not None:
            kept = self.mixing.memory - 1
            moves = np.concatenate((moves, self.history.moves[:kept]))
            changes = np.concatenate((changes, self.history.error_changes[:kept]))
            sizes = np.concatenate((sizes, self.history.sizes[:kept]))
        self.history = History(moves, changes, sizes)
