"""Logarithmic bins of degrees, the same for every complex, so that runs can be compared."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.compiled import Array
from .correlations import Correlations

# Bin b holds the degrees from EDGES[b] to EDGES[b+1] − 1: one each up to 9, then 8 per decade.
EDGES = np.concatenate((np.arange(1, 10), np.round(10 ** (np.arange(8, 77) / 8)))).astype(np.int64)
BINS = len(EDGES) - 1
CENTERS = np.sqrt(EDGES[:-1] * (EDGES[1:] - 1.0))


@dataclass(frozen=True, eq=False)
class Curve:
    """One point per occupied bin. `error` is a standard error, NaN where one value is all."""

    bins: Array
    x: Array
    y: Array
    error: Array
    count: Array


def bin_of(degrees: Array) -> Array:
    """The bin of each degree; −1 for degree 0."""
    return np.searchsorted(EDGES, degrees, side="right") - 1


def bin_sums(degrees: Array, weights: Array) -> Array:
    """The sum of the weights in each of the BINS bins. The degrees are at least 1."""
    return np.bincount(bin_of(degrees), weights, minlength=BINS)


def bin_histogram(histogram: Array) -> Array:
    """Counts per bin from counts per degree 0, 1, 2, …, leaving out degree 0."""
    degrees = np.flatnonzero(histogram[1:]) + 1
    return bin_sums(degrees, histogram[degrees])


def density(counts: Array, total: float) -> Array:
    """P(k) in each bin: the share of `total` that falls in it, per whole degree."""
    return counts / (max(total, 1) * np.diff(EDGES))


def binned_curve(parts: Sequence[Correlations], name: str) -> Curve:
    """The field `name`, "knn" or "clustering", against κ, pooled over the nodes of all `parts`.

    Nodes of one complex share its hubs, so with several parts the error comes from the spread
    between them. With one part it can only come from the spread between nodes.
    """

    def joined(field: str) -> Array:
        return np.concatenate([getattr(part, field) for part in parts])

    kappa, values = joined("kappa"), joined(name)
    nodes = np.where(np.isnan(values), 0, joined("count"))
    owner = np.repeat(np.arange(len(parts)), [len(part.kappa) for part in parts])
    cells = owner * BINS + bin_of(kappa)

    def sums(of: Array | int) -> Array:
        weights = np.nan_to_num(nodes * of)
        return np.bincount(cells, weights, len(parts) * BINS).reshape(len(parts), BINS)

    bins = np.flatnonzero(sums(1).any(axis=0))
    counts, totals = sums(1)[:, bins], sums(values)[:, bins]
    count = counts.sum(axis=0)
    y = totals.sum(axis=0) / count
    if len(parts) == 1:
        units = count
        spread = np.maximum(sums(joined(f"_{name}_squared"))[0, bins] - count * y**2, 0)
    else:
        units = np.count_nonzero(counts, axis=0)
        spread = ((totals - y * counts) ** 2).sum(axis=0)
    error = np.sqrt(spread * units / np.where(units > 1, units - 1, np.nan)) / count
    return Curve(bins, sums(kappa).sum(axis=0)[bins] / count, y, error, count.astype(np.int64))
