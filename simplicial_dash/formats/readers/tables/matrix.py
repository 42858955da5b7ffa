"""Incidence and adjacency matrices: written out in full, or in Matrix Market's form."""

import re
from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ....core.compiled import Array
from ...groups import Groups
from ...messages import shown
from ...source import Source, once
from ...text.cells import Cells, read_cells, values_of, without_total
from ...text.headers import role_of
from ...text.integers import NUMBER
from ...text.labels import Label
from ...text.preamble import numbers_its_columns
from ...text.rows import top_rows
from ...text.spreadsheet import label_of
from .. import matrix_market

_WORDS = dict.fromkeys(("", "false", "no", "n", "na", "nan"), 0)
_WORDS |= dict.fromkeys(("true", "yes", "y", "x", "✓"), 1)
_TOTALS = ("all", "total", "sum", "grand total")
_GROUP_NAME = re.compile(r"[eghEGH][ _-]?[0-9]+")


class _Frame(NamedTuple):
    """The last line above the entries, the header if it is one, and whether rows have names."""

    line: int
    header: list[str]
    named: bool


class _Matrix(NamedTuple):
    """The places of the entries that are not zero, and the names of the rows and columns."""

    rows: Array
    columns: Array
    row_names: Sequence[Label]
    column_names: Sequence[Label]
    corner: str = ""


def recognizes(source: Source) -> bool:
    """Whether the file is in Matrix Market's form, or its entries are mostly zeros and ones."""
    return matrix_market.recognizes(source) or _frame(source) is not None


def format_of(source: Source) -> str:
    """Which kind of matrix it is, by its names, its symmetry and the sums of its entries."""
    m = _matrix(source)
    height, width = len(m.row_names), len(m.column_names)
    sizes = np.bincount(m.columns, minlength=width)
    has_names = not isinstance(m.row_names, range) and list(m.row_names) != list(range(height))
    if has_names and list(m.row_names) == list(m.column_names) and isinstance(m.row_names[0], str):
        return "adjacency"
    if height == width and len(m.rows) and _is_symmetric(m):
        if sizes.min() == sizes.max() > 2 or (m.rows == m.columns).any():
            raise source.ambiguity("the matrix is square and symmetric", "adjacency", "incidence")
        source.offer("Took the symmetric matrix for a graph.", "incidence")
        return "adjacency"
    if role_of(m.corner) == "group" or _are_groups(m.row_names) > _are_groups(m.column_names):
        return "incidence-transposed"
    if role_of(m.corner) == "node" or _are_groups(m.column_names):
        return "incidence"
    if sizes.min() == sizes.max() > 1:
        return "incidence"
    degrees = np.bincount(m.rows, minlength=height)
    if degrees.min() == degrees.max() > 1:
        if not has_names and isinstance(m.column_names[0], str):
            source.offer("Took the named columns of the matrix for nodes.", "incidence")
            return "incidence-transposed"
        cause = f"each row of the matrix has {degrees[0]} entries, as groups of one size would"
        raise source.ambiguity(cause, "incidence-transposed", "incidence")
    maybe_directed = height == width and not (m.rows == m.columns).any()
    others = ("adjacency",) * int(maybe_directed) + ("incidence-transposed",)
    source.offer("Took the rows of the matrix for nodes, and its columns for groups.", *others)
    return "incidence"


def read_incidence(source: Source) -> Groups:
    """Each column as a group of the rows in which it is not zero."""
    return _groups(source, _matrix(source))


def read_transposed(source: Source) -> Groups:
    """Each row as a group of the columns in which it is not zero."""
    m = _matrix(source)
    return _groups(source, _Matrix(m.columns, m.rows, m.column_names, m.row_names))


