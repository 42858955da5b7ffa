"""A table with one row for each node of each group."""

import numpy as np

from ...core.compiled import Array
from ..catalog import Reading
from ..groups import Groups
from ..messages import counted
from ..source import Source
from ..text.cells import Cells
from ..text.labels import number_cells
from ..text.table import Table
from .data_rows import data_cells
from .lists import chosen_cells
from .member_lists import list_items


def read(table: Table, reading: Reading) -> Groups:
    """The groups in which each row puts its node."""
    return groups_of_rows(table.source, chosen_cells(data_cells(table, reading), reading), reading)


def groups_of_rows(source: Source, cells: Cells, reading: Reading) -> Groups:
    """The groups that the columns `node` and `group` of a reading give."""
    if not len(cells.rows):
        raise source.error("the table has no rows below its header, so there is no data")
    node_cells = cells.column(reading.node or 0)
    labels, nodes = number_cells(source, node_cells, fractions=True)
    node_of_row = _by_row(node_cells, nodes)
    if reading.list_sep:  # Each node has a list of its groups.
        items = list_items(source, cells.column(reading.group[0]), reading.list_sep)
        nodes, groups = node_of_row[items.rows], number_cells(source, items, fractions=True)[1]
    else:
        nodes, groups = node_of_row, _group_of_row(source, cells, reading, node_of_row >= 0)
        if len(halves := np.flatnonzero((nodes < 0) != (groups < 0))):
            source.report.caution(
                f"Found {counted(len(halves), 'row')} with no node or no group, the first on line "
                f"{cells.lines[halves[0]]}. If an empty cell means the group above it, give "
                "fill_down=True."
            )
    whole = (nodes >= 0) & (groups >= 0)
    return Groups.from_incidences(source.name, labels, groups[whole], nodes[whole], source.report)


def _group_of_row(source: Source, cells: Cells, reading: Reading, has_node: Array) -> Array:
    """A number for each row's group, which its cells name together; −1 if they are all empty."""
    keys = []
    for column in map(cells.column, reading.group):
        key = _by_row(column, number_cells(source, column, fractions=True)[1])
        if reading.fill_down:
            above = np.maximum.accumulate(np.where(key >= 0, np.arange(len(key)), 0))
            key = np.where(has_node, key[above], key)
        keys.append(key)
    groups, *others = keys
    is_blank = np.array(keys) < 0
    if len(partly := np.flatnonzero(is_blank.any(axis=0) & ~is_blank.all(axis=0))):
        source.report.caution(
            f"Kept {counted(len(partly), 'row')} with a part of the group's name apart from those "
            f"with all of it, the first on line {cells.lines[partly[0]]}."
        )
    for key in others:
        numbers = np.unique((groups + 1) << 32 | (key + 1), return_inverse=True)[1]
        groups = np.where((groups < 0) & (key < 0), -1, numbers)
    return groups


def _by_row(column: Cells, values: Array) -> Array:
    spread = np.full(len(column.lines), -1)
    spread[column.rows] = values
    return spread
