"""What is worked out from a solution in a few milliseconds, and so can follow a slider."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from physics.errors import InputError, SolveError, Trouble
from physics.scf.solution import Solution

Observer = Callable[[Solution], Any]


@dataclass(frozen=True, eq=False)
class Seen:
    value: Any = None
    trouble: Trouble | None = None


def observe(solution: Solution, observers: Iterable[Observer]) -> dict[Observer, Seen]:
    def seen_by(observer: Observer) -> Seen:
        try:
            return Seen(observer(solution))
        except (InputError, SolveError) as error:
            return Seen(trouble=error.trouble)

    return {each: seen_by(each) for each in dict.fromkeys(observers) if solution.converged}
