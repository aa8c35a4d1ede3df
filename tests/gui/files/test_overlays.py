"""What a table's headings are taken to mean. The curves are hydrogen's, from their formulas."""

import shutil
import subprocess

import numpy as np
import pytest
from numpy import exp, log, log10, pi, sqrt

import physics
from gui.files.overlays.adding import with_curves
from gui.files.overlays.interpretation import interpret, parse_overlay_table
from gui.files.scenes import document_text, parse_document
from gui.scene import Document, Scene
from physics.errors import InputError
from physics.reports.solution import curves_sheet, levels_sheet

BOHR, EV = 0.529177210903, 27.211386245988
R = np.array([0.3, 0.9, 2.7])
P = 2 * R * exp(-R)


def read(text, plot=None):
    named = parse_overlay_table(text)
    taken = interpret(named.table, plot)
    return with_curves(Scene(), named, taken.placements).overlays, taken.question


def table(headings, *columns):
    rows = (",".join(map(repr, row)) for row in np.array(columns).T.tolist())
    return "\n".join([headings, *rows])


@pytest.mark.parametrize(
    ("heading", "column", "plot", "kept"),
    [
        ("P_1s (a.u.)", P, "orbitals", P),
        ("u(r) [Å^-1/2]", P / sqrt(BOHR), "orbitals", P),
        ("r*R_1s(r) (a.u.)", P, "orbitals", P),
        ("R(1s) (Å^-3/2)", P / R / BOHR**1.5, "orbitals", P),
        ("1s (bohr^-3/2)", P / R, "orbitals", P),
        ("Q_1s1/2 (a.u.)", P / 274, "small-components", P / 274),
        ("V_eff (Ry)", -2 / R, "potentials", -1 / R),
        ("-V(r)/eV", EV / R, "potentials", -1 / R),
        ("−rV (e)", R**0, "potentials", R**0),
        ("r*V (Ry)", -2 * R**0, "potentials", R**0),
        ("V(r)·r (eV·Å)", -EV * BOHR * R**0, "potentials", R**0),
        ("4πr²ρ (1/Å)", P**2 / BOHR, "density", P**2),
        ("4*pi*r**2*rho (a.u.)", P**2, "density", P**2),
        ("rho (e/Å³)", exp(-2 * R) / pi / BOHR**3, "density", P**2),
        ("r^2 n(r) (a.u.)", P**2 / 4 / pi, "density", P**2),
        ("q_xc", -P, "charges", -P),
    ],
)
def test_a_clear_heading_is_converted_unasked(heading, column, plot, kept):
    (overlay,), asked = read(table(f"r (bohr),{heading}", R, column))
    assert (overlay.plot, asked) == (plot, "")
    assert overlay.curves[0].y == pytest.approx(kept)


@pytest.mark.parametrize(
    ("heading", "column"),
    [
        ("radius (pm)", 100 * BOHR * R),
        ("√r (Å^1/2)", sqrt(BOHR * R)),
        ("r^0.5 (a.u.)", sqrt(R)),
        ("r² (Å²)", (BOHR * R) ** 2),
        ("ln(r) (bohr)", log(R)),
        ("log10(r) (Å)", log10(BOHR * R)),
    ],
)
def test_the_forms_of_r(heading, column):
    (overlay,), asked = read(table(f"{heading},P (a.u.)", column, P))
    assert (overlay.curves[0].x, asked) == (pytest.approx(R), "")


def test_a_square_is_asked_about_and_its_root_is_offered():
    (overlay,), asked = read(table("r (bohr),|P_1s|² (a.u.)", R, P**2))
    assert "lost the sign" in asked
    assert overlay.curves[0].y == pytest.approx(P)


@pytest.mark.parametrize(
    "headings",
    [
        *("r,P (a.u.)", "r (bohr),V", "x (bohr),P (a.u.)", "log(r) (bohr),P (a.u.)"),
        *("1/r (a.u.),V (Ha)", "r*Z (a.u.),P (a.u.)", "r (eV),V (eV)", "Z,mean radius (a.u.)"),
        *("r (bohr),rho (a.u.)", "r (bohr),2p (a.u.)", "r (bohr),mine (a.u.)", "r (bohr),P (eV)"),
        *("r (bohr),P_squared (a.u.)", "r (bohr),2*r*V (Ry)", "r (bohr),V/Z (Ha)"),
        *("r (bohr),dP/dr (a.u.)", "r (bohr),P2 (a.u.)", "r (bohr),V_times_r (Ha)"),
        *("r (bohr),total (e)", "Z,E/Z^2 (Ha)", "Z,log IE (eV)", "Z,-E (eV)", "Z,error (eV)"),
    ],
)
def test_a_heading_that_is_not_wholly_understood_is_asked_about(headings):
    assert read(f"{headings}\n1,4\n2,3\n")[1]


