"""The three trial orbitals, and every integral over them in closed form.

Pan, Zhang and Zhang, "Calculation of the ground-state energy of the Li atom":

    φ₁ = exp(−μar) [1 + (μbr)²]
    φ₂ = exp(−μcr) [1 + (μdr)²]
    φ₃ = μr exp(−μr) − N₃₁ exp(−μer),   with N₃₁ such that ⟨φ₁|φ₃⟩ = 0

Together they hold six terms rⁿ exp(−ζr), and all follows from ∫ rⁿ exp(−ζr) dr = n!/ζⁿ⁺¹.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from physics.arrays import Array, Indices

_POWERS = np.array([0, 2, 0, 2, 1, 0])
_FACTORIAL = np.array([math.factorial(n) for n in range(12)], dtype=float)

# The product of two terms with the volume element's r² is again a term: a cloud of charge.
_CLOUD_POWERS = _POWERS[:, None] + _POWERS + 2

_EMPTY_SPACE = 1e4
"""Bohr. Every term has underflowed to zero by here, and r² is still far from overflow."""


class Shape(NamedTuple):
    """The paper's six variational parameters."""

    a: float
    b: float
    c: float
    d: float
    e: float
    mu: float


class TrialOrbitals:
    """φ₁, φ₂ and φ₃, each normalised as ∫ φ² r² dr = 1 and positive at the nucleus."""

    def __init__(self, shape: Shape) -> None:
        a, b, c, d, e, mu = shape
        self._exponents = mu * np.array([a, a, c, c, 1.0, e])
        self._cloud_exponents = self._exponents[:, None] + self._exponents
        term_overlap = self._moments(0)

        first = np.array([1.0, (mu * b) ** 2, 0, 0, 0, 0])
        second = np.array([0, 0, 1.0, (mu * d) ** 2, 0, 0])
        n31 = mu * (first @ term_overlap[4]) / (first @ term_overlap[5])
        third = np.array([0, 0, 0, 0, -mu, n31])

        rows = np.array([first, second, third])
        norms = np.sqrt(np.diag(rows @ term_overlap @ rows.T))
        self._coefficients = rows / norms[:, None]

    def at(self, r: ArrayLike) -> Array:
        """φᵢ(r), with i as the first axis."""
        radius = np.minimum(np.asarray(r, dtype=float), _EMPTY_SPACE)[..., None]
        terms = radius**_POWERS * np.exp(-self._exponents * radius)
        values: Array = np.inner(self._coefficients, terms)
        return values

    def overlap(self) -> Array:
        """⟨φᵢ|φⱼ⟩."""
        return self._between_orbitals(self._moments(0))

    def inverse_radius(self) -> Array:
        """⟨φᵢ|1/r|φⱼ⟩."""
        return self._between_orbitals(self._moments(-1))

    def kinetic(self) -> Array:
        """½ ∫ φᵢ′ φⱼ′ r² dr, where a term's slope is (n/r − ζ) times the term."""
        n, zeta = _POWERS, self._exponents
        cross = np.outer(n, zeta)
        slopes = (
            np.outer(n, n) * self._moments(-2)
            - (cross + cross.T) * self._moments(-1)
            + np.outer(zeta, zeta) * self._moments(0)
        )
        return self._between_orbitals(slopes / 2)

    def repulsion(self) -> Array:
        """(ij|kl): the Coulomb energy between the clouds φᵢφⱼ and φₖφₗ."""
        nested = _nested_repulsion(_CLOUD_POWERS.ravel(), self._cloud_exponents.ravel())
        rows = self._coefficients
        clouds = np.einsum("is,jt->ijst", rows, rows).reshape(9, 36)
        energies: Array = clouds @ (nested + nested.T) @ clouds.T
        return energies.reshape(3, 3, 3, 3)

    def _moments(self, power: int) -> Array:
        """The matrix of r^power between the six terms."""
        n = _CLOUD_POWERS + power
        moments: Array = _FACTORIAL[n] / self._cloud_exponents ** (n + 1)
        return moments

    def _between_orbitals(self, between_terms: Array) -> Array:
        matrix: Array = self._coefficients @ between_terms @ self._coefficients.T
        return matrix


def _nested_repulsion(powers: Indices, exponents: Array) -> Array:
    """The repulsion of every pair of clouds, counting only where the first lies outside.

    There 1/r₁₂ averages to 1/r. For the clouds rᵐ exp(−αr) and sⁿ exp(−βs),

        ∫₀^∞ ds sⁿ exp(−βs) ∫ₛ^∞ dr rᵐ⁻¹ exp(−αr)
            = Σ_{k<m} (m−1)!/(k! αᵐ⁻ᵏ) · (n+k)!/(α+β)ⁿ⁺ᵏ⁺¹.

    Every term is positive, so equal exponents need no special care.
    """
    m, alpha = powers[:, None], exponents[:, None]
    n, both = powers, alpha + exponents
    term = _FACTORIAL[m - 1] / alpha**m * _FACTORIAL[n] / both ** (n + 1)
    ratio = alpha / both
    total: Array = term.copy()
    for k in range(1, powers.max()):
        term *= ratio * ((n + k) / k) * (k < m)
        total += term
    return total
