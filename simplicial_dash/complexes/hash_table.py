"""The one hash table of rows, with open addressing and linear probing.

It is an array of slots, each a key and a value. The value 0 marks an empty slot. Rows lie in a
flat array of cells, row r in `cells[r·width : (r+1)·width]`, and the order within a row does not
count. A search reads one cache line, nearly always, whose address the key alone gives.
"""

from typing import Any

import numpy as np

from ..core.compiled import Array, inline, int64

KEY, VALUE = 0, 1
# For `find_row`, a value holds row+1 in these bits. The others are free for its owner.
ROW_BITS = 2**30 - 1


def new_slots(size: int, dtype: type = np.uint32) -> Array:
    """An empty table. Searches are quick while half of it is empty, and end while one slot is."""
    return np.zeros((size, 2), dtype)


@inline
def cell_code(cell: int) -> np.uint64:
    """What one cell adds to the code of its row."""
    mixed = np.uint64(cell + 1) * np.uint64(0x9E3779B97F4A7C15)
    return (mixed ^ (mixed >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)


@inline
def row_key(cells: Array, width: int, row: int) -> np.uint64:
    """The upper 32 bits of the row's code."""
    code = np.uint64(0)
    for column in range(width):
        code += cell_code(cells[np.uint64(row * width + column)])
    return code >> np.uint64(32)


@inline
def home_slot(slots: Array, key: Any) -> np.uint64:
    """The slot where the search for a key starts."""
    return (np.uint64(np.uint32(key)) * np.uint64(len(slots))) >> np.uint64(32)


@inline
def next_slot(slots: Array, slot: np.uint64) -> np.uint64:
    """The next slot, around the end."""
    slot += np.uint64(1)
    return slot if slot < np.uint64(len(slots)) else np.uint64(0)


@inline
def find_key(slots: Array, key: Any) -> np.uint64:
    """The slot that holds a key of 64 bits, or else the empty slot where it belongs."""
    slot = home_slot(slots, key)
    while slots[slot, VALUE] and slots[slot, KEY] != key:
        slot = next_slot(slots, slot)
    return slot


@inline
def same_members(cells: Array, row: int, other_cells: Array, other_row: int, width: int) -> bool:
    """Whether two rows, neither of which repeats a node, hold the same nodes."""
    shared = 0
    for i in range(width):
        for j in range(width):
            theirs = other_cells[np.uint64(other_row * width + j)]
            shared += cells[np.uint64(row * width + i)] == theirs
    return shared == width


@inline
def find_row(
    slots: Array, key: np.uint64, entered: Array, cells: Array, width: int, row: int
) -> np.uint64:
    """The slot whose row of `entered` equals a row of `cells`, or else the empty slot for it."""
    slot = home_slot(slots, key)
    while slots[slot, VALUE]:
        theirs = int64(slots[slot, VALUE] & ROW_BITS) - 1
        if slots[slot, KEY] == key and same_members(entered, theirs, cells, row, width):
            break
        slot = next_slot(slots, slot)
    return slot


@inline
def add_new(slots: Array, cells: Array, width: int, row: int) -> bool:
    """Enter a row, unless an equal one is in the table. Return whether it was new."""
    key = row_key(cells, width, row)
    slot = find_row(slots, key, cells, cells, width, row)
    if slots[slot, VALUE]:
        return False
    slots[slot, KEY], slots[slot, VALUE] = key, row + 1
    return True


@inline
def insert_at(slots: Array, slot: np.uint64, key: np.uint64, row: int) -> None:
    """Enter a row in the first empty slot from this one on."""
    while slots[slot, VALUE]:
        slot = next_slot(slots, slot)
    slots[slot, KEY], slots[slot, VALUE] = key, row + 1


@inline
def delete_at(slots: Array, gap: np.uint64) -> None:
    """Empty a slot, and move up the entries that a search would no longer reach past it."""
    slot = next_slot(slots, gap)
    while slots[slot, VALUE]:
        # Unsigned differences wrap around, as the search does.
        if slot - home_slot(slots, slots[slot, KEY]) >= slot - gap:
            slots[gap, KEY], slots[gap, VALUE] = slots[slot, KEY], slots[slot, VALUE]
            gap = slot
        slot = next_slot(slots, slot)
    slots[gap, VALUE] = 0


@inline
def clear(slots: Array, cells: Array, width: int, rows: int) -> None:
    """Empty a table that holds only some of the first `rows` rows."""
    if 40 * rows > len(slots):
        for each in range(len(slots)):
            slots[each, KEY] = slots[each, VALUE] = 0
        return
    for row in range(rows):
        slot = home_slot(slots, row_key(cells, width, row))
        while slots[slot, VALUE]:
            slots[slot, VALUE] = 0
            slot = next_slot(slots, slot)
