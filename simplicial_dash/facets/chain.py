"""The chain of the facet model: some stubs trade nodes, unless a facet is then forbidden.

A facet is forbidden if it repeats a node or lies in another. The proposal is symmetric and a
rejected one counts as a step, so the chain is reversible and keeps the uniform law.
"""

from typing import NamedTuple

import numpy as np

from ..core.compiled import Array, inline, int64, kernel, prefetch
from ..core.progress import checkpoint
from ..core.randomness import bits, integer_below

# The work between two checkpoints, in entries read.
_SLICE = 10_000_000
# Steps are proposed in batches of about this many cells, whose data then loads side by side.
_BATCH = 48
# Fewer stubs than this stay in the processor's cache, and need no loading ahead.
_CACHED_STUBS = 2**16
# A larger facet would set most bits of its mask, so it gets them all and is never read whole.
_MASKED_SIZE = 64
_ALL_BITS = np.uint64(2**64 - 1)


class _Arrangement(NamedTuple):
    """Stubs, listed both by facet and by node.

    Facet f has the cells from `offsets[f]`, and node r the slots from `starts[r]`. A cell holds
    the node `members[cell]`, whose slot `slots[cell]` names the cell's facet in `holders`.
    A facet's mask has a bit for each of its nodes, and rules out most inclusions at once.
    """

    offsets: Array
    members: Array
    facet_of: Array
    slots: Array
    starts: Array
    holders: Array
    masks: Array


class _Batch(NamedTuple):
    """Proposed steps, one after another: their cells, each cell's partner, and where each ends."""

    cells: Array
    partners: Array
    ends: Array


def walk(offsets: Array, members: Array, n: int, state: Array, steps: int) -> tuple[Array, int]:
    """The members after `steps` steps, each facet ascending, and how many steps moved a node."""
    if len(members) < 2:
        return members.copy(), 0
    arrangement = _arrange(offsets.copy(), members.copy(), n)
    cells = np.arange(len(members), dtype=np.int32)
    batch = _Batch(*np.empty((3, len(members) + _BATCH), np.int32))
    left, moves = steps, 0
    while left:
        checkpoint("shuffling facets", 1 - left / steps)
        left, moved = _steps(arrangement, cells, batch, state, left)
        moves += moved
    return _ascending_members(arrangement), moves


@kernel
def _arrange(offsets: Array, members: Array, n: int) -> _Arrangement:
    starts = np.zeros(n + 2, np.int64)
    for node in members:
        starts[node + 2] += 1
    for node in range(n):
        starts[node + 2] += starts[node + 1]
    facet_of, slots, holders = (
        np.empty_like(members),
        np.empty_like(members),
        np.empty_like(members),
    )
    masks = np.empty(len(offsets) - 1, np.uint64)
    for facet in range(len(masks)):
        masks[facet] = _mask(offsets, members, facet)
        for cell in range(offsets[facet], offsets[facet + 1]):
            slot = starts[members[cell] + 1]
            facet_of[cell], slots[cell], holders[slot] = facet, slot, facet
            starts[members[cell] + 1] += 1
    return _Arrangement(offsets, members, facet_of, slots, starts[:-1], holders, masks)


@kernel
def _ascending_members(a: _Arrangement) -> Array:
    members, ends = np.empty_like(a.members), a.offsets.copy()
    for node in range(len(a.starts) - 1):
        for facet in a.holders[a.starts[node] : a.starts[node + 1]]:
            members[ends[facet]] = node
            ends[facet] += 1
    return members


@inline
def _span(bounds: Array, index: int) -> tuple[np.uint64, np.uint64]:
    """Unsigned, so that Numba leaves out its test for negative indices."""
    return np.uint64(bounds[np.uint32(index)]), np.uint64(bounds[np.uint32(index + 1)])


@inline
def _length(bounds: Array, index: int) -> int:
    return int64(bounds[np.uint32(index + 1)] - bounds[np.uint32(index)])


