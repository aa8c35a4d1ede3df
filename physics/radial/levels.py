"""The orbitals to solve for, grouped into channels that share one radial equation."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from physics.arrays import Array, Indices
from physics.atoms.configuration import L_LETTERS


@dataclass(frozen=True)
class Level:
    n: int
    l: int
    occupation: float
    spin_weight: float = 0.5
    """The share of the orbital that has spin up."""
    j: float | None = None
    m_j: float | None = None
    own_equation: bool = False
    """True if no other shell feels the same operator, as for an open Hartree–Fock shell."""

    @cached_property
    def kappa(self) -> float:
        """Dirac's κ; −1 switches spin–orbit coupling off."""
        if self.j is None:
            return -1
        return self.l if self.j < self.l else -self.l - 1

    @cached_property
    def capacity(self) -> float:
        if self.j is None:
            return (2 * self.l + 1) * (1 if self.spin else 2)
        return 2 * self.j + 1 if self.m_j is None else 1

    @property
    def full(self) -> bool:
        return self.occupation == self.capacity

    @cached_property
    def shell(self) -> str:
        return f"{self.n}{L_LETTERS[self.l]}"

    @cached_property
    def spin(self) -> str | None:
        """For a pure spin orbital, up or down."""
        return {1.0: "up", 0.0: "down"}.get(self.spin_weight) if self.j is None else None

    @cached_property
    def label(self) -> str:
        """Such as 2p, 2p↑, 2p3/2 or 2p3/2(-1/2)."""
        if self.j is None:
            return self.shell + {"up": "↑", "down": "↓", None: ""}[self.spin]
        projection = "" if self.m_j is None else f"({2 * self.m_j:+.0f}/2)"
        return f"{self.shell}{2 * self.j:.0f}/2{projection}"


class Layout:
    """Levels as the rows of arrays, and the channel of each row."""

    def __init__(self, levels: Iterable[Level]) -> None:
        self.levels = tuple(levels)
        members: dict[Hashable, list[int]] = {}
        for row, level in enumerate(self.levels):
            owner = level.n if level.own_equation else None
            members.setdefault((level.l, level.j, level.spin_weight, owner), []).append(row)
        self.members: list[Indices] = [np.array(rows) for rows in members.values()]
        """The rows of each channel."""
        self.channels = tuple(self.levels[rows[0]] for rows in members.values())
        """The first level of each channel, which stands for all of them."""
        self.channel_of: Indices = np.zeros(len(self.levels), dtype=np.intp)
        for channel, rows in enumerate(self.members):
            self.channel_of[rows] = channel
        self.occupations: Array = np.array([level.occupation for level in self.levels], float)
        self.l: Indices = np.array([level.l for level in self.levels])
        self.nodes: Indices = np.array([level.n - level.l - 1 for level in self.levels])
        self.spin_weights: Array = np.array([level.spin_weight for level in self.levels])
        self.first_rows: Indices = np.array([rows[0] for rows in self.members])
        self.is_polarised = bool(np.any(self.spin_weights != 0.5))

    @cached_property
    def kappa(self) -> Array:
        """Dirac's κ of each channel."""
        return np.array([level.kappa for level in self.channels], dtype=float)

    @cached_property
    def membership(self) -> Array:
        """For each channel, 1 for the rows that belong to it and 0 for the rest."""
        return np.equal.outer(range(len(self.channels)), self.channel_of).astype(float)

    @cached_property
    def _slots(self) -> tuple[Indices, Indices]:
        """The row in each slot of a table with a line for each channel, and each row's slot."""
        most = max(map(len, self.members))
        table, slots = np.empty((len(self.members), most), np.intp), np.empty_like(self.channel_of)
        for channel, rows in enumerate(self.members):
            table[channel] = rows[0]
            table[channel, : len(rows)] = rows
            slots[rows] = range(channel * most, channel * most + len(rows))
        return table, slots

    def grouped(self, rows: Array) -> Array:
        """A block of rows for each channel, padded to one size, so that one product serves all."""
        return rows.take(self._slots[0], axis=0)

    def ungrouped(self, blocks: Array) -> Array:
        return blocks.reshape(-1, blocks.shape[-1]).take(self._slots[1], axis=0)

    @cached_property
    def shape(self) -> Hashable:
        """Equal for two layouts that differ in their occupations alone."""
        return tuple(zip((lv.label for lv in self.levels), self.channel_of.tolist(), strict=True))


@lru_cache(maxsize=8)
def layout_for(levels: tuple[Level, ...]) -> Layout:
    """Every step of a slider has the same one."""
    return Layout(levels)
