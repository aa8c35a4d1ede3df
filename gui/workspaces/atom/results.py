"""What the Atom workspace has calculated for a scene, as far as it has come."""

from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product
from typing import Any

from gui.figures.figure import DASHES
from gui.plots.catalogue import PLOTS
from gui.plots.seen import Observer
from gui.plots.snapshot import Snapshot, SolvedPin, reach_for, reach_of
from gui.scene import Scene, fitting
from gui.state.jobs import Job, Jobs
from gui.workspaces.atom import solving
from gui.workspaces.atom.energies import ionize_every_way
from physics.case import hartree_fock_case
from physics.errors import Trouble
from physics.scf.solution import Solution
from physics.studies.quantities import is_observable
from physics.studies.targets import quantity_of
from physics.studies.yardstick import yardstick_case

IONIZATION = "ionization"
"""It stands for the table of ionization energies, among the names of plots."""


@dataclass(frozen=True)
class Results:
    atom: Snapshot | None = None
    """Always of the scene's atom and model. If there is `trouble`, of the last good solution."""
    good: Solution | None = None
    """The last converged solution."""
    trouble: Trouble | None = None
    warning: str = ""
    steps: list[Solution] = field(default_factory=list)
    """The iterations of the replay."""
    jobs: dict[str, Job[Any]] = field(default_factory=dict)
    """The slow calculations, by the name of the plot that wants each."""
    is_imminent: bool = False
    """True if there is nothing yet, but there may be before anyone would notice."""
    is_current: bool = False
    """False while a solution of slightly different values stands in."""
    start: Solution | None = None
    """The best form of `good` for the next step of a slider to begin from."""


def _observers(scene: Scene) -> tuple[list[Observer], list[Observer]]:
    """Those of the plots, and those of the gauges."""
    plotted = [each for name in _in_sight(scene) for each in PLOTS[name].observes(scene)]
    targets = scene.tuning.targets  # No model aims at an observable by itself.
    return plotted, [quantity_of(name).read for name in targets if is_observable(name)]


def ask_for_live(
    jobs: Jobs, scene: Scene, dragging: bool, last: Solution | None
) -> Job[solving.Solved]:
    plotted, gauged = _observers(scene)
    return solving.ask_for_atom(jobs, scene, dragging, last, plotted + gauged)


def gather(jobs: Jobs, scene: Scene, dragging: bool, before: Results) -> Results:
    case, good = scene.case, before.good
    if good is not None and (good.atom, good.model) != (case.atom, case.model):
        good = None
    plotted, gauged = _observers(scene)
    live = ask_for_live(jobs, scene, dragging, good and before.start)
    solution, warning, brought = live.last if live.last and not live.trouble else (good, "", {})
    good = solution if solution and solution.converged else good
    steps = solving.ask_for_replay(jobs, scene) if scene.replay.on else []
    settled = solution
    if steps:
        solution = steps[min(scene.replay.step, len(steps) - 1)]
    if solution is None:  # The rest waits for a first solution, which it would only slow down.
        return Results(trouble=live.trouble, is_imminent=live.running and not live.is_late)
    pins, settled = [], settled or solution
    for pin, dash in zip(scene.pins, DASHES, strict=False):
        job = solving.ask_for_comparison(jobs, pin.case)
        pins += [SolvedPin(pin, job.last, dash)] if job.last else []
        if job.trouble:
            cause = job.trouble.without_remedies.worded("window")
            warning += f" The pin “{pin.name}” is not drawn. {cause}"
    hartree_fock = solving.ask_for_comparison(jobs, hartree_fock_case(case.atom)).last
    yardstick = None
    if scene.view.yardstick:
        job = solving.ask_for_comparison(jobs, yardstick_case(settled.atom_model))
        yardstick = job.last
        if job.trouble:
            cause = job.trouble.without_remedies.worded("window")
            warning += f" Exact exchange is not drawn. {cause}"
    reach = reach_for([settled, *(pin.solution for pin in pins)])
    slow, calculated = _slow_work(jobs, scene, dragging)
    known = dict(before.atom.seen if before.atom else {})
    known |= {(observer, settled): each for observer, each in brought.items()}
    wanted = [*product(plotted + gauged, [settled]), *product(plotted, (p.solution for p in pins))]
    seen = {key: x for key in wanted if (x := known.get(key) or solving.ask_to_observe(jobs, *key))}
    atom = Snapshot(
        scene, solution, settled, tuple(pins), hartree_fock, reach, calculated, yardstick, seen
    )
    if dragging and before.atom is not None and before.atom.solution.atom == case.atom:
        atom = replace(atom, reach=before.atom.reach)
    elif atom.excited:
        atom = replace(atom, reach=max(reach, *(reach_of(x.mean_radius) for x in atom.excited)))
    results = Results(atom, good, live.trouble, warning.strip(), steps, slow)
    start = before.start if good is before.good and dragging else good
    if good is not None and case.sliders and not (dragging or live.outdated):
        start = solving.ask_to_prime(jobs, good) or good
    return replace(results, is_current=not live.outdated, start=start)


def _in_sight(scene: Scene) -> tuple[str, ...]:
    view = scene.view
    return view.plots if view.enlarged is None else (view.plots[view.enlarged],)


def _slow_work(
    jobs: Jobs, scene: Scene, dragging: bool
) -> tuple[dict[str, Job[Any]], dict[object, list[Any]]]:
    """It waits for a drag to end. Meanwhile a plot keeps its old results, and a table does not."""
    view, slow, calculated = scene.view, {}, dict[object, list[Any]]()
    wanted = {name: PLOTS[name].calculation(scene) for name in (*_in_sight(scene), "levels")}
    if view.readout == "ionization":
        wanted[IONIZATION] = partial(ionize_every_way, scene.case, fitting.emptied_shell(scene))
    for name, work in wanted.items():
        if work is not None:
            series = work.func, scene.case.atom, scene.case.model
            job = slow[name] = jobs.ask(work.args, work, series=series, wait=dragging)
            keeps_old = dragging and name != IONIZATION
            calculated[work.func] = job.items if keeps_old or not job.outdated else []
    return slow, calculated
