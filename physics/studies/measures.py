"""What a sweep records for each atom, and the published figure that it should come near."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

from physics.atoms.atom import Atom
from physics.atoms.references import (
    Reference,
    exact_energy,
    first_shell,
    reference_ionization_energy,
)
from physics.case import Case
from physics.errors import InputError
from physics.formulas.tokens import GREEK
from physics.models.catalogue import MODELS
from physics.observables.quantities import KINDS
from physics.parameters import Number, choose, find_parameter
from physics.quantity import Dimension
from physics.studies.ionization import METHODS, no_use, obstacles
from physics.studies.quantities import QUANTITIES, find_quantity, is_observable
from physics.user_input import plain_text


@dataclass(frozen=True)
class Measure:
    """What a sweep records: a quantity, `ionization[:METHOD]`, `fitted[:NAME]` or `set:NAME`."""

    name: str
    title: str
    dimension: Dimension

    @property
    def kind(self) -> str:
        return self.name.partition(":")[0]

    @property
    def detail(self) -> str:
        """The method, the shell or the parameter, if one is named."""
        return self.name.partition(":")[2]

    @property
    def needs(self) -> str:
        """What an atom must have."""
        if self.kind == "wavelength":
            return "one electron outside closed shells"
        return f"the {self.title}" if is_observable(self.name) else f"a {self.detail} shell"

    def suits_atom(self, atom: Atom) -> bool:
        """False if it is about a shell or a line that this atom lacks."""
        if is_observable(self.name):
            return find_quantity(self.name).suits(atom)
        if self.kind not in QUANTITIES or not self.detail:
            return True
        return any(shell.label == self.detail for shell in atom.configuration)

    def suits_model(self, case: Case) -> bool:
        """False if it is about a parameter that this model lacks, or does not usually fit."""
        if self.kind not in ("set", "fitted"):
            return True
        known = slider_symbols(case) if self.kind == "set" else fitted_parameters(case)
        spellings = {self.detail, self.detail.lower()}
        return any(spellings & {"", *pair} for pair in known.items())


def find_measure(text: str) -> Measure:
    kind, _, detail = plain_text(text, "The quantity").partition(":")
    kind = choose(kind, ["ionization", *QUANTITIES, *KINDS, "fitted", "set"], "quantity")
    if kind == "ionization":
        suffix = ":" + choose(detail, METHODS, "method") if detail else ""
        return Measure(kind + suffix, "ionization energy", "energy")
    if kind in ("fitted", "set"):
        # A formula's sliders may have any name, so one is checked only against its case.
        if not (detail.strip().isidentifier() or (kind == "fitted" and not detail)):
            raise InputError(f"{kind}: takes the name of a parameter, as in {kind}:alpha.")
        detail = detail.strip()
        title = f"fitted {detail or 'parameter'}"
        if kind == "set":
            title = f"value of {_usual_symbols().get(detail) or GREEK.get(detail, detail)}"
        return Measure(f"{kind}:{detail}".rstrip(":"), title, "number")
    quantity = find_quantity(f"{kind}:{detail}" if detail else kind)
    return Measure(quantity.name, quantity.title, quantity.dimension)


def check_measure(text: str, cases: Sequence[Case]) -> Measure:
    """The measure, or an InputError at once if it makes no sense for any of the cases."""
    measure, errors = find_measure(text), []
    for case in cases:
        try:
            case.atom_model()
            _check_one(measure, case)
        except InputError as error:
            errors.append(error)
        else:
            if measure.kind in ("fitted", "set") and measure.detail:
                own = find_parameter(case.parameters, measure.detail, case.model)
                return find_measure(f"{measure.kind}:{own.name}")
            return measure
    raise errors[0]


def _check_one(measure: Measure, case: Case) -> None:
    if not measure.suits_atom(case.atom):
        raise InputError(f"No atom of the series has {measure.needs}.")
    if is_observable(measure.name):
        find_quantity(measure.name).check(case.atom_model())
    if measure.kind == "set":
        find_parameter(case.parameters, measure.detail, case.model)
    if not measure.suits_model(case):
        usual = ", ".join(fitted_parameters(case)) or "no parameter"
        raise InputError(f"The usual fit of {case.model} moves {usual}.")
    if measure.kind == "ionization":
        reasons = obstacles(case, first_shell(case.atom))
        if measure.detail in reasons:
            raise no_use(case, measure.detail, reasons)


def slider_symbols(case: Case) -> dict[str, str]:
    return {each.name: each.symbol for each in case.parameters if isinstance(each, Number)}


@cache
def _usual_symbols() -> dict[str, str]:
    cases = (Case(Atom.ground(1), model) for model in MODELS)
    return {name: symbol for case in cases for name, symbol in slider_symbols(case).items()}


def fitted_parameters(case: Case) -> dict[str, str]:
    """The names and symbols of the parameters that its usual fit moves."""
    return {name: slider_symbols(case)[name] for name, _ in case.usual_fit}


def published(atom: Atom, measure: str) -> Reference | None:
    """The published figure that a measure should come near, where there is one."""
    if measure == "total_energy":
        return exact_energy(atom)
    if is_observable(measure):
        return find_quantity(measure).published(atom)
    sign = 1 if measure.startswith("ionization") else -1 if measure == "eigenvalue" else 0
    tabulated = reference_ionization_energy(atom) if sign else None
    return replace(tabulated, value=sign * tabulated.value) if tabulated else None


def reference_for(case: Case, measure: str) -> float | None:
    with suppress(InputError):  # The exact total energies are non-relativistic.
        if measure == "total_energy" and case.atom_model().relativity is not None:
            return None
    reference = published(case.atom, measure)
    return reference.value if reference else None
