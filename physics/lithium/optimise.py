"""Downhill from any setting of the sliders to a form's lowest energy."""

from collections.abc import Iterator, Mapping

import numpy as np

from physics.arrays import Array
from physics.lithium.forms import DEFAULT_FORM, Form
from physics.lithium.result import LithiumResult, solve_lithium

# A descent can end in a side valley, chiefly the one where 1s′ and not 1s is the tighter orbital.
# So the search starts again from two rough guesses: a core that is split, and one that is not.
_RESTARTS = (
    {"a": 5.0, "b": 0.5, "c": 3.0, "d": 0.5, "e": 3.0, "mu": 0.65},
    {"a": 4.0, "b": 0.5, "c": 4.0, "d": 0.5, "e": 4.0, "mu": 0.65},
)

_SQUARED = ("b", "d")
"""Only b² and d² enter the orbitals. In b itself the slope at 0 vanishes, and a descent stalls."""

_SMALLEST_GAIN = 1e-11
"""Hartree. A smaller gain is no reason to move the sliders."""


def optimise_lithium(form: str = DEFAULT_FORM, **parameters: object) -> Iterator[LithiumResult]:
    """The starting point, and then results of ever lower energy. The last is the minimum.

    The input is checked at once; the search runs only as far as its results are asked for.
    """
    return _improvements(solve_lithium(form, **parameters))


def _improvements(best: LithiumResult) -> Iterator[LithiumResult]:
    yield best
    for start in (best.parameters, *_RESTARTS):
        for step in _descend(best.form, start):
            if step.total_energy < best.total_energy - _SMALLEST_GAIN:
                best = step
                yield best


def _descend(form: Form, start: Mapping[str, float]) -> list[LithiumResult]:
    """The steps from one start to the bottom of its valley."""
    from scipy.optimize import Bounds, minimize

    names = [number.name for number in form.parameters]
    powers = np.array([2.0 if name in _SQUARED else 1.0 for name in names])
    low, high = np.transpose([number.ends for number in form.parameters]) ** powers

    def solve(point: Array) -> LithiumResult:
        values = np.clip(point, low, high) ** (1 / powers)
        return solve_lithium(form.name, **dict(zip(names, values, strict=True)))

    def energy(point: Array) -> float:
        return solve(point).total_energy

    steps: list[LithiumResult] = []

    def record(xk: Array) -> None:
        steps.append(solve(xk))

    bottom = minimize(
        energy,
        np.array([start[name] for name in names]) ** powers,
        method="SLSQP",
        bounds=Bounds(low, high),
        callback=record,
        tol=1e-12,
    )
    return [*steps, solve(bottom.x)]
