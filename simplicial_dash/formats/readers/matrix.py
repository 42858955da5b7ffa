"""Incidence and adjacency matrices: written out in full, or in Matrix Market's form."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core.compiled import Array
from ..catalog import Reading
from ..groups import Groups
from ..messages import counted, shown
from ..source import Source
from ..text.cells import Cells
from ..text.integers import NUMBER
from ..text.labels import Label
from ..text.spreadsheet import label_of
from ..text.table import Table
from . import matrix_market
from .data_rows import data_cells

_WORDS = dict.fromkeys(("", "false", "no", "n", "na", "nan"), 0)
_WORDS |= dict.fromkeys(("true", "yes", "y", "x", "✓"), 1)


class Matrix(NamedTuple):
    """The places of the entries that are not zero, and the names of the rows and columns."""

    rows: Array
    columns: Array
    row_names: Sequence[Label]
    column_names: Sequence[Label]

    @property
    def is_symmetric(self) -> bool:
        """Whether the entries stand alike on both sides of the diagonal."""
        rows, columns = self.rows.astype(np.int64), self.columns.astype(np.int64)
        return np.array_equal(np.sort(rows << 32 | columns), np.sort(columns << 32 | rows))


def read(table: Table, reading: Reading) -> Groups:
    """The groups of an incidence matrix, or the links of an adjacency matrix."""
    source, m = table.source, matrix_of(table, reading)
    if reading.format == "incidence-transposed":
        m = Matrix(m.columns, m.rows, m.column_names, m.row_names)
    elif reading.format == "adjacency":
        m = _incidences_of_links(source, m)
    if not isinstance(m.row_names, range) and len(set(m.row_names)) < len(m.row_names):
        twice = next(name for i, name in enumerate(m.row_names) if name in m.row_names[:i])
        raise source.error(f"the matrix names the node {shown(twice)} twice")
    return Groups.from_incidences(source.name, m.row_names, m.columns, m.rows, source.report)


def matrix_of(table: Table, reading: Reading) -> Matrix:
    """The matrix that a reading describes. It is kept, since the guess of its kind needs it too."""
    source, key = table.source, (reading.header_line, reading.node, reading.columns)
    if key not in source.found:
        m, values = _full(table, reading) if reading.is_table else _sparse(source)
        if not np.isin(values, (0, 1)).all():
            source.report.caution("Counted every entry of the matrix that is not zero as a one.")
        source.found[key] = m._replace(rows=m.rows[values != 0], columns=m.columns[values != 0])
    return source.found[key]


def entry_value(text: str) -> float | None:
    """The number that a cell such as "0,5", "yes" or "x" stands for, if any."""
    number = text.replace(",", ".")
    return float(number) if NUMBER.fullmatch(number) else _WORDS.get(text.lower())


def _incidences_of_links(source: Source, m: Matrix) -> Matrix:
    if (n := len(m.row_names)) != len(m.column_names):
        raise source.error(f"a matrix of {n:,} by {len(m.column_names):,} is no adjacency matrix")
    if not m.is_symmetric:
        source.report.caution("Ignored the directions of the edges.")
    if (m.rows == m.columns).any():
        source.report.caution("Ignored the diagonal.")
    ends = np.sort(np.column_stack((m.rows, m.columns))[m.rows != m.columns])
    links = np.unique(ends, axis=0).reshape(-1)
    names = m.column_names if isinstance(m.row_names, range) else m.row_names
    return Matrix(links, np.arange(len(links)) // 2, names, ())


def _sparse(source: Source) -> tuple[Matrix, Array]:
    (height, width), rows, columns, values = matrix_market.entries_of(source)
    source.report.note("Matrix Market counts from 1, but the nodes are numbered from 0 here.")
    return Matrix(rows, columns, range(height), range(width)), values


def _full(table: Table, reading: Reading) -> tuple[Matrix, Array]:
    source, cells = table.source, data_cells(table, reading)
    if not len(cells.rows):
        raise source.error("the matrix has no rows")
    all_rows, width = np.unique(cells.rows), max(cells.columns.max() + 1, len(reading.headings))
    chosen = sorted(reading.columns or set(range(width)) - {reading.node})
    entries = cells.where(np.isin(cells.columns, chosen))
    values = _values(source, entries, reading, chosen)
    rows, columns = (
        np.searchsorted(all_rows, entries.rows),
        np.searchsorted(chosen, entries.columns),
    )
    row_names: Sequence[Label] = range(len(all_rows))
    if reading.node is not None:
        row_names = list(map(label_of, cells.column(reading.node).strings()))
        if len(row_names) < len(all_rows):
            raise source.error("a row of the matrix has no name, though the others do")
    headings = [reading.headings[c] for c in chosen if c < len(reading.headings)]
    if reading.headings and (len(headings) < len(chosen) or not all(headings)):
        cause = "a column of the matrix has no name, though the others do"
        raise source.error(cause, reading.header_line)
    if (values == 0).any():
        _check_blanks(source, rows, columns, cells.lines[all_rows])
    column_names = list(map(label_of, headings)) or range(len(chosen))
    return Matrix(rows, columns, row_names, column_names), values


def _values(source: Source, entries: Cells, reading: Reading, chosen: list[int]) -> Array:
    values = np.zeros(len(entries.texts))
    for code in entries.used():
        if (value := entry_value(text := entries.texts[code])) is None:
            column = int(entries.columns[entries.codes == code][0])
            others = [each for each in chosen if each != column]
            listed = str(others) if len(others) <= 12 else "[the positions of the others]"
            raise source.error(
                f"{shown(text)} is no entry of a matrix. Correct it, or leave out the column "
                f'{reading.column_name(column)} with format="{reading.format}", columns={listed}',
                entries.line_of(text),
            )
        values[code] = value
    return values[entries.codes]


def _check_blanks(source: Source, rows: Array, columns: Array, lines: Array) -> None:
    """Where zeros are written out, a blank cell is in doubt, and a short last row is cut short."""
    width, filled = int(columns.max()) + 1, np.bincount(rows, minlength=len(lines))
    if (last := int(columns[rows == len(lines) - 1].max(initial=-1)) + 1) < width:
        cause = f"this row of the matrix has {last:,} of {width:,} entries; it may be cut short"
        raise source.error(cause, int(lines[-1]))
    if blanks := int((width - filled).sum()):
        source.report.caution(
            f"Read {counted(blanks, 'blank cell')} of the matrix as 0, "
            f"the first on line {lines[(filled < width).argmax()]}."
        )
