"""Shrinking a complex without changing its holes. A power law shrinks almost to nothing."""

from typing import NamedTuple

import numpy as np

from ...complexes.mixed import AnyComplex, MixedComplex, as_mixed
from ...core.compiled import Array, inline, int64, kernel, prefetch
from ...core.progress import checkpoint
from .budget import STAGE

# How far the loops prefetch.
_AHEAD = 32


class Cells(NamedTuple):
    """Filled groups on n nodes. Cell i is `members[offsets[i] : offsets[i + 1]]`, ascending.

    Unlike facets, cells may repeat or lie in each other.
    """

    offsets: Array
    members: Array
    n: int


def without_leaves(g: MixedComplex) -> tuple[Cells, Array, int]:
    """Shrink each facet to its nodes that lie in other facets too.

    Return the cells of two nodes or more, each node's new number or −1, and how many pieces
    vanished: the isolated nodes, and the facets that touch no other.
    """
    # NumPy asks for huge pages and Numba does not, so the large arrays are made here.
    places = np.empty(g.n, np.int32)
    offsets, members = np.empty_like(g.offsets), np.empty_like(g.members)
    n, isolated = _number_shared_nodes(g.members, places)
    count, alone = _keep_shared_nodes(g.offsets, g.members, places, offsets, members)
    return Cells(offsets[: count + 1], members[: offsets[count]], n), places, isolated + alone


def count_pieces(cells: Cells) -> int:
    """The number of connected components."""
    return _count_pieces(cells.offsets, cells.members, np.full(cells.n, -1, np.int32))


def largest_piece(g: AnyComplex) -> int:
    """The number of nodes in the largest connected component."""
    facets, parents = as_mixed(g), np.full(g.n, -1, np.int32)
    # Copies, because Numba would compile the kernel again for read-only arrays.
    _count_pieces(facets.offsets.copy(), facets.members.copy(), parents)
    return -int(parents.min(initial=0))


def count_pairs(cells: Cells) -> int:
    """The pairs of nodes within cells, which is what `trimmed` costs."""
    sizes = np.diff(cells.offsets)
    return int(sizes @ sizes - len(cells.members)) // 2


def trimmed(cells: Cells) -> tuple[Cells, int, int]:
    """Take from each cell the nodes that have at most one link there which another cell holds.

    Such a node's triangles lie in no other cell, so β2 and above stay as they are. Return what
    is left, the number of links before, and the rank that ∂2 lost.
    """
    checkpoint(STAGE)
    shared = np.zeros(len(cells.members), np.uint8)
    starts, pairs = np.zeros(cells.n + 2, np.int64), np.empty((count_pairs(cells), 2), np.int32)
    _sort_pairs(cells.offsets, cells.members, starts, pairs)
    links = _mark_shared(cells.members, starts, pairs, np.full(cells.n, -1, np.int64), shared)
    offsets, members = np.empty_like(cells.offsets), np.empty_like(cells.members)
    count, lost = _keep_marked(cells.offsets, cells.members, shared, offsets, members)
    return Cells(offsets[: count + 1], members[: offsets[count]], cells.n), links, lost


@kernel
def _number_shared_nodes(members: Array, places: Array) -> tuple[int, int]:
    k = np.zeros(len(places), np.uint8)  # Counted up to 2, in bytes that stay cached.
    for member in members:
        k[np.uint32(member)] += k[np.uint32(member)] < 2
    shared = isolated = 0
    for node in range(len(k)):
        places[node] = shared if k[node] == 2 else -1
        shared += k[node] == 2
        isolated += k[node] == 0
    return shared, isolated


@kernel
def _keep_shared_nodes(
    offsets: Array, members: Array, places: Array, new_offsets: Array, new_members: Array
) -> tuple[int, int]:
    count = alone = begin = new_offsets[0] = 0
    for cell in range(len(offsets) - 1):
        end = begin
        for at in range(offsets[cell], offsets[cell + 1]):
            prefetch(places, members[min(at + _AHEAD, len(members) - 1)])
            place = places[np.uint32(members[at])]
            new_members[end] = place
            end += place >= 0
        alone += end == begin
        is_kept = end - begin > 1
        count += is_kept
        begin += (end - begin) * is_kept
        new_offsets[count] = begin
    return count, alone


