"""The calculations that a scene's trend asks for."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from gui.figures.inks import Ink
from gui.figures.typeset import model_title
from gui.scene.trends import TrendsState
from physics.atoms.atom import Atom
from physics.atoms.references import Reference
from physics.case import Case
from physics.models.catalogue import DEFAULT_MODEL, MODELS
from physics.studies.sweeps import Measure, find_measure, find_series, fitted_parameters, published

INKS: tuple[Ink, ...] = (0, 1, 6, 8, 4, 5, "muted", 3, 7, "warning", 2)
"""The catalogue's neighbours, which are the likeliest to be compared, get unlike inks."""


def place_of(model: str) -> int:
    """Its place among the inks and markers, whatever else is ticked. The default comes first."""
    names = list(MODELS)
    return (names.index(model) - names.index(DEFAULT_MODEL)) % len(names)


def ink_of(model: str) -> Ink:
    return INKS[place_of(model) % len(INKS)]


@dataclass(frozen=True, eq=False)
class Plan:
    series: str
    measure: Measure
    atoms: tuple[Atom, ...]
    """In order of Z, without those that lack the chosen shell."""
    cases: dict[str, tuple[Case, ...]]
    """For each model, one case for each atom."""
    obstacle: str
    """Why there is nothing to solve, if that is so."""

    @cached_property
    def references(self) -> list[Reference | None]:
        return [published(atom, self.measure.name) for atom in self.atoms]

    @cached_property
    def labels(self) -> dict[str, str]:
        return {
            model: model_title(cases[0], with_numbers=True) for model, cases in self.cases.items()
        }

    @cached_property
    def quantity(self) -> str:
        """The measure's title, with a parameter's symbol in place of its name."""
        if self.measure.kind == "fitted":
            for model in self.cases:
                if symbol := fitted_parameters(model).get(self.measure.detail):
                    return f"fitted {symbol}"
        return self.measure.title


def plan_for(state: TrendsState) -> Plan:
    """The same object for as long as the same calculations are wanted."""
    return _plan(state.series, state.quantity, state.models, state.settings_from)


@lru_cache(maxsize=1)
def _plan(series: str, quantity: str, models: tuple[str, ...], lenders: tuple[Case, ...]) -> Plan:
    measure = find_measure(quantity)
    atoms = sorted(filter(measure.suits_atom, find_series(series)), key=lambda atom: atom.z)
    settings = {case.model: case.settings for case in lenders}
    cases = {
        model: tuple(Case(atom, model, settings.get(model, ())) for atom in atoms)
        for model in models
        if atoms and measure.suits_model(model)
    }
    obstacle = ""
    if not atoms:
        obstacle = f"No atom of this series has a {measure.detail} shell."
    elif not cases:
        obstacle = f"No ticked model has a {measure.title}." if models else "Tick a model."
    return Plan(" ".join(series.split()), measure, tuple(atoms), cases, obstacle)
