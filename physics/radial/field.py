"""What the electrons add to the nucleus's attraction: the thing made self-consistent."""

from dataclasses import dataclass

import numpy as np

from physics.arrays import Array
from physics.radial.basis import Basis
from physics.radial.levels import Layout


@dataclass(frozen=True, eq=False)
class Field:
    potential: Array
    """The local potential of each channel (rows) at each point."""
    kappa: Array
    """κ of each channel. A model may make it self-consistent too."""
    exchange: Array | None = None
    """A non-local kernel K(r, r′) for each channel, or None."""

    def apply(self, p: Array, layout: Layout, basis: Basis) -> Array:
        """The field acting on each orbital."""
        result: Array = self.potential[layout.channel_of] * p
        return result if self.exchange is None else result + self.exchanged(p, layout, basis)

    def exchanged(self, p: Array, layout: Layout, basis: Basis) -> Array:
        """Its non-local part acting on each orbital."""
        assert self.exchange is not None
        return layout.ungrouped(layout.grouped(p * basis.weights) @ self.exchange)

    def packed(self) -> Array:
        """All of the field as one vector, for mixing."""
        kernels = () if self.exchange is None else (self.exchange.ravel(),)
        return np.concatenate((self.potential.ravel(), self.kappa, *kernels))

    def unpacked(self, vector: Array) -> "Field":
        """A field of this shape that holds the given vector."""
        local, count = self.potential.size, self.kappa.size
        kernels = vector[local + count :]
        return Field(
            vector[:local].reshape(self.potential.shape),
            vector[local : local + count],
            None if self.exchange is None else kernels.reshape(self.exchange.shape),
        )
