"""A shell's eigenvalue as it loses one electron."""

from dataclasses import replace

import numpy as np

from gui.figures.figure import Figure, Trace
from gui.plots import occupation
from gui.plots.kind import PlotKind
from gui.plots.snapshot import Snapshot
from gui.scene.fitting import emptied_shell
from physics.atoms.references import first_shell, reference_ionization_energy
from physics.studies.ionization import occupation_curve


def draw(atom: Snapshot) -> Figure:
    points, factor, lines = atom.calculated(occupation_curve), atom.energy[1], []
    shell, measured = emptied_shell(atom.scene), reference_ionization_energy(atom.solution.atom)
    if len(points) == occupation.WHOLE:
        full, half, ion = points[0], points[len(points) // 2], points[-1]
        ends, level = np.array([full.occupation, ion.occupation]), np.full(2, factor)
        mean = (full.total_energy - ion.total_energy) / (full.occupation - ion.occupation)
        lines.append(Trace("mean slope: ΔSCF", ends, mean * level, "muted", 1.2, "dash"))
        middle = Trace.dot("transition state", half.occupation, half.eigenvalue * factor, "text")
        lines.append(replace(middle, caption="legend"))
        if measured and shell == first_shell(atom.solution.atom).label:
            lines.append(Trace(measured.kind, ends, -measured.value * level, "data", 1.2))
        for each in atom.comparable_pins:
            if (energy := each.solution.shell_energy(shell)) is not None:
                name, y = each.pin.name, energy * level
                lines.append(Trace(name, ends, y, "pin", 1.2, each.dash, verbatim=True))
    return occupation.against_occupation(atom, PLOT.title, "ε", lambda p: p.eigenvalue, lines)


PLOT = PlotKind(
    "occupation-eigenvalue",
    "Eigenvalue against occupation",
    "Many solutions",
    "Its mean is minus the ionization energy.",
    draw,
    options=occupation.options,
    calculation=occupation.calculation,
)
