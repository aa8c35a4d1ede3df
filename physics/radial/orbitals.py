"""A full set of orbitals on the points of a basis: what a model turns into a potential."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from physics.arrays import Array
from physics.radial.basis import basis_for
from physics.radial.eigensolver import Eigenstates
from physics.radial.equation import Equation, LargeComponent, equation_for
from physics.radial.field import Field


class Orbitals:
    """The eigenstates of one field, and the densities that they make."""

    def __init__(self, equation: Equation, field: Field, states: Eigenstates) -> None:
        self.equation, self.field, self.states = equation, field, states
        self.basis, self.layout = equation.basis, equation.layout
        self.r, self.energies = self.basis.r, states.energies

        self.original: Orbitals | None = None
        """Those that were solved for, if these are only a copy on more points."""
        self.coefficients = states.coefficients
        self.p: Array = self.coefficients @ self.basis.values
        """P(r), one orbital a row."""
        self.probabilities: Array = self.p * self.p
        """The radial probability density of each orbital."""
        if isinstance(equation, LargeComponent) and equation.relativity.small_component_in_density:
            self._normalise_both_components()
        self.sigma: Array = self.layout.occupations @ self.probabilities
        """The radial density σ = 4πr²ρ."""

    @cached_property
    def small(self) -> Array | None:
        """Q(r), with relativity."""
        if not isinstance(self.equation, LargeComponent):
            return None
        return self.equation.small_component(self.field, self.coefficients, self.p, self.energies)

    def _normalise_both_components(self) -> None:
        small = self.small
        assert small is not None
        scale = 1 / np.sqrt(1 + small**2 @ self.basis.weights)[:, None]
        self.coefficients, self.p = self.coefficients * scale, self.p * scale
        self.small = small = small * scale
        self.probabilities = self.p**2 + small**2

    @property
    def rho(self) -> Array:
        return self.sigma / self.basis.areas

    def spin_densities(self, spin_weights: Array) -> Array:
        """ρ↑ and ρ↓ as two rows, given each orbital's share of spin up."""
        shares = np.array([spin_weights, 1 - spin_weights]) * self.layout.occupations
        densities: Array = shares @ self.probabilities / self.basis.areas
        return densities

    @cached_property
    def nuclear_energy(self) -> float:
        return -self.equation.z * self.basis.integrate(self.sigma / self.r)

    @cached_property
    def kinetic_energy(self) -> float:
        """What is left of the eigenvalues without the potential, which holds with relativity."""
        in_field = self.p * self.field.apply(self.p, self.layout, self.basis)
        in_field += self.field.potential[self.layout.channel_of] * (self.probabilities - self.p**2)
        per_orbital = self.energies - in_field @ self.basis.weights
        return float(self.layout.occupations @ per_orbital) - self.nuclear_energy

    def resampled(self, points: int) -> "Orbitals":
        """The same orbitals on more points, for drawing. The field keeps its local part only."""
        basis = basis_for(replace(self.basis.grid, points=points))
        old = self.equation
        relativity = old.relativity if isinstance(old, LargeComponent) else None
        field = Field(self.basis.resample(self.field.potential, basis), self.field.kappa)
        copy = Orbitals(equation_for(old.z, basis, self.layout, relativity), field, self.states)
        copy.original = self
        return copy
