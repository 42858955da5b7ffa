"""The swap chain: two stubs trade places, unless that makes a forbidden row.

The proposal is symmetric and a rejected swap counts as a step, so the chain keeps the uniform law.

A changed row is entered in the hash table anew, and its old entry stays behind. That is harmless,
since a search compares the rows themselves, and it halves the cache misses of a swap. The table
is rebuilt when half of it is in use.
"""

import numpy as np

from ..complexes.hash_table import KEY, VALUE, cell_code, find_row, home_slot, insert_at, row_key
from ..core.compiled import Array, inline, int64, kernel, prefetch
from ..core.randomness import integer_below
from .arrangement import (
    USED,
    StubTable,
    has_only_stub,
    insert_row,
    remove_row,
    repeated_nodes,
    row_of_cell,
    sort_row,
    stub_cell,
)

# The kinds of a new row: it holds an only stub, it may have a twin, or the swap is forbidden.
UNIQUE, SHARED, FORBIDDEN = 0, 1, 2
# A new row: the row that it replaces, its place in `trial`, its key and its kind.
NewRow = tuple[int, int, np.uint64, int]

_BURST, _AHEAD = 64, 16


@kernel
def propose_swaps(table: StubTable, width: int, state: Array, steps: int) -> int:
    """Make `steps` steps of the chain from a complex, and return how many were accepted."""
    trial, queue = np.empty(2 * width, np.int32), np.empty((_BURST, 2), np.uint32)
    # The same code each time: a constant width lets the compiler unroll its loops.
    if width == 2:
        return _steps(table, int64(2), state, steps, trial, queue)
    if width == 3:
        return _steps(table, int64(3), state, steps, trial, queue)
    if width == 4:
        return _steps(table, int64(4), state, steps, trial, queue)
    return _steps(table, width, state, steps, trial, queue)


@kernel
def propose_swaps_among_defects(table: StubTable, width: int, state: Array, steps: int) -> int:
    """The same steps from any arrangement, whose hash table must know every twin at all times."""
    cells, trial, accepted = table.cells, np.empty(2 * width, np.int32), 0
    for _ in range(steps):
        first, second = integer_below(state, len(cells)), integer_below(state, len(cells))
        pair, allowed = plan_swap(cells, width, first, second, trial, int64(0)), True
        for _, place, key, kind in pair:
            sort_row(trial, width, place)
            allowed &= kind != FORBIDDEN and repeated_nodes(trial, width, place) == 0
            if allowed and kind == SHARED:
                allowed = not table.slots[
                    find_row(table.slots, key, cells, trial, width, place), VALUE
                ]
        if allowed:
            accepted += 1
            for row, place, _, _ in pair:
                remove_row(table, width, row)
                _write(cells, width, row, trial, place)
                insert_row(table, width, row)
    return accepted


@inline
def _steps(
    table: StubTable, width: int, state: Array, steps: int, trial: Array, queue: Array
) -> int:
    cells, accepted = table.cells, 0
    for done in range(0, steps, _BURST):
        # Drawn ahead, the cells are at hand after each mispredicted branch.
        burst = min(_BURST, steps - done)
        for step in range(burst):
            for side in range(2):
                cell = queue[step, side] = integer_below(state, len(cells))
                prefetch(cells, cell)
        for step in range(burst):
            first, second = int64(queue[step, 0]), int64(queue[step, 1])
            a, b = plan_swap(cells, width, first, second, trial, int64(0))
            accepted += commit_swap(table, width, a, b, trial)
        make_room(table, width)
    return accepted


@inline
def plan_swap(
    cells: Array, width: int, first: int, second: int, trial: Array, place: int
) -> tuple[NewRow, NewRow]:
    """The rows that a swap of two cells would give. They go to `trial`, from row `place` on."""
    row_a, row_b = row_of_cell(first, width), row_of_cell(second, width)
    key_a, kind_a = _new_row(cells, width, row_a, first, second, trial, place)
    key_b, kind_b = _new_row(cells, width, row_b, second, first, trial, place + 1)
    if ((kind_a | kind_b) >= FORBIDDEN) | (row_a == row_b):
        kind_a = kind_b = int64(FORBIDDEN)
    return (row_a, place, key_a, kind_a), (row_b, place + 1, key_b, kind_b)


@inline
def _new_row(
    cells: Array, width: int, row: int, own: int, other: int, trial: Array, place: int
) -> tuple[np.uint64, int]:
    code, flags, copies, new = np.uint64(0), 0, 0, cells[np.uint64(other)]
    for column in range(width):
        cell = stub_cell(width, row, column)
        stub = cells[np.uint64(other) if cell == np.uint64(own) else cell]
        trial[stub_cell(width, place, column)] = stub
        code, flags, copies = code + cell_code(stub), flags | stub, copies + (stub == new)
    return code >> np.uint64(32), (~flags & SHARED) | (copies > 1) * FORBIDDEN


@inline
def commit_swap(table: StubTable, width: int, a: NewRow, b: NewRow, trial: Array) -> bool:
    """Carry out a planned swap, unless it is forbidden or a new row exists already."""
    (row_a, place_a, key_a, kind_a), (row_b, place_b, key_b, kind_b) = a, b
    cells, slots, slot_a = table.cells, table.slots, np.uint64(0)
    if kind_a == FORBIDDEN:
        return False
    if kind_a == SHARED:
        slot_a = find_row(slots, key_a, cells, trial, width, place_a)
        if slots[slot_a, VALUE]:
            return False
    if kind_b == SHARED:
        slot_b = find_row(slots, key_b, cells, trial, width, place_b)
        if slots[slot_b, VALUE]:
            return False
        insert_at(slots, slot_b, key_b, row_b)
    if kind_a == SHARED:
        insert_at(slots, slot_a, key_a, row_a)
    table.totals[USED] += kind_a + kind_b
    _write(cells, width, row_a, trial, place_a)
    _write(cells, width, row_b, trial, place_b)
    return True


@inline
def _write(cells: Array, width: int, row: int, trial: Array, place: int) -> None:
    sort_row(trial, width, place)
    for column in range(width):
        cells[stub_cell(width, row, column)] = trial[stub_cell(width, place, column)]


@inline
def make_room(table: StubTable, width: int) -> None:
    """Rebuild the hash table if it is half full."""
    cells, slots, rows = table.cells, table.slots, len(table.links)
    if 2 * table.totals[USED] <= len(slots):
        return
    for slot in range(len(slots)):
        slots[slot, KEY] = slots[slot, VALUE] = 0
    used = 0
    for row in range(rows):
        later = _entry(cells, width, min(row + _AHEAD, rows - 1))[0]
        prefetch(slots, 2 * int64(home_slot(slots, later)))
        key, entered = _entry(cells, width, row)
        insert_at(slots, home_slot(slots, key), key, entered)
        used += entered >= 0
    table.totals[USED] = used


@inline
def _entry(cells: Array, width: int, row: int) -> tuple[np.uint64, int]:
    """A row's key and number. With an only stub they make an empty entry, which spares a branch."""
    is_shared = not has_only_stub(cells, width, row)
    return row_key(cells, width, row) * np.uint64(is_shared), (row + 1) * is_shared - 1
