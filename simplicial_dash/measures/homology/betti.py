"""Betti numbers over Z/2."""

from contextlib import suppress

import numpy as np

from ...complexes.maximal import FACET, classify_groups
from ...complexes.mixed import AnyComplex, as_mixed
from ...complexes.simplicial import SimplicialComplex
from ...core.errors import GaveUpError
from ...core.progress import checkpoint
from .boundaries import faces_and_ranks
from .budget import DEFAULT_BUDGET, STAGE, WorkBudget
from .cells import Cells, count_pairs, count_pieces, trimmed, without_leaves
from .incidence import Loops

# Up to d=6 a cell has at most three pairs per member, and those cost no budget.
_FREE_PAIRS, _PAIR_STEPS = 3, 100
# Trimming is repeated while it leaves no more than this share of the members.
_WORTH_REPEATING = 0.9
# With more members than this, looking for nested cells costs more than it saves.
_MAX_COMPARED = 300_000


def betti_numbers(g: AnyComplex, *, budget: int = DEFAULT_BUDGET) -> tuple[int | None, ...]:
    """The numbers of pieces, loops, cavities and higher holes of a complex, over Z/2.

    Parameters
    ----------
    g
        A `SimplicialComplex` gives β0 to βd, and a `MixedComplex` β0 and β1. An isolated node
        counts as a piece.
    budget
        The most work to spend on the dense part of the complex, in steps of about a nanosecond.

    Returns
    -------
    tuple
        Each number is exact, or None if it would cost more than the budget. β0 is always known.
        Which are known does not depend on the machine.

    Examples
    --------
    >>> betti_numbers(SimplicialComplex([(0, 1, 2), (0, 1, 3), (0, 2, 3), (1, 2, 3)], n=5))
    (2, 0, 1)
    """
    facets, work_budget = as_mixed(g), WorkBudget(budget)
    checkpoint(STAGE)
    cells, _, vanished = without_leaves(facets)
    pieces = count_pieces(cells)
    if not isinstance(g, SimplicialComplex):
        return vanished + pieces, _count_loops(cells, work_budget)
    if g.d == 1:
        return vanished + pieces, len(cells.offsets) - 1 - cells.n + pieces
    # The higher holes may not use up what the loops need by their other route.
    reserve = work_budget.left // 4
    loops, *others = _count_by_faces(cells, g.d, pieces, WorkBudget(work_budget.left - reserve))
    if loops is None:
        loops = _count_loops(cells, WorkBudget(reserve))
    return vanished + pieces, loops, *others


def _count_by_faces(cells: Cells, d: int, pieces: int, work_budget: WorkBudget) -> list[int | None]:
    """β1 to βd, from β_j = f_j − rank ∂_j − rank ∂_{j+1}."""
    try:
        core, links, filled = _core(cells, work_budget)
    except GaveUpError:
        return [None] * d
    faces, ranks = faces_and_ranks(core, d, work_budget)
    # The links that trimming filled count as gone, since `ranks[2]` is that of the core.
    faces[1], ranks[1] = links - filled, cells.n - pieces
    return [
        faces[j] - ranks[j] - ranks[j + 1] if j in ranks and j + 1 in ranks else None
        for j in range(1, d + 1)
    ]


def _count_loops(cells: Cells, work_budget: WorkBudget) -> int | None:
    with suppress(GaveUpError):
        return Loops(cells, work_budget).count
    return None


def _core(cells: Cells, work_budget: WorkBudget) -> tuple[Cells, int, int]:
    """Cells with the same β2 and above, the number of links before, and the rank that ∂2 lost."""
    work_budget.spend(_PAIR_STEPS * max(count_pairs(cells) - _FREE_PAIRS * len(cells.members), 0))
    core, links, filled = trimmed(cells)
    while 0 < len(core.members) <= _WORTH_REPEATING * len(cells.members):
        cells = _maximal(core) if len(core.members) <= _MAX_COMPARED else core
        core, _, lost = trimmed(cells)
        filled += lost
    return core, links, filled


def _maximal(cells: Cells) -> Cells:
    """Without the cells that others hold. Those would make every link of them look shared."""
    sizes = np.diff(cells.offsets)
    kept = classify_groups(*cells) == FACET
    offsets = np.append(0, np.cumsum(sizes[kept]))
    return Cells(offsets, cells.members[np.repeat(kept, sizes)], cells.n)
