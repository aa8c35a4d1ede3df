"""What a table's headings are taken to mean."""

import pytest

import physics
from gui.files.overlays import (
    likeliest_interpretation,
    make_overlays,
    parse_overlay_table,
    question,
)
from physics.reports.solution import curves_sheet


def read(text, plot=None):
    table = parse_overlay_table(text).table
    reading = likeliest_interpretation(table, plot)
    return make_overlays("", reading)[0], question(table, reading)


@pytest.mark.parametrize(
    ("heading", "plot", "dimension", "value"),
    [
        ("V (Ry)", "potentials", "energy", -2),
        ("-rV (a.u.)", "potentials", "number", -4),
        ("−rV (e)", "potentials", "number", -4),
        ("rV (Ry)", "potentials", "number", 2),
        ("P_2p (a.u.)", "orbitals", "number", -4),
        ("4πr²ρ (1/Å)", "density", "number", -4 * 0.529177),
    ],
)
def test_clear_headings(heading, plot, dimension, value):
    overlay, asked = read(f"r (bohr),{heading}\n1,-4\n2,-3\n")
    assert (overlay.plot, overlay.dimension, asked) == (plot, dimension, None)
    assert overlay.curves[0].y[0] == pytest.approx(value)


@pytest.mark.parametrize(
    "headings", ["Z,mean radius (a.u.)", "r (bohr),rho (a.u.)", "r,P", "r (bohr),mine (a.u.)"]
)
def test_unclear_headings_are_asked_about(headings):
    assert read(f"{headings}\n1,4\n2,3\n")[1]


def test_our_own_exports_come_back():
    overlay, asked = read(curves_sheet(physics.solve("Li")).csv(), "orbitals")
    assert ([curve.name[:4] for curve in overlay.curves], asked) == (["P_1s", "P_2s"], None)
    overlay, asked = read("atom,Z,xalpha (no unit)\nHe,2,0.77\nLi,3,0.78\n")
    assert (overlay.plot, overlay.dimension, overlay.curves[0].y, asked) == (
        "trends",
        "number",
        (0.77, 0.78),
        None,
    )
