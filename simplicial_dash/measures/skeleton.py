"""Degree, neighbors' mean degree and clustering of each node of the skeleton."""

import numpy as np

from ..complexes.mixed import AnyComplex, as_mixed
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array, int64, kernel, prefetch
from .mixed_skeleton import mixed_skeleton
from .triangles import AHEAD, KAPPA, NEIGHBORS, TRIANGLES, Skeleton, add_links_and_triangles

__all__ = ["Skeleton", "skeleton"]


def skeleton(g: AnyComplex) -> Skeleton:
    """Measure the graph that links two nodes if they share a simplex.

    Most nodes of a power law are leaves, of k=1. A leaf's links and triangles all lie in its one
    simplex, so only the other nodes, the core, need a graph. It is small enough to stay cached.
    """
    if not isinstance(g, SimplicialComplex):
        return mixed_skeleton(as_mixed(g))[0]
    # NumPy asks for huge pages and Numba does not, so the large arrays are made here.
    k, places = np.zeros(g.n, np.int32), np.empty(g.n, np.int32)
    rows = np.empty_like(g.simplices)
    core = _renumber(g.simplices, k, places, rows)
    starts, targets = _oriented_links(rows, core)
    add_links_and_triangles(starts, targets, core)
    neighbor_sum, triangles = np.empty((2, g.n), np.int64)
    _spread(g.simplices, rows, core, k, places, neighbor_sum, triangles)
    return Skeleton(k, places, neighbor_sum, triangles)


@kernel
def _renumber(simplices: Array, k: Array, places: Array, rows: Array) -> Array:
    """Number the core from 1 by rising k, and the rest 0. Return what leaves give the core."""
    count, width = simplices.shape
    cells = simplices.reshape(-1)
    for cell in range(len(cells)):
        prefetch(k, cells[min(cell + 4 * AHEAD, len(cells) - 1)])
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
            core[place, KAPPA] += d - mates
            core[place, NEIGHBORS] += (d - mates) * d
            core[place, TRIANGLES] += (d * (d - 1) - mates * (mates - 1)) >> 1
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
            core[target, KAPPA] += is_new
        core[node, KAPPA] += kept - starts[node]
        begin, starts[node + 1] = end, kept
    return starts, targets


@kernel
def _spread(
    simplices: Array, rows: Array, core: Array, k: Array, places: Array,
    neighbor_sum: Array, triangles: Array,
) -> None:  # fmt: skip
    """Fill in the measures of all nodes from those of the core. κ overwrites `places`."""
    count, width = rows.shape
    d = width - 1
    core[0, KAPPA], core[0, TRIANGLES] = d, d * (d - 1) // 2
    for row in range(count):
        total = -d
        for column in range(width):
            total += core[np.uint32(rows[row, column]), KAPPA]
        for column in range(width):
            prefetch(neighbor_sum, simplices[min(row + AHEAD, count - 1), column])
            neighbor_sum[np.uint32(simplices[row, column])] = total  # Right for leaves only.
    for node in range(len(k)):
        place, is_active = np.uint32(places[node]), k[node] > 0
        as_leaf, as_core = neighbor_sum[node], core[place, NEIGHBORS]
        neighbor_sum[node] = (as_core if place else as_leaf) * is_active
        triangles[node] = core[place, TRIANGLES] * is_active
        places[node] = core[place, KAPPA] * is_active
