"""The part of a scene that belongs to the Lithium workspace."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LithiumState:
    pass
