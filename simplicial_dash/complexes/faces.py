"""The faces of a complex and their generalized degrees, one dimension at a time.

A δ-face is held as a group of cells of the flattened simplex table: the cell of its highest
node, in every simplex that holds it. Extending each cell by the later cells of its row gives
the (δ+1)-faces, so the degrees are counted without sorting or hashing.
"""

from collections.abc import Iterator
from math import comb

import numpy as np

from ..core.compiled import Array, kernel
from ..core.progress import checkpoint


def list_faces(simplices: Array, n: int, delta: int) -> tuple[Array, Array]:
    """The δ-faces in lexicographic order, and the number of simplices that hold each."""
    rows = np.empty((1, 0), np.int32)
    for parents, nodes, degrees in _levels(simplices, n, least=1):
        rows = np.column_stack((rows[parents], nodes))
        if rows.shape[1] == delta + 1:
            order = np.lexsort(rows.T[::-1])
            return rows[order], degrees[order]
    raise ValueError(f"simplices of {simplices.shape[1]} nodes have no faces of dimension {delta}")


def degree_histograms(simplices: Array, n: int) -> list[Array]:
    """For each δ < d, the number of δ-faces of generalized degree 0, 1, 2, …"""
    count, width = simplices.shape
    histograms = []
    # A face of one simplex only has faces of one simplex above it, so those need no listing.
    for size, (_, _, shared) in zip(range(1, width), _levels(simplices, n, least=2), strict=False):
        histogram = np.bincount(shared, minlength=2)
        histogram[1] = comb(width, size) * count - shared.sum()
        histograms.append(histogram)
    histograms[0][0] = n - histograms[0].sum()
    return histograms


def _levels(simplices: Array, n: int, least: int) -> Iterator[tuple[Array, Array, Array]]:
    """Per dimension: each face's parent, highest node and degree, if that is at least `least`."""
    count, width = simplices.shape
    table = simplices.reshape(-1)
    table.flags.writeable = False  # Numba would compile once for each kind of array.
    # The empty face lies in every simplex, just before the row's first cell.
    next_cells, starts = np.arange(count, dtype=np.int32) * np.int32(width), np.array([0, count])
    for level in range(width):
        checkpoint("counting faces", level / width)
        next_cells, starts, parents, nodes = _extend(
            table, width, n, next_cells, starts, level == 0, least
        )
        yield parents, nodes, np.diff(starts)


@kernel
def _extend(
    table: Array, width: int, n: int, next_cells: Array, starts: Array, first: bool, least: int
) -> tuple[Array, Array, Array, Array]:
    room = 0
    for cell in next_cells:
        room += width if first else -cell % width
    new_cells = np.empty(room, np.int32)
    new_starts = np.zeros(room // least + 1, np.int64)
    parents = np.empty(room // least, np.int32)
    nodes = np.empty(room // least, np.int32)
    tally = np.zeros(n, np.int32)
    slot = np.empty(n, np.int32)
    touched = np.empty(n + 1, np.int32)
    faces = 0
    for parent in range(len(starts) - 1):
        found = 0
        for member in range(starts[parent], starts[parent + 1]):
            begin = next_cells[member]
            for cell in range(begin, begin + (width if first else -begin % width)):
                touched[found] = table[cell]
                found += tally[table[cell]] == 0
                tally[table[cell]] += 1
        faces_before = faces
        for index in range(found):
            node = touched[index]
            slot[node] = -1
            if tally[node] >= least:
                slot[node] = new_starts[faces]
                new_starts[faces + 1] = new_starts[faces] + tally[node]
                parents[faces], nodes[faces] = parent, node
                faces += 1
            tally[node] = 0
        if faces == faces_before:
            continue
        for member in range(starts[parent], starts[parent + 1]):
            begin = next_cells[member]
            for cell in range(begin, begin + (width if first else -begin % width)):
                if slot[table[cell]] >= 0:
                    new_cells[slot[table[cell]]] = cell + 1
                    slot[table[cell]] += 1
    return new_cells[: new_starts[faces]], new_starts[: faces + 1], parents[:faces], nodes[:faces]
