"""The part of a scene that belongs to the Papers workspace."""

from dataclasses import dataclass


@dataclass(frozen=True)
class PapersState:
    pass
