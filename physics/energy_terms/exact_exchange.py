"""Exact exchange as one local potential for each spin.

Each orbital feels an exchange of its own, X_a. Slater averaged those over the density. Krieger,
Li and Iafrate add a step for each shell, so that every orbital feels on average what it should.

    V_S = Σ q_a P_a X_a / σ
    V_KLI = V_S + Σ c_a q_a P_a² / σ,    c_a = ⟨V_KLI⟩_a − ⟨P_a|X_a⟩

Slater, "A simplification of the Hartree–Fock method" (1951). Krieger, Li and Iafrate,
"Construction and application of an accurate local spin-polarized Kohn–Sham potential with integer
discontinuity: Exchange-only theory" (1992).
"""

from collections.abc import Callable

import numpy as np

from physics.arrays import Array, Indices
from physics.energy_terms.hf_energy import exchange_pulls, within_shell
from physics.energy_terms.term import Term
from physics.radial.orbitals import Orbitals

_NOISE = 1e-7
"""Far out, a ratio to a radial density below this is a ratio of the polynomials' ripples."""


class LikeSpins:
    """The occupied orbitals of one spin, or all of them in an unpolarised atom."""

    def __init__(self, orbitals: Orbitals, rows: Indices, pulls: Array) -> None:
        self.orbitals, self.rows, self.basis = orbitals, rows, orbitals.basis
        self.p, self.q = orbitals.p[rows], orbitals.layout.occupations[rows]
        self.pulls = pulls[rows]
        """q_a X_a."""
        self.probes: Array = self.p * self.p * self.basis.weights
        """Times a potential, they give its mean in each orbital."""
        self.highest = int(np.argmax(orbitals.energies[rows]))
        self.own_means: Array = (self.p * self.pulls) @ self.basis.weights / self.q
        self.sigma: Array = self.q @ self.p**2 + 1e-150

    def _trust(self, sigma: Array) -> Array:
        """It falls from 1 to 0 where the tail of a radial density sinks into noise."""
        is_tail = np.arange(len(self.sigma)) > self.sigma.argmax()
        return 1 - is_tail * _NOISE**2 / (sigma * sigma + _NOISE**2)

    def slater(self) -> Array:
        """Far out, only the highest shell's exchange with itself is left."""
        trust = self._trust(self.sigma)
        level, p = self.orbitals.layout.levels[self.rows[self.highest]], self.p[self.highest]
        tail = sum(weight * self.basis.coulomb(p * p, k) for k, weight in within_shell(level))
        return np.asarray(
            trust * np.sum(self.p * self.pulls, axis=0) / self.sigma + (1 - trust) * tail
        )

    def kli(self) -> Array:
        """The highest shell has no step, which makes the potential vanish far out."""
        slater, lower = self.slater(), np.arange(len(self.q)) != self.highest
        # A core shell's step is tens of hartrees, which would make even its faint ripples show.
        densities = self.q[lower, None] * self.p[lower] ** 2
        shares = densities * self._trust(densities) * self._trust(self.sigma) / self.sigma
        coupling = np.eye(len(shares)) - self.probes[lower] @ shares.T
        steps = np.linalg.solve(coupling, (self.probes @ slater - self.own_means)[lower])
        return np.asarray(slater + steps @ shares)


def by_spin(orbitals: Orbitals) -> dict[float, LikeSpins]:
    """By spin weight, for the spins that have electrons."""
    layout, pulls = orbitals.layout, exchange_pulls(orbitals)
    held = layout.occupations > 0
    return {
        spin: LikeSpins(orbitals, np.flatnonzero(held & (layout.spin_weights == spin)), pulls)
        for spin in set(layout.spin_weights[held].tolist())
    }


def exact_exchange(orbitals: Orbitals, potential_of: Callable[[LikeSpins], Array]) -> Term:
    """Whichever local potential stands in for it, the energy is Hartree–Fock's."""
    layout, energy = orbitals.layout, 0.0
    potentials = np.zeros((len(layout.channels), len(orbitals.r)))
    for spin, electrons in by_spin(orbitals).items():
        potentials[layout.spin_weights[layout.first_rows] == spin] = potential_of(electrons)
        energy += float(electrons.q @ electrons.own_means) / 2
    return Term("exchange", "exchange", potentials, energy)
