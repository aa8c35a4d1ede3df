"""Functions that carry a derivative along in their imaginary part.

For a tiny h, f(x + ih) = f(x) + ih f′(x), with no difference of near numbers to lose digits in.
Squire and Trapp, "Using complex variables to estimate derivatives of real functions" (1998).
Sums, products and whole powers do that unaided. NumPy's other complex functions are slow, lose
digits (log1p), or refuse (cbrt), so each is written here from its real form and its slope.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from physics.arrays import Array

Stepped = NDArray[np.complex128]
STEP = 1e-20
"""Relative to the number that takes it."""


def carrying(
    function: Callable[[Array], Array], slope: Callable[[Array, Array], Array]
) -> Callable[[Stepped], Stepped]:
    """`slope` is given x and f(x)."""

    def stepped(z: Stepped) -> Stepped:
        result = np.empty_like(z, dtype=complex)
        result.real = value = function(z.real)
        result.imag = z.imag * slope(z.real, value)
        return result

    return stepped


sqrt = carrying(np.sqrt, lambda _, y: 0.5 / y)
cbrt = carrying(np.cbrt, lambda x, y: y / (3 * x))
exp = carrying(np.exp, lambda _, y: y)
expm1 = carrying(np.expm1, lambda _, y: y + 1)
log1p = carrying(np.log1p, lambda x, _: 1 / (1 + x))
asinh = carrying(np.arcsinh, lambda x, _: 1 / np.hypot(1, x))
