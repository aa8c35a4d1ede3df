"""The models and their parameters, as text and JSON."""

import textwrap
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from physics.atoms.atom import Atom
from physics.case import Case
from physics.errors import InputError, SolveError
from physics.models.catalogue import MODELS, families
from physics.parameters import Choice, Number, Parameter, Value, Written
from physics.reports.solution import value_text
from physics.studies.fitting import fit_of_preset


def models_json(atom: Atom) -> list[dict[str, Any]]:
    """The catalogue, with the defaults that it has for one atom."""
    return [
        {
            "name": model.name,
            "title": model.title,
            "family": model.family,
            "summary": model.summary,
            "citation": model.citation,
            "defaults_for": atom.name,
            "parameters": {p.name: _parameter_json(p) for p in model.parameters(atom)},
            "presets": dict(_presets(Case(atom, model.name))),
        }
        for model in MODELS.values()
    ]


def _presets(case: Case) -> Iterator[tuple[str, dict[str, Value]]]:
    """One that is a fit is listed only where the fit exists."""
    for preset in case.model_class.presets(case.atom):
        if not preset.targets:
            yield preset.name, dict(preset.values)
            continue
        with suppress(InputError, SolveError):
            if (result := fit_of_preset(case, preset)).success:
                yield preset.name, dict(result.case.settings)


def _parameter_json(parameter: Parameter) -> dict[str, Any]:
    keys = ("symbol", "meaning", "default", "low", "high", "origin", "options")
    return {key: getattr(parameter, key) for key in keys if hasattr(parameter, key)}


def models_text(atom: Atom) -> str:
    def wrapped(text: str, indent: int) -> str:
        return textwrap.fill(text, 96, initial_indent=" " * indent, subsequent_indent=" " * indent)

    blocks = [f"Defaults are those for {atom.name}."]
    for model in (model for family in families().values() for model in family):
        lines = [
            f"{model.name}: {model.title}",
            wrapped(model.summary, 2),
            wrapped(model.citation, 2),
        ]
        for parameter in model.parameters(atom):
            default, allowed = value_text(parameter.default), _allowed_values(parameter)
            lines.append(f"    {parameter.name} = {default}  ({allowed})")
            lines.append(wrapped(parameter.meaning, 8))
        blocks.append("\n".join(lines))
    return "\n\n".join(blocks)


def _allowed_values(parameter: Parameter) -> str:
    if isinstance(parameter, Number):
        limits = f"{parameter.low:g} to {parameter.high:g}"
        return f"{limits}; {parameter.origin}" if parameter.origin else limits
    if isinstance(parameter, Written):
        return "as typed"
    if isinstance(parameter, Choice):
        return ", ".join(parameter.options)
    return "true or false"
