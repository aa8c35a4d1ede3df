"""LS terms in Hartree–Fock, against the textbooks' weights and other programs' energies."""

import pytest

import physics
from physics import InputError
from physics.atoms.notation import parse_configuration
from physics.atoms.term_notation import parse_term
from physics.atoms.terms import open_shells, terms_of
from physics.case import Case
from physics.models.term_energy import term_integrals
from physics.studies.ionization import occupation_curve
from tests.reference import needs_tables, table


def weights(shells, term):
    found = term_integrals(open_shells(parse_configuration(shells)), parse_term(term))
    return {f"{'FG'[each.is_exchange]}{each.k}": each.weight for each in found}


@pytest.mark.parametrize(
    ("shells", "term", "wanted"),
    [  # Slater, Quantum Theory of Atomic Structure (1960), relative to the average.
        ("2p2", "3P", {"F2": -3 / 25}),
        ("2p4", "1S", {"F2": 12 / 25}),
        ("2p3", "2D", {}),
        ("3d2", "3P", {"F2": 77 / 441, "F4": -70 / 441}),
        ("3d8", "1G", {"F2": 50 / 441, "F4": 15 / 441}),
        ("1s1 2s1", "3S", {"G0": -1 / 2}),
        ("2s1 2p1", "1P", {"G1": 1 / 2}),
        ("2p5 3s1", "1P", {"G1": 1 / 2}),
        ("2p5 3s1", "3P", {"G1": -1 / 6}),
    ],
)
def test_the_weights_of_slaters_integrals(shells, term, wanted):
    assert weights(shells, term) == pytest.approx(wanted)


@pytest.mark.parametrize("shells", ["3d3", "2p2 3d1", "4f2 5d1 6s1"])
def test_the_terms_average_to_the_configuration(shells):
    totals = {}
    for term, copies in terms_of(parse_configuration(shells)).items():
        for each in term_integrals(open_shells(parse_configuration(shells)), term):
            states = copies * term.multiplicity * (2 * term.l + 1)
            totals[each[:4]] = totals.get(each[:4], 0) + states * each.weight
    assert totals
    assert list(totals.values()) == pytest.approx([0] * len(totals), abs=1e-9)


@pytest.mark.parametrize(
    ("system", "configuration", "term", "energy"),
    [  # Saito, At. Data Nucl. Data Tables 95, 836 (2009); the rest from Froese Fischer's HF.
        ("C", None, "ground", -37.6886190),
        ("N", None, "4s", -54.4009342),
        ("O", "1s2 2s2 2p4 ¹D₂", None, -74.7292642),
        ("He", "1s 2s", "³S", -2.1742508),
        ("He", "1s 2p", "1P", -2.1224642),
        ("Ti2+", None, "1S", -847.5412802),
    ],
)
def test_energies_of_terms(system, configuration, term, energy):
    atom = physics.solve(system, "hf", configuration, **({"term": term} if term else {}))
    assert atom.total_energy == pytest.approx(energy, abs=1e-6)
    assert atom.virial_ratio == pytest.approx(2, abs=1e-7)


@needs_tables
def test_every_ground_term():
    rows = table("hf_ground_terms")
    assert len(rows) == 117
    for row in rows:
        atom = physics.solve(row["symbol"], "hf", row["configuration"], term="ground")
        assert str(atom.atom_model.term) == row["term"], row
        assert atom.total_energy == pytest.approx(float(row["Etot_Ha"]), abs=1e-6), row


@needs_tables
def test_every_tabulated_term():
    rows = [row for row in table("hf_terms") if (row["system"], row["term"]) != ("Be", "1S")]
    assert len(rows) == 37
    for row in rows:
        atom = physics.solve(row["system"], "hf", row["configuration"], term=row["term"])
        assert atom.total_energy == pytest.approx(float(row["energy"]), abs=2e-6), row


def test_the_default_is_still_the_average():
    atom = physics.solve("C", "hf")
    assert (atom.parameters, atom.notes) == ({"term": "average"}, ())
    assert atom.total_energy == pytest.approx(-37.659698, abs=1e-6)


def test_a_repeated_term_is_called_a_mean():
    assert "occurs 2 times" in " ".join(physics.solve("V", "hf", term="2D").notes)
    assert physics.solve("V", "hf", term="2H").notes == ()


def test_the_triplets_eigenvalues_do_not_depend_on_the_start():
    case = Case.parse("He", "hf", "1s 2s", {"term": "3S"})
    cold, warm = case.solve(), case.solve(Case.parse("He", "hf", "1s 2s").solve())
    energies = [[orbital.energy for orbital in atom.orbitals] for atom in (cold, warm)]
    assert energies[0] == pytest.approx(energies[1], abs=1e-6)
    ion = physics.solve("He+", "hf").total_energy  # One electron alone hardly relaxes.
    assert energies[0][1] == pytest.approx(cold.total_energy - ion, abs=2e-4)


@pytest.mark.parametrize(
    ("system", "configuration", "term", "cause"),
    [
        ("Be", "1s2 2s 3s", "1S", "2s and 3s are both open"),
        ("C", "1s2 2s2 2p 3p", "3D", "2p and 3p are both open"),
        ("C", None, "2D", "no term ²D. It has ³P, ¹D, ¹S"),
        ("C", "1s2 2s2 2p1.5", "ground", "whole electrons"),
        ("C", "1s2 2s2 2p2 3P", "1D", "names ³P, but term is 1D"),
        ("C", None, "triplet", "symbol such as 3P"),
        ("C", None, 3, "symbol such as 3P"),
        ("U", "[Rn] 5f7 6d5", "ground", "500,000 states"),
    ],
)
def test_what_cannot_be_treated_is_refused_with_the_reason(system, configuration, term, cause):
    with pytest.raises(InputError, match=cause):
        physics.solve(system, "hf", configuration, term=term)


def test_an_ion_is_left_in_its_ground_term():
    energy = physics.ionization_energy("O", "hf", method="delta-scf", term="1D")
    ion, atom = physics.solve("O+", "hf", term="4S"), physics.solve("O", "hf", term="1D")
    assert energy == pytest.approx(ion.total_energy - atom.total_energy, abs=1e-7)
    with pytest.raises(InputError, match="no term"):
        next(occupation_curve(Case.parse("O", "hf", None, {"term": "1D"})))


def test_a_sweep_of_a_term_goes_on_where_an_atom_lacks_it():
    energies = physics.sweep("C,N,O", "hf", quantity="total_energy", term="1D")
    wanted = {"C": -37.6313313, "N": float("nan"), "O": -74.7292642}
    assert energies == pytest.approx(wanted, abs=1e-6, nan_ok=True)
