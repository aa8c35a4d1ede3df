"""Users' tables of numbers, read as people save or paste them."""

from gui.files.tables.reader import MAX_TABLE_BYTES, parse_table, read_table
from gui.files.tables.table import DataColumn, DataTable, TextColumn
from gui.files.tables.units import UNITS, Unit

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
