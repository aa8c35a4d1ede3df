"""The array types that all of the physics shares, and a way through a long array."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]


def in_batches(values: Array, size: int = 256) -> Iterator[Array]:
    """So that a long array takes no more memory than a short one."""
    return iter(np.array_split(values, max(-(-len(values) // size), 1)))
