"""Reading and writing files.

Reading has three steps: `text` makes a table of cells, `guessing` chooses a `Reading` where the
options leave it open, and `readers` do what that says. `writing` lists the writers.
"""

from .catalog import DEGREE_READINGS, FORMATS, READINGS, AmbiguousFileError, Reading
from .degrees import Degrees, parse_degrees, read_degree_file, read_degrees
from .examples import EXAMPLES
from .groups import Groups
from .limits import MAX_FILE_BYTES
from .messages import Report, counted
from .preview import ROLES, Preview, preview_file
from .reading import read_complex, read_facets, read_file, read_groups
from .source import open_source
from .subject import Subject, choose_subject
from .text.spreadsheet import csv_text
from .writing import WRITERS, listing_all_groups, write_complex

__all__ = [
    "DEGREE_READINGS",
    "EXAMPLES",
    "FORMATS",
    "MAX_FILE_BYTES",
    "READINGS",
    "ROLES",
    "WRITERS",
    "AmbiguousFileError",
    "Degrees",
    "Groups",
    "Preview",
    "Reading",
    "Report",
    "Subject",
    "choose_subject",
    "counted",
    "csv_text",
    "listing_all_groups",
    "open_source",
    "parse_degrees",
    "preview_file",
    "read_complex",
    "read_degree_file",
    "read_degrees",
    "read_facets",
    "read_file",
    "read_groups",
    "write_complex",
]
