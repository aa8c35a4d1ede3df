"""Running a command, and turning whatever stops it into a line of text and an exit code."""

import io
import os
import sys
from collections.abc import Sequence

from physics.command_line.parser import Subcommands
from physics.errors import InputError, SolveError


def run(commands: Subcommands, argv: Sequence[str] | None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A legacy console has no α or ↑.
            is_free = not stream.isatty() and "PYTHONIOENCODING" not in os.environ
            stream.reconfigure(encoding="utf-8" if is_free else None, errors="backslashreplace")
    try:
        arguments = commands.parser.parse_args(argv)
        code: int | None = arguments.run(arguments)
        sys.stdout.flush()
    except (InputError, SolveError) as error:
        print(error.trouble.worded("command line"), file=sys.stderr)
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
