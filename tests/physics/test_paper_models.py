"""The papers' models against independent logarithmic-grid calculations."""

import numpy as np
import pytest

import physics
from physics.atoms.atom import Atom
from physics.atoms.references import reference_ionization_energy
from physics.units import EV_PER_HARTREE
from tests.reference import needs_tables, table

PAPER_EV = 27.2117
MAIN_GROUP = [z for first in (13, 31, 49, 81) for z in range(first, first + 6)]


def test_sic_l_neon():
    atom = physics.solve("Ne", "sic-l", gamma=0.286413)
    energies = [orbital.energy for orbital in atom.orbitals]
    assert energies == pytest.approx([-31.769039, -1.881024, -0.810212], abs=2e-5)
    assert atom.total_energy == pytest.approx(-128.526633, abs=2e-5)
    assert atom.hf_energy == pytest.approx(atom.total_energy, abs=1e-10)


@pytest.mark.parametrize("model", ["sic-l", "sic-average"])
def test_sic_helium_is_hartree_fock(model):
    assert physics.solve("He", model).total_energy == pytest.approx(-2.86168, abs=1e-6)


@pytest.mark.parametrize(
    ("symbol", "gamma"), [("He", 0), ("C", 0.2115), ("Ne", 0.2864), ("Br-", 0.3525), ("Xe", 0.3923)]
)
def test_default_gamma(symbol, gamma):
    assert physics.solve(symbol, "sic-l").parameters["gamma"] == pytest.approx(gamma, abs=1e-4)


def test_default_alpha_is_interpolated_and_then_constant():
    alphas = [physics.solve(z, "xalpha").parameters["alpha"] for z in (1, 10, 51, 100)]
    assert alphas == pytest.approx([0.97804, 0.73081, 0.70102 - 0.4 * 0.00118, 0.69248], abs=1e-6)


def test_the_latter_tail_is_coulombic():
    atom = physics.solve("Ar", "xalpha", alpha=0.731055, latter=True)
    assert atom.highest.energy == pytest.approx(-0.422632, abs=2e-4)
    assert atom.potentials()["total"](10.0) == pytest.approx(-0.1)


@needs_tables
def test_all_of_yuans_values():
    rows = table("check_yuan")
    assert len(rows) > 100
    for row in rows:
        model, _, tail = row["model"].partition(" ")
        values = {row["parameter"]: row["value"]} | ({"latter": True} if tail else {})
        atom = physics.solve(row["system"], model, **values)
        ours = (
            atom.hf_energy
            if row["quantity"] == "hf_energy"
            else atom.orbital(row["quantity"]).energy
        )
        assert ours == pytest.approx(float(row["computed_Ha"]), abs=2e-4 if tail else 2e-5), row


@pytest.mark.parametrize(
    ("symbol", "a", "energy", "dip", "peak"),
    [
        ("Al", 1.585345, -242.705840, (0.2751, -0.85073), (1.1403, 0.62866)),
        ("O", 1.086910, -75.094741, (0.3794, -1.09482), (1.4363, 0.49915)),
    ],
)
def test_mlps_curves(symbol, a, energy, dip, peak):
    atom = physics.solve(symbol, "mlps")
    assert (atom.derived["a"], atom.total_energy) == pytest.approx((a, energy), abs=3e-6)
    curve = atom.curves["q_xcp"]
    for (where, value), index in ((dip, curve.values.argmin()), (peak, curve.values.argmax())):
        assert curve.r[index] == pytest.approx(where, rel=0.01)
        assert curve(where) == pytest.approx(value, abs=5e-5)
    r = np.linspace(0.01, 5, 30)
    assert atom.curves["q_sum"](r) == pytest.approx(curve(r) + atom.curves["q_s"](r))
    assert atom.curves["q_har"]([0, 12]) == pytest.approx([1, 0], abs=1e-4)


