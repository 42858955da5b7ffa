"""What is measured alike on the observed complex and on every sample."""

from math import nan
from typing import NamedTuple

import numpy as np

from ..complexes.faces import degree_histograms
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from ..measures.binning import BINS, bin_histogram, binned_curve, density
from ..measures.correlations import assortativity, correlations_of, mean_clustering, mean_knn
from ..measures.skeleton import skeleton

STATISTICS = {
    "mean_clustering": "Mean C",
    "transitivity": "Transitivity",
    "mean_knn": "Mean knn",
    "assortativity": "Assortativity",
    "links": "Links",
    "shared_links": "Share of links in 2+ simplices",
    "max_link_degree": "Most simplices on a link",
}
CURVES = ("knn", "clustering", "link_degrees")


class Measures(NamedTuple):
    """Single numbers by key of `STATISTICS`, and curves with one value per bin, or NaN."""

    statistics: dict[str, float]
    curves: dict[str, Array]


def measure(g: SimplicialComplex) -> Measures:
    """Measure one complex. At d=1 a link is a simplex, so its degree tells nothing."""
    nodes = skeleton(g)
    by_degree = correlations_of(nodes)
    links = int(nodes.kappa.sum()) // 2
    wedges = float(np.sum(nodes.kappa * (nodes.kappa - 1.0))) / 2
    statistics = {
        "mean_clustering": mean_clustering(by_degree),
        "transitivity": float(nodes.triangles.sum()) / wedges if wedges else nan,
        "mean_knn": mean_knn(by_degree),
        "assortativity": assortativity(by_degree),
        "links": float(links),
    }
    histogram = np.array([0, links])
    if g.d > 1:
        histogram = degree_histograms(g.simplices, g.n)[1]
        statistics["shared_links"] = float(histogram[2:].sum() / links) if links else nan
        statistics["max_link_degree"] = float(np.flatnonzero(histogram).max(initial=0))
    curves = {"link_degrees": density(bin_histogram(histogram), links)}
    for name in ("knn", "clustering"):
        curve = binned_curve([by_degree], name)
        curves[name] = np.full(BINS, nan)
        curves[name][curve.bins] = curve.y
    return Measures(statistics, curves)
