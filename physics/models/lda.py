"""The local density approximation, under the conventions of NIST's tables.

Kotochigova, Levine, Shirley, Stiles and Clark, "Local-density-functional calculations of the
energy of atoms", Phys. Rev. A 55, 191 (1997).
"""

import numpy as np

from physics.arrays import Array
from physics.atoms.atom import Atom
from physics.models.base import Term
from physics.models.options import RELATIVITY, SPIN, WithSpinAndRelativity, speed_of_light
from physics.models.terms import HARTREE_LATEX, SpinDensities, hartree
from physics.models.vwn import polarised_correlation, unpolarised_correlation
from physics.parameters import Parameter, Preset
from physics.radial.orbitals import Orbitals


class LDA(WithSpinAndRelativity):
    name = "lda"
    title = "Local density (LDA)"
    summary = (
        "At each point, exchange and correlation are those of a uniform electron gas of the same "
        "density. Nothing is adjusted, but each electron still partly repels itself."
    )
    citation = (
        "Kohn and Sham, Phys. Rev. 140, A1133 (1965); "
        "Vosko, Wilk and Nusair, Can. J. Phys. 58, 1200 (1980)"
    )

    @classmethod
    def parameters(cls, atom: Atom) -> tuple[Parameter, ...]:
        return SPIN, RELATIVITY, speed_of_light(atom)

    @classmethod
    def presets(cls, atom: Atom) -> tuple[Preset, ...]:
        return (
            Preset("NIST LDA", {}),
            Preset("NIST LSD", {"spin": True}),
            Preset("NIST ScRLDA", {"relativity": "scalar"}),
            Preset("NIST RLDA", {"relativity": "dirac"}),
        )

    def equation(self) -> tuple[str, ...]:
        density = r"\frac{6\rho_s}{\pi}" if self.polarised else r"\frac{3\rho}{\pi}"
        return (
            rf"V = -\frac{{Z}}{{r}} + Y[\sigma] - \left({density}\right)^{{1/3}}"
            r" + V_{\mathrm{VWN}}(\rho)",
            HARTREE_LATEX,
            *self.relativity_latex(),
        )

    def terms(self, orbitals: Orbitals) -> list[Term]:
        c = self.relativity.c if self.relativity else None
        if self.polarised:
            spins = SpinDensities(orbitals, self.layout.spin_weights)
            return [hartree(orbitals), *polarised_terms(spins, c)]
        rho, charge = orbitals.rho, orbitals.sigma * orbitals.basis.weights
        parts = {"exchange": _exchange(rho, c), "correlation": unpolarised_correlation(rho)}
        return [
            hartree(orbitals),
            *(Term(name, name, v, float(charge @ energy)) for name, (energy, v) in parts.items()),
        ]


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
