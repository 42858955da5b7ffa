"""The hash table's count of defects, against counting them anew."""

import numpy as np
import pytest

from simplicial_dash.configuration.arrangement import (
    UNDONE,
    insert_all_rows,
    new_table,
    shuffle,
    try_swap,
)
from simplicial_dash.core.randomness import random_state


def defects(table, width):
    rows = (table.cells >> 1).reshape(-1, width).tolist()
    proper = [frozenset(row) for row in rows if len(set(row)) == width]
    return sum(width - len(set(row)) for row in rows) + len(proper) - len(set(proper))


@pytest.mark.parametrize("width", [2, 3, 5])
def test_swaps_keep_count_of_defects_where_rows_repeat_often(width):
    k, rng = np.array([20, 20, 20, 20, 20, 9, 5, 2, 1, 1, 1, 1]), np.random.default_rng(width)
    table = new_table(k, 120, width)
    shuffle(table, width, random_state(rng))
    count = insert_all_rows(table, width).sum()
    for first, second, allowed in rng.integers(0, (120, 120, 2), (3000, 3)).tolist():
        before = sorted(table.cells.reshape(-1, width).tolist())
        change = try_swap(table, width, first, second, allowed)
        if change == UNDONE:
            assert sorted(table.cells.reshape(-1, width).tolist()) == before
        else:
            assert change <= allowed
            count += change
        assert count == defects(table, width)
    assert np.array_equal(np.bincount(table.cells >> 1), k)
