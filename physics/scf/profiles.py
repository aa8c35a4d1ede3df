"""A solution's functions of r, sampled finely enough to draw."""

from functools import cached_property

import numpy as np

from physics.arrays import Array
from physics.energy_terms.term import Term, total_potential
from physics.models.base import Model
from physics.models.curves import Curve
from physics.radial.basis import MANY_POINTS
from physics.radial.orbitals import Orbitals


class Profiles:
    def __init__(self, model: Model, orbitals: Orbitals) -> None:
        self._model, self._orbitals = model, orbitals
        self._after_moves: dict[bytes, Curve] = {}

    @cached_property
    def fine(self) -> Orbitals:
        """The same orbitals, on enough points for any integral over them."""
        if len(self._orbitals.r) >= MANY_POINTS:
            return self._orbitals
        return self._orbitals.resampled(MANY_POINTS)

    @cached_property
    def _terms(self) -> list[Term]:
        return self._model.terms(self.fine)

    def radial(self, r: Array) -> Array:
        """P(r) of every orbital, one a row."""
        return self._orbitals.coefficients @ self._orbitals.basis.values_at(r)

    @cached_property
    def small(self) -> Curve:
        """Q(r) of every orbital, one a row."""
        fine = self.fine
        return Curve("Q", fine.r, 0 * fine.p if fine.small is None else fine.small)

    def densities(self, r: Array) -> Array:
        """The radial density of every orbital's electrons, one a row."""
        squares = self.radial(r) ** 2
        relativity = self._model.relativity
        if relativity is not None and relativity.small_component_in_density:
            squares += self.small(r) ** 2
        return self._orbitals.layout.occupations[:, None] * squares

    def potentials(self, row: int) -> dict[str, Curve]:
        r, channel = self.fine.r, self.fine.layout.channel_of[row]
        parts = {"nuclear": ("nucleus", -self._model.atom.z / r)}
        parts |= {term.name: (term.label, term.in_channel(channel)) for term in self._terms}
        total = np.sum([values for _, values in parts.values()], axis=0)
        return {
            name: Curve(label, r, values, coulombic=True)
            for name, (label, values) in ({"total": ("total", total)} | parts).items()
        }

    def potential_after_move(self, row: int, l: int) -> Curve:
        """That of the electrons alone, which goes on as 1/r beyond the wall.

        Equal potentials are one object, so that what follows from them can be shared.
        """
        values = self._model.potential_after_move(self.fine, self._terms, row, l)
        curve = Curve("V", self.fine.r, values, coulombic=True)
        return self._after_moves.setdefault(values.tobytes(), curve)

    @cached_property
    def exchange(self) -> Curve:
        """Each orbital's stand-in for exchange: all but Y[σ], correlation and an outer field."""
        fine = self.fine
        kept = (term for term in self._terms if term.name not in ("correlation", "external"))
        potential = total_potential(kept, fine) - fine.basis.coulomb(fine.sigma)
        return Curve("V_x", fine.r, potential[fine.layout.channel_of], coulombic=True)

    def input_potential(self, row: int) -> Curve | None:
        if self._model.is_nonlocal:
            return None
        given = self._orbitals
        potential = (
            given.field.potential[given.layout.channel_of[row]] - self._model.atom.z / given.r
        )
        return Curve("put in", given.r, potential, coulombic=True)

    @cached_property
    def charges(self) -> dict[str, Curve]:
        return self._model.charges(self.fine, self._terms)

    def relativistic_terms(self, row: int) -> dict[str, Curve]:
        """Eq. 18 of Xie and He, "Calculation of the first ionization potential of atoms in
        coupling presentation", in hartree."""
        if self._model.relativity is None:
            return {}
        fine, z, c = self.fine, self._model.atom.z, self._model.relativity.c
        resolved = fine.r > 1e-3 / z  # Closer in, differences of the potential are rounding.
        r = fine.r[resolved]
        screening = self.potentials(row)["total"].values[resolved] + z / r
        kinetic = fine.energies[row] + z / r - screening
        mass = 1 + kinetic / (2 * c**2)
        screening_slope = np.gradient(screening, r)
        laplacian = np.gradient(screening_slope, r) + 2 * screening_slope / r
        gradient = (z / r**2 + screening_slope) / (2 * c**2 * mass)
        kappa = fine.field.kappa[fine.layout.channel_of[row]]
        return {
            "mass_velocity": Curve("mass–velocity", r, -(kinetic**2) / (2 * c**2)),
            "darwin": Curve("Darwin", r, laplacian / (8 * c**2 * mass) + 3 / 8 * gradient**2),
            "spin_orbit": Curve("spin–orbit", r, -(kappa + 1) * gradient / (2 * r)),
        }
