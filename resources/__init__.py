"""What ships with Atomscope: published figures, lessons, the icon and the installer."""

import csv
from pathlib import Path

VERSION = "0.1.0"
FOLDER = Path(__file__).parent


def read_rows(name: str) -> list[dict[str, str]]:
    """The rows of a table in data/, whose opening comment lines credit its source."""
    with (FOLDER / "data" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))