@pytest.mark.parametrize(
    "text",
    [
        "Atomic number;IE (kJ/mol)\n11;495,85\n19;418,81\n",
        "Z\tLimit (cm-1)\n11\t41449.45\n19\t35009.81\n",
        "Element,IE (eV)\nNa,5.1391\nK,4.3407\n",
        "Name,IE/eV\npotassium,4.3407\nsodium,5.1391\n",
        "Year,Z,IE (eV)\n1807,11,5.1391\nunknown,19,4.3407\n",
        "At. num,Sp. Name,Ion Charge,Ionization Energy (eV),Uncertainty (eV)\n"
        '"=""11""",Na I,0,"=""5.1391""",1e-4\n"=""19""",K I,0,"=""4.3407""",1e-4\n',
        "Sp. Name | Ionization Energy (eV) |\n---|---|\nNa I | [5.1391] |\nK I | (4.3407) |\n",
    ],
)
def test_lists_of_elements_go_to_trends(text):
    ((curve,),) = [overlay.curves for overlay in read(text)[0] if overlay.plot == "trends"]
    assert curve.x == pytest.approx([11, 19])
    assert EV * np.array(curve.y) == pytest.approx([5.1391, 4.3407], abs=1e-4)


def test_a_misspelt_element_is_named():
    with pytest.raises(InputError, match="no element 'Heluim'"):
        read("Element,IE (eV)\nH,13.6\nHeluim,24.6\nLi,5.4\n")


def test_each_stage_of_ionization_is_a_curve():
    (overlay,), _ = read("Z,Ion Charge,IE (eV)\n2,0,24.6\n2,1,54.4\n3,0,5.4\n3,1,75.6\n")
    assert [curve.name[:14] for curve in overlay.curves] == ["Ion Charge = 0", "Ion Charge = 1"]
    assert EV * np.array(overlay.curves[1].y) == pytest.approx([54.4, 75.6])


def test_a_radius_beside_each_element_is_no_mesh():
    (overlay,), asked = read("element,radius (pm)\nH,53\nHe,31\n")
    assert (overlay.plot, overlay.dimension, asked) == ("trends", "length", "")


@pytest.mark.parametrize(("heading", "sign"), [("energy", -1), ("binding energy", 1)])
def test_shells_and_their_energies_go_to_the_levels(heading, sign):
    (overlay,), asked = read(f"shell,{heading} (Ry)\n1s,{sign}\n2p,{sign / 4}\n")
    assert (overlay.plot, asked) == ("levels", "")
    assert (overlay.curves[0].x, overlay.curves[0].y) == ((0, 1), pytest.approx([-1 / 2, -1 / 8]))


@pytest.mark.parametrize("row", ["2,oops,3", "2,3,oops", "oops,2,3"])
def test_a_word_in_a_wanted_column_is_named(row):
    with pytest.raises(InputError, match="Line 3 cannot be read: 'oops'"):
        read(f"r (Å),P_1s (a.u.),P_2s (a.u.)\n1,2,3\n{row}\n4,5,6\n")


def test_an_export_with_no_marks_is_known_by_its_title():
    charge = "# Charge: charge (e)\n# Atomscope: H\nr (bohr),r V_xc (e)\n1,-0.5\n2,-0.25\n"
    (overlay,), asked = read(charge, "potentials")
    assert (overlay.plot, overlay.curves[0].y, asked) == ("charges", (-0.5, -0.25), "")


@pytest.mark.parametrize(
    ("model", "values"), [("lda", {"spin": True}), ("lda-intermediate", {}), ("mlps", {})]
)
def test_all_the_curves_of_a_heavy_atom_come_back_and_can_be_saved(model, values):
    atom = physics.solve("Bi", model, **values)
    sheet = curves_sheet(atom)
    overlays, asked = read(sheet.csv())
    plots = {curve.name: overlay.plot for overlay in overlays for curve in overlay.curves}
    homes = {"P": "orbitals", "Q": "small-components", "r": "density", "V": "potentials"}
    assert asked == ""
    assert plots == {name: homes.get(name[0], "charges") for name in sheet.headings[1:]}
    for curve, orbital in zip(overlays[0].curves, atom.orbitals, strict=True):
        assert curve.y == pytest.approx(orbital.radial(np.array(curve.x)), abs=1e-8)
    document = Document.of(Scene(overlays=overlays))
    assert parse_document(document_text(document)) == document
    assert [overlay.plot for overlay in read(sheet.csv(), "density")[0]] == ["density"]
    assert [overlay.plot for overlay in read(levels_sheet(atom).csv())[0]] == ["levels"]


@pytest.mark.skipif(not shutil.which("ld1.x"), reason="needs Quantum ESPRESSO")
def test_the_orbitals_of_ld1_land_on_ours(tmp_path):
    settings = "&input atom='Si', config='[Ne] 3s2 3p2', dft='SLA-VWN', iswitch=1, rel=0 /\n"
    subprocess.run(
        ["ld1.x"], input=settings, cwd=tmp_path, check=True, capture_output=True, text=True
    )
    (overlay,), _ = read((tmp_path / "ld1.wfc").read_text())
    atom = physics.solve("Si")
    assert (overlay.plot, len(overlay.curves)) == ("orbitals", 5)
    for curve in overlay.curves:
        ours = atom.orbital(curve.name.lower()).radial(np.array(curve.x))
        assert curve.y == pytest.approx(ours, abs=1e-4)
