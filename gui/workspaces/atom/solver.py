"""Keeping solutions up with the scene: the live atom, its companions, and the replay's steps."""

import time
from collections import OrderedDict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from gui.scene.atom import Replay
from gui.worker import Worker
from physics.case import Case
from physics.errors import InputError, SolveError
from physics.scf.interruption import checkpoint
from physics.scf.loop import Strategy, iterate
from physics.scf.mixing import Mixing
from physics.scf.solution import Solution
from physics.studies.fitting import fit

_SLOW_SECONDS = 0.05
"""A solve that takes longer than this has its iterations drawn, this often."""
_REMEMBERED = 12
_REPLAY_ITERATIONS = 80


def subject_of(case: Case) -> object:
    """What must be the same for one solution to stand in for another."""
    return case.atom, case.model


def _ready_to_draw(solution: Solution) -> Solution:
    """Do the lazy work now, off the window's thread."""
    _ = solution.orbitals, solution.energy_parts, solution.curves, solution.notes
    return solution


class LiveSolver(QObject):
    """Solves the newest case, starting from the last solution."""

    changed = Signal()
    followed = Signal(str, float)
    """A parameter that is kept fitted has a new value."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.solution: Solution | None = None
        """Always of the atom and model last asked for; if there is `trouble`, the last good one."""
        self.trouble = self.missed = ""
        """Why there is no solution, and why the follower cannot hold its target."""
        self.seconds = 0.0
        self._request: tuple[Case, tuple[str, str] | None] | None = None
        self._good: Solution | None = None
        self._worker = Worker(self)

    def request(self, case: Case, follow: tuple[str, str] | None) -> None:
        """`follow` names a parameter and the target that it is to hold."""
        if (case, follow) == self._request:
            return
        is_same = self._request is not None and subject_of(self._request[0]) == subject_of(case)
        self._request = case, follow
        if not is_same:
            self.solution = self._good = None
            self.trouble = self.missed = ""
        self._worker.submit(lambda: self._solve(case, follow), self._on_step, self._on_end, is_same)

    def _solve(
        self, case: Case, follow: tuple[str, str] | None
    ) -> Iterator[tuple[Solution, float, str] | None]:
        start = drawn = time.perf_counter()
        if follow is not None:
            result = fit(case, follow[:1], follow[1:], near=self._good)
            missed = "" if result.success else result.message
            yield _ready_to_draw(result.solution), time.perf_counter() - start, missed
            return
        for step in case.iterate(self._good):
            now = time.perf_counter()
            if step.converged or now - drawn > _SLOW_SECONDS:
                yield _ready_to_draw(step), now - start, ""
                drawn = time.perf_counter()
            else:
                yield None

    def _on_step(self, item: tuple[Solution, float, str]) -> None:
        assert self._request is not None
        self.solution, self.seconds, self.missed = item
        self.trouble = ""
        case, follow = self._request
        if self.solution.converged:
            self._good = self.solution
            if follow is not None:
                value = float(self.solution.parameters[follow[0]])
                self._request = case.with_values({follow[0]: value}), follow
                self.followed.emit(follow[0], value)
        self.changed.emit()

    def _on_end(self, trouble: str) -> None:
        if trouble:
            self.solution, self.trouble = self._good, trouble
            self.changed.emit()


class Companions(QObject):
    """The pins and the Hartree–Fock atom: solved in the background, and remembered."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._known: OrderedDict[Case, Solution | str] = OrderedDict()
        self._wanted: Sequence[Case] = ()
        self._worker = Worker(self)

    def request(self, cases: Sequence[Case]) -> None:
        if cases == self._wanted:
            return
        self._wanted = cases
        for case in self._known.keys() & cases:
            self._known.move_to_end(case)
        missing = [case for case in dict.fromkeys(cases) if case not in self._known]
        if missing:
            self._worker.submit(lambda: map(_outcome, missing), self._on_outcome)
        else:
            self._worker.cancel()

    def solution(self, case: Case) -> Solution | None:
        outcome = self._known.get(case)
        return outcome if isinstance(outcome, Solution) else None

    def trouble(self, case: Case) -> str:
        outcome = self._known.get(case)
        return outcome if isinstance(outcome, str) else ""

    def _on_outcome(self, item: tuple[Case, Solution | str]) -> None:
        self._known[item[0]] = item[1]
        while len(self._known) > _REMEMBERED:
            self._known.popitem(last=False)
        self.changed.emit()


def _outcome(case: Case) -> tuple[Case, Solution | str]:
    try:
        # A warm start's history and the curves take megabytes, and a table's column needs neither.
        solution = replace(case.solve(), history=None)
        _ = solution.orbitals, solution.energy_parts
        return case, solution
    except (InputError, SolveError) as error:
        return case, str(error)


class Recording(QObject):
    """Every iteration of a cold solve, for the replay."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.steps: list[Solution] = []
        self._request: tuple[Case, Strategy] | None = None
        self._worker = Worker(self)

    def request(self, case: Case, replay: Replay) -> None:
        mixing = Mixing(replay.mixing, 0, _REPLAY_ITERATIONS) if replay.plain_mixing else Mixing()
        request = (
            (case, Strategy(mixing, replay.bare_nucleus, not replay.plain_mixing))
            if replay.on
            else None
        )
        if request == self._request:
            return
        old, self._request = self._request, request
        is_same = old is not None and request is not None and subject_of(old[0]) == subject_of(case)
        if not is_same:
            self.steps = []
            self._worker.cancel()
        if request is not None:
            self._worker.submit(lambda: [_record(*request)], self._on_recorded, patient=True)

    def _on_recorded(self, steps: list[Solution]) -> None:
        self.steps = steps
        self.changed.emit()


def _record(case: Case, strategy: Strategy) -> list[Solution]:
    steps = []
    with suppress(SolveError):  # A loop that never settles is what the class came to see.
        for step in iterate(case.atom_model(), strategy=strategy):
            checkpoint()
            steps.append(replace(step, history=None))
    return steps
