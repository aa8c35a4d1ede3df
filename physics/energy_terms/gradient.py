"""From the formula of a gradient functional to its term.

With E = ∫ 4πr² e(ρ, ρ′) dr, a = ∂e/∂ρ and b = ∂e/∂ρ′, the potential is V = a − 2b/r − b′, once for
each spin. The complex step gives a and b, so a functional is its formula for e and nothing more.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from physics.arrays import Array
from physics.energy_terms.complex_step import STEP, Stepped, cbrt
from physics.energy_terms.term import Term
from physics.radial.basis import Basis
from physics.radial.orbitals import Orbitals

_Numbers = TypeVar("_Numbers", Array, Stepped)
EMPTY = 1e-30
"""Added to a density, so that it can be divided by."""
NOISE = 1e-10
"""Far out, a polynomial only ripples about zero, and a density below this is those ripples."""
GAS_EXCHANGE = 1.5 * (3 / (4 * np.pi)) ** (1 / 3)
"""One spin of a uniform gas has the exchange energy −GAS_EXCHANGE ρ_s^(4/3) per volume."""


@dataclass(frozen=True, eq=False)
class Density:
    """What a formula is written in. Where the two spins are alike, one row stands for both."""

    spins: Stepped
    """ρ↑ and ρ↓."""
    slopes: Stepped
    """Their derivatives in r."""

    @cached_property
    def rho(self) -> Stepped:
        return np.asarray(self.spins[0] + self.spins[-1])

    @cached_property
    def slope(self) -> Stepped:
        return np.asarray(self.slopes[0] + self.slopes[-1])


EnergyDensity = Callable[[Density], Stepped]
"""It gives an energy per volume."""


def trust(rho: _Numbers) -> _Numbers:
    """It falls from 1 to 0 where the density sinks into noise, and its gradient means nothing."""
    return rho * rho / (rho * rho + NOISE**2)


def gas_exchange_times(enhancement: Callable[[Stepped], Stepped]) -> EnergyDensity:
    """Local exchange times a function of x = ρ_s′/ρ_s^(4/3), for each spin by itself."""

    def formula(density: Density) -> Stepped:
        power = density.spins * cbrt(density.spins)
        each = (
            -GAS_EXCHANGE * power * enhancement(density.slopes / power) * trust(2 * density.spins)
        )
        return np.asarray(each[0] + each[-1])

    return formula


def gradient_potential(basis: Basis, a: Array, b: Array, rho: Array) -> Array:
    """It is faded too, since b′ rings at the wall, where it would pass for a Coulomb tail."""
    return (a - 2 * b / basis.r - basis.derivative(b)) * trust(rho)


class SpinGradients:
    """The density of each spin and its slope, on which formulas are evaluated."""

    def __init__(self, orbitals: Orbitals, spin_weights: Array | None = None) -> None:
        """With `spin_weights`, each orbital's electrons are shared between the spins anew."""
        layout, r, p = orbitals.layout, orbitals.r, orbitals.p
        up = layout.spin_weights if spin_weights is None else spin_weights
        is_polarised = bool(np.any(up != 0.5))
        shares = np.array([up, 1 - up] if is_polarised else [up])
        charges = shares * layout.occupations
        p_slope = orbitals.coefficients @ orbitals.basis.slopes
        self.basis = orbitals.basis
        self.rho: Array = charges @ (p * p) / self.basis.areas + EMPTY
        self.slope: Array = charges @ (p * (p_slope - p / r)) / (2 * np.pi * r**2)
        self._blend = shares[:, layout.first_rows].T

    @cached_property
    def _steps(self) -> Array:
        """One for each ρ_s and each ρ_s′, so that one call of a formula gives every derivative."""
        return STEP * np.concatenate([self.rho, self.rho + np.abs(self.slope)])

    @cached_property
    def _stepped(self) -> Density:
        each_alone = np.eye(len(self._steps))[:, :, None] * self._steps
        values = np.concatenate([self.rho, self.slope])[:, None] + 1j * each_alone
        return Density(*np.split(values, 2))

    def term(self, name: str, formula: EnergyDensity, share: float = 1.0) -> Term:
        density = self._stepped
        energy_density = share * formula(density) * trust(density.rho)
        a, b = np.split(energy_density.imag / self._steps, 2)
        potentials = gradient_potential(self.basis, a, b, 2 * self.rho)
        energy = self.basis.integrate(self.basis.areas * energy_density[0].real)
        return Term(name, name, self._blend @ potentials, energy)
