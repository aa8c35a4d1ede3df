"""Ionization energies, fits, scans and sweeps."""

import numpy as np
import pytest

import physics
from physics import InputError
from physics.atoms.atom import Atom
from physics.atoms.references import exact_energy, reference_ionization_energy
from physics.case import Case
from physics.studies import ionization, sweeps
from physics.studies.fitting import fit
from physics.studies.scans import scan
from physics.studies.series import find_series
from physics.units import EV_PER_HARTREE
from tests.reference import needs_tables, table


@pytest.mark.parametrize("method", ionization.METHODS)
def test_every_method_is_exact_without_repulsion(method):
    assert physics.ionization_energy("Li", "hydrogenic", method=method) == pytest.approx(9 / 8)
    assert physics.ionization_energy(
        "Li", "hydrogenic", method=method, shell="1s"
    ) == pytest.approx(4.5)
    assert physics.ionization_energy("H", "hydrogenic", method=method) == pytest.approx(0.5)


def test_hartree_fock_helium():
    assert physics.ionization_energy("He", "hf") == pytest.approx(0.917956, abs=1e-6)
    assert physics.ionization_energy("He", "hf", method="delta-scf") == pytest.approx(
        0.86168, abs=1e-6
    )


@pytest.mark.parametrize(
    ("model", "values"),
    [
        ("lda", {}),
        ("lda", {"spin": True}),
        ("lda", {"relativity": "dirac"}),
        ("lda-intermediate", {}),
    ],
)
def test_half_an_electron_gives_nearly_the_whole_difference(model, values):
    half, whole = (
        physics.ionization_energy("Te", model, method=method, **values)
        for method in ("transition-state", "delta-scf")
    )
    assert half == pytest.approx(whole, abs=0.003)


def test_the_area_under_the_eigenvalue_is_the_energy_difference():
    points = list(ionization.occupation_curve(Case.parse("Ne")))
    area = np.trapezoid([p.eigenvalue for p in points], [p.occupation for p in points])
    assert area == pytest.approx(points[-1].total_energy - points[0].total_energy, abs=2e-4)


@pytest.mark.parametrize(
    ("ion", "shell"), [("Fe", "4s"), ("Fe2+", "3d"), ("Ce3+", "4f"), ("V", "4s")]
)
def test_the_shell_that_loses_the_first_electron(ion, shell):
    assert ionization.first_shell(Atom.parse(ion)).label == shell


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ({"model": "mlps", "method": "transition-state"}, "not variational"),
        ({"model": "hf", "method": "transition-state"}, "Try eigenvalue or delta-scf"),
        ({"model": "rxa-coupled", "method": "delta-scf"}, "α changes"),
        ({"model": "xalpha", "latter": True, "method": "transition-state"}, "Latter"),
        ({"shell": "4f"}, "no occupied shell"),
        ({"method": "guess"}, "no method"),
        ({"configuration": "[Ne] 3s2 3p0.2", "method": "delta-scf"}, "less than"),
    ],
)
def test_meaningless_methods_say_why(request_, cause):
    with pytest.raises(InputError, match=cause):
        physics.ionization_energy("Al", **request_)


@pytest.mark.parametrize("z", range(3, 19))
def test_the_mlps_fit_hits_both_targets_from_a_corner(z):
    beta, b = [(-0.5, 0.05), (1, 5), (-0.5, 5), (1, 0.05)][z % 4]
    result = physics.fit(z, "mlps", beta=beta, b=b)
    cold, tolerance = physics.solve(z, "mlps", **result.solution.parameters), 1e-4 / EV_PER_HARTREE
    assert result.success
    assert cold.total_energy == pytest.approx(exact_energy(cold.atom).value, abs=tolerance)
    measured = reference_ionization_energy(cold.atom).value
    assert -cold.highest.energy == pytest.approx(measured, abs=tolerance)


