import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import sici

from physics import electron_gas as gas
from physics.errors import InputError

SEPARATIONS = np.linspace(0, 1, 21)


@pytest.mark.parametrize("tau", [gas.shared_fraction, gas.integrated_shared_fraction])
def test_the_shared_volume_is_the_papers(tau):
    lam = SEPARATIONS
    assert tau(lam) == pytest.approx(1 - 1.5 * lam + 0.5 * lam**3, abs=1e-14)
    assert tau([1, 1.2, 50]) == pytest.approx([0, 0, 0], abs=1e-15)


def test_the_integral_grows_to_three_eighths():
    lam = SEPARATIONS
    assert gas.running_integral(lam) == pytest.approx(lam - 0.75 * lam**2 + lam**4 / 8, abs=1e-14)
    assert gas.running_integral([1, 3]) == pytest.approx([3 / 8, 3 / 8], abs=1e-14)


def test_the_integrated_coefficient_is_slaters():
    assert gas.integrated_coefficient() == pytest.approx(-1.477118, abs=5e-7)
    assert gas.integrated_coefficient() == pytest.approx(gas.SLATER_COEFFICIENT, abs=1e-14)


def test_two_thirds_of_slaters_potential_is_diracs():
    density = np.array([0, 1e-6, 0.3, 200])
    dirac = -((3 * density / np.pi) ** (1 / 3))
    assert gas.slater_potential(density, 2 / 3) == pytest.approx(dirac, rel=1e-14)


@pytest.mark.parametrize("eta", [0, 1e-9, 0.3, 0.9, 1, 1.1, 2, 40])
def test_the_exchange_factor_is_the_integral_over_the_fermi_sphere(eta):
    # Seen from the electron, ∫ d³q/4πq² is the mean over directions of the chord in the sphere.
    def chord(cosine):
        half = np.sqrt(max(1 - eta**2 * (1 - cosine**2), 0))
        return max(eta * cosine + half, 0) - max(eta * cosine - half, 0)

    widest = np.sqrt(1 - 1 / eta**2) if eta >= 1 else -1
    assert gas.exchange_factor(eta) == pytest.approx(quad(chord, widest, 1)[0] / 2, abs=1e-9)


def test_the_exchange_factor_at_its_awkward_points():
    eta = [0, 5e-324, np.nextafter(1, 0), 1, np.nextafter(1, 2), 1e308]
    assert gas.exchange_factor(eta) == pytest.approx([1, 1, 0.5, 0.5, 0.5, 0], abs=1e-14)


def test_the_average_and_the_surface_give_the_two_alphas():
    average, surface = gas.average_exchange_factor(), gas.surface_exchange_factor()
    assert (average, surface) == pytest.approx((3 / 4, 1 / 2), abs=1e-10)
    assert gas.alpha_from_factor(average) == pytest.approx(1, abs=1e-10)
    assert gas.alpha_from_factor(surface) == pytest.approx(2 / 3, abs=1e-14)


def test_the_fermi_hole():
    x = np.linspace(0.5, 30, 60)
    textbook = 1 - 4.5 * ((np.sin(x) - x * np.cos(x)) / x**3) ** 2
    assert gas.fermi_hole(x) == pytest.approx(textbook, abs=1e-13)
    assert gas.fermi_hole([0, 5e-324, 1e-8]) == pytest.approx(0.5, abs=1e-14)


def test_the_hole_charge_agrees_with_its_closed_form():
    x = np.array([0.7, 3, 4.49, 25.5, 1000])
    j0, j1 = np.sin(x) / x, (np.sin(x) - x * np.cos(x)) / x**2
    closed = -2 / np.pi * (sici(2 * x)[0] - x * (2 * j0**2 + j1**2))
    assert gas.hole_charge(x) == pytest.approx(closed, abs=1e-12)


def test_the_hole_holds_one_electron():
    far = gas.MAX_HOLE_RADIUS
    assert gas.hole_charge(0) == pytest.approx(0, abs=1e-15)
    assert gas.hole_charge(far) == pytest.approx(-1 + 3 / (np.pi * far), abs=1e-8)


@pytest.mark.parametrize("lam", [0, 0.3, 0.8, 1])
def test_the_drawn_lens_turned_about_its_axis_has_the_shared_volume(lam):
    outlines = gas.sphere_outlines(lam, points=2001)
    for (x, y), centre in ((outlines.left, -lam), (outlines.right, lam)):
        assert np.hypot(x - centre, y) == pytest.approx(1)
    x, y = outlines.lens
    assert (x[0], y[0]) == pytest.approx((x[-1], y[-1]))
    volume = -np.pi / 2 * np.trapezoid(y * np.abs(y), x)
    assert volume / (4 * np.pi / 3) == pytest.approx(gas.shared_fraction(lam), abs=1e-5)


def test_parted_spheres_have_no_lens():
    assert gas.sphere_outlines(1.1).lens.shape == (2, 0)


@pytest.mark.parametrize("value", [-0.1, np.nan, np.inf])
@pytest.mark.parametrize(
    "function",
    [
        gas.slater_potential,
        gas.shared_fraction,
        gas.running_integral,
        gas.sphere_outlines,
        gas.exchange_factor,
        gas.fermi_hole,
        gas.hole_charge,
    ],
)
def test_bad_input_is_refused(function, value):
    with pytest.raises(InputError, match="finite and not negative"):
        function(value)


def test_the_hole_is_not_integrated_past_its_limit():
    with pytest.raises(InputError, match="10,000"):
        gas.hole_charge(1e12)
