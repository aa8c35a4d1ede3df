"""One quantity across the periodic table."""

import multiprocessing
import os
import re
import signal
from collections.abc import Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from physics.atoms.atom import Atom
from physics.atoms.elements import ELEMENTS, find_element
from physics.atoms.references import exact_energy, reference_ionization_energy
from physics.case import Case
from physics.errors import InputError, SolveError, quote
from physics.models.catalogue import find_model
from physics.parameters import choose, find_parameter
from physics.studies.fitting import fit, usual_fit
from physics.studies.ionization import METHODS, ionize
from physics.studies.quantities import QUANTITIES, Dimension, find_quantity
from physics.typed import plain_text

_HEARTBEAT_SECONDS = 0.05
_RANGE = r"([0-9]+) *(?:-|\.\.) *([0-9]+)|([a-z]+) *(?:-|\.\.) *([a-z]+)"


@dataclass(frozen=True)
class Measure:
    """What a sweep records: a quantity, `ionization[:METHOD]`, or `fitted[:PARAMETER]`."""

    name: str
    title: str
    dimension: Dimension


@dataclass(frozen=True)
class SweepPoint:
    case: Case
    """For a fit, with the fitted values."""
    value: float | None
    reference: float | None
    failure: str = ""


def find_measure(text: str) -> Measure:
    kind, _, detail = plain_text(text, "The quantity").lower().partition(":")
    kind = choose(kind, ["ionization", *QUANTITIES, "fitted"], "quantity")
    if kind == "ionization":
        suffix = ":" + choose(detail, METHODS, "method") if detail else ""
        return Measure(kind + suffix, "ionization energy", "energy")
    if kind == "fitted":
        return Measure(f"{kind}:{detail}".rstrip(":"), f"fitted {detail or 'parameter'}", "number")
    quantity = find_quantity(text)
    return Measure(quantity.name, quantity.title, quantity.dimension)


def find_series(text: str) -> list[Atom]:
    """The atoms of "all", "period 3", "group 17", "Ne-like", "1-92", "Li-Ar" or "He,Ne,Ar"."""
    plain = plain_text(text, "The series").lower()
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
    for part in plain.split(","):
        if match := re.fullmatch(_RANGE, part.strip()):
            first, last = sorted(find_element(word).z for word in match.groups() if word)
            atoms += [Atom.ground(z) for z in range(first, last + 1)]
        else:
            atoms.append(Atom.parse(part))
    return list(dict.fromkeys(atoms))


def cases_for(
    atoms: Sequence[Atom], models: Sequence[str], values: Mapping[str, object]
) -> list[Case]:
    """Every atom in every model. Each value goes to the models that have such a parameter."""
    templates = [Case(atoms[0], name) for name in dict.fromkeys(find_model(m).name for m in models)]
    for name, value in values.items():
        takers = [t for t in templates if any(name in (p.name, p.symbol) for p in t.parameters)]
        templates = [
            template.with_values({name: value}) if template in takers or not takers else template
            for template in templates
        ]
    return [template.with_atom(atom) for template in templates for atom in atoms]


def in_order(points: Iterable[SweepPoint], cases: Sequence[Case]) -> list[SweepPoint]:
    """Points in the order of their cases, whichever was finished first."""
    places = {(case.model, case.atom): place for place, case in enumerate(cases)}
    return sorted(points, key=lambda point: places[point.case.model, point.case.atom])


def reference_for(atom: Atom, measure: str) -> float | None:
    """The published figure that a measure should come near, where there is one."""
    if measure == "total_energy":
        exact = exact_energy(atom)
        return exact.value if exact else None
    sign = 1 if measure.startswith("ionization") else -1 if measure == "eigenvalue" else 0
    measured = reference_ionization_energy(atom)
    return sign * measured.value if sign and measured else None


def measure_one(measure: str, case: Case) -> SweepPoint:
    reference = reference_for(case.atom, measure)
    kind, _, detail = measure.partition(":")
    try:
        if kind == "ionization":
            value = ionize(case, detail or None).energy
        elif kind == "fitted":
            case, value = _fitted(case, detail)
        else:
            value = find_quantity(measure).of(case.solve())
    except (InputError, SolveError) as error:
        return SweepPoint(case, None, reference, " ".join(str(error).split()))
    return SweepPoint(case, value, reference)


def _fitted(case: Case, name: str) -> tuple[Case, float]:
    if name:
        name = find_parameter(case.parameters, name, case.model).name
        if name not in usual_fit(case)[0]:
            raise InputError(f"The usual fit of {case.model} leaves {name} alone for this atom.")
    result = fit(case)
    if not result.success:
        raise SolveError(result.message.partition(". ")[0] + ".")
    return result.case, float(result.case.values[name or result.free[0]])


def sweep(
    cases: Sequence[Case], measure: str, workers: int | None = None
) -> Generator[SweepPoint | None, None, None]:
    """Points as they are finished, on all cores. Closing the generator stops the work at once.

    While it waits it yields None, so that a caller can notice that it has been cancelled.
    """
    task = partial(measure_one, find_measure(measure).name)
    workers = min(workers or _cores(), len(cases))
    if workers <= 1:
        yield from map(task, cases)
        return
    # Spawning is the only start method that exists everywhere and is safe beside threads.
    with multiprocessing.get_context("spawn").Pool(workers, _leave_interrupts_to_parent) as pool:
        results = pool.imap_unordered(task, cases)
        while True:
            try:
                yield results.next(_HEARTBEAT_SECONDS)
            except multiprocessing.TimeoutError:
                yield None
            except StopIteration:
                return


def mean_error(points: Iterable[SweepPoint]) -> tuple[float, int] | None:
    """The mean absolute deviation from the references, and how many points have one."""
    errors = [
        abs(point.value - point.reference)
        for point in points
        if point.value is not None and point.reference is not None
    ]
    return (sum(errors) / len(errors), len(errors)) if errors else None


def _cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


def _leave_interrupts_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
