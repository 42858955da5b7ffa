"""Loops from the graph of nodes and cells, so that no face of a cell is ever listed.

A complex has the loops of that bipartite graph with its squares filled: two cells that share
two nodes. The ties outside a spanning forest generate the loops, and the squares relate them.
"""

from typing import NamedTuple

import numpy as np

from ...core.compiled import Array, inline, int64, kernel
from .budget import SLICE, WorkBudget
from .cells import Cells
from .elimination import Elimination, solve_in_order
from .peeling import peel

# The steps for looking at a path of two ties, and for keeping a square.
_PATH_STEPS, _SQUARE_STEPS = 3, 500
# Reaching a vertex's neighbors in memory costs as much as this many paths.
_JUMP = 12


class Incidence(NamedTuple):
    """The nodes are the vertices 0 to n−1, and the cells follow. Tie i is member i of the cells.

    Vertex v has the `neighbors` and `ties` from `starts[v]` to `starts[v + 1]`. `order` lists the
    vertices by falling degree.
    """

    starts: Array
    neighbors: Array
    ties: Array
    order: Array


class Loops:
    """The first homology of cells. Raises GaveUpError if it costs more than is allowed."""

    def __init__(self, cells: Cells, work_budget: WorkBudget) -> None:
        self.graph = Incidence(*_incidence(*cells))
        self._zero = _spanning_forest(*self.graph)
        squares = _open_squares(self.graph, self._zero, work_budget)
        peeled, rest = peel(squares, self._zero)
        self._peeled = squares[peeled.rows], np.ascontiguousarray(peeled.generators)
        self._core = Elimination(squares[rest], self._zero, work_budget)

    @property
    def count(self) -> int:
        """β1."""
        return int(np.count_nonzero(~self._zero)) - len(self._peeled[1]) - len(self._core.pivots)

    def signatures(self) -> Array:
        """A word per tie, whose XOR along a filled loop is 0. A loop with another XOR is open.

        The words are 64 random cocycles, so an open loop has the XOR 0 with probability 2⁻⁶⁴.
        """
        words = np.random.PCG64(0).random_raw(len(self._zero))
        words[self._zero] = 0
        self._core.complete(words)
        solve_in_order(*self._peeled, words)
        return words


def _open_squares(graph: Incidence, zero: Array, work_budget: WorkBudget) -> Array:
    """Mark each tie that a square makes zero, and return the squares that say more than that."""
    vertices = len(graph.order)
    done, paths = np.zeros(vertices, np.bool_), np.full((vertices, 3), -1, np.int32)
    # One vertex closes fewer squares than there are ties, so a slice cannot overrun this.
    room = np.empty((2 * len(zero), 4), np.int32)
    kept, count, sifted, first = [room[:0]], 0, 0, 0
    while first < vertices and not zero.all():
        first, found, work = _find_squares(*graph, zero, done, paths, room, first)
        work_budget.spend(_PATH_STEPS * work)
        kept.append(room[:found].copy())
        count += found
        if count > 2 * sifted + len(zero):
            kept = [_sift(np.concatenate(kept), zero)]
            count = sifted = len(kept[0])
            work_budget.require(_SQUARE_STEPS * count)
    return _sift(np.concatenate(kept), zero)


