"""The radial equation in weak form, with or without relativity.

With M = 1 + (ε − V)/2c², an orbital P and its energy ε make

    ∫ [ (P′ + κP/r)² + (l(l+1) − κ(κ+1)) P²/r² ] / 2M + (V − ε) P²  dr

stationary and zero. For κ = l or −l−1 this is Dirac's equation with the small component
eliminated. κ = −1 gives Koelling and Harmon's scalar equation, and M = 1 gives Schrödinger's.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from physics.arrays import Array
from physics.radial.basis import Basis
from physics.radial.field import Field
from physics.radial.levels import Layout

Residual = Callable[[Array, Array, Array], tuple[Array, Array]]
"""From normalised orbitals' coefficients, P and ε to (H − ε)P in the basis, and the best ε."""
_STILL = 1e-4
"""Over c², a change of ε that leaves M close enough for the next correction."""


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

    def matrix(self, field: Field, channel: int) -> Array:
        row = self.layout.first_rows[channel]
        matrix = self._kinetic + self.basis.matrix(self._bare[row] + field.potential[channel])
        if field.exchange is not None:
            matrix += self.basis.projector.T @ field.exchange[channel] @ self.basis.projector
        return matrix

    def residual_in(self, field: Field) -> Residual:
        layout, basis = self.layout, self.basis
        local = self._bare + field.potential[layout.channel_of]

        def residual(coefficients: Array, p: Array, _: Array) -> tuple[Array, Array]:
            motion, pull = coefficients @ self._kinetic, local * p
            if field.exchange is not None:
                pull += field.exchanged(p, layout, basis)
            energies = np.vecdot(coefficients, motion) + (pull * p) @ basis.weights
            return motion + (pull - energies[:, None] * p) @ basis.projector, energies

        return residual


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

    def residual_in(self, field: Field) -> Residual:
        """The weak form's gradient, and the ε that makes the form zero."""
        basis, weights, l = self.basis, self.basis.weights, self.layout.l[:, None]
        kappa, potential = self._felt(field)
        twist, barrier = kappa / basis.r, (l * (l + 1) - kappa * (kappa + 1)) / basis.r**2
        c_squared = self.relativity.c**2
        twice_mass_at_zero = 2 - potential / c_squared

        def residual(coefficients: Array, p: Array, energies: Array) -> tuple[Array, Array]:
            slope, spinning = coefficients @ basis.slopes + twist * p, barrier * p
            motion, pull = (slope * slope + spinning * p) * weights, potential * p
            potential_energy = (pull * p) @ weights
            for _ in range(2):  # Newton's method on ε
                half_over_m = 1 / (twice_mass_at_zero + (energies / c_squared)[:, None])
                kinetic = motion * half_over_m
                small_norm = np.vecdot(kinetic, half_over_m) / c_squared
                step = (kinetic.sum(axis=1) + potential_energy - energies) / (1 + small_norm)
                energies = energies + step
                if np.abs(step).max() < _STILL * c_squared:
                    break
            pull += half_over_m * (twist * slope + spinning) - energies[:, None] * p
            bending = (half_over_m * slope * weights) @ basis.slopes.T
            return bending + pull @ basis.projector, energies

        return residual

    def small_component(
        self, field: Field, coefficients: Array, p: Array, energies: Array
    ) -> Array:
        """Q = (P′ + κP/r)/2Mc."""
        kappa, potential = self._felt(field)
        slope = coefficients @ self.basis.slopes + kappa / self.basis.r * p
        return slope * self._half_over_mass(energies[:, None] - potential) / self.relativity.c

    def _felt(self, field: Field) -> tuple[Array, Array]:
        """κ and V for every orbital."""
        channels = self.layout.channel_of
        return field.kappa[channels, None], (field.potential - self.z / self.basis.r)[channels]

    def _half_over_mass(self, kinetic_energy: Array) -> Array:
        return 1 / (2 + kinetic_energy / self.relativity.c**2)


Equation = Schrodinger | LargeComponent


def equation_for(z: int, basis: Basis, layout: Layout, relativity: Relativity | None) -> Equation:
    if relativity is None:
        return Schrodinger(z, basis, layout)
    return LargeComponent(z, basis, layout, relativity)
