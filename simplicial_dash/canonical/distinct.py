"""Keeping each drawn simplex once.

A simplex can repeat only within its block, so each block uses as little of the hash table as it
needs, which keeps it in the cache. Entries of earlier blocks count as empty.
"""

import numpy as np

from ..core.compiled import Array, inline, kernel


def new_slots(most_trials: int) -> Array:
    """A hash table for blocks of up to this many trials. A slot holds (hash, row+1)."""
    return np.zeros((2 << most_trials.bit_length(), 2), np.uint32)


@inline
def is_new(slots: Array, trials: int, first_row: int, rows: Array, row: int) -> bool:
    """Enter a row, unless one from `first_row` on has the same members, in whatever order."""
    key = np.uint64(0)
    for column in range(rows.shape[1]):
        mixed = np.uint64(rows[row, column] + 1) * np.uint64(0x9E3779B97F4A7C15)
        key += (mixed ^ (mixed >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)
    key >>= np.uint64(32)
    size = np.uint64(min(4 * trials, len(slots)))
    slot = (key * size) >> np.uint64(32)
    while slots[slot, 1] > first_row:
        if slots[slot, 0] == key and _same_members(rows, row, slots[slot, 1] - 1):
            return False
        slot = slot + np.uint64(1) if slot + np.uint64(1) < size else np.uint64(0)
    slots[slot, 0], slots[slot, 1] = key, row + 1
    return True


@kernel
def to_nodes(rows: Array, nodes: Array) -> None:
    """Replace each place by its node, and sort each row."""
    cells = rows.reshape(-1)
    # A loop of its own lets the cache misses overlap.
    for cell in range(len(cells)):
        cells[cell] = nodes[np.uint32(cells[cell])]
    for row in range(len(rows)):
        for end in range(1, rows.shape[1]):
            for column in range(end, 0, -1):
                a, b = rows[row, column - 1], rows[row, column]
                rows[row, column - 1], rows[row, column] = min(a, b), max(a, b)


@inline
def _same_members(rows: Array, a: int, b: int) -> bool:
    shared = 0
    for i in range(rows.shape[1]):
        for j in range(rows.shape[1]):
            shared += rows[a, i] == rows[b, j]
    return shared == rows.shape[1]