@inline
def _root(parents: Array, node: int) -> int:
    while parents[node] >= 0:
        parent = int64(parents[node])
        if parents[parent] < 0:
            return parent
        parents[node] = parents[parent]
        node = int64(parents[parent])
    return node


@kernel
def _count_pieces(offsets: Array, members: Array, parents: Array) -> int:
    """Union-find, in which a root holds minus the size of its piece."""
    pieces = len(parents)
    for cell in range(len(offsets) - 1):
        root = _root(parents, int64(members[offsets[cell]]))
        for at in range(offsets[cell] + 1, offsets[cell + 1]):
            prefetch(parents, members[min(at + _AHEAD, len(members) - 1)])
            prefetch(parents, members[min(at + _AHEAD - 1, len(members) - 1)])
            other = _root(parents, int64(members[at]))
            if other != root:
                if parents[other] < parents[root]:
                    root, other = other, root
                parents[root] += parents[other]
                parents[other] = root
                pieces -= 1
    return pieces


@kernel
def _sort_pairs(offsets: Array, members: Array, starts: Array, pairs: Array) -> None:
    """List each pair under its lower node: the higher node, and where the lower one stands."""
    last = len(members) - 1
    for cell in range(len(offsets) - 1):
        end = offsets[cell + 1]
        for at in range(offsets[cell], end - 1):
            prefetch(starts, members[min(at + _AHEAD, last)] + 2)
            starts[members[at] + 2] += end - at - 1
    for node in range(len(starts) - 1):
        starts[node + 1] += starts[node]
    for cell in range(len(offsets) - 1):
        end = offsets[cell + 1]
        for at in range(offsets[cell], end - 1):
            prefetch(starts, members[min(at + 2 * _AHEAD, last)] + 1)
            prefetch(pairs, 2 * starts[members[min(at + _AHEAD, last)] + 1])
            slot = starts[members[at] + 1]
            for later in range(at + 1, end):
                pairs[slot, 0], pairs[slot, 1] = members[later], at
                slot += 1
            starts[members[at] + 1] = slot


@inline
def _mark_ends(members: Array, pairs: Array, pair: int, shared: Array) -> None:
    at = int64(pairs[pair, 1])
    if at >= 0:
        pairs[pair, 1] = -1
        shared[at] += shared[at] < 2
        while members[at] != pairs[pair, 0]:
            at += 1
        shared[at] += shared[at] < 2


@kernel
def _mark_shared(members: Array, starts: Array, pairs: Array, seen: Array, shared: Array) -> int:
    """Count, up to 2, each member's links that another cell holds. Return the distinct links."""
    links = 0
    for node in range(len(seen)):
        for pair in range(starts[node], starts[node + 1]):
            prefetch(seen, pairs[min(pair + _AHEAD, len(pairs) - 1), 0])
            higher = np.uint32(pairs[pair, 0])
            if seen[higher] < starts[node]:
                seen[higher] = pair
                links += 1
            else:
                _mark_ends(members, pairs, seen[higher], shared)
                _mark_ends(members, pairs, pair, shared)
    return links


@kernel
def _keep_marked(
    offsets: Array, members: Array, shared: Array, new_offsets: Array, new_members: Array
) -> tuple[int, int]:
    count = lost = begin = new_offsets[0] = 0
    for cell in range(len(offsets) - 1):
        end = begin
        for at in range(offsets[cell], offsets[cell + 1]):
            new_members[end] = members[at]
            end += shared[at] == 2
        # The triangles of a cell of s nodes have the rank C(s−1, 2).
        size, kept = offsets[cell + 1] - offsets[cell], end - begin
        lost += (size - 1) * (size - 2) // 2
        if kept > 2:
            lost -= (kept - 1) * (kept - 2) // 2
            count += 1
            begin = new_offsets[count] = end
    return count, lost
