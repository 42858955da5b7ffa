"""Finding where the entries of a matrix stand, and which kind of matrix it is."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from ..catalog import Reading
from ..messages import shown
from ..options import Options
from ..readers.matrix import Matrix, entry_value, matrix_of
from ..source import Source
from ..text.headings import role_of
from ..text.integers import NUMBER, are_numbers
from ..text.labels import Label
from ..text.rows import Row
from ..text.table import Table, counts_from_zero
from .head import Head
from .named_columns import with_stated_columns
from .totals_and_weights import without_total

_TOTALS = ("all", "total", "sum", "grand total")
_GROUP_NAME = re.compile(r"[eghEGH][ _-]?[0-9]+")

_AreEntries = Callable[[list[list[str]], bool], bool]


def detect_matrix(head: Head, options: Options) -> Reading | None:
    """The reading as a matrix, if the first rows are mostly zeros and ones."""
    reading = _find_layout(head, _are_zeros_and_ones) or _find_layout(head, _are_weights)
    return reading and with_kind(head.table, _without_totals(head, reading, options))


def stated_matrix(head: Head, options: Options) -> Reading:
    """The reading of a table that is said to be a matrix, whatever its entries."""
    reading = (
        _find_layout(head, _are_zeros_and_ones)
        or _find_layout(head, _are_weights)
        or _default_layout(head)
    )
    reading = replace(reading, format=options.format or "incidence")
    reading = with_stated_columns(head, _without_totals(head, reading, options), options)
    is_entry = options.node is None and reading.node in (reading.columns or ())
    return replace(reading, node=None) if is_entry else reading


def with_kind(table: Table, reading: Reading) -> Reading:
    """The reading with its kind of matrix, by its names, its symmetry and its sums."""
    corner = reading.headings[0] if reading.node == 0 and reading.headings else ""
    source, m = table.source, matrix_of(table, reading)
    format = _graph(source, m) or _by_names(m, corner) or _by_sums(source, m)
    return replace(reading, format=format)


def _has_row_names(m: Matrix) -> bool:
    return not isinstance(m.row_names, range) and list(m.row_names) != list(range(len(m.row_names)))


def _graph(source: Source, m: Matrix) -> str | None:
    same_names = _has_row_names(m) and list(m.row_names) == list(m.column_names)
    if same_names and isinstance(m.row_names[0], str):
        return "adjacency"
    if len(m.row_names) != len(m.column_names) or not len(m.rows) or not m.is_symmetric:
        return None
    sizes = np.bincount(m.columns, minlength=len(m.column_names))
    if sizes.min() == sizes.max() > 2 or (m.rows == m.columns).any():
        raise source.ambiguity("the matrix is square and symmetric", "adjacency", "incidence")
    source.add_doubt("Took the symmetric matrix for a graph.", "incidence")
    return "adjacency"


def _by_names(m: Matrix, corner: str) -> str | None:
    if role_of(corner) == "group" or _are_groups(m.row_names) > _are_groups(m.column_names):
        return "incidence-transposed"
    return "incidence" if role_of(corner) == "node" or _are_groups(m.column_names) else None


def _by_sums(source: Source, m: Matrix) -> str:
    height, width = len(m.row_names), len(m.column_names)
    sizes, degrees = np.bincount(m.columns, minlength=width), np.bincount(m.rows, minlength=height)
    if sizes.min() == sizes.max() > 1:
        return "incidence"
    if degrees.min() == degrees.max() > 1:
        if not _has_row_names(m) and isinstance(m.column_names[0], str):
            source.add_doubt("Took the named columns of the matrix for nodes.", "incidence")
            return "incidence-transposed"
        cause = f"each row of the matrix has {degrees[0]} entries, as groups of one size would"
        raise source.ambiguity(cause, "incidence-transposed", "incidence")
    maybe_directed = height == width and not (m.rows == m.columns).any()
    others = ["adjacency"] if maybe_directed else []
    source.add_doubt(
        "Took the rows of the matrix for nodes, and its columns for groups.",
        *others,
        "incidence-transposed",
    )
    return "incidence"


def _are_groups(names: Sequence[Label]) -> bool:
    return all(
        isinstance(name, str) and (_GROUP_NAME.fullmatch(name) or role_of(name) == "group")
        for name in names[:20]
    )


def _without_totals(head: Head, reading: Reading, options: Options) -> Reading:
    """The reading without the totals that a pivot table puts in its last column and row."""
    if options.skipfooter is not None:
        reading = replace(reading, skipfooter=options.skipfooter)
    else:
        reading = without_total(head, reading)
    headings, cells = reading.headings, head.table.cells
    if len(headings) <= 2 or headings[-1].lower() not in _TOTALS or options.columns:
        return reading
    head.source.report.caution(f"Skipped the totals under {shown(headings[-1])}.")
    last_name = cells.texts[cells.last_row_opening]
    if last_name == headings[-1] and options.skipfooter is None:
        reading = replace(reading, skipfooter=1)
    first = 1 if reading.node == 0 else 0
    return replace(reading, columns=tuple(range(first, len(headings) - 1)))


def _reading(head: Head, above: Row, is_header: bool, named: bool) -> Reading:
    """The matrix below a row. `named` says whether its first column holds names."""
    line, headings = above[0], above[1] if is_header else []
    top = head.table.top
    next_line, next_row = next((row for row in top if row[0] > line), (0, []))
    # Below several rows of headings, pandas gives the name of the index a row of its own.
    if headings and len(next_row) == 1 and line > top[0][0] and not top[0][1][0]:
        line, headings = next_line, [*next_row, *headings[1:]]
    width = head.table.cells.below(line).columns.max(initial=0) + 1
    if named and headings and len(headings) < width:  # R puts no heading above the names.
        headings = ["", *headings]
    return Reading("incidence", True, line, tuple(headings), node=0 if named else None)


def _find_layout(head: Head, are_entries: _AreEntries) -> Reading | None:
    """Where the entries stand, if the first rows look like a matrix."""
    top = head.rows[:30]
    rows = [row[:300] for _, row in top]
    starts = [1 if head.header else 0] if head.is_stated else range(5)
    for start in (each for each in starts if each < len(rows) - 1):
        line, above = top[start - 1] if start else (0, [])
        body, width = rows[start:], max(map(len, rows[start:]))
        if _is_row_of_entries(above) and not head.is_stated:
            break
        if _has_numbered_header(body):
            continue
        has_header = len(above) >= max(2, width - 1)
        for named in _ways_to_name_rows(body, above if has_header else []):
            entries = [row[1:] for row in body] if named else body
            if are_entries(entries, named or has_header):
                is_header = has_header and (named or len(above) >= width)
                return _reading(head, (line, above), is_header, named)
        if start and are_numbers(above):
            break
    return None


def _is_row_of_entries(row: list[str]) -> bool:
    """Return True if a row is zeros and ones but for a stray cell, or repeats a number."""
    filled = [cell for cell in row[1:] if cell]
    has_blank = bool(row) and bool(row[0]) and len(filled) < len(row) - 1
    length = len(filled) if has_blank else len(row)
    is_marks = len(row) > 3 and 2 * sum(cell in ("0", "1") for cell in row) > length
    return is_marks or (len(set(row)) < len(row) and are_numbers(row))


def _ways_to_name_rows(rows: list[list[str]], header: list[str]) -> list[bool]:
    """False if the first column may hold entries, and then True if it may hold names."""
    firsts = [row[0] for row in rows]
    is_corner = header and (not header[0] or (role_of(header[0]) and not role_of(header[1])))
    is_words = not any(map(NUMBER.fullmatch, firsts))
    may_be_names = all(firsts) and (header or max(map(len, rows)) > 3 or is_words)
    return [named for named, fits in ((False, not is_corner), (True, may_be_names)) if fits]


def _has_numbered_header(rows: list[list[str]]) -> bool:
    """Return True if the first row is a header of numbers, which entries could be mistaken for."""
    corner, *headings = rows[0]
    if not corner and all(row[0] for row in rows[1:]):
        return counts_from_zero(headings)
    return len(headings) > 3 and len(set(headings)) == len(headings) and not _are_distances(rows)


def _default_layout(head: Head) -> Reading:
    if not head.rows:
        return Reading("incidence")
    first = head.rows[0][1]
    has_header = not first[0] or any(entry_value(cell) is None for cell in first[1:])
    has_header = bool(head.header) if head.is_stated else has_header
    below = head.rows[1:] if has_header else head.rows
    named = not first[0] or any(entry_value(row[0]) is None for _, row in below)
    return _reading(head, head.rows[0] if has_header else (0, []), has_header, named)


def _are_zeros_and_ones(rows: list[list[str]], has_names: bool) -> bool:
    """True if the cells are zeros and ones that repeat within rows, as a group's nodes do not."""
    width = max(map(len, rows))
    if width < 2 or not {entry_value(text) for text in set(chain(*rows))} <= {-1, 0, 1}:
        return False
    filled = [[cell for cell in row if cell] for row in rows]
    is_large = has_names or len(rows) * width > 4
    return is_large and any(len(set(row)) < len(row) for row in filled)


def _are_weights(rows: list[list[str]], has_names: bool) -> bool:
    """Return True if the rows are full, and hold numbers of which many are zero."""
    width = max(map(len, rows))
    if any(len(row) < width or not are_numbers(row) for row in rows[:-1]):
        return False
    values = [list(map(entry_value, row)) for row in rows]
    # Zeros that only end the rows are padding after lists of nodes.
    inner_zero = any(0 in row[: len(row) - row.count(0)] for row in values)
    many_zeros = 2 * sum(row.count(0) > 1 for row in values) >= len(rows)
    return (inner_zero and many_zeros) or _are_distances(rows)


def _are_distances(rows: list[list[str]]) -> bool:
    """Return True if the rows are symmetric about a diagonal of zeros."""
    if not 4 <= len(rows) <= min(map(len, rows)):
        return False
    return all(
        entry_value(row[i]) == 0 and row[j] == rows[j][i]
        for i, row in enumerate(rows)
        for j in range(i + 1)
    )
