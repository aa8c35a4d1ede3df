"""The orbitals of a given field.

Diagonalising is slow, and the field changes little from one iteration to the next. So each channel
is diagonalised once, and its orbitals are then corrected by perturbation theory in those old
eigenvectors, repeated until it settles. A channel that does not settle is diagonalised afresh.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from physics.arrays import Array
from physics.radial.equation import Equation
from physics.radial.field import Field
from physics.radial.levels import Layout

_SETTLED = 0.15
"""Stop when a correction is this fraction of the first: the SCF loop will be back anyway."""
_ROUNDING = 1e-11
_ONE_IS_ENOUGH = 0.02
_TOO_FAR = 0.35
_TOO_SLOW = 0.6
_MAX_CORRECTIONS = 40


@dataclass(frozen=True, eq=False)
class Spectra:
    """All that the last diagonalisation of each channel found."""

    layout: Layout
    vectors: Array
    """For each channel, its eigenvectors as columns."""
    inverse_gaps: Array
    """For each orbital, what perturbation theory multiplies each of those by."""

    def corrections(self, residual: Array) -> Array:
        """(H − ε)⁻¹ of each orbital's residual, with the H that was last diagonalised."""
        amplitudes = (self.layout.grouped(residual) @ self.vectors) * self._grouped_gaps
        return self.layout.ungrouped(amplitudes @ self.vectors.mT)

    @cached_property
    def _grouped_gaps(self) -> Array:
        return self.layout.grouped(self.inverse_gaps)


@dataclass(frozen=True, eq=False)
class Eigenstates:
    coefficients: Array
    """One orbital a row, with ∫P² dr = 1."""
    energies: Array
    spectra: Spectra
    last_correction: float = 0.0
    """The norm of the last change to any orbital: a bound on the error that is left."""
    contraction: float = 0.0
    """By what factor one correction shrinks the error. It grows as the spectra get out of date."""


def eigenstates(equation: Equation, field: Field, guess: Eigenstates | None) -> Eigenstates:
    layout, values, weights = equation.layout, equation.basis.values, equation.basis.weights
    everything = set(range(len(layout.channels)))
    fresh = set() if guess else everything
    states = guess or _diagonalised(equation, field, everything, None)
    coefficients, energies, spectra = states.coefficients, states.energies, states.spectra
    residual_of, contraction = equation.residual_in(field), states.contraction
    first, last, size, p = 0.0, np.inf, 0.0, coefficients @ values
    for _ in range(_MAX_CORRECTIONS):
        if equation.is_linear and fresh == everything:
            return Eigenstates(coefficients, energies, spectra, 0.0, 0.0)
        residual, energies = residual_of(coefficients, p, energies)
        correction = spectra.corrections(residual)
        change = correction @ values
        sizes, p = np.sqrt((change * change) @ weights), p - change
        scale = ((p * p) @ weights)[:, None] ** -0.5
        coefficients, p = (coefficients - correction) * scale, p * scale

        size = float(sizes.max())
        allowed = max(min(_TOO_FAR, _TOO_SLOW * last), _ROUNDING)
        stale = set()
        if size > allowed:
            stale = set(layout.channel_of[sizes > allowed].tolist()) - fresh
        elif not first and contraction + size < _ONE_IS_ENOUGH:
            contraction += size
            break
        if first and size > _ROUNDING:
            contraction = size / last
        if stale:
            states = _diagonalised(
                equation, field, stale, Eigenstates(coefficients, energies, spectra)
            )
            coefficients, energies, spectra = states.coefficients, states.energies, states.spectra
            fresh, first, last, p = fresh | stale, 0.0, np.inf, coefficients @ values
        elif size <= max(_SETTLED * first, _ROUNDING) or size > last:
            break
        else:
            first, last = first or size, size
    return Eigenstates(coefficients, energies, spectra, size, contraction)


def with_fresh_spectra(equation: Equation, field: Field, states: Eigenstates) -> Eigenstates:
    """The same orbitals, but quicker to correct."""
    fresh = _diagonalised(equation, field, set(range(len(equation.layout.channels))), None)
    return replace(states, spectra=fresh.spectra, contraction=0.0)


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


def _diagonalised(
    equation: Equation, field: Field, channels: set[int], others: Eigenstates | None
) -> Eigenstates:
    """These channels afresh, and the rest as in `others`."""
    layout, size = equation.layout, len(equation.basis.values)
    if others is None:
        coefficients, inverse_gaps = np.empty((2, len(layout.levels), size))
        energies, vectors = np.empty(len(layout.levels)), np.empty((len(channels), size, size))
    else:
        coefficients, energies = others.coefficients.copy(), others.energies.copy()
        vectors, inverse_gaps = others.spectra.vectors.copy(), others.spectra.inverse_gaps.copy()
    shifts, inverse_levels, solved = np.empty_like(energies), np.empty_like(inverse_gaps), {}
    for channel in channels:
        # The two spins start from one field, and need only one diagonalisation.
        operator = (
            layout.channels[channel].l,
            field.kappa[channel],
            field.potential[channel].tobytes(),
        )
        if operator not in solved or field.exchange is not None:
            solved[operator] = spectrum_of(equation, field, channel)
        rows = layout.members[channel]
        shifts[rows], inverse_levels[rows], vectors[channel] = solved[operator]
    rows = np.concatenate([layout.members[channel] for channel in channels])
    nodes = layout.nodes[rows]
    own = inverse_levels[rows, nodes][:, None]
    gaps = 1 - inverse_levels[rows] / own
    gaps[np.abs(gaps) < 1e-14] = np.inf  # An orbital is not corrected along itself.
    inverse_gaps[rows] = 1 / gaps
    energies[rows] = shifts[rows] + 1 / own[:, 0]
    coefficients[rows] = _positive_near_origin(
        vectors[layout.channel_of[rows], :, nodes] / np.sqrt(own)
    )
    return Eigenstates(coefficients, energies, Spectra(layout, vectors, inverse_gaps))


def _positive_near_origin(coefficients: Array) -> Array:
    magnitudes = np.abs(coefficients)
    first_lobe = np.argmax(magnitudes > 1e-4 * magnitudes.max(axis=1, keepdims=True), axis=1)
    signs: Array = np.sign(coefficients[np.arange(len(coefficients)), first_lobe])
    return coefficients * signs[:, None]
