"""Ionization energies, in three ways.

By Janak's theorem ε = dE/dq, so the energy to remove an electron is −∫ε dq. The eigenvalue takes
the slope at the start, ΔSCF takes the whole difference, and Slater's transition state takes the
slope half way, which is exact if ε is linear in q.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from physics.atoms.atom import Atom
from physics.atoms.configuration import Shell
from physics.atoms.ground import ground_configuration
from physics.atoms.references import Reference, first_shell, reference_ionization_energy
from physics.case import Case
from physics.errors import InputError, Name, Remedy, SolveError, quote
from physics.models.term_choice import AVERAGE
from physics.parameters import choose
from physics.scf.solution import Orbital, Solution, highest_of
from physics.user_input import plain_text

METHODS = {
    "transition-state": "Transition state",
    "eigenvalue": "Eigenvalue",
    "delta-scf": "ΔSCF",
}
"""In order of preference, with their titles."""
_TRACE = 1e-10


@dataclass(frozen=True)
class Ionization:
    case: Case
    shell: str
    level: str
    """The spin or the j that the electron leaves, where a shell is split."""
    method: str
    energy: float
    reference: Reference | None
    """The tabulated value, if this shell is the one that it belongs to."""


@dataclass(frozen=True)
class OccupationPoint:
    occupation: float
    total_energy: float
    eigenvalue: float


def find_shell(atom: Atom, label: str | None) -> Shell:
    if label is None:
        return first_shell(atom)
    occupied = {shell.label: shell for shell in atom.configuration.occupied}
    shell = occupied.get(plain_text(str(label), "The shell").lower())
    if shell is None:
        raise InputError(
            f"{atom.name} has no occupied shell {quote(label)}. Name one by n and l alone: "
            f"{', '.join(occupied)}."
        )
    return shell


def obstacles(case: Case, shell: Shell) -> dict[str, str]:
    """Why each method that cannot be used here cannot."""
    reasons = {}
    if shell.occupation < 1:
        reason = f"{shell.label} holds less than the one electron that is to be removed."
        reasons = dict.fromkeys(("transition-state", "delta-scf"), reason)
    return reasons | case.atom_model().ionization_obstacles()


def no_use(case: Case, method: str, reasons: dict[str, str]) -> InputError:
    """The refusal of a method that is among the `obstacles`."""
    names = {name: Name(name, title) for name, title in METHODS.items()}
    return InputError.because(
        names[method],
        " is no use in ",
        case.model_class.names(),
        f". {reasons[method]}",
        remedies=[Remedy((names[other],)) for other in METHODS if other not in reasons],
    )


def ionize(case: Case, method: str | None = None, shell: str | None = None) -> Ionization:
    """With no method, the best one that the model offers."""
    source = find_shell(case.atom, shell)
    reasons = obstacles(case, source)
    offered = [name for name in METHODS if name not in reasons]
    method = {title: name for name, title in METHODS.items()}.get(str(method), method)
    usual = case.model_class.usual_ionization
    if method is None:
        method = usual if usual in offered else offered[0]
    method = choose(method, METHODS, "method")
    if method in reasons:
        raise no_use(case, method, reasons)
    # Where only valence shells get spinors, a trace of an electron keeps the shell among them.
    trace = _TRACE if case.model_class.treats_valence_apart else 0.0
    atom = refilled(case, source, source.occupation - trace * source.full)
    if method == "eigenvalue":
        top = highest_of(_occupied(atom.solve(), source))
        energy, level = -top.energy, top.label
    elif method == "transition-state":
        half = _solved(case, source, source.occupation - 0.5, "With half an electron removed")
        energy, level = -_slope(half, source), _leaving(half, source)
    else:
        solution = atom.solve()
        energy, level = -solution.total_energy, _leaving(solution, source)
        if case.atom.electrons > 1:
            energy += _solved(
                case, source, source.occupation - 1 + trace, "In the ion"
            ).total_energy
    is_first = source == first_shell(case.atom)
    reference = reference_ionization_energy(case.atom) if is_first else None
    return Ionization(case, source.label, level, method, energy, reference)


def rearrangement(atom: Atom, shell: str) -> str:
    """A warning, if the measured ion is not simply this atom less one electron of this shell."""
    source = first_shell(atom)
    if not atom.is_ground_state or atom.electrons == 1 or shell != source.label:
        return ""
    left = atom.configuration.with_occupation(source, source.occupation - 1)
    measured = ground_configuration(atom.z, int(atom.charge) + 1)
    if left.occupied == measured.shells:
        return ""
    return f"This leaves {left}, but the measured ion rearranges to {measured}."


def occupation_curve(case: Case, shell: str | None = None) -> Iterator[OccupationPoint]:
    """E and ε as a shell loses one electron. Points that the model cannot treat are left out."""
    source = find_shell(case.atom, shell)
    if case.values.get("term", AVERAGE) != AVERAGE:
        raise InputError("A fraction of an electron has no term. Choose the average of the terms.")
    # The parameters are held, or their defaults would shift with the number of electrons.
    case, solution = case.with_values(case.values), None
    for occupation in np.linspace(source.occupation, max(source.occupation - 1, 0), 11):
        # An emptied shell keeps a trace, so that it is still solved for.
        trace = max(float(occupation), source.occupation - 1 + 1e-6, 1e-6)
        try:
            solution = refilled(case, source, trace).solve(solution)
        except (InputError, SolveError):
            continue
        yield OccupationPoint(trace, solution.total_energy, _slope(solution, source))


def refilled(case: Case, shell: Shell, occupation: float) -> Case:
    configuration = case.atom.configuration.with_occupation(shell, occupation)
    return case.reconfigured(replace(case.atom, configuration=configuration))


def _solved(case: Case, shell: Shell, occupation: float, context: str) -> Solution:
    try:
        return refilled(case, shell, occupation).solve()
    except SolveError as error:
        raise type(error).of(error.trouble.after(f"{context}: ")) from None


def _occupied(solution: Solution, shell: Shell) -> list[Orbital]:
    return [o for o in solution.orbitals if o.shell == shell.label and o.occupation > 0]


def _leaving(solution: Solution, shell: Shell) -> str:
    levels = solution.atom_model.leaving_levels(shell)
    return f"{shell.label}, averaged over j" if len(levels) > 1 else levels[0].label


def _slope(solution: Solution, shell: Shell) -> float:
    """The eigenvalue of the electron that is leaving."""
    labels = [level.label for level in solution.atom_model.leaving_levels(shell)]
    orbitals = [orbital for orbital in solution.orbitals if orbital.label in labels]
    return sum(o.occupation * o.energy for o in orbitals) / sum(o.occupation for o in orbitals)
