"""An arrangement of stubs into rows, with a hash table that finds repeated rows.

A stub is stored as 2·node + 1 if it is its node's only stub, and as 2·node otherwise. A row
with an only stub cannot occur twice, so most rows of a power law never touch the hash table.

The defects of an arrangement are its repeated nodes within rows, plus its repeated rows.
It is a complex exactly when it has none.
"""

from typing import NamedTuple

import numpy as np

from ..compiled import Array, inline, kernel
from ..randomness import below

UNDONE = 2**30


class Table(NamedTuple):
    """Row r is `cells[r·width : (r+1)·width]`. Hash chains hold r+1, and end at 0."""

    cells: Array
    heads: Array
    links: Array


def new_table(k: Array, stubs: int, width: int) -> Table:
    """The stubs of the degrees `k` in node order, with no row entered."""
    return Table(*_allocate(k, stubs, width))


def load(table: Table, k: Array, rows: Array) -> None:
    """Overwrite the cells with `rows` of nodes. Call `enter_all` next."""
    nodes = rows.reshape(-1)
    table.cells[:] = 2 * nodes + (k[nodes] == 1)


def take_rows(table: Table, width: int) -> Array:
    """The rows as node numbers. The table gives up its memory and cannot be used again."""
    return np.right_shift(table.cells, 1, out=table.cells).reshape(-1, width)


@kernel
def _allocate(k: Array, stubs: int, width: int) -> tuple[Array, Array, Array]:
    cells = np.empty(stubs + 4, np.int32)
    end = np.uint64(0)
    for node in range(len(k)):
        degree = k[node]
        stub = 2 * node + (degree == 1)
        # Writing four stubs, needed or not, spares a mispredicted branch per node.
        for ahead in range(4):
            cells[end + np.uint64(ahead)] = stub
        if degree > 4:
            for ahead in range(4, degree):
                cells[end + np.uint64(ahead)] = stub
        end += np.uint64(degree)
    buckets = 16
    while buckets < stubs // width:
        buckets *= 2
    return cells[:stubs], np.zeros(buckets, np.int32), np.empty(stubs // width, np.int32)


@inline
def draw_row(cells: Array, width: int, row: int, state: Array) -> None:
    """Fill a row with stubs drawn uniformly from it and the rows after it (Fisher–Yates)."""
    for column in range(width):
        here = row * width + column
        cell, other = np.uint64(here), np.uint64(here + below(state, len(cells) - here))
        cells[cell], cells[other] = cells[other], cells[cell]


@inline
def _cell(width: int, row: int, column: int) -> np.uint64:
    # Unsigned, so that Numba leaves out its test for negative indices.
    return np.uint64(row * width + column)


@inline
def _sort_row(cells: Array, width: int, row: int) -> None:
    for end in range(1, width):
        for column in range(end, 0, -1):
            left, right = _cell(width, row, column - 1), _cell(width, row, column)
            a, b = cells[left], cells[right]
            cells[left], cells[right] = min(a, b), max(a, b)


@inline
def repeated_nodes(cells: Array, width: int, row: int) -> int:
    """How many cells of a sorted row repeat the one before."""
    repeats = 0
    for column in range(1, width):
        repeats += cells[_cell(width, row, column)] == cells[_cell(width, row, column - 1)]
    return repeats


@inline
def _has_only_stub(cells: Array, width: int, row: int) -> bool:
    flags = 0
    for column in range(width):
        flags |= cells[_cell(width, row, column)]
    return flags & 1 == 1


@inline
def _bucket(table: Table, width: int, row: int) -> np.uint64:
    key = np.uint64(0)
    for column in range(width):
        key += np.uint64(table.cells[_cell(width, row, column)])
        key *= np.uint64(0x9E3779B97F4A7C15)
    return (key >> np.uint64(32)) & np.uint64(len(table.heads) - 1)


@inline
def _has_twin(table: Table, width: int, row: int, bucket: np.uint64) -> int:
    entry = table.heads[bucket]
    while entry:
        difference = 0
        for column in range(width):
            theirs = table.cells[_cell(width, entry - 1, column)]
            difference |= theirs ^ table.cells[_cell(width, row, column)]
        if difference == 0:
            return 1
        entry = table.links[entry - 1]
    return 0


@inline
def enter(table: Table, width: int, row: int) -> int:
    """Sort a row and put it in the hash table. Return the defects that this adds."""
    _sort_row(table.cells, width, row)
    repeats = repeated_nodes(table.cells, width, row)
    if repeats or _has_only_stub(table.cells, width, row):
        return repeats
    bucket = _bucket(table, width, row)
    twin = _has_twin(table, width, row, bucket)
    table.links[row] = table.heads[bucket]
    table.heads[bucket] = row + 1
    return twin


@inline
def leave(table: Table, width: int, row: int) -> int:
    """Take an entered row out of the hash table. Return the defects that this removes."""
    repeats = repeated_nodes(table.cells, width, row)
    if repeats or _has_only_stub(table.cells, width, row):
        return repeats
    bucket = _bucket(table, width, row)
    entry = table.heads[bucket]
    if entry == row + 1:
        table.heads[bucket] = table.links[row]
    else:
        while table.links[entry - 1] != row + 1:
            entry = table.links[entry - 1]
        table.links[entry - 1] = table.links[row]
    return _has_twin(table, width, row, bucket)


@inline
def _replace(cells: Array, width: int, row: int, old: int, new: int) -> None:
    for column in range(width):
        if cells[_cell(width, row, column)] == old:
            cells[_cell(width, row, column)] = new
            return


@inline
def try_swap(table: Table, width: int, cell_a: int, cell_b: int, allowed: int) -> int:
    """Swap two stubs, unless that adds more than `allowed` defects.

    Return the change in defects, or UNDONE if the arrangement stays as it was.
    """
    row_a = int(np.uint32(cell_a) // np.uint32(width))
    row_b = int(np.uint32(cell_b) // np.uint32(width))
    a, b = table.cells[cell_a], table.cells[cell_b]
    if row_a == row_b or a == b:
        return UNDONE
    for undoing in range(2):
        change = -leave(table, width, row_a) - leave(table, width, row_b)
        _replace(table.cells, width, row_a, a, b)
        _replace(table.cells, width, row_b, b, a)
        change += enter(table, width, row_a) + enter(table, width, row_b)
        if change <= allowed and not undoing:
            return change
        a, b = b, a
    return UNDONE


@kernel
def shuffle(table: Table, width: int, state: Array) -> None:
    """Arrange all stubs uniformly at random. Call `enter_all` next."""
    for row in range(len(table.links)):
        draw_row(table.cells, width, row, state)


@kernel
def enter_all(table: Table, width: int) -> Array:
    """Build the hash table anew. Return the defects that each row added."""
    table.heads[:] = 0
    defects = np.empty(len(table.links), np.int32)
    for row in range(len(table.links)):
        defects[row] = enter(table, width, row)
    return defects
