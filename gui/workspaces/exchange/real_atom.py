"""The local formula, laid over the averaged Hartree–Fock exchange potential of an atom."""

import numpy as np

from gui.figures import typeset
from gui.figures.figure import Axis, Figure, Note, Trace, span
from gui.scene import Scene
from gui.widgets.comparisons import Comparison
from gui.workspaces.exchange.slide import INK, Slide, level
from physics.arrays import Array
from physics.studies.local_exchange import AtomicExchange

_HEADINGS = "local", "Hartree–Fock"


def waiting_slide(scene: Scene) -> Slide:
    inside, tail = (Figure.blank(title, "") for title in _titles(scene))
    return Slide((inside, tail), [], _HEADINGS)


def atom_slide(scene: Scene, exchange: AtomicExchange) -> Slide:
    (energy, per_hartree), (length, per_bohr) = (
        typeset.unit_of(dimension, scene.units) for dimension in ("energy", "length")
    )
    alpha, atom, titles = scene.exchange.alpha, scene.case.atom, _titles(scene)
    r = exchange.reach * np.linspace(0.01, 1, 260) ** 3
    true, local = exchange.averaged_potential(r), exchange.local_potential(r, alpha)
    x, limit = r * per_bohr, exchange.tail_charge
    axis = Axis("r", length, 0, x[-1], "sqrt")

    def both(factor: Array | float) -> list[Trace]:
        return [
            Trace("Hartree–Fock, averaged", x, true * factor, "text"),
            Trace("local formula", x, local * factor, INK, 2.2),
        ]

    potentials, charges = both(per_hartree), both(-r)
    depth = Axis("V_x", energy, *span((t.y for t in potentials), zero=True, margin=0.04))
    height = Axis("−rV_x", "e", *span([-0.06, 1.15, *(t.y for t in charges)], margin=0.04))
    notes = [
        Note(x[-1], limit, f"true: → {limit:g}", "text", (1, -0.1)),
        Note(x[-1], 0, "local: → 0", INK, (1, -0.1)),
    ]
    figures = (
        Figure(
            titles[0],
            axis,
            depth,
            potentials,
            subject=atom.name,
            explanation="Slater’s formula, laid over the true exchange.",
        ),
        Figure(
            titles[1],
            axis,
            height,
            charges,
            [level(0, x[-1], limit, "")],
            notes,
            subject=atom.name,
            explanation="True exchange ends at one charge; the formula at none.",
        ),
    )
    numbers = [
        Comparison(
            f"Exchange ({energy})",
            exchange.local_energy(alpha) * per_hartree,
            exchange.energy * per_hartree,
            ".2f" if energy == "eV" else ".4f",
            "The exchange energy of the Hartree–Fock density. The local one is ¾ ∫ ρV.",
        ),
        Comparison(
            "α to match it",
            exchange.matching_alpha,
            form=".4f",
            tip="The α at which the two energies agree. The local potential is then too shallow.",
        ),
        Comparison(
            "−rV far out",
            float(charges[1].y[-1]),
            float(charges[0].y[-1]),
            ".3f",
            f"At the end of the plot, r = {x[-1]:.3g} {length}",
        ),
    ]
    return Slide(figures, numbers, _HEADINGS)


def _titles(scene: Scene) -> tuple[str, str]:
    return f"Exchange potential of {scene.case.atom.title}", "Its tail, as a charge"
