"""Energies by the labels of orbitals, which one model splits by spin, another by j, a third not."""

from collections.abc import Mapping
from functools import cache


@cache
def shell_of(label: str) -> str:
    """2p, of 2p3/2 or 2p↑."""
    return label[: next(i for i, letter in enumerate(label) if letter.isalpha()) + 1]


def of_subshell(energies: Mapping[str, float], subshell: str) -> float:
    """The mean of its parts, by 2j + 1. A j that is not there is taken to be the whole shell."""
    parts = [label for label in energies if label.startswith(subshell)]
    parts = parts or [label for label in energies if label.startswith(shell_of(subshell))]
    # In 2p3/2, 2j stands before the stroke. A single spinor counts once.
    weights = [int(p[len(shell_of(p)) : -2]) + 1 if p.endswith("/2") else 1 for p in parts]
    return sum(w * energies[p] for w, p in zip(weights, parts, strict=True)) / sum(weights)


def energy_for(energies: Mapping[str, float], label: str) -> float | None:
    """What stands for an orbital among energies that may be split otherwise, if its shell does."""
    shell, subshell = shell_of(label), label.partition("(")[0]
    own = [other for other in energies if other.startswith(shell)]
    if not any(other.startswith(subshell) for other in own):
        # One spin says nothing of the other, nor one spinor of another j.
        own = [x for x in own if not (x.endswith(")") or {x[-1], label[-1]} == set("↑↓"))]
    return of_subshell({x: energies[x] for x in own}, subshell) if own else None
