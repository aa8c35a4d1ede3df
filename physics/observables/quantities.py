"""The observables that are one number each, by names such as wavelength or binding:2p:relaxed."""

import re
from collections.abc import Mapping
from functools import lru_cache, partial

from physics.atoms.atom import Atom
from physics.atoms.configuration import L_LETTERS
from physics.atoms.references import Reference
from physics.errors import InputError, quote
from physics.models.base import Model
from physics.observables import binding, optical, polarizability, published, xray
from physics.observables.subshells import of_subshell, shell_of
from physics.quantity import Quantity
from physics.scf.solution import Solution

KINDS = {
    "wavelength": "Optical wavelength",
    "binding": "Binding energy",
    "xray": "X-ray line",
    "moseley": "Moseley’s law",
    "polarizability": "Polarizability",
}
RELAXED, UNSCREENED = "relaxed", "unscreened"
_SHELL = f"[1-9][0-9]?[{L_LETTERS}]"
_FORMS = {
    "wavelength": (f"(?:{_SHELL}-{_SHELL})?", "wavelength or wavelength:3s-3p"),
    "binding": (rf"(?:{_SHELL}(?:[1-9]/2)?)?", "binding:1s or binding:2p3/2:relaxed"),
    "xray": (f"(?:{'|'.join(xray.LINES)})?", f"xray:LINE[:relaxed] with {', '.join(xray.LINES)}"),
    "moseley": ("", "moseley or moseley:relaxed"),
    "polarizability": (f"(?:{UNSCREENED})?", "polarizability or polarizability:unscreened"),
}


@lru_cache(maxsize=512)
def observed_quantity(kind: str, detail: str) -> Quantity:
    """The same object for the same name, so that a result can be kept under its `read`."""
    pattern, forms = _FORMS[kind]
    which = detail.removesuffix(RELAXED).removesuffix(":") if kind in _RELAXING else detail
    is_relaxed = kind in _RELAXING and detail.endswith(RELAXED)
    if not re.fullmatch(pattern, which):
        raise InputError(f"There is no quantity {quote(f'{kind}:{detail}')}. Write {forms}.")
    if kind in _RELAXING:
        return _RELAXING[kind](which, is_relaxed)
    return _wavelength(which) if kind == "wavelength" else _polarizability(not which)


def observed_quantities(atom: Atom) -> list[Quantity]:
    """Those that this atom has."""
    names = [("wavelength", ""), ("polarizability", ""), ("polarizability", UNSCREENED)]
    shells = [("binding", shell.label) for shell in atom.configuration.occupied[::-1]]
    for kind, which in [*shells, *(("xray", line) for line in xray.LINES)]:
        names += [(kind, which), (kind, f"{which}:{RELAXED}")]
    return [each for name in names if (each := observed_quantity(*name)).suits(atom)]


def _name(*parts: str) -> str:
    return ":".join(filter(None, parts))


def _check_relaxing(relaxed: bool, model: Model) -> None:
    if relaxed:
        binding.relaxed_method(model)


def _wavelength(line: str) -> Quantity:
    def between(levels: Mapping[str, float]) -> float | None:
        """Without its fine structure. By default it is the first line from the lowest level."""
        shells = {shell_of(label) for label in levels}
        energies = {shell: of_subshell(levels, shell) for shell in shells}
        lower, _, upper = line.partition("-")
        lower = lower or min(shells, key=lambda x: (round(energies[x], 7), L_LETTERS.index(x[-1])))
        l = L_LETTERS.index(lower[-1])
        reached = [x for x in shells if abs(L_LETTERS.index(x[-1]) - l) == 1 and upper in ("", x)]
        gaps = [abs(energies[x] - energies[lower]) for x in reached if lower in shells]
        gaps = [gap for gap in gaps if gap > optical.DEGENERATE]
        return optical.wavelength_of(min(gaps)) if gaps else None

    def reference(atom: Atom) -> Reference | None:
        levels = published.optical_levels(atom)
        return levels.one(value) if levels and (value := between(levels.values)) else None

    return Quantity(
        _name("wavelength", line),
        f"{line.replace('-', '–') or 'resonance'} wavelength",
        "wavelength",
        lambda solution: between(optical.optical_spectrum(solution).energies),
        reference,
        optical.has_optical_electron,
        optical.check,
    )


def _binding(subshell: str, relaxed: bool) -> Quantity:
    subshell = subshell or "1s"
    shell = shell_of(subshell)
    if subshell != shell and abs(int(subshell[len(shell)]) - 2 * L_LETTERS.index(shell[-1])) != 1:
        raise InputError(f"There is no {subshell}: j is l + 1/2 or l − 1/2.")

    def reference(atom: Atom) -> Reference | None:
        table = published.binding_energies(atom)
        if table is None or not any(label.startswith(shell) for label in table.values):
            return None
        return table.one(of_subshell(table.values, subshell))

    return Quantity(
        _name("binding", subshell, RELAXED if relaxed else ""),
        f"{'relaxed ' if relaxed else ''}{subshell} binding energy",
        "energy",
        lambda solution: binding.binding_energy(solution, subshell, relaxed),
        reference,
        lambda atom: any(each.label == shell for each in atom.configuration.occupied),
        partial(_check_relaxing, relaxed),
    )


def _xray(name: str, relaxed: bool) -> Quantity:
    name = name or "ka1"

    def reference(atom: Atom) -> Reference | None:
        table = published.xray_lines(atom)
        return table.one(table.values[name]) if table and name in table.values else None

    return Quantity(
        _name("xray", name, RELAXED if relaxed else ""),
        f"{'relaxed ' if relaxed else ''}{xray.LINES[name].title} energy",
        "energy",
        lambda solution: xray.xray_lines(solution, relaxed, only=name).get(name),
        reference,
        xray.LINES[name].is_in,
        partial(_check_relaxing, relaxed),
    )


def _moseley(_: str, relaxed: bool) -> Quantity:
    line = _xray("ka1", relaxed)

    def read(solution: Solution) -> float:
        return xray.moseley_root(line.of(solution))

    def reference(atom: Atom) -> Reference | None:
        if (energy := line.published(atom)) is None:
            return None
        return Reference(xray.moseley_root(energy.value), energy.kind, energy.source)

    name = _name("moseley", RELAXED if relaxed else "")
    title = "Kα₁ root √(8E/3)" + (", relaxed" if relaxed else "")
    return Quantity(name, title, "number", read, reference, line.suits, line.check)


def _polarizability(screened: bool) -> Quantity:
    return Quantity(
        _name("polarizability", "" if screened else UNSCREENED),
        "polarizability" if screened else "unscreened polarizability",
        "volume",
        lambda solution: polarizability.polarizability(solution, screened),
        published.polarizability,
        check=polarizability.check,
    )


_RELAXING = {"binding": _binding, "xray": _xray, "moseley": _moseley}
