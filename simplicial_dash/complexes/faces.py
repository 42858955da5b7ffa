"""The faces of a complex and their generalized degrees."""

from collections.abc import Iterator, Sequence
from math import comb, log10

import numpy as np

from ..core.compiled import Array, kernel
from ..core.progress import checkpoint
from .cutting import row_keys, subsets

# A list of faces may hold this many nodes in all, or ten for each member of a facet. The second
# allowance covers every face of every complex up to d=5.
_MAX_CELLS, _MAX_CELLS_PER_MEMBER = 100_000_000, 10


def list_faces(simplices: Array, n: int, delta: int) -> tuple[Array, Array]:
    """The δ-faces in lexicographic order, and the number of simplices that hold each."""
    return faces_of_facets([simplices], n, delta)


def faces_of_facets(tables: Sequence[Array], n: int, delta: int) -> tuple[Array, Array]:
    """Like `list_faces`, for several tables with ascending rows of different sizes."""
    if not require_listable(tables, delta):
        return np.empty((0, delta + 1), np.int32), np.empty(0, np.int64)
    rows = subsets([rows for rows in tables if len(rows)], delta + 1)
    keys = row_keys(rows.T, n)
    if n ** (delta + 1) >= 2**63:
        _, first, degrees = np.unique(keys, return_index=True, return_counts=True)
        return rows[first], degrees
    # The keys are the rows in base n, and sorting them is far quicker than finding their order.
    keys, degrees = np.unique(keys, return_counts=True)
    faces = np.empty((len(keys), delta + 1), np.int32)
    for column in range(delta, -1, -1):
        keys, faces[:, column] = np.divmod(keys, n)
    return faces, degrees


def require_listable(tables: Sequence[Array], delta: int) -> int:
    """The number of δ-faces with repeats. Raises ValueError if they are too many to list."""
    count = sum(len(rows) * comb(rows.shape[1], delta + 1) for rows in tables)
    members = sum(rows.size for rows in tables)
    limit = max(_MAX_CELLS, _MAX_CELLS_PER_MEMBER * members) // (delta + 1)
    if count > limit:
        number = f"{count:,}" if count < 10**30 else f"about 1e{log10(count):.0f}"
        raise ValueError(
            f"the facets have {number} faces of dimension {delta}, counting repeats, and at most "
            f"{limit:,} can be listed; leave out the largest groups"
        )
    return count


def degree_histograms(simplices: Array, n: int) -> list[Array]:
    """For each δ < d, the number of δ-faces of generalized degree 0, 1, 2, …"""
    count, width = simplices.shape
    histograms = []
    for size, shared in enumerate(_shared_degrees(simplices, n), start=1):
        histogram = np.bincount(shared, minlength=2)
        histogram[1] = comb(width, size) * count - shared.sum()
        histograms.append(histogram)
    histograms[0][0] = n - histograms[0].sum()
    return histograms


def _shared_degrees(simplices: Array, n: int) -> Iterator[Array]:
    """For each δ < d, the generalized degrees of the δ-faces that lie in several simplices.

    A δ-face is held as a group of cells of the flattened simplex table: the cell after its highest
    node, in every simplex that holds it. Extending each by the later cells of its row gives the
    (δ+1)-faces without sorting or hashing. A face of one simplex has no shared face above it, so
    it is dropped.
    """
    count, width = simplices.shape
    table = simplices.reshape(-1)
    table.flags.writeable = False  # Numba would compile once for each kind of array.
    # The empty face lies in every simplex, just before the row's first cell.
    next_cells, starts = np.arange(count, dtype=np.int32) * np.int32(width), np.array([0, count])
    for level in range(width - 1):
        checkpoint("counting faces", level / width)
        next_cells, starts = _extend(table, width, n, next_cells, starts, level == 0)
        yield np.diff(starts)


@kernel
def _extend(
    table: Array, width: int, n: int, next_cells: Array, starts: Array, first: bool
) -> tuple[Array, Array]:
    room = 0
    for cell in next_cells:
        room += width if first else -cell % width
    new_cells = np.empty(room, np.int32)
    new_starts = np.zeros(room // 2 + 1, np.int64)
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
            if tally[node] >= 2:
                slot[node] = new_starts[faces]
                new_starts[faces + 1] = new_starts[faces] + tally[node]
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
    return new_cells[: new_starts[faces]], new_starts[: faces + 1]
