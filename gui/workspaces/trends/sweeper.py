"""Solving a plan's points in the background, each of them only once."""

from collections import OrderedDict
from collections.abc import Hashable, Iterator
from contextlib import closing

from PySide6.QtCore import QObject

from gui.study import Background
from gui.workspaces.trends.plan import Plan
from physics.case import Case
from physics.studies.sweeps import SweepPoint, sweep

MOST_KEPT = 8000
_REDRAW_MILLISECONDS = 120


def _key(measure: str, case: Case) -> Hashable:
    """A series holds only ground states, which spares hashing a thousand configurations."""
    return measure, case.model, case.settings, case.atom.z, case.atom.electrons


class Sweeper(Background):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, _REDRAW_MILLISECONDS)
        self.plan: Plan | None = None
        self.points: dict[str, list[SweepPoint | None]] = {}
        """For each model, one entry for each atom: None until it is solved."""
        self._kept: OrderedDict[Hashable, SweepPoint] = OrderedDict()

    @property
    def progress(self) -> tuple[int, int]:
        """How many points are finished, and of how many."""
        finished = [point is not None for points in self.points.values() for point in points]
        return sum(finished), len(finished)

    def request(self, plan: Plan) -> None:
        if plan is not self.plan:
            self.plan, measure = plan, plan.measure.name
            self.points = {
                model: [self._recall(measure, case) for case in cases]
                for model, cases in plan.cases.items()
            }
            self._solve_the_rest(plan)

    def cancel(self) -> None:
        """Stop, and stay stopped until the plan changes or `resume` is called."""
        self._worker.cancel()
        self.changed.emit()

    def suspend(self) -> None:
        """Stop until the next request."""
        if self.running:
            self._worker.cancel()
            self._pause.stop()
            self.plan = None

    def resume(self) -> None:
        """Solve what is missing, or everything afresh if nothing is."""
        if self.plan is not None:
            finished, total = self.progress
            if finished == total:
                self.points = {model: [None] * len(own) for model, own in self.points.items()}
            self._solve_the_rest(self.plan)
            self.changed.emit()

    def _recall(self, measure: str, case: Case) -> SweepPoint | None:
        point = self._kept.get(key := _key(measure, case))
        if point is not None:
            self._kept.move_to_end(key)
        return point

    def _solve_the_rest(self, plan: Plan) -> None:
        measure, self.trouble = plan.measure.name, ""
        # Atom by atom, so that all the curves grow together and can be compared at once.
        missing = [
            cases[index]
            for index in range(len(plan.atoms))
            for model, cases in plan.cases.items()
            if self.points[model][index] is None
        ]
        places = {atom: index for index, atom in enumerate(plan.atoms)}

        def work() -> Iterator[SweepPoint | None]:
            with closing(sweep(missing, measure)) as points:
                yield from points

        def keep(point: SweepPoint | None) -> None:
            assert point is not None  # The worker does not pass heartbeats on.
            model, index = point.case.model, places[point.case.atom]
            self.points[model][index] = self._kept[_key(measure, plan.cases[model][index])] = point
            if len(self._kept) > MOST_KEPT:
                self._kept.popitem(last=False)
            self._announce_soon()

        if missing:
            self._worker.submit(work, keep, self._on_end)
        else:
            self._worker.cancel()
