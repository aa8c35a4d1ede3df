"""The parts of a scene that belong to the Atom workspace."""

from dataclasses import dataclass, replace
from typing import Literal

from physics.case import Case
from physics.errors import InputError
from physics.studies.quantities import find_quantity
from physics.studies.targets import check_target

MAX_PINS = 4
MAX_PANES = 4
MAX_NAME_LENGTH = 60

PlotName = Literal[
    "orbitals",
    "potentials",
    "density",
    "charges",
    "picture",
    "levels",
    "differences",
    "small-components",
    "relativistic-terms",
    "occupation-energy",
    "occupation-eigenvalue",
    "scan",
    "map",
]


@dataclass(frozen=True)
class Pin:
    name: str
    case: Case

    def __post_init__(self) -> None:
        if not 1 <= len(self.name) <= MAX_NAME_LENGTH:
            raise InputError(f"A pin's name has 1 to {MAX_NAME_LENGTH} characters.")


@dataclass(frozen=True)
class View:
    plots: tuple[PlotName, ...] = ("orbitals", "potentials", "density", "charges")
    enlarged: int | None = None
    """The index in `plots` of the one that fills the space of all."""
    r_axis: Literal["sqrt", "linear", "log"] = "sqrt"
    r_range: tuple[float, ...] = ()
    """The ends of the r axis in bohr, if the user has zoomed."""
    selected: str = ""
    """An orbital's label."""
    orbital_rows: Literal["auto", "one", "by-n", "selected"] = "auto"
    """One baseline, a row for each n, or one orbital. `auto` takes rows where they read better."""
    potential_form: Literal["charge", "well"] = "charge"
    hidden_parts: tuple[str, ...] = ("hartree", "nuclear")
    """The parts of the potential that the charge form leaves out."""
    well_parts: tuple[str, ...] = ()
    """Those that the well form draws."""
    picture_of: Literal["orbital", "density"] = "orbital"
    picture_m: int = 0
    difference_of: Literal["density", "orbital", "potential"] = "density"
    table_differences: bool = False
    readout: Literal["energies", "ionization", "parts"] = "energies"
    shell: str = ""
    """The shell to ionize; by default the one that loses the first electron."""
    scan_parameter: str = ""
    scan_quantity: str = "eigenvalue"
    not_projected: tuple[str, ...] = ("chooser", "diagram")
    """The plots, sliders and panels that projector mode leaves out."""

    def __post_init__(self) -> None:
        if not 1 <= len(self.plots) <= MAX_PANES:
            raise InputError(f"A view has 1 to {MAX_PANES} plots.")
        if self.enlarged is not None and not 0 <= self.enlarged < len(self.plots):
            raise InputError(f"enlarged must be the index of a plot, 0 to {len(self.plots) - 1}.")
        ends = self.r_range
        if ends and not (len(ends) == 2 and 0 <= ends[0] < ends[1] <= 1e6):
            raise InputError("r_range must be two rising radii between 0 and 1e6 bohr.")
        if abs(self.picture_m) > 5:
            raise InputError("picture_m must lie between -5 and 5.")
        find_quantity(self.scan_quantity)

    def draws_part(self, name: str) -> bool:
        return (
            name in self.well_parts
            if self.potential_form == "well"
            else name not in self.hidden_parts
        )

    def showing(self, plot: PlotName) -> "View":
        """This view with a plot in sight, in place of the last if there is no room."""
        if plot in self.plots:
            hidden = self.enlarged not in (None, self.plots.index(plot))
            return replace(self, enlarged=None) if hidden else self
        return replace(self, plots=(*self.plots[: MAX_PANES - 1], plot), enlarged=None)


@dataclass(frozen=True)
class Tuning:
    free: tuple[str, ...] = ()
    targets: tuple[str, ...] = ()
    """Each of the two is the model's usual choice if it is empty."""
    keep_fitted: bool = False
    follower: str = ""
    held: str = ""
    """While `keep_fitted` is on, the follower holds this target. By default, the first of each."""

    def __post_init__(self) -> None:
        for target in filter(None, (*self.targets, self.held)):
            if (plain := check_target(target)) != target and "=" not in target:
                raise InputError(f"The target {target} is spelled {plain}.")


@dataclass(frozen=True)
class Replay:
    on: bool = False
    step: int = 0
    """Counted from 0. Past the end, it means the last."""
    bare_nucleus: bool = False
    plain_mixing: bool = False
    mixing: float = 0.5

    def __post_init__(self) -> None:
        if not 0.05 <= self.mixing <= 1:
            raise InputError("mixing must lie between 0.05 and 1.")
        if not 0 <= self.step <= 10_000:
            raise InputError("step must lie between 0 and 10,000.")