def read_adjacency(source: Source) -> Groups:
    """A link for each entry off the diagonal that is not zero."""
    m = _matrix(source)
    if (n := len(m.row_names)) != len(m.column_names):
        raise source.error(f"a matrix of {n:,} by {len(m.column_names):,} is no adjacency matrix")
    if not _is_symmetric(m):
        source.report.caution("Ignored the directions of the edges.")
    if (m.rows == m.columns).any():
        source.report.caution("Ignored the diagonal.")
    ends = np.sort(np.column_stack((m.rows, m.columns))[m.rows != m.columns])
    links = np.unique(ends, axis=0).reshape(-1)
    names = m.column_names if isinstance(m.row_names, range) else m.row_names
    return _groups(source, _Matrix(links, np.arange(len(links)) // 2, names, ()))


def _groups(source: Source, m: _Matrix) -> Groups:
    if not isinstance(m.row_names, range) and len(set(m.row_names)) < len(m.row_names):
        twice = next(name for i, name in enumerate(m.row_names) if name in m.row_names[:i])
        raise source.error(f"the matrix names the node {shown(twice)} twice")
    return Groups.from_incidences(source.name, m.row_names, m.columns, m.rows, source.report)


def _is_symmetric(m: _Matrix) -> bool:
    rows, columns = m.rows.astype(np.int64), m.columns.astype(np.int64)
    return np.array_equal(np.sort(rows << 32 | columns), np.sort(columns << 32 | rows))


def _are_groups(names: Sequence[Label]) -> bool:
    return all(
        isinstance(name, str) and (_GROUP_NAME.fullmatch(name) or role_of(name) == "group")
        for name in names[:20]
    )


@once
def _matrix(source: Source) -> _Matrix:
    if matrix_market.recognizes(source):
        (height, width), rows, columns, values = matrix_market.entries_of(source)
        return _nonzero(source, _Matrix(rows, columns, range(height), range(width)), values)
    line, header, named = _frame(source) or _guessed_frame(source)
    top = top_rows(source)
    next_line, next_row = next((row for row in top if row[0] > line), (0, []))
    # Below several rows of headings, pandas gives the name of the index a row of its own.
    if header and len(next_row) == 1 and line > top[0][0] and not top[0][1][0]:
        line, header = next_line, [*next_row, *header[1:]]
    cells = without_total(source, read_cells(source).below(line))
    if len(header) > 2 and header[-1].lower() in _TOTALS and len(cells.rows):
        cells, header = _without_margins(source, cells, header[-1]), header[:-1]
    if not len(cells.rows):
        raise source.error("the matrix has no rows")
    lines, rows = np.unique(cells.rows, return_inverse=True)
    entries = cells.columns >= named
    values = values_of(source, cells.where(entries), _entry, "no entry of a matrix")
    columns = cells.columns[entries] - named
    width = int(columns.max(initial=0)) + 1
    # Where zeros are written out, every row has them all.
    widths = np.bincount(rows[entries], minlength=len(lines))
    if (values == 0).any() and widths.min() < width:
        cause = (
            f"this row of the matrix has {widths.min():,} of {width:,} entries; it may be cut short"
        )
        raise source.error(cause, int(cells.lines[lines[widths.argmin()]]))
    row_names: Sequence[Label] = range(len(lines))
    if named:
        row_names = list(map(label_of, cells.column(0).strings()))
        if len(row_names) < len(lines):
            raise source.error("a row of the matrix has no name, though the others do")
    corner = header[0] if named and len(header) > width else ""
    headings = header[1:] if named and len(header) > width else header
    if (header and len(headings) < width) or not all(headings):
        raise source.error("a column of the matrix has no name, though the others do", line)
    column_names = list(map(label_of, headings)) or range(width)
    m = _Matrix(rows[entries], columns, row_names, column_names, corner)
    return _nonzero(source, m, values)


def _nonzero(source: Source, m: _Matrix, values: Array) -> _Matrix:
    if not np.isin(values, (0, 1)).all():
        source.report.caution("Counted every entry of the matrix that is not zero as a one.")
    return m._replace(rows=m.rows[values != 0], columns=m.columns[values != 0])


def _without_margins(source: Source, cells: Cells, heading: str) -> Cells:
    """The cells without the totals that a pivot table puts in its last column and row."""
    source.report.caution(f"Skipped the totals under {shown(heading)}.")
    is_last = cells.rows == cells.rows[-1]
    is_last &= cells.texts[cells.codes[is_last][0]] == heading
    return cells.where(~is_last & (cells.columns < cells.columns.max()))


def _entry(text: str) -> int | None:
    """Zero, one, or 2 for any other number."""
    value = _value(text)
    return None if value is None else int(value) if value in (0, 1) else 2


def _value(text: str) -> float | None:
    number = text.replace(",", ".")
    return float(number) if NUMBER.fullmatch(number) else _WORDS.get(text.lower())


@once
def _frame(source: Source) -> _Frame | None:
    """Where the entries stand, if the first rows look like a matrix."""
    return _frame_of(source, _are_marks) or _frame_of(source, _are_weights)


def _frame_of(
    source: Source, are_entries: Callable[[list[list[str]], bool], bool]
) -> _Frame | None:
    top = top_rows(source)[:30]
    rows = [row[:300] for _, row in top]
    for start in range(min(5, len(rows) - 1)):
        line, above = top[start - 1] if start else (0, [])
        body, width = rows[start:], max(map(len, rows[start:]))
        # A row of entries with one stray cell is no header.
        if 2 * sum(cell in ("0", "1") for cell in above) > len(above) > 3:
            break
        # Nor is one that repeats a number.
        if len(set(above)) < len(above) and all(map(NUMBER.fullmatch, above)):
            break
        if _numbers_columns(body):
            continue
        has_header = len(above) >= max(2, width - 1)
        # A first column of zeros and ones is an index if the header leaves it blank.
        for named in (True,) if has_header and not above[0] else (False, True):
            if named and not _can_be_names([row[0] for row in body], has_header, width):
                continue
            if not named and has_header and role_of(above[0]) and not role_of(above[1]):
                continue
            if are_entries([row[named:] for row in body], named or has_header):
                is_header = has_header and len(above) >= width - named
                return _Frame(line, above if is_header else [], named)
        if start and all(NUMBER.fullmatch(cell) for cell in above):
            break
    return None


def _numbers_columns(rows: list[list[str]]) -> bool:
    """Whether the first row is a header of numbers, which entries could be mistaken for."""
    corner, *headings = rows[0]
    if not corner and all(row[0] for row in rows[1:]):
        return numbers_its_columns(headings)
    return len(headings) > 3 and len(set(headings)) == len(headings) and not _are_distances(rows)


def _guessed_frame(source: Source) -> _Frame:
    """The frame of a file that is said to be a matrix, whatever its entries."""
    top = top_rows(source) or [(0, [""])]
    line, first = top[0]
    has_header = not first[0] or any(_value(cell) is None for cell in first[1:])
    named = not first[0] or any(_value(row[0]) is None for _, row in top[has_header:])
    return _Frame(line, first, named) if has_header else _Frame(0, [], named)


def _can_be_names(cells: list[str], has_header: bool, width: int) -> bool:
    if not all(cells):
        return False
    return has_header or width > 3 or not any(map(NUMBER.fullmatch, cells))


def _are_marks(rows: list[list[str]], has_names: bool) -> bool:
    """Whether the cells are zeros and ones that repeat within rows, as a group's nodes do not."""
    width = max(map(len, rows))
    if width < 2 or not {_value(text) for text in set(chain(*rows))} <= {-1, 0, 1}:
        return False
    filled = [[cell for cell in row if cell] for row in rows]
    is_large = has_names or len(rows) * width > 4
    return is_large and any(len(set(row)) < len(row) for row in filled)


def _are_weights(rows: list[list[str]], has_names: bool) -> bool:
    """Whether the rows are full, and hold numbers of which many are zero."""
    width = max(map(len, rows))
    if any(len(row) < width or not all(map(NUMBER.fullmatch, row)) for row in rows[:-1]):
        return False
    values = [list(map(_value, row)) for row in rows]
    # Zeros that only end the rows are padding after lists of nodes.
    inner_zero = any(0 in row[: len(row) - row.count(0)] for row in values)
    many_zeros = 2 * sum(row.count(0) > 1 for row in values) >= len(rows)
    return (inner_zero and many_zeros) or _are_distances(rows)


def _are_distances(rows: list[list[str]]) -> bool:
    """Whether the rows are symmetric about a diagonal of zeros."""
    if not 4 <= len(rows) <= min(map(len, rows)):
        return False
    return all(
        _value(row[i]) == 0 and row[j] == rows[j][i]
        for i, row in enumerate(rows)
        for j in range(i + 1)
    )
