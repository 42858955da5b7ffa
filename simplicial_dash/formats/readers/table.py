"""A table with one row for each node of each group."""

import numpy as np

from ..groups import Groups
from ..messages import counted, shown
from ..source import Source
from ..text.cells import Cells, read_cells, without_total
from ..text.headers import possible_table_headers, role_of
from ..text.integers import NUMBER
from ..text.labels import number_cells
from ..text.rows import Row, first_rows


def recognizes(source: Source) -> bool:
    """Whether a header names one node column and one group column. Else it is an edge list."""
    return _stated_header(source) is not None


def read(source: Source) -> Groups:
    """The groups of a table. Without a known header, nodes come first and groups second."""
    cells = read_cells(source)
    if header := _stated_header(source):
        line, headings = header
        roles = list(map(role_of, headings))
        node_column, group_column = roles.index("node"), roles.index("group")
        source.report.note(
            f"Line {line} is a header: nodes are under {shown(headings[node_column])} "
            f"and their groups under {shown(headings[group_column])}."
        )
        cells = _within_width(source, cells.below(line), len(headings))
    else:
        node_column, group_column = 0, 1
        source.report.note("Nodes are in the first column and their groups in the second.")
        cells = _within_width(source, cells.below(_unknown_header_line(source)), 2)
    if not len(cells.rows):
        raise source.error("the table has no rows")
    cells = without_total(source, cells)
    node_cells = cells.where(cells.columns == node_column)
    group_cells = cells.where(cells.columns == group_column)
    labels, nodes = number_cells(source, node_cells, fractions=True)
    node_of_row, group_of_row = np.full((2, len(cells.lines)), -1)
    node_of_row[node_cells.rows] = nodes
    group_of_row[group_cells.rows] = number_cells(source, group_cells, fractions=True)[1]
    halves = np.flatnonzero((node_of_row < 0) != (group_of_row < 0))
    if len(halves):
        source.report.caution(
            f"Found {counted(len(halves), 'row')} with no node or no group, "
            f"the first on line {cells.lines[halves[0]]}."
        )
    whole = (node_of_row >= 0) & (group_of_row >= 0)
    return Groups.from_incidences(
        source.path.name, labels, group_of_row[whole], node_of_row[whole], source.report
    )


def _stated_header(source: Source) -> Row | None:
    for line, cells in possible_table_headers(source):
        roles = list(map(role_of, cells))
        # Among many columns of words, a "group" and a "node" are more likely data.
        known = sum(role is not None for role in roles)
        if roles.count("node") == roles.count("group") == 1 and (
            len(roles) == 2 or 2 * known >= len(roles)
        ):
            return line, cells
    return None


def _unknown_header_line(source: Source) -> int:
    """The first row's line if it has a word above a column of numbers, else 0."""
    rows = first_rows(source, 20)
    for column in range(2):
        numeric = [bool(NUMBER.fullmatch(row[column])) for _, row in rows if len(row) > column]
        if len(numeric) == len(rows) > 1 and not numeric[0] and all(numeric[1:]):
            source.report.caution(f"Skipped line {rows[0][0]} as a header.")
            return rows[0][0]
    return 0


def _within_width(source: Source, cells: Cells, width: int) -> Cells:
    beyond = cells.rows[cells.columns >= width]
    if len(beyond):
        raise source.error(
            f"this row has more than the table's {width} columns; quote names that hold the "
            "separator, and give further columns a header such as node,group,weight",
            int(cells.lines[beyond[0]]),
        )
    return cells