@inline
def _mask(offsets: Array, members: Array, facet: int) -> np.uint64:
    if _length(offsets, facet) > _MASKED_SIZE:
        return _ALL_BITS
    mask = np.uint64(0)
    begin, end = _span(offsets, facet)
    for cell in range(begin, end):
        bit = (np.uint64(members[cell]) * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(58)
        mask |= np.uint64(1) << bit
    return mask


@inline
def _copies(a: _Arrangement, facet: int, node: int) -> int:
    """How often a facet holds a node, read from the shorter of their two lists."""
    found = 0
    if _length(a.offsets, facet) <= _length(a.starts, node):
        begin, end = _span(a.offsets, facet)
        for cell in range(begin, end):
            found += a.members[cell] == node
    else:
        begin, end = _span(a.starts, node)
        for slot in range(begin, end):
            found += a.holders[slot] == facet
    return found


@inline
def _nested(a: _Arrangement, one: int, other: int) -> bool:
    """Whether either facet lies in the other."""
    if _length(a.offsets, one) > _length(a.offsets, other):
        one, other = other, one
    begin, end = _span(a.offsets, one)
    for cell in range(begin, end):  # noqa: SIM110 (Numba compiles no generator)
        if not _copies(a, other, a.members[cell]):
            return False
    return True


@inline
def _nested_at(a: _Arrangement, facet: int, node: int) -> bool:
    """Whether another facet at this node lies in `facet`, or holds it."""
    mask = a.masks[np.uint32(facet)]
    begin, end = _span(a.starts, node)
    for slot in range(begin, end):
        other = a.holders[slot]
        theirs = a.masks[np.uint32(other)]
        common = mask & theirs
        if (common == mask) | (common == theirs) and other != facet and _nested(a, facet, other):
            return True
    return False


@inline
def _forbidden(a: _Arrangement, cell: int) -> bool:
    """Whether the node that came to this cell makes its facet forbidden.

    Any new inclusion shows at one of the cells that changed, with that node in both facets.
    """
    facet, node = a.facet_of[np.uint32(cell)], a.members[np.uint32(cell)]
    degree, size = _length(a.starts, node), _length(a.offsets, facet)
    if degree == 1 or size == 1:
        return degree > 1
    if _copies(a, facet, node) > 1:
        return True
    # The two facets also share one of the other nodes, whose lists may be shorter than a hub's.
    begin, end = _span(a.offsets, facet)
    others = degree
    if degree > 4 * size:
        others = -degree
        for mate in range(begin, end):
            others += _length(a.starts, a.members[mate])
    if others >= degree:
        return _nested_at(a, facet, node)
    for mate in range(begin, end):
        if a.members[mate] != node and _nested_at(a, facet, a.members[mate]):
            return True
    return False


@inline
def _trade(a: _Arrangement, first: int, second: int) -> bool:
    """Swap the nodes of two cells, and return whether that changes a facet."""
    one, other = np.uint32(first), np.uint32(second)
    a.members[one], a.members[other] = a.members[other], a.members[one]
    a.slots[one], a.slots[other] = a.slots[other], a.slots[one]
    for cell in (one, other):
        facet = a.facet_of[cell]
        a.holders[np.uint32(a.slots[cell])] = facet
        a.masks[np.uint32(facet)] = _mask(a.offsets, a.members, facet)
    return a.members[one] != a.members[other] and a.facet_of[one] != a.facet_of[other]


@inline
def _propose(cells: Array, batch: _Batch, begin: int, state: Array) -> int:
    """Put ℓ distinct cells into the batch, each with a partner to trade with. Return their end.

    Seven steps in eight swap a pair. Pairs alone do not reach every complex, so the rest shuffle
    ℓ ≥ 3 cells, and each ℓ is half as likely as the one before.
    """
    coins, count = bits(state), 2
    if coins & np.uint64(7) == 0:
        count = 3
        while integer_below(state, 2):
            count += 1
    count = min(count, len(cells))
    for place in range(count):
        drawn = place + integer_below(state, len(cells) - place)
        cells[place], cells[drawn] = cells[drawn], cells[place]
        batch.cells[begin + place] = cells[place]
    for place in range(1, count):
        batch.partners[begin + place] = cells[integer_below(state, place + 1) if count > 2 else 0]
    return begin + count


@inline
def _load_ahead(a: _Arrangement, cells: Array, count: int) -> None:
    """Start to load what the steps will read, one level of indirection at a time."""
    for place in range(count):
        prefetch(a.members, cells[place])
        prefetch(a.facet_of, cells[place])
        prefetch(a.slots, cells[place])
    for place in range(count):
        cell = np.uint32(cells[place])
        prefetch(a.offsets, a.facet_of[cell])
        prefetch(a.masks, a.facet_of[cell])
        prefetch(a.starts, a.members[cell])
        prefetch(a.holders, a.slots[cell])
    for place in range(count):
        begin, end = _span(a.starts, a.members[np.uint32(cells[place])])
        for slot in range(begin, min(end, begin + np.uint64(16))):
            prefetch(a.masks, a.holders[slot])


@inline
def _try(a: _Arrangement, batch: _Batch, begin: int, end: int) -> bool:
    """Make the trades, and undo them if a facet is then forbidden. Return whether a node moved."""
    cells, partners, changes = batch.cells, batch.partners, 0
    for place in range(begin + 1, end):
        changes += _trade(a, cells[place], partners[place])
    if not changes:
        return False
    for place in range(begin, end):
        if _forbidden(a, cells[place]):
            for back in range(end - 1, begin, -1):
                _trade(a, cells[back], partners[back])
            return False
    return True


@kernel
def _steps(
    a: _Arrangement, cells: Array, batch: _Batch, state: Array, steps: int
) -> tuple[int, int]:
    """Make a slice of the steps. Return how many are left, and how many moved a node."""
    moves = work = 0
    while steps and work < _SLICE:
        # A proposal does not depend on the arrangement, so it can be drawn before its turn.
        count = filled = int64(0)
        while count < steps and filled < _BATCH:
            filled = _propose(cells, batch, filled, state)
            batch.ends[count] = filled
            count += 1
        if len(cells) > _CACHED_STUBS:
            _load_ahead(a, batch.cells, filled)
        begin = int64(0)
        for step in range(count):
            work += 40 + _length(a.starts, a.members[batch.cells[begin]])
            moves += _try(a, batch, begin, int64(batch.ends[step]))
            begin = int64(batch.ends[step])
        steps -= count
    return steps, moves
