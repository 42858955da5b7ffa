"""All C(N, d+1) simplices, cut into a number of blocks that grows like M at most.

A simplex has the weight y = ∏ x_r, and theta = ln x is shared within a class. A block fixes the
classes of some nodes, its prefix, and leaves the missing nodes free among all later classes.
A block is split until it is whole (no node is missing) or light (every y in it is small).
"""

from dataclasses import dataclass
from math import exp, inf, log

import numpy as np

from ..core.compiled import Array, inline, kernel
from ..core.errors import GaveUpError
from .classes import DegreeClasses

# Just below 1/2, which whole degrees often hit exactly: rounding must not decide a block's kind,
# or a seed would give another sample on another machine.
LIGHT = exp(-0.7)
MAX_BLOCKS = 2**23
# No sum for whole degrees can feel a share of e^−DEPTH.
DEPTH = 60.0


class TooManyBlocksError(GaveUpError):
    """Too many kinds of simplices have a large weight."""


@dataclass(frozen=True)
class Blocks:
    """One entry per block, in the order of `starts`.

    Attributes
    ----------
    prefixes
        The ascending classes of the fixed nodes, in the first `width − missing` columns.
    missing, starts
        The number of free nodes, and the first class that they may come from.
    log_y, log_count
        The weight of the fixed nodes, and the number of ways to choose them.
    """

    prefixes: Array
    missing: Array
    starts: Array
    log_y: Array
    log_count: Array


def list_blocks(
    classes: DegreeClasses,
    theta: Array,
    log_light: float = log(LIGHT),
    most: int = MAX_BLOCKS,
    log_load: Array | None = None,
) -> Blocks:
    """Split the simplices until every one with ln y > `log_light` is in a whole block.

    With `log_load`, the `log_total` of `fill_chain` less ln L, also split until no other block
    has Σ y > L.
    """
    width, room = classes.width, 1024
    log_load = np.empty((0, 0)) if log_load is None else log_load
    while True:
        table, logs, order = _split(theta, classes.log_ways, width, log_light, log_load, room)
        if len(order) < room:
            table, logs = table[order], logs[order].T.copy()
            missing, starts = table[:, width:].T.copy()
            return Blocks(table[:, :width].copy(), missing, starts, logs[0], logs[1])
        if room >= most:
            raise TooManyBlocksError(
                f"more than {most:,} kinds of simplices are likely at these degrees; "
                "round the degrees, so that more nodes share one"
            )
        room = min(8 * room, most)


def new_chain(classes: DegreeClasses) -> tuple[Array, Array]:
    """Room for the two tables of `fill_chain`."""
    count, choices = classes.log_ways.shape
    return np.empty((classes.width + 1, count + 1)), np.empty((count, classes.width + 1, choices))


@inline
def fill_chain(
    theta: Array, log_ways: Array, power: int, log_total: Array, take: Array, depth: float = DEPTH
) -> None:
    """Describe the free nodes of a block, each set of them weighted by ∏ x^power.

    `log_total[m, c]` is the weight of all sets of m nodes from the classes c and later, an
    elementary symmetric polynomial. `take[c, m, a]` is its share with a nodes in class c, or 0
    if that is below e^−depth.
    """
    count, states, choices = take.shape
    for m in range(states):
        log_total[m, count] = 0.0 if m == 0 else -inf
    for c in range(count - 1, -1, -1):
        log_total[0, c] = 0.0
        for m in range(1, states):
            options, largest, total = min(m + 1, choices), -inf, 0.0
            for a in range(options):
                take[c, m, a] = log_ways[c, a] + a * power * theta[c] + log_total[m - a, c + 1]
                largest = max(largest, take[c, m, a])
            for a in range(options):
                # Cut shares that no sum can feel, before they turn into slow denormal numbers.
                gap = take[c, m, a] - largest
                take[c, m, a] = 1.0 if gap == 0 else exp(gap) if gap > -depth else 0.0
                total += take[c, m, a]
            log_total[m, c] = largest + log(total)
            for a in range(options):
                take[c, m, a] /= max(total, 1.0)


@inline
def first_members(prefixes: Array, block: int, offsets: Array, places: Array, column: int) -> None:
    """From `column` on, set `places` to the first simplex of a whole block.

    A place is a position in `DegreeClasses.nodes_in_order`.
    """
    for later in range(column, len(places)):
        places[later] = max(offsets[prefixes[block, later]], places[later - 1] + 1 if later else 0)


@inline
def next_members(prefixes: Array, block: int, offsets: Array, places: Array) -> bool:
    """Advance `places` to the next simplex of a whole block, if it has one."""
    bound = offsets[-1]
    for column in range(len(places) - 1, -1, -1):
        bound = min(bound, offsets[prefixes[block, column] + 1]) - 1
        if places[column] < bound:
            places[column] += 1
            first_members(prefixes, block, offsets, places, column + 1)
            return True
    return False


@kernel
def _split(
    theta: Array, log_ways: Array, width: int, log_light: float, log_load: Array, room: int
) -> tuple[Array, Array, Array]:
    """The blocks as rows (prefix, missing, start) and (log_y, log_count), and their order.

    If `room` rows are too few, the order has that length.
    """
    count, choices = log_ways.shape
    heaviest = np.empty((count + 1, width + 1))
    for c in range(count, -1, -1):
        for m in range(width + 1):
            best = 0.0 if m == 0 else -inf
            for a in range(min(m + 1, choices) if c < count else 0):
                if log_ways[c, a] > -inf:
                    best = max(best, a * theta[c] + heaviest[c + 1, m - a])
            heaviest[c, m] = best

    table, logs = np.empty((room, width + 2), np.int32), np.empty((room, 2))
    order, pending = np.empty(room, np.int32), np.empty(room, np.int32)
    for column in range(width):
        table[0, column] = 0
    table[0, width], logs[0, 0], logs[0, 1], pending[0] = width, 0.0, 0.0, 0
    rows, closed, waiting = 1, 0, 1
    for c in range(count + 1):
        first_child, kept = rows, 0
        for index in range(waiting):
            row = pending[index]
            m = table[row, width]
            if heaviest[c, m] == -inf:
                continue
            loaded = len(log_load) > 0 and logs[row, 0] + logs[row, 1] + log_load[m, c] > 0
            if m == 0 or (logs[row, 0] + heaviest[c, m] <= log_light and not loaded):
                table[row, width + 1], order[closed] = c, row
                closed += 1
                continue
            pending[kept] = row
            kept += 1
            for a in range(1, min(m + 1, choices)):
                if log_ways[c, a] == -inf:
                    break
                if rows == room - 1:
                    return table, logs, order
                for column in range(width):
                    table[rows, column] = table[row, column] if column < width - m else c
                table[rows, width] = m - a
                logs[rows, 0] = logs[row, 0] + a * theta[c]
                logs[rows, 1] = logs[row, 1] + log_ways[c, a]
                rows += 1
        for row in range(first_child, rows):
            pending[kept] = row
            kept += 1
        waiting = kept
    return table, logs, order[:closed]
