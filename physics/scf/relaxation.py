"""A start for the hard cases, found by nudging orbitals instead of fields.

Local exchange has a cusp at every node of a lone Rydberg orbital. A blend of two fields has its
cusps in the wrong places, and the loop may never settle. A blend of orbitals makes its own cusps.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from physics.models.base import Model
from physics.radial.eigensolver import corrections, eigenstates
from physics.radial.equation import Equation
from physics.radial.field import Field
from physics.radial.orbitals import Orbitals
from physics.scf.mixing import Mixer, Mixing

_MIXING = Mixing(0.3, 20, 150)
_SETTLED = 1e-8


def relax(model: Model, equation: Equation, field: Field) -> Iterator[tuple[Orbitals, float]]:
    """Orbitals in their own field, and how far each set is from being its eigenstates."""
    basis, mixer = equation.basis, Mixer(_MIXING)
    states = eigenstates(equation, field, None)
    for _ in range(_MIXING.max_iterations):
        orbitals = Orbitals(equation, field, states)
        field, coefficients = model.field(orbitals), states.coefficients
        p = coefficients @ basis.values
        residual, energies = equation.residual(field, coefficients, p, states.energies)
        change = -corrections(residual, states.spectra, equation.layout)
        error = (change @ basis.values * np.sqrt(basis.weights)).ravel()
        size = float(np.linalg.norm(error))
        if not size < 1e3:
            return
        yield Orbitals(equation, field, replace(states, energies=energies)), size
        if size < _SETTLED:
            return
        coefficients = mixer.next(coefficients.ravel(), change.ravel(), error).reshape(change.shape)
        coefficients /= np.sqrt((coefficients @ basis.values) ** 2 @ basis.weights)[:, None]
        states = replace(states, coefficients=coefficients, energies=energies)
