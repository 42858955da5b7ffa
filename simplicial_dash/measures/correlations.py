"""knn(κ) and C(κ), and the single numbers that follow from them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..complexes.mixed import AnyComplex
from ..core.compiled import Array, kernel
from .skeleton import Skeleton, skeleton


@dataclass(frozen=True, eq=False)
class Correlations:
    """Means over the nodes of each skeleton degree κ ≥ 1 that occurs.

    Attributes
    ----------
    kappa, count
        The degrees, ascending, and the number of nodes of each.
    knn
        The mean, over those nodes, of their neighbors' mean degree.
    clustering
        Their mean local clustering; NaN at κ=1.
    """

    kappa: Array
    count: Array
    knn: Array
    clustering: Array
    # Means of the squares, for error bars.
    _knn_squared: Array
    _clustering_squared: Array


def correlations(g: AnyComplex) -> Correlations:
    """Measure knn(κ) and C(κ) on the skeleton, which links two nodes if they share a simplex.

    Parameters
    ----------
    g
        A pure or a mixed complex.

    Returns
    -------
    Correlations
        The arrays `kappa`, `count`, `knn` and `clustering`, over the skeleton degrees κ ≥ 1
        that occur. The clustering is NaN at κ = 1.

    Examples
    --------
    >>> from simplicial_dash import SimplicialComplex
    >>> c = correlations(SimplicialComplex([(0, 1, 2), (2, 3, 4)]))
    >>> c.kappa.tolist(), c.knn.tolist(), c.clustering.round(3).tolist()
    ([2, 4], [3.0, 2.0], [1.0, 0.333])
    """
    return correlations_of(skeleton(g))


def correlations_of(nodes: Skeleton) -> Correlations:
    """The same, from a skeleton that is measured already."""
    kappa, count, means = _means_by_degree(nodes.kappa, nodes.neighbor_sum, nodes.triangles)
    return Correlations(kappa, count, means[0], means[1], means[2], means[3])


def pool(parts: Sequence[Correlations]) -> Correlations:
    """Means over all nodes of several complexes."""
    kappa, place = np.unique(np.concatenate([part.kappa for part in parts]), return_inverse=True)
    weights = np.concatenate([part.count for part in parts])
    count = np.bincount(place, weights)

    def mean(name: str) -> Array:
        values = np.concatenate([getattr(part, name) for part in parts])
        return np.bincount(place, weights * values) / count

    names = ("knn", "clustering", "_knn_squared", "_clustering_squared")
    return Correlations(kappa, count.astype(np.int64), *map(mean, names))


def mean_knn(c: Correlations) -> float:
    """The mean over nodes with κ ≥ 1; NaN if there is none."""
    return _ratio(np.sum(c.count * c.knn), c.count.sum())


def mean_clustering(c: Correlations) -> float:
    """The mean over nodes with κ ≥ 2; NaN if there is none."""
    return _ratio(np.nansum(c.count * c.clustering), c.count[c.kappa > 1].sum())


def uncorrelated_knn(c: Correlations) -> float:
    """⟨κ²⟩/⟨κ⟩, which knn equals at every κ if degrees are uncorrelated."""
    ends = c.count * c.kappa.astype(np.float64)
    return _ratio(np.sum(ends * c.kappa), ends.sum())


def assortativity(c: Correlations) -> float:
    """Pearson's r of the degrees at the two ends of a link; NaN if all degrees are equal."""
    if len(c.kappa) < 2:
        return float("nan")
    level = uncorrelated_knn(c)
    weighted = c.count * c.kappa * (c.kappa - level)
    return _ratio(np.sum(weighted * (c.knn - level)), np.sum(weighted * (c.kappa - level)))


def _ratio(top: float, bottom: float) -> float:
    return float(top / bottom) if bottom else float("nan")


@kernel
def _means_by_degree(
    kappa: Array, neighbor_sum: Array, triangles: Array
) -> tuple[Array, Array, Array]:
    largest = 0
    for node in range(len(kappa)):
        largest = max(largest, kappa[node])
    sums = np.zeros((largest + 1, 5))
    for node in range(len(kappa)):
        degree = np.uint32(kappa[node])
        neighbors, closed = float(neighbor_sum[node]), float(triangles[node])
        sums[degree, 0] += 1
        sums[degree, 1] += neighbors
        sums[degree, 2] += closed
        sums[degree, 3] += neighbors * neighbors
        sums[degree, 4] += closed * closed
    classes = 0
    for value in range(1, largest + 1):
        classes += sums[value, 0] > 0
    degrees, count = np.empty(classes, np.int64), np.empty(classes, np.int64)
    means = np.empty((4, classes))
    place = 0
    for value in range(1, largest + 1):
        nodes = sums[value, 0]
        if nodes:
            pairs = value * (value - 1) / 2 if value > 1 else np.nan
            degrees[place], count[place] = value, nodes
            means[0, place] = sums[value, 1] / (nodes * value)
            means[1, place] = sums[value, 2] / (nodes * pairs)
            means[2, place] = sums[value, 3] / (nodes * value * value)
            means[3, place] = sums[value, 4] / (nodes * pairs * pairs)
            place += 1
    return degrees, count, means
