"""LDA against NIST SRD 141 (Kotochigova, Levine, Shirley, Stiles and Clark)."""

from pathlib import Path

import pytest

import physics
from tests.reference import read_table, table

OPTIONS = {
    "LDA": {},
    "LSD": {"spin": True},
    "ScRLDA": {"relativity": "scalar"},
    "RLDA": {"relativity": "dirac"},
}
ENERGY_TOLERANCE = {"LDA": 1e-6, "LSD": 1e-6, "ScRLDA": 2e-6, "RLDA": 2e-6}
SPINS = {"majority": "up", "minority": "down", "": None}


@pytest.mark.parametrize(
    ("symbol", "column", "label", "energy"),
    [
        ("Li", "LDA", "2s", -0.105540),
        ("Cr", "LSD", "3d↑", -0.146363),
        ("Cr", "LSD", "3d↓", -0.011316),
        ("B", "ScRLDA", "2p", -0.136568),
        ("B", "RLDA", "2p3/2", -0.136524),
    ],
)
def test_quoted_eigenvalues(symbol, column, label, energy):
    atom = physics.solve(symbol, **OPTIONS[column])
    assert atom.orbital(label).energy == pytest.approx(energy, abs=2e-6)


def test_the_parts_of_the_energy():
    parts = physics.solve("Be").energy_parts
    found = [
        parts["kinetic"],
        parts["hartree"],
        parts["nuclear"],
        parts["exchange"] + parts["correlation"],
    ]
    assert found == pytest.approx([14.309424, 7.115257, -33.357034, -2.514856], abs=3e-6)


@pytest.mark.parametrize("column", OPTIONS)
def test_all_92_atoms(column):
    """The energies are always compared, and the eigenvalues where their long table is at hand."""
    rows = read_table(Path(__file__).with_name("nist_total_energies.csv"))
    levels, beyond = table("nist_eigenvalues", model=column), {}
    assert len(rows) == 92
    for row in rows:
        atom = physics.solve(row["symbol"], **OPTIONS[column])
        assert atom.total_energy == pytest.approx(float(row[column]), abs=ENERGY_TOLERANCE[column])
        ours = {(o.n, o.l, o.spin, o.j): o for o in atom.orbitals}
        for level in (level for level in levels if level["symbol"] == row["symbol"]):
            j = float(level["j"]) if level["j"] else None
            orbital = ours[int(level["n"]), int(level["l"]), SPINS[level["spin"]], j]
            if abs(orbital.energy - float(level["eigenvalue_Ha"])) > 2e-6:
                beyond[row["symbol"], orbital.label] = orbital.energy
    # NIST prints -17.723533 for this one level. test_exact shows that ours is converged.
    known = {("Lu", "4s"): -17.7235352} if levels and column == "ScRLDA" else {}
    assert beyond == pytest.approx(known, abs=1e-7)
