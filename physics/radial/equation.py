"""The radial equation in weak form, with or without relativity.

With M = 1 + (ε − V)/2c², an orbital P and its energy ε make

    ∫ [ (P′ + κP/r)² + (l(l+1) − κ(κ+1)) P²/r² ] / 2M + (V − ε) P²  dr

stationary and zero. For κ = l or −l−1 this is Dirac's equation with the small component
eliminated. κ = −1 gives Koelling and Harmon's scalar equation, and M = 1 gives Schrödinger's.
"""

from dataclasses import dataclass

import numpy as np

from physics.arrays import Array
from physics.radial.basis import Basis
from physics.radial.field import Field
from physics.radial.levels import Layout


@dataclass(frozen=True)
class Relativity:
    c: float
    small_component_in_density: bool


class Schrodinger:
    """M = 1, where the weak form is ∫ ½P′² + (l(l+1)/2r² + V − ε) P² dr."""

    is_linear = True

    def __init__(self, z: int, basis: Basis, layout: Layout) -> None:
        self.z, self.basis, self.layout = z, basis, layout
        l = layout.l[:, None]
        self._bare = l * (l + 1) / (2 * basis.r**2) - z / basis.r
        self._kinetic = basis.stiffness / 2
        self._project = (basis.values * basis.weights).T

    def matrix(self, field: Field, channel: int) -> Array:
        row = self.layout.first_rows[channel]
        matrix = self._kinetic + self.basis.matrix(self._bare[row] + field.potential[channel])
        if field.exchange is not None:
            matrix += self._project.T @ field.exchange[channel] @ self._project
        return matrix

    def residual(
        self, field: Field, coefficients: Array, p: Array, energies: Array
    ) -> tuple[Array, Array]:
        """(H − ε)P in the basis, and the best ε, for normalised orbitals."""
        pull = self._bare * p + field.apply(p, self.layout, self.basis)
        applied = coefficients @ self._kinetic + pull @ self._project
        energies = np.vecdot(coefficients, applied)
        return applied - (energies[:, None] * p) @ self._project, energies


class LargeComponent:
    """The full weak form, which is not linear in ε because M holds ε."""

    is_linear = False

    def __init__(self, z: int, basis: Basis, layout: Layout, relativity: Relativity) -> None:
        self.z, self.basis, self.layout, self.relativity = z, basis, layout, relativity

    def matrix(self, field: Field, channel: int) -> Array:
        """The operator with ε = 0 inside M, which is close enough to start from."""
        basis, r = self.basis, self.basis.r
        l, kappa = self.layout.channels[channel].l, field.kappa[channel]
        potential = field.potential[channel] - self.z / r
        half_over_m = self._half_over_mass(-potential)
        slopes = basis.slopes + kappa / r * basis.values
        barrier = (l * (l + 1) - kappa * (kappa + 1)) / r**2
        kinetic: Array = (slopes * (basis.weights * half_over_m)) @ slopes.T
        return kinetic + basis.matrix(barrier * half_over_m + potential)

    def residual(
        self, field: Field, coefficients: Array, p: Array, energies: Array
    ) -> tuple[Array, Array]:
        """The weak form's gradient, and the ε that makes the form zero."""
        basis, r, l = self.basis, self.basis.r, self.layout.l[:, None]
        kappa, potential, slope = self._ingredients(field, coefficients, p)
        barrier = (l * (l + 1) - kappa * (kappa + 1)) / r**2 * p
        motion = (slope**2 + barrier * p) * basis.weights
        potential_energy = (potential * p * p) @ basis.weights
        for _ in range(2):  # Newton's method on ε
            half_over_m = self._half_over_mass(energies[:, None] - potential)
            value = np.vecdot(motion, half_over_m) + potential_energy - energies
            small_norm = np.vecdot(motion, half_over_m**2) / self.relativity.c**2
            energies = energies + value / (1 + small_norm)
        pull = half_over_m * (kappa / r * slope + barrier) + (potential - energies[:, None]) * p
        flux = half_over_m * slope
        gradient = (flux * basis.weights) @ basis.slopes.T + (pull * basis.weights) @ basis.values.T
        return gradient, energies

    def small_component(
        self, field: Field, coefficients: Array, p: Array, energies: Array
    ) -> Array:
        """Q = (P′ + κP/r)/2Mc."""
        _, potential, slope = self._ingredients(field, coefficients, p)
        return slope * self._half_over_mass(energies[:, None] - potential) / self.relativity.c

    def _ingredients(
        self, field: Field, coefficients: Array, p: Array
    ) -> tuple[Array, Array, Array]:
        """κ, V and P′ + κP/r for every orbital."""
        kappa = field.kappa[self.layout.channel_of, None]
        potential = field.potential[self.layout.channel_of] - self.z / self.basis.r
        return kappa, potential, coefficients @ self.basis.slopes + kappa / self.basis.r * p

    def _half_over_mass(self, kinetic_energy: Array) -> Array:
        return 1 / (2 + kinetic_energy / self.relativity.c**2)


Equation = Schrodinger | LargeComponent


def equation_for(z: int, basis: Basis, layout: Layout, relativity: Relativity | None) -> Equation:
    if relativity is None:
        return Schrodinger(z, basis, layout)
    return LargeComponent(z, basis, layout, relativity)
