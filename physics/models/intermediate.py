"""Intermediate coupling in the local spin density approximation. Nothing is fitted.

Xie and He's coupled and uncoupled schemes are the two limits of one. Spin–orbit coupling ζ and
the exchange splitting Δ compete in each valence shell, whose spinors are the lowest eigenvectors
of ζ L·S − Δσ_z/2. Each spinor then has its own spin-up weight w, and κ = −1 − 2⟨L·S⟩.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from physics.arrays import Array
from physics.energy_terms.hartree import hartree
from physics.energy_terms.local_density import SpinDensities, polarised_terms
from physics.energy_terms.term import Term, total_potential
from physics.energy_terms.vwn import polarised_correlation
from physics.models import filling
from physics.models.base import Model
from physics.models.options import NIST_SPEED_OF_LIGHT
from physics.radial.equation import Relativity
from physics.radial.field import Field
from physics.radial.levels import Level
from physics.radial.orbitals import Orbitals

_SPLITTING_TOLERANCE = 1e-10


@dataclass(frozen=True, eq=False)
class _Spinors:
    weights: Array
    kappa: Array
    """Both for every orbital."""
    zeta: Array
    splitting: Array
    """Both for every valence shell."""


class Intermediate(Model):
    name = "lda-intermediate"
    title = "LDA, intermediate coupling"
    family = "Density functionals"
    tagline = "LDA with spin and spin–orbit coupling"
    summary = (
        "Exchange wants pure spins and spin–orbit coupling wants pure j; each valence spinor "
        "settles in between. Nothing is fitted, and only p shells have been checked."
    )
    citation = "Atomscope’s own model, after Xie and He’s coupled scheme"
    treats_valence_apart = True

    def equation(self) -> tuple[str, ...]:
        return (
            r"V = -\frac{Z}{r} + Y[\sigma] + w V_{xc\uparrow} + (1-w) V_{xc\downarrow}"
            r" + H_m + H_D + H_{SO}",
            r"\left(\zeta\,L\cdot S - \frac{\Delta}{2}\sigma_z\right)\chi = \lambda\chi,"
            r"\quad w = |\chi_\uparrow|^2",
        )

    @property
    def relativity(self) -> Relativity:
        return Relativity(NIST_SPEED_OF_LIGHT, small_component_in_density=False)

    def levels(self) -> Iterable[Level]:
        """The levels of ζ L·S − Δσ_z/2 never cross, so (j, m_j) still names and orders them."""
        return filling.coupled_valence(self.atom.configuration)

    def terms(self, orbitals: Orbitals) -> list[Term]:
        return self._terms(orbitals, self._spinors(orbitals))

    def _terms(self, orbitals: Orbitals, spinors: _Spinors) -> list[Term]:
        return [hartree(orbitals), *polarised_terms(SpinDensities(orbitals, spinors.weights))]

    def field(self, orbitals: Orbitals) -> Field:
        spinors = self._spinors(orbitals)
        potential = total_potential(self._terms(orbitals, spinors), orbitals)
        return Field(potential, spinors.kappa[self.layout.first_rows])

    def spin_weights(self, orbitals: Orbitals) -> Array:
        return self._spinors(orbitals).weights

    def derived(self, orbitals: Orbitals) -> dict[str, float]:
        spinors = self._spinors(orbitals)
        derived: dict[str, float] = {}
        for shell, zeta, delta in zip(self._shells, spinors.zeta, spinors.splitting, strict=True):
            derived |= {f"zeta_{shell}": float(zeta), f"delta_{shell}": float(delta)}
        return derived

    def channel_tag(self, level: Level) -> str | None:
        return level.spin

    @cached_property
    def _shells(self) -> dict[str, list[int]]:
        """The rows of each valence shell, in the order of filling."""
        shells: dict[str, list[int]] = {}
        for row, level in enumerate(self.layout.levels):
            if level.m_j is not None:
                shells.setdefault(level.shell, []).append(row)
        return shells

    @cached_property
    def _shell_means(self) -> Array:
        """A row for each valence shell, which averages over its spinors by their occupations.

        Taken from the last spinor alone, ζ and Δ jump as one empties, against Janak's theorem.
        """
        means = np.zeros((len(self._shells), len(self.layout.levels)))
        for mean, rows in zip(means, self._shells.values(), strict=True):
            weights = self.layout.occupations[rows] + 1e-30  # An empty shell has a plain average.
            mean[rows] = weights / weights.sum()
        return means

    def _spinors(self, orbitals: Orbitals) -> _Spinors:
        """The spinors that agree with the exchange splitting that they themselves cause."""
        zeta = self._shell_means @ self._spin_orbit(orbitals)
        probes = self._shell_means @ orbitals.probabilities * orbitals.basis.weights

        def caused_by(splitting: Array) -> Array:
            rho = orbitals.spin_densities(self._eigenvectors(zeta, splitting).weights)
            up, down = polarised_correlation(rho)[1] - np.cbrt(6 / np.pi * rho)
            return np.asarray(np.abs(probes @ (down - up)))

        # Δ = 0 may solve this too, but unstably. Secant steps from pure spins find the stable root.
        previous = caused_by(1e3 * zeta)
        splitting = caused_by(previous)
        previous_excess = splitting - previous
        for _ in range(50):
            excess = caused_by(splitting) - splitting
            if np.all(np.abs(excess) < _SPLITTING_TOLERANCE):
                break
            slope = (excess - previous_excess) / (splitting - previous + 1e-300)
            previous, previous_excess = splitting, excess
            splitting = np.maximum(splitting - excess / np.clip(slope, -2, -1e-3), splitting / 100)
        return self._eigenvectors(zeta, splitting)

    def _spin_orbit(self, orbitals: Orbitals) -> Array:
        """ζ = ⟨V′/2c²M²r⟩ = ⟨(1/M)′/r⟩ of every orbital, integrated by parts."""
        r, p = orbitals.r, orbitals.p
        potential = orbitals.field.potential[self.layout.channel_of] - self.atom.z / r
        mass = 1 + (orbitals.energies[:, None] - potential) / (2 * NIST_SPEED_OF_LIGHT**2)
        slope = orbitals.coefficients @ orbitals.basis.slopes
        zeta = ((p / r - 2 * slope) * p / (r * mass)) @ orbitals.basis.weights
        return np.maximum(zeta, 1e-30)

    def _eigenvectors(self, zeta: Array, splitting: Array) -> _Spinors:
        """Each m_j couples two states, so it is a two-level problem with a Bloch vector (x, z)."""
        weights = self.layout.spin_weights.copy()
        kappa = self.layout.kappa[self.layout.channel_of]
        for rows, coupling, delta in zip(self._shells.values(), zeta, splitting, strict=True):
            for row in rows:
                level = self.layout.levels[row]
                assert level.j is not None and level.m_j is not None
                m, stretched = level.m_j, level.l + 0.5
                if abs(m) < stretched:
                    flip = (stretched**2 - m**2) ** 0.5
                    x, z = coupling * flip, coupling * m - delta
                    length = (x * x + z * z) ** 0.5 * (1 if level.j > level.l else -1)
                    weights[row] = (1 + z / length) / 2
                    kappa[row] = -0.5 - (m * z + flip * x) / length
        return _Spinors(weights, kappa, zeta, splitting)
