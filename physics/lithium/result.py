"""The lithium atom at one setting of its parameters, and what can be read from it."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from physics.arrays import Array
from physics.errors import InputError
from physics.lithium.forms import DEFAULT_FORM, Form, find_form
from physics.lithium.orbitals import Shape
from physics.lithium.published import EXACT, EXPERIMENTAL_HYPERFINE_MHZ
from physics.lithium.wavefunction import Wavefunction
from physics.scf.interruption import checkpoint

FERMI_CONTACT_MHZ = 138.24807
"""A of ⁷Li when 4πρₛ(0) is one per cubic bohr: (2/3) μ₀ gₑ μ_B (μ_Li/I) / (4π h a₀³)."""

MEASURED_CONTACT_DENSITY = EXPERIMENTAL_HYPERFINE_MHZ / (4 * math.pi * FERMI_CONTACT_MHZ)
"""The ρₛ(0) that would give the measured A, in electrons per cubic bohr."""


@dataclass(frozen=True)
class LithiumResult:
    """A trial wavefunction and its expectation values, in Hartree atomic units."""

    form: Form
    shape: Shape
    _wavefunction: Wavefunction = field(repr=False, compare=False)

    @property
    def parameters(self) -> dict[str, float]:
        """All of a, b, c, d, e and mu, including those that the form ties to others."""
        return self.shape._asdict()

    @property
    def total_energy(self) -> float:
        return self._wavefunction.energy

    @property
    def kinetic_energy(self) -> float:
        return self._wavefunction.kinetic_energy

    @property
    def potential_energy(self) -> float:
        return self._wavefunction.potential_energy

    @property
    def virial_ratio(self) -> float:
        """−V/T. Since μ only scales the atom, this is 2 exactly where μ is optimal."""
        return -self.potential_energy / self.kinetic_energy

    @property
    def share_of_exact(self) -> float:
        """The fraction of the exact non-relativistic energy: always below 1."""
        return self.total_energy / EXACT.energy

    @property
    def spin_squared(self) -> float:
        """⟨S²⟩, which is ¾ for a pure doublet."""
        return self._wavefunction.spin_squared()

    @property
    def hyperfine_mhz(self) -> float:
        """The contact hyperfine constant A of ⁷Li."""
        return FERMI_CONTACT_MHZ * 4 * math.pi * float(self.spin_density(0.0))

    @property
    def excess_energy(self) -> float:
        """How far the energy lies above the exact one: never negative."""
        return self.total_energy - EXACT.energy

    @property
    def core_is_split(self) -> bool:
        return (self.shape.a, self.shape.b) != (self.shape.c, self.shape.d)

    @property
    def note(self) -> str:
        """What a careful reader should know about this setting."""
        if len(self.form.spin_functions) > 1 and not self.core_is_split:
            return "With φ₁ = φ₂ the second doublet vanishes, so E and A jump at this very point."
        return ""

    def orbitals(self, r: ArrayLike) -> Array:
        """P = rφ of 1s, 1s′ and 2s along the first axis: normalised, and rising from r = 0."""
        radii = _radii(r)
        return radii * self._wavefunction.orbitals.at(radii)

    def spin_density(self, r: ArrayLike) -> Array:
        """ρ↑ − ρ↓, in electrons per cubic bohr."""
        return self._spin_density_from(self._wavefunction.orbitals.at(_radii(r))) / (4 * math.pi)

    def radial_spin_density(self, r: ArrayLike) -> Array:
        """4πr²(ρ↑ − ρ↓), whose integral is the one unpaired electron."""
        return self._spin_density_from(self.orbitals(r))

    def _spin_density_from(self, orbitals: Array) -> Array:
        matrix = self._wavefunction.spin_density_matrix()
        return np.asarray(np.einsum("ij,i...,j...->...", matrix, orbitals, orbitals))


def solve_lithium(form: str = DEFAULT_FORM, **parameters: object) -> LithiumResult:
    """The atom in one of the four forms. Parameters left out are those the paper prints."""
    checkpoint()
    chosen = find_form(form)
    shape = chosen.shape(parameters)
    return LithiumResult(chosen, shape, Wavefunction(shape, chosen.spin_functions))


def energy_along(result: LithiumResult, name: str, points: int = 61) -> tuple[Array, Array]:
    """One parameter's values from end to end of its slider, and the energy at each.

    The other sliders stay where they are. The result's own value is added to the evenly spaced
    points, so that the curve passes through it.
    """
    form = result.form
    number = form.parameter(name)
    if not 2 <= points <= 10_000:
        raise InputError(f"A curve takes between 2 and 10,000 points, not {points}.")
    held = form.free_values(result.parameters)
    values = np.union1d(np.linspace(*number.ends, points), [held[number.name]])
    energies = [
        solve_lithium(form.name, **{**held, number.name: value}).total_energy for value in values
    ]
    return values, np.array(energies)


def _radii(r: ArrayLike) -> Array:
    radii = np.asarray(r, dtype=float)
    if not np.all(np.isfinite(radii) & (radii >= 0)):
        raise InputError("A radius must be finite and not negative.")
    return radii
