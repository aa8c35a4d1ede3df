"""Where a command writes: a file, or standard output in its place."""

import sys
from pathlib import Path

from physics.files.text import write_atomically


def is_standard_output(name: str | Path | None) -> bool:
    """Only text as it was typed can mean that, so `./-` and any Path name a file."""
    return name in ("-", "/dev/stdout", "/dev/fd/1")


def write_output(name: str | Path, data: bytes) -> None:
    """`data` is UTF-8. The mark that Excel needs in a file would only trouble a pipe."""
    if is_standard_output(name):
        sys.stdout.write(data.decode("utf-8-sig"))
    else:
        write_atomically(name, data)