@needs_tables
def test_all_of_the_mlps_table():
    rows = table("check_mlps")
    assert len(rows) == 17
    for row in rows:
        atom = physics.solve(row["symbol"], "mlps", beta=row["beta"], b=row["b"])
        energy, level = atom.total_energy * PAPER_EV, atom.highest.energy * PAPER_EV
        assert energy == pytest.approx(float(row["E_computed_eV"]), abs=0.002)
        assert level == pytest.approx(float(row["homo_computed_eV"]), abs=0.002)
        if row["symbol"] not in ("Be", "B"):
            assert level == pytest.approx(float(row["homo_paper_eV"]), abs=0.001)
            assert energy == pytest.approx(float(row["E_paper_eV"]), rel=0.0012)


def test_mlps_defaults_follow_the_number_of_electrons():
    assert physics.solve("Si+", "mlps").parameters == {"beta": 0.2047, "b": 0.4003, "radius": 12}
    assert physics.solve("Fe", "mlps").parameters == {"beta": 0.3, "b": 1.0, "radius": 12}


def test_the_mlps_wall_is_reported_where_it_squeezes():
    near, far = physics.solve("Na", "mlps"), physics.solve("Na", "mlps", radius=40)
    assert (near.highest.energy - far.highest.energy) * PAPER_EV == pytest.approx(0.037, abs=0.001)
    assert "squeezes 3s" in near.notes[0]
    assert far.notes == physics.solve("Ne", "mlps").notes == ()


@pytest.mark.parametrize(
    ("symbol", "model", "electron_volts"),
    [
        ("Pb", "rxa-coupled", 7.3239),
        ("S", "rxa-uncoupled", 10.3783),
        ("Xe", "rxa-unpolarised", 11.5421),
        ("Pb", "lda-intermediate", 7.5706),
    ],
)
def test_quoted_transition_states(symbol, model, electron_volts):
    energy = physics.ionization_energy(symbol, model, method="transition-state")
    assert energy * EV_PER_HARTREE == pytest.approx(electron_volts, abs=0.03)


@needs_tables
def test_all_of_xie_and_hes_values():
    rows = [row for row in table("check_xie") if row["computed_eV"]]
    assert len(rows) == 76
    for row in rows:
        energy = physics.ionization_energy(row["symbol"], row["model"]) * EV_PER_HARTREE
        assert energy == pytest.approx(float(row["computed_eV"]), abs=0.03), row


def test_intermediate_coupling_is_within_a_tenth_of_a_volt_of_experiment():
    errors = [
        physics.ionization_energy(z, "lda-intermediate")
        - reference_ionization_energy(Atom.ground(z)).value
        for z in MAIN_GROUP
    ]
    assert np.mean(np.abs(errors)) * EV_PER_HARTREE <= 0.10


def test_coupled_spinors_fill_in_the_papers_order():
    spinors = [o for o in physics.solve("Ar", "rxa-coupled").orbitals if o.shell == "3p"]
    assert [o.j for o in spinors] == [0.5, 0.5, 1.5, 1.5, 1.5, 1.5]
    assert [o.m_j for o in spinors] == [-0.5, 0.5, 1.5, 0.5, -0.5, -1.5]
    assert [o.spin_weight for o in spinors] == pytest.approx([2 / 3, 1 / 3, 1, 2 / 3, 1 / 3, 0])


def test_intermediate_spinors_run_from_pure_spin_to_pure_j():
    def weights(symbol):
        return [o.spin_weight for o in physics.solve(symbol, "lda-intermediate").orbitals if o.m_j]

    assert weights("C") == pytest.approx([1, 1], abs=1e-3)
    assert weights("Fl") == pytest.approx([2 / 3, 1 / 3], abs=1e-3)


@pytest.mark.parametrize("model", ["rxa-uncoupled", "rxa-unpolarised", "rxa-coupled"])
def test_the_equation_has_spin_orbit_coupling_only_where_the_atom_feels_it(model):
    atom = physics.solve("Al", model)
    is_felt = abs(atom.relativistic_terms()["spin_orbit"](1.0)) > 1e-12
    assert ("H_{SO}" in atom.atom_model.equation()[0]) == is_felt


@pytest.mark.parametrize(("symbol", "label"), [("Ar", "3p3/2(+3/2)"), ("Pb", "6p1/2(-1/2)")])
def test_rounding_does_not_choose_among_equal_levels(symbol, label):
    for alpha in np.linspace(0.7, 1.2, 6):
        assert physics.solve(symbol, "rxa-coupled", alpha=alpha).highest.label == label
