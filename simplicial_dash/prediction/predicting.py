"""`predict`, which puts the merged classes, their multipliers and the formulas together."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..canonical import CanonicalEnsemble
from ..core.checks import one_of, real_degrees, whole_degrees, whole_number
from ..core.compiled import Array
from ..degrees.graphical import require_plausible
from ..multipliers.classes import DegreeClasses
from ..multipliers.exact import fit
from .giant import giant_share
from .mean_field import link_degrees, node_means
from .merging import merge_classes, unexpected_degrees
from .sums import fit_rows, multisets, pair_sums, triple_sums

PREDICTED_ENSEMBLES = ("configuration", "canonical")
_MAX_D = 5
# Where the degrees force a simplex in or out, ln x runs off. Six such factors must stay finite.
_LARGEST_LOG_X = 100


@dataclass(frozen=True, eq=False)
class Prediction:
    """What the mean-field formulas expect of complexes with given degrees.

    Nodes of nearly equal degree are merged into classes. The first five arrays have one entry
    for each class, in ascending order of κ.

    Attributes
    ----------
    k
        The generalized degree of the class's nodes.
    kappa
        Their mean number of neighbors.
    knn
        The mean, over those nodes, of their neighbors' mean κ.
    clustering
        Their mean local clustering. It is NaN for nodes with one neighbor.
    count
        The number of nodes. In the canonical ensemble, `k` is the degree that a node really
        gets. So there are also classes of no nodes, at degrees that nodes may get though none
        expects them, and there is no class below k=1.
    link_degrees
        Entry j is the expected number of links that lie in exactly j simplices. Entry 0 is 0.
    largest_component
        The expected share of all nodes that lie in the giant component, for large N.
    """

    k: Array
    kappa: Array
    knn: Array
    clustering: Array
    count: Array
    link_degrees: Array
    largest_component: float


def predict(k: Iterable[float], d: int, ensemble: str = "configuration") -> Prediction:
    """Predict knn(κ), C(κ), the degrees of links and the giant component, without sampling.

    The formulas start from the exact multipliers of the canonical ensemble, and have no free
    parameter. Unlike the uncorrelated values, they hold for hubs beyond the structural cutoff.

    Parameters
    ----------
    k
        The generalized degree of each node. For the canonical ensemble it may be fractional.
    d
        The dimension of the simplices, from 1 to 5.
    ensemble
        "configuration" or "canonical".

    Returns
    -------
    Prediction
        The curves over classes of nodes, the links' degrees and the giant component.

    Raises
    ------
    NotGraphicalError
        If the quick tests or the fit show that no complex has these degrees.

    Notes
    -----
    These are mean-field formulas, not exact results. docs/methods.md gives them, with the range
    in which they were measured to hold. Once the degrees are counted, the time does not grow
    with N.

    Examples
    --------
    >>> from simplicial_dash import power_law_degrees
    >>> found = predict(power_law_degrees(10_000, 2.3, d=2, seed=1), d=2)
    >>> bool(found.knn[0] > 10 * found.knn[-1])  # Hubs link mostly to small nodes.
    True
    """
    d = whole_number("d", d, 1, _MAX_D)
    if one_of("ensemble", ensemble, PREDICTED_ENSEMBLES) == "configuration":
        degrees = whole_degrees(k)
        require_plausible(degrees, d)
    else:
        degrees = real_degrees(k)
        CanonicalEnsemble(degrees, d, "factorized")  # It runs the quick tests, and no fit.
    return predict_counted(*np.unique(degrees, return_counts=True), d, ensemble)


def predict_counted(degrees: Array, counts: Array, d: int, ensemble: str) -> Prediction:
    """`predict` for checked degrees: `counts[i]` nodes have the ascending `degrees[i]`."""
    fixed = ensemble == "configuration"
    giant = giant_share(degrees, counts, d, fixed)
    if not degrees.any():
        empty = np.zeros(0)
        return Prediction(empty, empty, empty, empty, np.zeros(0, np.int64), np.zeros(1), giant)

    k, sizes = merge_classes(degrees[degrees > 0], counts[degrees > 0], d)
    theta = fit(DegreeClasses.counted(k[::-1], sizes[::-1], d)).theta[::-1]
    x = np.exp(np.clip(theta, -_LARGEST_LOG_X, _LARGEST_LOG_X))
    classes, nodes = len(k), sizes.astype(np.float64)
    home, count = np.arange(classes), sizes
    if not fixed:
        extra = unexpected_degrees(k, sizes, d)
        nearest = np.abs(np.log(extra[:, None] / k)).argmin(axis=1)
        x = np.append(x, x[nearest] * extra / k[nearest])
        k, home = np.append(k, extra), np.append(home, nearest)
        count = np.append(sizes, np.zeros(len(extra), np.int64))
        fit_rows(x, nodes, home, k, multisets(classes, d - 1))

    triples = triple_sums(x, nodes, home, multisets(classes, max(d - 3, 0)), d)
    pairs = pair_sums(x, nodes, home, triples, d)
    kappa, knn, clustering = node_means(k, nodes, home, pairs, triples, d, fixed)
    links = link_degrees(k, nodes, pairs, fixed)
    order = np.argsort(kappa, kind="stable")
    order = order[(k[order] >= 1) & (kappa[order] > 0)]
    last = max(np.flatnonzero(links > 1e-9), default=0)
    return Prediction(
        k[order],
        kappa[order],
        knn[order],
        clustering[order],
        count[order],
        links[: last + 1],
        giant,
    )
