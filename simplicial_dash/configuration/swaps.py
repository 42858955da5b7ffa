"""Repair of a random arrangement, and the swap chain that makes it uniform."""

from typing import NamedTuple

import numpy as np

from ..complexes.hash_table import home_slot
from ..core.compiled import Array, inline, int64, kernel, prefetch
from ..core.progress import checkpoint
from ..core.randomness import integer_below, uniform
from ..degrees.graphical import construct
from .arrangement import (
    FAULTY,
    UNDONE,
    StubTable,
    first_duplicate,
    insert_all_rows,
    insert_row,
    load,
    new_table,
    prefetch_slot,
    remove_row,
    row_of_cell,
    shuffle,
    take_rows,
    try_swap,
)
from .chain import plan_swap, propose_swaps, propose_swaps_among_defects
from .complement import complement_degrees, complement_rows, is_dense
from .lookahead import propose_swaps_ahead

# A sweep is T/2 accepted swaps. In benchmarks/mixing.py no statistic needs more than four.
SWEEPS = 10
MIN_SWEEP = 500
MIN_ACCEPTANCE = 0.02
_SLICE = 400_000
# Smaller tables stay in the cache, where looking ahead is wasted work.
_CACHED_STUBS = 200_000


def swapped_rows(k: Array, width: int, state: Array, mixed: bool = True) -> Array:
    """The rows of a complex with the plausible degrees `k`. It raises as `find_start` does."""
    if not k.any():
        return np.empty((0, width), np.int32)
    if is_dense(k, width):
        return complement_rows(k, swapped_rows(complement_degrees(k, width), width, state, mixed))
    table = new_table(k, int(k.sum()), width)
    find_start(table, k, width, state)
    if mixed:
        run_chain(table, width, state, (SWEEPS - 1) * pilot(table, width, state))
    return take_rows(table, width)


def find_start(table: StubTable, k: Array, width: int, state: Array) -> None:
    """Arrange the table into some complex, or raise NotGraphicalError or GaveUpError."""
    if is_dense(k, width):
        rows = swapped_rows(k, width, state, mixed=False)
    elif _repair(table, width, state, _repair_budget(table, width)):
        return
    else:
        rows = construct(k, width - 1)
    load(table, k, rows)
    insert_all_rows(table, width)


def is_readily_built(k: Array, width: int, state: Array) -> bool:
    """Whether a small part of the repair's budget finds a complex, so that any seed should."""
    if k.any() and is_dense(k, width):
        k = complement_degrees(k, width)
    if not k.any():
        return True
    table = new_table(k, int(k.sum()), width)
    return _repair(table, width, state, _repair_budget(table, width) // 16)


def pilot(table: StubTable, width: int, state: Array) -> int:
    """Start the chain, and return the steps of one sweep: about T/2 accepted swaps.

    Stopping at a count of accepted swaps instead would favor the complexes that accept many.
    """
    steps = max(len(table.cells) // 2, MIN_SWEEP)
    accepted = run_chain(table, width, state, steps, stage="starting the swaps")
    return int(steps / max(accepted / steps, MIN_ACCEPTANCE))


def run_chain(
    table: StubTable, width: int, state: Array, steps: int, stage: str = "mixing by swaps"
) -> int:
    """Propose `steps` swaps, and return how many were accepted."""
    if table.totals[FAULTY]:
        propose = propose_swaps_among_defects
    else:
        propose = propose_swaps_ahead if len(table.cells) > _CACHED_STUBS else propose_swaps
    accepted = 0
    for done in range(0, steps, _SLICE):
        checkpoint(stage, done / steps)
        accepted += propose(table, width, state, min(_SLICE, steps - done))
    return accepted


def _repair_budget(table: StubTable, width: int) -> int:
    # At d=1 Havel–Hakimi always succeeds, so there is no need to try for long.
    return 30_000 + (len(table.links) if width == 2 else 60 * len(table.cells))


def _repair(table: StubTable, width: int, state: Array, budget: int) -> bool:
    checkpoint("shuffling stubs")
    shuffle(table, width, state)
    checkpoint("finding forbidden simplices")
    is_suspect = insert_all_rows(table, width) > 0
    suspects = np.empty(len(is_suspect), np.int64)
    count = at_first = int(np.count_nonzero(is_suspect))
    suspects[:count] = np.flatnonzero(is_suspect)
    lists = _Suspects(suspects, is_suspect, state.copy(), np.empty(2 * width, np.int32))
    for spent in range(0, budget, _SLICE):
        steps = min(_SLICE, budget - spent)
        count = _repair_slice(table, width, state, lists, count, steps)
        if count == 0:
            table.totals[FAULTY] = False
            return True
        checkpoint("repairing forbidden simplices", max(0.0, 1 - count / at_first))
    return False


class _Suspects(NamedTuple):
    """The rows that may be forbidden, as a list and as flags, and room to look ahead."""

    rows: Array
    flags: Array
    ahead: Array
    trial: Array


@kernel
def _repair_slice(
    table: StubTable, width: int, state: Array, lists: _Suspects, count: int, steps: int
) -> int:
    """Swap stubs out of forbidden rows. Return how many rows are still suspect."""
    if width == 2:
        return _repair_steps(table, int64(2), state, lists, count, steps)
    if width == 3:
        return _repair_steps(table, int64(3), state, lists, count, steps)
    return _repair_steps(table, width, state, lists, count, steps)


@inline
def _repair_steps(
    table: StubTable, width: int, state: Array, lists: _Suspects, count: int, steps: int
) -> int:
    suspects, is_suspect = lists.rows, lists.flags
    while count and steps:
        steps -= 1
        if len(table.cells) > _CACHED_STUBS:
            _prefetch_step(table, width, state, lists, count)
        place = integer_below(state, count)
        row = first_duplicate(table, width, suspects[place])
        if row == suspects[place]:
            remove_row(table, width, row)
            if insert_row(table, width, row) == 0:
                is_suspect[row] = False
                count -= 1
                suspects[place] = suspects[count]
                continue
        cell, other = (
            row * width + integer_below(state, width),
            integer_below(state, len(table.cells)),
        )
        partner = first_duplicate(table, width, row_of_cell(other, width))
        if partner == row or try_swap(table, width, cell, other, int64(0)) == UNDONE:
            continue
        for changed in (row, partner):
            if not is_suspect[changed]:
                is_suspect[changed] = True
                suspects[count] = changed
                count += 1
    return count


@inline
def _prefetch_step(
    table: StubTable, width: int, state: Array, lists: _Suspects, count: int
) -> None:
    """Draw the next step from a copy of the stream, and start all its loads at once."""
    cells, (suspects, is_suspect, ahead, trial) = table.cells, lists
    for word in range(len(state)):
        ahead[word] = state[word]
    row = suspects[integer_below(ahead, count)]
    cell, other = row * width + integer_below(ahead, width), integer_below(ahead, len(cells))
    # A step draws one number or three, so those after it may pick a suspect or a partner.
    for _ in range(3):
        chance = uniform(ahead)
        prefetch(suspects, int64(chance * count))
        prefetch(cells, int64(chance * len(cells)))
    for changed, _, key, _ in plan_swap(cells, width, cell, other, trial, int64(0)):
        prefetch_slot(table, width, changed)
        prefetch(table.slots, 2 * int64(home_slot(table.slots, key)))
        prefetch(table.links, changed)
        prefetch(is_suspect, changed)
