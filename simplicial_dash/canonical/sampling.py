"""Exact sampling, in time and memory that grow like M.

A simplex is present with probability p if it is hit by a Poisson process of rate −ln(1−p).
Where y is small, hits are proposed at a rate in proportion to y, thinned, and merged when they
repeat. Each of the other simplices gets a coin flip.
"""

from math import exp, inf, log, log1p

import numpy as np

from ..complexes.hash_table import KEY, VALUE, add_new, new_slots
from ..core.checks import MAX_STUBS
from ..core.compiled import Array, inline, kernel
from ..core.errors import GaveUpError
from ..core.progress import checkpoint
from ..core.randomness import integer_below, random_state, uniform
from ..multipliers.blocks import (
    LIGHT,
    fill_chain,
    first_members,
    list_blocks,
    new_chain,
    next_members,
)
from ..multipliers.classes import DegreeClasses

_SLICE = 200_000
_SLOTS_PER_TRIAL = 5
# A fixed class is much quicker to draw from than a free one, so busy blocks are split further.
# Like LIGHT, these are numbers that no load ties with.
_MAX_SHARE, _MIN_LOAD = exp(-5.7), exp(2.1)


class SimplexSampler:
    """Draws simplices with p = min(y, 1) if `factorized`, and else with p = y/(1+y)."""

    def __init__(self, k: Array, classes: DegreeClasses, theta: Array, factorized: bool) -> None:
        self._width, self._factorized = classes.width, factorized
        self._theta, self._offsets, self._nodes = theta, classes.offsets, classes.nodes_in_order(k)
        self._chain = new_chain(classes)
        _fill(theta, classes.log_ways, *self._chain)
        load = max(_MAX_SHARE * classes.stubs.sum() / classes.width, _MIN_LOAD)
        self._blocks = blocks = list_blocks(classes, theta, log_load=self._chain[0] - log(load))
        self._flipped = (blocks.missing == 0) & (blocks.log_y > log(LIGHT))
        self._flips = np.rint(np.exp(blocks.log_count[self._flipped]))
        self._ceiling = -log1p(-LIGHT) / LIGHT if factorized else 1.0
        log_weight = blocks.log_count + blocks.log_y + self._chain[0][blocks.missing, blocks.starts]
        self._rates = self._ceiling * np.exp(np.where(self._flipped, -np.inf, log_weight))
        if (self._rates.sum() + self._flips.sum()) * self._width > MAX_STUBS:
            raise GaveUpError(f"a sample may hold at most {MAX_STUBS:,} stubs; lower the degrees")

    def draw(self, rng: np.random.Generator) -> Array:
        """The ascending rows of one sample."""
        state = random_state(rng)
        trials = _poisson(self._rates, state)
        trials[self._flipped] = self._flips
        ends, total, blocks = trials.cumsum(), int(trials.sum()), self._blocks
        rows, places = np.empty((total, self._width), np.int32), np.empty(self._width, np.int64)
        slots = new_slots(_SLOTS_PER_TRIAL * int(trials[~self._flipped].max(initial=0)))
        row = 0
        for done in range(0, total, _SLICE):
            checkpoint("drawing simplices", done / total)
            row = _run_trials(
                done, min(done + _SLICE, total), ends, self._flipped,
                blocks.prefixes, blocks.missing, blocks.starts, blocks.log_y,
                self._theta, self._offsets, *self._chain, self._factorized, self._ceiling,
                rows, slots, row, places, state,
            )  # fmt: skip
        _to_nodes(rows[:row], self._nodes)
        return rows[:row]


@kernel
def _fill(theta: Array, log_ways: Array, log_total: Array, take: Array) -> None:
    fill_chain(theta, log_ways, 1, log_total, take)


@kernel
def _poisson(rates: Array, state: Array) -> Array:
    """How many uniform numbers keep their product above e^(−rate), for each rate.

    NumPy's Poisson draws may change between its releases, and a shared seed may not.
    """
    counts = np.zeros(len(rates), np.int64)
    for block in range(len(rates)):
        left, product, count = rates[block], 1.0, -1
        while product >= 1:
            count += 1
            product *= uniform(state)
            while product < 1 and left > 0:
                part = min(left, 500.0)  # e^rate itself may overflow.
                left, product = left - part, product * exp(part)
        counts[block] = count
    return counts


