"""The closed forms against the whole three-electron wavefunction, integrated on a grid.

Nothing is shared with the package: Ψ is written out from the paper, point by point. It is
antisymmetric, so the region r₁ < r₂ < r₃ is enough, and there the repulsion has no kink.
"""

from itertools import combinations, permutations

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.linalg import eigh

from physics.lithium import solve_lithium

UP, DOWN = 0, 1
ONE_DETERMINANT = {(UP, DOWN, UP): 1}
SINGLET_CORE = {(UP, DOWN, UP): 1, (DOWN, UP, UP): -1}
TRIPLET_CORE = {(UP, UP, DOWN): 2, (UP, DOWN, UP): -1, (DOWN, UP, UP): -1}
SPIN_FUNCTIONS = {
    "restricted": [ONE_DETERMINANT],
    "split": [ONE_DETERMINANT],
    "two-determinant": [SINGLET_CORE],
    "mixed": [SINGLET_CORE, TRIPLET_CORE],
}


def paper_orbitals(a, b, c, d, e, mu):
    def first(r):
        return np.exp(-mu * a * r) * (1 + (mu * b * r) ** 2)

    def second(r):
        return np.exp(-mu * c * r) * (1 + (mu * d * r) ** 2)

    def with_first(function):
        return quad(lambda r: r**2 * first(r) * function(r), 0, 60, epsabs=1e-14)[0]

    n31 = with_first(lambda r: mu * r * np.exp(-mu * r)) / with_first(lambda r: np.exp(-mu * e * r))
    return first, second, lambda r: mu * r * np.exp(-mu * r) - n31 * np.exp(-mu * e * r)


def half_line(scale):
    x, weights = np.polynomial.legendre.leggauss(44)
    return scale * (1 + x) / (1 - x), weights * 2 * scale / (1 - x) ** 2


def antisymmetrised(orbitals, spin_function, radii):
    """Ψ for the spins (↓↑↑), (↑↓↑) and (↑↑↓): the first axis says which electron is down."""
    values = [[orbital(r) for orbital in orbitals] for r in radii]
    psi = [0, 0, 0]
    for order in permutations(range(3)):
        sign = (-1) ** sum(i > j for i, j in combinations(order, 2))
        product = values[0][order[0]] * values[1][order[1]] * values[2][order[2]]
        for spins, weight in spin_function.items():
            psi[order.index(spins.index(DOWN))] += sign * weight * product
    return np.array(psi)


def by_quadrature(form, parameters):
    orbitals = paper_orbitals(**parameters)
    (x, wx), (y, wy), (z, wz) = half_line(0.5), half_line(1.0), half_line(3.0)
    r1 = x[:, None, None]
    r2 = r1 + y[:, None]
    r3 = r2 + z
    volume = wx[:, None, None] * wy[:, None] * wz * (r1 * r2 * r3) ** 2

    def functions(*radii):
        return np.array([antisymmetrised(orbitals, spin, radii) for spin in SPIN_FUNCTIONS[form]])

    def matrix(values, weight):
        return np.einsum("isxyz,jsxyz->ij", values * weight, values)

    psi = functions(r1, r2, r3)
    step = 1e-20  # A step along the imaginary axis gives a slope with no rounding error.
    kinetic = sum(
        matrix(functions(r1 + i, r2 + j, r3 + k).imag / step, volume / 2)
        for i, j, k in 1j * step * np.eye(3)
    )
    potential = matrix(psi, volume * (-3 / r1 - 3 / r2 - 3 / r3 + 1 / r2 + 2 / r3))
    mixture = eigh(kinetic + potential, matrix(psi, volume))[1][:, 0]

    raised = np.tensordot(mixture, psi, axes=1).sum(axis=0)  # S₊Ψ, with all three spins up.
    s2, s3 = y[:, None], y[:, None] + z
    down1, down2, down3 = np.tensordot(mixture, functions(0.0, s2, s3), axes=1) ** 2
    return {
        "kinetic_energy": mixture @ kinetic @ mixture,
        "potential_energy": mixture @ potential @ mixture,
        "spin_squared": 0.75 + np.sum(volume * raised**2),
        "contact": np.sum(wy[:, None] * wz * (s2 * s3) ** 2 * (down2 + down3 - down1)),
    }


@pytest.mark.parametrize("form", SPIN_FUNCTIONS)
@pytest.mark.parametrize(
    "values",
    [
        (5.04, 0.1008, 3.15, 0.063, 2.15, 0.656),
        (2.6, 1.2, 6.1, 0.9, 1.0, 0.9),
        (4.0, 0.0, 3.0, 1.5, 4.0, 0.5),
    ],
)
def test_closed_forms_agree_with_quadrature(form, values):
    parameters = dict(zip(("a", "b", "c", "d", "e", "mu"), values, strict=True))
    if form == "restricted":
        parameters |= {"c": parameters["a"], "d": parameters["b"]}
    result = solve_lithium(form, **parameters)
    assert {
        "kinetic_energy": result.kinetic_energy,
        "potential_energy": result.potential_energy,
        "spin_squared": result.spin_squared,
        "contact": 4 * np.pi * float(result.spin_density(0)),
    } == pytest.approx(by_quadrature(form, parameters), abs=1e-8)


def test_orbitals_are_the_papers_normalised_and_positive_at_the_nucleus():
    result = solve_lithium(b=0.9, d=0.4)
    r = np.linspace(0, 12, 49)
    for ours, phi in zip(result.orbitals(r), paper_orbitals(**result.parameters), strict=True):
        norm = np.sqrt(quad(lambda r, phi=phi: (r * phi(r)) ** 2, 0, 80, epsabs=1e-13)[0])
        assert ours == pytest.approx(np.sign(phi(0)) * r * phi(r) / norm, abs=1e-10)
