"""Degree sequences, typed or in a file."""

import re
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..core.checks import MAX_STUBS, one_of
from ..core.compiled import Array
from .alternatives import best_sheet, read_with_alternatives
from .catalog import DEGREE_READINGS, READINGS, Reading
from .guessing.degree_columns import (
    DegreeColumns,
    degree_columns,
    is_one_list,
    is_sideways,
    warn_of_other_contents,
)
from .guessing.head import Head
from .guessing.separator import guess_separator
from .guessing.totals_and_weights import without_total
from .guessing.unsupported import refuse_unsupported
from .limits import MAX_DEGREES
from .messages import Report, counted
from .readers.data_rows import data_cells
from .readers.json_text import as_table, content_of, is_json
from .source import PathLike, Source, open_sources, warn_of
from .text.cells import Cells, values_of
from .text.integers import file_integers, parse_integers, whole_value
from .text.table import Table

_PASTED_PREFIX = re.compile(r"\A *(?:\w+ *(?:=|<-) *)?(?:(?:np\.)?array|c)?(?=[\[( 0-9])")


@dataclass(eq=False)
class Degrees:
    """The degree sequence of one file, as `read_degree_file` returns it.

    Attributes
    ----------
    name, report, other_readings
        As in `Groups`.
    values
        The degrees as an int array, in the order of the file.
    format
        The key of `DEGREE_READINGS` that the file was read as.

    Examples
    --------
    >>> import pathlib
    >>> _ = pathlib.Path("k.txt").write_text("3 2 2 2 2 1")
    >>> read_degree_file("k.txt").how_read()[0]
    'Read as a degree sequence: 6 degrees.'
    """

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
    """Read the degrees in typed text.

    Parameters
    ----------
    text
        Whole numbers. Commas, semicolons, spaces, brackets and new lines all separate. "3×8" or
        "3x8" stands for eight nodes of degree 3.

    Returns
    -------
    numpy.ndarray
        The degrees as ints.

    Examples
    --------
    >>> parse_degrees("[4, 3; 1×3]").tolist()
    [4, 3, 1, 1, 1]
    """
    degrees = parse_integers(_PASTED_PREFIX.sub("", text), MAX_STUBS)
    if fault := _count_fault(len(degrees)):
        raise ValueError(fault)
    return degrees


def read_degrees(
    path: PathLike, *, format: str | None = None, sheet: str | int | None = None
) -> Array:
    r"""Read a sequence of generalized degrees.

    Parameters
    ----------
    path
        Whole numbers with any of the usual separators, or a table with a column headed
        "degree" or "k". A column such as "count" or "N_k" beside it says how many nodes have
        each degree. The file may be packed, in an archive, or an Excel workbook.
    format
        "degree-list", "degrees-headed", "node-degrees" or "degree-counts". By default the
        contents decide. If they allow several formats, the error or a warning names them.
    sheet
        The title or the position of a workbook's sheet.

    Returns
    -------
    numpy.ndarray
        The degrees as ints, in the order of the file.

    Raises
    ------
    ValueError
        If an entry is no degree. The message names its line.

    Examples
    --------
    >>> import pathlib
    >>> _ = pathlib.Path("k.csv").write_text("degree,count\n3,1\n1,3\n")
    >>> read_degrees("k.csv").tolist()
    [3, 1, 1, 1]
    """
    degrees = read_degree_file(path, format, sheet)
    warn_of(degrees.report, degrees.name)
    return degrees.values


def read_degree_file(
    path: PathLike, format: str | None = None, sheet: str | int | None = None
) -> Degrees:
    """Read the degrees of a file, with a report in place of warnings.

    Parameters
    ----------
    path, format, sheet
        As for `read_degrees`.

    Returns
    -------
    Degrees
        The values, and how they were read.

    Examples
    --------
    >>> import pathlib
    >>> _ = pathlib.Path("k.txt").write_text("3 2 2 2 2 1")
    >>> read_degree_file("k.txt").values.tolist()
    [3, 2, 2, 2, 2, 1]
    """
    return best_degrees(open_sources(path, sheet), format)


def best_degrees(sheets: list[Source], format: str | None) -> Degrees:
    """The degrees of the likeliest sheet."""
    format = one_of("format", "degrees" if format is None else format, DEGREE_READINGS)
    read = partial(read_with_alternatives, read=degrees_of, format=format)
    return best_sheet(sheets, read, lambda degrees: (False,))


def degrees_of(source: Source, format: str) -> Degrees:
    """The degrees of a source, in a format of `DEGREE_READINGS`."""
    refuse_unsupported(source)
    source = _from_json(source)
    head = Head(Table(source, guess_separator(source)))
    if is_sideways(head, format):
        source = source.with_rows(zip(*(row for _, row in head.rows), strict=True))
        head = Head(Table(source, ","))
    if format in ("degree-list", "degrees-headed"):
        header_line = head.rows[0][0] if head.rows and format == "degrees-headed" else 0
        degrees = file_integers(source, MAX_STUBS, header_line)
    elif format == "degree-counts" and is_one_list(head):
        counts = file_integers(source, MAX_STUBS)
        degrees = _repeated(source, np.arange(len(counts)), counts)
    elif columns := degree_columns(head, format):
        degrees = _from_table(head, columns)
        format = "node-degrees" if columns.count is None else "degree-counts"
    else:
        degrees = file_integers(source, MAX_STUBS)
        warn_of_other_contents(head, degrees)
    if fault := _count_fault(len(degrees)):
        raise source.error(fault)
    return Degrees(source.name, degrees, source.report, format)


def _from_json(source: Source) -> Source:
    """A table in JSON as rows. A dict of numbers gives two columns."""
    if not is_json(source) or b'"' not in source.data:
        return source
    content = content_of(source)
    values = list(content.values()) if isinstance(content, dict) else [None]
    if all(isinstance(value, int | float) for value in values):
        return source.with_rows(content.items())
    if len(values) == 1 and isinstance(values[0], list):
        return source.with_rows([value] for value in values[0])
    return as_table(source)


def _count_fault(count: int) -> str | None:
    if count > MAX_DEGREES:
        return f"there are {count:,} degrees, and the limit is {MAX_DEGREES:,}"
    return None if count else "there are no degrees; give whole numbers, such as 3, 2, 2, 1×5"


def _from_table(head: Head, columns: DegreeColumns) -> Array:
    reading = without_total(head, Reading("degrees", header_line=columns.line))
    source, cells = head.source, data_cells(head.table, reading)
    degrees = _column(source, cells, columns.degree)
    if columns.count is None:
        return degrees
    return _repeated(source, degrees, _column(source, cells, columns.count))


def _repeated(source: Source, degrees: Array, counts: Array) -> Array:
    if fault := _count_fault(int(counts.sum())):
        raise source.error(fault)
    return np.repeat(degrees, counts)


def _column(source: Source, cells: Cells, column: int) -> Array:
    entries = cells.where(cells.columns == column)
    if len(lacking := np.setdiff1d(cells.rows, entries.rows)):
        raise source.error(f"column {column + 1} is empty", int(cells.lines[lacking[0]]))
    return values_of(source, entries, _degree, f"not a whole number from 0 to {MAX_STUBS:,}")


def _degree(text: str) -> int | None:
    value = whole_value(text.rstrip(":"))
    return value if value is not None and 0 <= value <= MAX_STUBS else None
