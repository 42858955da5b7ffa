"""The boundary matrices of cells, and their ranks."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ...core.compiled import Array
from ...core.errors import GaveUpError
from .budget import WorkBudget
from .cells import Cells
from .elimination import Elimination
from .peeling import peel, substitute

# The steps for listing a face of a cell, and for each of the faces around it.
_FACE_STEPS, _SIDE_STEPS = 300, 60


def faces_and_ranks(
    cells: Cells, d: int, work_budget: WorkBudget
) -> tuple[dict[int, int], dict[int, int]]:
    """The number f_j of j-faces and the rank of ∂_j, by j from 2 to d+1, where they are known."""
    matrices: list[Array] = []
    with suppress(GaveUpError):
        for matrix in _boundaries(cells, work_budget):
            matrices.append(matrix)
    widest = int(np.diff(cells.offsets).max(initial=0))
    faces = dict.fromkeys(range(max(widest, 2), d + 2), 0)
    ranks = dict(faces)
    dependent = np.empty(0, np.int32)
    for j in range(len(matrices) - 1, 1, -1):
        faces[j] = len(matrices[j])
        # A face that was a pivot one dimension up has the boundary of a sum of other faces.
        relations = np.delete(matrices[j], dependent, axis=0)
        peeled, rest = peel(relations, np.zeros(len(matrices[j - 1]), np.bool_))
        dependent, core = peeled.generators, relations[rest]
        with suppress(GaveUpError):
            if len(core):
                solved = Elimination(core, _forest(matrices[:j], core, work_budget), work_budget)
                dependent = np.concatenate((dependent, solved.pivots))
            ranks[j] = len(dependent)
    return faces, ranks


def _boundaries(cells: Cells, work_budget: WorkBudget) -> Iterator[Array]:
    """∂_0, ∂_1, …: one row per face, which lists the faces around it by their rows.

    A face is keyed by its highest node and the face of its other nodes. Each time that it occurs
    in a cell, it is extended by the cell's later members.
    """
    offsets, members, n = cells
    ends = np.repeat(offsets[1:], np.diff(offsets))
    last, face = np.arange(len(members)), members.astype(np.int64)
    keys, matrix = np.arange(n), np.zeros((n, 1), np.int32)
    while True:
        yield matrix
        later = ends[last] - last - 1
        if not (count := int(later.sum())):
            return
        work_budget.spend(count * (_FACE_STEPS + _SIDE_STEPS * matrix.shape[1]))
        last = np.arange(count) - np.repeat(np.cumsum(later) - ends[last], later)
        new_keys, face = np.unique(np.repeat(face * n, later) + members[last], return_inverse=True)
        work_budget.spend(0)
        parents, nodes = np.divmod(new_keys, n)
        sides = np.searchsorted(keys, matrix[parents].T * np.int64(n) + nodes)
        keys, matrix = new_keys, np.empty((len(new_keys), len(sides) + 1), np.int32)
        matrix[:, 0], matrix[:, 1:] = parents, sides.T


def _forest(below: list[Array], relations: Array, work_budget: WorkBudget) -> Array:
    """Mark faces in these relations that hold no cycle, as a spanning forest does among links.

    A cycle is determined by its other faces, so the marked ones can be taken as zero.
    """
    work_budget.spend(0)
    marked = np.zeros(len(below[-1]), np.bool_)
    if len(below) > 1:
        marked[relations] = True
        faces = np.flatnonzero(marked)
        sides = below[-1][faces]
        pivots, _ = substitute(sides, _forest(below[:-1], sides, work_budget))
        marked[:] = False
        marked[faces[pivots.rows]] = True
    return marked
