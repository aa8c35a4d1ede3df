"""What every term gives."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from physics.arrays import Array
from physics.radial.orbitals import Orbitals


@dataclass(frozen=True, eq=False)
class Term:
    """One part of the electrons' interaction."""

    name: str
    label: str
    potential: Array
    """One row for all channels, or one for each."""
    energy: float

    def in_channel(self, channel: int) -> Array:
        return self.potential if self.potential.ndim == 1 else self.potential[channel]


def total_potential(terms: Iterable[Term], orbitals: Orbitals) -> Array:
    total = np.zeros(orbitals.field.potential.shape)
    for term in terms:
        total += term.potential
    return total
