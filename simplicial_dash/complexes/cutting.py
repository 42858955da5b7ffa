"""Cutting groups into their faces of one size, for those who ask for that."""

from collections.abc import Iterable, Sequence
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


def row_keys(columns: Iterable[Array], n: int) -> Array:
    """One integer per row of nodes below `n`. The keys sort as the rows do."""
    remaining = iter(columns)
    keys, span = next(remaining).astype(np.int64), n
    for column in remaining:
        checkpoint("merging repeated groups")
        if span * n >= 2**63:
            keys, span = np.unique(keys, return_inverse=True)[1], len(keys)
        keys *= n
        keys += column
        span *= n
    return keys


def distinct_rows(rows: Array, n: int) -> Array:
    """The first occurrence of each row of nodes below `n`, in the given order."""
    return rows[np.sort(np.unique(row_keys(rows.T, n), return_index=True)[1])]
