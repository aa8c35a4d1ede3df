"""The atomscope command. With no arguments it opens the window."""

import os
import signal
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from types import FrameType

_NEEDED = ("numpy", "scipy", "threadpoolctl", "PySide6", "pyqtgraph", "ziamath")
_THREAD_COUNTS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # The process is ours, and numpy is not yet loaded.
        # Every BLAS reads these as it loads, here and in the processes of a sweep.
        os.environ.update(dict.fromkeys(_THREAD_COUNTS, "1"))
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, _interrupt)

    from gui.command_line import add_window_commands
    from physics.command_line.parser import Subcommands
    from physics.command_line.printing import add_printing_commands
    from physics.command_line.running import run

    commands = Subcommands("Explore self-consistent atoms. With no command, open the window.")
    add_window_commands(commands)
    add_printing_commands(commands)
    return run(commands, argv)


def _interrupt(number: int, frame: FrameType | None) -> None:
    """While numpy and Qt load, they swallow an exception or report a broken installation."""
    while frame is not None:
        if frame.f_code.co_filename.startswith("<frozen importlib"):
            os._exit(130)
        frame = frame.f_back
    sys.exit(130)


if __name__ == "__main__":
    if not all(map(find_spec, _NEEDED)):
        from resources.installation.environment import hand_over

        hand_over(sys.argv[1:])
    sys.exit(main())
