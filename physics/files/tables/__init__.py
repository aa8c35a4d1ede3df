"""Users' tables of numbers, read as people save or paste them."""

from physics.files.tables.reader import MAX_TABLE_BYTES, parse_table, read_table
from physics.files.tables.table import DataColumn, DataTable, TextColumn
from physics.files.tables.units import UNITS, Unit

__all__ = [
    "MAX_TABLE_BYTES",
    "UNITS",
    "DataColumn",
    "DataTable",
    "TextColumn",
    "Unit",
    "parse_table",
    "read_table",
]
