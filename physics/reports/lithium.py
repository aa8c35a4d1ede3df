"""The variational lithium atom as text and as JSON."""

from physics.lithium import LithiumResult
from physics.lithium.published import EXACT, EXPERIMENTAL_HYPERFINE_MHZ
from physics.units import RYDBERG_PER_HARTREE


def lithium_text(result: LithiumResult) -> str:
    """A summary for the terminal. The total is also in rydberg, the unit of the paper."""
    rydberg = result.total_energy * RYDBERG_PER_HARTREE
    rows = {
        "Parameters": ", ".join(
            f"{name} = {value:.8g}" for name, value in result.parameters.items()
        ),
        "Total energy": f"{result.total_energy:.8f} Ha = {rydberg:.7f} Ry",
        "Share of exact": f"{result.share_of_exact:.3%} of {EXACT.energy} Ha (quoted)",
        "Kinetic energy": f"{result.kinetic_energy:.8f} Ha",
        "Potential energy": f"{result.potential_energy:.8f} Ha",
        "Virial ratio -V/T": f"{result.virial_ratio:.6f}",
        "Spin <S^2>": f"{result.spin_squared:.7f}",
        "Hyperfine A (Li-7)": (
            f"{result.hyperfine_mhz:.3f} MHz; experiment {EXPERIMENTAL_HYPERFINE_MHZ} MHz (quoted)"
        ),
    }
    lines = [f"{label:<20}{value}" for label, value in rows.items()]
    return "\n".join([f"Lithium, {result.form.name} form", "", *lines])


def lithium_json(result: LithiumResult) -> dict[str, object]:
    """The result under its Python names, in hartree. Published figures are under `quoted`."""
    return {
        "form": result.form.name,
        "parameters": result.parameters,
        "total_energy": result.total_energy,
        "kinetic_energy": result.kinetic_energy,
        "potential_energy": result.potential_energy,
        "virial_ratio": result.virial_ratio,
        "share_of_exact": result.share_of_exact,
        "spin_squared": result.spin_squared,
        "hyperfine_mhz": result.hyperfine_mhz,
        "quoted": {
            "exact_energy": EXACT.energy,
            "experimental_hyperfine_mhz": EXPERIMENTAL_HYPERFINE_MHZ,
        },
    }
