"""Moving electrons, nodes, the cloud, and several shells in Trends."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt

import physics
from gui.drawing.swarms import viewing_matrix
from gui.scene import Scene
from gui.scene.atom import View
from gui.scene.trends import TrendsState
from physics.case import Case
from physics.studies import sweeps
from tests.gui.driving import drag_in, point_at, press, release, run, slide, trace
from tests.gui.legibility import pixels

Key = Qt.Key
SODIUM = Scene(Case.parse("Na", "lda"))


def level(plot, shell):
    bar = next(bar for bar in plot.figure.bars if bar.shell == shell)
    return point_at(plot, (bar.left + bar.right) / 2, bar.y)


def configuration(window):
    return str(window.store.scene.case.atom.configuration)


def test_an_electron_is_dragged_up_and_out_and_back(open_window, settle):
    window = open_window(SODIUM)
    diagram = window.workspace().diagram
    drag_in(diagram.plot, level(diagram.plot, "3s"), level(diagram.plot, "3p"))
    settle(window)
    assert configuration(window) == "[Ne] 3p1"
    assert "3s → 3p cost 2.1" in diagram.line.text()  # Sodium's D line is at 2.10 eV.
    drag_in(diagram.plot, level(diagram.plot, "3p"), level(diagram.plot, "3s"))
    settle(window)
    assert "gave back 2.1" in diagram.line.text()
    drag_in(diagram.plot, level(diagram.plot, "3s"), QPoint(-40, 30))
    settle(window)
    assert window.store.scene.case.atom.name == "Na+"
    assert "measured, 5.14" in diagram.line.text()
    for _ in range(3):
        window.store.undo()
    assert window.store.scene == SODIUM


def test_a_full_shell_says_so_and_a_miss_does_nothing(open_window):
    window = open_window(SODIUM)
    plot = window.workspace().diagram.plot
    drag_in(plot, level(plot, "3s"), point_at(plot, 2, -500))
    drag_in(plot, point_at(plot, 2, -500), level(plot, "3s"))
    assert window.notice.isHidden()
    drag_in(plot, level(plot, "3s"), level(plot, "2p"))
    assert "2p has no room" in window.notice.text.text()
    assert window.store.scene == SODIUM


def test_the_only_electron_dropped_outside_stays_where_it_was(open_window):
    window = open_window(Scene(Case.parse("H", "hydrogenic")))
    plot = window.workspace().diagram.plot
    drag_in(plot, level(plot, "1s"), QPoint(-40, 30))
    assert configuration(window) == "1s1"


def test_the_keyboard_moves_an_electron(qtbot, open_window, settle):
    window = open_window(SODIUM)
    plot = window.workspace().diagram.plot
    for key in (Key.Key_Space, Key.Key_Escape):
        qtbot.keyClick(plot, key)
    assert window.store.scene == SODIUM
    for key in (Key.Key_Down, Key.Key_Down, Key.Key_Space, Key.Key_Up, Key.Key_Space):
        qtbot.keyClick(plot, key)
        settle(window)
    assert configuration(window) == "1s2 2s2 2p5 3s1 3p1"


@pytest.mark.parametrize("rows", ["one", "by-n"])
def test_the_selected_orbitals_nodes_are_marked_and_counted(open_window, rows):
    view = View(("orbitals",), selected="3s", settings=(("orbital_rows", rows),))
    pane = open_window(Scene(Case.parse("H", "hydrogenic", "3s1"), view=view)).workspace().panes[0]
    assert trace(pane, "node").x == pytest.approx((9 + np.sqrt(27) * np.array([-1, 1])) / 2, 1e-3)
    assert "2 radial nodes" in pane.line.text()


def test_the_cloud_turns_and_follows_a_slider(qtbot, open_window, settle):
    window = open_window(Scene(Case.parse("Ar", "xalpha"), view=View(("cloud",), selected="3p")))
    atom = window.workspace()
    plot, track = atom.panes[0].plot, atom.parameters.sliders["alpha"].track

    def radius():
        return np.linalg.norm(np.vstack([s.points for s in plot.figure.swarms]), axis=1).mean()

    before, picture = radius(), pixels(plot.grab().toImage())
    assert before == pytest.approx(physics.solve("Ar", "xalpha").highest.mean_radius, rel=5e-3)
    drag_in(plot, plot.rect().center(), plot.rect().center() + QPoint(50, 100))
    assert window.store.scene.arrangement.turn == pytest.approx((0, 80))
    assert np.any(pixels(plot.grab().toImage()) != picture)
    press(qtbot, track)
    slide(track, 0.9)
    settle(window)
    assert radius() < 0.95 * before
    release(qtbot, track)


def test_the_view_is_a_rotation_and_no_mirror():
    view = viewing_matrix(70, -35)
    assert view @ view.T == pytest.approx(np.eye(3))
    assert np.linalg.det(view) == pytest.approx(1)


def test_4s_and_3d_cross_in_trends(open_window, settle, monkeypatch):
    monkeypatch.setattr(sweeps, "cores", lambda: 1)
    window = open_window(Scene(workspace="trends", trends=TrendsState("K-V", "eigenvalue:4s")))
    trends = window.workspace()
    run(trends.controls.shells, "3d")
    settle(window)
    s, d = (trace(trends.plot, shell).y / 27.211386 for shell in ("4s", "3d"))
    # NIST SRD 141, for scandium and titanium.
    assert [*s[2:4], *d[:2]] == pytest.approx([-0.156478, -0.167106, -0.13108, -0.17001], abs=2e-6)
    assert [row[0] for row in trends.trend.sheet().rows] == ["4s"] * 5 + ["3d"] * 3
