"""The part of a scene that belongs to the Exchange workspace."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ExchangeState:
    pass
