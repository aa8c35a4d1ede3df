"""Solutions along one slider, or over two."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from physics.case import Case
from physics.errors import InputError, SolveError
from physics.parameters import Number
from physics.scf.solution import Solution


@dataclass(frozen=True)
class ScanPoint:
    index: tuple[int, ...]
    values: tuple[float, ...]
    solution: Solution | None
    """None where the atom has no solution."""


def scan(case: Case, sliders: Sequence[Number], points: int) -> Iterator[ScanPoint]:
    """Walk the sliders' whole travel in `points` steps each, to and fro, so every start is warm."""
    fractions, last = np.linspace(0, 1, points), None
    for index in product(range(points), repeat=len(sliders)):
        if sum(index[:-1]) % 2:
            index = (*index[:-1], points - 1 - index[-1])
        values = {s.name: s.at(float(fractions[i])) for s, i in zip(sliders, index, strict=True)}
        try:
            solution = last = case.with_values(values).solve(last)
        except (InputError, SolveError):
            solution = None
        yield ScanPoint(index, tuple(values.values()), solution)
