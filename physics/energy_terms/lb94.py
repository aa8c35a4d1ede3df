"""A correction to LDA that restores the −1/r tail: V = −β ρ_s^⅓ x²/(1 + 3βx asinh x).

Van Leeuwen and Baerends, "Exchange-correlation potential with correct asymptotic behavior" (1994).
It is the derivative of no energy.
"""

import numpy as np

from physics.energy_terms.gradient import SpinGradients, trust
from physics.energy_terms.term import Term
from physics.radial.orbitals import Orbitals


def lb94_correction(orbitals: Orbitals, beta: float) -> Term:
    """For an unpolarised atom."""
    density = SpinGradients(orbitals)
    (rho,), (slope,) = density.rho, density.slope
    x = slope / (rho * np.cbrt(rho))
    potential = -beta * np.cbrt(rho) * x * x / (1 + 3 * beta * x * np.arcsinh(x))
    limit, weight = -(beta > 0) / orbitals.r, trust(2 * rho)
    return Term("tail", "tail correction", weight * potential + (1 - weight) * limit, 0.0)
