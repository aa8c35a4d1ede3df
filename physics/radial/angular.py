"""The angular factors of the Coulomb interaction between shells."""

from functools import cache
from math import factorial


@cache
def multipoles(l1: int, l2: int) -> tuple[tuple[int, float], ...]:
    """Each k that couples two shells, with the square of the 3j symbol (l1 k l2; 0 0 0)."""
    return tuple((k, _three_j_squared(l1, k, l2)) for k in range(abs(l1 - l2), l1 + l2 + 1, 2))


def _three_j_squared(*momenta: int) -> float:
    """Edmonds, Angular Momentum in Quantum Mechanics, eq. 3.7.17."""
    half = sum(momenta) // 2
    square = factorial(half) ** 2 / factorial(2 * half + 1)
    for l in momenta:
        square *= factorial(2 * (half - l)) / factorial(half - l) ** 2
    return square
