"""Degree, neighbors' mean degree and clustering of each node of the skeleton."""

from typing import NamedTuple

import numpy as np

from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array, int64, kernel, prefetch
from ..core.progress import checkpoint

_SLICE = 20_000_000
# How far the loops prefetch.
_AHEAD = 8
# The columns of `core`. A fourth pads each row to half a cache line.
_KAPPA, _NEIGHBORS, _TRIANGLES = 0, 1, 2


class Skeleton(NamedTuple):
    """Per node: k, κ, the sum of its neighbors' κ, and the triangles through it."""

    k: Array
    kappa: Array
    neighbor_sum: Array
    triangles: Array


def skeleton(g: SimplicialComplex) -> Skeleton:
    """Measure the graph that links two nodes if they share a simplex.

    Most nodes of a power law are leaves, of k=1. A leaf's links and triangles all lie in its one
    simplex, so only the other nodes, the core, need a graph. It is small enough to stay cached.
    """
    # NumPy asks for huge pages and Numba does not, so the large arrays are made here.
    k, places = np.zeros(g.n, np.int32), np.empty(g.n, np.int32)
    rows = np.empty_like(g.simplices)
    core = _renumber(g.simplices, k, places, rows)
    starts, targets = _oriented_links(rows, core)
    node, seen_from = 1, np.zeros(len(core), np.int32)
    while (node := _count_slice(starts, targets, core, seen_from, node)) < len(core):
        checkpoint("counting triangles", node / len(core))
    neighbor_sum, triangles = np.empty((2, g.n), np.int64)
    _spread(g.simplices, rows, core, k, places, neighbor_sum, triangles)
    return Skeleton(k, places, neighbor_sum, triangles)


@kernel
def _renumber(simplices: Array, k: Array, places: Array, rows: Array) -> Array:
    """Number the core from 1 by rising k, and the rest 0. Return what leaves give the core."""
    count, width = simplices.shape
    cells = simplices.reshape(-1)
    for cell in range(len(cells)):
        prefetch(k, cells[min(cell + 4 * _AHEAD, len(cells) - 1)])
        k[np.uint32(cells[cell])] += 1
    largest = 1
    for node in range(len(k)):
        largest = max(largest, k[node])
    firsts = np.zeros(largest + 1, np.int32)
    for node in range(len(k)):
        firsts[np.uint32(k[node])] += k[node] > 1
    size = 1
    for degree in range(2, largest + 1):
        size, firsts[degree] = size + firsts[degree], size
    for node in range(len(k)):
        places[node] = firsts[np.uint32(k[node])]
        firsts[np.uint32(k[node])] += k[node] > 1
    flat = rows.reshape(-1)
    for cell in range(len(cells)):
        flat[cell] = places[np.uint32(cells[cell])]
    core, d = np.zeros((size, 4), np.int64), width - 1
    for row in range(count):
        mates = -1
        for column in range(width):
            mates += rows[row, column] > 0
        for column in range(width):
            place = np.uint32(rows[row, column])
            core[place, _KAPPA] += d - mates
            core[place, _NEIGHBORS] += (d - mates) * d
            core[place, _TRIANGLES] += (d * (d - 1) - mates * (mates - 1)) >> 1
    return core


@kernel
def _oriented_links(rows: Array, core: Array) -> tuple[Array, Array]:
    """Each link of the core once, from its end of lower k: a hub then costs κ, not κ²."""
    (count, width), size = rows.shape, len(core)
    starts = np.zeros(size + 2, np.uint32)
    for row in range(count):
        for first in range(width - 1):
            for second in range(first + 1, width):
                starts[np.uint32(min(rows[row, first], rows[row, second]) + 2)] += 1
    # The links of leaves all land on entry 0, which spares a mispredicted branch.
    starts[2] = 1
    for node in range(size):
        starts[node + 2] += starts[node + 1]
    targets = np.empty(starts[size + 1], np.uint32)
    for row in range(count):
        for first in range(width - 1):
            for second in range(first + 1, width):
                a, b = rows[row, first], rows[row, second]
                slot = np.uint32(min(a, b) + 1)
                targets[starts[slot]] = max(a, b)
                starts[slot] += slot > 1
    seen_from = np.zeros(size, np.int32)
    begin, kept = 1, 0
    for node in range(1, size):
        end = int64(starts[node + 1])
        for link in range(begin, end):
            target = targets[link]
            is_new = seen_from[target] != node
            seen_from[target] = node
            targets[kept] = target
            kept += is_new
            core[target, _KAPPA] += is_new
        core[node, _KAPPA] += kept - starts[node]
        begin, starts[node + 1] = end, kept
    return starts, targets


@kernel
def _count_slice(starts: Array, targets: Array, core: Array, seen_from: Array, first: int) -> int:
    """Add the links and triangles that leave the nodes from `first` on. Return where it ended."""
    work, last = 0, int64(starts[len(core)]) - 1
    for node in range(first, len(core)):
        begin, end = starts[node], starts[node + 1]
        for link in range(begin, end):
            far = int64(targets[min(link + 2 * _AHEAD, last)])
            prefetch(core, 4 * far)
            prefetch(starts, far)
            prefetch(targets, int64(starts[targets[min(link + _AHEAD, last)]]))
            target = targets[link]
            seen_from[target] = node
            core[target, _NEIGHBORS] += core[node, _KAPPA]
            core[node, _NEIGHBORS] += core[target, _KAPPA]
        for link in range(begin, end if end - begin > 1 else begin):
            middle = targets[link]
            closed = 0
            for onward in range(starts[middle], starts[middle + 1]):
                closes = seen_from[targets[onward]] == node
                core[targets[onward] * np.uint32(closes), _TRIANGLES] += 1
                closed += closes
            core[middle, _TRIANGLES] += closed
            core[node, _TRIANGLES] += closed
            work += 8 + starts[middle + 1] - starts[middle]
        if work > _SLICE:
            return node + 1
    return len(core)


@kernel
def _spread(
    simplices: Array, rows: Array, core: Array, k: Array, places: Array,
    neighbor_sum: Array, triangles: Array,
) -> None:  # fmt: skip
    """Fill in the measures of all nodes from those of the core. κ overwrites `places`."""
    count, width = rows.shape
    d = width - 1
    core[0, _KAPPA], core[0, _TRIANGLES] = d, d * (d - 1) // 2
    for row in range(count):
        total = -d
        for column in range(width):
            total += core[np.uint32(rows[row, column]), _KAPPA]
        for column in range(width):
            prefetch(neighbor_sum, simplices[min(row + _AHEAD, count - 1), column])
            neighbor_sum[np.uint32(simplices[row, column])] = total  # Right for leaves only.
    for node in range(len(k)):
        place, is_active = np.uint32(places[node]), k[node] > 0
        as_leaf, as_core = neighbor_sum[node], core[place, _NEIGHBORS]
        neighbor_sum[node] = (as_core if place else as_leaf) * is_active
        triangles[node] = core[place, _TRIANGLES] * is_active
        places[node] = core[place, _KAPPA] * is_active
