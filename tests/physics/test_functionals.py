"""Gradient functionals, exact exchange and the self-interaction correction, against other codes."""

import numpy as np
import pytest

import physics
from physics import InputError, SolveError
from physics.energy_terms import complex_step
from physics.energy_terms.gradient import SpinGradients
from physics.models.gradient import PBE
from physics.models.hybrid import Hybrid
from physics.scf import grids, loop
from tests.reference import needs_tables, table
from tests.sampling import sampled

NEW = ["pbe", "blyp", "lb94", "pz-sic", "hybrid", "slater", "kli", "oep"]
VARIANTS = [(model, {}) for model in NEW]
VARIANTS += [(model, {"spin": True}) for model in NEW if model not in ("lb94", "pz-sic")]

# Neon from HelFEM (pbe), ld1.x (blyp, kli, pz-sic, and oep with spin), RELKS (oep) and PySCF.
QUOTED = [
    ("Ne", "pbe", {}, -128.866427745, -0.49050377, 1e-6),
    ("N", "pbe", {"spin": True}, -54.535754, -0.305179, 2e-5),
    ("Ne", "blyp", {}, -128.973015, -0.491357, 5e-6),
    ("N", "blyp", {"spin": True}, -54.593177, -0.297011, 2e-5),
    ("Ne", "lb94", {}, -128.216292, -0.782106, 2e-5),
    ("Ne", "hybrid", {}, -128.871759, -0.587854, 2e-5),
    ("N", "hybrid", {"spin": True}, -54.546601, -0.375424, 2e-5),
    ("Ne", "kli", {}, -128.544835, -0.849402, 5e-6),
    ("N", "kli", {"spin": True}, -54.403041, -0.570467, 5e-6),
    ("Ne", "oep", {}, -128.545415, -0.850710, 2e-6),
    ("N", "oep", {"spin": True}, -54.40339, -0.57112, 2e-4),
    ("Ne", "pz-sic", {}, -129.29125, -0.842456, 2e-4),
]


@pytest.mark.parametrize(("symbol", "model", "values", "energy", "highest", "within"), QUOTED)
def test_quoted_figures(symbol, model, values, energy, highest, within):
    atom = physics.solve(symbol, model, **values)
    assert (atom.total_energy, atom.highest.energy) == pytest.approx((energy, highest), abs=within)


@needs_tables
@pytest.mark.parametrize(
    ("name", "model", "tolerances"),
    [
        ("pbe_atompaw", "pbe", {"energy": 2e-6, "homo": 5e-7}),
        ("pbe_helfem", None, {"energy": 1e-6, "homo": 1e-6}),
        ("blyp_ld1", "blyp", {"energy": 5e-6, "homo": 5e-6}),
        ("gga_hybrid_pyscf", None, {"energy": 2e-5, "homo": 2e-5}),
        ("kli_ld1", "kli", {"energy": 5e-6, "exchange": 5e-6, "homo": 5e-6}),
        ("oep_relks", "oep", {"energy": 2e-6, "exchange": 5e-5, "homo_fock": 3e-6}),
        ("oep_ld1", "oep", {"energy": 2e-4, "homo": 4e-4}),
        ("sic_ld1", "pz-sic", {"energy": 2e-4, "homo": 5e-6}),
        ("regression_only", None, {"energy": 2e-6, "homo": 2e-6}),
    ],
)
def test_whole_tables(monkeypatch, name, model, tolerances):
    rows, whole = table(name), PBE.terms
    assert len(rows) > 5
    for row in rows:
        named = model or row["model"]
        terms = (lambda *given: whole(*given)[:2]) if named == "pbe-x" else whole
        monkeypatch.setattr(PBE, "terms", terms)
        values = {"spin": True} if row.get("spin") == "1" else {}
        atom = physics.solve(
            row["symbol"], named.removesuffix("-x"), row.get("configuration"), **values
        )
        computed = {"energy": atom.total_energy, "exchange": atom.energy_parts["exchange"]}
        for column, within in tolerances.items():
            value = computed.get(column, atom.highest.energy)
            assert not row[column] or value == pytest.approx(float(row[column]), abs=within), row


