"""The atomscope command. With no arguments it opens the window."""

# ruff: noqa: E402 (a fresh clone must reach its .venv before anything is imported from it)
import argparse
import io
import json
import os
import re
import sys
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING, NoReturn

_NEEDED = ("numpy", "scipy", "threadpoolctl", "PySide6", "pyqtgraph", "ziamath")
if __name__ == "__main__" and not all(map(find_spec, _NEEDED)):
    from resources.installation.environment import hand_over

    hand_over(sys.argv[1:])

from physics.atoms.atom import Atom
from physics.case import Case
from physics.errors import InputError, SolveError, quote
from physics.files.text import write_atomically
from physics.models.catalogue import DEFAULT_MODEL, MODELS
from physics.reports import solution as solution_report
from physics.reports import studies as study_report
from physics.studies import fitting, ionization, sweeps
from physics.studies.quantities import QUANTITIES
from physics.studies.targets import TARGETS
from resources.installation import system

if TYPE_CHECKING:
    from gui.files.overlays import NamedTable
    from gui.scene import Document

Arguments = argparse.Namespace
_DESCRIPTION = "Explore self-consistent atoms. With no command, open the window."


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A legacy console has no α or ↑.
            is_free = not stream.isatty() and "PYTHONIOENCODING" not in os.environ
            stream.reconfigure(encoding="utf-8" if is_free else None, errors="backslashreplace")
    try:
        arguments = _parser().parse_args(argv)
        code: int | None = arguments.run(arguments)
        sys.stdout.flush()
    except (InputError, SolveError) as error:
        print(error, file=sys.stderr)
        return 2 if isinstance(error, InputError) else 3
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # As after `| head`. Python would complain again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:  # Such as a full disk behind standard output.
        print(f"{error.strerror or error}.", file=sys.stderr)
        return 2
    return code or 0


def _window(arguments: Arguments) -> int:
    return _start(None, None)


def _show(arguments: Arguments) -> int:
    from gui.files.overlays import read_overlay_table
    from gui.scene import Document, Scene

    case = _case(arguments)
    case.atom_model()
    tables = [read_overlay_table(path) for path in arguments.overlay]
    return _start(Document.of(Scene(case)), arguments.screenshot, tables)


def _open(arguments: Arguments) -> int:
    from gui.files.scenes import read_document

    return _start(read_document(arguments.file), arguments.screenshot)


def _start(
    document: "Document | None", screenshot: str | None, tables: "Sequence[NamedTable]" = ()
) -> int:
    if screenshot is not None and not system.has_display():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if obstacle := system.window_obstacle(offscreen=False):
        raise InputError(obstacle)
    from gui.application import run

    return run(document, screenshot, tables)


def _solve(arguments: Arguments) -> None:
    solution = _case(arguments).solve()
    if arguments.csv:
        write_atomically(arguments.csv, solution_report.curves_sheet(solution).csv_file())
    if arguments.levels_csv:
        write_atomically(arguments.levels_csv, solution_report.levels_sheet(solution).csv_file())
    if arguments.json:
        _print_json(solution_report.solution_json(solution))
    else:
        print(solution_report.solution_text(solution))


def _fit(arguments: Arguments) -> None:
    free = [name for names in arguments.free for name in names.split(",")]
    result = fitting.fit(_case(arguments), free, arguments.target)
    if arguments.json:
        _print_json(study_report.fit_json(result))
    else:
        print(study_report.fit_text(result))
    if not result.success:
        raise SolveError(result.message)


def _ionize(arguments: Arguments) -> None:
    case = _case(arguments)
    obstacles = ionization.obstacles(case, ionization.find_shell(case.atom, arguments.shell))
    results = [ionization.ionize(case, arguments.method, arguments.shell)]
    for method in ionization.METHODS if arguments.method is None else ():
        if method not in obstacles and method != results[0].method:
            try:
                results.append(ionization.ionize(case, method, arguments.shell))
            except (InputError, SolveError) as error:
                obstacles[method] = str(error)
    if arguments.json:
        _print_json(study_report.ionization_json(results, obstacles))
    else:
        print(study_report.ionization_text(results, obstacles))


def _sweep(arguments: Arguments) -> None:
    models = [name for names in arguments.model or [DEFAULT_MODEL] for name in names.split(",")]
    atoms = sweeps.find_series(" ".join(arguments.series) or "all")
    cases = sweeps.cases_for(atoms, models, _settings(arguments))
    measure = sweeps.check_measure(arguments.quantity, cases)
    points = sweeps.in_order(filter(None, sweeps.sweep(cases, measure.name)), cases)
    if arguments.csv:
        write_atomically(arguments.csv, study_report.sweep_sheet(measure, points).csv_file())
    if arguments.json:
        _print_json(study_report.sweep_json(measure, points))
    else:
        print(study_report.sweep_text(measure, points))


def _lithium(arguments: Arguments) -> None:
    from physics.lithium import find_form, solve_lithium
    from physics.reports.lithium import lithium_json, lithium_text

    form = find_form(arguments.form)
    result = solve_lithium(form.name, **form.shape(_settings(arguments))._asdict())
    if arguments.optimise:
        from physics.lithium import optimise_lithium

        *_, result = optimise_lithium(form.name, **result.parameters)
    if arguments.json:
        _print_json(lithium_json(result))
    else:
        print(lithium_text(result))


