"""What people type, and what comes of it."""

import math

import numpy as np
import pytest

import physics
from physics import InputError, SolveError
from physics.atoms.atom import Atom
from physics.atoms.elements import ELEMENTS
from physics.atoms.notation import parse_configuration
from physics.atoms.references import reference_ionization_energy
from physics.units import EV_PER_HARTREE
from physics.user_input import parse_number
from tests.reference import needs_tables, table


@pytest.mark.parametrize(
    ("spellings", "name", "configuration"),
    [
        (["Fe", "fe", "FE", "iron", "26", " Fe ", 26, np.int64(26), "Fe I"], "Fe", "[Ar] 3d6 4s2"),
        (["aluminum", "aluminium", "Ａｌ"], "Al", "[Ne] 3s2 3p1"),
        (
            ["Fe3+", "Fe+3", "Fe 3+", "Fe³⁺", "Fe+++", "Fe IV", "FeIV", "Fe(III)"],
            "Fe3+",
            "[Ar] 3d5",
        ),
        (["Br-", "Br−", "Br⁻", "Br–", "br -1"], "Br-", "[Ar] 3d10 4s2 4p6"),
        (["Cr"], "Cr", "[Ar] 3d5 4s1"),
        (["Pd"], "Pd", "[Kr] 4d10"),
        (["Au"], "Au", "[Xe] 4f14 5d10 6s1"),
        (["Th"], "Th", "[Rn] 6d2 7s2"),
        (["Lr"], "Lr", "[Rn] 5f14 7s2 7p1"),
        (["V+", "V II"], "V+", "[Ar] 3d4"),
        (["La+"], "La+", "[Xe] 5d2"),
        (["V-"], "V-", "[Ar] 3d4 4s2"),
        (["Og+"], "Og+", "[Rn] 5f14 6d10 7s2 7p5"),
        (["Og116+"], "Og116+", "1s2"),
    ],
)
def test_names_of_atoms(spellings, name, configuration):
    for spelling in spellings:
        atom = Atom.parse(spelling)
        assert (atom.name, str(atom.configuration)) == (name, configuration)


@pytest.mark.parametrize(
    ("spellings", "plain"),
    [
        (["[ne]3s2 3p", "[Ne] 3s² 3p¹", "3p1 3s2 [Ne]", "[Ne]\u30003s2\u00a03p1"], "[Ne] 3s2 3p1"),
        (["1s^2 2s^2", "1S2 2S2", "1s2,2s2", "1s2, 2s2", "1s^{2}2s^{2}", "(1s)2(2s)2"], "1s2 2s2"),
        (["1s2.2s2.2p6", "1s22s22p6", "[He]2s2 2p6", "[Ne]", "1s²2s²2p⁶"], "1s2 2s2 2p6"),
        (["[Ar]3d104s1", "[Ar] 4s 3d10", "[Ar].3d10.4s"], "[Ar] 3d10 4s1"),
        (["1s2 2s1.99 2p0.01", "1s2 2s1,99 2p0,01"], "1s2 2s1.99 2p0.01"),
        (["2p0,5", "2p.5", "2p0.50"], "2p0.5"),
        (["1s²10s¹", "1s2,10s1", "1s2 10s"], "1s2 10s1"),
    ],
)
def test_configurations(spellings, plain):
    assert {str(parse_configuration(text)) for text in spellings} == {plain}


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0.7", 0.7),
        ("0,7", 0.7),
        (".7", 0.7),
        ("7e-1", 0.7),
        ("2/3", 2 / 3),
        ("−0,16", -0.16),
        ("⅔", 2 / 3),
    ],
)
def test_numbers(text, number):
    assert parse_number(text) == number


def test_a_configuration_sets_the_charge_unless_the_name_does():
    assert physics.solve("Na", configuration="[Ne]").atom.name == "Na+"
    with pytest.raises(InputError, match=r"10 electrons.*has 11"):
        physics.solve("Na+", configuration="[Ne] 3s1")


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ({"system": "Xx"}, "Did you mean Xe"),
        ({"system": "0"}, r"nearest is 1 \(H\)"),
        ({"system": 119}, r"nearest is 118 \(Og\)"),
        ({"system": "H2+"}, "no electrons. The nearest is H"),
        ({"system": "H20-"}, "limit of 9"),
        ({"system": None}, "not an atom"),
        ({"system": True}, "not an atom"),
        ({"system": "Ne" + " " * 1000}, "1,000"),
        ({"configuration": "1s3"}, "1s holds 0 to 2"),
        ({"configuration": "2d1"}, "no 2d shell"),
        ({"configuration": "1s2 1s1"}, "1s twice"),
        ({"configuration": "[He] 1s1"}, "1s twice"),
        ({"configuration": "1s-1"}, "1s holds 0 to 2"),
        ({"configuration": ""}, "empty"),
        ({"configuration": "1s0"}, "empty"),
        ({"configuration": "21s1"}, "n = 20"),
        ({"configuration": "7i1"}, "l = 5"),
        ({"configuration": "1s2 " * 300}, "1,000"),
        ({"configuration": "1snan"}, "finite"),
        ({"model": "xalfa"}, "Did you mean xalpha"),
        ({"model": "xalpha", "alpha": math.nan}, "finite"),
        ({"model": "xalpha", "alpha": "inf"}, "finite"),
        ({"model": "xalpha", "alpha": "1/0"}, "finite"),
        ({"model": "xalpha", "alpha": 1.6}, "between 0 and 1.5"),
        ({"alpha": 0.7}, "lda has no parameter 'alpha'"),
        ({"spin": "perhaps"}, "true or false"),
        ({"relativity": "dirac", "c": 11}, "limit of 0.9"),
        ({"relativity": "dirac", "spin": True}, "cannot be combined"),
        ({"model": "sic-l", "configuration": "1s0.5"}, "at least one"),
        ({"model": "mlps", "configuration": "1s0.5"}, "at least one"),
    ],
)
def test_refusals_name_their_cause(request_, cause):
    with pytest.raises(InputError, match=cause):
        physics.solve(**{"system": "Ne"} | request_)


