"""The calculations behind the Atom workspace: the live atom, its pins, and the replay's steps."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from time import monotonic
from types import MappingProxyType
from typing import NamedTuple

from gui.plots.seen import Observer, Seen, observe
from gui.scene import Scene, fitting
from gui.scene.atom import Replay
from gui.state.jobs import Job, Jobs
from physics.case import Case
from physics.errors import SolveError
from physics.scf.interruption import checkpoint
from physics.scf.loop import Strategy, iterate
from physics.scf.mixing import ANDERSON, Mixing
from physics.scf.solution import Solution
from physics.scf.warm_start import primed
from physics.studies.fitting import fit

SLOW_SECONDS = 0.05
"""A first solve that takes longer than this has its iterations drawn."""
_REPLAY_ITERATIONS = 80


class Solved(NamedTuple):
    solution: Solution
    missed: str = ""
    """Why the slider that is kept fitted cannot hold its target."""
    seen: Mapping[Observer, Seen] = MappingProxyType({})


def ask_for_atom(
    jobs: Jobs, scene: Scene, dragging: bool, last: Solution | None, observers: Sequence[Observer]
) -> Job[Solved]:
    """A drag goes on from the last solution. At rest it starts cold, so the way leaves no trace."""
    follow = fitting.follower(scene) if scene.tuning.keep_fitted else None
    case = scene.case.without({follow[0]}) if follow else scene.case
    if follow is not None:
        work = partial(
            _follow, scene.case if dragging else case, follow, last if dragging else None
        )
    else:
        work = partial(_solve, case, last if dragging else None, shows_iterations=last is None)

    def solve_and_observe() -> Iterator[Solved | None]:
        """In one job, so that a step of the slider is painted once."""
        for solved in work():
            yield solved and solved._replace(seen=observe(solved.solution, observers))

    series = "atom", case.atom, case.model
    return jobs.ask((case, follow, dragging), solve_and_observe, series=series)


def ask_to_prime(jobs: Jobs, solution: Solution) -> Solution | None:
    """While the atom rests, so that the first step of a drag is as quick as the others."""
    return jobs.ask((primed, solution), lambda: [primed(solution)]).last


def ask_to_observe(jobs: Jobs, observer: Observer, solution: Solution) -> Seen | None:
    """For a pin, or a plot that was opened after the atom was solved."""
    return jobs.ask((observer, solution), lambda: observe(solution, [observer]).values()).last


def _solve(case: Case, start: Solution | None, shows_iterations: bool) -> Iterator[Solved | None]:
    drawn = monotonic()
    for step in case.iterate(start):
        if step.converged or (shows_iterations and monotonic() - drawn >= SLOW_SECONDS):
            yield Solved(_ready_to_draw(step))
            drawn = monotonic()
        else:
            yield None


def _follow(case: Case, follow: tuple[str, str], near: Solution | None) -> Iterator[Solved | None]:
    result = fit(case, follow[:1], follow[1:], near=near)
    yield Solved(_ready_to_draw(result.solution), "" if result.success else result.message)


def _ready_to_draw(solution: Solution) -> Solution:
    """Do the lazy work now, off the window's thread."""
    _ = solution.orbitals, solution.energy_parts, solution.curves, solution.notes
    return solution


def ask_for_comparison(jobs: Jobs, case: Case) -> Job[Solution]:
    """A pin, or the Hartree–Fock atom."""

    def solve() -> Iterator[Solution]:
        # A warm start's history and the curves take megabytes, and a table's column needs neither.
        solution = replace(case.solve(), history=None)
        _ = solution.orbitals, solution.energy_parts
        yield solution

    return jobs.ask(case, solve, keep=True)


def strategy_of(replay: Replay) -> Strategy:
    if replay.plain_mixing:
        mixing = Mixing(replay.mixing, 0, _REPLAY_ITERATIONS)
    elif replay.bare_nucleus:  # The usual settings count on a good first guess.
        mixing = replace(ANDERSON, factor=0.7, first_step=1)
    else:
        mixing = ANDERSON
    return Strategy(mixing, replay.bare_nucleus, rescue=not replay.plain_mixing)


def ask_for_replay(jobs: Jobs, scene: Scene) -> list[Solution]:
    """Every iteration of a cold solve."""
    case, strategy = scene.case, strategy_of(scene.replay)

    def record() -> Iterator[list[Solution]]:
        steps = []
        with suppress(SolveError):  # A loop that never settles is what the class came to see.
            for step in iterate(case.atom_model(), strategy=strategy):
                checkpoint()
                steps.append(replace(step, history=None))
        yield steps

    return jobs.ask((case, strategy), record, series=("replay", case.atom, case.model)).last or []
