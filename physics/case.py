"""One calculation, described completely: an atom, a model, and the values that were set."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from physics.atoms.atom import Atom
from physics.atoms.term_notation import split_terms
from physics.atoms.terms import open_shells
from physics.errors import InputError, Name, NotBoundError, Remedy, SolveError
from physics.models.base import Model
from physics.models.catalogue import DEFAULT_MODEL, MODELS, find_model
from physics.models.hartree_fock import HartreeFock
from physics.models.sic import SICByL
from physics.parameters import Number, Parameter, Value, Written, find_parameter
from physics.scf.loop import converge, iterate
from physics.scf.solution import Solution


@dataclass(frozen=True)
class Case:
    """It is small, hashable and picklable, so it can be saved, cached and sent to a process."""

    atom: Atom
    model: str = DEFAULT_MODEL
    settings: tuple[tuple[str, Value], ...] = ()
    """The parameters that do not follow their defaults, sorted by name."""

    @classmethod
    def parse(
        cls,
        system: str | int,
        model: object = DEFAULT_MODEL,
        configuration: str | None = None,
        values: Mapping[str, object] | None = None,
    ) -> "Case":
        typed = split_terms(configuration) if isinstance(configuration, str) else None
        atom = Atom.parse(system, typed.shells if typed else configuration)
        case = cls(atom, find_model(model).name).with_values(values or {})
        notes = [*atom.notes, *(typed.notes if typed else ())]
        if typed and typed.term and "term" in case.values:
            if (given := dict(case.settings).get("term", str(typed.term))) != str(typed.term):
                raise InputError(
                    f"The configuration names {typed.term.title}, but term is {given}."
                )
            case = case.with_values({"term": str(typed.term)})
        elif typed and typed.term:
            notes.append(f"The term {typed.term.title} was set aside: only Hartree–Fock has terms.")
        return case.with_atom(replace(atom, notes=tuple(notes)))

    @classmethod
    def of(cls, solution: Solution) -> "Case":
        return cls(solution.atom, solution.model, tuple(sorted(solution.atom_model.given.items())))

    @property
    def model_class(self) -> type[Model]:
        return MODELS[self.model]

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        return self.model_class.parameters_given(self.atom, dict(self.settings))

    @property
    def values(self) -> dict[str, Value]:
        return {p.name: p.default for p in self.parameters} | dict(self.settings)

    @cached_property
    def sliders(self) -> Mapping[str, Number]:
        """The continuous parameters that have an effect."""
        idle = self.model_class.idle_parameters(self.values)
        return {p.name: p for p in self.parameters if isinstance(p, Number) and p.name not in idle}

    def with_values(self, values: Mapping[str, object]) -> "Case":
        """What is written comes first, since it decides which other parameters there are."""
        written = {p.name for p in self.parameters if isinstance(p, Written)}
        first = {name: value for name, value in values.items() if name.strip() in written}
        case = self._set(first)._without_strays() if first else self
        return case._set({name: value for name, value in values.items() if name not in first})

    def _set(self, values: Mapping[str, object]) -> "Case":
        settings, parameters = dict(self.settings), self.parameters
        for name, value in values.items():
            parameter = find_parameter(parameters, name, self.model)
            settings[parameter.name] = parameter.parse(value)
        return replace(self, settings=tuple(sorted(settings.items())))

    def _without_strays(self) -> "Case":
        """Without the settings that none of its parameters takes."""
        strays = set()
        for name, value in self.settings:
            try:
                {p.name: p for p in self.parameters}[name].parse(value)
            except (KeyError, InputError):
                strays.add(name)
        return self.without(strays)

    @property
    def is_written(self) -> bool:
        """True if the model is whatever has been typed."""
        return any(isinstance(parameter, Written) for parameter in self.parameters)

    @property
    def definition(self) -> tuple[tuple[str, Value], ...]:
        """The settings that say what the model is, such as a formula, and not how it is tuned."""
        written = {p.name for p in self.parameters if isinstance(p, Written)}
        return tuple(setting for setting in self.settings if setting[0] in written)

    @property
    def usual_fit(self) -> tuple[tuple[str, str], ...]:
        return self.model_class.usual_fit_given(self.values)

    def with_atom(self, atom: Atom) -> "Case":
        return replace(self, atom=atom)

    def reconfigured(self, atom: Atom) -> "Case":
        """With that atom, and without a setting that belongs to the open shells: their term."""
        if open_shells(atom.configuration) == open_shells(self.atom.configuration):
            return self.with_atom(atom)
        settings = self.model_class.for_other_shells(dict(self.settings))
        return replace(self, atom=atom, settings=tuple(settings.items()))

    def carried_to(self, atom: Atom) -> "Case":
        """The same model for another atom, without the values that were tuned for this one."""
        moved = self.reconfigured(atom)
        if self.preset is not None:
            return moved
        tuned = {
            new.name
            for old, new in zip(self.parameters, moved.parameters, strict=True)
            if old != new and isinstance(new, Number)
        }
        return moved.without(tuned)

    def without(self, names: set[str]) -> "Case":
        """The same case, with these parameters no longer set."""
        return replace(self, settings=tuple(s for s in self.settings if s[0] not in names))

    @property
    def preset(self) -> str | None:
        """The name of the preset that has these values, if one has."""
        defaults, values = {p.name: p.default for p in self.parameters}, self.values
        presets = (p for p in self.model_class.presets(self.atom) if not p.targets)
        return next((p.name for p in presets if defaults | dict(p.values) == values), None)

    def atom_model(self) -> Model:
        """The model for this atom; an InputError if it cannot treat it."""
        return self.model_class(self.atom, dict(self.settings))

    def iterate(self, start: Solution | None = None) -> Iterator[Solution]:
        with self._advising():
            yield from iterate(self.atom_model(), start)

    def solve(self, start: Solution | None = None) -> Solution:
        with self._advising():
            return converge(self.atom_model(), start)

    @contextmanager
    def _advising(self) -> Iterator[None]:
        """Where an anion is not bound, name the models that have been seen to bind it."""
        try:
            yield
        except NotBoundError as error:
            if self.atom.charge >= 0:
                raise
            binding = _binding_models(self.atom)
            others = [Remedy((name,), name.typed) for name in binding if name.typed != self.model]
            others += _latter_tail(self)
            remark = "" if binding else " Nor do the models without self-interaction bind it."
            raise NotBoundError.because(
                *(f"{note} " for note in self.atom.notes),
                *error.trouble.cause,
                remark,
                remedies=[*error.trouble.remedies, *others],
            ) from None

    def with_remedy(self, remedy: Remedy) -> "Case":
        case = Case(self.atom, remedy.model) if remedy.model else self
        return case.with_values(dict(remedy.values))


def hartree_fock_case(atom: Atom) -> Case:
    """The calculation that the other models are compared with."""
    return Case(atom, HartreeFock.name)


def _latter_tail(case: Case) -> list[Remedy]:
    """If the model has that switch, and it binds the anion."""
    if case.values.get("latter") is False:
        with suppress(InputError, SolveError):
            converge(case.with_values({"latter": True}).atom_model())
            return [Remedy(("the Latter tail",), values=(("latter", True),))]
    return []


@lru_cache(maxsize=64)
def _binding_models(anion: Atom) -> tuple[Name, ...]:
    names = []
    for model in (SICByL, HartreeFock):
        with suppress(InputError, SolveError):
            converge(model(anion, {}))
            names.append(model.names())
    return tuple(names)
