"""The atomscope command. With no arguments it opens the window."""

# ruff: noqa: E402 (a fresh clone must reach its .venv before anything is imported from it)

import sys
from collections.abc import Sequence
from importlib.util import find_spec

_NEEDED = ("numpy", "scipy", "threadpoolctl", "PySide6", "pyqtgraph", "ziamath")

if __name__ == "__main__" and not all(map(find_spec, _NEEDED)):
    from resources.installation.environment import hand_over

    hand_over(sys.argv[1:])

from gui.command_line import add_window_commands
from physics.command_line.parser import Subcommands
from physics.command_line.printing import add_printing_commands
from physics.command_line.running import run


def main(argv: Sequence[str] | None = None) -> int:
    commands = Subcommands("Explore self-consistent atoms. With no command, open the window.")
    add_window_commands(commands)
    add_printing_commands(commands)
    return run(commands, argv)


if __name__ == "__main__":
    sys.exit(main())
