"""The sparse part of a rank over Z/2.

A matrix is a table of relations. Each row lists distinct generators, whose sum is zero: a
triangle lists its three links. `zero` marks the generators that are known to vanish.
"""

import heapq
from typing import NamedTuple

import numpy as np

from ...core.compiled import Array, int64, kernel

_MAX_SCORE = 2**15 - 1


class Pivots(NamedTuple):
    """Relation `rows[i]` gives `generators[i]`, once the earlier ones are known."""

    rows: Array
    generators: Array


def peel(relations: Array, zero: Array) -> tuple[Pivots, Array]:
    """Remove each relation that alone holds some generator. Also return the rows that stay."""
    rows, generators, stays = _peel(relations, zero)
    return Pivots(rows[::-1], generators[::-1]), np.flatnonzero(stays)


def substitute(relations: Array, zero: Array) -> tuple[Pivots, Array]:
    """Solve each relation that has one unknown generator; if none has, set a generator aside.

    Also return the generators set aside. All others in the relations are sums of those.
    """
    rows, generators, aside = _substitute(relations, zero)
    return Pivots(rows, generators), aside


@kernel
def _peel(relations: Array, zero: Array) -> tuple[Array, Array, Array]:
    # The XOR of the rows that hold a generator names the row, once only one is left.
    holders, which = np.zeros(len(zero), np.int32), np.zeros(len(zero), np.int32)
    for row in range(len(relations)):
        for generator in relations[row]:
            holders[generator] += 1
            which[generator] ^= row
    queue, queued = np.empty(len(zero), np.int32), 0
    for generator in range(len(zero)):
        if holders[generator] == 1 and not zero[generator]:
            queue[queued] = generator
            queued += 1
    rows, generators = np.empty(len(relations), np.int32), np.empty(len(relations), np.int32)
    stays, found, taken = np.ones(len(relations), np.bool_), 0, 0
    while taken < queued:
        free = queue[taken]
        taken += 1
        if holders[free] == 1:
            row = which[free]
            rows[found], generators[found], stays[row] = row, free, False
            found += 1
            for generator in relations[row]:
                holders[generator] -= 1
                which[generator] ^= row
                if holders[generator] == 1 and not zero[generator]:
                    queue[queued] = generator
                    queued += 1
    return rows[:found], generators[:found], stays


@kernel
def _transposed(relations: Array, zero: Array) -> tuple[Array, Array, Array]:
    """The rows of each generator that does not vanish, and the number of those in each row."""
    starts, unknowns = np.zeros(len(zero) + 2, np.int64), np.zeros(len(relations), np.int32)
    for row in range(len(relations)):
        for generator in relations[row]:
            starts[generator + 2] += not zero[generator]
            unknowns[row] += not zero[generator]
    for generator in range(len(zero) + 1):
        starts[generator + 1] += starts[generator]
    holders = np.empty(starts[-1], np.int32)
    for row in range(len(relations)):
        for generator in relations[row]:
            if not zero[generator]:
                holders[starts[generator + 1]] = row
                starts[generator + 1] += 1
    return starts, holders, unknowns


@kernel
def _substitute(relations: Array, zero: Array) -> tuple[Array, Array, Array]:
    starts, holders, unknowns = _transposed(relations, zero)
    size, known = len(zero), zero.copy()
    rows, generators = np.empty(size, np.int32), np.empty(size, np.int32)
    aside, ready = np.empty(size, np.int32), np.empty(len(relations), np.int32)
    solved = set_aside = queued = taken = changes = 0
    # The generator to set aside is the one that leaves the most rows with one unknown.
    gains, is_changed = np.zeros(size, np.int64), np.zeros(size, np.bool_)
    changed, heap = np.empty(size, np.int32), [int64(0)]
    for row in range(len(relations)):
        if unknowns[row] == 1:
            ready[queued] = row
            queued += 1
        for generator in relations[row]:
            gains[generator] += unknowns[row] == 2
    for generator in range(size):
        if starts[generator + 1] > starts[generator]:
            changed[changes], is_changed[generator] = generator, True
            changes += 1
    for _ in range(changes):
        chosen = -1
        while chosen < 0 and taken < queued:
            row = ready[taken]
            taken += 1
            for generator in relations[row]:
                if not known[generator]:
                    chosen = generators[solved] = generator
                    rows[solved] = row
                    solved += 1
        if chosen < 0:
            for generator in changed[:changes]:
                is_changed[generator] = False
                if not known[generator]:
                    gain = min(gains[generator], _MAX_SCORE)
                    degree = min(starts[generator + 1] - starts[generator], _MAX_SCORE)
                    heapq.heappush(heap, -(gain << 47 | degree << 32 | generator))
            changes = 0
            while chosen < 0 or known[chosen]:
                chosen = -heapq.heappop(heap) & 0xFFFFFFFF
            aside[set_aside] = chosen
            set_aside += 1
        known[chosen] = True
        for row in holders[starts[chosen] : starts[chosen + 1]]:
            unknowns[row] -= 1
            if unknowns[row] == 1:
                ready[queued] = row
                queued += 1
            elif unknowns[row] == 2:
                for generator in relations[row]:
                    gains[generator] += 1
                    if not is_changed[generator]:
                        changed[changes], is_changed[generator] = generator, True
                        changes += 1
    return rows[:solved], generators[:solved], aside[:set_aside]
