"""Exact exchange, as a broad pale line under the model's own curves."""

import numpy as np

from gui.figures.figure import Trace
from gui.plots.kind import Option, Options
from gui.plots.snapshot import Snapshot
from physics.arrays import Array
from physics.studies.yardstick import exact_exchange_for

TITLE = "Lay exact exchange under it"


def yardstick_options(atom: Snapshot) -> list[Options]:
    is_on = atom.scene.view.yardstick
    return [Options([Option(TITLE, is_on, atom.scene.with_yardstick(not is_on))], exclusive=False)]


def band(atom: Snapshot, name: str, y: Array, ink: str = "good") -> Trace:
    remark = ", no relativity" if atom.solution.atom_model.relativity else ""
    return Trace(name + remark, atom.x, y, ink, 6.0, strength=0.42)


def exchange_traces(atom: Snapshot, factor: Array, drawn: list[Trace]) -> list[Trace]:
    """Both exchanges for the orbital in focus, times `factor`: the model's unless it is `drawn`."""
    if atom.yardstick is None:
        return []
    (exact,) = exact_exchange_for(atom.yardstick, np.array([atom.focus.spin_weight]), atom.r)
    spin = {"up": " ↑", "down": " ↓", None: ""}[atom.focus.spin]
    traces = [band(atom, f"exact exchange{spin}", exact * factor)]
    own = atom.solution.exchange_potential(atom.focus)(atom.r) * factor
    if not any(np.allclose(trace.y, own, atol=1e-4) for trace in drawn):
        traces.append(Trace(f"the model’s exchange{spin}", atom.x, own, "good", 2.0))
    return traces
