"""One short loop that no triangles fill."""

from collections.abc import Iterable

import numpy as np

from ...complexes.mixed import AnyComplex, as_mixed
from ...core.checks import whole_number
from ...core.compiled import Array, kernel
from ...core.progress import checkpoint
from .budget import DEFAULT_BUDGET, STAGE, WorkBudget
from .cells import without_leaves
from .incidence import Loops

# How many ties are looked at for a shorter loop, once one is found.
_PATIENCE = 5_000_000
# The ties of a loop of three nodes, than which none is shorter.
_SHORTEST = 6


def short_loop(
    g: AnyComplex, within: Iterable[int] | None = None, *, budget: int = DEFAULT_BUDGET
) -> tuple[int, ...]:
    """The nodes, in order, of a short loop that is no sum of triangles of `g`; () if it has none.

    Each node is linked to the next, and the last to the first. The search starts at the hubs. It
    finds a shortest loop if the nodes times the sum of their degrees are at most 2.5 million.

    Parameters
    ----------
    within
        The nodes that the loop may pass, such as those of a drawing. It is open in all of `g`.
    budget
        As in `betti_numbers`. Beyond it, GaveUpError is raised.

    Examples
    --------
    >>> from simplicial_dash import SimplicialComplex
    >>> short_loop(SimplicialComplex([(0, 1, 2), (2, 3, 4), (4, 5, 0)]))
    (0, 2, 4)
    """
    facets, work_budget = as_mixed(g), WorkBudget(budget)
    checkpoint(STAGE)
    cells, places, _ = without_leaves(facets)
    nodes = np.flatnonzero(places >= 0)
    barred = np.zeros(cells.n + len(cells.offsets) - 1, np.bool_)
    if within is not None:
        allowed = [whole_number("a node of within", node, 0, g.n - 1) for node in within]
        barred[: cells.n] = ~np.isin(nodes, allowed)
    loops = Loops(cells, work_budget)
    if not loops.count:
        return ()
    checkpoint(STAGE)
    cycle = _search(*loops.graph, loops.signatures(), barred, cells.n)
    loop = nodes[cycle[cycle < cells.n]].tolist()
    if not loop:
        return ()
    lowest = loop.index(min(loop))
    first, *others = loop[lowest:] + loop[:lowest]
    return first, *min(others, others[::-1])


@kernel
def _search(
    starts: Array, neighbors: Array, ties: Array, order: Array, words: Array, barred: Array, n: int
) -> Array:
    """The vertices of a short cycle whose words do not cancel, by breadth-first searches.

    Two paths from the root that meet with different XORs close such a cycle.
    """
    size = len(order)
    reached_from, parents = np.full(size, -1, np.int32), np.empty(size, np.int32)
    depths, queue = np.empty(size, np.int32), np.empty(size, np.int32)
    sums, cycle = np.empty(size, np.uint64), np.empty(size, np.int32)
    length = work = 0
    for root in order:
        if length == _SHORTEST or work > _PATIENCE:
            break
        if root >= n or barred[root]:
            continue
        queue[0], reached_from[root], depths[root], sums[root] = root, root, 0, 0
        taken, queued, near, far = 0, 1, -1, -1
        while taken < queued and near < 0:
            vertex = queue[taken]
            taken += 1
            if length:
                if 2 * depths[vertex] + 2 >= length:
                    break
                work += starts[vertex + 1] - starts[vertex]
            for slot in range(starts[vertex], starts[vertex + 1]):
                other, total = neighbors[slot], sums[vertex] ^ words[ties[slot]]
                if barred[other]:
                    continue
                if reached_from[other] != root:
                    reached_from[other], parents[other] = root, vertex
                    depths[other], sums[other] = depths[vertex] + 1, total
                    queue[queued] = other
                    queued += 1
                elif sums[other] != total:
                    near, far = vertex, other
                    break
        if near >= 0:
            length = _close(parents, near, far, cycle)
        # No shorter loop passes this root, and none at all a piece that was searched in vain.
        for vertex in queue[: 1 if length else queued]:
            barred[vertex] = True
    return cycle[:length]


@kernel
def _close(parents: Array, near: int, far: int, cycle: Array) -> int:
    """Write the cycle through `far`, one level below `near`, up to where their paths join."""
    left, right, half = near, parents[far], 1
    while left != right:
        left, right, half = parents[left], parents[right], half + 1
    cycle[0], left, right = far, near, parents[far]
    for step in range(1, half + 1):
        cycle[step], cycle[2 * half - step] = left, right
        left, right = parents[left], parents[right]
    return 2 * half
