"""A text with its names resolved: a list of steps, each made from earlier ones."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from physics.errors import InputError
from physics.formulas import vocabulary as words
from physics.formulas.syntax import Expression, Statement, statements
from physics.formulas.tokens import MAX_LENGTH, FormulaError, Spot

MAX_SLIDERS = 8
MAX_INTEGRALS = 12
LARGEST = 1e6
"""That a slider may be set to."""

_INPUTS = {"rho": {"rho"}, "slope": {"slope"}, "r": {"r"}, "Z": set[str](), "N": set[str]()}
"""What comes from the atom, each with its `Instruction.fields`."""
_ENERGY_DENSITIES = {"Fx": "-3/(4*pi)*Fx*kF*sigma", "eps": "eps*sigma"}
_DENSITY = frozenset({"rho", "slope"})


class Instruction(NamedTuple):
    operation: str
    """A sign, a function, `number`, `slider`, or `input` for what comes from the atom."""
    operands: tuple[int, ...]
    text: str
    spot: Spot
    fields: frozenset[str]
    """Which of r, rho and slope it depends on. With none it is one number."""
    is_varied: bool
    """Whether a derivative with respect to the density passes through it."""


class Unknown(NamedTuple):
    name: str
    start: float = 1.0
    ends: tuple[float, float] = (0.0, 2.0)
    is_logarithmic: bool = False
    declared_at: Spot | None = None


@dataclass(frozen=True, eq=False)
class Program:
    statements: tuple[Statement, ...]
    """Without those that declare a slider."""
    steps: tuple[Instruction, ...]
    results: dict[str, int]
    """The step of each of the `RESULTS` that is defined; for Fx and eps, of the energy per r."""
    unknowns: tuple[Unknown, ...]
    doubts: tuple[str, ...]
    """What is allowed, but looks like a slip."""

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        """The names and functions that the text itself uses."""
        return frozenset(part.text for line in self.statements for part in line.value.walk())

    @property
    def is_variational(self) -> bool:
        return "V" not in self.results and "fixed" not in self.vocabulary

    def depends_on(self, field: str) -> bool:
        return any(field in self.steps[index].fields for index in self.results.values())

    @cached_property
    def is_uniform(self) -> bool:
        """True if each line is one number, as for Xα."""
        varying = {*words.VARIABLES, *words.INTEGRALS} - {"Z", "N", "pi"}
        return self.vocabulary.isdisjoint(varying)

    def result_moved_by(self, unknown: str) -> str:
        """The first that it enters, if any."""
        moved = {unknown}
        for name, _, value in self.statements:
            if any(part.kind == "name" and part.text in moved for part in value.walk()):
                if name in words.RESULTS:
                    return name
                moved.add(name)
        return ""


@lru_cache(maxsize=256)
def program_of(text: str) -> Program:
    """Or a FormulaError, which has the place of the mistake."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"The formula is longer than the limit of {MAX_LENGTH:,} characters.")
    return _Linker(statements(text)).program()


