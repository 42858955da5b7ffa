"""Telling a table of nodes and degrees from a histogram of degrees, and both from a law."""

import re
from typing import NamedTuple

import numpy as np

from ...core.compiled import Array
from ..messages import shown
from ..source import plain_suffix
from ..text.headings import heading_of, role_of
from ..text.integers import NUMBER, are_numbers, whole_value
from ..text.rows import Row
from ..text.table import counts_from_zero
from .head import Head
from .histograms import cannot_be_counts, has_counts_first, is_histogram

_SHARE = re.compile(
    r"(?i)p(?:[ _]?\(?k\)?)?|prob\w*|pmf|pdf|fraction|proportion|share|percent\w*|%"
)
_MAYBE_COUNT = re.compile(r"(?i)n|num|number|nb|#|total|nodes|vertices|hist\w*|size")
_TWO_COLUMNS = (
    "two columns may be nodes and their degrees, or degrees and their counts; "
    "add the header node,degree or degree,count"
)


class DegreeColumns(NamedTuple):
    """The header's line or 0, the column of degrees, and that of their counts if there is one."""

    line: int
    degree: int
    count: int | None = None  # type: ignore[assignment]


def has_degree_header(head: Head) -> bool:
    """Return True if a header names degrees, and at most one column of nodes."""
    for header in head.possible_headers():
        line, headings = header
        roles = list(map(role_of, headings))
        has_roles = roles.count("degree") == 1 and roles.count("node") < 2
        if not has_roles or not head.is_unlike_rows_below(header):
            continue
        column = roles.index("degree")
        # In "i, j, k" and "j, k", k is a node.
        is_letter = headings[column].lower() == "k" and not all(
            roles[i] or _SHARE.fullmatch(text) or _MAYBE_COUNT.fullmatch(text)
            for i, text in enumerate(headings)
            if text
        )
        cells = head.table.column(line, column)
        if not is_letter and cells and are_numbers(cells):
            return True
    return False


def degree_columns(head: Head, format: str) -> DegreeColumns | None:
    """Where a table has its degrees, or None if the file is no table."""
    for header in head.possible_headers():
        below = head.table.below(header[0])
        _refuse_empty_column(head, header)
        is_wide = len(header[1]) > 1 and bool(below) and 1 < len(below[0]) <= len(header[1])
        if is_wide and (columns := _by_headings(head, header, format)):
            return columns
    rows = head.rows
    # pandas and R leave the heading of the index empty.
    is_indexed = len(rows) > 1 and not rows[0][1][0] and len(rows[0][1]) == len(rows[1][1]) > 2
    if is_indexed and len(rows[0][1]) > 3:
        raise head.source.error("no column of this table is headed degree")
    has_header = bool(rows) and not (rows[0][1][0] and NUMBER.fullmatch(rows[0][1][-1]))
    is_pairs = len(rows) > 1 and all(len(row) == 2 for _, row in rows[1:])
    is_pairs = is_pairs and (len(rows) > 2 or not rows[0][1][0])
    if format == "degrees" and not (is_indexed or is_pairs):
        return None
    return _by_contents(head, rows[0][0] if has_header else 0, 1 if is_indexed else 0, format)


def _by_contents(head: Head, line: int, first: int, format: str) -> DegreeColumns:
    """The columns `first` and the next, below a line, where no heading says what they hold."""
    top = head.rows
    may_be_header = bool(top) and top[0][1] == ["0", "1"] and head.table.sep != " "
    if may_be_header and "0" in head.table.column(top[0][0], 0):
        head.source.report.caution("Skipped the first row, 0 and 1, as pandas' header.")
        line, may_be_header = top[0][0], False
    keys = [key.rstrip(":") for key in head.table.column(line, first)]
    by_node, histogram = DegreeColumns(line, first + 1), DegreeColumns(line, first, first + 1)
    if format == "node-degrees" or (format == "degrees" and not any(map(NUMBER.fullmatch, keys))):
        return by_node
    _refuse_law(head, line, first + 1)
    wholes = list(map(whole_value, keys + head.table.column(line, first + 1)))
    if len(wholes) != 2 * len(keys) or not keys or any(v is None or v < 0 for v in wholes):
        if format == "degree-counts" or wholes[: len(keys)].count(None) < 2:
            return histogram  # Reading it gives the line and the cause of the fault.
        raise head.source.ambiguity(_TWO_COLUMNS, "node-degrees", "degree-counts")
    left, right = np.array(wholes, float).reshape(2, -1)
    if has_counts_first(left, right, head.source.data.startswith(b"   ")):
        left, right, histogram = right, left, DegreeColumns(line, first + 1, first)
    if format == "degree-counts":
        return histogram
    is_series = top[0][1] == ["", "0"] and counts_from_zero(keys)
    start = 1 if may_be_header else 0
    if is_histogram(left[start:], right[start:]):
        doubt = f"Took column {histogram.degree + 1} for degrees, and the other for their counts."
        head.source.add_doubt(doubt, "node-degrees")
        if may_be_header:
            head.source.add_doubt(
                "Skipped the first row, 0 and 1, as pandas' header.", "degree-counts"
            )
        return histogram._replace(line=top[0][0]) if may_be_header else histogram
    are_degrees = len(set(keys)) == len(keys) and cannot_be_counts(left, right)
    if not is_series and not are_degrees:
        raise head.source.ambiguity(_TWO_COLUMNS, "node-degrees", "degree-counts")
    if not (is_series and are_degrees):
        head.source.add_doubt(
            "Took the first column for nodes, and not for degrees.", "degree-counts"
        )
    return by_node


