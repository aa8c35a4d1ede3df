"""Optical lines, against closed forms and other calculations."""

import pytest

import physics
from physics.atoms.atom import Atom
from physics.observables import published
from physics.observables.optical import optical_spectrum
from physics.studies.quantities import find_quantity
from physics.units import EV_PER_HARTREE as EV
from physics.units import NANOMETRES_PER_BOHR as NM
from physics.units import SECONDS_PER_ATOMIC_UNIT
from tests.physics.observables.cases import case_of, solved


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