@pytest.mark.parametrize(
    ("ion", "model"), [("H-", "lda"), ("F-", "lda"), ("Cl-", "lda"), ("O2-", "lda"), ("O2-", "hf")]
)
def test_a_box_state_is_not_an_answer(ion, model):
    with pytest.raises(SolveError, match="not bound"):
        physics.solve(ion, model)


@pytest.mark.parametrize("ion", ["H-", "F-", "Cl-"])
def test_the_suggested_models_bind_the_anion(ion):
    with pytest.raises(SolveError, match="sic-l or hf"):
        physics.solve(ion)
    assert physics.solve(ion, "sic-l").highest.energy < 0
    assert physics.solve(ion, "hf").highest.energy < 0


def test_an_empty_shell_may_be_unbound():
    atom = physics.solve("Si", configuration="[Ne] 3s2 3p2 3d0")
    assert [orbital.label for orbital in atom.orbitals if not orbital.bound] == ["3d"]
    assert atom.total_energy == pytest.approx(physics.solve("Si").total_energy, abs=1e-6)


def test_a_very_small_b_is_named_as_the_cause():
    with pytest.raises(SolveError, match=r"not bound.*a larger b"):
        physics.solve("Al", "mlps", b=0.05)


@pytest.mark.parametrize(
    ("symbol", "configuration", "nodes"),
    [("Ne", "1s1 2s2 2p6", 0), ("Na", "[Ne] 3p1", 1), ("H", "10s1", 9), ("Na", "[Ne] 20s1", 19)],
)
def test_excited_states_have_their_nodes_and_room(symbol, configuration, nodes):
    atom = physics.solve(symbol, configuration=configuration)
    p = atom.highest.radial(np.geomspace(1e-3, 4 * atom.highest.mean_radius, 5000))
    assert np.count_nonzero(np.diff(np.sign(p[np.abs(p) > 1e-5]))) == nodes
    assert atom.total_energy > physics.solve(symbol).total_energy


def test_radial_takes_a_number_or_any_array():
    orbital = physics.solve("H", "hydrogenic").orbitals[0]
    assert orbital.radial(1) == pytest.approx(2 / math.e)
    assert isinstance(orbital.radial(1), float)
    assert orbital.radial([[0, 1e6]]) == pytest.approx(np.zeros((1, 2)), abs=1e-15)


def test_places_in_the_periodic_table():
    places = {e.symbol: (e.period, e.group) for e in ELEMENTS}
    expected = {
        "H": (1, 1),
        "He": (1, 18),
        "B": (2, 13),
        "Sc": (4, 3),
        "La": (6, None),
        "Lu": (6, 3),
    }
    assert {symbol: places[symbol] for symbol in expected} == expected


@needs_tables
def test_every_tabulated_ion():
    for row in table("ions"):
        atom = Atom.ground(int(row["Z"]), int(row["charge"]))
        assert sorted(map(str, atom.configuration)) == sorted(row["configuration"].split())
        energy = reference_ionization_energy(atom).value * EV_PER_HARTREE
        assert energy == pytest.approx(float(row["ionization_energy_eV"]))


@pytest.mark.parametrize("fraction", [0.1, 0.01])
def test_a_faint_coulomb_tail_binds_if_it_is_given_room(fraction):
    atom = physics.solve("Be", "hf", f"1s2 2s{2 - fraction} 2p{fraction}")
    assert atom.highest.energy == pytest.approx(-(fraction**2) / 8, rel=0.1)


def test_only_a_model_that_binds_the_anion_is_suggested():
    assert str(Atom.parse("Ca-").configuration) == "[Ar] 4s2 4p1"
    with pytest.raises(SolveError, match="Try sic-l\\."):
        physics.solve("Ca-")
    with pytest.raises(SolveError, match="Nor do"):
        physics.solve("O2-")


def test_the_mlps_wall_is_named_when_it_is_the_cause():
    with pytest.raises(SolveError, match="a larger radius"):
        physics.solve("Na", "mlps", "[Ne] 5s1")
    assert physics.solve("Na", "mlps", "[Ne] 5s1", radius=60).highest.bound
