"""Song and Yuan, "A method for derivation of the statistical averaged exchange potential"."""

from physics import electron_gas
from physics.studies.papers.cells import Cell, Column, Computed, ExchangeSource
from physics.studies.papers.exhibits import Checks, Claim, Finding, Paper, PaperTable

_VALUE = Column("value", "Value", is_exact=True)


def _cells() -> list[Cell]:
    return [
        Cell(
            "∫τ dλ",
            _VALUE,
            "3/8",
            lambda: Computed(float(electron_gas.running_integral(1.0)), ExchangeSource()),
            "The shared fraction τ, integrated until the spheres part. Eq. 28 implies this value.",
        ),
        Cell(
            "Coefficient",
            _VALUE,
            "-3(3/8π)^⅓",
            lambda: Computed(float(electron_gas.integrated_coefficient()), ExchangeSource()),
            "C in V = C ρ^⅓, in atomic units. The paper writes h for ħ from eq. 13 on.",
            closed_form=electron_gas.SLATER_COEFFICIENT,
        ),
    ]


def _judge(checks: Checks) -> Finding:
    check = checks["Coefficient", "value"]
    evidence = f"The integral gives {check.ours:.9f}, and Slater’s formula {check.cell.value:.9f}."
    return Finding.of([check.verdict == "agrees"], evidence.replace("-", "−"))


PAPER = Paper(
    "song-yuan",
    "Song and Yuan",
    "A method for derivation of the statistical averaged exchange potential",
    "Slater exchange",
    "Slater’s exchange potential is an average over all pairs of electrons in a uniform gas. Sort "
    "the pairs by the difference of their momenta: the number at each difference is the volume "
    "that two Fermi spheres share. A six-dimensional integral becomes the integral of a cubic.",
    Claim("One simple integral gives Slater’s exchange potential.", ("equation-28",), _judge),
    (
        PaperTable(
            "equation-28",
            "Equation 28: the integral",
            "The paper has no table. Its closed forms stand beside a numerical integration, first "
            "of the volume that the spheres share and then over their distance. Nothing is fitted.",
            "Quantity",
            (_VALUE,),
            _cells,
        ),
    ),
)
