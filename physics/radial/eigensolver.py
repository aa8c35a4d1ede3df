"""The orbitals of a given field.

Diagonalising is slow, and the field changes little from one iteration to the next. So each channel
is diagonalised once, and its orbitals are then corrected by perturbation theory in those old
eigenvectors, repeated until it settles. A channel that does not settle is diagonalised afresh.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from physics.arrays import Array
from physics.radial.equation import Equation
from physics.radial.field import Field
from physics.radial.levels import Layout

_SETTLED = 0.1
"""Stop when a correction is this fraction of the first: the SCF loop will be back anyway."""
_ROUNDING = 1e-11
_ONE_IS_ENOUGH = 0.02
_TOO_FAR = 0.35
_TOO_SLOW = 0.6
_MAX_CORRECTIONS = 40


@dataclass(frozen=True, eq=False)
class Spectrum:
    """All eigenvectors (columns) of one channel, and what perturbation theory divides by."""

    vectors: Array
    inverse_gaps: Array


@dataclass(frozen=True, eq=False)
class Eigenstates:
    coefficients: Array
    """One orbital a row, with ∫P² dr = 1."""
    energies: Array
    spectra: tuple[Spectrum, ...]
    last_correction: float
    """The norm of the last change to any orbital: a bound on the error that is left."""
    contraction: float
    """By what factor one correction shrinks the error. It grows as the spectra get out of date."""


def eigenstates(equation: Equation, field: Field, guess: Eigenstates | None) -> Eigenstates:
    layout, weights = equation.layout, equation.basis.weights
    if guess is None:
        coefficients = np.empty((len(layout.levels), len(equation.basis.values)))
        energies, spectra = np.empty(len(layout.levels)), {}
        stale, contraction = set(range(len(layout.channels))), 0.0
    else:
        coefficients, energies = guess.coefficients.copy(), guess.energies.copy()
        spectra, stale = dict(enumerate(guess.spectra)), set()
        contraction = guess.contraction

    fresh: set[int] = set()
    first, last, size = 0.0, np.inf, 0.0
    for _ in range(_MAX_CORRECTIONS):
        for channel in sorted(stale):
            rows = layout.members[channel]
            spectra[channel], coefficients[rows], energies[rows] = _diagonalise(
                equation, field, channel
            )
        fresh |= stale
        if equation.is_linear and len(fresh) == len(spectra):
            size = contraction = 0.0
            break
        p = coefficients @ equation.basis.values
        residual, energies = equation.residual(field, coefficients, p, energies)
        correction = corrections(residual, spectra.values(), layout)
        change = correction @ equation.basis.values
        sizes = np.sqrt((change * change) @ weights)
        coefficients -= correction
        coefficients /= np.sqrt((p - change) ** 2 @ weights)[:, None]

        size = float(sizes.max())
        allowed = max(min(_TOO_FAR, _TOO_SLOW * last), _ROUNDING)
        stale = set()
        if size > allowed:
            stale = set(layout.channel_of[sizes > allowed].tolist()) - fresh
        elif not first and equation.is_linear and contraction + size < _ONE_IS_ENOUGH:
            contraction += size
            break
        if first and size > _ROUNDING:
            contraction = size / last
        if not stale and (size <= max(_SETTLED * first, _ROUNDING) or size > last):
            break
        first, last = (0.0, np.inf) if stale else (first or size, size)
    return Eigenstates(coefficients, energies, tuple(spectra.values()), size, contraction)


def corrections(residual: Array, spectra: Iterable[Spectrum], layout: Layout) -> Array:
    """(H − ε)⁻¹ of each orbital's residual, with the H that was last diagonalised."""
    result = np.empty_like(residual)
    for spectrum, rows in zip(spectra, layout.members, strict=True):
        amplitudes = (residual[rows] @ spectrum.vectors) * spectrum.inverse_gaps
        result[rows] = amplitudes @ spectrum.vectors.T
    return result


def spectrum_of(equation: Equation, field: Field, channel: int) -> tuple[float, Array, Array]:
    """A shift, then 1/(ε − shift) and the eigenvector of every level from the lowest up.

    The largest ε are so large that, solved for directly, their rounding would drown the rest.
    """
    l, overlap = equation.layout.channels[channel].l, equation.basis.overlap
    below_nuclear_well = 1.5 * (equation.z / (l + 1)) ** 2 + equation.z
    shift = min(field.potential[channel].min(), 0.0) - below_nuclear_well
    inverse_root = np.linalg.inv(
        np.linalg.cholesky(equation.matrix(field, channel) - shift * overlap)
    )
    inverse_levels, rotation = np.linalg.eigh(inverse_root @ overlap @ inverse_root.T)
    return shift, inverse_levels[::-1], inverse_root.T @ rotation[:, ::-1].copy()


def _diagonalise(equation: Equation, field: Field, channel: int) -> tuple[Spectrum, Array, Array]:
    shift, inverse_levels, vectors = spectrum_of(equation, field, channel)
    wanted = equation.layout.nodes[equation.layout.members[channel]]
    gaps = 1 - inverse_levels / inverse_levels[wanted, None]
    gaps[np.abs(gaps) < 1e-14] = np.inf  # An orbital is not corrected along itself.
    coefficients = vectors.T[wanted] / np.sqrt(inverse_levels[wanted, None])
    return (
        Spectrum(vectors, 1 / gaps),
        _positive_near_origin(coefficients),
        shift + 1 / inverse_levels[wanted],
    )


def _positive_near_origin(coefficients: Array) -> Array:
    magnitudes = np.abs(coefficients)
    first_lobe = np.argmax(magnitudes > 1e-4 * magnitudes.max(axis=1, keepdims=True), axis=1)
    signs: Array = np.sign(coefficients[np.arange(len(coefficients)), first_lobe])
    return coefficients * signs[:, None]
