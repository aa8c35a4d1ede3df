"""The parser, and the options that several commands take."""

import argparse
import re
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from physics.case import Case
from physics.errors import InputError, quote
from physics.models.catalogue import DEFAULT_MODEL, MODELS
from physics.models.formula import TypedModel
from physics.models.formula_parameters import SOURCE
from physics.reports.observables import OBSERVERS
from resources import VERSION

Arguments = argparse.Namespace
Run = Callable[[Arguments], int | None]


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{' '.join(message.split())[:300]}\nSee {self.prog} --help.")


class Subcommands:
    """The subcommands of `atomscope`."""

    def __init__(self, description: str) -> None:
        self.parser = Parser(prog="atomscope", description=description, allow_abbrev=False)
        self.parser.add_argument("--version", action="version", version=f"atomscope {VERSION}")
        self._subparsers = self.parser.add_subparsers(metavar="COMMAND")

    def add(self, run: Run, job: str, *options: str) -> Callable[..., object]:
        """A command named after its function. The result adds more arguments to it."""
        name = run.__name__.strip("_").replace("_", "-")
        own = self._subparsers.add_parser(name, help=job, description=job, allow_abbrev=False)
        own.set_defaults(run=run)
        add = own.add_argument
        if "what" in options:
            add("what", metavar="WHAT", help=", ".join(OBSERVERS))
        if "case" in options:
            add("system", nargs="+", metavar="SYSTEM", help="an atom or ion: Fe, iron, 26, Fe3+")
            add("--model", metavar="NAME", help=", ".join(MODELS))
            add("--config", metavar="TEXT", help="a configuration, such as '[Ne] 3p1'")
        if "case" in options or "models" in options:
            add("--formula", metavar="FILE", help="a model of your own, typed in this file")
        if {"case", "models", "set"} & set(options):
            add("--set", action="append", default=[], metavar="NAME=VALUE", help="set a parameter")
        if "json" in options:
            add("--json", action="store_true", help="print JSON, with energies in hartree")
        return add


def case_of(arguments: Arguments) -> Case:
    system = " ".join(arguments.system)  # Fe IV needs no quotes.
    if arguments.config and any(re.match("[0-9]+[spdfgh]", word) for word in arguments.system):
        raise InputError('A configuration with spaces needs quotes: --config "[Ne] 3s2 3p1".')
    return Case.parse(system, model_of(arguments), arguments.config, settings_of(arguments))


def model_of(arguments: Arguments) -> str:
    """For a command that takes one model."""
    if arguments.model is not None:
        return str(arguments.model)
    is_typed = arguments.formula is not None or any(
        setting.partition("=")[0].strip() == SOURCE.name for setting in arguments.set
    )
    return TypedModel.name if is_typed else DEFAULT_MODEL


def settings_of(arguments: Arguments) -> dict[str, object]:
    settings: dict[str, object] = {}
    if getattr(arguments, "formula", None) is not None:
        settings[SOURCE.name] = Path(arguments.formula)
    for setting in arguments.set:
        name, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, as in alpha=0.7, not {quote(setting)}.")
        settings[name.strip()] = value
    return settings
