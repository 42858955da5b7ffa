"""The swap chain on a complex too large for the cache: the same swaps, planned ahead.

A swap reads its rows, then the slots of its new rows, then the rows that those slots name. Each
of the three is fetched several steps ahead of the next, so that the cache misses overlap.
The swaps still happen one by one.
"""

from typing import NamedTuple

import numpy as np

from ..complexes.hash_table import KEY, VALUE, home_slot, next_slot, same_members
from ..core.compiled import Array, inline, int64, kernel, prefetch
from ..core.randomness import integer_below
from .arrangement import StubTable, row_of_cell
from .chain import SHARED, UNIQUE, NewRow, commit_swap, make_room, plan_swap

# The steps between two stages. A processor drops prefetches beyond about twenty at a time.
_GAP = 8
_RING, _STAMPS = 4 * _GAP, 2048
_SIDE = np.dtype([(name, np.uint32) for name in ("cell", "row", "key", "kind", "twin")], align=True)


class _Plans(NamedTuple):
    """The coming steps, in a ring.

    Attributes
    ----------
    sides, trial
        Two entries a step: the drawn cell and its new row. The first side's `twin` is a guess of
        the row that forbids the step: 2·(row+1) + the side that would repeat it, or 0.
    changed
        By the low bits of a row, the last step that changed one. That voids the plans made before.
    """

    sides: Array
    trial: Array
    changed: Array


@kernel
def propose_swaps_ahead(table: StubTable, width: int, state: Array, steps: int) -> int:
    """`propose_swaps`, with the same result."""
    sides, trial = np.zeros(2 * _RING, _SIDE), np.zeros(2 * _RING * width, np.int32)
    plans = _Plans(sides, trial, np.zeros(_STAMPS, np.int32))
    if width == 2:
        return _steps(table, int64(2), state, steps, plans)
    if width == 3:
        return _steps(table, int64(3), state, steps, plans)
    if width == 4:
        return _steps(table, int64(4), state, steps, plans)
    return _steps(table, width, state, steps, plans)


@inline
def _steps(table: StubTable, width: int, state: Array, steps: int, plans: _Plans) -> int:
    accepted = 0
    for step in range(-3 * _GAP, steps):
        if step + 3 * _GAP < steps:
            _draw(table.cells, width, state, plans.sides, step + 3 * _GAP)
        _plan(table.cells, width, plans, step + 2 * _GAP)
        for side in range(2):
            slot = int64(home_slot(table.slots, plans.sides[_side(step + 2 * _GAP, side)].key))
            prefetch(table.slots, 2 * slot)
            prefetch(table.slots, 2 * slot + 6)
        _guess_twin(table, width, plans.sides, step + _GAP)
        if step >= 0:
            accepted += _swap(table, width, plans, step)
        make_room(table, width)
    return accepted


@inline
def _side(step: int, side: int) -> np.uint64:
    return np.uint64((2 * step + side) & (2 * _RING - 1))


@inline
def _draw(cells: Array, width: int, state: Array, sides: Array, step: int) -> None:
    for side in range(2):
        cell = sides[_side(step, side)].cell = integer_below(state, len(cells))
        prefetch(cells, row_of_cell(cell, width) * width)
        prefetch(cells, row_of_cell(cell, width) * width + width - 1)


@inline
def _plan(cells: Array, width: int, plans: _Plans, step: int) -> None:
    sides, a, b = plans.sides, _side(step, int64(0)), _side(step, int64(1))
    rows = plan_swap(
        cells, width, int64(sides[a].cell), int64(sides[b].cell), plans.trial, int64(a)
    )
    _note(sides, rows[0])
    _note(sides, rows[1])


@inline
def _note(sides: Array, new: NewRow) -> None:
    row, place, key, kind = new
    side = sides[np.uint64(place)]
    # Keys that will not be looked up all point to one slot, which stays in the cache.
    side.row, side.key, side.kind = row, key * np.uint64(kind == SHARED), kind


@inline
def _noted(sides: Array, place: np.uint64) -> NewRow:
    side = sides[place]
    return int64(side.row), int64(place), np.uint64(side.key), int64(side.kind)


@inline
def _guess_twin(table: StubTable, width: int, sides: Array, step: int) -> None:
    slots, twin = table.slots, 0
    for side in range(2):
        key = sides[_side(step, side)].key
        slot = home_slot(slots, key)
        after = next_slot(slots, slot)
        entry = slots[after, VALUE] * (slots[after, KEY] == key)
        entry = max(entry, slots[slot, VALUE] * (slots[slot, KEY] == key))
        twin = max(twin, (2 * int64(entry) + side) * (entry > 0))
    sides[_side(step, int64(0))].twin = twin
    prefetch(table.cells, (twin >> 1) * width - 1)


@inline
def _swap(table: StubTable, width: int, plans: _Plans, step: int) -> bool:
    sides, trial, changed = plans
    a, b = _side(step, int64(0)), _side(step, int64(1))
    stamp_a, stamp_b = np.uint64(sides[a].row % _STAMPS), np.uint64(sides[b].row % _STAMPS)
    if max(changed[stamp_a], changed[stamp_b]) > step - _RING:
        _plan(table.cells, width, plans, step)
    elif sides[a].twin:
        twin, place = int64(sides[a].twin >> 1) - 1, a + np.uint64(sides[a].twin & 1)
        repeats = same_members(table.cells, twin, trial, int64(place), width)
        if repeats & (sides[place].kind != UNIQUE):
            return False
    if not commit_swap(table, width, _noted(sides, a), _noted(sides, b), trial):
        return False
    changed[stamp_a] = changed[stamp_b] = step
    return True