@kernel
def _incidence(offsets: Array, members: Array, n: int) -> tuple[Array, Array, Array, Array]:
    size, vertices = len(members), n + len(offsets) - 1
    starts = np.zeros(vertices + 2, np.int64)
    for node in members:
        starts[node + 2] += 1
    for node in range(n):
        starts[node + 2] += starts[node + 1]
    neighbors, ties = np.empty(2 * size, np.int32), np.empty(2 * size, np.int32)
    for cell in range(len(offsets) - 1):
        for tie in range(offsets[cell], offsets[cell + 1]):
            slot = starts[members[tie] + 1]
            starts[members[tie] + 1] += 1
            neighbors[slot], neighbors[size + tie] = n + cell, members[tie]
            ties[slot] = ties[size + tie] = tie
        starts[n + cell + 1] = size + offsets[cell + 1]
    firsts, order = np.zeros(vertices + 2, np.int32), np.empty(vertices, np.int32)
    for vertex in range(vertices):
        firsts[vertices - (starts[vertex + 1] - starts[vertex]) + 1] += 1
    for place in range(vertices):
        firsts[place + 1] += firsts[place]
    for vertex in range(vertices):
        place = vertices - (starts[vertex + 1] - starts[vertex])
        order[firsts[place]] = vertex
        firsts[place] += 1
    return starts[:-1], neighbors, ties, order


@kernel
def _spanning_forest(starts: Array, neighbors: Array, ties: Array, order: Array) -> Array:
    """Breadth first from the hubs, which leaves many squares with one tie outside."""
    in_forest, reached = np.zeros(len(ties) // 2, np.bool_), np.zeros(len(order), np.bool_)
    queue, queued, taken = np.empty(len(order), np.int32), 0, 0
    for root in order:
        if not reached[root]:
            queue[queued], reached[root] = root, True
            queued += 1
        while taken < queued:
            vertex = queue[taken]
            taken += 1
            for slot in range(starts[vertex], starts[vertex + 1]):
                if not reached[neighbors[slot]]:
                    reached[neighbors[slot]] = in_forest[ties[slot]] = True
                    queue[queued] = neighbors[slot]
                    queued += 1
    return in_forest


@inline
def _stays_open(zero: Array, a: int, b: int, c: int, d: int) -> bool:
    """Whether two or more of a square's ties are unknown. A single one becomes zero."""
    known = int64(zero[a]) + int64(zero[b]) + int64(zero[c]) + int64(zero[d])
    if known == 3:
        zero[a] = zero[b] = zero[c] = zero[d] = True
    return known < 3


@kernel
def _find_squares(
    starts: Array, neighbors: Array, ties: Array, order: Array,
    zero: Array, done: Array, paths: Array, squares: Array, first: int,
) -> tuple[int, int, int]:  # fmt: skip
    """Find each square from its vertex of highest degree, after Chiba and Nishizeki.

    A hub or a large cell then costs its degree, not the square of it. `paths` holds, per vertex,
    the last vertex that reached it in two ties, and those ties. Return where the slice ended,
    the number of squares and the work.
    """
    found = work = 0
    for place in range(first, len(order)):
        vertex = order[place]
        done[vertex] = True
        for slot in range(starts[vertex], starts[vertex + 1]):
            middle, a = neighbors[slot], ties[slot]
            if done[middle]:
                continue
            work += _JUMP + starts[middle + 1] - starts[middle]
            for onward in range(starts[middle], starts[middle + 1]):
                far, b = neighbors[onward], ties[onward]
                if done[far]:
                    continue
                if paths[far, 0] == vertex:
                    c, d = paths[far, 1], paths[far, 2]
                    if not _stays_open(zero, a, b, c, d):
                        continue
                    squares[found, 0], squares[found, 1] = a, b
                    squares[found, 2], squares[found, 3] = c, d
                    found += 1
                    # A path of zeros is the better one to compare the later paths with.
                    if not (zero[a] and zero[b]):
                        continue
                paths[far, 0], paths[far, 1], paths[far, 2] = vertex, a, b
        if found > len(zero) or _PATH_STEPS * work > SLICE:
            return place + 1, found, work
    return len(order), found, work


@kernel
def _sift(squares: Array, zero: Array) -> Array:
    kept = 0
    for row in range(len(squares)):
        if _stays_open(zero, squares[row, 0], squares[row, 1], squares[row, 2], squares[row, 3]):
            for column in range(4):
                squares[kept, column] = squares[row, column]
            kept += 1
    return squares[:kept]
