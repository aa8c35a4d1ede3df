"""Janak's theorem, ε = dE/dq, in every model that offers both the transition state and ΔSCF."""

import numpy as np
import pytest

from physics.atoms.atom import Atom
from physics.atoms.elements import ELEMENTS
from physics.case import Case
from physics.models.catalogue import MODELS
from physics.studies.ionization import ionize, obstacles
from physics.units import EV_PER_HARTREE as EV
from tests.sampling import sampled

P_BLOCK = [e.z for e in ELEMENTS[2:86] if e.group and e.group >= 13]
SECOND_PERIOD, HEAVIER = P_BLOCK[:6], P_BLOCK[6:]
CARBON = Atom.ground(6)
VARIANTS = [
    (model, values)
    for model in MODELS
    for values in ({}, {"spin": True}, {"relativity": "scalar"}, {"relativity": "dirac"})
    if values.keys() <= Case(CARBON, model).values.keys()
    and not obstacles(Case(CARBON, model), CARBON.configuration.outermost)
]
QUICK = ("lda", {}), ("xalpha", {"spin": True}), ("lda-intermediate", {})
each_variant = pytest.mark.parametrize("variant", sampled(VARIANTS, *QUICK), ids=str)


def test_the_models_that_offer_both():
    assert {model for model, _ in VARIANTS} == {
        "hydrogenic",
        "xalpha",
        "lda",
        "lda-intermediate",
        "pbe",
        "blyp",
        "formula",
    }


@each_variant
def test_the_transition_state_is_within_a_tenth_of_a_volt_from_aluminium_on(variant):
    model, values = variant
    for z in HEAVIER:
        case = Case.parse(z, model, None, values)
        half, whole = (ionize(case, method).energy for method in ("transition-state", "delta-scf"))
        assert half * EV == pytest.approx(whole * EV, abs=0.1), z


@each_variant
def test_in_the_second_period_the_mean_slope_is_needed(variant):
    """There ε(q) bends too much for its middle value, which is up to 0.17 eV off."""
    model, values = variant
    points, weights = np.polynomial.legendre.leggauss(4)
    for z in SECOND_PERIOD:
        case = Case.parse(z, model, None, values)
        shell, slopes = case.atom.configuration.outermost, []
        for occupation in shell.occupation - (1 + points) / 2:
            shells = case.atom.configuration.with_occupation(shell, occupation)
            atom = case.with_atom(Atom(z, shells)).solve()
            levels = atom.atom_model.leaving_levels(shell)
            energies = [atom.orbital(level.label).energy for level in levels]
            slopes.append(np.average(energies, weights=[level.occupation for level in levels]))
        whole = ionize(case, "delta-scf").energy
        assert -EV * weights @ slopes / 2 == pytest.approx(EV * whole, abs=0.02), z
