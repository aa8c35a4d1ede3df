"""In a variational model the potential is the derivative of the energy."""

from dataclasses import replace

import numpy as np
import pytest

import physics
from physics.energy_terms import fock
from physics.models.mlps import MLPS
from physics.radial.eigensolver import eigenstates
from physics.radial.orbitals import Orbitals

STEP = 1e-4


def slope_and_prediction(atom):
    """dE/dt as the orbitals are deformed, and 2 Σ q ⟨δP|V|P⟩."""
    model, state = atom.atom_model, atom.state
    coefficients = state.states.coefficients
    push = coefficients * np.cos(np.linspace(0, 5, coefficients.shape[1]))

    def moved(t):
        return Orbitals(
            state.equation, state.field, replace(state.states, coefficients=coefficients + t * push)
        )

    energies = [sum(model.interaction_energies(moved(t)).values()) for t in (STEP, -STEP)]
    change = (moved(STEP).probabilities - moved(-STEP).probabilities) * state.basis.weights
    field = model.field(state)
    potential = field.potential[state.layout.channel_of]
    predicted = state.layout.occupations @ np.sum(change * potential, axis=1)
    if field.exchange is not None:
        pulls = field.apply(state.p, state.layout, state.basis) - potential * state.p
        shifts = (moved(STEP).p - moved(-STEP).p) * state.basis.weights
        predicted += 2 * state.layout.occupations @ np.sum(shifts * pulls, axis=1)
    return (energies[0] - energies[1]) / (2 * STEP), predicted / (2 * STEP)


@pytest.mark.parametrize(
    ("model", "values"),
    [
        ("xalpha", {}),
        ("xalpha", {"spin": True}),
        ("xalpha", {"relativity": "dirac", "c": 30}),
        ("lda", {}),
        ("lda", {"spin": True}),
        ("lda", {"relativity": "dirac", "c": 30}),
        ("lda", {"relativity": "scalar", "spin": True, "c": 30}),
        ("rxa-uncoupled", {}),
        ("rxa-unpolarised", {}),
        ("rxa-coupled", {"correlation": 3}),
        ("pbe", {}),
        ("pbe", {"spin": True, "kappa": 2, "beta": 0.1}),
        ("blyp", {}),
        ("blyp", {"spin": True}),
        ("pz-sic", {}),
        ("hybrid", {}),
        ("hybrid", {"spin": True}),
    ],
)
def test_the_potential_is_the_derivative_of_the_energy(monkeypatch, model, values):
    atom = physics.solve("S", model, **values)
    # The push keeps no orthogonality, so neither may the hybrid's operators.
    monkeypatch.setattr(fock, "_orthonormal", lambda orbitals: orbitals.coefficients)
    monkeypatch.setattr(fock.Fock, "with_multipliers", lambda _, field: field)
    slope, predicted = slope_and_prediction(atom)
    assert slope == pytest.approx(predicted, rel=1e-7)


@pytest.mark.parametrize("spin", [False, True])
def test_no_change_of_the_optimised_potential_changes_the_energy(spin):
    def slope(model):
        atom = physics.solve("S", model, spin=spin)
        state, energies = atom.state, []
        for t in (1e-2, -1e-2):
            bump = t * np.exp(-(np.log(2 * state.r) ** 2))
            field = replace(state.field, potential=state.field.potential + bump)
            moved = Orbitals(state.equation, field, eigenstates(state.equation, field, None))
            energies.append(replace(atom, state=moved).total_energy)
        return abs(energies[0] - energies[1]) / 2e-2

    assert slope("oep") < 1e-5 < 1e-3 < slope("kli")


def test_mlps_is_variational_only_at_fixed_a(monkeypatch):
    atom = physics.solve("Al", "mlps")
    slope, predicted = slope_and_prediction(atom)
    assert slope != pytest.approx(predicted, rel=1e-4)
    log_a = np.log(atom.derived["a"])
    monkeypatch.setattr(MLPS, "_log_a", lambda *_: log_a)
    slope, predicted = slope_and_prediction(atom)
    assert slope == pytest.approx(predicted, rel=1e-7)


def test_the_fock_operator_is_the_derivative_of_the_average_energy():
    atom = physics.solve("Fe", "hf")
    state, field = atom.state, atom.atom_model.field(atom.state)
    row = [orbital.label for orbital in atom.orbitals].index("3d")
    push = np.zeros_like(state.coefficients)
    push[row] = state.coefficients[row] * np.cos(np.linspace(0, 5, push.shape[1]))
    push[row] -= state.coefficients[row] * (
        push[row] @ state.basis.overlap @ state.coefficients[row]
    )

    def energy(t):
        states = replace(state.states, coefficients=state.coefficients + t * push)
        return sum(
            atom.atom_model.interaction_energies(Orbitals(state.equation, field, states)).values()
        )

    applied = field.apply(state.p, state.layout, state.basis)[row]
    predicted = 2 * 6 * state.basis.integrate(applied * (push[row] @ state.basis.values))
    assert (energy(STEP) - energy(-STEP)) / (2 * STEP) == pytest.approx(predicted, rel=1e-6)


@pytest.mark.parametrize(
    ("model", "values"),
    [("xalpha", {}), ("lda", {"spin": True}), ("pbe", {}), ("blyp", {"spin": True})],
)
def test_janaks_theorem(model, values):
    def solve(q):
        return physics.solve("O", model, f"1s2 2s2 2p{q}", **values)

    slope = (solve(3.51).total_energy - solve(3.49).total_energy) / 0.02
    assert slope == pytest.approx(solve(3.5).highest.energy, abs=2e-5)


def test_xalpha_obeys_the_virial_theorem():
    assert physics.solve("Fe", "xalpha").virial_ratio == pytest.approx(2, abs=1e-7)