@pytest.mark.parametrize("stride", sampled([17, 1], 17))
def test_each_rung_lowers_the_energy_in_every_atom(stride):
    for z in range(1, 104, stride):
        atoms = [physics.solve(z, model) for model in ("hf", "oep", "kli", "slater")]
        steps = np.diff([atom.total_energy for atom in atoms])
        # With one shell all four are the same, to the solver's accuracy.
        assert np.all(steps > 0) if z > 2 else steps == pytest.approx([0, 0, 0], abs=1e-7), z


def test_the_optimised_potential_obeys_the_virial_theorem_and_kli_does_not():
    def miss(z, model):
        atom = physics.solve(z, model)
        return abs(atom.total_energy + atom.energy_parts["kinetic"])

    assert max(miss(z, "oep") for z in ("Be", "Ne", "Ar", "Zn")) < 3e-5
    assert miss("Ne", "kli") > 0.1


@pytest.mark.parametrize("model", ["slater", "kli", "oep", "pz-sic"])
@pytest.mark.parametrize("n", [1, 3])
def test_one_electron_is_exact(model, n):
    atom = physics.solve("H", model, f"{n}s1")
    assert (atom.total_energy, atom.highest.energy) == pytest.approx([-0.5 / n**2] * 2, abs=2e-6)


@pytest.mark.parametrize("symbol", ["Ne", "Li", "Fe"])
def test_the_ends_of_the_hybrid_are_pbe_and_hartree_fock(monkeypatch, symbol):
    plain = physics.solve(symbol, "hybrid", fraction=0).total_energy
    assert plain == pytest.approx(physics.solve(symbol, "pbe").total_energy, abs=1e-8)
    local = Hybrid._local_terms
    monkeypatch.setattr(Hybrid, "_local_terms", lambda *given: local(*given)[:1])
    exact = physics.solve(symbol, "hybrid", fraction=1).total_energy
    assert exact == pytest.approx(physics.solve(symbol, "hf").total_energy, abs=2e-7)


def test_exchange_within_a_part_filled_spin_shell(monkeypatch):
    """Carbon's 2p↑² is ³P. Unrestricted orbitals lower that term's energy, by under 0.002."""
    local = Hybrid._local_terms
    monkeypatch.setattr(Hybrid, "_local_terms", lambda *given: local(*given)[:1])
    exact = physics.solve("C", "hybrid", fraction=1, spin=True).total_energy
    optimised = physics.solve("C", "oep", spin=True).total_energy
    assert -37.688619 - 0.002 < exact < optimised < -37.688619  # Saito's limit


def test_lb94_without_its_correction_is_lda():
    assert physics.solve("Ne", "lb94", beta=0).total_energy == pytest.approx(-128.233481, abs=1e-6)


@pytest.mark.parametrize(
    ("name", "slope"),
    [
        ("sqrt", lambda x: 0.5 * x**-0.5),
        ("cbrt", lambda x: x ** (-2 / 3) / 3),
        ("exp", np.exp),
        ("expm1", np.exp),
        ("log1p", lambda x: 1 / (1 + x)),
        ("asinh", lambda x: (1 + x * x) ** -0.5),
    ],
)
def test_the_complex_step(name, slope):
    x = np.geomspace(1e-30, 100, 9)
    stepped = getattr(complex_step, name)(x + 1e-20j * x)
    assert stepped.imag / (1e-20 * x) == pytest.approx(slope(x), rel=1e-13)


def test_a_new_functional_is_its_formula():
    """For e = ρ′², hydrogen's density gives E = 1/2π and V = −2∇²ρ = 8ρ(1/r − 1)."""
    state = physics.solve("H", "hf").state.resampled(200)
    term = SpinGradients(state).term("", lambda density: density.slope**2)
    outside = state.r > 0.01
    wanted = 8 * np.exp(-2 * state.r) / np.pi * (1 / state.r - 1)
    assert term.energy == pytest.approx(1 / (2 * np.pi), abs=1e-7)
    assert term.potential[0, outside] == pytest.approx(wanted[outside], rel=1e-3, abs=1e-5)


