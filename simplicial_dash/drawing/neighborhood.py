"""A part of a large complex that is small enough to draw."""

import numpy as np

from ..complexes.mixed import MixedComplex
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array


def neighborhood(g: SimplicialComplex, center: int, most_nodes: int) -> Array:
    """The simplices around a node, ring by ring, on roughly `most_nodes` nodes at most.

    No ring takes more than half of the room that is left, so that a hub leaves some for
    its neighbors.
    """
    rows = g.simplices
    taken = np.zeros(len(rows), bool)
    reached = np.zeros(g.n, bool)
    reached[center] = True
    for _ in range(3):
        room = (most_nodes - int(reached.sum())) // (2 * g.d)
        touching = np.unique(np.flatnonzero(reached[rows.reshape(-1)]) // (g.d + 1))
        ring = touching[~taken[touching]]
        # Evenly spaced, because a sampler may leave its rows sorted by degree.
        ring = ring[np.linspace(0, len(ring) - 1, min(max(room, 1), len(ring))).astype(int)]
        taken[ring] = True
        if len(ring):
            # Later rings grow from the new nodes only.
            reached[rows[ring]] = True
            reached[center] = False
    return rows[taken]


def facets_around(g: MixedComplex, center: int, most_nodes: int) -> Array:
    """The numbers of the facets around a node, ring by ring, as in `neighborhood`.

    The center gets one facet, however large its facets are.
    """
    sizes = g.sizes
    owner = np.repeat(np.arange(len(sizes)), sizes)
    taken, reached = np.zeros(len(sizes), bool), np.zeros(g.n, bool)
    reached[center] = True
    for _ in range(3):
        room = (most_nodes - int(reached.sum())) // 2
        touching = np.unique(owner[reached[g.members]])
        ring = touching[~taken[touching]]
        fitting = ring[sizes[ring] <= room]
        if len(fitting):
            count = np.clip(room // max(sizes[fitting].mean() - 1, 1), 1, len(fitting))
            ring = fitting[np.linspace(0, len(fitting) - 1, int(count)).astype(int)]
            ring = ring[np.cumsum(sizes[ring] - 1) <= room]
        elif taken.any() or not len(ring):
            break
        else:
            ring = ring[[sizes[ring].argmin()]]
        taken[ring] = True
        reached[g.members[taken[owner]]] = True
        reached[center] = False
    return np.flatnonzero(taken)


def facets_along(g: MixedComplex, loop: Array, most_nodes: int) -> Array:
    """The smallest facet on each link of a loop, and some that touch it while there is room."""
    sizes = g.sizes
    cells = np.flatnonzero(np.isin(g.members, loop))
    owners, nodes = np.searchsorted(g.offsets, cells, side="right") - 1, g.members[cells]
    on_links = []
    for a, b in zip(loop.tolist(), np.roll(loop, -1).tolist(), strict=True):
        both = np.intersect1d(owners[nodes == a], owners[nodes == b])
        if not len(both):
            raise ValueError(f"through must follow links, but no simplex holds nodes {a} and {b}")
        on_links.append(both[sizes[both].argmin()])
    taken = np.unique(on_links)
    room = min(most_nodes - int((sizes[taken] - 1).sum()), most_nodes // 2)
    others = np.setdiff1d(owners, taken)
    others = others[sizes[others] <= room]
    if len(others):
        count = min(int(room / max(sizes[others].mean() - 1, 1)), len(others))
        others = others[np.linspace(0, len(others) - 1, count).astype(int)]
    return np.union1d(taken, others[np.cumsum(sizes[others] - 1) <= room])
