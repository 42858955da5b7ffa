"""Cutting groups into their faces of one size, for those who ask for that."""

from collections.abc import Sequence
from itertools import chain, combinations

import numpy as np

from ..core.compiled import Array
from ..core.progress import checkpoint


def subsets(tables: Sequence[Array], size: int) -> Array:
    """Every subset of `size` nodes of every row of the `tables`, repeats included."""
    parts = [np.empty((0, size), np.int32)]
    for done, rows in enumerate(tables):
        checkpoint("listing faces", done / len(tables))
        columns = chain.from_iterable(combinations(range(rows.shape[1]), size))
        parts.append(rows.take(np.fromiter(columns, np.int32), axis=1).reshape(-1, size))
    return np.concatenate(parts)


def distinct_rows(rows: Array, n: int) -> Array:
    """The first occurrence of each row of nodes below `n`, in the given order."""
    key, span = np.zeros(len(rows), np.int64), 1
    for column in rows.T:
        checkpoint("merging repeated groups")
        if span * n >= 2**63:
            key, span = np.unique(key, return_inverse=True)[1], len(rows)
        key, span = key * n + column, span * n
    return rows[np.sort(np.unique(key, return_index=True)[1])]
