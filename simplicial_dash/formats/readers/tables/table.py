"""A table with one row for each node of each group."""

import numpy as np

from ....core.compiled import Array
from ...groups import Groups
from ...messages import counted, shown
from ...source import Source
from ...text.cells import Cells, read_cells, without_total
from ...text.integers import NUMBER
from ...text.labels import number_cells
from ...text.preamble import body_of, numbers_its_columns
from ...text.rows import first_rows
from .table_header import table_header


def read(source: Source) -> Groups:
    """The groups of a table. Without a known header, nodes come first and groups second."""
    header = table_header(source)
    if header is None:
        source.report.note("Nodes are in the first column and their groups in the second.")
        return groups_of_columns(source, _two_columns(source), 0, 1)
    line, headings, node_column, group_column, guess = header
    if guess:
        source.report.caution(guess)
    return _read_below(source, line, headings, node_column, group_column)


def read_reversed(source: Source) -> Groups:
    """The groups of a table whose groups come before their nodes, whatever its header says."""
    if header := table_header(source):
        group_column, node_column = sorted((header.node, header.group))
        return _read_below(source, header.line, header.headings, node_column, group_column)
    source.report.note("Groups are in the first column and their nodes in the second.")
    return groups_of_columns(source, _two_columns(source), 1, 0)


def groups_of_columns(source: Source, cells: Cells, node_column: int, group_column: int) -> Groups:
    """The groups in which each row puts its node."""
    if not len(cells.rows):
        raise source.error("the table has no rows")
    cells = without_total(source, cells)
    node_cells, group_cells = cells.column(node_column), cells.column(group_column)
    labels, nodes = number_cells(source, node_cells, fractions=True)
    node_of_row, group_of_row = np.full((2, len(cells.lines)), -1)
    node_of_row[node_cells.rows] = nodes
    group_of_row[group_cells.rows] = number_cells(source, group_cells, fractions=True)[1]
    if ((node_of_row < 0) != (group_of_row < 0)).any():
        group_of_row = _filled_down(source, node_of_row, group_of_row)
    halves = np.flatnonzero((node_of_row < 0) != (group_of_row < 0))
    if len(halves):
        source.report.caution(
            f"Found {counted(len(halves), 'row')} with no node or no group, "
            f"the first on line {cells.lines[halves[0]]}."
        )
    whole = (node_of_row >= 0) & (group_of_row >= 0)
    return Groups.from_incidences(
        source.name, labels, group_of_row[whole], node_of_row[whole], source.report
    )


def _read_below(source: Source, line: int, headings: list[str], node: int, group: int) -> Groups:
    source.report.note(
        f"Line {line} is a header: nodes are under {shown(headings[node])} "
        f"and their groups under {shown(headings[group])}."
    )
    cells = read_cells(source).below(line)
    # R's write.table puts no heading above its row numbers.
    shift = _has_index(cells, len(headings))
    # The heading of a last column may be empty, but then every row fills it.
    is_blank = len(dict(first_rows(source, 10)).get(line, ())) > len(headings)
    is_filled = len(cells.column(len(headings)).rows) == len(cells.column(node).rows)
    cells = _within_width(source, cells, len(headings) + (shift or (is_blank and is_filled)))
    return groups_of_columns(source, cells, node + shift, group + shift)


def _has_index(cells: Cells, width: int) -> bool:
    if cells.columns.max(initial=0) != width:
        return False
    index = cells.column(0).strings()
    return len(cells.column(width).rows) == len(index) and numbers_its_columns(["0", *index])


def _filled_down(source: Source, node_of_row: Array, group_of_row: Array) -> Array:
    """The groups of a table that names each only in its first row, as merged cells do."""
    named = np.flatnonzero(group_of_row >= 0)
    if not len(named) or np.bincount(group_of_row[named]).max() > 1:
        return group_of_row
    above = np.maximum.accumulate(np.where(group_of_row >= 0, np.arange(len(group_of_row)), 0))
    filled = np.where(node_of_row >= 0, group_of_row[above], group_of_row)
    if (filled != group_of_row).any():
        source.report.caution("Each group is named once, so the rows below it were put in it.")
    return filled


def _two_columns(source: Source) -> Cells:
    cells = without_unknown_header(source)
    widths = np.bincount(cells.rows)
    widths = widths[widths > 0]
    # Rows that differ in width are more likely names with the separator in them.
    if len(widths) and widths.min() > 2 and (not np.ptp(widths) or _all_numbers(cells.column(2))):
        source.report.caution("Ignored the columns after the second.")
        return cells.where(cells.columns < 2)
    return _within_width(source, cells, 2)


def _all_numbers(cells: Cells) -> bool:
    return all(NUMBER.fullmatch(cells.texts[code]) for code in cells.used())


def without_unknown_header(source: Source) -> Cells:
    """The cells below the first row, if that has a word above numbers or is unlike the rest."""
    cells = body_of(source).cells
    is_first = cells.rows == cells.rows[:1]
    first, below = cells.where(is_first), cells.where(~is_first)
    if len(first.codes) < 2 or not len(below.codes):
        return cells
    heads_numbers = any(
        not _all_numbers(first.column(column)) and _all_numbers(below.column(column))
        for column in range(min(3, below.columns.max() + 1))
    )
    is_words = not any(char.isdigit() for text in first.strings() for char in text)
    stands_alone = is_words and not np.isin(first.codes, below.codes).any()
    in_company = 2 * len(below.used()) <= len(below.codes) + len(below.column(0).codes) // 2
    if not heads_numbers and not (stands_alone and in_company):
        return cells
    source.report.caution(f"Skipped line {cells.lines[first.rows[0]]} as a header.")
    return below


def _within_width(source: Source, cells: Cells, width: int) -> Cells:
    beyond = cells.rows[cells.columns >= width]
    if len(beyond):
        raise source.error(
            f"this row has more than the table's {width} columns; quote names that hold the "
            "separator, and give further columns a header such as node,group,weight",
            int(cells.lines[beyond[0]]),
        )
    return cells
