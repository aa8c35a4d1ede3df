"""The part of a scene that belongs to the Trends workspace."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TrendsState:
    pass
