"""Form factors and Compton profiles, against closed forms and other calculations."""

import numpy as np
import pytest

import physics
from physics.atoms.atom import Atom
from physics.observables import published
from physics.observables.compton import momentum_density
from tests.physics.observables.cases import PER_ANGSTROM, solved


def test_hydrogen_s_scattering(hydrogen):
    x = np.r_[np.linspace(0, 60, 300), 1e4, 1e300]
    assert physics.form_factor(hydrogen, x)[:-1] == pytest.approx(
        (1 + x[:-1] ** 2 / 4) ** -2, abs=1e-6
    )
    exact = 8 / (3 * np.pi * (1 + x[:-1] ** 2) ** 3)
    assert physics.compton_profile(hydrogen, -x)[:-1] == pytest.approx(exact, abs=1e-6)


@pytest.mark.parametrize("atom", [("Ar", "lda"), ("Cs", "hs"), ("Fe3+", "hf"), ("U", "dirac")])
def test_the_sum_rules_of_scattering(atom):
    from scipy.integrate import simpson

    atom = solved(*atom)
    p, density = momentum_density(atom)
    assert physics.form_factor(atom, 0) == pytest.approx(atom.atom.electrons, abs=1e-6)
    assert simpson(density, x=p) == pytest.approx(atom.atom.electrons, rel=1e-5)
    if atom.atom_model.relativity is None:
        assert simpson(density * p**2 / 2, x=p) == pytest.approx(
            atom.energy_parts["kinetic"], rel=5e-4
        )


def test_scattering_tells_the_models_apart():
    names = "hf", "lda", "slater's alpha"
    found = [physics.form_factor(solved("Ar", name), 0.5 * PER_ANGSTROM) for name in names]
    assert found == pytest.approx([7.563, 7.562, 7.637], abs=6e-4)
    found = [physics.compton_profile(solved("Ne", name), 0) for name in names]
    assert found == pytest.approx([2.727, 2.786, 2.617], abs=6e-4)


@pytest.mark.parametrize("system", ["C", "Ar", "Cu"])
def test_scattering_is_near_the_published_calculations(system):
    atom, transfers = Atom.parse(system), np.linspace(0, 2, 21) * PER_ANGSTROM
    factors, profile = published.form_factor(atom, transfers), published.compton_profile(atom)
    assert physics.form_factor(solved(system, "dirac"), transfers) == pytest.approx(
        factors.values, abs=0.3
    )
    assert physics.compton_profile(solved(system, "hf"), 0) == pytest.approx(
        profile.values[1][0], rel=0.0013
    )
    assert factors.kind == profile.kind == "calculated"
