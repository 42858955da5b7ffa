"""The swap chain: two stubs trade places, unless that makes a forbidden row.

The proposal is symmetric and a rejected swap counts as a step, so the chain keeps the uniform law.
"""

import numpy as np

from ..complexes.table import (
    Table,
    bucket_of,
    cell_at,
    find,
    has_only_stub,
    link,
    repeated_nodes,
    row_of,
    sort_row,
    unlink,
)
from ..core.compiled import Array, inline, int64, kernel, prefetch
from ..core.randomness import below

# Swaps are drawn ahead, so that their cache misses overlap. They still happen one by one.
_BATCH = 32
# Smaller tables stay in the cache, where looking ahead to the hash chains is wasted work.
_CACHED_STUBS = 200_000


@kernel
def propose_swaps(table: Table, width: int, state: Array, steps: int) -> int:
    """Make `steps` steps of the chain, and return how many swaps were accepted."""
    pairs, trial = np.empty((_BATCH, 2), np.uint32), np.empty(2 * width, np.int32)
    # The same code each time: a constant width lets the compiler unroll its loops.
    if width == 2:
        return _steps(table, int64(2), state, steps, pairs, trial)
    if width == 3:
        return _steps(table, int64(3), state, steps, pairs, trial)
    if width == 4:
        return _steps(table, int64(4), state, steps, pairs, trial)
    return _steps(table, width, state, steps, pairs, trial)


@inline
def _steps(table: Table, width: int, state: Array, steps: int, pairs: Array, trial: Array) -> int:
    accepted = 0
    for done in range(0, steps, _BATCH):
        batch = min(_BATCH, steps - done)
        for step in range(batch):
            for side in range(2):
                cell = pairs[step, side] = below(state, len(table.cells))
                prefetch(table.cells, cell)
                prefetch(table.links, row_of(cell, width))
        if len(table.cells) > _CACHED_STUBS:
            for step in range(batch):
                _prefetch_chains(table, width, pairs[step, 0], pairs[step, 1], trial)
        for step in range(batch):
            accepted += _swap(table, width, pairs[step, 0], pairs[step, 1], trial)
    return accepted


@inline
def _prefetch_chains(table: Table, width: int, first: int, second: int, trial: Array) -> None:
    """Start to load the hash chains that a swap will leave and enter."""
    _fill_trial(table.cells, width, first, second, trial)
    for side in range(2):
        row = row_of(second if side else first, width)
        prefetch(table.heads, int64(bucket_of(table, table.cells, width, row)))
        prefetch(table.heads, int64(bucket_of(table, trial, width, side)))


@inline
def _fill_trial(cells: Array, width: int, first: int, second: int, trial: Array) -> None:
    """The two rows as they would be after the swap, sorted."""
    for side in range(2):
        own, other = (second, first) if side else (first, second)
        row = row_of(own, width)
        for column in range(width):
            cell = cell_at(width, row, column)
            trial[cell_at(width, side, column)] = cells[np.uint64(other) if cell == own else cell]
        sort_row(trial, width, side)


@inline
def _swap(table: Table, width: int, first: int, second: int, trial: Array) -> bool:
    if row_of(first, width) == row_of(second, width):
        return False
    _fill_trial(table.cells, width, first, second, trial)
    if repeated_nodes(trial, width, 0) + repeated_nodes(trial, width, 1):
        return False
    for side in range(2):
        if not has_only_stub(trial, width, side) and find(
            table, trial, width, side, bucket_of(table, trial, width, side)
        ):
            return False
    for side in range(2):
        row = row_of(second if side else first, width)
        if not (has_only_stub(table.cells, width, row) | repeated_nodes(table.cells, width, row)):
            unlink(table, row, bucket_of(table, table.cells, width, row))
        for column in range(width):
            table.cells[cell_at(width, row, column)] = trial[cell_at(width, side, column)]
        if not has_only_stub(trial, width, side):
            link(table, row, bucket_of(table, trial, width, side))
    return True
