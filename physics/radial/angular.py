"""The angular factors of the Coulomb interaction between shells."""

from fractions import Fraction
from functools import cache
from math import factorial, prod, sqrt


@cache
def multipoles(l1: int, l2: int) -> tuple[tuple[int, float], ...]:
    """Each k that couples two shells, with the square of the 3j symbol (l1 k l2; 0 0 0)."""
    ks = range(abs(l1 - l2), l1 + l2 + 1, 2)
    return tuple((k, _three_j(l1, k, l2, 0, 0, 0) ** 2) for k in ks)


def gaunt(k: int, l1: int, m1: int, l2: int, m2: int) -> float:
    """Condon and Shortley's c^k(l1 m1, l2 m2)."""
    size = (-1.0) ** m1 * sqrt((2 * l1 + 1) * (2 * l2 + 1))
    return size * _three_j(l1, k, l2, 0, 0, 0) * _three_j(l1, k, l2, -m1, m1 - m2, m2)


def _three_j(j1: int, j2: int, j3: int, m1: int, m2: int, m3: int) -> float:
    """Racah's formula: Edmonds, Angular Momentum in Quantum Mechanics, section 3.6."""
    under_root = [j1 + j2 - j3, j1 - j2 + j3, j2 + j3 - j1]
    under_root += [j1 + m1, j1 - m1, j2 + m2, j2 - m2, j3 + m3, j3 - m3]
    if min(under_root) < 0:
        return 0.0
    total = Fraction(0)
    for t in range(j1 + j2 - j3 + 1):
        below = [t, j1 + j2 - j3 - t, j1 - m1 - t, j2 + m2 - t, j3 - j2 + m1 + t, j3 - j1 - m2 + t]
        if min(below) >= 0:
            total += Fraction((-1) ** t, prod(map(factorial, below)))
    root = sqrt(prod(map(factorial, under_root)) / factorial(j1 + j2 + j3 + 1))
    return (-1.0) ** ((j1 - j2 - m3) % 2) * root * float(total)
