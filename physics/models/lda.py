"""The local density approximation, under the conventions of NIST's tables.

Kotochigova, Levine, Shirley, Stiles and Clark, "Local-density-functional calculations of the
energy of atoms", Phys. Rev. A 55, 191 (1997).
"""

from physics.atoms.atom import Atom
from physics.energy_terms.hartree import HARTREE_LATEX, hartree
from physics.energy_terms.local_density import lda_stiffness, lda_terms
from physics.energy_terms.term import Term
from physics.models.base import Response
from physics.models.options import RELATIVITY, SPIN, WithSpinAndRelativity, speed_of_light
from physics.parameters import Parameter, Preset
from physics.radial.orbitals import Orbitals


class LDA(WithSpinAndRelativity):
    name = "lda"
    title = "Local density (LDA)"
    family = "Density functionals"
    tagline = "the uniform gas, with nothing adjusted"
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

    def response(self, orbitals: Orbitals) -> Response | None:
        return None if self.polarised else Response(1, lda_stiffness(orbitals.rho))

    def terms(self, orbitals: Orbitals) -> list[Term]:
        c = self.relativity.c if self.relativity else None
        return [hartree(orbitals), *lda_terms(orbitals, c)]