@needs_tables
def test_the_papers_targets_give_the_refit_columns():
    # The paper's experimental columns, in its electron volts.
    energies = [203.4, 399.1, 670.8, 1029.7, 1485.3, 2042.1, 2713.2, 3507.8, 4415.9, 5446, 6598]
    energies += [7879, 9291, 10839, 12531, 14371]
    levels = [5.3918, 9.3227, 8.2981, 11.2643, 14.53414, 13.618, 17.423, 21.565, 5.1391, 7.6463]
    levels += [5.9858, 8.1517, 10.4868, 10.36, 12.968, 15.76]
    for row, energy, level in zip(table("check_mlps")[1:], energies, levels, strict=True):
        targets = [f"total_energy={-energy / 27.2117}", f"ionization={level / 27.2117}"]
        values = physics.fit(row["symbol"], "mlps", targets=targets).solution.parameters
        expected = float(row["beta_refit"]), float(row["b_refit"])
        assert (values["beta"], values["b"]) == pytest.approx(expected, abs=0.002)


def test_helium_has_no_mlps_fit():
    result = physics.fit("He", "mlps")
    assert not result.success
    assert "No solution exists" in result.message


def test_beyond_argon_mlps_fits_beta_alone():
    result = physics.fit("Kr", "mlps")
    assert (result.success, result.free, result.solution.parameters["b"]) == (True, ("beta",), 1)
    assert -result.solution.highest.energy * EV_PER_HARTREE == pytest.approx(13.9996, abs=1e-4)


@pytest.mark.parametrize(
    ("symbol", "alpha"), [("He", 0.77298), ("Ne", 0.73081), ("Ar", 0.72177), ("Kr", 0.70574)]
)
def test_schwarzs_alpha(symbol, alpha):
    result = physics.fit(symbol, "xalpha", alpha=0.1)
    assert result.solution.parameters["alpha"] == pytest.approx(alpha, abs=2e-4)


@pytest.mark.parametrize(
    ("symbol", "alpha"),
    [("He", 0.98038), ("Ne", 0.75955), ("Ar", 0.73106), ("Kr", 0.70837), ("Xe", 0.70105)],
)
def test_yuans_virial_alpha(symbol, alpha):
    result = physics.fit(symbol, "xalpha", targets="virial", latter=True)
    assert result.success
    assert result.solution.parameters["alpha"] == pytest.approx(alpha, abs=5e-4)


@pytest.mark.parametrize("target", ["lowest-hf-energy", "hf-eigenvalues"])
def test_a_minimising_fit_beats_its_neighbours(target):
    result = physics.fit("Ne", "sic-l", targets=target, gamma=0.9)
    gamma, (aim,) = result.solution.parameters["gamma"], result.targets
    for step in (-0.003, 0.003):
        assert abs(aim.distance(physics.solve("Ne", "sic-l", gamma=gamma + step))) > abs(
            result.distances[0]
        )


def test_a_typed_target_takes_a_unit():
    result = physics.fit("Ar", "xalpha", targets="eigenvalue:3p=−15,76 eV")
    assert result.solution.highest.energy * EV_PER_HARTREE == pytest.approx(-15.76, abs=1e-4)


def test_an_impossible_target_shows_the_nearest_point():
    result = physics.fit("Ne", "xalpha", targets="total_energy=-500")
    assert (result.success, result.solution.parameters["alpha"]) == (
        False,
        pytest.approx(1.5, abs=1e-12),
    )


def test_one_slider_follows_another():
    case = Case.parse("Al", "mlps", values={"b": 0.6})
    result = fit(case, ["beta"], ["ionization"], near=case.solve())
    assert result.case.values["b"] == 0.6
    assert -result.case.solve().highest.energy * EV_PER_HARTREE == pytest.approx(5.98577, abs=1e-4)


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ({"model": "lda"}, "no parameter to fit"),
        ({"model": "rxa-coupled"}, "Choose a target"),
        ({"model": "xalpha", "free": "spin"}, "cannot be fitted"),
        ({"model": "xalpha", "targets": "exact-energy"}, "known only"),
        ({"model": "mlps", "targets": ["virial", "lowest-hf-energy"]}, "only target"),
        ({"model": "xalpha", "targets": "virial", "spin": True}, "no Hartree–Fock average"),
    ],
)
def test_fits_that_make_no_sense(request_, cause):
    with pytest.raises(InputError, match=cause):
        physics.fit("Fe", **request_)


def test_a_map_visits_every_point_and_survives_the_unbound_ones():
    case = Case.parse("Ar", "mlps")
    points = list(scan(case, [case.sliders["beta"], case.sliders["b"]], 3))
    assert sorted(point.index for point in points) == list(np.ndindex(3, 3))
    assert {point.solution is None for point in points} == {True, False}


