"""The level diagram: a column for each l, and a logarithmic depth."""

from collections.abc import Iterator
from itertools import groupby

from gui import typeset
from gui.plot.figure import Axis, Bar, Figure, Note
from gui.workspaces.atom.shown import Shown, ink_of
from physics.atoms.configuration import L_LETTERS
from physics.scf.solution import Orbital, Solution

_HALF_WIDTH = 0.27


def levels(shown: Shown) -> Figure:
    (unit, factor), solution = shown.energy, shown.solution
    bars, notes = [], []
    for ghost in shown.ghosts:
        for orbital, left, right in _places(ghost.solution):
            bars.append(
                Bar(
                    left - 0.1,
                    right,
                    orbital.energy * factor,
                    ink_of(orbital),
                    filled=0,
                    dash=ghost.dash,
                )
            )
    for orbital, left, right in _places(solution):
        filled = orbital.occupation / orbital.capacity
        selected = orbital is shown.selected
        y = orbital.energy * factor
        bars.append(
            Bar(left, right, y, ink_of(orbital), "", filled, bold=selected, key=orbital.label)
        )
    for shell in solution.atom.configuration:
        if (energy := solution.shell_energy(shell.label)) is not None:
            ink = next(ink_of(o) for o in solution.orbitals if o.shell == shell.label)
            text = f"{shell.label}^{{{typeset.number(shell.occupation, '.4g')}}}"
            notes.append(Note(shell.l + _HALF_WIDTH + 0.04, energy * factor, text, ink, (0, 0.55)))
    if not bars:
        return Figure.blank("Levels", "No level is bound at this iteration.")
    columns = 1 + max(round((bar.left + bar.right) / 2) for bar in bars)
    depths = [bar.y for bar in bars]
    x = Axis(
        "",
        "",
        -0.42,
        max(columns, 2) - 0.25,
        ticks=tuple(zip(range(columns), L_LETTERS, strict=False)),
    )
    depth = Axis("ε", unit, 1.8 * min(depths), max(depths) / 1.8, "depth")
    return Figure(
        "Levels", x, depth, bars=bars, notes=notes[::-1], subject=(solution.atom, columns)
    )


def _places(solution: Solution) -> Iterator[tuple[Orbital, float, float]]:
    """The spins or the j of a shell stand side by side in its column."""
    for _, group in groupby(solution.orbitals, key=lambda orbital: orbital.shell):
        shell = list(group)
        width = 2 * _HALF_WIDTH / len(shell)
        for place, orbital in enumerate(shell):
            left = orbital.l - _HALF_WIDTH + place * width
            if orbital.bound:
                yield orbital, left, left + width * (1 if len(shell) == 1 else 0.88)