def turns(curve, least=2e-3):
    """How often a curve turns back by more than would show in a plot."""
    count, extreme, direction = 0, curve[0], 0
    for value in curve:
        if (value - extreme) * direction > 0:
            extreme = value
        elif abs(value - extreme) > least:
            count, extreme, direction = count + bool(direction), value, np.sign(value - extreme)
    return count


def test_ripples_are_counted():
    assert [turns(size * np.sin(np.linspace(0, 20, 500))) for size in (1e-2, 5e-4)] == [6, 0]


@pytest.mark.parametrize(("model", "values"), VARIANTS, ids=str)
def test_no_tail_ripples(model, values):
    """It may turn at a last dip and a last hump, and LB94 also where it is handed to −1/r."""
    for symbol in ("H", "He", "Li", "N", "Ne", "Na", "Ar", "Fe", "Pd", "Cs", "U"):
        atom = physics.solve(symbol, model, **values)
        outer = max(orbital.mean_radius for orbital in atom.orbitals if orbital.occupation)
        r = np.linspace(1.5 * outer, atom.state.r[-1], 1500)
        assert max(turns(curve(r)) for curve in atom.curves.values()) <= 2 + (model == "lb94"), (
            symbol
        )


@pytest.mark.parametrize(
    ("model", "charge"),
    [
        ("pbe", 0),
        ("blyp", 0),
        ("hybrid", 0.25),
        *((m, 1) for m in ("lb94", "pz-sic", "kli", "oep")),
    ],
)
def test_the_charge_that_is_left_far_away(model, charge):
    potential = physics.solve("Ar", model).potentials()["total"]
    assert -30 * potential(30.0) == pytest.approx(charge, abs=3e-3)


@pytest.mark.parametrize("model", ["pbe", "blyp", "lb94", "hybrid"])
def test_a_high_rydberg_state_is_refused_with_the_cause(model):
    with pytest.raises(
        InputError, match=r" cannot treat the Rydberg shell 10d: .* n = 7.*nodes.*lda"
    ):
        physics.solve("Na", model, "[Ne] 10d1")
    assert "spikes at the nodes of 4s" in physics.solve("Na", model, "[Ne] 4s1").notes[0]


def test_a_tail_that_is_late_to_settle_is_explained():
    late, usual = (physics.solve(symbol, "oep", spin=True).notes for symbol in ("Gd", "Fe"))
    assert any("5d↑ is the highest level, but 6s↑ reaches further" in note for note in late)
    assert not any("reaches further" in note for note in usual)


def test_a_solve_that_takes_too_long_names_what_is_hard(monkeypatch):
    monkeypatch.setattr(loop, "SECONDS_ALLOWED", -1)
    with pytest.raises(SolveError, match="5s holds only part of an electron"):
        physics.solve("Pd", "kli", "[Kr] 4d9.99 5s0.01")
    assert physics.solve("Ne").converged


def test_an_orbital_that_the_basis_cannot_hold_is_no_answer(monkeypatch):
    monkeypatch.setattr(grids, "_MAX_DEGREE", 60)
    with pytest.raises(SolveError, match=r"finer detail than the largest basis.*nodes"):
        physics.solve("Na", "pbe", "[Ne] 6s1")


@pytest.mark.parametrize(
    ("model", "usual", "refused"),
    [
        ("pbe", "transition-state", []),
        ("hybrid", "delta-scf", ["transition-state"]),
        ("oep", "eigenvalue", ["transition-state"]),
        ("pz-sic", "eigenvalue", ["transition-state"]),
        ("lb94", "eigenvalue", ["transition-state", "delta-scf"]),
    ],
)
def test_ionization_methods(model, usual, refused):
    energy = physics.ionization_energy("Ar", model)
    assert energy == pytest.approx(physics.ionization_energy("Ar", model, method=usual), abs=1e-9)
    assert energy == pytest.approx(0.5792, abs=0.015)  # Measured
    for method in refused:
        with pytest.raises(InputError, match="is no use"):
            physics.ionization_energy("Ar", model, method=method)