@inline
def _rate_over_y(y: float, factorized: bool) -> float:
    signed = -y if factorized else y
    return log1p(signed) / signed if y > 0 else 1.0


@inline
def _draw_member(offsets: Array, c: int, places: Array, column: int, state: Array) -> None:
    """Put a uniform member of class c, other than those before it, in a column."""
    repeats = True
    while repeats:
        place, repeats = offsets[c] + integer_below(state, offsets[c + 1] - offsets[c]), False
        for before in range(column):
            repeats |= places[before] == place
    places[column] = place


@inline
def _next_class(log_total: Array, m: int, start: int, state: Array) -> int:
    """The first class that holds one of m free nodes: the last that the weight reaches."""
    level = log_total[m, start] + log(uniform(state))
    c, span = np.uint64(start), np.uint64(log_total.shape[1] - 1 - start)
    while span > 1:
        half = span >> np.uint64(1)
        c += half * np.uint64(log_total[np.uint64(m), c + half] >= level)
        span -= half
    return np.int64(c)  # type: ignore[return-value]


@inline
def _how_many(take: Array, c: int, m: int, state: Array) -> int:
    """How many of m free nodes lie in class c, given that one does."""
    chosen, options = 1, min(m + 1, take.shape[2])
    if options > 2:
        total = 0.0
        for a in range(1, options):
            total += take[c, m, a]
        level, reached = total * uniform(state), 0.0
        for a in range(1, options - 1):
            reached += take[c, m, a]
            chosen += reached < level
    return chosen


@kernel
def _run_trials(
    first: int, end: int, ends: Array, flipped: Array,
    prefixes: Array, missing: Array, starts: Array, log_y: Array,
    theta: Array, offsets: Array, log_total: Array, take: Array,
    factorized: bool, ceiling: float,
    rows: Array, slots: Array, row: int, places: Array, state: Array,
) -> int:  # fmt: skip
    """Run the trials from `first` to `end`, of which each block has those up to its `ends`.

    Return the next free row. A simplex can repeat only within its block, so each block uses as
    little of the hash table as it needs, which keeps it in the cache.
    """
    width, last_weight, kept, cells = len(places), inf, 0.0, rows.reshape(-1)
    done = first
    for block in range(len(ends)):
        begin, stop = ends[block - 1] if block else 0, min(ends[block], end)
        if stop <= done:
            continue
        seen = slots[: 0 if flipped[block] else _SLOTS_PER_TRIAL * (ends[block] - begin)]
        for slot in range(len(seen) if done == begin else 0):
            seen[slot, KEY] = seen[slot, VALUE] = 0
        for trial in range(done, stop):
            weight = log_y[block]
            if flipped[block]:
                if trial == begin:
                    first_members(prefixes, block, offsets, places, 0)
                else:
                    next_members(prefixes, block, offsets, places)
                chance = exp(weight) if factorized else 1 / (1 + exp(-weight))
            else:
                column, c = width - missing[block], starts[block]
                for fixed in range(column):
                    _draw_member(offsets, prefixes[block, fixed], places, fixed, state)
                while column < width:
                    c = _next_class(log_total, width - column, c, state)
                    for _ in range(_how_many(take, c, width - column, state)):
                        _draw_member(offsets, c, places, column, state)
                        weight += theta[c]
                        column += 1
                    c += 1
                if weight != last_weight:
                    last_weight, kept = weight, _rate_over_y(exp(weight), factorized) / ceiling
                chance = kept
            if uniform(state) <= chance:
                for column in range(width):
                    rows[row, column] = places[column]
                row += flipped[block] or add_new(seen, cells, width, row)
        done = stop
    return row


@kernel
def _to_nodes(rows: Array, nodes: Array) -> None:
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
