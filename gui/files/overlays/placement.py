"""How one curve is taken. A heading is a quantity, a transform of it and a unit."""

import re
from dataclasses import dataclass, replace

import numpy as np

from gui.plots.catalogue import PLOTS
from gui.plots.kind import ENERGIES, ColumnForm, OverlayRule
from physics.arrays import Array
from physics.errors import quote
from physics.files.tables import UNITS, Unit
from physics.files.tables.curves import RADIAL_FORMS, DataCurve, RadialForm, radial_form
from physics.files.tables.units import ENERGY, LENGTH, parse_unit

# Any name will do, but not one with a sign, a power or a function in it, nor an error bar's.
_A_NAME = r"(?!(?i:ln|log|lg|sqrt|.*uncert|.*error)|-)"
_A_NAME += r"(?:[^\W\d]|[.,:'’()<>⟨⟩]|(?<=\w)-|(?<![\d^])\d(?!\d))*"
OVERLAY_RULES = {name: plot.overlays for name, plot in PLOTS.items() if plot.overlays}
OVERLAY_RULES["trends"] = OverlayRule(
    "Trends, against Z",
    (
        ColumnForm(
            "an energy", _A_NAME, ("eV", *(u for u in ENERGIES if u != "eV")), kept_as="energy"
        ),
        ColumnForm("a length", _A_NAME, ("bohr", "Å", "pm", "nm"), kept_as="length"),
        ColumnForm("a pure number", _A_NAME, ("no unit",)),
    ),
    against="Z",
)
LENGTHS = tuple(unit for unit in UNITS.values() if unit.dimension == LENGTH)


@dataclass(frozen=True)
class Placement:
    curve: DataCurve
    plot: str
    form: ColumnForm
    unit: Unit
    x_form: RadialForm
    x_unit: Unit
    """That of r itself."""
    is_understood: bool
    """True if the heading names this quantity, and leaves room for no other."""
    doubt: str
    """What has to be asked before it is drawn."""

    @property
    def is_against_r(self) -> bool:
        return OVERLAY_RULES[self.plot].against == "r"

    def points(self) -> tuple[Array, Array]:
        """In atomic units, as the plot keeps them."""
        x = self.curve.x.column.values
        with np.errstate(all="ignore"):
            x = self.x_form.to_r(x) / self.x_unit.per_atomic_unit if self.is_against_r else x
            return x, self.form.converted(x, self.curve.y.values / self.unit.per_atomic_unit)

    @property
    def meaning(self) -> str:
        """Such as: R in bohr^-3/2, against r in Å."""
        against = f"{self.x_form.title} in {self.x_unit.symbol}"
        against = against if self.is_against_r else OVERLAY_RULES[self.plot].against
        unit = f" in {self.unit.symbol}" * (self.unit.symbol != "no unit")
        return f"{self.form.title}{unit}, against {against}"


def units_of(form: ColumnForm) -> list[Unit]:
    return [unit for symbol in form.units if (unit := UNITS.get(symbol) or parse_unit(symbol))]


def place(curve: DataCurve, symbol: str, plot: str | None = None, only: bool = False) -> Placement:
    """The likeliest meaning. `plot` wins where the headings leave a choice, or is the `only`."""
    x_form, x_unit, x_doubt = _radius_of(curve)
    variable = curve.x.variable or OVERLAY_RULES[plot or "orbitals"].against
    forms = [
        (name, form)
        for name, rule in OVERLAY_RULES.items()
        for form in rule.forms
        if (name == plot if only else rule.against == variable)
    ]
    own = curve.y.unit
    named = [
        (name, form)
        for name, form in forms
        if re.fullmatch(form.pattern, symbol) and (own is None or _fitted(own, form, x_unit))
    ]

    def merit(name: str, form: ColumnForm) -> tuple[bool, bool, bool, int]:
        suits_unit = own is not None and own.dimension in [u.dimension for u in units_of(form)]
        start = re.match(form.pattern, symbol)
        return (name, form) in named, suits_unit, name == plot, start.end() if start else -1

    name, form = max(forms, key=lambda pair: merit(*pair))
    if name == "levels" and not np.any(curve.y.values < 0):  # They are binding energies.
        form = OVERLAY_RULES[name].forms[1]
    unit = own and _fitted(own, form, x_unit)
    if own is None and len(form.units) == 1 and variable == "r":
        unit = units_of(form)[0]
    is_understood, heading = named == [(name, form)], quote(curve.y.title)
    if curve.x.variable is None:
        doubt = "Which column goes on the horizontal axis, and what does it hold?"
    elif not is_understood:
        doubt = f"What does {heading} hold, and in which unit?"
    elif unit is None:
        doubt = f"In which unit is {heading}?"
    else:
        doubt = form.doubt and f"{form.doubt} Is that right?"
    doubt = doubt or x_doubt * (OVERLAY_RULES[name].against == "r")
    unit = unit or units_of(form)[0]
    return Placement(curve, name, form, unit, x_form, x_unit, is_understood, doubt)


def _fitted(unit: Unit, form: ColumnForm, length: Unit) -> Unit | None:
    """The unit that a heading's stands for, if the column can hold this form at all."""
    known = units_of(form)
    if unit.dimension is None:  # a.u.
        return next(each for each in known if each.per_atomic_unit == 1)
    dimensions = [each.dimension for each in known]
    if unit.dimension == ENERGY and (1, 1) in dimensions:  # rV (Ry) leaves the length to r's.
        factor = unit.per_atomic_unit * length.per_atomic_unit
        return Unit(f"{unit.symbol}·{length.symbol}", factor, (1, 1))
    return unit if unit.dimension in dimensions else None


def _radius_of(curve: DataCurve) -> tuple[RadialForm, Unit, str]:
    """The form and the unit of a curve's r, and any doubt about the unit."""
    column = curve.x.column
    form, unit = radial_form(column.symbol) or RADIAL_FORMS[0], column.unit
    if unit and unit.dimension == (form.power, 0):
        unit = replace(unit, per_atomic_unit=unit.per_atomic_unit ** (1 / form.power))
    elif not unit or unit.dimension not in (LENGTH, None):
        return form, LENGTHS[0], f"In which unit is {quote(column.title)}?"
    factor = unit.per_atomic_unit
    same = (known for known in LENGTHS if np.isclose(known.per_atomic_unit, factor))
    return form, next(same, unit), ""
