"""An arrangement of stubs into rows, with a hash table that finds repeated rows.

A stub is stored as 2·node + 1 if it is its node's only stub, and as 2·node otherwise. A row
with an only stub cannot occur twice, so most rows of a power law never touch the hash table.

The defects of an arrangement are its repeated nodes within rows, plus its repeated rows.
It is a complex exactly when it has none.
"""

from typing import NamedTuple

import numpy as np

from ..core.compiled import Array, inline, int64, kernel
from ..core.randomness import below

UNDONE = 2**30


class Table(NamedTuple):
    """Row r is `cells[r·width : (r+1)·width]`. Hash chains hold r+1, and end at 0."""

    cells: Array
    heads: Array
    links: Array


def new_table(k: Array, stubs: int, width: int) -> Table:
    """The stubs of the degrees `k` in node order, with no row entered."""
    cells = np.empty(stubs + 4, np.int32)
    _lay_out(k, cells)
    rows = int(stubs) // width
    buckets = 1 << max(rows - 1, 15).bit_length()
    return Table(cells[:stubs], np.zeros(buckets, np.int32), np.empty(rows, np.int32))


def load(table: Table, k: Array, rows: Array) -> None:
    """Overwrite the cells with `rows` of nodes. Call `enter_all` next."""
    nodes = rows.reshape(-1)
    table.cells[:] = 2 * nodes + (k[nodes] == 1)


def take_rows(table: Table, width: int) -> Array:
    """The rows as node numbers. The table gives up its memory and cannot be used again."""
    return np.right_shift(table.cells, 1, out=table.cells).reshape(-1, width)


@kernel
def _lay_out(k: Array, cells: Array) -> None:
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


@inline
def draw_row(cells: Array, width: int, row: int, state: Array) -> None:
    """Fill a row with stubs drawn uniformly from it and the rows after it (Fisher–Yates)."""
    for column in range(width):
        here = row * width + column
        cell, other = np.uint64(here), np.uint64(here + below(state, len(cells) - here))
        cells[cell], cells[other] = cells[other], cells[cell]


@inline
def cell_at(width: int, row: int, column: int) -> np.uint64:
    """The index of a cell: unsigned, so that Numba leaves out its test for negative indices."""
    return np.uint64(row * width + column)


@inline
def sort_row(cells: Array, width: int, row: int) -> None:
    """Sort a row without branches."""
    for end in range(1, width):
        for column in range(end, 0, -1):
            left, right = cell_at(width, row, column - 1), cell_at(width, row, column)
            a, b = cells[left], cells[right]
            cells[left], cells[right] = min(a, b), max(a, b)


@inline
def repeated_nodes(cells: Array, width: int, row: int) -> int:
    """How many cells of a sorted row repeat the one before."""
    repeats = 0
    for column in range(1, width):
        repeats += cells[cell_at(width, row, column)] == cells[cell_at(width, row, column - 1)]
    return repeats


@inline
def has_only_stub(cells: Array, width: int, row: int) -> bool:
    """Whether the row holds a node of degree 1, and so stays out of the hash table."""
    flags = 0
    for column in range(width):
        flags |= cells[cell_at(width, row, column)]
    return flags & 1 == 1


@inline
def bucket_of(table: Table, cells: Array, width: int, row: int) -> np.uint64:
    """The hash chain of a sorted row of `cells`."""
    key = np.uint64(0)
    for column in range(width):
        key += np.uint64(cells[cell_at(width, row, column)])
        key *= np.uint64(0x9E3779B97F4A7C15)
    return (key >> np.uint64(32)) & np.uint64(len(table.heads) - 1)


@inline
def find(table: Table, cells: Array, width: int, row: int, bucket: np.uint64) -> int:
    """The first entry of a chain that equals a sorted row of `cells`, or 0."""
    entry = table.heads[bucket]
    while entry:
        difference = 0
        for column in range(width):
            theirs = table.cells[cell_at(width, entry - 1, column)]
            difference |= theirs ^ cells[cell_at(width, row, column)]
        if difference == 0:
            break
        entry = table.links[np.uint32(entry - 1)]
    return entry


@inline
def link(table: Table, row: int, bucket: np.uint64) -> None:
    """Put a row at the head of a chain."""
    table.links[np.uint32(row)] = table.heads[bucket]
    table.heads[bucket] = row + 1


@inline
def unlink(table: Table, row: int, bucket: np.uint64) -> None:
    """Take a row out of its chain."""
    entry = table.heads[bucket]
    if entry == row + 1:
        table.heads[bucket] = table.links[np.uint32(row)]
        return
    while table.links[np.uint32(entry - 1)] != row + 1:
        entry = table.links[np.uint32(entry - 1)]
    table.links[np.uint32(entry - 1)] = table.links[np.uint32(row)]


@inline
def row_of(cell: int, width: int) -> int:
    """The row that holds a cell."""
    return int64(np.uint32(cell) // np.uint32(width))


@inline
def front_twin(table: Table, width: int, row: int) -> int:
    """Of the entered rows that equal this one, the first in their chain.

    Two hubs can share thousands of rows in a random arrangement. They are interchangeable, and
    only the first can leave without a long walk.
    """
    if repeated_nodes(table.cells, width, row) or has_only_stub(table.cells, width, row):
        return row
    return find(table, table.cells, width, row, bucket_of(table, table.cells, width, row)) - 1


@inline
def enter(table: Table, width: int, row: int) -> int:
    """Sort a row and put it in the hash table. Return the defects that this adds."""
    sort_row(table.cells, width, row)
    repeats = repeated_nodes(table.cells, width, row)
    if repeats or has_only_stub(table.cells, width, row):
        return repeats
    bucket = bucket_of(table, table.cells, width, row)
    twin = find(table, table.cells, width, row, bucket) != 0
    link(table, row, bucket)
    return twin


@inline
def leave(table: Table, width: int, row: int) -> int:
    """Take an entered row out of the hash table. Return the defects that this removes."""
    repeats = repeated_nodes(table.cells, width, row)
    if repeats or has_only_stub(table.cells, width, row):
        return repeats
    bucket = bucket_of(table, table.cells, width, row)
    unlink(table, row, bucket)
    return find(table, table.cells, width, row, bucket) != 0


@inline
def _replace(cells: Array, width: int, row: int, old: int, new: int) -> None:
    for column in range(width):
        if cells[cell_at(width, row, column)] == old:
            cells[cell_at(width, row, column)] = new
            return


@inline
def try_swap(table: Table, width: int, cell_a: int, cell_b: int, allowed: int) -> int:
    """Swap two stubs, unless that adds more than `allowed` defects.

    Return the change in defects, or UNDONE if the arrangement stays as it was. Of equal rows,
    the one that changes is the `front_twin`.
    """
    row_a, row_b = row_of(cell_a, width), row_of(cell_b, width)
    a, b = table.cells[cell_a], table.cells[cell_b]
    if row_a == row_b or a == b:
        return UNDONE
    front = front_twin(table, width, row_a)
    row_a, row_b = front, row_a if front == row_b else row_b
    for undoing in range(2):
        change = -leave(table, width, row_a)
        if not undoing:
            row_b = front_twin(table, width, row_b)
        change -= leave(table, width, row_b)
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