class _Linker:
    """Turns statements into steps. A name that nothing defines becomes a slider."""

    def __init__(self, lines: list[Statement]) -> None:
        self.steps: list[Instruction] = []
        self.named: dict[str, int] = {}
        self.used: set[str] = set()
        self.lines: dict[str, Statement] = {}
        self.unknowns: dict[str, Unknown] = {}
        self.doubts: list[str] = []
        self._built_in: dict[str, int] = {}
        self._mentions: dict[str, None] = {}
        for line in lines:
            self._mentions |= dict.fromkeys([line.name, *(x.text for x in line.value.walk())])
            self._check_name(line)
            if line.value.kind == "call" and line.value.text in words.SLIDERS:
                self._add_unknown(_declared(line), line.spot)
            else:
                self.lines[line.name] = line

    def program(self) -> Program:
        results = {}
        for name, spot, value in self.lines.values():
            index = self.named[name] = self._step(value)
            self._check_result(name, spot, self.steps[index].fields)
            if name in _ENERGY_DENSITIES:
                results[name] = self._step(_parsed(_ENERGY_DENSITIES[name]), spot)
            elif name in words.RESULTS:
                results[name] = index
        self._check_all_are_used(bool(results))
        if not results:
            self.doubts.append("Nothing is defined, so this is the Hartree potential alone.")
        # By first mention, so that giving a slider its range does not move it.
        unknowns = tuple(self.unknowns[name] for name in self._mentions if name in self.unknowns)
        lines = tuple(self.lines.values())
        return Program(lines, tuple(self.steps), results, unknowns, tuple(self.doubts))

    def _check_name(self, line: Statement) -> None:
        if word := (words.VARIABLES | words.CALLABLE).get(line.name):
            cause = f"{line.name} already means {word.meaning.rstrip('…')}. Choose another name."
            raise FormulaError.at(line.spot, cause)
        if line.name in self.lines or line.name in self.unknowns:
            raise FormulaError.at(line.spot, f"{line.name} is defined twice.")

    def _check_result(self, name: str, spot: Spot, fields: frozenset[str]) -> None:
        if name == "wall" and fields:
            raise FormulaError.at(spot, "wall is one radius, so it cannot depend on r or rho.")
        if name == "Vext" and fields & _DENSITY:
            cause = "Vext is an outer field, so it cannot depend on the density. Use eps or V."
            raise FormulaError.at(spot, cause)

    def _check_all_are_used(self, has_results: bool) -> None:
        for name in (*self.lines, *self.unknowns):
            if name in self.used or name in words.RESULTS:
                continue
            meant = words.nearest(name, words.RESULTS, 0.7 if has_results else 0.5)
            if name in self.lines and (meant or not has_results):
                hint = f"Did you mean {meant}?" if meant else "Define Fx, eps, V, Vext or wall."
                if not (has_results and meant in self.lines):
                    raise FormulaError.at(self.lines[name].spot, f"{name} is never used. {hint}")
            self.doubts.append(f"{name} is never used.")

    def _add_unknown(self, unknown: Unknown, spot: Spot) -> None:
        if unknown.name in words.RESERVED or unknown.name in words.RESULTS:
            cause = f"{unknown.name} cannot be the name of a slider. Choose another"
            if unknown.name in words.RESULTS:
                cause += f", and write {unknown.name} = that name"
            raise FormulaError.at(spot, f"{cause}.")
        if len(self.unknowns) == MAX_SLIDERS:
            cause = f"{unknown.name} would be one slider more than the limit of {MAX_SLIDERS}."
            raise FormulaError.at(spot, cause)
        self.unknowns[unknown.name] = unknown

    def _add(
        self, operation: str, operands: tuple[int, ...], text: str, spot: Spot, *own: str
    ) -> int:
        inner = [self.steps[index] for index in operands]
        fields = frozenset(own).union(*(step.fields for step in inner))
        is_varied = bool(_DENSITY & set(own)) or any(step.is_varied for step in inner)
        is_varied &= operation != "fixed"
        self.steps.append(Instruction(operation, operands, text, spot, fields, is_varied))
        return len(self.steps) - 1

    def _step(self, part: Expression, blamed: Spot | None = None) -> int:
        """`blamed` is the user's word for which a definition of ours is being read."""
        spot = blamed or part.spot
        if part.kind == "name":
            return self._name(part.text, spot, is_ours=blamed is not None)
        if part.kind == "number":
            return self._add("number", (), part.text, spot)
        if part.kind == "call":
            self._check_call(part)
        operands = tuple(self._step(operand, blamed) for operand in part.operands)
        if part.text not in words.INTEGRALS:
            return self._add(part.text, operands, part.text, spot)
        if any(self.steps[index].fields for index in operands[1:]):
            raise FormulaError.at(spot, "Its mu must be one number, and not depend on r or rho.")
        if sum(step.operation in words.INTEGRALS for step in self.steps) == MAX_INTEGRALS:
            raise FormulaError.at(spot, f"A formula is limited to {MAX_INTEGRALS} integrals.")
        return self._add(part.text, operands, part.text, spot, "r")

    def _check_call(self, call: Expression) -> None:
        name = call.text
        if name in words.SLIDERS:
            cause = f"A slider is declared on a line of its own, as in a = {name}(1, 0.5, 2)."
        elif name in words.CALLABLE:
            if len(call.operands) == len(words.CALLABLE[name].arguments):
                return
            cause = f"This is written {words.usage(name)}."
        else:
            is_a_value = name in words.VARIABLES or name in self.lines or name in self.unknowns
            meant = None if is_a_value else words.nearest(name, words.CALLABLE)
            hint = f"Did you mean {meant}?" if meant else f"To multiply, write {name}*(…)."
            cause = f"There is no function {name}. {hint}"
        raise FormulaError.at(call.spot, cause)

    def _name(self, name: str, spot: Spot, is_ours: bool) -> int:
        if name in words.VARIABLES or (is_ours and name in _INPUTS):
            if name not in self._built_in:
                self._built_in[name] = (
                    self._add("input", (), name, spot, *_INPUTS[name])
                    if name in _INPUTS
                    else self._step(_parsed(words.VARIABLES[name].definition), spot)
                )
            return self._built_in[name]
        self.used.add(name)
        if name in self.named:
            return self.named[name]
        if name in self.lines:
            cause = f"{name} is used before it is defined, on line {self.lines[name].spot.line}."
            raise FormulaError.at(spot, cause)
        if name in words.CALLABLE:
            raise FormulaError.at(spot, f"{name} is a function: write {words.usage(name)}.")
        if name not in self.unknowns:
            self._add_unknown(Unknown(name), spot)
            meant = words.nearest(name, [*words.VARIABLES, *words.FUNCTIONS, *self.named], 0.66)
            # Most single letters resemble some other by chance.
            if meant and (name in ("e", "z") or min(len(name), len(meant)) > 1):
                self.doubts.append(f"{name} is a slider. Did you mean {meant}?")
        self.named[name] = self._add("slider", (), name, spot)
        return self.named[name]


def _parsed(definition: str) -> Expression:
    return statements(f"x = {definition}")[0].value


def _declared(line: Statement) -> Unknown:
    call, is_logarithmic = line.value, line.value.text == "logslider"
    if len(call.operands) != 3:
        raise FormulaError.at(call.spot, f"This is written {words.usage(call.text)}.")
    start, low, high = map(_plain_number, call.operands)
    least = 1 / LARGEST**2 if is_logarithmic else -LARGEST
    if not least <= low < high <= LARGEST or high - low < 1e-9 * max(abs(high), 1e-3):
        cause = f"The low end must lie below the high end, both within {least:g} to {LARGEST:g}."
        raise FormulaError.at(call.operands[1].spot, cause)
    if not low <= start <= high:
        cause = f"The default comes first, and must lie between the ends, {low:g} and {high:g}."
        raise FormulaError.at(call.operands[0].spot, cause)
    return Unknown(line.name, start, (low, high), is_logarithmic, line.spot)


def _plain_number(part: Expression) -> float:
    if part.kind == "number":
        return float(part.text)
    if part.kind != "operator" or part.text not in ("neg", "/"):
        raise FormulaError.at(part.spot, "A slider takes plain numbers, such as -0.5 or 2/3.")
    if part.text == "neg":
        return -_plain_number(part.operands[0])
    top, bottom = map(_plain_number, part.operands)
    return top / bottom if bottom else math.nan
