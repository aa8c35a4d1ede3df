"""Convergence everywhere, and the properties that every solution must have."""

import random
from collections import Counter
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from physics import InputError, SolveError
from physics.atoms.atom import Atom
from physics.atoms.configuration import Configuration, Shell
from physics.atoms.ground import ground_state_rows
from physics.atoms.notation import parse_configuration
from physics.case import Case
from physics.formulas.examples import EXAMPLES
from physics.models.catalogue import MODELS
from physics.scf.loop import Strategy, iterate
from physics.scf.mixing import Mixing
from physics.scf.warm_start import primed
from physics.studies.quantities import find_quantity
from physics.studies.sweeps import sweep

VARIANTS = [(name, {}) for name in MODELS] + [
    ("xalpha", {"latter": True}),
    ("xalpha", {"spin": True}),
    ("xalpha", {"relativity": "dirac"}),
    ("lda", {"spin": True}),
    ("lda", {"relativity": "scalar"}),
    ("lda", {"relativity": "dirac"}),
    *((name, {"spin": True}) for name in ("pbe", "blyp", "hybrid", "slater", "kli", "oep")),
    ("hydrogenic", {"relativity": "dirac"}),
]
seeded = settings(derandomize=True, deadline=None, database=None)


def failures(cases):
    points = [point for point in sweep(cases, "eigenvalue") if point is not None]
    assert len(points) == len(cases)
    assert all(point.value < 0 for point in points if not point.failure)
    return {point.case: point.failure for point in points if point.failure}


@pytest.mark.parametrize(
    "elements",
    [(1, 8, 26, 64), pytest.param(range(1, 119), marks=pytest.mark.slow)],
    ids=["a sample", "all"],
)
def test_every_neutral_atom_converges_in_every_model(elements):
    assert failures([Case.parse(z, name, None, v) for name, v in VARIANTS for z in elements]) == {}


@settings(seeded, max_examples=60)
@given(
    st.integers(1, 118),
    st.floats(0, 0.9),
    st.sampled_from(["xalpha", "sic-l", "mlps", "lda", "hf"]),
)
def test_orthonormality_nodes_and_charge(z, stripped, model):
    atom = Case(Atom.ground(z, int(stripped * z)), model).solve()
    r = np.geomspace(1e-6, 100, 6000)
    assert np.trapezoid(atom.density(r), r) == pytest.approx(atom.atom.electrons, rel=1e-5)
    functions = [orbital.radial(r) for orbital in atom.orbitals]
    for orbital, p in zip(atom.orbitals, functions, strict=True):
        lobes = np.sign(p[np.abs(p) > 0.003 * np.abs(p).max()])
        assert (lobes[0], np.count_nonzero(np.diff(lobes))) == (1, orbital.n - orbital.l - 1)
        for other, q in zip(atom.orbitals, functions, strict=True):
            if other.l == orbital.l:
                assert np.trapezoid(p * q, r) == pytest.approx(int(other is orbital), abs=1e-5)


@st.composite
def configurations(draw):
    labels = st.tuples(st.integers(1, 20), st.integers(0, 5)).filter(lambda nl: nl[1] < nl[0])
    return Configuration.of(
        Shell(n, l, round(draw(st.floats(1e-6, 4 * l + 2) | st.integers(1, 4 * l + 2)), 12))
        for n, l in draw(st.sets(labels, min_size=1, max_size=12))
    )


@seeded
@given(configurations())
def test_a_configuration_survives_being_written(configuration):
    assert parse_configuration(str(configuration)) == configuration


NOISE = st.text() | st.lists(
    st.sampled_from([*"0123456789spdfghiSP.,^-+ []()²³⁺⁻/e\n", "Ne", "Fe", "IV", "nan", "9" * 400])
).map("".join)


def only_input_errors(system, configuration):
    for arguments in ((system,), ("Og", configuration), (system, configuration)):
        with suppress(InputError):
            atom = Atom.parse(*arguments)
            assert Atom.parse(atom.name, str(atom.configuration)) == atom


@seeded
@given(NOISE, NOISE)
def test_noise_raises_only_input_errors(system, configuration):
    only_input_errors(system, configuration)


@pytest.mark.slow
@settings(seeded, max_examples=100_000)
@given(NOISE, NOISE)
def test_much_noise_raises_only_input_errors(system, configuration):
    only_input_errors(system, configuration)


def walk(seed, steps):
    """Jump about the sliders, the charge and the models, each solve starting from the last."""
    dice, last, case = random.Random(seed), None, None
    for step in range(steps):
        if step % 8 == 0:
            name, values = dice.choice(VARIANTS)
            case = Case.parse(dice.randint(1, 118), name, None, values)
        if case.sliders and dice.random() < 0.85:
            slider = dice.choice(list(case.sliders.values()))
            case = case.with_values({slider.name: slider.at(dice.random())})
        else:
            case = case.with_atom(Atom.ground(case.atom.z, dice.randrange(min(case.atom.z, 3))))
        try:
            last = case.solve(last)
        except SolveError:
            continue
        cold = case.solve()
        assert last.total_energy == pytest.approx(cold.total_energy, abs=1e-6), case
        assert last.highest.energy == pytest.approx(cold.highest.energy, abs=1e-6), case


def test_a_warm_start_gives_the_cold_answer():
    walk(0, 32)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 6))
def test_a_warm_start_gives_the_cold_answer_on_long_walks(seed):
    walk(seed, 600)