@pytest.mark.parametrize(
    ("text", "first", "last", "count"),
    [
        ("all", "H", "Og", 118),
        ("period 3", "Na", "Ar", 8),
        ("Group17", "F", "Ts", 6),
        ("Ne-like", "Ne", "Og108+", 109),
        ("1–92", "H", "U", 92),
        ("Li-Ar", "Li", "Ar", 16),
        ("He, Br-, Fe3+", "He", "Fe3+", 3),
    ],
)
def test_series(text, first, last, count):
    atoms = find_series(text)
    assert (atoms[0].name, atoms[-1].name, len(atoms)) == (first, last, count)


def test_a_sweep_on_two_processes_goes_on_past_a_failure():
    cases = sweeps.cases_for(find_series("H-,H,He"), ["lda", "hf"], {})
    points = sweeps.in_order(filter(None, sweeps.sweep(cases, "total_energy", workers=2)), cases)
    assert "not bound" in points[0].failure
    energies = [point.value for point in points[1:]]
    assert energies == pytest.approx([-0.445671, -2.834836, -0.487930, -0.5, -2.861680], abs=1e-6)
    assert sweeps.mean_error(points[3:]) == pytest.approx((0.04204 / 2, 2), abs=1e-5)


@pytest.mark.parametrize(
    ("ion", "shell"), [("Fr", None), ("Ra+", None), ("Au", None), ("Au", "2p")]
)
def test_delta_scf_gives_spinors_to_the_same_shells_in_atom_and_ion(ion, shell):
    half, whole = (
        physics.ionization_energy(ion, "lda-intermediate", method=method, shell=shell)
        for method in ("transition-state", "delta-scf")
    )
    assert half == pytest.approx(whole, rel=0.006)


def test_a_split_shell_names_the_level_that_is_left():
    case = Case.parse("U", "rxa-coupled")
    frozen, relaxed = (
        ionization.ionize(case, method, "2p") for method in ("eigenvalue", "transition-state")
    )
    assert frozen.level[:5] == relaxed.level[:5] == "2p3/2"
    assert frozen.energy < relaxed.energy
    assert (
        "averaged over j"
        in ionization.ionize(Case.parse("Ar", values={"relativity": "dirac"})).level
    )


def test_an_ion_that_rearranges_is_pointed_out():
    assert "[Ar] 3d9" in ionization.rearrangement(Atom.parse("Ni"), "4s")
    assert ionization.rearrangement(Atom.parse("Fe"), "4s") == ""


@pytest.mark.parametrize("symbol", ["H", "He"])
def test_a_fit_that_starts_on_its_target(symbol):
    assert physics.fit(symbol, "sic-l").solution.parameters["gamma"] == pytest.approx(0, abs=1e-12)


def test_one_free_slider_takes_its_own_usual_target():
    result = physics.fit("Al", "mlps", free="beta")
    assert (result.success, [aim.name for aim in result.targets]) == (True, ["ionization"])


def test_a_fit_that_runs_out_of_bound_states_says_so():
    assert "not bound" in physics.fit("F-", "xalpha", alpha=1.2).message


def test_relativistic_energies_are_not_held_against_non_relativistic_ones():
    with pytest.raises(InputError, match="non-relativistic"):
        physics.fit("Ne", "xalpha", relativity="dirac")
    case = Case.parse("H", "hydrogenic", values={"relativity": "dirac"})
    assert sweeps.measure_one("total_energy", case).reference is None


@pytest.mark.parametrize(
    ("text", "names"),
    [("C V", ["C", "V"]), ("He, Ne,", ["He", "Ne"]), ("Fe IV; Na+ 2", ["Fe3+", "Na+", "He"])],
)
def test_lists_of_atoms_as_people_type_them(text, names):
    assert [atom.name for atom in find_series(text)] == names


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ({"quantity": "fitted"}, "moves no parameter"),
        ({"quantity": "eigenvalue:4f"}, "has a 4f shell"),
        ({"model": "hf", "quantity": "ionization:transition-state"}, "no use in hf"),
        ({"relativity": "dirac", "spin": True}, "cannot be combined"),
    ],
)
def test_a_sweep_that_can_never_succeed_is_refused_at_once(request_, cause):
    with pytest.raises(InputError, match=cause):
        physics.sweep("He,Ne", **request_)
