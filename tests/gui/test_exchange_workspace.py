"""The Exchange workspace, used as a student would use it."""

import math

import pytest
from PySide6.QtCore import Qt

from gui.files.scenes import document_text, parse_document
from gui.scene import Document, Scene, Units
from gui.scene.exchange import ExchangeState
from gui.workspaces.exchange.steps import STEPS
from physics.case import Case
from physics.errors import InputError
from tests.gui.driving import cells, same_cells


@pytest.fixture
def open_exchange(open_window):
    def make(system="Ne", **state):
        exchange = ExchangeState(**state)
        scene = Scene(
            Case.parse(system), workspace="exchange", units=Units("Ha"), exchange=exchange
        )
        window = open_window(scene)
        return window, window.workspace()

    return make


def numbers(workspace):
    return {name: values for name, *values in workspace.numbers.sheet().rows}


def figure(workspace, side):
    return workspace.plots[("left", "right").index(side)].plot.figure


def test_the_derivation_leads_from_the_lens_to_slaters_coefficient(open_exchange, settle):
    window, workspace = open_exchange(distance=0.5)
    # Two spheres, each through the other's centre, share 5/16 of a sphere.
    assert numbers(workspace)["τ(λ)"] == pytest.approx([5 / 16, 5 / 16])
    workspace.next.click()
    settle(window)
    assert numbers(workspace)["∫τ up to λ"][0] == pytest.approx(41 / 128)
    workspace.stops[1].click()
    settle(window)
    assert numbers(workspace)["∫τ up to λ"][0] == pytest.approx(3 / 8)
    workspace.next.click()
    settle(window)
    assert numbers(workspace)["C up to λ"][0] == pytest.approx(-1.477118, abs=1e-6)
    for _ in range(2):
        window.store.undo()
    assert window.store.scene.exchange == ExchangeState("integral", distance=0.5)


def test_the_two_alphas_and_the_sum_rule(open_exchange, qtbot, settle):
    window, workspace = open_exchange(step="momentum", eta=0.0)
    alphas = [value for name, value, _ in workspace.numbers.sheet().rows if name.startswith("α")]
    assert alphas == pytest.approx([4 / 3, 1, 2 / 3])
    qtbot.keyClick(workspace.steps, Qt.Key.Key_Down)
    settle(window)
    assert figure(workspace, "left").traces[0].y[0] == pytest.approx(0.5)
    assert numbers(workspace)["Whole hole"][0] == pytest.approx(-1, abs=1e-4)


def test_hydrogen_has_its_exact_exchange(open_exchange):
    _, workspace = open_exchange("H", step="atom", alpha=2 / 3)
    local = -81 / 256 * (3 / math.pi**2) ** (1 / 3)
    assert numbers(workspace)["Exchange (Ha)"] == pytest.approx([local, -5 / 16], abs=1e-6)
    true, _ = figure(workspace, "right").traces
    assert true.y == pytest.approx([1 - (1 + r) * math.exp(-2 * r) for r in true.x], abs=1e-4)


def test_the_periodic_table_changes_the_atom_and_no_alpha_mends_the_tail(open_exchange, settle):
    window, workspace = open_exchange("H", step="atom", alpha=2 / 3)
    workspace.elements.picked.emit(10)
    settle(window)
    assert window.store.scene.case == Case.parse("Ne")
    # Becke, "Density-functional exchange-energy approximation with correct asymptotic behavior".
    assert numbers(workspace)["Exchange (Ha)"] == pytest.approx([-11.03, -12.11], abs=0.005)
    workspace.sliders["alpha"].moved.emit(1.5)
    settle(window)
    assert numbers(workspace)["−rV far out"] == pytest.approx([0, 1], abs=0.1)


def test_half_an_electron_leaves_half_a_hole(open_exchange, settle):
    window, workspace = open_exchange(step="atom")
    window.store.set(window.store.scene.with_case(Case.parse("B", "lda", "1s2 2s2 2p0.5")))
    settle(window)
    tail = figure(workspace, "right")
    assert tail.bars[0].y == 0.5
    assert tail.traces[0].y[-1] == pytest.approx(0.5, abs=0.05)


def test_an_unbound_atom_gets_its_message_in_place(open_exchange, settle):
    window, workspace = open_exchange("O2-", step="atom")
    assert workspace.failure
    assert workspace.callout.text.text() == workspace.failure
    assert not numbers(workspace)
    workspace.elements.picked.emit(8)
    settle(window)
    assert not workspace.failure
    assert len(figure(workspace, "right").traces) == 2


def test_every_slider_can_go_to_both_ends(open_exchange, settle):
    window, workspace = open_exchange()
    for name, step in STEPS.items():
        for end in step.slider.ends:
            window.store.edit("exchange", step=name, **{step.slider.name: end})
            settle(window)
            assert all(math.isfinite(value) for value, _ in numbers(workspace).values())
            assert f"{step.slider.symbol} = {end:g}" in figure(workspace, "left").comments[0]


@pytest.mark.parametrize("step", STEPS)
def test_a_saved_scene_and_the_program_give_the_same_numbers(
    open_exchange, open_window, capsys, step
):
    values = {"distance": 0.7, "eta": 0.3, "hole_radius": 5.5, "alpha": 0.75}
    window, workspace = open_exchange("Li", step=step, **values)
    reopened = open_window(parse_document(document_text(Document.of(window.store.scene))))
    assert cells(reopened.workspace().numbers.sheet()) == same_cells(workspace.numbers.sheet())
    exec(workspace.python(), {})
    first = float(capsys.readouterr().out.split()[0])
    assert pytest.approx(first) in [value for value, _ in numbers(workspace).values()]


@pytest.mark.parametrize(
    ("state", "cause"), [({"step": "atoms"}, "atom"), ({"distance": -1}, "distance must lie")]
)
def test_bad_state_is_refused_by_name(state, cause):
    with pytest.raises(InputError, match=cause):
        ExchangeState(**state)
