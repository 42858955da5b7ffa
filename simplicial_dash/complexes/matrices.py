"""The sparse matrices of a complex. Their entries are floats, as SciPy's solvers expect."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..core.compiled import Array
from .cutting import row_keys

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def from_columns(offsets: Array, rows: Array, values: Array, height: int) -> "csr_array":
    """The matrix whose column i has its values in `rows[offsets[i] : offsets[i + 1]]`."""
    from scipy.sparse import csc_array  # Slow to import, and sampling does not need it.

    index = np.int32 if len(rows) < 2**31 else np.int64
    arrays = (values, rows.astype(index, copy=False), offsets.astype(index))
    return csc_array(arrays, shape=(height, len(offsets) - 1)).tocsr()


def boundary_matrix(faces: Array, lower_facets: Array, n: int) -> "csr_array":
    """The signed boundary of the j-faces, for j ≥ 1.

    The (j−1)-faces are the sides of the j-faces, together with the facets of that dimension.
    Ranking all of these at once gives the row of each side.
    """
    count, size = faces.shape
    if size == 2:
        rows, height = faces[:, ::-1].reshape(-1), n
    else:
        keys = row_keys(_columns_of_sides(faces, lower_facets), n)
        distinct, ranks = np.unique(keys, return_inverse=True)
        rows, height = ranks[: faces.size], len(distinct)
    signs = np.tile((-1.0) ** np.arange(size), count)
    return from_columns(np.arange(count + 1) * size, rows, signs, height)


def adjacency_matrix(links: Array, n: int) -> "csr_array":
    """The symmetric matrix with a one for each link. The links are in lexicographic order."""
    offsets = np.append(0, np.cumsum(np.bincount(links[:, 0], minlength=n)))
    lower = from_columns(offsets, links[:, 1], np.ones(len(links)), n)
    return lower + lower.T


def _columns_of_sides(faces: Array, lower_facets: Array) -> Iterator[Array]:
    """Column by column: each face without its node 0, 1, 2, …, and then the lower facets."""
    removed = np.arange(faces.shape[1])
    for column in range(faces.shape[1] - 1):
        sides = faces.take(column + (removed <= column), axis=1)
        yield np.concatenate((sides.reshape(-1), lower_facets[:, column]))
