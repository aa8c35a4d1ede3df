"""Fields to start the loop from."""

import numpy as np

from physics.arrays import Array
from physics.models.base import Model
from physics.radial.basis import Basis
from physics.radial.field import Field
from physics.radial.orbitals import Orbitals

_SCREENING_LENGTH = 0.95
"""One length, in bohr, for all atoms: the one from which the loop does the least work."""


def screened_field(model: Model, basis: Basis, electrons: float) -> Field:
    """The Thomas–Fermi-like screening of Green, Sellin and Zachor, Phys. Rev. 184, 1 (1969)."""
    z = model.atom.z
    electrons = min(electrons, z - 1)  # An anion starts as if it were bound.
    growth = z**0.4 * np.expm1(np.minimum(basis.r / _SCREENING_LENGTH, 100))
    potential = electrons * growth / (1 + growth) / basis.r
    return _local_field(model, np.tile(potential, (len(model.layout.channels), 1)))


def carried_field(model: Model, old: Orbitals, basis: Basis) -> Field:
    """The field of a solution on another grid, with exchange made local."""
    potential = old.field.potential
    if old.field.exchange is not None:
        terms = model.terms(old)
        potential = np.broadcast_to(sum(term.potential for term in terms), potential.shape)
    return _local_field(model, old.basis.resample(potential, basis))


def _local_field(model: Model, potential: Array) -> Field:
    channels, points = potential.shape
    exchange = np.zeros((channels, points, points)) if model.is_nonlocal else None
    return Field(potential, model.kappa, exchange)
