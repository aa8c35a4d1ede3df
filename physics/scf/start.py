"""Fields to start the loop from."""

import numpy as np

from physics.arrays import Array
from physics.atoms.atom import Atom
from physics.models.base import Model
from physics.radial.basis import Basis
from physics.radial.field import Field
from physics.radial.orbitals import Orbitals


def screened_field(model: Model, basis: Basis, electrons: float) -> Field:
    """The Thomas–Fermi-like screening of Green, Sellin and Zachor, Phys. Rev. 184, 1 (1969)."""
    z, length = model.atom.z, _screening_length(model.atom)
    electrons = min(electrons, z - 1)  # An anion starts as if it were bound.
    steepness = 1.05 * z**0.4
    if model.relativity is not None:  # It draws the core in.
        steepness *= 1 + 0.04 * (z / model.relativity.c) ** 2
    growth = steepness * length * np.expm1(np.minimum(basis.r / length, 100))
    potential = electrons * growth / (1 + growth) / basis.r
    return _local_field(model, np.tile(potential, (len(model.layout.channels), 1)))


def _screening_length(atom: Atom) -> float:
    """In bohr. The mean n of N electrons is about 0.9 N^⅓, and less in a compact atom such as Ne.

    The line through these numbers is the one from which the loop does the least work.
    """
    mean_n = sum(shell.n * shell.occupation for shell in atom.configuration) / atom.electrons
    return min(max(0.98 + 8 * (mean_n / atom.electrons ** (1 / 3) - 0.9), 0.5), 1.3)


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
    return Field(potential, model.layout.kappa, exchange)
