"""The measures of a skeleton's nodes, and the count of triangles along oriented links."""

from typing import NamedTuple

import numpy as np

from ..core.compiled import Array, int64, kernel, prefetch
from ..core.progress import checkpoint

_SLICE = 20_000_000
# How far the loops prefetch.
AHEAD = 8
# The columns of `core`. A fourth pads each row to half a cache line.
KAPPA, NEIGHBORS, TRIANGLES = 0, 1, 2


class Skeleton(NamedTuple):
    """Per node: k, κ, the sum of its neighbors' κ, and the triangles through it."""

    k: Array
    kappa: Array
    neighbor_sum: Array
    triangles: Array


def add_links_and_triangles(starts: Array, targets: Array, core: Array) -> None:
    """Add to `core` its neighbors' κ and its triangles, along links that are listed from one end.

    Node r links to `targets[starts[r] : starts[r + 1]]`. Node 0 and link 0 are spare.
    """
    node, seen_from = 1, np.zeros(len(core), np.int32)
    while (node := _count_slice(starts, targets, core, seen_from, node)) < len(core):
        checkpoint("counting triangles", node / len(core))


@kernel
def _count_slice(starts: Array, targets: Array, core: Array, seen_from: Array, first: int) -> int:
    """Add the links and triangles that leave the nodes from `first` on. Return where it ended."""
    work, last = 0, int64(starts[len(core)]) - 1
    for node in range(first, len(core)):
        begin, end = starts[node], starts[node + 1]
        for link in range(begin, end):
            far = int64(targets[min(link + 2 * AHEAD, last)])
            prefetch(core, 4 * far)
            prefetch(starts, far)
            prefetch(targets, int64(starts[targets[min(link + AHEAD, last)]]))
            target = targets[link]
            seen_from[target] = node
            core[target, NEIGHBORS] += core[node, KAPPA]
            core[node, NEIGHBORS] += core[target, KAPPA]
        for link in range(begin, end if end - begin > 1 else begin):
            middle = targets[link]
            closed = 0
            for onward in range(starts[middle], starts[middle + 1]):
                closes = seen_from[targets[onward]] == node
                core[targets[onward] * np.uint32(closes), TRIANGLES] += 1
                closed += closes
            core[middle, TRIANGLES] += closed
            core[node, TRIANGLES] += closed
            work += 8 + starts[middle + 1] - starts[middle]
        if work > _SLICE:
            return node + 1
    return len(core)
