"""The atoms that the tests of the observables share.

The figures that those tests expect were computed independently, by other numerical methods.
"""

from functools import cache

import numpy as np

from physics.case import Case
from physics.units import ANGSTROM_PER_BOHR

SETTINGS = {
    "hs": ("xalpha", {"alpha": 1, "latter": True}),
    "latter": ("xalpha", {"latter": True}),
    "slater's alpha": ("xalpha", {"alpha": 1}),
    "dirac": ("lda", {"relativity": "dirac"}),
    "dirac hs": ("xalpha", {"alpha": 1, "latter": True, "relativity": "dirac"}),
}
PER_ANGSTROM = 4 * np.pi * ANGSTROM_PER_BOHR


def case_of(system, name):
    model, values = SETTINGS.get(name, (name, {}))
    return Case.parse(system, model, None, values)


@cache
def solved(system, name="lda"):
    return case_of(system, name).solve()
