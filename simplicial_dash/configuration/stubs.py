"""The paper's stub matching, with its tolerance n_F for forbidden moves."""

import numpy as np

from ..complexes.hash_table import add_new, clear
from ..core.compiled import Array, inline, int64, kernel
from ..core.progress import checkpoint
from .arrangement import StubTable, draw_row, has_only_stub, repeated_nodes, sort_row

MATCHED, REPEATED_NODE, REPEATED_SIMPLEX = 0, 1, 2
# The counters of a matching under way. MISTAKES is the paper's n_x, and UNDONE counts the
# simplices that restarts threw away.
ROW, MISTAKES, RESTARTS, FORBIDDEN, UNDONE = 0, 1, 2, 3, 4

_SLICE = 4_000_000


def new_counters() -> Array:
    """The counters before the first move."""
    return np.zeros(5, np.int64)


def moves_made(counters: Array) -> int:
    """The moves of all passes together, allowed or forbidden."""
    return int(counters[UNDONE] + counters[ROW] + counters[FORBIDDEN])


def match(
    table: StubTable, width: int, n_f: int, state: Array, counters: Array, budget: int, passes: int
) -> bool:
    """Match until done, or `budget` stubs were drawn, or `passes` passes have failed."""
    for spent in range(0, budget, _SLICE):
        if match_slice(table, width, n_f, state, counters, min(_SLICE, budget - spent), passes):
            return True
        if counters[RESTARTS] >= passes:
            break
        checkpoint(f"matching stubs, {counters[RESTARTS]:,} restarts")
    return False


@inline
def move(table: StubTable, width: int, n_f: int, counters: Array) -> int:
    """Judge the stubs in the next row: steps (iii)-a and (iii)-b of the paper."""
    cells, row = table.cells, counters[ROW]
    sort_row(cells, width, row)
    repeats = repeated_nodes(cells, width, row)
    if not repeats and (
        has_only_stub(cells, width, row) or add_new(table.slots, cells, width, row)
    ):
        counters[ROW] = row + 1
        return MATCHED
    counters[FORBIDDEN] += 1
    counters[MISTAKES] += 1
    if counters[MISTAKES] > n_f:
        counters[ROW] = counters[MISTAKES] = 0
        counters[RESTARTS] += 1
        counters[UNDONE] += row
        clear(table.slots, cells, width, row)
    return REPEATED_NODE if repeats else REPEATED_SIMPLEX


@inline
def _moves(
    table: StubTable, width: int, n_f: int, state: Array, counters: Array, budget: int, passes: int
) -> bool:
    # What a restart costs of the budget. Seeds depend on it.
    restart = 16
    while restart < len(table.links):
        restart *= 2
    while counters[ROW] < len(table.links):
        if budget <= 0:
            return False
        budget -= width
        draw_row(table.cells, width, counters[ROW], state)
        if move(table, width, n_f, counters) != MATCHED and counters[MISTAKES] == 0:
            if counters[RESTARTS] >= passes:
                return False
            budget -= restart // 32
    return True


@kernel
def match_slice(
    table: StubTable, width: int, n_f: int, state: Array, counters: Array, budget: int, passes: int
) -> bool:
    """Make moves until `budget` stubs were drawn. Return whether the matching is complete."""
    # The same code each time: a constant width lets the compiler unroll its loops.
    if width == 2:
        return _moves(table, int64(2), n_f, state, counters, budget, passes)
    if width == 3:
        return _moves(table, int64(3), n_f, state, counters, budget, passes)
    if width == 4:
        return _moves(table, int64(4), n_f, state, counters, budget, passes)
    return _moves(table, width, n_f, state, counters, budget, passes)
