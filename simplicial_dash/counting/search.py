"""A search through all complexes with given degrees, pruned by the canonical ensemble.

Every such complex has Σ ln y = Σ k_r·ln x_r over its simplices. The likeliest complex of the
ensemble, which holds the simplices with y > 1, exceeds that by some slack. So the |ln y| of the
simplices in which a complex differs from it add up to exactly the slack. Few complexes mean
little slack, which forces most simplices in or out.
"""

from collections.abc import Iterator

import numpy as np

from ..core.compiled import Array, kernel
from ..core.progress import checkpoint
from ..multipliers.blocks import TooManyBlocksError, first_members, list_blocks, next_members
from ..multipliers.classes import DegreeClasses
from ..multipliers.exact import Fit
from .budget import OutOfStepsError

_SLICE = 1_000_000
_CELLS_PER_BATCH = 50_000
_MAX_CANDIDATES = 2_000_000


class Search:
    """The complexes of `classes`, on the places of `DegreeClasses.nodes_in_order`.

    A step decides on one simplex. Raises OutOfStepsError once `steps` are spent.
    """

    def __init__(self, classes: DegreeClasses, fit: Fit, steps: int) -> None:
        self._steps = steps
        rows, log_y, self._slack = _candidates(classes, fit, min(steps // 50, _MAX_CANDIDATES))
        forced = log_y > self._slack
        self._forced, self._rows, self._log_y = rows[forced], rows[~forced], log_y[~forced]
        degrees = np.repeat(classes.degrees.astype(np.int64), classes.sizes)
        self._needed = degrees - np.bincount(self._forced.reshape(-1), minlength=len(degrees))
        self._offered = np.bincount(self._rows.reshape(-1), minlength=len(degrees))

    def count(self) -> int:
        """The number of complexes."""
        return sum(len(batch) for batch in self.batches())

    def complexes(self, batch: Array) -> Iterator[Array]:
        """The rows of each complex in a batch."""
        for chosen in batch:
            yield np.concatenate((self._forced, self._rows[chosen]))

    def batches(self, renew: bool = False) -> Iterator[Array]:
        """All complexes, some at a time. With `renew`, each find restores the budget."""
        needed, offered = self._needed.copy(), self._offered.copy()
        if (needed < 0).any() or (needed > offered).any():
            return
        size, spent = int(needed.sum()) // self._rows.shape[1], 0
        chosen, costs = np.empty(size, np.int32), np.zeros(len(self._rows) + 1)
        cursor = np.array([0, 0, 1])
        while cursor[0] >= 0:
            if spent >= self._steps:
                raise OutOfStepsError
            checkpoint("listing complexes")
            batch = np.empty((_CELLS_PER_BATCH // (size + 1) + 1, size), np.int32)
            found, steps = _explore(
                self._rows, self._log_y, self._slack, needed, offered,
                chosen, costs, cursor, batch, min(_SLICE, self._steps - spent),
            )  # fmt: skip
            spent = 0 if renew and found else spent + steps
            yield batch[:found]


def _candidates(classes: DegreeClasses, fit: Fit, most: int) -> tuple[Array, Array, float]:
    """The simplices that the slack allows, hubs first, with their ln y, and the slack."""
    likely = (fit.blocks.missing == 0) & (fit.blocks.log_y > 0)
    best = (np.exp(fit.blocks.log_count[likely]) * fit.blocks.log_y[likely]).sum()
    slack = float(best - (classes.stubs * fit.theta).sum()) + fit.noise + 1e-6
    try:
        blocks = list_blocks(classes, fit.theta, -slack, most)
    except TooManyBlocksError:
        raise OutOfStepsError from None
    allowed = (blocks.missing == 0) & (blocks.log_y > -slack)
    counts = np.rint(np.exp(np.minimum(blocks.log_count[allowed], 40)))
    if counts.sum() > most:
        raise OutOfStepsError
    rows = np.empty((int(counts.sum()), classes.width), np.int32)
    _list_members(blocks.prefixes[allowed], classes.offsets, rows)
    order = np.lexsort(rows.T[::-1])
    return rows[order], np.repeat(blocks.log_y[allowed], counts.astype(np.int64))[order], slack


@kernel
def _list_members(prefixes: Array, offsets: Array, rows: Array) -> None:
    places, row = np.empty(rows.shape[1], np.int64), 0
    for block in range(len(prefixes)):
        first_members(prefixes, block, offsets, places, 0)
        more = True
        while more:
            for column in range(len(places)):
                rows[row, column] = places[column]
            row += 1
            more = next_members(prefixes, block, offsets, places)


@kernel
def _explore(
    rows: Array, log_y: Array, slack: float, needed: Array, offered: Array,
    chosen: Array, costs: Array, cursor: Array, batch: Array, steps: int,
) -> tuple[int, int]:  # fmt: skip
    """Take or skip each row in turn, and backtrack. Return the complexes found and steps used.

    `cursor` holds the row to decide (−1 at the end), the number of rows chosen, and whether the
    search is advancing. `offered` counts each node's undecided rows, and never falls below
    `needed`. `costs[row]` is the slack spent before that row.
    """
    row, depth, advancing = cursor[0], cursor[1], cursor[2] == 1
    width, found, step = rows.shape[1], 0, 0
    while row >= 0 and step < steps and found < len(batch):
        step += 1
        if advancing and depth == len(chosen):
            for index in range(depth):
                batch[found, index] = chosen[index]
            found, row, advancing = found + 1, row - 1, False
            continue
        was_taken = not advancing and depth > 0 and chosen[depth - 1] == row
        depth -= was_taken
        take = advancing and costs[row] - log_y[row] <= slack
        skip = (advancing or was_taken) and costs[row] + log_y[row] <= slack
        for column in range(width):
            node = np.uint32(rows[row, column])
            offered[node] += not advancing
            needed[node] += was_taken
            take &= needed[node] > 0
            skip &= needed[node] < offered[node]
        advancing = take or skip
        if not advancing:
            row -= 1
            continue
        for column in range(width):
            node = np.uint32(rows[row, column])
            offered[node] -= 1
            needed[node] -= take
        if take:
            chosen[depth] = row
            depth += 1
        costs[row + 1] = costs[row] + max(-log_y[row] if take else log_y[row], 0.0)
        row += 1
    cursor[0], cursor[1], cursor[2] = row, depth, advancing
    return found, step
