"""The antisymmetrised product of three overlapping orbitals and a spin function.

For an operator that treats the electrons alike,

    ⟨Ψ|O|Ψ′⟩ ∝ Σ_P sign(P) ⟨φ₁φ₂φ₃ χ|O|P(φ₁φ₂φ₃ χ′)⟩,

and each of the six permutations P gives a spatial factor times a spin factor.
"""

from functools import cache
from itertools import permutations

import numpy as np

from physics.arrays import Array
from physics.lithium.orbitals import Shape, TrialOrbitals

NUCLEAR_CHARGE = 3

SpinFunction = tuple[tuple[float, str], ...]
"""Weighted products of spins: αβα − βαα is ((1, "αβα"), (-1, "βαα"))."""

_VANISHING_NORM = 1e-11
"""A combination this much smaller than the largest is rounding error, not a wavefunction."""

# Row P says which orbital each electron holds after the permutation.
_HOLDS = np.array(list(permutations(range(3))))
_SIGNS = np.rint(np.linalg.det(np.eye(3)[_HOLDS]))
_ELECTRON = np.arange(3)
_NEXT, _LAST = (_ELECTRON + 1) % 3, (_ELECTRON + 2) % 3


class Wavefunction:
    """The normalised mixture of the given spin functions that has the lowest energy."""

    def __init__(self, shape: Shape, spin_functions: tuple[SpinFunction, ...]) -> None:
        self.orbitals = orbitals = TrialOrbitals(shape)

        # These are indexed by permutation and then by electron.
        overlaps = orbitals.overlap()[_ELECTRON, _HOLDS]
        self._others_overlap = overlaps[:, _NEXT] * overlaps[:, _LAST]
        others_repulsion = orbitals.repulsion()[_NEXT, _HOLDS[:, _NEXT], _LAST, _HOLDS[:, _LAST]]

        self._norms = overlaps.prod(axis=1)
        kinetic = self._one_electron(orbitals.kinetic())
        attraction = -NUCLEAR_CHARGE * self._one_electron(orbitals.inverse_radius())
        potential = attraction + (overlaps * others_repulsion).sum(axis=1)

        factors = _spin_factors(spin_functions)
        mixture = _lowest_state(factors @ (kinetic + potential), factors @ self._norms)
        self._spin = np.tensordot(mixture, _spin_tensors(spin_functions), axes=1)
        weights = mixture @ (mixture @ factors)
        self.kinetic_energy = float(weights @ kinetic)
        self.potential_energy = float(weights @ potential)

    @property
    def energy(self) -> float:
        return self.kinetic_energy + self.potential_energy

    def spin_squared(self) -> float:
        """⟨S²⟩, from Dirac's identity: for three electrons S² = ¾ + the three spin swaps."""
        spin = self._spin
        swaps = spin.swapaxes(0, 1) + spin.swapaxes(0, 2) + spin.swapaxes(1, 2)
        return float(_signed_overlaps(0.75 * spin + swaps, spin) @ self._norms)

    def spin_density_matrix(self) -> Array:
        """The matrix D for which 4π(ρ↑ − ρ↓) = Σ Dᵢⱼ φᵢ φⱼ."""
        matrix = np.zeros((3, 3))
        for electron, down in enumerate(np.indices((2, 2, 2))):
            sigma_z = 1.0 - 2.0 * down
            weights = _signed_overlaps(sigma_z * self._spin, self._spin)
            np.add.at(
                matrix[electron], _HOLDS[:, electron], weights * self._others_overlap[:, electron]
            )
        return matrix

    def _one_electron(self, matrix: Array) -> Array:
        """Each permutation's spatial factor, for a sum of one-electron operators."""
        factors: Array = (matrix[_ELECTRON, _HOLDS] * self._others_overlap).sum(axis=1)
        return factors


@cache
def _spin_tensors(spin_functions: tuple[SpinFunction, ...]) -> Array:
    """Each spin function as an array with one axis, α or β, for each electron."""
    tensors = np.zeros((len(spin_functions), 2, 2, 2))
    for tensor, products in zip(tensors, spin_functions, strict=True):
        for weight, spins in products:
            tensor[tuple("αβ".index(spin) for spin in spins)] = weight
    return tensors


@cache
def _spin_factors(spin_functions: tuple[SpinFunction, ...]) -> Array:
    """sign(P) ⟨χᵢ|Pχⱼ⟩, indexed by i, j and P."""
    tensors = _spin_tensors(spin_functions)
    return np.array([[_signed_overlaps(bra, ket) for ket in tensors] for bra in tensors])


def _signed_overlaps(bra: Array, ket: Array) -> Array:
    overlaps: Array = _SIGNS * [np.vdot(bra, ket.transpose(holds)) for holds in _HOLDS]
    return overlaps


def _lowest_state(hamiltonian: Array, overlap: Array) -> Array:
    """The normalised lowest solution of Hc = ESc.

    A core of parallel spins vanishes as φ₂ approaches φ₁ (Pauli), which makes S singular.
    """
    norms, directions = np.linalg.eigh(overlap)
    kept = norms > _VANISHING_NORM * norms[-1]
    basis = directions[:, kept] / np.sqrt(norms[kept])
    _, states = np.linalg.eigh(basis.T @ hamiltonian @ basis)
    lowest: Array = basis @ states[:, 0]
    return lowest
