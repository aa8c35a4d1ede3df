"""The lithium atom from three simple orbitals, in closed form.

Pan, Zhang and Zhang, "Calculation of the ground-state energy of the Li atom".
"""

from physics.lithium.forms import DEFAULT_FORM, FORMS, Form, find_form
from physics.lithium.optimise import optimise_lithium
from physics.lithium.result import LithiumResult, energy_along, solve_lithium

__all__ = [
    "DEFAULT_FORM",
    "FORMS",
    "Form",
    "LithiumResult",
    "energy_along",
    "find_form",
    "optimise_lithium",
    "solve_lithium",
]
