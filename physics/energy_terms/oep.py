"""The optimised effective potential: the local one whose orbitals have the least exact energy.

Talman and Shadwick, "Optimized effective atomic central potential" (1976). Here it is KLI's
potential plus a smooth function, V = V_KLI + Σ b_t g_t. The energy is stationary when A b = y, with

    A_tu = Σ_a Σ_{j≠a} q_a ⟨a|g_t|j⟩ ⟨j|g_u|a⟩ / (ε_j − ε_a)

and y_t the same sum with ⟨j|X_a − V_KLI P_a⟩ last. No orbital feels the potential where there is no
density, so a small penalty on its slope decides it there.
"""

from functools import lru_cache

import numpy as np

from physics.arrays import Array
from physics.energy_terms.exact_exchange import LikeSpins, by_spin
from physics.radial.basis import Basis

_PENALTY = 1e-6
"""A hundredth of it gives the same energy within 1e-6 hartree. With none, nothing converges."""
_SHARE_OF_DEGREE = 0.9


def optimised(electrons: LikeSpins) -> Array:
    kli, orbitals = electrons.kli(), electrons.orbitals
    if orbitals.original is None:
        amplitudes = _amplitudes(electrons, kli)
    else:  # A copy for drawing has no spectrum of its own.
        solved = by_spin(orbitals.original)[orbitals.layout.spin_weights[electrons.rows[0]]]
        amplitudes = _amplitudes(solved, solved.kli())
    return np.asarray(kli + amplitudes @ _bells(electrons.basis)[0])


def _amplitudes(electrons: LikeSpins, kli: Array) -> Array:
    orbitals, basis, layout = electrons.orbitals, electrons.basis, electrons.orbitals.layout
    g, slopes = _bells(basis)
    softened = basis.r + 1 / orbitals.equation.z
    response = _PENALTY * (slopes * basis.weights * softened**2) @ slopes.T
    force = np.zeros(len(g))
    place = {row: a for a, row in enumerate(electrons.rows.tolist())}
    spectra = orbitals.states.spectra
    for vectors, rows in zip(spectra.vectors, layout.members, strict=True):
        states = (vectors.T @ basis.values) * basis.weights
        for row, inverse_gaps in zip(rows.tolist(), spectra.inverse_gaps[rows], strict=True):
            if (a := place.get(row)) is not None:
                p, q = electrons.p[a], electrons.q[a]
                couplings = (g * p) @ states.T
                response += q * (couplings * inverse_gaps) @ couplings.T
                force += couplings @ (states @ (electrons.pulls[a] - q * kli * p) * inverse_gaps)
    # The energy is blind to a constant. The highest shell fixes it, by feeling its own exchange.
    probe = electrons.probes[electrons.highest]
    means = (g @ probe)[None]
    system = np.block([[response, means.T], [means, np.zeros((1, 1))]])
    wanted = electrons.own_means[electrons.highest] - probe @ kli
    return np.asarray(np.linalg.solve(system, np.append(force, wanted))[:-1])


@lru_cache(maxsize=8)
def _bells(basis: Basis) -> tuple[Array, Array]:
    """The g_t and their slopes: Gaussians, spaced like the basis's nodes, that vanish at the wall.

    Polynomials give the same energy, but what they cannot fit in the core ripples through the tail.
    """
    count = int(_SHARE_OF_DEGREE * basis.grid.degree)
    place = count * np.arccos(-basis.x) / np.pi
    values = (1 - basis.x) * np.exp(-((place - np.arange(-1, count)[:, None]) ** 2))
    values[values < 1e-30] = 0  # Products of such numbers would be denormal, and slow.
    return values, basis.derivative(values)
