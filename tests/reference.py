"""The full reference tables, which lie beside the checkout where they are available."""

import csv
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[2] / "shared" / "reference"
needs_tables = pytest.mark.skipif(not FOLDER.is_dir(), reason="the full tables are not here")


def read_table(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))


def table(name, **wanted):
    """The rows with the wanted values; none if the tables are absent."""
    if not FOLDER.is_dir():
        return []
    rows = read_table(FOLDER / f"{name}.csv")
    return [row for row in rows if all(row[key] == value for key, value in wanted.items())]
