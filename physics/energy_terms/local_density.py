"""Exchange and correlation that depend on the density at one point, as in a uniform gas."""

import numpy as np

from physics.arrays import Array
from physics.energy_terms.term import Term
from physics.energy_terms.vwn import polarised_correlation, unpolarised_correlation
from physics.radial.orbitals import Orbitals


def slater_exchange(orbitals: Orbitals, alpha: float) -> Term:
    """V_x = −3α(3ρ/8π)^⅓. Slater, "A simplification of the Hartree–Fock method" (1951)."""
    potential = -3 * alpha * np.cbrt(3 / (8 * np.pi) * orbitals.rho)
    energy = 0.75 * orbitals.basis.integrate(orbitals.sigma * potential)
    return Term("exchange", "exchange", potential, energy)


class SpinDensities:
    """ρ↑ and ρ↓, and the way back from a potential for each spin to one for each channel."""

    def __init__(self, orbitals: Orbitals, spin_weights: Array) -> None:
        self.rho = orbitals.spin_densities(spin_weights)
        self._volumes = orbitals.basis.areas * orbitals.basis.weights
        up = spin_weights[orbitals.layout.first_rows]
        self._blend = np.array([up, 1 - up]).T

    def term(self, name: str, potentials: Array, energy_density: Array) -> Term:
        """An orbital with spin-up weight w feels w V↑ + (1 − w) V↓."""
        return Term(name, name, self._blend @ potentials, float(energy_density @ self._volumes))

    def exchange(self, alpha: float | Array) -> Term:
        """V_xσ = −3α(3ρ_σ/4π)^⅓."""
        potentials = -3 * alpha * np.cbrt(3 / (4 * np.pi) * self.rho)
        return self.term("exchange", potentials, 0.75 * np.sum(self.rho * potentials, axis=0))


def lda_terms(orbitals: Orbitals, c: float | None = None) -> list[Term]:
    """Exchange and correlation. With `c`, exchange is that of a relativistic gas."""
    if orbitals.layout.is_polarised:
        return polarised_terms(SpinDensities(orbitals, orbitals.layout.spin_weights), c)
    rho, charge = orbitals.rho, orbitals.sigma * orbitals.basis.weights
    parts = {"exchange": _exchange(rho, c), "correlation": unpolarised_correlation(rho)}
    return [Term(name, name, v, float(charge @ energy)) for name, (energy, v) in parts.items()]


def lda_stiffness(rho: Array) -> Array:
    """ρ dV_xc/dρ of an unpolarised gas."""
    step = 1e-4
    thinner, denser = (unpolarised_correlation(rho * (1 + s))[1] for s in (-step, step))
    return _exchange(rho, None)[1] / 3 + (denser - thinner) / (2 * step)


def polarised_terms(spins: SpinDensities, c: float | None = None) -> list[Term]:
    """Local spin density exchange and correlation."""
    exchange, exchange_potentials = _exchange(2 * spins.rho, c)
    correlation, correlation_potentials = polarised_correlation(spins.rho)
    return [
        spins.term("exchange", exchange_potentials, np.sum(spins.rho * exchange, axis=0)),
        spins.term("correlation", correlation_potentials, spins.rho.sum(axis=0) * correlation),
    ]


def _exchange(rho: Array, c: float | None) -> tuple[Array, Array]:
    """The energy per electron and the potential of an unpolarised gas."""
    fermi_momentum = np.cbrt(3 * np.pi**2 * rho)
    potential = fermi_momentum / -np.pi
    if c is None:
        return 0.75 * potential, potential
    # MacDonald and Vosko, "A relativistic density functional formalism", J. Phys. C 12, 2977 (1979)
    beta = fermi_momentum / c + 1e-100
    eta, rapidity = np.sqrt(1 + beta**2), np.arcsinh(beta)
    retardation = np.where(beta < 1e-4, 2 / 3 * beta, (beta * eta - rapidity) / beta**2)
    energy_factor = 1 - 1.5 * retardation**2
    return 0.75 * potential * energy_factor, potential * (1.5 * rapidity / (beta * eta) - 0.5)
