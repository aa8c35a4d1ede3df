"""The Compton profile: how the electrons' momentum along one direction is distributed.

    χ(p) = √(2/π) ∫P pr j_l(pr) dr,        J(p) = ½ Σ q ∫_p^∞ χ(t)²/t dt

Biggs, Mendelsohn and Mann, "Hartree–Fock Compton profiles for the elements" (1975).
"""

from functools import lru_cache

import numpy as np

from physics.arrays import Array
from physics.observables.form_factor import fading
from physics.radial.basis import Basis
from physics.scf.solution import Solution


@lru_cache(maxsize=4)
def _momenta(basis: Basis, z: int) -> Array:
    """Even near zero, where the widest orbital lives, and logarithmic up to the 1s's tail."""
    knee = 4 / basis.grid.radius
    return np.asarray(
        knee * np.sinh(np.linspace(0, np.arcsinh(30 * z / knee), 200 + basis.grid.degree))
    )


@lru_cache(maxsize=10)
def _transform(basis: Basis, z: int, l: int) -> Array:
    from scipy.special import spherical_jn

    phases = np.outer(basis.r, _momenta(basis, z))
    kernel = np.sqrt(2 / np.pi) * phases * spherical_jn(l, phases) * fading(phases)
    return np.asarray(basis.weights[:, None] * kernel)


def momentum_density(solution: Solution) -> tuple[Array, Array]:
    """Momenta, and Σ q χ² at each: the electrons per unit of p."""
    fine, z, relativity = solution.profiles.fine, solution.atom.z, solution.atom_model.relativity
    parts = [(fine.layout.l, fine.p)]
    if fine.small is not None and relativity is not None and relativity.small_component_in_density:
        others = [round(2 * (level.j or 0)) - level.l for level in fine.layout.levels]
        parts.append((np.array(others), fine.small))
    momenta = _momenta(fine.basis, z)
    density = np.zeros(len(momenta))
    for orders, functions in parts:
        for l in np.unique(orders).tolist():
            transformed = functions[orders == l] @ _transform(fine.basis, z, l)
            density += fine.layout.occupations[orders == l] @ transformed**2
    return momenta, density


def compton_profile(solution: Solution, momenta: Array) -> Array:
    from scipy.interpolate import make_interp_spline

    p, density = momentum_density(solution)
    integral = make_interp_spline(p, density / (2 * p + 1e-300), k=5).antiderivative()
    return np.asarray(integral(p[-1]) - integral(np.minimum(np.abs(momenta), p[-1])))
