"""Reading and writing files. Each format has one module, and one line in `registry`."""

from .degrees import parse_degrees, read_degrees
from .groups import Groups
from .limits import MAX_FILE_BYTES
from .messages import Report
from .reading import read_complex, read_groups
from .registry import READERS, WRITERS
from .spreadsheet import csv_text
from .writing import write_complex

__all__ = [
    "MAX_FILE_BYTES",
    "READERS",
    "WRITERS",
    "Groups",
    "Report",
    "csv_text",
    "parse_degrees",
    "read_complex",
    "read_degrees",
    "read_groups",
    "write_complex",
]
