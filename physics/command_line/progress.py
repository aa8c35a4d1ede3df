"""A line on a terminal that says how far a long command has come."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")
_WIDTH = 24


def with_progress(items: Iterable[Item], count: int, what: str) -> Iterator[Item]:
    """It goes to standard error, only if a person is watching, and is wiped at the end."""
    if not sys.stderr.isatty():
        yield from items
        return

    def show(done: int) -> str:
        bar = "#" * (_WIDTH * done // count)
        line = f"[{bar:<{_WIDTH}}] {done} of {count} {what}"
        print(f"\r{line}", end="", file=sys.stderr, flush=True)
        return line

    line = show(0)
    try:
        for done, item in enumerate(items, start=1):
            line = show(done)
            yield item
    finally:
        print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