def _papers(arguments: Arguments) -> None:
    from physics.reports.papers import papers_json, papers_text
    from physics.studies.papers import recompute

    results = recompute(arguments.paper)
    if arguments.json:
        _print_json(papers_json(results))
    else:
        print(papers_text(results))


def _models(arguments: Arguments) -> None:
    atom = Atom.parse(" ".join(arguments.system) or "Al")
    if arguments.json:
        _print_json(study_report.models_json(atom))
    else:
        print(study_report.models_text(atom))


def _case(arguments: Arguments) -> Case:
    system = " ".join(arguments.system)  # Fe IV needs no quotes.
    if arguments.config and any(re.match("[0-9]+[spdfgh]", word) for word in arguments.system):
        raise InputError('A configuration with spaces needs quotes: --config "[Ne] 3s2 3p1".')
    return Case.parse(system, arguments.model, arguments.config, _settings(arguments))


def _settings(arguments: Arguments) -> dict[str, str]:
    settings = {}
    for setting in arguments.set:
        name, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, as in alpha=0.7, not {quote(setting)}.")
        settings[name.strip()] = value
    return settings


def _print_json(result: object) -> None:
    print(json.dumps(result, indent=2))


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{' '.join(message.split())[:300]}\nSee {self.prog} --help.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="atomscope", description=_DESCRIPTION, allow_abbrev=False)
    parser.set_defaults(run=_window)
    commands = parser.add_subparsers(metavar="COMMAND")

    def command(run: Callable[[Arguments], int | None], job: str, *options: str) -> _Parser:
        own = commands.add_parser(run.__name__[1:], help=job, description=job, allow_abbrev=False)
        own.set_defaults(run=run)
        add = own.add_argument
        if "case" in options:
            add("system", nargs="+", metavar="SYSTEM", help="an atom or ion: Fe, iron, 26, Fe3+")
            add("--model", default=DEFAULT_MODEL, metavar="NAME", help=", ".join(MODELS))
            add("--config", metavar="TEXT", help="a configuration, such as '[Ne] 3p1'")
        if "case" in options or "set" in options:
            add("--set", action="append", default=[], metavar="NAME=VALUE", help="set a parameter")
        if "json" in options:
            add("--json", action="store_true", help="print JSON, with energies in hartree")
        if "screenshot" in options:
            add("--screenshot", metavar="FILE.png", help="save the solved window and exit")
        return own

    add = command(_show, "open the window on a case", "case", "screenshot").add_argument
    add("--overlay", action="append", default=[], metavar="FILE", help="draw your own table too")

    add = command(_open, "open a scene or a lesson", "screenshot").add_argument
    add("file", metavar="FILE")

    add = command(_solve, "print levels and energies", "case", "json").add_argument
    add("--csv", metavar="FILE", help="write the orbitals, density and potentials against r")
    add("--levels-csv", metavar="FILE", help="write the table of levels")

    add = command(
        _fit, "fit the model's parameters, then print the atom", "case", "json"
    ).add_argument
    add("--free", action="append", default=[], metavar="NAME", help="a parameter that may move")
    targets = (
        f"{', '.join(TARGETS)}, or QUANTITY=NUMBER as in eigenvalue=-6eV (with no unit, hartree)"
    )
    add("--target", action="append", default=[], help=targets)

    add = command(_ionize, "print ionization energies", "case", "json").add_argument
    add("--method", help=f"{', '.join(ionization.METHODS)} (default: all that the model offers)")
    add("--shell", help="such as 1s (default: the one that loses the first electron)")

    add = command(_sweep, "print one quantity for many atoms", "set", "json").add_argument
    series = "all (the default), period 3, group 17, Ne-like, 1-92, Li-Ar or He,Ne,Ar"
    add("series", nargs="*", metavar="SERIES", help=series)
    add("--model", action="append", metavar="NAME", help="may be repeated")
    quantities = f"ionization[:METHOD], {', '.join(QUANTITIES)}, eigenvalue:SHELL, fitted[:NAME]"
    add("--quantity", default="ionization", help=quantities)
    add("--csv", metavar="FILE", help="write the table")

    add = command(_lithium, "solve the variational lithium atom", "set", "json").add_argument
    forms = "restricted, split, two-determinant (the default) or mixed"
    add("--form", default="two-determinant", metavar="NAME", help=forms)
    add("--optimise", "--optimize", action="store_true", help="find the lowest energy")

    add = command(_papers, "recompute the papers' tables and judge each cell", "json").add_argument
    papers = "yuan, mlps, xie-he, lithium or song-yuan (default: all)"
    add("paper", nargs="?", metavar="PAPER", help=papers)

    add = command(_models, "list the models and their parameters", "json").add_argument
    add("system", nargs="*", metavar="SYSTEM", help="the atom whose defaults are shown")
    return parser


if __name__ == "__main__":
    sys.exit(main())
