"""Perdew and Zunger's self-interaction correction, in its usual form: not orthogonalised."""

from collections.abc import Iterable
from dataclasses import replace

from physics.atoms.atom import Atom
from physics.energy_terms.hartree import hartree
from physics.energy_terms.local_density import lda_terms
from physics.energy_terms.perdew_zunger import self_interaction
from physics.energy_terms.term import Term
from physics.models import filling
from physics.models.base import Model
from physics.parameters import Preset
from physics.radial.levels import Level
from physics.radial.orbitals import Orbitals


class PerdewZunger(Model):
    name = "pz-sic"
    title = "Perdew–Zunger correction"
    family = "Density functionals"
    tagline = "LDA less each orbital’s self-interaction"
    summary = (
        "Each orbital’s interaction with itself is taken out of LDA, which makes one electron "
        "exact. Every orbital then has its own potential, so they are not quite orthogonal."
    )
    citation = (
        "Perdew and Zunger, “Self-interaction correction to density-functional approximations "
        "for many-electron systems”"
    )
    charges_title = "Exchange–correlation charge, outer shell"
    gives_up = True

    @property
    def points_per_degree(self) -> float:
        """An orbital's own ρ^⅓ has a cusp at each of its nodes."""
        return 7

    @classmethod
    def presets(cls, atom: Atom) -> tuple[Preset, ...]:
        return (Preset("Perdew and Zunger", {}),)

    def equation(self) -> tuple[str, ...]:
        return (
            r"V_a = -\frac{Z}{r} + Y[\sigma] + V_{xc}(\rho_\uparrow, \rho_\downarrow)"
            r" - Y[P_a^2] - V_{xc}\left(\frac{P_a^2}{4\pi r^2}, 0\right)",
        )

    def ionization_obstacles(self) -> dict[str, str]:
        return {
            "transition-state": "The correction leaves no self-interaction for half an electron "
            "to cancel, and its ε is not the slope dE/dq."
        }

    def levels(self) -> Iterable[Level]:
        for shell in self.atom.configuration:
            for level in filling.occupied_only(filling.by_spin(shell)):
                yield replace(level, own_equation=True)

    def channel_tag(self, level: Level) -> str | None:
        return level.spin if level.shell == self.atom.configuration.outermost.label else None

    def terms(self, orbitals: Orbitals) -> list[Term]:
        return [hartree(orbitals), *lda_terms(orbitals), self_interaction(orbitals)]