@pytest.mark.parametrize(
    ("symbol", "model", "values"),
    [
        ("Ar", "mlps", {"b": 0.05}),
        ("Pr", "xalpha", {"alpha": 0, "latter": True}),
        ("Yb", "xalpha", {"alpha": 0, "latter": True}),
    ],
)
def test_a_shell_torn_between_two_wells_settles(symbol, model, values):
    atom = Case.parse(symbol, model, None, values).solve()
    state = atom.state
    made = atom.atom_model.field(state).potential
    assert np.abs((made - state.field.potential) * state.sigma).max() < 1e-6
    for orbital, p in zip(atom.orbitals, state.p, strict=True):
        lobes = np.sign(p[np.abs(p) > 1e-4])
        assert np.count_nonzero(np.diff(lobes)) == orbital.n - orbital.l - 1


def test_plain_mixing_oscillates_until_it_is_damped():
    model = Case.parse("Cu").atom_model()
    with pytest.raises(SolveError):
        list(iterate(model, strategy=Strategy(Mixing(1.0, 0, 60), bare_nucleus=True, rescue=False)))
    *_, damped = iterate(
        model, strategy=Strategy(Mixing(0.3, 0, 120), bare_nucleus=True, rescue=False)
    )
    assert damped.total_energy == pytest.approx(-1637.785861, abs=1e-6)  # NIST


@pytest.mark.slow
def test_every_ion_in_lda():
    cases = [Case(Atom.ground(z, charge)) for z, charge in ground_state_rows() if z <= 103]
    assert len(cases) == 5356
    assert failures(cases) == {}


@pytest.mark.slow
def test_every_ground_term_and_every_example_of_a_formula():
    elements = range(1, 119)
    cases = [Case.parse(z, "hf", None, {"term": "ground"}) for z in elements]
    cases += [
        Case.parse(z, "formula", None, {"formula": x})
        for x in EXAMPLES.values()
        for z in elements[::3]
    ]
    points = [point for point in sweep(cases, "total_energy") if point is not None]
    failed = Counter((p.case.model, p.failure.split(".")[0][-40:]) for p in points if p.failure)
    print(f"{len(points)} cases, {failed.total()} without a solution:", failed)
    assert len(points) == len(cases)
    assert [p.failure for p in points if "Unexpected" in p.failure or "converge" in p.failure] == []


@pytest.mark.slow
@pytest.mark.parametrize("quantity", ["wavelength", "binding:1s:relaxed", "polarizability"])
def test_observables_across_the_table(quantity):
    suits = find_quantity(quantity).suits
    cases = [Case.parse(z, name, None, v) for name, v in VARIANTS for z in range(1, 119, 2)]
    points = list(filter(None, sweep([case for case in cases if suits(case.atom)], quantity)))
    refused = [point for point in points if point.trouble]
    print(f"{len(points)} cases of {quantity}, {len(refused)} refused")
    assert all(point.value > 0 for point in points if not point.trouble)
    assert [(p.case, p.failure) for p in refused if not p.trouble.remedies] == []


@pytest.mark.slow
@pytest.mark.parametrize(("system", "c"), [("Md", 112.23), ("No", 113.34)])
def test_a_barely_bound_f_shell_settles(system, c):
    atom = Case.parse(system, "xalpha", None, {"relativity": "dirac", "c": c}).solve()
    assert -0.002 < max(orbital.energy for orbital in atom.orbitals) < 0


@pytest.mark.slow
def test_every_neutral_atom_at_the_ends_of_its_sliders():
    cases = [
        case.with_values({name: end})
        for model, values in VARIANTS
        for case in (Case.parse(z, model, None, values) for z in range(1, 119))
        for name, slider in case.sliders.items()
        for end in slider.ends
    ]
    failed = failures(cases)
    print(
        f"{len(cases)} cases, {len(failed)} not bound:",
        Counter((c.model, c.settings) for c in failed),
    )
    assert [(c.settings, cause) for c, cause in failed.items() if "not bound" not in cause] == []


@pytest.mark.parametrize(
    ("system", "model", "values"),
    [
        ("Fe", "xalpha", {"spin": True}),
        ("Kr", "xalpha", {"relativity": "dirac"}),
        ("C", "hybrid", {}),
    ],
)
def test_a_drag_there_and_back_gives_the_cold_answers(system, model, values):
    """Each step starts from a guess that the two before it point to."""
    case = Case.parse(system, model, None, values)
    slider, last = next(iter(case.sliders.values())), primed(case.solve())
    for steps in (1, 2, 4, 5, 5, 3, 2, -2):
        moved = case.with_values(
            {slider.name: slider.at(slider.fraction(slider.default) + steps / 200)}
        )
        last, cold = moved.solve(last), moved.solve()
        assert last.before.before is None  # A long drag must not keep every step.
        assert last.total_energy == pytest.approx(cold.total_energy, abs=1e-7)
        assert last.state.energies == pytest.approx(cold.state.energies, abs=1e-6)


@pytest.mark.parametrize("system", ["Au", "Hg", "U"])
def test_the_first_step_of_a_drag_never_strays(system):
    case = Case.parse(system, "xalpha", None, {"relativity": "dirac"})
    moved = case.with_values({"alpha": case.values["alpha"] + 0.0075})
    residuals = [step.residual for step in moved.iterate(primed(case.solve()))]
    assert max(residuals) < 2 * residuals[0]
