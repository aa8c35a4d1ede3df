"""Every plot that a pane can show, with its options."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from gui.plot.figure import Figure
from gui.scene.atom import PlotName
from gui.workspaces.atom import studies
from gui.workspaces.atom.figures import levels, orbitals, picture, radial, studied
from gui.workspaces.atom.shown import Shown
from physics.orbital_pictures import harmonic_name
from physics.studies.quantities import quantities_of


@dataclass(frozen=True)
class Option:
    """A line of a pane's menu, and the fields of the view that it sets. None is a separator."""

    title: str
    is_on: bool
    changes: Mapping[str, Any]


Options = Iterator[Option | None]
R_AXES = {"sqrt": "Square-root r axis", "linear": "Linear r axis", "log": "Logarithmic r axis"}


def _one_of(field: str, now: object, titles: Mapping[Any, str], **also: object) -> Options:
    for value, title in titles.items():
        yield Option(title, value == now, {field: value, **also})
    yield None


def _r_axis(shown: Shown) -> Options:
    return _one_of("r_axis", shown.scene.view.r_axis, R_AXES, r_range=())


def _orbitals(shown: Shown, symbol: str = "P") -> Options:
    layouts = {
        "one": "On one baseline",
        "by-n": "In a row for each n",
        "selected": "The selected shell alone",
    }
    yield from _one_of("orbital_rows", orbitals.arrangement(shown, symbol), layouts)
    yield from _r_axis(shown)


def _potentials(shown: Shown) -> Options:
    view = shown.scene.view
    forms = {"charge": "As the effective charge −rV", "well": "As V, with the levels in the well"}
    yield from _one_of("potential_form", view.potential_form, forms)
    field = "well_parts" if view.potential_form == "well" else "hidden_parts"
    for name, curve in list(shown.solution.potentials().items())[1:]:
        toggled = tuple(sorted(set(getattr(view, field)) ^ {name}))
        yield Option(f"Part: {curve.label}", view.draws_part(name), {field: toggled})
    yield from (None, *_r_axis(shown))


def _differences(shown: Shown) -> Options:
    view = shown.scene.view
    kinds = {
        "density": "Of the density",
        "orbital": "Of the selected orbital",
        "potential": "Of the potential",
    }
    yield from _one_of("difference_of", view.difference_of, kinds)
    in_table = view.table_differences
    yield from (Option("In the table too", in_table, {"table_differences": not in_table}), None)
    yield from _r_axis(shown)


def _picture(shown: Shown) -> Options:
    view, l = shown.scene.view, shown.focus.l
    yield from _one_of(
        "picture_of",
        view.picture_of,
        {"orbital": "The selected orbital", "density": "The total density"},
    )
    names = {
        m: f"m = {m}   {harmonic_name(l, m) if l < 4 else ''}".replace("-", "−")
        for m in range(-l, l + 1)
    }
    yield from _one_of("picture_m", picture.chosen_m(shown), names, picture_of="orbital")


def _scan(shown: Shown) -> Options:
    sliders = {
        name: f"Against {slider.symbol}" for name, slider in shown.scene.case.sliders.items()
    }
    along = [slider.name for slider in studies.scanned_slider(shown.scene)]
    yield from _one_of("scan_parameter", next(iter(along), ""), sliders)
    shells = [shell.label for shell in shown.solution.atom.configuration]
    titles = {quantity.name: quantity.title for quantity in quantities_of(shells)}
    yield from _one_of("scan_quantity", shown.scene.view.scan_quantity, titles)


def _shells(shown: Shown) -> Options:
    titles = {
        s.label: f"Empty {s.label}" for s in reversed(shown.solution.atom.configuration.occupied)
    }
    return _one_of("shell", studies.chosen_shell(shown.scene), titles)


@dataclass(frozen=True)
class PlotKind:
    title: str
    draw: Callable[[Shown], Figure]
    options: Callable[[Shown], Options] | None = None
    shares_r: bool = False
    is_a_study: bool = False


PLOTS: dict[PlotName, PlotKind] = {
    "orbitals": PlotKind("Orbitals", orbitals.orbitals, _orbitals, True),
    "potentials": PlotKind("Potentials", radial.potentials, _potentials, True),
    "density": PlotKind("Radial density", radial.density, _r_axis, True),
    "charges": PlotKind("The model’s charges", radial.charges, _r_axis, True),
    "picture": PlotKind("Orbital picture", picture.picture, _picture),
    "levels": PlotKind("Level diagram", levels.levels),
    "differences": PlotKind("Differences from the pins", radial.differences, _differences, True),
    "scan": PlotKind("Scan along a slider", studied.scan, _scan, is_a_study=True),
    "map": PlotKind("Map over two sliders", studied.contour_map, is_a_study=True),
    "occupation-energy": PlotKind(
        "Energy against occupation", studied.occupation_energy, _shells, is_a_study=True
    ),
    "occupation-eigenvalue": PlotKind(
        "Eigenvalue against occupation", studied.occupation_eigenvalue, _shells, is_a_study=True
    ),
    "small-components": PlotKind(
        "Small components", orbitals.small_components, partial(_orbitals, symbol="Q"), True
    ),
    "relativistic-terms": PlotKind("Relativistic terms", radial.relativistic_terms, _r_axis, True),
}
