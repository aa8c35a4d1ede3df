"""The level diagram: a column for each l, and a logarithmic depth."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from gui.figures import typeset
from gui.figures.figure import Axis, Bar, Figure, Note
from gui.figures.inks import shell_ink
from gui.plots.kind import PlotKind
from gui.plots.snapshot import Snapshot, ink_of
from physics.atoms.configuration import L_LETTERS
from physics.scf.solution import Orbital, Solution

_HALF_WIDTH = 0.19


def draw(atom: Snapshot) -> Figure:
    (unit, factor), solution = atom.energy, atom.solution
    bars = [
        Bar(left - 0.06, right, orbital.energy * factor, "pin", filled=0, dash=pinned.dash)
        for pinned in atom.pins
        for orbital, left, right in _places(pinned.solution)
    ]
    for orbital, left, right in _places(solution):
        y, filled = orbital.energy * factor, orbital.occupation / orbital.capacity
        is_selected = orbital is atom.selected
        bars.append(
            Bar(left, right, y, ink_of(orbital), "", filled, bold=is_selected, key=orbital.label)
        )
    if not bars:
        return Figure.blank("Levels", "No level is bound at this iteration.")
    notes = []
    for shell in solution.atom.configuration:
        if (energy := solution.shell_energy(shell.label)) is not None:
            text = f"{shell.label}^{{{typeset.number(shell.occupation, '.3g')}}}"
            place, ink = (shell.l + _HALF_WIDTH, energy * factor), shell_ink(shell.n, shell.l)
            notes.append(Note(*place, text, ink, shift=0.4, fanned=True))
    columns = 1 + max(round((bar.left + bar.right) / 2) for bar in bars)
    tallest = max(Counter(note.x for note in notes).values(), default=0)
    letters = tuple(zip(range(columns), L_LETTERS, strict=False))
    depths = [bar.y for bar in bars]
    return Figure(
        "Levels",
        Axis("", "", -0.3, max(columns, 2) - 0.3, ticks=letters),
        Axis("ε", unit, 1.8 * min(depths), max(depths) / 1.8, "depth"),
        bars=bars,
        notes=notes,
        subject=f"{atom.subject}, {columns} columns",
        least_lines=(max(6 + 4.2 * columns, 17), max(3 + 1.5 * min(tallest, 12), 11.5)),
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


PLOT = PlotKind(
    "levels",
    "Level diagram",
    "Orbitals and levels",
    "The energy of each shell. The thick part of a bar is the share of it that is filled.",
    draw,
)
