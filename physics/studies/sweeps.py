"""One quantity across the periodic table."""

import re
from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial

from physics.atoms.atom import Atom
from physics.atoms.elements import ELEMENTS, find_element, is_element
from physics.atoms.references import (
    Reference,
    exact_energy,
    first_shell,
    reference_ionization_energy,
)
from physics.case import Case
from physics.errors import InputError, SolveError, Trouble, quote
from physics.formulas.tokens import GREEK
from physics.models.catalogue import MODELS, find_model
from physics.observables.quantities import KINDS
from physics.parameters import Number, Written, choose, find_parameter
from physics.quantity import Dimension
from physics.studies.fitting import fit, usual_fit
from physics.studies.ionization import METHODS, ionize, no_use, obstacles
from physics.studies.processes import cores, in_processes
from physics.studies.quantities import QUANTITIES, find_quantity, is_observable
from physics.studies.targets import obstacle
from physics.user_input import plain_text

_MOST_WORKERS = 60
"""Windows cannot wait on many more pipes than this."""
_GROUPS = {"noble gases": "group 18", "halogens": "group 17", "alkali metals": "li,na,k,rb,cs,fr"}
_RANGE = r"([0-9]+) *(?:-|\.\.) *([0-9]+)|([a-z]+) *(?:-|\.\.) *([a-z]+)"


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


@dataclass(frozen=True)
class SweepPoint:
    case: Case
    """For a fit, with the fitted values."""
    value: float | None
    reference: float | None
    trouble: Trouble | None = None
    method: str = ""
    """How the value was found, where there is a choice: "ΔSCF", say, or "fit of α"."""

    @property
    def failure(self) -> str:
        return " ".join(self.trouble.worded("python").split()) if self.trouble else ""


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


def find_series(text: str) -> list[Atom]:
    """The atoms of "all", "period 3", "group 17", "Ne-like", "1-92", "Li-Ar" or "He,Ne,Ar"."""
    plain = plain_text(text, "The series").lower()
    plain = _GROUPS.get(plain.removeprefix("the "), plain)
    if plain == "all":
        return [Atom.ground(element.z) for element in ELEMENTS]
    if match := re.fullmatch(r"(period|group)[\s:=-]*([0-9]{1,9})", plain):
        members = [e for e in ELEMENTS if getattr(e, match[1]) == int(match[2])]
        if not members:
            raise InputError(f"There is no {quote(text)}: periods run to 7 and groups to 18.")
        return [Atom.ground(element.z) for element in members]
    if match := re.fullmatch(r"(\w+?)[\s-]*like", plain):
        electrons = find_element(match[1]).z
        return [Atom.ground(e.z, e.z - electrons) for e in ELEMENTS[electrons - 1 :]]
    atoms: list[Atom] = []
    ranged: set[int] = set()  # Ranges that overlap would build the same atom again and again.
    for part in _parts(plain):
        if match := re.fullmatch(_RANGE, part.strip()):
            first, last = sorted(find_element(word).z for word in match.groups() if word)
            new = set(range(first, last + 1)) - ranged
            atoms += map(Atom.ground, sorted(new))
            ranged |= new
        else:
            atoms.append(Atom.parse(part))
    if not atoms:
        raise InputError("The series is empty. Try all, period 3, Ne-like or He,Ne,Ar.")
    return list(dict.fromkeys(atoms))


def _parts(series: str) -> Iterator[str]:
    """Commas separate atoms. So do spaces, unless a word is a charge, as in Fe 3+ or Fe IV."""
    for part in filter(str.strip, re.split("[,;]", series)):
        words = part.split()
        is_list = all(is_element(word.rstrip("+-0123456789")) or word.isdecimal() for word in words)
        yield from words if is_list else [part]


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


def cases_for(
    atoms: Sequence[Atom], models: Sequence[str], values: Mapping[str, object]
) -> list[Case]:
    """Every atom in every model. Each value goes to the models that have such a parameter."""
    templates = [Case(atoms[0], name) for name in dict.fromkeys(find_model(m).name for m in models)]
    written = {p.name for t in templates for p in t.parameters if isinstance(p, Written)}
    for name, value in sorted(values.items(), key=lambda item: item[0] not in written):
        spellings = {name, name.lower()}
        takers = [t for t in templates if any(spellings & {p.name, p.symbol} for p in t.parameters)]
        templates = [
            template.with_values({name: value}) if template in takers or not takers else template
            for template in templates
        ]
    return [template.with_atom(atom) for template in templates for atom in atoms]


def in_order(points: Iterable[SweepPoint], cases: Sequence[Case]) -> list[SweepPoint]:
    """Points in the order of their cases, whichever was finished first."""
    places = {(case.model, case.atom): place for place, case in enumerate(cases)}
    return sorted(points, key=lambda point: places[point.case.model, point.case.atom])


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


def measure_one(measure: str, case: Case) -> SweepPoint:
    kind, _, detail = measure.partition(":")
    try:
        if kind == "ionization":
            ionization = ionize(case, detail or None)
            value, method = ionization.energy, METHODS[ionization.method]
        elif kind == "set":
            name = find_parameter(case.parameters, detail, case.model).name
            value, method = float(case.values[name]), "as set"
        elif kind == "fitted":
            case, value, method = _fitted(case, detail)
        else:
            value, method = find_quantity(measure).of(case.solve()), ""
    except (InputError, SolveError) as error:
        return _failed(measure, case, error.trouble)
    except Exception as error:  # Even a fault of ours must not cost the other points.
        cause = f"Unexpected error ({type(error).__name__}: {error})."
        return _failed(measure, case, Trouble((cause,)))
    return SweepPoint(case, value, reference_for(case, measure), method=method)


def _failed(measure: str, case: Case, trouble: Trouble) -> SweepPoint:
    return SweepPoint(case, None, reference_for(case, measure), trouble)


def _fitted(case: Case, name: str) -> tuple[Case, float, str]:
    if name:
        name = find_parameter(case.parameters, name, case.model).name
        if name not in usual_fit(case)[0]:
            aim = dict(case.usual_fit).get(name)
            reason = obstacle(aim, case) if aim else None
            raise InputError(reason or f"The usual fit of {case.model} leaves {name} alone.")
    result = fit(case)
    if not result.success:
        raise SolveError(result.message.partition(". ")[0] + ".")
    slider = result.case.sliders[name or result.free[0]]
    return result.case, float(result.case.values[slider.name]), f"fit of {slider.symbol}"


def sweep(
    cases: Sequence[Case], measure: str, workers: int | None = None, gives_way: bool = True
) -> Generator[SweepPoint | None, None, None]:
    """Points as they are finished, on all cores. Closing the generator stops the work at once.

    While it waits it yields None, so that a caller can notice that it has been cancelled.
    """
    measure = find_measure(measure).name
    task = partial(measure_one, measure)
    workers = min(workers or cores(), len(cases), _MOST_WORKERS)
    if workers <= 1:
        yield from map(task, cases)
    else:
        cause = "The process that was solving it died, perhaps for lack of memory."
        lost = partial(_failed, measure, trouble=Trouble((cause,)))
        yield from in_processes(task, cases, workers, lost, gives_way)


def mean_error(points: Iterable[SweepPoint]) -> tuple[float, int] | None:
    """The mean absolute deviation from the references, and how many points have one."""
    errors = [
        abs(point.value - point.reference)
        for point in points
        if point.value is not None and point.reference is not None
    ]
    return (sum(errors) / len(errors), len(errors)) if errors else None
