"""Relativistic Xα, from Xie and He, "Calculation of the first ionization potential of atoms in
coupling presentation", eqs 13–18.

An orbital with spin-up weight w feels Y[σ] + w V_xc↑ + (1 − w) V_xc↓. For spin up:

    V_x↑ = −3α↑ (3ρ↑/4π)^⅓,                          α↑ = α (1 + 2.5148/N↑) / (1 + 3.7723/N↑)^⅔
    V_c↑ = −(s/6) ρ↓^⅓ [C↑ (ρ↓/ρ↑)^⅔ + 3C↓],         C↑ = 0.07692 (1 + 3.7723/N↑)^(−⅔)

The paper gives neither α nor how N↑ is counted. The rule for α↑, and counting the s and p
electrons of the highest n, are the inferred reading that comes closest to its table.
"""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from physics.arrays import Array
from physics.atoms.atom import Atom
from physics.models import filling
from physics.models.base import Model, Term
from physics.models.options import SPEED_OF_LIGHT
from physics.models.terms import SpinDensities, hartree
from physics.models.xalpha import ALPHA_MEANING
from physics.parameters import Number, Parameter, Preset
from physics.radial.equation import Relativity
from physics.radial.field import Field
from physics.radial.levels import Level
from physics.radial.orbitals import Orbitals

_DENSITY_FLOOR = 1e-12
"""Without it, V_c diverges where one spin dies out before the other."""
_TAIL_KINETIC_ENERGY = 0.1


class _XieHe(Model):
    citation = (
        "Xie and He, “Calculation of the first ionization potential of atoms in coupling "
        "presentation”, J. At. Mol. Phys. 17, 709 (2000)"
    )

    @classmethod
    def parameters(cls, atom: Atom) -> tuple[Parameter, ...]:
        inferred = "inferred, as is its rule for each spin (the paper gives neither)"
        strength = "The strength of correlation between opposite spins; 1 is the paper’s."
        return (
            Number(
                "alpha",
                "α",
                ALPHA_MEANING,
                2 / 3,
                0,
                1.5,
                origin=inferred,
                latex=r"\alpha",
                term="exchange",
            ),
            Number("correlation", "s", strength, 1.0, 0, 3, latex="s", term="correlation"),
        )

    @classmethod
    def presets(cls, atom: Atom) -> tuple[Preset, ...]:
        return Preset("Xie and He (inferred)", {}), Preset("Exchange only", {"correlation": 0.0})

    def equation(self) -> tuple[str, ...]:
        return (
            r"V = -\frac{Z}{r} + Y[\sigma] + w V_\uparrow + (1-w) V_\downarrow"
            r" + H_m + H_D + H_{SO}",
            r"V_\uparrow = -3{\alpha} f_\uparrow\left(\frac{3\rho_\uparrow}{4\pi}\right)^{1/3}"
            r" - \frac{{s}}{6}\left(C_\uparrow \rho_\downarrow \rho_\uparrow^{-2/3}"
            r" + 3C_\downarrow \rho_\downarrow^{1/3}\right)",
        )

    def ionization_obstacles(self) -> dict[str, str]:
        return {
            "delta-scf": "α changes with the number of valence electrons, so the ion’s core "
            "would be solved in a different model from the atom’s."
        }

    @property
    def relativity(self) -> Relativity:
        return Relativity(SPEED_OF_LIGHT, small_component_in_density=False)

    @cached_property
    def _valence_counts(self) -> Array:
        """N↑ and N↓, as a column."""
        n = self.atom.configuration.outermost.n
        outer = [level for level in self.layout.levels if level.n == n and level.l <= 1]
        up = sum(level.occupation * level.spin_weight for level in outer)
        down = sum(level.occupation for level in outer) - up
        return np.maximum([[up], [down]], 1.0)

    def field(self, orbitals: Orbitals) -> Field:
        """The new field, approached with care where one spin has all but died out.

        There V_c ∝ ρ^(−⅔) is enormous until the orbital grows a tail, and a full step would dig a
        well that swallows the orbital. The step is cut to Newton's for a local response
        δP/P = −δV/stiffness, which leaves the self-consistent field what it is.
        """
        old, new = orbitals.field.potential, super().field(orbitals).potential
        rho = orbitals.spin_densities(self.layout.spin_weights) + _DENSITY_FLOOR
        shortfall = np.maximum(rho[::-1] - rho, 0)
        steepness = self.number("correlation") * 0.07692 / 6 * shortfall / np.cbrt(rho) ** 2
        for spin, weight in enumerate((1.0, 0.0)):
            rows = self.layout.spin_weights == weight
            if rows.any():
                own = rows[self.layout.first_rows]
                headroom = old[own] - self.atom.z / orbitals.r - orbitals.energies[rows].max()
                stiffness = np.abs(headroom) + _TAIL_KINETIC_ENERGY
                damping = 1 + 4 / 3 * steepness[spin] / stiffness
                new[own] = old[own] + (new[own] - old[own]) / damping
        return Field(new, self.kappa)

    def terms(self, orbitals: Orbitals) -> list[Term]:
        spins, counts = SpinDensities(orbitals, self.layout.spin_weights), self._valence_counts
        hole = (1 + 3.7723 / counts) ** (-2 / 3)
        alpha = self.number("alpha") * (1 + 2.5148 / counts) * hole
        rho = spins.rho + _DENSITY_FLOOR
        weighted_root = self.number("correlation") * 0.07692 * hole * np.cbrt(rho)
        potentials = -(weighted_root * rho[::-1] / rho / 6 + weighted_root[::-1] / 2)
        energy_density = -np.sum(weighted_root * spins.rho[::-1], axis=0) / 2
        return [
            hartree(orbitals),
            spins.exchange(alpha),
            spins.term("correlation", potentials, energy_density),
        ]


class Uncoupled(_XieHe):
    name = "rxa-uncoupled"
    title = "Relativistic Xα, uncoupled"
    summary = (
        "Every electron has spin up or spin down, with the mass–velocity and Darwin terms but no "
        "spin–orbit coupling. It suits light atoms, where exchange outweighs relativity."
    )

    def levels(self) -> Iterable[Level]:
        for shell in self.atom.configuration:
            yield from filling.occupied_only(filling.by_spin(shell))


class Unpolarised(_XieHe):
    name = "rxa-unpolarised"
    title = "Relativistic Xα, unpolarised"
    summary = (
        "Spin–orbit coupling splits every shell by j, and both spins share one potential. "
        "It suits the heaviest atoms, where relativity outweighs exchange."
    )

    def levels(self) -> Iterable[Level]:
        for shell in self.atom.configuration:
            yield from filling.occupied_only(filling.by_j_in_turn(shell))


class Coupled(_XieHe):
    name = "rxa-coupled"
    title = "Relativistic Xα, coupled"
    treats_valence_apart = True
    summary = (
        "Each valence electron is a spinor (j, mⱼ) that is partly up and partly down, and feels "
        "each spin’s potential in that proportion. So spin–orbit coupling and exchange both act."
    )

    def levels(self) -> Iterable[Level]:
        return filling.coupled_valence(self.atom.configuration)
