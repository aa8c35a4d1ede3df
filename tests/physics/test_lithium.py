import dataclasses
import json
import pickle
from itertools import pairwise, product

import numpy as np
import pytest
from scipy import constants
from scipy.integrate import quad

from physics.errors import InputError
from physics.lithium import FORMS, energy_along, optimise_lithium, published, solve_lithium
from physics.lithium.result import FERMI_CONTACT_MHZ
from physics.reports.lithium import lithium_json, lithium_text

EXACT_RYDBERG = -14.95612

# Reference values that this code did not produce: form, preset, E in rydberg, ⟨S²⟩ and A in MHz.
REFERENCE = [
    ("two-determinant", "as printed", -14.8864441, 0.75, 210.237),
    ("two-determinant", "emended", -14.8893035, 0.75, 324.341),
    ("two-determinant", "optimised", -14.8903023, 0.75, 319.464),
    ("restricted", "optimised", -14.8643693, 0.75, 255.894),
    ("split", "optimised", -14.8644214, 0.7500167, 359.144),
    ("mixed", "optimised", -14.8903276, 0.75, 381.067),
]
MINIMUM_RYDBERG = {row[0]: row[2] for row in REFERENCE if row[1] == "optimised"}


def at_preset(form, name):
    (preset,) = (preset for preset in FORMS[form].presets if preset.name == name)
    return solve_lithium(form, **preset.values)


def corners(form):
    numbers = FORMS[form].parameters
    names = [number.name for number in numbers]
    return [dict(zip(names, ends, strict=True)) for ends in product(*(n.ends for n in numbers))]


def random_settings(form, count):
    rng = np.random.default_rng(1964)
    return [{n.name: rng.uniform(*n.ends) for n in FORMS[form].parameters} for _ in range(count)]


@pytest.mark.parametrize(("form", "preset", "rydberg", "spin_squared", "hyperfine"), REFERENCE)
def test_reference_values(form, preset, rydberg, spin_squared, hyperfine):
    result = at_preset(form, preset)
    assert 2 * result.total_energy == pytest.approx(rydberg, abs=1e-7)
    assert result.spin_squared == pytest.approx(spin_squared, abs=1e-7)
    assert result.hyperfine_mhz == pytest.approx(hyperfine, abs=0.01)
    assert result.share_of_exact == pytest.approx(rydberg / EXACT_RYDBERG, abs=1e-8)


def test_the_default_is_the_papers_function_as_printed():
    assert solve_lithium() == at_preset("two-determinant", "as printed")


@pytest.mark.parametrize("form", FORMS)
def test_the_virial_theorem_holds_at_the_minimum(form):
    assert at_preset(form, "optimised").virial_ratio == pytest.approx(2, abs=5e-5)


def test_the_emendation_recovers_the_printed_scale_and_nearly_the_printed_energy():
    def best_mu(result):
        return result.shape.mu * result.virial_ratio / 2

    emended = at_preset("two-determinant", "emended")
    assert round(best_mu(emended), 3) == 0.656 != round(best_mu(solve_lithium()), 3)
    assert 2 * emended.total_energy == pytest.approx(-14.8891, abs=2.5e-4)


def test_the_contact_constant_follows_from_codata():
    value = constants.value
    moment = 3.256427 * value("nuclear magneton")  # Of ⁷Li, whose spin is 3/2.
    electron = -value("electron g factor") * value("Bohr magneton")
    joules = 2 / 3 * constants.mu_0 * electron * moment / 1.5 / value("Bohr radius") ** 3
    assert joules / (4 * np.pi * constants.h * 1e6) == pytest.approx(FERMI_CONTACT_MHZ, rel=1e-6)


@pytest.mark.parametrize("form", FORMS)
def test_no_slider_gets_below_the_minimum_or_breaks_anything(form):
    degenerate = [
        FORMS[form].free_values({"a": a, "b": b, "c": a, "d": b, "e": e, "mu": 0.65})
        for a in (2, 4.5, 6)
        for b in (0, 1e-200, 0.8)
        for e in (1, a)
    ]
    for setting in corners(form) + degenerate + random_settings(form, 200):
        result = solve_lithium(form, **setting)
        assert EXACT_RYDBERG < MINIMUM_RYDBERG[form] < 2 * result.total_energy < np.inf
        assert np.isfinite(result.hyperfine_mhz)
        if form == "split":
            assert 0.75 - 1e-12 < result.spin_squared < 3.75
        else:
            assert result.spin_squared == pytest.approx(0.75, abs=1e-10)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_is_the_restricted_one_when_the_core_orbitals_coincide(form):
    setting = {"a": 4.5, "b": 0.8, "c": 4.5, "d": 0.8, "e": 3.5}
    result, restricted = solve_lithium(form, **setting), solve_lithium("restricted", **setting)
    assert result.total_energy == pytest.approx(restricted.total_energy, abs=1e-12)
    r = np.linspace(0, 8, 33)
    assert result.radial_spin_density(r) == pytest.approx(result.orbitals(r)[2] ** 2, abs=1e-12)


