"""The observables against hydrogen's closed forms, sum rules, and other calculations.

The expected figures were computed independently of this code, by other numerical methods.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import physics
from physics.atoms.atom import Atom
from physics.case import Case
from physics.models.catalogue import MODELS
from physics.observables import published
from physics.observables.binding import of_subshell
from physics.observables.compton import momentum_density
from physics.observables.optical import optical_spectrum
from physics.observables.photoionization import absorption
from physics.observables.polarizability import excitations
from physics.observables.xray import LINES, emission_rate, moseley_fit
from physics.scf import grids, loop
from physics.studies.quantities import find_quantity
from physics.units import ANGSTROM_PER_BOHR, LIGHT_SPEED, SECONDS_PER_ATOMIC_UNIT
from physics.units import EV_PER_HARTREE as EV
from physics.units import MEGABARNS_PER_SQUARE_BOHR as MB
from physics.units import NANOMETRES_PER_BOHR as NM

SETTINGS = {
    "hs": ("xalpha", {"alpha": 1, "latter": True}),
    "latter": ("xalpha", {"latter": True}),
    "slater's alpha": ("xalpha", {"alpha": 1}),
    "dirac": ("lda", {"relativity": "dirac"}),
    "dirac hs": ("xalpha", {"alpha": 1, "latter": True, "relativity": "dirac"}),
}
PER_ANGSTROM = 4 * np.pi * ANGSTROM_PER_BOHR


def case_of(system, name):
    model, values = SETTINGS.get(name, (name, {}))
    return Case.parse(system, model, None, values)


@cache
def solved(system, name="lda"):
    return case_of(system, name).solve()


@pytest.fixture
def hydrogen():
    return solved("H", "hydrogenic")


@pytest.mark.parametrize(
    ("system", "shell", "expected"),
    [
        ("Ne", "1s", [824.7, 857.0, 891.8, 868.6, 873.5, 874.0, 870.1]),
        ("Ar", "2p", [229.8, 247.8, 260.5, 248.9, 249.5, 249.5, 249.2]),
        ("Xe", "1s", [32890.1, 33122.8, 33317.6, 33252.7, 33238.0, 34539.1, 34565]),
    ],
)
def test_binding_energies(system, shell, expected):
    ways = [("lda", 0), ("hs", 0), ("hf", 0), ("hf", 1), ("lda", 1), ("dirac", 1)]
    found = [of_subshell(physics.binding_energies(solved(system, m), r), shell) for m, r in ways]
    found.append(find_quantity(f"binding:{shell}").published(Atom.parse(system)).value)
    assert np.array(found) * EV == pytest.approx(expected, abs=0.06)


def test_the_transition_state_is_within_an_electronvolt_of_the_whole_difference():
    for shell, energy in physics.binding_energies(solved("Ar"), relaxed=True).items():
        whole = physics.ionization_energy("Ar", method="delta-scf", shell=shell)
        assert energy == pytest.approx(physics.ionization_energy("Ar", shell=shell), abs=1e-5)
        assert energy == pytest.approx(whole, abs=1 / EV)


def test_a_difference_of_energies_keeps_the_two_j_apart():
    frozen, relaxed = (physics.binding_energies(solved("Ar", "dirac hs"), r) for r in (0, 1))
    assert relaxed["2p1/2"] - relaxed["2p3/2"] == pytest.approx(frozen["2p1/2"] - frozen["2p3/2"])
    whole = physics.ionization_energy(
        "Ar", "xalpha", shell="2p", method="delta-scf", **SETTINGS["dirac hs"][1]
    )
    assert of_subshell(relaxed, "2p") == pytest.approx(whole, abs=1e-5)


def test_copper_k_alpha():
    ways = [("lda", False), ("hf", False), ("dirac", False), ("dirac", True)]
    found = [physics.xray_lines(solved("Cu", m), relaxed)["ka1"] * EV for m, relaxed in ways]
    assert found == pytest.approx([7818.0, 7977.7, 7897.1, 8045.3], abs=0.06)
    assert published.xray_lines(Atom.parse("Cu")).values["ka1"] * EV == pytest.approx(
        8047.8, abs=0.05
    )


@pytest.mark.parametrize("system", ["Zn", "Sn", "U"])
def test_relaxed_dirac_lines_are_near_the_measured_ones(system):
    lines, table = (
        physics.xray_lines(solved(system, "dirac")),
        published.xray_lines(Atom.parse(system)),
    )
    for name, tolerance in (("ka1", 0.003), ("kb1", 0.003), ("la1", 0.015)):
        assert lines[name] == pytest.approx(table.values[name], rel=tolerance)


def test_a_line_needs_both_its_shells():
    assert list(physics.xray_lines(solved("Ne"))) == ["ka1", "ka2"]
    assert list(physics.xray_lines(solved("Ca"))) == ["ka1", "ka2", "kb1"]


def test_hydrogen_like_k_alpha_has_lyman_alpha_s_rate():
    atom, lyman = solved("Ne", "hydrogenic"), 6.2683e8 * 10**4 * SECONDS_PER_ATOMIC_UNIT
    rates = [emission_rate(atom, LINES[name]) for name in ("ka1", "ka2")]
    assert rates == pytest.approx([4 * lyman, 2 * lyman], rel=1e-4)


def test_relaxing_keeps_the_splitting_where_the_two_j_fill_in_turn():
    lines = physics.xray_lines(solved("U", "rxa-unpolarised"))
    assert (lines["ka1"] - lines["ka2"]) * EV == pytest.approx(98431.6 - 94650.8, rel=0.03)


@pytest.mark.parametrize("name", ["hs", "sic-l", "sic-average", "mlps"])
def test_an_anion_has_a_cross_section_from_its_threshold_and_a_way_to_the_rest(name):
    assert np.all(absorption(solved("Cl-", name)).total >= 0)
    try:
        physics.polarizability(solved("Cl-", name))
    except physics.InputError as error:
        other = case_of("Cl-", name).with_remedy(error.trouble.remedies[0])
        assert physics.polarizability(other.solve()) > 10


def test_a_wall_that_is_left_out_is_mentioned():
    assert optical_spectrum(solved("Na", "mlps")).caveat is None
    assert "wall" in optical_spectrum(physics.solve("Na", "mlps", radius=9)).caveat.worded("python")


@pytest.mark.parametrize(
    ("name", "slope", "screening"),
    [("hydrogenic", 1, 0), ("hf", 0.994, 0.87), ("dirac", 1.023, 1.77), ("measured", 1.024, 1.54)],
)
def test_moseley(name, slope, screening):
    z, root = np.arange(20, 51), find_quantity("moseley")
    if name == "measured":
        roots = [root.published(Atom.ground(each)).value for each in z.tolist()]
    else:
        roots = [root.of(case_of(each, name).solve()) for each in z.tolist()]
    found = moseley_fit(z, np.array(roots))
    assert found[0] == pytest.approx(slope, abs=6e-4)
    assert found[1] == pytest.approx(screening, abs=6e-3)


@pytest.mark.parametrize(
    ("name", "wavelength", "within", "strength"),
    [
        ("hs", 592.3, 0.2, 0.967),
        ("latter", 642.2, 0.2, 0.980),
        ("hf", 629.64, 0.01, 0.988),
        ("lda", 608.25, 0.01, 0.955),
        ("sic-l", 414.8, 0.06, 0.921),
        ("mlps", 696.6, 0.06, 0.941),
    ],
)
def test_sodium_s_yellow_line(name, wavelength, within, strength):
    line = physics.optical_lines(solved("Na", name))[0]
    assert (line.lower, line.upper) == ("3s", "3p")
    assert line.wavelength * NM == pytest.approx(wavelength, abs=within)
    assert line.oscillator_strength == pytest.approx(strength, abs=6e-4)
    assert find_quantity("wavelength").of(solved("Na", name)) == pytest.approx(line.wavelength)


def test_the_resonance_line_passes_over_levels_of_the_same_energy():
    bare = solved("Na", "hydrogenic")
    assert find_quantity("wavelength").of(bare) == pytest.approx(
        physics.optical_lines(bare)[0].wavelength
    )
    assert find_quantity("wavelength:3s-3p").read(bare) is None
    assert find_quantity("wavelength:3s-4s").read(bare) is None


def test_sodium_s_series_and_its_references():
    sodium, spectrum = Atom.parse("Na"), optical_spectrum(solved("Na", "hs"))
    assert find_quantity("wavelength").published(sodium).value * NM == pytest.approx(
        589.36, abs=0.01
    )
    assert published.resonance_strength(sodium).value == pytest.approx(0.964)
    defects = {each.label: each.quantum_defect for each in spectrum.levels}
    assert [defects[x] for x in ("6s", "6p", "6d")] == pytest.approx(
        [1.361, 0.870, 0.006], abs=6e-4
    )
    for label, energy in published.optical_levels(sodium).values.items():
        assert spectrum.energies[label[:2]] == pytest.approx(energy, rel=0.006)
    assert optical_spectrum(solved("Na")).caveat.remedies
    assert spectrum.caveat is None


def test_alpha_takes_the_line_from_red_to_violet():
    ends = [physics.solve("Na", "xalpha", alpha=alpha, latter=True) for alpha in (0.5, 1.5)]
    assert [physics.optical_lines(x)[0].wavelength * NM for x in ends] == pytest.approx(
        [673, 439], abs=0.6
    )
    for target in ("wavelength", "wavelength=589.36nm", "Wavelength:3s-3p"):
        result = physics.fit("Na", "xalpha", latter=True, targets=target)
        assert result.success
        assert result.case.values["alpha"] == pytest.approx(1.014, abs=6e-4)


@pytest.mark.parametrize("name", ["hs", "sic-l", "kli", "dirac hs"])
def test_the_frozen_field_has_the_levels_that_the_loop_gives_empty_shells(name):
    case = case_of("Na", name)
    with_empty = case.with_atom(Atom.parse("Na", "[Ne] 3s1 3p0 3d0 4s0")).solve()
    levels = optical_spectrum(solved("Na", name)).energies
    for orbital in (each for each in with_empty.orbitals if each.n > 2):
        assert levels[orbital.label] == pytest.approx(orbital.energy, abs=3e-5)


@pytest.mark.parametrize("name", ["hs", "dirac hs", "xalpha"])
def test_a_drag_has_the_lines_of_a_cold_solve(name):
    case, last = case_of("K", name), None
    for alpha in (0.8, 0.81, 0.82, 1.3, 0.5, 0.51):
        moved = case.with_values({"alpha": alpha})
        last = moved.solve(last)
        warm, cold = (
            {(x.lower, x.upper): x for x in physics.optical_lines(a)} for a in (last, moved.solve())
        )
        assert warm.keys() == cold.keys()
        for key, line in cold.items():
            assert warm[key].energy == pytest.approx(line.energy, abs=2e-7)
            assert warm[key].oscillator_strength == pytest.approx(
                line.oscillator_strength, abs=1e-4
            )


def test_dirac_s_equation_splits_the_yellow_line():
    d1, d2 = physics.optical_lines(solved("Na", "dirac hs"))[:2]
    assert (d2.energy - d1.energy) * EV == pytest.approx(2.44e-3, abs=1e-5)
    assert d1.oscillator_strength + d2.oscillator_strength == pytest.approx(0.967, abs=0.002)
    assert d1.rate == pytest.approx(d2.rate, rel=0.005)


@pytest.mark.parametrize(("system", "z"), [("H", 1), ("Ne9+", 10), ("U91+", 92)])
@pytest.mark.parametrize("model", ["hydrogenic", "hf"])
def test_hydrogen_s_lines(system, z, model):
    spectrum = optical_spectrum(solved(system, model))
    assert len(spectrum.levels) == 8 + 7 + 6 + 5
    for each in spectrum.levels:
        assert each.energy / z**2 == pytest.approx(-0.5 / each.level.n**2, abs=2e-7)
    lyman = spectrum.lines[0]
    assert lyman.oscillator_strength == pytest.approx(0.4161967, abs=1e-7)
    assert lyman.rate / z**4 / SECONDS_PER_ATOMIC_UNIT == pytest.approx(6.2683e8, rel=1e-4)


@pytest.mark.parametrize(
    ("system", "expected"),
    [
        ("Ne", [3.482, 3.050, 2.944, 2.018, 2.661]),
        ("Ar", [17.958, 11.996, 11.927, 8.847, 11.083]),
        ("Xe", [47.832, 28.777, 29.596, 22.096, 27.32]),
    ],
)
def test_polarizabilities(system, expected):
    ways = [("lda", False), ("lda", True), ("xalpha", True), ("slater's alpha", True)]
    found = [physics.polarizability(solved(system, m), screened) for m, screened in ways]
    found.append(published.polarizability(Atom.parse(system)).value)
    assert found == pytest.approx(expected, abs=0.002)


def test_exact_polarizabilities(hydrogen):
    assert physics.polarizability(hydrogen) == pytest.approx(4.5, abs=1e-8)
    # For two electrons in one orbital, this model is coupled Hartree–Fock.
    assert physics.polarizability(solved("He", "sic-average")) == pytest.approx(1.32223, abs=1e-5)
    result = physics.fit("Ar", "xalpha", targets="polarizability")
    assert result.success
    assert result.case.values["alpha"] == pytest.approx(0.785, abs=6e-4)


@pytest.mark.parametrize(
    "case",
    [
        case_of("H", "hydrogenic"),
        *(case_of(x, "lda") for x in ("C", "Ar", "Fe", "Xe")),
        Case.parse("N", "lda", None, {"spin": True}),
    ],
    ids=lambda case: case.atom.name,
)
def test_the_oscillator_strengths_add_up_to_the_electrons(case):
    atom = case.solve()
    moves, basis = excitations(atom), atom.state.basis
    dipoles = moves.densities @ (basis.weights * basis.r)
    assert np.sum(moves.weights * moves.gaps * dipoles**2) == pytest.approx(
        case.atom.electrons, rel=2e-4
    )


def test_hydrogen_s_cross_section(hydrogen):
    photons = np.array([13.61, 14, 15, 19, 20, 50, 100, 110, 500, 1400, 1600, 29_000]) / EV
    k = np.sqrt(2 * photons - 1)
    coulomb = np.exp(-4 * np.arctan(k) / k) / -np.expm1(-2 * np.pi / k)
    exact = 2**9 * np.pi**2 / (3 * LIGHT_SPEED) * (0.5 / photons) ** 4 * coulomb
    assert physics.cross_section(hydrogen, photons) == pytest.approx(exact, rel=1e-3, abs=0)
    assert physics.cross_section(hydrogen, 15 / EV) * MB == pytest.approx(4.854, rel=1e-3)
    assert physics.cross_section(hydrogen, 13.5 / EV) == pytest.approx(0)


def test_hydrogen_s_lines_and_continuum_share_one_electron(hydrogen):
    photons = 0.5 * np.geomspace(1 + 1e-9, 2000, 800)
    free = (
        np.trapezoid(physics.cross_section(hydrogen, photons), photons)
        * LIGHT_SPEED
        / (2 * np.pi**2)
    )
    assert free == pytest.approx(0.4350, abs=3e-4)  # Bethe and Salpeter, Table 14


def test_herman_and_skillman_s_cross_sections():
    for system, shell, own, yeh_and_lindau in (
        ("Ne", "2p", 8.87, 8.93),
        ("Ar", "3p", 0.736, 0.734),
    ):
        found = physics.cross_section(solved(system, "hs"), 40.8 / EV, shell) * MB
        assert found == pytest.approx(own, rel=0.01)  # The other calculation's own error
        assert found == pytest.approx(yeh_and_lindau, rel=0.01)
    photons = np.arange(75, 90, 0.05)
    giant = physics.cross_section(solved("Xe", "hs"), photons / EV, "4d") * MB
    assert (photons[giant.argmax()], giant.max()) == pytest.approx((81, 156), rel=0.01)


@pytest.mark.parametrize(("name", "minimum"), [("hs", 43.3), ("lda", 41.5)])
def test_argon_s_cooper_minimum(name, minimum):
    atom, photons = solved("Ar", name), np.arange(35, 50, 0.02) / EV
    lowest = photons[physics.cross_section(atom, photons, "3p").argmin()]
    assert lowest * EV == pytest.approx(minimum, rel=0.01 if name == "hs" else 0.003)
    shells = {each.shell: each.cooper_minimum for each in absorption(atom).shells}
    assert shells["3p"] * EV == pytest.approx(lowest * EV, abs=0.1)
    assert shells["2p"] is None  # An orbital with no node has none.


def test_the_drawn_total_is_the_sum_of_the_shells():
    atom = physics.solve("O", "xalpha", spin=True, latter=True)
    whole = absorption(atom)
    assert whole.total == pytest.approx(
        physics.cross_section(atom, whole.photon_energies), rel=0.01
    )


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
