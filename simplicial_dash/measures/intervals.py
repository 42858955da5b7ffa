"""Error bars that hold the ensemble's value."""

import numpy as np
from scipy.special import stdtrit

from ..core.compiled import Array

LEAST_REALIZATIONS = 20


def half_widths(counts: Array, totals: Array) -> Array:
    """Half of the bar of each column's pooled mean, or NaN. A row is a realization."""
    units, count = np.count_nonzero(counts, axis=0), counts.sum(axis=0)
    if len(counts) < LEAST_REALIZATIONS:
        return np.full(len(count), np.nan)
    spread = ((totals - totals.sum(axis=0) / count * counts) ** 2).sum(axis=0)
    free = np.where(units >= LEAST_REALIZATIONS, units - 1, np.nan)
    return stdtrit(free, 0.975) * np.sqrt(spread * units / free) / count
