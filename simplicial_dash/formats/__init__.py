"""Reading and writing files. Each format has one module, and one line in `registry`."""

from .groups import Groups
from .limits import MAX_FILE_BYTES
from .messages import Report
from .readers.degrees import parse_degrees, read_degrees
from .reading import read_complex, read_groups
from .registry import READERS, WRITERS
from .text.spreadsheet import csv_text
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
