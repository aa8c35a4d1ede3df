"""Solving a plan's points in the background, each of them only once."""

from collections.abc import Hashable, Iterator
from contextlib import closing

from gui.state.jobs import Job, Jobs
from gui.workspaces.trends.plan import Plan
from physics.case import Case
from physics.studies.sweeps import SweepPoint, sweep

MOST_KEPT = 8000
SOLVED: dict[Hashable, SweepPoint] = {}
"""Oldest first. Only the window's thread touches it."""

Points = dict[str, list[SweepPoint | None]]
"""For each model, one entry for each atom: None until it is solved."""


def ask_for_points(jobs: Jobs, plan: Plan) -> tuple[Job[SweepPoint], Points]:
    # Atom by atom, so that all the curves grow together and can be compared at once.
    cases = [case for atom in zip(*plan.cases.values(), strict=True) for case in atom]
    missing = [case for case in cases if _key(plan, case) not in SOLVED]

    def work() -> Iterator[SweepPoint | None]:
        with closing(sweep(missing, plan.measure.name)) as points:
            yield from points

    job = jobs.ask(plan, work)
    asked = {_place(case): case for case in cases}  # A fitted point's own case has moved on.
    SOLVED.update((_key(plan, asked[_place(point.case)]), point) for point in job.items)
    points = solved_points(plan)
    if len(SOLVED) > MOST_KEPT:
        wanted = {_key(plan, case) for case in cases}
        for key in [key for key in SOLVED if key not in wanted][: len(SOLVED) - MOST_KEPT]:
            del SOLVED[key]
    return job, points


def solved_points(plan: Plan) -> Points:
    return {m: [SOLVED.get(_key(plan, case)) for case in own] for m, own in plan.cases.items()}


def forget_points(plan: Plan) -> None:
    for cases in plan.cases.values():
        for case in cases:
            SOLVED.pop(_key(plan, case), None)


def _place(case: Case) -> Hashable:
    """A series holds only ground states, which spares hashing a thousand configurations."""
    return case.model, case.atom.z, case.atom.electrons


def _key(plan: Plan, case: Case) -> Hashable:
    return plan.measure.name, case.settings, _place(case)
