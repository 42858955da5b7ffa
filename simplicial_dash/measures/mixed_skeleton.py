"""The skeleton of a mixed complex, without listing the links or triangles within large facets.

A node's home is its largest facet, and the nodes with one home form a block. A block is a clique,
so all that lies within it has a closed form. Only the links between blocks are listed.
"""

from typing import NamedTuple

import numpy as np

from ..complexes.mixed import MixedComplex
from ..core.compiled import Array, inline, kernel
from ..core.errors import GaveUpError
from ..core.progress import checkpoint
from .triangles import KAPPA, NEIGHBORS, TRIANGLES, Skeleton, add_links_and_triangles

_SLICE = 20_000_000
_MAX_LINKS = 250_000_000


class _Blocks(NamedTuple):
    """The complex with its active nodes numbered from 1, block by block, and room to work."""

    offsets: Array
    members: Array
    starts: Array
    holders: Array
    home: Array
    # Per node: the last home found to hold it, and the other facets it shares with this node.
    marked_by: Array
    shared: Array
    neighbors: Array


def mixed_skeleton(g: MixedComplex) -> tuple[Skeleton, Array]:
    """The measures of each node, and the number of links that lie in 0, 1, 2, … facets."""
    k = g.generalized_degrees()
    blocks, places = _blocks(g, k)
    size, home = len(blocks.home), blocks.home[1:]
    core, ends = np.zeros((size, 4), np.int64), np.zeros(max(k.max(initial=0) + 1, 2), np.int64)
    node = 1
    while (node := _count_links(blocks, core, ends, node)) < size:
        checkpoint("counting links", node / size)
    mates = np.bincount(home)[home] - 1
    between = int(core[1:, KAPPA].sum() - mates.sum()) // 2
    if between > _MAX_LINKS:
        raise GaveUpError(
            f"the facets overlap in {between:,} links, and the limit is {_MAX_LINKS:,}; "
            f"remove the largest groups, which have up to {g.sizes.max():,} nodes"
        )
    starts, targets = np.ones(size + 1, np.uint32), np.zeros(between + 1, np.uint32)
    node, per_block = 1, np.zeros(len(g.offsets), np.int64)
    while (node := _list_links(blocks, core, per_block, starts, targets, node)) < size:
        checkpoint("listing links", node / size)
    add_links_and_triangles(starts, targets, core)
    block_sums = np.bincount(home, core[1:, KAPPA]).astype(np.int64)
    core[1:, NEIGHBORS] += block_sums[home] - core[1:, KAPPA]
    core[1:, TRIANGLES] += mates * (mates - 1) // 2
    core[0] = 0
    kappa, neighbor_sum, triangles = (core[places, each] for each in (KAPPA, NEIGHBORS, TRIANGLES))
    return Skeleton(k.astype(np.int32), kappa.astype(np.int32), neighbor_sum, triangles), ends // 2


def _blocks(g: MixedComplex, k: Array) -> tuple[_Blocks, Array]:
    """The blocks, and the new number of each node: 0 if it is isolated."""
    sizes = g.sizes
    facet_of = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    largest = np.zeros(g.n, np.int64)
    np.maximum.at(largest, g.members, sizes[facet_of] << 32 | facet_of)
    active = np.flatnonzero(k)
    order = active[np.argsort(largest[active])]
    places = np.zeros(g.n, np.int32)
    places[order] = np.arange(1, len(order) + 1)
    members = places[g.members]
    starts, home = np.append([0, 0], np.cumsum(k[order])), np.append(-1, largest[order] % 2**32)
    room = np.zeros((3, len(home)), np.int32)
    room[0] = -1
    return _Blocks(
        g.offsets.copy(), members, starts, facet_of[np.argsort(members)], home, *room
    ), places


@inline
def _enter_home(b: _Blocks, home: int) -> int:
    """Mark the nodes of a facet. List those of other blocks, and return how many they are."""
    guests = 0
    for cell in range(b.offsets[home], b.offsets[home + 1]):
        node = b.members[cell]
        b.marked_by[node] = home
        b.neighbors[guests] = node
        guests += b.home[node] != home
    return guests


@inline
def _visit(b: _Blocks, node: int, listed: int) -> tuple[int, int]:
    """Tally a node's mates in its other facets, and list those outside its home after `listed`.

    Return the end of the list and the work.
    """
    home, work = b.home[node], 1
    for slot in range(b.starts[node], b.starts[node + 1]):
        facet = b.holders[slot]
        if facet != home:
            work += b.offsets[facet + 1] - b.offsets[facet]
            for cell in range(b.offsets[facet], b.offsets[facet + 1]):
                mate = np.uint32(b.members[cell])
                b.neighbors[listed] = mate
                listed += (b.shared[mate] == 0) & (b.marked_by[mate] != home)
                b.shared[mate] += 1
    return listed, work


@inline
def _leave(b: _Blocks, node: int, ends: Array) -> None:
    """Clear the tally, and move each link to its number of facets in `ends`, if that is given."""
    home = b.home[node]
    b.shared[node] = 0
    for slot in range(b.starts[node], b.starts[node + 1]):
        facet = b.holders[slot]
        for cell in range(b.offsets[facet], b.offsets[facet + 1] if facet != home else 0):
            mate = np.uint32(b.members[cell])
            if b.shared[mate] and len(ends):
                ends[1] -= 1
                ends[b.shared[mate] + (b.marked_by[mate] == home)] += 1
            b.shared[mate] = 0


@kernel
def _count_links(b: _Blocks, core: Array, ends: Array, first: int) -> int:
    """Find κ for a slice of the nodes, and add their ends of links. Return where it ended."""
    work = guests = 0
    for node in range(first, len(core)):
        home = b.home[node]
        if node == first or home != b.home[node - 1]:
            guests = _enter_home(b, home)
        listed, cost = _visit(b, node, guests)
        core[node, KAPPA] = b.offsets[home + 1] - b.offsets[home] - 1 + listed - guests
        ends[1] += core[node, KAPPA]
        _leave(b, node, ends)
        work += cost
        if work > _SLICE:
            return node + 1
    return len(core)


@kernel
def _list_links(
    b: _Blocks, core: Array, per_block: Array, starts: Array, targets: Array, first: int
) -> int:
    """List each link between blocks from its end of lower κ, and return where the slice ended.

    This also counts the triangles that have two nodes in one block and the third outside.
    """
    work = guests = 0
    for node in range(first, len(core)):
        if node == first or b.home[node] != b.home[node - 1]:
            guests = _enter_home(b, b.home[node])
        listed, cost = _visit(b, node, guests)
        _leave(b, node, per_block[:0])
        end = starts[node]
        for mate in b.neighbors[:listed]:
            core[node, TRIANGLES] += per_block[b.home[mate]]
            per_block[b.home[mate]] += 1
            if (core[mate, KAPPA], mate) > (core[node, KAPPA], node):
                targets[end] = mate
                end += 1
        starts[node + 1] = end
        for mate in b.neighbors[:listed]:
            core[mate, TRIANGLES] += per_block[b.home[mate]] - 1
        for mate in b.neighbors[:listed]:
            per_block[b.home[mate]] = 0
        work += cost + listed
        if work > _SLICE:
            return node + 1
    return len(core)
