"""Reading and writing files. `registry` lists the readers, and `writing` the writers."""

from .groups import Groups
from .limits import MAX_FILE_BYTES
from .messages import Report
from .readers.tables.degrees import Degrees, parse_degrees, read_degree_file, read_degrees
from .reading import read_complex, read_facets, read_file, read_groups
from .readings import DEGREE_READINGS, READINGS, AmbiguousFileError, Reading
from .registry import READERS
from .text.spreadsheet import csv_text
from .writing import WRITERS, write_complex

__all__ = [
    "DEGREE_READINGS",
    "MAX_FILE_BYTES",
    "READERS",
    "READINGS",
    "WRITERS",
    "AmbiguousFileError",
    "Degrees",
    "Groups",
    "Reading",
    "Report",
    "csv_text",
    "parse_degrees",
    "read_complex",
    "read_degree_file",
    "read_degrees",
    "read_facets",
    "read_file",
    "read_groups",
    "write_complex",
]
