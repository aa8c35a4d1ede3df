"""The solver against problems with closed-form answers."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import eval_genlaguerre, factorial

import physics
from physics.radial.basis import _gauss
from physics.scf import grids, loop

C = 137.0359895


@pytest.mark.parametrize("z", [1, 26, 118])
@pytest.mark.parametrize("shell", ["1s", "2p", "4f", "7s", "10s", "20s", "20h"])
def test_hydrogen_like_levels_orbitals_and_radii(z, shell):
    (orbital,) = physics.solve(z, "hydrogenic", shell + "1").orbitals
    n, l = orbital.n, orbital.l
    assert orbital.energy == pytest.approx(-0.5 * (z / n) ** 2, rel=1e-8)
    assert orbital.mean_radius == pytest.approx((3 * n * n - l * (l + 1)) / (2 * z), rel=1e-6)
    r = np.linspace(0, 2.2 * n * n / z, 50)
    x = 2 * z * r / n
    norm = np.sqrt(z * factorial(n - l - 1) / factorial(n + l)) / n
    exact = norm * x ** (l + 1) * np.exp(-x / 2) * eval_genlaguerre(n - l - 1, 2 * l + 1, x)
    assert orbital.radial(r) == pytest.approx(exact, abs=1e-4 * np.abs(exact).max())


@pytest.mark.parametrize(("z", "c"), [(1, C), (20, C), (54, C), (92, C), (118, C), (79, 79 / 0.9)])
@pytest.mark.parametrize("configuration", ["1s1", "2p1", "1s1 2s0 2p0 3d0 4f0 7p0"])
def test_dirac_coulomb_levels(z, c, configuration):
    for orbital in physics.solve(z, "hydrogenic", configuration, relativity="dirac", c=c).orbitals:
        k = orbital.j + 0.5
        ratio = z / c / (orbital.n - k + np.sqrt(k * k - (z / c) ** 2))
        assert orbital.energy == pytest.approx(c * c * np.expm1(-np.log1p(ratio**2) / 2), rel=1e-8)


def test_dirac_ground_state_has_the_exact_small_component():
    atom = physics.solve("Hg79+", "hydrogenic", relativity="dirac")
    gamma, r = np.sqrt(1 - (80 / C) ** 2), np.geomspace(1e-4, 0.05, 20)
    ratio = atom.orbitals[0].small(r) / atom.orbitals[0].radial(r)
    assert ratio == pytest.approx(-np.sqrt((1 - gamma) / (1 + gamma)), rel=1e-3)


def test_relativistic_terms_give_hydrogens_fine_structure():
    atom = physics.solve("H", "hydrogenic", "2p1", relativity="dirac")
    orbital, r = atom.orbital("2p3/2"), np.geomspace(2e-3, 60, 4000)
    means = {
        name: np.trapezoid(curve(r) * orbital.radial(r) ** 2, r) * C**2
        for name, curve in atom.relativistic_terms(orbital).items()
    }
    assert means == pytest.approx(
        {"mass_velocity": -7 / 384, "darwin": 0, "spin_orbit": 1 / 96}, abs=2e-5
    )


def test_a_very_fast_light_is_no_relativity():
    slow = physics.solve("Ar", relativity="dirac", c=1e7)
    assert slow.total_energy == pytest.approx(physics.solve("Ar").total_energy, abs=1e-6)


@pytest.mark.parametrize("model", ["sic-l", "sic-average", "mlps", "hf"])
def test_one_electron_does_not_repel_itself(model):
    assert physics.solve("Li2+", model).total_energy == pytest.approx(-4.5, abs=1e-8)


def test_half_an_electron_does_not_attract_itself():
    assert physics.solve("H", "hf", "1s0.5").total_energy == pytest.approx(-0.25, abs=1e-8)


def test_hf_energy_of_hydrogen_like_orbitals():
    # F⁰(1s,1s) = 5Z/8, F⁰(1s,2s) = 17Z/81 and G⁰(1s,2s) = 16Z/729.
    expected = -9 - 9 / 8 + 3 * (5 / 8 + 2 * 17 / 81 - 16 / 729)
    assert physics.solve("Li", "hydrogenic").hf_energy == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize(
    ("system", "model", "values"),
    [
        ("Lu", "lda", {"relativity": "scalar"}),
        ("Po", "hf", {}),
        ("Cs", "lda", {}),
        ("U", "sic-l", {}),
    ],
)
def test_a_far_larger_basis_changes_nothing(monkeypatch, system, model, values):
    usual = physics.solve(system, model, **values)

    def larger(method):
        return replace(grids.first_grid(method), degree=130, points=240, radius=60.0)

    monkeypatch.setattr(loop, "first_grid", larger)
    monkeypatch.setattr(loop, "TOLERANCE", 1e-8)
    finer = physics.solve(system, model, **values)
    assert usual.total_energy == pytest.approx(finer.total_energy, abs=1e-6)
    assert usual.state.energies == pytest.approx(finer.state.energies, abs=2e-7)


@pytest.mark.parametrize("points", [42, 49, 143, 600])
def test_the_quadrature_is_gauss_s(points):
    x, weights = _gauss(points)
    assert x == pytest.approx(np.polynomial.legendre.leggauss(points)[0], abs=1e-15)
    for power in (0, 2, 2 * points - 2):
        assert weights @ x**power == pytest.approx(2 / (power + 1), rel=1e-11)
