"""An arrangement of stubs into rows, with a hash table that finds repeated rows.

A stub is stored as 2·node + 1 if it is its node's only stub, and as 2·node otherwise. A row
with an only stub cannot occur twice, so most rows of a power law never touch the hash table.

The defects of an arrangement are its repeated nodes within rows, plus its repeated rows.
It is a complex exactly when it has none.
"""

from typing import NamedTuple

import numpy as np

from ..complexes.hash_table import (
    KEY,
    ROW_BITS,
    VALUE,
    delete_at,
    find_row,
    home_slot,
    new_slots,
    row_key,
)
from ..core.compiled import Array, inline, int64, kernel, prefetch
from ..core.randomness import integer_below

UNDONE = 2**30
# The entries of `Table.totals`: the slots in use, and whether there may be defects.
USED, FAULTY = 0, 1
# The flag on a slot whose row has twins.
_TWINS = ROW_BITS + 1
_AHEAD = 16
# A table of this size stays in the nearest caches, so a smaller one gains nothing.
_TINY_SLOTS = 20_000


class StubTable(NamedTuple):
    """Row r is `cells[r·width : (r+1)·width]`.

    Equal rows, or twins, share a slot, which names the last to enter. Each twin's entry of `links`
    holds the row+1 of the one before it, or 0. `totals` is for the swap chain.
    """

    cells: Array
    slots: Array
    links: Array
    totals: Array


