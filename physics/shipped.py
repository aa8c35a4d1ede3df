"""The tables of published figures that ship in resources/data."""

import csv
from pathlib import Path

# Found by its place: `import resources` would get a user's own resources.py.
_FOLDER = Path(__file__).parent.parent / "resources" / "data"


def read_rows(name: str) -> list[dict[str, str]]:
    """The rows of a table, whose opening comment lines credit its source."""
    with (_FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))
