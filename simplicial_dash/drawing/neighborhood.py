"""A part of a large complex that is small enough to draw."""

import numpy as np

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
