"""Degree, neighbors' mean degree and clustering of each node of the skeleton."""

from typing import NamedTuple

import numpy as np

from ..compiled import Array, kernel
from ..complex import SimplicialComplex
from ..progress import checkpoint

_SLICE = 20_000_000


class Skeleton(NamedTuple):
    """Per node: k, κ, the sum of its neighbors' κ, and the triangles through it."""

    k: Array
    kappa: Array
    neighbor_sum: Array
    triangles: Array


def skeleton(g: SimplicialComplex) -> Skeleton:
    """Measure the graph that links two nodes if they share a simplex."""
    k, kappa, starts, targets = _oriented_links(g.simplices, g.n)
    neighbor_sum, triangles = np.zeros((2, g.n), np.int64)
    node = 0
    while (node := _count_slice(starts, targets, kappa, neighbor_sum, triangles, node)) < g.n:
        checkpoint("counting triangles", node / g.n)
    return Skeleton(k, kappa, neighbor_sum, triangles)


@kernel
def _oriented_links(simplices: Array, n: int) -> tuple[Array, Array, Array, Array]:
    """Each link once, from its end of lower k: a hub then costs κ, not κ², in triangles."""
    count, width = simplices.shape
    k = np.zeros(n, np.int32)
    for row in range(count):
        for column in range(width):
            k[np.uint32(simplices[row, column])] += 1
    starts = np.zeros(n + 2, np.uint32)
    targets = np.empty(count * width * (width - 1) // 2, np.uint32)
    for filling in range(2):
        for row in range(count):
            for first in range(width - 1):
                a = np.uint32(simplices[row, first])
                for second in range(first + 1, width):
                    b = np.uint32(simplices[row, second])
                    source = np.uint32(a ^ ((a ^ b) * np.uint32(k[a] > k[b])))
                    if filling:
                        targets[starts[source + 1]] = a ^ b ^ source
                        starts[source + 1] += 1
                    else:
                        starts[source + 2] += 1
        if not filling:
            for node in range(n):
                starts[node + 2] += starts[node + 1]
    if width == 2:
        return k, k, starts, targets
    kappa = np.zeros(n, np.int32)
    seen_from = np.zeros(n, np.int32)
    begin = kept = 0
    for node in range(n):
        end = np.int64(starts[node + 1])
        for link in range(begin, end):
            target = targets[link]
            is_new = seen_from[target] != node + 1
            seen_from[target] = node + 1
            targets[kept] = target
            kept += is_new
            kappa[target] += is_new
        kappa[node] += kept - starts[node]
        begin, starts[node + 1] = end, kept
    return k, kappa, starts, targets


@kernel
def _count_slice(
    starts: Array, targets: Array, kappa: Array, neighbor_sum: Array, triangles: Array, first: int
) -> int:
    """Add the links and triangles that leave the nodes from `first` on. Return where it ended."""
    seen_from = np.zeros(len(kappa), np.int32)
    work = 0
    for node in range(first, len(kappa)):
        begin, end = starts[node], starts[node + 1]
        for link in range(begin, end):
            target = targets[link]
            seen_from[target] = node + 1
            neighbor_sum[target] += kappa[node]
            neighbor_sum[node] += kappa[target]
        if end - begin < 2:
            continue
        for link in range(begin, end):
            middle = targets[link]
            closed = 0
            for onward in range(starts[middle], starts[middle + 1]):
                closes = seen_from[targets[onward]] == node + 1
                triangles[targets[onward]] += closes
                closed += closes
            triangles[middle] += closed
            triangles[node] += closed
            work += 8 + starts[middle + 1] - starts[middle]
        if work > _SLICE:
            return node + 1
    return len(kappa)
