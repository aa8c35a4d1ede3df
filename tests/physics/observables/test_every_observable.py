"""What holds for every observable: no trace of the grid, and a number or a cause."""

from dataclasses import replace

import numpy as np
import pytest

import physics
from physics.case import Case
from physics.models.catalogue import MODELS
from physics.scf import grids, loop
from physics.units import EV_PER_HARTREE as EV
from tests.physics.observables.cases import case_of, solved


@pytest.mark.parametrize(
    ("system", "name"), [("Na", "hs"), ("Cs", "hs"), ("K", "lda"), ("Al", "sic-average")]
)
def test_no_result_depends_on_the_grid(system, name, monkeypatch):
    def larger(model):
        grid = grids.first_grid(model)
        return replace(
            grid, degree=grid.degree + 30, points=grid.points + 211, radius=1.5 * grid.radius
        )

    usual = solved(system, name)
    monkeypatch.setattr(loop, "first_grid", larger)
    finer, has_kink = case_of(system, name).solve(), name == "hs"
    photons, x = np.array([10, 20, 30, 50, 100, 1000]) / EV, np.array([0, 0.5, 3, 12])
    for read, tolerance in (
        (
            lambda a: physics.optical_lines(a)[0].wavelength,
            {"rel": 0.2 / 592 if has_kink else 1e-5},
        ),
        (
            lambda a: physics.polarizability(a, not has_kink),
            {"rel": 5e-4} if has_kink else {"abs": 0.002},
        ),
        (lambda a: physics.cross_section(a, photons), {"rel": 0.01 if has_kink else 0.003}),
        (lambda a: physics.form_factor(a, x), {"abs": 5e-4}),
        (lambda a: physics.compton_profile(a, x), {"rel": 2e-4}),
        (lambda a: physics.binding_energies(a), {"abs": 0.05 / EV}),
    ):
        assert read(finer) == pytest.approx(read(usual), **tolerance)


OBSERVERS = [
    physics.optical_lines,
    physics.binding_energies,
    physics.xray_lines,
    physics.polarizability,
    lambda atom: physics.polarizability(atom, screened=False),
    lambda atom: physics.cross_section(atom, [0.3, 2, 60]),
    lambda atom: physics.form_factor(atom, [0, 2]),
    lambda atom: physics.compton_profile(atom, [0, 2]),
]


@pytest.mark.parametrize("model", MODELS)
def test_each_model_gives_numbers_or_offers_one_that_does(model):
    for observer in OBSERVERS:
        case = Case.parse("Na", model)
        try:
            result = observer(case.solve())
        except physics.InputError as error:
            result = observer(case.with_remedy(error.trouble.remedies[0]).solve())
        numbers = list(result.values()) if isinstance(result, dict) else result
        numbers = [x.energy for x in result] if isinstance(result, list) else numbers
        assert np.size(numbers)
        assert np.all(np.isfinite(numbers) & (np.array(numbers) >= 0))


@pytest.mark.parametrize(
    ("observe", "cause"),
    [
        (lambda: physics.optical_lines(solved("Ne")), "one electron outside closed shells"),
        (lambda: physics.optical_lines(physics.solve("Na", "lda", "[Ne] 12s1")), "n ≤ 8"),
        (lambda: physics.xray_lines(solved("Be")), "1s and 2p"),
        (lambda: physics.binding_energies(solved("Ne", "mlps")), "no relaxed energies"),
        (lambda: physics.polarizability(solved("Ne", "hf"), False), "non-local"),
        (lambda: physics.polarizability(solved("Ne", "hs")), "Latter tail"),
        (lambda: physics.polarizability(solved("Ne", "mlps")), "no screening"),
        (lambda: physics.polarizability(solved("Be", "hydrogenic")), "same energy"),
        (lambda: physics.cross_section(solved("Ne", "dirac"), 2), "without relativity"),
        (
            lambda: physics.cross_section(
                physics.solve("H", "formula", formula="wall = 2.5\neps = -Y[sigma]/2"), 2
            ),
            "wall",
        ),
        (lambda: physics.cross_section(solved("Ne"), 2, "3d"), "no occupied shell"),
        (lambda: physics.cross_section(solved("Ne"), [2, 1e9]), "30 keV"),
        (lambda: physics.cross_section(solved("Ne"), -1), "negative"),
        (lambda: physics.form_factor(solved("Ne"), "wide"), "finite number"),
        (lambda: physics.compton_profile(solved("Ne"), [1, np.nan]), "finite number"),
        (lambda: physics.form_factor("Ne", 1), "physics.solve"),
        (lambda: physics.polarizability(solved("Ne"), "no"), "True or False"),
        (lambda: physics.sweep("Ne", quantity="binding:2p5/2"), "j is"),
        (lambda: physics.sweep("Ne,Ar", quantity="wavelength"), "No atom of the series"),
        (lambda: physics.sweep("Ne", "hf", quantity="polarizability"), "non-local"),
        (lambda: physics.fit("Fr", "xalpha", targets="wavelength"), "tabulated"),
    ],
)
def test_what_has_no_meaning_says_why(observe, cause):
    with pytest.raises(physics.InputError, match=cause):
        observe()


def test_a_number_gives_a_number_and_an_array_its_shape():
    for function in (physics.cross_section, physics.form_factor, physics.compton_profile):
        assert isinstance(function(solved("Ne"), 2), float)
        assert function(solved("Ne"), np.full((30, 20), 2)) == pytest.approx(
            np.full((30, 20), function(solved("Ne"), 2))
        )
        assert function(solved("Ne"), []).shape == (0,)
