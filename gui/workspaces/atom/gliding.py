"""Running a fit in the background, and then moving the sliders to its result."""

from collections.abc import Callable
from typing import NamedTuple

from gui.state.jobs import Job, Jobs
from gui.state.store import Store
from physics.case import Case

GLIDE_MILLISECONDS = 600


class Fitted(NamedTuple):
    case: Case
    free: tuple[str, ...]
    message: str
    success: bool = True


def glide_to_fit(store: Store, jobs: Jobs, work: Callable[[], Fitted]) -> None:
    """It is dropped if the user changes the atom or the model meanwhile."""
    case = store.scene.case

    def glide_there(job: Job[Fitted]) -> None:
        if (result := job.last) is None:
            store.tell(job.message)
            return
        scene = store.scene.edited("tuning", keep_fitted=False)
        start, end = ({n: float(c.values[n]) for n in result.free} for c in (case, result.case))
        store.glide(start, end, scene.with_values, GLIDE_MILLISECONDS)
        if result.message:
            store.tell(result.message, "good" if result.success else "bad")

    def is_wanted() -> bool:
        return (store.scene.case, store.scene.workspace) == (case, "atom")

    jobs.run("fit", lambda: [work()], glide_there, is_wanted)
