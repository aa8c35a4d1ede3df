"""Polarizabilities and cross-sections, against closed forms and other calculations."""

import numpy as np
import pytest

import physics
from physics.atoms.atom import Atom
from physics.case import Case
from physics.observables import published
from physics.observables.photoionization import absorption
from physics.observables.polarizability import excitations
from physics.units import EV_PER_HARTREE as EV
from physics.units import MEGABARNS_PER_SQUARE_BOHR as MB
from physics.units import SPEED_OF_LIGHT
from tests.physics.observables.cases import case_of, solved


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
    exact = 2**9 * np.pi**2 / (3 * SPEED_OF_LIGHT) * (0.5 / photons) ** 4 * coulomb
    assert physics.cross_section(hydrogen, photons) == pytest.approx(exact, rel=1e-3, abs=0)
    assert physics.cross_section(hydrogen, 15 / EV) * MB == pytest.approx(4.854, rel=1e-3)
    assert physics.cross_section(hydrogen, 13.5 / EV) == pytest.approx(0)


def test_hydrogen_s_lines_and_continuum_share_one_electron(hydrogen):
    photons = 0.5 * np.geomspace(1 + 1e-9, 2000, 800)
    free = (
        np.trapezoid(physics.cross_section(hydrogen, photons), photons)
        * SPEED_OF_LIGHT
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