def new_table(k: Array, stubs: int, width: int, for_swaps: bool = True) -> StubTable:
    """The stubs of the degrees `k` in node order, with no row entered."""
    cells = np.empty(stubs + 4, np.int32)
    rows, shared = int(stubs) // width, int(stubs) - _lay_out(k, cells)
    most, likely = shared // width, int(rows * (shared / max(stubs, 1)) ** width)
    # Matching enters no more than `most` rows. The chain also leaves old entries behind, and looks
    # only now and then how many.
    size = 4 * most + 128 if for_swaps else max(most + most // 4, 3 * likely) + 1
    slots = new_slots(max(size, min(4 * size, _TINY_SLOTS)) if for_swaps else size)
    return StubTable(cells[:stubs], slots, np.empty(rows, np.int32), np.zeros(2, np.int64))


def load(table: StubTable, k: Array, rows: Array) -> None:
    """Overwrite the cells with `rows` of nodes. Call `insert_all_rows` next."""
    nodes = rows.reshape(-1)
    table.cells[:] = 2 * nodes + (k[nodes] == 1)


def take_rows(table: StubTable, width: int) -> Array:
    """The rows as node numbers. The table gives up its memory and cannot be used again."""
    return np.right_shift(table.cells, 1, out=table.cells).reshape(-1, width)


@kernel
def _lay_out(k: Array, cells: Array) -> int:
    """Return the number of only stubs."""
    end, only = np.uint64(0), 0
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
        only += degree == 1
    return only


@inline
def draw_row(cells: Array, width: int, row: int, state: Array) -> None:
    """Fill a row with stubs drawn uniformly from it and the rows after it (Fisher–Yates)."""
    for column in range(width):
        here = row * width + column
        cell, other = np.uint64(here), np.uint64(here + integer_below(state, len(cells) - here))
        cells[cell], cells[other] = cells[other], cells[cell]


@inline
def stub_cell(width: int, row: int, column: int) -> np.uint64:
    """The index of a cell: unsigned, so that Numba leaves out its test for negative indices."""
    return np.uint64(row * width + column)


@inline
def sort_row(cells: Array, width: int, row: int) -> None:
    """Sort a row without branches."""
    for end in range(1, width):
        for column in range(end, 0, -1):
            left, right = stub_cell(width, row, column - 1), stub_cell(width, row, column)
            a, b = cells[left], cells[right]
            cells[left], cells[right] = (a if a < b else b), (b if a < b else a)


@inline
def repeated_nodes(cells: Array, width: int, row: int) -> int:
    """How many cells of a sorted row repeat the one before."""
    repeats = 0
    for column in range(1, width):
        repeats += cells[stub_cell(width, row, column)] == cells[stub_cell(width, row, column - 1)]
    return repeats


@inline
def has_only_stub(cells: Array, width: int, row: int) -> bool:
    """Whether the row holds a node of degree 1, and so stays out of the hash table."""
    flags = 0
    for column in range(width):
        flags |= cells[stub_cell(width, row, column)]
    return flags & 1 == 1


@inline
def hash_row(table: StubTable, width: int, row: int, key: np.uint64) -> bool:
    """Put a row in the hash table, in front of any twins. Return whether there are some."""
    slot = find_row(table.slots, key, table.cells, table.cells, width, row)
    before = table.slots[slot, VALUE]
    table.slots[slot, KEY], table.slots[slot, VALUE] = key, row + 1
    if before:
        table.slots[slot, VALUE] |= _TWINS
        table.links[row] = before & ROW_BITS
        if before < _TWINS:
            table.links[before - 1] = 0
    return before != 0


@inline
def unhash_row(table: StubTable, width: int, row: int, key: np.uint64) -> bool:
    """Take a row out of the hash table. Return whether a twin stays behind."""
    slot = find_row(table.slots, key, table.cells, table.cells, width, row)
    if table.slots[slot, VALUE] < _TWINS:
        delete_at(table.slots, slot)
        return False
    links, front = table.links, int64(table.slots[slot, VALUE] & ROW_BITS)
    if front == row + 1:
        front = links[row]
    else:
        entry = front
        while links[entry - 1] != row + 1:
            entry = links[entry - 1]
        links[entry - 1] = links[row]
    table.slots[slot, VALUE] = front | (_TWINS if links[front - 1] else 0)
    return True


@inline
def prefetch_slot(table: StubTable, width: int, row: int) -> None:
    """Start to load the slot of a row."""
    prefetch(table.slots, 2 * int64(home_slot(table.slots, row_key(table.cells, width, row))))


@inline
def row_of_cell(cell: int, width: int) -> int:
    """The row that holds a cell."""
    return int64(np.uint32(cell) // np.uint32(width))


@inline
def first_duplicate(table: StubTable, width: int, row: int) -> int:
    """Of the entered rows that equal this one, the last to enter.

    Two hubs can share thousands of rows in a random arrangement. They are interchangeable, and
    only that one can leave without a long walk.
    """
    if repeated_nodes(table.cells, width, row) or has_only_stub(table.cells, width, row):
        return row
    slot = find_row(
        table.slots, row_key(table.cells, width, row), table.cells, table.cells, width, row
    )
    return int64(table.slots[slot, VALUE] & ROW_BITS) - 1


@inline
def insert_row(table: StubTable, width: int, row: int) -> int:
    """Sort a row and put it in the hash table. Return the defects that this adds."""
    sort_row(table.cells, width, row)
    repeats = repeated_nodes(table.cells, width, row)
    if repeats or has_only_stub(table.cells, width, row):
        return repeats
    return hash_row(table, width, row, row_key(table.cells, width, row))


@inline
def remove_row(table: StubTable, width: int, row: int) -> int:
    """Take an entered row out of the hash table. Return the defects that this removes."""
    repeats = repeated_nodes(table.cells, width, row)
    if repeats or has_only_stub(table.cells, width, row):
        return repeats
    return unhash_row(table, width, row, row_key(table.cells, width, row))


@inline
def _replace(cells: Array, width: int, row: int, old: int, new: int) -> None:
    for column in range(width):
        if cells[stub_cell(width, row, column)] == old:
            cells[stub_cell(width, row, column)] = new
            return


@inline
def try_swap(table: StubTable, width: int, cell_a: int, cell_b: int, allowed: int) -> int:
    """Swap two stubs, unless that adds more than `allowed` defects.

    Return the change in defects, or UNDONE if the arrangement stays as it was. Of equal rows,
    the one that changes is the `first_duplicate`.
    """
    row_a, row_b = row_of_cell(cell_a, width), row_of_cell(cell_b, width)
    a, b = table.cells[cell_a], table.cells[cell_b]
    if row_a == row_b or a == b:
        return UNDONE
    front = first_duplicate(table, width, row_a)
    row_a, row_b = front, row_a if front == row_b else row_b
    for undoing in range(2):
        change = -remove_row(table, width, row_a)
        if not undoing:
            row_b = first_duplicate(table, width, row_b)
        change -= remove_row(table, width, row_b)
        _replace(table.cells, width, row_a, a, b)
        _replace(table.cells, width, row_b, b, a)
        change += insert_row(table, width, row_a) + insert_row(table, width, row_b)
        if change <= allowed and not undoing:
            return change
        a, b = b, a
    return UNDONE


@kernel
def shuffle(table: StubTable, width: int, state: Array) -> None:
    """Arrange all stubs uniformly at random. Call `insert_all_rows` next."""
    for row in range(len(table.links)):
        draw_row(table.cells, width, row, state)


@kernel
def insert_all_rows(table: StubTable, width: int) -> Array:
    """Build the hash table anew. Return the defects that each row added."""
    table.slots[:] = 0
    defects = np.empty(len(table.links), np.int32)
    table.totals[USED], table.totals[FAULTY] = 0, False
    for row in range(len(table.links)):
        prefetch_slot(table, width, min(row + _AHEAD, len(table.links) - 1))
        defects[row] = insert_row(table, width, row)
        table.totals[USED] += not has_only_stub(table.cells, width, row)
        table.totals[FAULTY] |= defects[row] > 0
    return defects
