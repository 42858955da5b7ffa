"""Degree sequences, typed or in a file."""

import re
from dataclasses import dataclass
from functools import partial

import numpy as np

from ....core.checks import MAX_STUBS, one_of
from ....core.compiled import Array
from ...limits import MAX_DEGREES
from ...messages import Report, counted
from ...readings import DEGREE_READINGS, READINGS, Reading
from ...source import PathLike, Source, best_of, open_sources, plain_suffix, warn_of
from ...text.cells import Cells, read_cells, values_of, without_total
from ...text.headers import role_of
from ...text.integers import NUMBER, file_integers, parse_integers, whole_value
from ...text.rows import top_rows
from ..foreign import refuse_foreign
from ..json_text import as_table, content_of, is_json
from .degree_header import DegreeColumns, degree_columns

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


def read_degrees(path: PathLike, *, format: str | None = None) -> Array:
    """Read a sequence of generalized degrees.

    Parameters
    ----------
    path
        Whole numbers with any of the usual separators, or a table with a column headed
        "degree" or "k". A column such as "count" or "N_k" beside it says how many nodes have
        each degree. The file may be packed, in an archive, or an Excel workbook.
    format
        "degree-list", "degrees-headed", "node-degrees" or "degree-counts". By default the
        contents decide. If they allow several formats, the error or a warning names them.

    Returns
    -------
    numpy.ndarray
        The degrees as ints, in the order of the file.

    Raises
    ------
    ValueError
        If an entry is no degree. The message names its line.
    """
    degrees = read_degree_file(path, format)
    warn_of(degrees.report, degrees.name)
    return degrees.values


def read_degree_file(path: PathLike, format: str | None = None) -> Degrees:
    """The degrees of a file, with the report on how it was read."""
    format = one_of("format", "degrees" if format is None else format, DEGREE_READINGS)
    return best_of(open_sources(path), partial(_read, format=format), lambda degrees: (False,))


def _read(source: Source, format: str) -> Degrees:
    refuse_foreign(source)
    source = _from_json(source)
    if _is_sideways(source, format):
        source = source.with_rows(zip(*(row for _, row in top_rows(source)), strict=True))
    if format in ("degree-list", "degrees-headed"):
        top = top_rows(source)
        header_line = top[0][0] if top and format == "degrees-headed" else 0
        degrees = file_integers(source, MAX_STUBS, header_line)
    elif format == "degree-counts" and _is_one_list(source):
        counts = file_integers(source, MAX_STUBS)
        degrees = _repeated(source, np.arange(len(counts)), counts)
    elif columns := degree_columns(source, format):
        degrees = _from_table(source, columns)
        format = "node-degrees" if columns.count is None else "degree-counts"
    else:
        degrees = file_integers(source, MAX_STUBS)
        _doubt_list(source, degrees)
    if fault := _count_fault(len(degrees)):
        raise source.error(fault)
    return Degrees(source.name, degrees, source.report, format, source.other_readings)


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


def _is_sideways(source: Source, format: str) -> bool:
    """Whether a table has two rows in place of two columns, by its headings or its format."""
    rows = [row for _, row in top_rows(source)]
    if len(rows) != 2 or not 2 < len(rows[0]) == len(rows[1]):
        return False
    if all(NUMBER.fullmatch(row[0]) for row in rows):
        return format in ("degree-counts", "node-degrees")
    is_headed = {role_of(row[0]) for row in rows} in ({"degree", "count"}, {"node", "degree"})
    return is_headed and all(map(NUMBER.fullmatch, rows[1][1:])) and role_of(rows[0][1]) is None


def _is_one_list(source: Source) -> bool:
    """Whether the numbers stand in one column or one row, as those of `np.bincount` do."""
    widths = [len(row) for _, row in top_rows(source)]
    return set(widths) == {1} or (len(widths) == 1 and widths[0] > 2)


def _doubt_list(source: Source, degrees: Array) -> None:
    """Warn if numbers that were all read as degrees look like something else."""
    top, doubt = [row for _, row in top_rows(source)], "Read every number as a degree"
    is_column = len(top) > 2 and top[0] == ["0"] and len(top[1]) == 1
    if is_column and (plain_suffix(source.path) in (".csv", ".tsv") or degrees[1:].all()):
        zero = "Read the first line as a degree of 0, though it may be pandas' heading of a Series."
        source.offer(zero, "degrees-headed")
    is_headed = _is_one_list(source) and role_of(top[0][0]) == "count"
    # Two nodes can only have the same degree.
    if is_headed or (len(top) == 1 and len(degrees) == len(set(degrees[:2])) == 2):
        source.offer(f"{doubt}, and none as a count.", "degree-counts")
    numbers = (row for row in top if len(row) > 1 and all(map(NUMBER.fullmatch, row)))
    rows = [list(map(float, row[:1000])) for row in numbers]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]):
        if np.diff(rows[0] if len(rows[0]) > 2 else [row[0] for row in rows]).min() > 0:
            source.offer(f"{doubt}, though the rows look like a histogram.", "degree-counts")
    elif len(rows) > 3 and all(len(set(row)) == len(row) for row in rows):
        source.offer(f"{doubt}, though the rows look like groups, since none repeats a number.")
    elif len(rows) > 2 and set().union(*rows) == {0, 1}:
        source.offer(f"{doubt}, though the rows look like a matrix.")


def _count_fault(count: int) -> str | None:
    if count > MAX_DEGREES:
        return f"there are {count:,} degrees, and the limit is {MAX_DEGREES:,}"
    return None if count else "there are no degrees; give whole numbers, such as 3, 2, 2, 1×5"


def _from_table(source: Source, columns: DegreeColumns) -> Array:
    cells = without_total(source, read_cells(source).below(columns.line))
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
