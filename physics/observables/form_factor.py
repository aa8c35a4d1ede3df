"""The X-ray form factor: the Fourier transform of the density, f(Q) = ∫σ j₀(Qr) dr."""

import numpy as np

from physics.arrays import Array, in_batches
from physics.scf.solution import Solution


def fading(phase: Array) -> Array:
    """It takes out of an integral the waves too short for its points, which add up to nothing."""
    square = np.minimum(phase / 80, 2) ** 2
    return np.asarray(np.exp(-((square * square) ** 2)))


def form_factor(solution: Solution, transfers: Array) -> Array:
    """In electrons, for momentum transfers Q = 4π sin θ/λ."""
    fine = solution.profiles.fine
    charges = fine.layout.occupations @ fine.probabilities * fine.basis.weights
    phases = (np.outer(batch, fine.r) + 1e-30 for batch in in_batches(np.minimum(transfers, 1e100)))
    return np.concatenate([(np.sin(x) / x * fading(x)) @ charges for x in phases])
