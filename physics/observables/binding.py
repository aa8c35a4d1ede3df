"""The photoelectron spectrum: the energy that frees an electron of each shell.

Frozen, it is −ε. Relaxed, the other electrons close in on the hole: it is −ε with half an electron
gone (Slater's transition state), or the difference of two total energies where ε is not dE/dq.
"""

from physics.atoms.configuration import Shell
from physics.case import Case
from physics.errors import InputError, SolveError
from physics.models.base import Model
from physics.observables.requirements import plain_model
from physics.observables.subshells import energy_for, of_subshell, shell_of
from physics.scf.solution import Solution
from physics.studies.ionization import obstacles, refilled

_RELAXED_METHODS = "transition-state", "delta-scf"


def frozen_energies(solution: Solution) -> dict[str, float]:
    return {each.label: -each.energy for each in solution.orbitals if each.occupation > 0}


def relaxed_method(model: Model) -> str:
    reasons = model.ionization_obstacles()
    for method in _RELAXED_METHODS:
        if method not in reasons:
            return method
    raise InputError.because(
        model.names(),
        " has no relaxed energies, since it cannot compare the atom with its ion.",
        remedies=[plain_model(model)],
    )


def relaxed_energies(solution: Solution, shell: Shell) -> dict[str, float]:
    """Those of one shell: of both its j, or of the spin that loses the electron."""
    case, method = Case.of(solution), relaxed_method(solution.atom_model)
    if reason := obstacles(case, shell).get(method):
        raise InputError(reason)
    if method == "transition-state":
        return _leaving(_with_hole(solution, shell, 0.5), shell)
    ion = _with_hole(solution, shell, 1).total_energy if case.atom.electrons > 1 else 0.0
    # The difference is one for the whole shell. Its two j lie as far apart as their eigenvalues.
    frozen = _leaving(solution, shell)
    shift = ion - solution.total_energy - of_subshell(frozen, shell.label)
    return {label: energy + shift for label, energy in frozen.items()}


def binding_energies(solution: Solution, relaxed: bool) -> dict[str, float]:
    if not relaxed:
        return frozen_energies(solution)
    shells = solution.atom.configuration.occupied
    return {k: v for shell in shells for k, v in relaxed_energies(solution, shell).items()}


def binding_energy(solution: Solution, subshell: str, relaxed: bool) -> float | None:
    """Of one shell, such as 2p, or one j of it, such as 2p3/2. None if the atom lacks it."""
    for shell in solution.atom.configuration.occupied:
        if shell.label == shell_of(subshell):
            energies = relaxed_energies(solution, shell) if relaxed else frozen_energies(solution)
            return energy_for(energies, subshell)
    return None


def _with_hole(solution: Solution, shell: Shell, size: float) -> Solution:
    try:
        return refilled(Case.of(solution), shell, shell.occupation - size).solve(solution)
    except (InputError, SolveError) as error:
        raise type(error).of(error.trouble.after(f"With a hole in {shell.label}: ")) from None


def _leaving(solution: Solution, shell: Shell) -> dict[str, float]:
    """The levels that lose the electron, and those of another j that feel the same hole."""
    model, energies = solution.atom_model, frozen_energies(solution)
    levels = model.leaving_levels(shell)
    if levels[0].j is not None and levels[0].m_j is None:
        levels = model.occupied_levels(shell)
    return {each.label: energies[each.label] for each in levels}
