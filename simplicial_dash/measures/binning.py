"""Logarithmic bins of degrees, the same for every complex, so that runs can be compared."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.compiled import Array
from .correlations import Correlations
from .intervals import half_widths

# Bin b holds the degrees from EDGES[b] to EDGES[b+1] − 1: one each up to 9, then 8 per decade.
EDGES = np.concatenate((np.arange(1, 10), np.round(10 ** (np.arange(8, 77) / 8)))).astype(np.int64)
BINS = len(EDGES) - 1
CENTERS = np.sqrt(EDGES[:-1] * (EDGES[1:] - 1.0))
_EVEN_BINS = 40


@dataclass(frozen=True, eq=False)
class Curve:
    """One point per occupied bin. `error` is half of an error bar, and NaN where there is none."""

    bins: Array
    x: Array
    y: Array
    error: Array
    count: Array


def bin_of(degrees: Array, edges: Array = EDGES) -> Array:
    """The bin of each degree; −1 for degree 0."""
    return np.searchsorted(edges, degrees, side="right") - 1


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


def even_edges(least: int, most: int) -> Array:
    """Bins for a linear axis: one for each degree up to 9, then about 40 of equal width."""
    width = max(-(-(most - least + 1) // _EVEN_BINS), 1)
    start = max(least - 2 * width, 10)
    return np.union1d(np.arange(1, 11), np.arange(start, most + 3 * width + 1, width))


def binned_curve(parts: Sequence[Correlations], name: str, edges: Array = EDGES) -> Curve:
    """The field `name`, "knn" or "clustering", against κ, pooled over the nodes of all `parts`."""

    def joined(field: str) -> Array:
        return np.concatenate([getattr(part, field) for part in parts])

    kappa, values, size = joined("kappa"), joined(name), len(edges) - 1
    defined = ~np.isnan(values)
    nodes = joined("count") * defined
    owner = np.repeat(np.arange(len(parts)), [len(part.kappa) for part in parts])
    cells = owner * size + bin_of(kappa, edges)

    def sums(weights: Array) -> Array:
        return np.bincount(cells, weights, len(parts) * size).reshape(len(parts), size)

    counts = sums(nodes)
    bins = np.flatnonzero(counts.any(axis=0))
    counts, totals = counts[:, bins], sums(nodes * np.where(defined, values, 0))[:, bins]
    count = counts.sum(axis=0)
    x, y = sums(nodes * kappa).sum(axis=0)[bins] / count, totals.sum(axis=0) / count
    return Curve(bins, x, y, half_widths(counts, totals), count.astype(np.int64))
