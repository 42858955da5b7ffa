"""Repair of a random arrangement, and the swap chain that makes it uniform."""

import numpy as np

from ..compiled import Array, kernel
from ..graphical import construct
from ..progress import checkpoint
from ..randomness import below
from .table import UNDONE, Table, enter, enter_all, leave, load, shuffle, try_swap

# Accepted swaps per pair of stubs; benchmarks/mixing.py measures how many are needed.
SWEEPS = 10
_MIN_SWAPS = 500
_MIN_ACCEPTANCE = 0.02
_SLICE = 400_000


def find_start(table: Table, k: Array, width: int, state: Array) -> None:
    """Arrange the table into some complex, or raise NotGraphicalError or GaveUpError."""
    shuffle(table, width, state)
    if not _repair(table, width, state):
        load(table, k, construct(k, width - 1))
        enter_all(table, width)


def mix(table: Table, width: int, state: Array) -> None:
    """Run the swap chain until it has forgotten the complex in the table."""
    sweep = max(len(table.cells) // 2, _MIN_SWAPS)
    # A pilot sets the length. Stopping at a count of accepted swaps would favor the
    # complexes that accept many.
    acceptance = max(run_chain(table, width, state, sweep) / sweep, _MIN_ACCEPTANCE)
    run_chain(table, width, state, int((SWEEPS - 1) * sweep / acceptance))


def run_chain(table: Table, width: int, state: Array, steps: int) -> int:
    """Propose `steps` swaps, and return how many were accepted."""
    accepted = 0
    for done in range(0, steps, _SLICE):
        checkpoint("mixing by swaps", done / steps)
        accepted += _chain_slice(table, width, state, min(_SLICE, steps - done))
    return accepted


def _repair(table: Table, width: int, state: Array) -> bool:
    is_suspect = enter_all(table, width) > 0
    suspects = np.empty(len(is_suspect), np.int64)
    count = at_first = int(np.count_nonzero(is_suspect))
    suspects[:count] = np.flatnonzero(is_suspect)
    # At d=1 Havel–Hakimi always succeeds, so there is no need to try for long.
    budget = 30_000 + len(table.cells) * (3 if width == 2 else 60)
    for spent in range(0, budget, _SLICE):
        steps = min(_SLICE, budget - spent)
        count = _repair_slice(table, width, state, suspects, is_suspect, count, steps)
        if count == 0:
            return True
        checkpoint("repairing forbidden simplices", max(0.0, 1 - count / at_first))
    return False


@kernel
def _repair_slice(
    table: Table,
    width: int,
    state: Array,
    suspects: Array,
    is_suspect: Array,
    count: int,
    steps: int,
) -> int:
    """Swap stubs out of forbidden rows. Return how many rows are still suspect."""
    while count and steps:
        steps -= 1
        place = below(state, count)
        row = suspects[place]
        leave(table, width, row)
        if enter(table, width, row) == 0:
            is_suspect[row] = False
            count -= 1
            suspects[place] = suspects[count]
            continue
        other = below(state, len(table.cells))
        change = try_swap(table, width, row * width + below(state, width), other, np.int64(0))
        if change != UNDONE and not is_suspect[other // width]:
            is_suspect[other // width] = True
            suspects[count] = other // width
            count += 1
    return count


@kernel
def _chain_slice(table: Table, width: int, state: Array, steps: int) -> int:
    stubs = len(table.cells)
    accepted = 0
    for _ in range(steps):
        first, second = below(state, stubs), below(state, stubs)
        accepted += try_swap(table, width, first, second, np.int64(0)) != UNDONE
    return accepted