@pytest.mark.parametrize("name", ["c", "d"])
def test_mixing_stays_a_small_gain_while_the_second_function_vanishes(name):
    setting = {"a": 4.5, "b": 0.8, "c": 4.5, "d": 0.8, "e": 3.5}
    for gap in np.logspace(-15, -1, 141):
        near = setting | {name: setting[name] + gap}
        mixed = solve_lithium("mixed", **near)
        assert -1e-12 < solve_lithium(**near).total_energy - mixed.total_energy < 1e-4
        assert mixed.spin_squared == pytest.approx(0.75, abs=1e-7)
        assert 200 < mixed.hyperfine_mhz < 450


@pytest.mark.parametrize("form", FORMS)
def test_the_spin_density_holds_one_electron(form):
    result = solve_lithium(form)
    total = quad(lambda r: 4 * np.pi * r**2 * float(result.spin_density(r)), 0, 60)[0]
    assert total == pytest.approx(1, abs=1e-9)


def test_radii_may_have_any_shape_and_size():
    result = solve_lithium()
    assert result.orbitals(1.0).shape == (3,)
    assert result.orbitals(np.ones((2, 5))).shape == (3, 2, 5)
    assert result.spin_density([]).shape == (0,)
    assert result.radial_spin_density([0, 1e300]) == pytest.approx([0, 0], abs=1e-12)
    with pytest.raises(InputError, match="radius"):
        result.orbitals([1, -1])


def check_descent(form, start):
    steps = list(optimise_lithium(form, **start))
    assert steps[0] == solve_lithium(form, **start)
    assert all(after.total_energy < before.total_energy for before, after in pairwise(steps))
    assert 2 * steps[-1].total_energy == pytest.approx(MINIMUM_RYDBERG[form], abs=1e-6)
    return steps


@pytest.mark.parametrize("form", FORMS)
def test_the_optimiser_reaches_the_minimum(form):
    for start in corners(form)[::40] + random_settings(form, 1):
        check_descent(form, start)


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
def test_the_optimiser_reaches_the_minimum_from_everywhere(form):
    for start in corners(form) + random_settings(form, 40):
        check_descent(form, start)


def test_the_optimiser_leaves_the_valley_where_the_core_orbitals_are_swapped():
    check_descent("two-determinant", {"a": 3.15, "b": 0, "c": 5.1, "d": 0.5, "e": 3.15})


@pytest.mark.parametrize("form", FORMS)
def test_the_optimised_preset_is_where_the_optimiser_ends(form):
    assert check_descent(form, {})[-1].shape == pytest.approx(FORMS[form].optimised, abs=1e-3)


def test_the_energy_along_a_slider_passes_through_the_result():
    result = at_preset("restricted", "optimised")
    values, energies = energy_along(result, "a")
    assert (values[0], values[-1]) == (2, 7)
    assert (values[energies.argmin()], energies.min()) == pytest.approx(
        (result.shape.a, result.total_energy), abs=1e-12
    )
    with pytest.raises(InputError, match="no parameter 'c'"):
        energy_along(result, "c")


def test_the_energy_along_mu_is_the_parabola_that_scaling_demands():
    result = solve_lithium()
    values, energies = energy_along(result, "μ")
    scale = values / result.shape.mu
    parabola = result.kinetic_energy * scale**2 + result.potential_energy * scale
    assert energies == pytest.approx(parabola, abs=1e-11)


def test_the_restricted_form_ties_the_second_orbital_to_the_first():
    result = solve_lithium("restricted", a="4,5", b=0.8)
    assert (result.shape.c, result.shape.d) == (4.5, 0.8)
    assert solve_lithium("Restricted", **result.parameters) == result


@pytest.mark.parametrize("solve", [solve_lithium, optimise_lithium])
@pytest.mark.parametrize(
    ("form", "given", "message"),
    [
        ("restricted", {"c": 3}, "c = a = 5.04"),
        ("restricted", {"b": 0.5, "d": 0.6}, "d = b = 0.5"),
        ("mixd", {}, "Did you mean mixed"),
        ("split", {"f": 1}, "no parameter 'f'"),
        ("split", {"mu": 0}, "between 0.4 and 1"),
        ("split", {"a": float("nan")}, "finite number"),
    ],
)
def test_bad_input_is_refused_at_once(solve, form, given, message):
    with pytest.raises(InputError, match=message):
        solve(form, **given)


def test_a_result_cannot_be_changed_and_can_be_pickled():
    result = solve_lithium()
    result.parameters["a"] = 2
    assert result.parameters["a"] == 5.04
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.shape = None
    assert pickle.loads(pickle.dumps(result)).hyperfine_mhz == pytest.approx(
        result.hyperfine_mhz, rel=1e-12
    )


def test_table_2_agrees_with_its_own_percentages():
    for row in published.TABLE_2[:-1]:
        percent = 100 * row.rydberg / published.EXPERIMENT.rydberg
        assert percent == pytest.approx(float(row.printed_percent), abs=1e-3)
    assert published.LADDER[-2:] == (published.EXACT, published.EXPERIMENT)


def test_reports():
    result = solve_lithium()
    data = json.loads(json.dumps(lithium_json(result), allow_nan=False))
    assert data["total_energy"] == pytest.approx(-14.8864441 / 2, abs=5e-8)
    assert solve_lithium(data["form"], **data["parameters"]) == result
    for name in data.keys() - {"form", "quoted"}:
        assert data[name] == getattr(result, name)
    text = lithium_text(result)
    for expected in ("two-determinant", "-14.8864441 Ry", "210.237 MHz", "401.752 MHz (quoted)"):
        assert expected in text
