"""Degree sequences, typed or in a file."""

import re
from dataclasses import dataclass

import numpy as np

from ...core.checks import MAX_STUBS
from ...core.compiled import Array
from ..limits import MAX_DEGREES
from ..messages import Report, counted, shown
from ..readings import READINGS, Reading
from ..source import PathLike, Source, open_source, warn_of
from ..text.cells import Cells, read_cells, without_total
from ..text.headers import possible_table_headers, role_of
from ..text.integers import file_integers, parse_integers, whole_value
from ..text.rows import first_rows

_PASTED_PREFIX = re.compile(r"\A *(?:\w+ *(?:=|<-) *)?(?:(?:np\.)?array|c)?(?=[\[( 0-9])")


@dataclass(eq=False)
class Degrees:
    """The degree sequence of one file. Beside `values`, its attributes are those of `Groups`."""

    name: str
    values: Array
    report: Report
    format: str
    other_readings: tuple[Reading, ...] = ()

    def how_read(self) -> tuple[str, ...]:
        """Plain sentences on the form that the file was taken for, and on its first degrees."""
        first = ", ".join(map(str, self.values[:8].tolist()))
        return (
            f"Read as {READINGS[self.format].description}: {counted(len(self.values), 'degree')}.",
            f"The {'first' if len(self.values) > 8 else 'degrees'} are {first}.",
        )


def parse_degrees(text: str) -> Array:
    """The degrees in typed text, as an int array.

    Commas, semicolons, spaces, brackets and new lines all separate. "3×8" or "3x8" stands for
    eight nodes of degree 3.

    Examples
    --------
    >>> parse_degrees("[4, 3; 1×3]").tolist()
    [4, 3, 1, 1, 1]
    """
    degrees = parse_integers(_PASTED_PREFIX.sub("", text), MAX_STUBS)
    if fault := _count_fault(len(degrees)):
        raise ValueError(fault)
    return degrees


def read_degrees(path: PathLike) -> Array:
    """Read a sequence of generalized degrees.

    Parameters
    ----------
    path
        Whole numbers with any of the usual separators, or a table with a column headed
        "degree" or "k". A column headed "count" beside it says how many nodes have each degree.
        The file may be gzipped.

    Returns
    -------
    numpy.ndarray
        The degrees as ints, in the order of the file.

    Raises
    ------
    ValueError
        If an entry is no degree. The message names its line.
    """
    degrees = read_degree_file(path)
    warn_of(degrees.report, degrees.name)
    return degrees.values


def read_degree_file(path: PathLike, format: str | None = None) -> Degrees:
    """The degrees of a file, with the report on how it was read."""
    source = open_source(path)
    degrees = _from_table(source)
    if degrees is None:
        degrees = file_integers(source, MAX_STUBS)
    if fault := _count_fault(len(degrees)):
        raise source.error(fault)
    return Degrees(source.path.name, degrees, source.report, "degrees")


def _count_fault(count: int) -> str | None:
    if count > MAX_DEGREES:
        return f"there are {count:,} degrees, and the limit is {MAX_DEGREES:,}"
    return None if count else "there are no degrees; give whole numbers, such as 3, 2, 2, 1×5"


def _from_table(source: Source) -> Array | None:
    """The degree column, or None if the file is no table."""
    rows = first_rows(source, 20)
    for line, headings in possible_table_headers(source):
        roles = list(map(role_of, headings))
        width = next((len(cells) for later, cells in rows if later > line), 0)
        if roles.count("degree") == 1 and width == len(headings) > 1:
            cells = without_total(source, read_cells(source).below(line))
            degrees = _column(source, cells, roles.index("degree"))
            if "count" not in roles:
                return degrees
            counts = _column(source, cells, roles.index("count"))
            if fault := _count_fault(int(counts.sum())):
                raise source.error(fault)
            return np.repeat(degrees, counts)
    if len(rows) > 2 and all(len(list(filter(None, cells))) == 2 for _, cells in rows[1:]):
        raise source.error(
            "two columns may be nodes and their degrees, or degrees and their counts; "
            "add the header node,degree or degree,count",
            rows[1][0],
        )
    return None


def _column(source: Source, cells: Cells, column: int) -> Array:
    entries = cells.where(cells.columns == column)
    if len(lacking := np.setdiff1d(cells.rows, entries.rows)):
        raise source.error(f"column {column + 1} is empty", int(cells.lines[lacking[0]]))
    values = np.zeros(len(cells.texts), np.int64)
    for code in entries.used():
        text = cells.texts[code]
        value = whole_value(text)
        if value is None or not 0 <= value <= MAX_STUBS:
            cause = f"{shown(text)} is not a whole number from 0 to {MAX_STUBS:,}"
            raise source.error(cause, entries.line_of(text))
        values[code] = value
    return values[entries.codes]
