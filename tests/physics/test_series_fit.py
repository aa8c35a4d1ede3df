"""One set of values for a series of atoms."""

import math

import pytest

import physics
from physics import InputError
from physics.studies.series import find_series


def test_one_atom_gives_the_usual_fit():
    result = physics.fit_series("Ne", "xalpha", left_out="He")
    assert result.parameters == pytest.approx({"alpha": 0.73081}, abs=1e-4)  # Schwarz
    helium = physics.solve("He", "xalpha", **result.parameters).total_energy
    assert result.left_out_errors == pytest.approx({"He": helium + 2.861680}, abs=1e-6)


def test_beckes_constant_comes_from_the_noble_gases():
    text = (
        "x = cbrt(2)*grad/rho^(4/3); Fx = 1 + b*x^2/(1 + 6*b*x*asinh(x))/0.930526; b = "
        "slider(0.01, 0, 0.02)"
    )
    result = physics.fit_series("He,Ne,Ar,Kr,Xe", "formula", left_out="Be", formula=text)
    assert result.parameters["b"] == pytest.approx(0.0042, abs=5e-5)
    assert (list(result.errors), result.target) == (["He", "Ne", "Ar", "Kr", "Xe"], "hf-energy")


def test_it_is_least_squares_and_the_rest_of_the_period_is_left_out():
    result = physics.fit_series("He, Be, Ne", "formula", formula="Fx = a + b/N")

    def squares(**values):
        energies = physics.sweep(
            "He,Be,Ne", "formula", quantity="total_energy", formula="Fx = a + b/N", **values
        )
        limits = {"He": -2.861680, "Be": -14.573023, "Ne": -128.547098}
        return sum((energies[name] - limit) ** 2 for name, limit in limits.items())

    best = result.parameters
    assert squares(**best) == pytest.approx(sum(x * x for x in result.errors.values()), rel=1e-3)
    for name in best:
        assert all(
            squares(**best | {name: best[name] + x}) > squares(**best) for x in (-1e-3, 1e-3)
        )
    assert list(result.left_out_errors) == ["H", "Li", "B", "C", "N", "O", "F"]


def test_a_group_by_its_name():
    assert find_series("The noble gases") == find_series("He,Ne,Ar,Kr,Xe,Rn,Og")


def test_an_atom_that_is_left_out_may_fail():
    result = physics.fit_series("He,Ne", "xalpha", left_out="F-, Li")
    assert [math.isnan(error) for error in result.left_out_errors.values()] == [True, False]


@pytest.mark.parametrize(
    ("series", "model", "more", "words"),
    [
        ("He", "mlps", {}, "2 free parameters need"),
        ("He,Kr", "xalpha", {"target": "exact-energy"}, "Kr cannot be fitted"),
        ("He,Ne", "lda", {}, "no parameter to fit"),
        ("He,Qq", "xalpha", {}, "Qq|qq"),
    ],
)
def test_what_cannot_be_fitted_is_refused(series, model, more, words):
    with pytest.raises(InputError, match=words):
        physics.fit_series(series, model, **more)
