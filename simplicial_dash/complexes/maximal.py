"""Which groups are facets, which lie inside a larger group, and which repeat an earlier one."""

import numpy as np

from ..core.compiled import Array, inline, kernel
from ..core.progress import checkpoint
from ..core.randomness import generator

FACET, INSIDE, REPEAT = 0, 1, 2
_SLICE = 20_000_000


def classify_groups(offsets: Array, members: Array, n: int) -> Array:
    """FACET, INSIDE or REPEAT for each group. The groups are ascending, and none is empty."""
    sizes = np.diff(offsets)
    kinds = np.zeros(len(sizes), np.int8)
    if not len(sizes):
        return kinds
    keys = generator(0).bit_generator.random_raw(n)[members]
    hashes = np.add.reduceat(keys, offsets[:-1])
    masks = np.bitwise_or.reduceat(np.uint64(1) << (keys >> np.uint64(58)), offsets[:-1])
    # Largest first, with equal groups side by side.
    order = np.lexsort((hashes, -sizes))
    starts = np.append(0, np.cumsum(np.bincount(members, minlength=n)))
    ends, holders = starts[:-1].copy(), np.empty(len(members), np.int32)
    done = 0
    while done < len(order):
        checkpoint("finding the facets", done / len(order))
        done = _classify(offsets, members, hashes, masks, order, starts, ends, holders, kinds, done)
    return kinds


@inline
def _lies_in(offsets: Array, members: Array, small: int, large: int) -> bool:
    cell = offsets[small]
    for other in range(offsets[large], offsets[large + 1]):
        if members[other] > members[cell]:
            return False
        cell += members[other] == members[cell]
        if cell == offsets[small + 1]:
            return True
    return False


@kernel
def _classify(
    offsets: Array, members: Array, hashes: Array, masks: Array, order: Array,
    starts: Array, ends: Array, holders: Array, kinds: Array, first: int,
) -> int:  # fmt: skip
    """Go on from place `first` of `order`. `holders` lists the facets so far at each node."""
    work = 0
    for place in range(first, len(order)):
        if work > _SLICE:
            return place
        group = order[place]
        size = offsets[group + 1] - offsets[group]
        for earlier in range(place - 1, -1, -1):
            twin = order[earlier]
            if hashes[twin] != hashes[group] or offsets[twin + 1] - offsets[twin] != size:
                break
            if _lies_in(offsets, members, group, twin):
                kinds[group] = REPEAT
                break
        if kinds[group] == REPEAT:
            continue
        rarest = members[offsets[group]]
        for node in members[offsets[group] : offsets[group + 1]]:
            if ends[node] - starts[node] < ends[rarest] - starts[rarest]:
                rarest = node
        for holder in holders[starts[rarest] : ends[rarest]]:
            work += 1
            if offsets[holder + 1] - offsets[holder] == size:
                break
            if not masks[group] & ~masks[holder] and _lies_in(offsets, members, group, holder):
                kinds[group] = INSIDE
                break
        if kinds[group] == FACET:
            for node in members[offsets[group] : offsets[group + 1]]:
                holders[ends[node]] = group
                ends[node] += 1
    return len(order)