def _by_headings(head: Head, header: Row, format: str) -> DegreeColumns | None:
    line, headings = header
    roles = list(map(role_of, headings))
    count = roles.index("count") if "count" in roles else None
    if roles.count("degree") != 1:
        # The counts of a Series stand beside its values, under the Series' name or under none.
        first = 1 if len(headings) == 3 and not headings[0] else 0
        if count == first + 1 == len(headings) - 1 and roles[first] != "node":
            _refuse_law(head, line, count)
            if format == "node-degrees":
                return DegreeColumns(line, count)
            return DegreeColumns(line, first, count)
        return None
    degree = roles.index("degree")
    degrees = head.table.column(line, degree)
    if format == "node-degrees":
        return DegreeColumns(line, degree)
    if count is not None:
        _refuse_law(head, line, count)
        return DegreeColumns(line, degree, count)
    others = [c for c, text in enumerate(headings) if text and _all_numbers(head, line, c)]
    others = [column for column in others if column != degree]
    if format == "degree-counts":
        return DegreeColumns(line, degree, others[0] if others else 1 if degree == 0 else 0)
    # A histogram lists each degree once. A table of nodes has a column that names them.
    if len(set(degrees)) < len(degrees) or not others or any(map(_names_nodes, headings)):
        return DegreeColumns(line, degree)
    counts = [c for c in others if _MAYBE_COUNT.fullmatch(headings[c])]
    if counts and counts[0] > degree:
        return DegreeColumns(line, degree, counts[0])
    _refuse_law(head, line, others[0], bool(_SHARE.fullmatch(headings[others[0]])))
    if not all(cell.isdigit() for cell in head.table.column(line, others[0])):
        return DegreeColumns(line, degree)
    cause = "each degree is listed once, so the column beside them may count nodes or name them"
    raise head.source.ambiguity(cause, "degree-counts", "node-degrees")


def _names_nodes(text: str) -> bool:
    heading = heading_of(text)
    if text.lower() in ("id", "index", "name", "label", "i"):
        return True
    return heading is not None and heading.role == "node" and not heading.plural


def _all_numbers(head: Head, line: int, column: int) -> bool:
    cells = (cell.replace(",", ".").rstrip("% ") for cell in head.table.column(line, column))
    return are_numbers(cells)


def _refuse_law(head: Head, line: int, column: int, is_said: bool = False) -> None:
    cells = [cell.replace(",", ".") for cell in head.table.column(line, column)]
    values = [float(cell) for cell in cells if NUMBER.fullmatch(cell)]
    if is_said or (any(0 < value < 1 for value in values) and sum(values) < 1.05):
        raise head.source.error(
            "this is a degree law P(k), which does not say how many nodes there are; "
            "give the number of nodes of each degree, under the header degree,count"
        )


def _refuse_empty_column(head: Head, header: Row) -> None:
    line, headings = header
    roles = list(map(role_of, headings))
    # Between spaces, "node degree" is as likely one heading as two.
    is_table = head.table.sep != " " and roles.count("degree") == 1 and len(headings) > 1
    if not is_table:
        return
    for column in (roles.index(role) for role in ("degree", "count") if role in roles):
        if not head.table.column(line, column):
            cause = f"the column {shown(headings[column])} is empty, so there is no data"
            raise head.source.error(cause)


def is_sideways(head: Head, format: str) -> bool:
    """True if a table has two rows in place of two columns, by its headings or its format."""
    rows = [row for _, row in head.rows]
    if len(rows) != 2 or not 2 < len(rows[0]) == len(rows[1]):
        return False
    if are_numbers(row[0] for row in rows):
        return format in ("degree-counts", "node-degrees")
    is_headed = {role_of(row[0]) for row in rows} in ({"degree", "count"}, {"node", "degree"})
    return is_headed and are_numbers(rows[1][1:]) and role_of(rows[0][1]) is None


def is_one_list(head: Head) -> bool:
    """Return True if the numbers stand in one column or one row, as those of `np.bincount` do."""
    widths = [len(row) for _, row in head.rows]
    return set(widths) == {1} or (len(widths) == 1 and widths[0] > 2)


def warn_of_other_contents(head: Head, degrees: Array) -> None:
    """Warn if numbers that were all read as degrees look like something else."""
    top, doubt = [row for _, row in head.rows], "Read every number as a degree"
    is_column = len(top) > 2 and top[0] == ["0"] and len(top[1]) == 1
    if is_column and (plain_suffix(head.source.path) in (".csv", ".tsv") or degrees[1:].all()):
        zero = "Read the first line as a degree of 0, though it may be pandas' heading of a Series."
        head.source.add_doubt(zero, "degrees-headed")
    is_headed = is_one_list(head) and role_of(top[0][0]) == "count"
    # Two nodes can only have the same degree.
    if is_headed or (len(top) == 1 and len(degrees) == len(set(degrees[:2])) == 2):
        head.source.add_doubt(f"{doubt}, and none as a count.", "degree-counts")
    numbers = (row for row in top if len(row) > 1 and are_numbers(row))
    rows = [list(map(float, row[:1000])) for row in numbers]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]):
        if np.diff(rows[0] if len(rows[0]) > 2 else [row[0] for row in rows]).min() > 0:
            head.source.add_doubt(
                f"{doubt}, though the rows look like a histogram.", "degree-counts"
            )
    elif len(rows) > 3 and all(len(set(row)) == len(row) for row in rows):
        head.source.add_doubt(
            f"{doubt}, though the rows look like groups, since none repeats a number."
        )
    elif len(rows) > 2 and set().union(*rows) == {0, 1}:
        head.source.add_doubt(f"{doubt}, though the rows look like a matrix.")
