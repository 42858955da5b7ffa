"""Stub matching for the classroom: one move at a time, or thousands of small samples at once."""

import sys
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..core.compiled import Array, int64, kernel
from ..core.errors import GaveUpError
from ..core.progress import checkpoint
from ..core.randomness import Seed, random_state
from ..degrees.graphical import require_plausible
from .arrangement import StubTable, draw_row, new_table
from .stubs import MISTAKES, RESTARTS, ROW, match_slice, move, new_counters

_SLICE = 4_000_000
_MAX_RESTARTS_PER_SAMPLE = 20_000


class Move(NamedTuple):
    """The nodes whose stubs were drawn, what the rule made of them, and whether it restarted."""

    nodes: tuple[int, ...]
    verdict: int
    restarted: bool


class Matching:
    """A matching under way. It runs the sampler's own rule, so a seed gives the same complex."""

    def __init__(self, k: Array, d: int, n_f: int, seed: Seed) -> None:
        self._width, self._n_f, self._state = d + 1, n_f, random_state(seed)
        self._table = new_table(k, require_plausible(k, d), d + 1)
        self._counters = new_counters()

    @property
    def simplices(self) -> Array:
        """The simplices of this pass so far."""
        return (self._table.cells >> 1).reshape(-1, self._width)[: self._counters[ROW]]

    @property
    def done(self) -> bool:
        """Whether every stub is matched."""
        return bool(self._counters[ROW] == len(self._table.links))

    @property
    def mistakes(self) -> int:
        """n_x, the forbidden moves of this pass."""
        return int(self._counters[MISTAKES])

    @property
    def restarts(self) -> int:
        """How often the matching has started over."""
        return int(self._counters[RESTARTS])

    def move(self, nodes: Sequence[int] | None = None) -> Move:
        """Try d+1 free stubs: one of each of `nodes`, or else random ones."""
        if self.done:
            raise ValueError("every stub is matched already")
        if nodes is not None and len(nodes) != self._width:
            raise ValueError(f"a simplex takes {self._width} stubs, not {len(nodes)}")
        cells, row, restarts = self._table.cells, int(self._counters[ROW]), self.restarts
        start = row * self._width
        if nodes is None:
            draw_row(cells, self._width, row, self._state)
        for cell, node in enumerate(nodes or (), start):
            free = np.flatnonzero(cells[cell:] >> 1 == node)
            if not len(free):
                raise ValueError(f"node {node} has no free stub")
            cells[[cell, cell + free[0]]] = cells[[cell + free[0], cell]]
        verdict = move(self._table, self._width, self._n_f, self._counters)
        drawn = tuple((cells[start : start + self._width] >> 1).tolist())
        return Move(drawn, verdict, self.restarts > restarts)


def many_matchings(k: Array, d: int, n_f: int, count: int, state: Array) -> Array:
    """`count` complexes by stub matching, as a count × M × (d+1) array."""
    stubs = require_plausible(k, d)
    table, counters = new_table(k, stubs, d + 1), new_counters()
    samples, done = np.empty((count, stubs), np.int32), 0
    while done < count:
        done = _many_slice(table, d + 1, n_f, state, counters, samples, done)
        if counters[RESTARTS] > _MAX_RESTARTS_PER_SAMPLE * (done + 10):
            raise GaveUpError(
                f"stub matching restarted {counters[RESTARTS]:,} times for {done:,} complexes; "
                "raise n_F, or choose degrees with more room"
            )
        checkpoint("matching stubs", done / count)
    return (samples >> 1).reshape(count, stubs // (d + 1), d + 1)


@kernel
def _many_slice(
    table: StubTable, width: int, n_f: int, state: Array, counters: Array, samples: Array, done: int
) -> int:
    last, budget, passes = min(done + 200, len(samples)), int64(_SLICE), int64(sys.maxsize)
    while done < last and match_slice(table, width, n_f, state, counters, budget, passes):
        for cell in range(len(table.cells)):
            samples[done, cell] = table.cells[cell]
        done += 1
        counters[ROW] = counters[MISTAKES] = 0
        table.slots[:] = 0
    return done
