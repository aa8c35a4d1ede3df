"""An estimate of the exact non-relativistic energy, for the atoms where none is tabulated.

It is the Hartree–Fock energy of the ground term, plus the correlation energy that the functional of
Lee, Yang and Parr gives for that density, with each shell's spins as parallel as they can be.
"""

import numpy as np

from physics.atoms.atom import Atom
from physics.case import Case, hartree_fock_case
from physics.energy_terms.blyp import lyp_correlation
from physics.energy_terms.gradient import SpinGradients
from physics.models.term_choice import GROUND
from physics.scf.solution import Solution

ERROR = "From He to Ar it is off by 0.4 eV on average, and by 0.8 eV at most."
"""Against the energies of Chakravorty and others. A test holds it to that."""


def ground_term_case(atom: Atom) -> Case:
    return hartree_fock_case(atom).with_values({"term": GROUND})


def estimated_energy(ground_term: Solution) -> float:
    layout = ground_term.state.layout
    up = (2 * layout.l + 1) / np.maximum(layout.occupations, 2 * layout.l + 1)
    correlation = SpinGradients(ground_term.state, up).term("correlation", lyp_correlation)
    return ground_term.total_energy + correlation.energy
