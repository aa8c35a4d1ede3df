"""The observables as `physics` offers them. Each raises an InputError where it has no meaning."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from physics.arrays import Array
from physics.errors import InputError, quote
from physics.observables import binding, compton, optical, photoionization, xray
from physics.observables import form_factor as scattering
from physics.observables import polarizability as response
from physics.observables.optical import OpticalLine
from physics.scf.solution import Solution
from physics.scf.threads import single_threaded


def optical_lines(atom: Solution) -> list[OpticalLine]:
    """The lines of one electron outside closed shells, the resonance line first."""
    with single_threaded():
        return list(optical.optical_spectrum(_solved(atom)).lines)


def binding_energies(atom: Solution, relaxed: bool = True) -> dict[str, float]:
    """The energy that frees an electron of each orbital, by its label. Not relaxed, it is −ε."""
    return binding.binding_energies(_solved(atom), _switch(relaxed, "relaxed"))


def xray_lines(atom: Solution, relaxed: bool = True) -> dict[str, float]:
    """The energies of ka1, ka2, kb1, la1 and lb1, as far as the atom has their shells."""
    return xray.xray_lines(_solved(atom), _switch(relaxed, "relaxed"))


def polarizability(atom: Solution, screened: bool = True) -> float:
    """In bohr³. Screened, each electron feels the charge that the others have moved."""
    with single_threaded():
        return response.polarizability(_solved(atom), _switch(screened, "screened"))


def cross_section(atom: Solution, photon_energy: ArrayLike, shell: str | None = None) -> Any:
    """For photoionization, in bohr²: of one shell, such as "3p", or of all."""
    energies = _numbers(photon_energy, "The photon’s energy")
    return _at_each(energies, lambda x: photoionization.cross_section(_solved(atom), x, shell))


def form_factor(atom: Solution, q: ArrayLike) -> Any:
    """In electrons, for the momentum transfer q = 4π sin θ/λ in 1/bohr."""
    return _at_each(_numbers(q, "q"), lambda x: scattering.form_factor(_solved(atom), x))


def compton_profile(atom: Solution, p: ArrayLike) -> Any:
    """J(p): the electrons per unit of momentum along one direction."""
    momenta = _numbers(p, "p", signed=True)
    return _at_each(momenta, lambda x: compton.compton_profile(_solved(atom), x))


def _solved(atom: object) -> Solution:
    if not isinstance(atom, Solution):
        raise InputError(f"The atom is what physics.solve returns, not {quote(atom)}.")
    return atom


def _switch(value: object, name: str) -> bool:
    if not isinstance(value, int | np.bool):
        raise InputError(f"{name} is True or False, not {quote(value)}.")
    return bool(value)


def _numbers(given: ArrayLike, what: str, signed: bool = False) -> Array:
    try:
        values = np.asarray(given)
    except ValueError:  # Its rows differ in length.
        values = np.array(None)
    if values.dtype.kind not in "iuf" or not np.isfinite(values).all():
        raise InputError(f"{what} is a finite number or an array of them, not {quote(given)}.")
    if not signed and (values < 0).any():
        raise InputError(f"{what} cannot be negative.")
    return values.astype(float)


def _at_each(values: Array, function: Callable[[Array], Array]) -> Array | float:
    with single_threaded():
        results = function(values.ravel())
    return results.reshape(values.shape) if values.ndim else float(results[0])
