"""A fit, a sweep, and the papers."""

from collections import deque
from functools import partial

import physics
from physics.studies import papers, sweeps
from physics.studies.series import find_series
from tests.benchmarks.measuring import medians, report, seconds


def sweep():
    cases = sweeps.cases_for(find_series("1-92"), ["lda"], {})
    assert sum(point is not None for point in sweeps.sweep(cases, "ionization")) == 92


def run():
    fit = partial(seconds, lambda: physics.fit("Al", "mlps", beta=0.9, b=3))
    report("MLPS fit of Al, with the import of scipy.optimize", fit(), "s")
    report("MLPS fit of Al", medians([fit], 9)[0], "s", at_most=0.5)
    report(
        "LDA sweep of Z = 1-92, starting its processes",
        medians([partial(seconds, sweep)], 3)[0],
        "s",
        at_most=2,
    )
    report("all papers recomputed", seconds(lambda: deque(papers.recompute())), "s", at_most=20)
