"""Correlation in the uniform electron gas.

Fit V of Vosko, Wilk and Nusair, "Accurate spin-dependent electron liquid correlation energies for
local spin density calculations", Can. J. Phys. 58, 1200 (1980).
"""

import math
from typing import NamedTuple

import numpy as np

from physics.arrays import Array

_EMPTY = 1e-30
"""Added to a density, so that r_s stays finite."""


class _Fit(NamedTuple):
    a: float
    x0: float
    b: float
    c: float

    def at(self, x: Array) -> tuple[Array, Array]:
        """Eq. 4.4 at x = √r_s: the energy per electron ε, and d(ρε)/dρ."""
        a, x0, b, c = self
        q = math.sqrt(4 * c - b * b)
        ratio = b * x0 / (x0 * x0 + b * x0 + c)
        quadratic, offset = x * (x + b) + c, x - x0
        energy = (
            a * np.log(x * x / quadratic)
            - a * ratio * np.log(offset * offset / quadratic)
            + 2 * a * (b - ratio * (b + 2 * x0)) / q * np.arctan(q / (2 * x + b))
        )
        return energy, energy - a / 3 * (c - b * x0 * x / offset) / quadratic


_PARAMAGNETIC = _Fit(0.0310907, -0.10498, 3.72744, 12.9352)
_FERROMAGNETIC = _Fit(0.01554535, -0.32500, 7.06042, 18.0578)
_SPIN_STIFFNESS = _Fit(-1 / (6 * math.pi**2), -0.0047584, 1.13107, 13.0045)
_F_NORM = 2 ** (4 / 3) - 2
_F_CURVATURE = 8 / (9 * _F_NORM)


def unpolarised_correlation(rho: Array) -> tuple[Array, Array]:
    """The energy per electron, and the potential."""
    return _PARAMAGNETIC.at(_root_rs(rho))


def one_spin_correlation(rho: Array) -> tuple[Array, Array]:
    """The same for a gas whose spins are all parallel."""
    return _FERROMAGNETIC.at(_root_rs(rho))


def polarised_correlation(spin_densities: Array) -> tuple[Array, Array]:
    """The energy per electron, and the potentials of spin up and spin down as two rows."""
    up, down = spin_densities
    x, zeta = _root_rs(up + down), (up - down) / (up + down + _EMPTY)
    para, ferro, stiffness = (
        np.array(fit.at(x)) for fit in (_PARAMAGNETIC, _FERROMAGNETIC, _SPIN_STIFFNESS)
    )
    more, fewer = np.cbrt(1 + zeta), np.cbrt(1 - zeta)
    f = ((1 + zeta) * more + (1 - zeta) * fewer - 2) / _F_NORM
    f_slope = 4 / 3 * (more - fewer) / _F_NORM
    gentle = stiffness / _F_CURVATURE
    steep = ferro - para - gentle
    cube = zeta * zeta * zeta
    energy, potential = para + f * (gentle + steep * cube * zeta)
    zeta_slope = f_slope * (gentle[0] + steep[0] * cube * zeta) + 4 * f * steep[0] * cube
    return energy, potential + np.array([1 - zeta, -1 - zeta]) * zeta_slope


def _root_rs(rho: Array) -> Array:
    return np.sqrt(np.cbrt(3 / (4 * np.pi) / (rho + _EMPTY)))
