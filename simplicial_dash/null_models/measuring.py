"""What is measured alike on the observed complex and on every sample."""

from math import nan
from typing import NamedTuple

import numpy as np

from ..complexes.faces import degree_histograms
from ..complexes.mixed import AnyComplex, MixedComplex, as_mixed
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from ..measures.binning import BINS, bin_histogram, bin_sums, density
from ..measures.correlations import assortativity, correlations_of, mean_clustering, mean_knn
from ..measures.homology import betti_numbers
from ..measures.mixed_skeleton import mixed_skeleton
from ..measures.skeleton import Skeleton, skeleton

CURVES = ("knn", "clustering", "link_degrees")
# Larger simplices can share too many faces to list, so they are measured like facets.
_MAX_LISTED_D = 5
# The work allowed for the holes of one complex among hundreds: a base, and more for each stub.
_HOLE_STEPS, _HOLE_STEPS_PER_STUB = 200_000_000, 500


class Measures(NamedTuple):
    """Single numbers by name, and the `CURVES` with one value per bin. NaN is undefined."""

    statistics: dict[str, float]
    curves: dict[str, Array]


def measure(g: AnyComplex, holes: dict[str, float]) -> tuple[Measures, Skeleton]:
    """The measures of one complex whose `holes` are counted already, and those of its nodes."""
    if isinstance(g, MixedComplex) or g.d > _MAX_LISTED_D:
        nodes, histogram = mixed_skeleton(as_mixed(g))
        can_overlap = isinstance(g, SimplicialComplex) or g.sizes.max() > 2
    else:
        nodes, can_overlap = skeleton(g), g.d > 1
        histogram = np.array([0, len(g.simplices)])
        if can_overlap:
            histogram = degree_histograms(g.simplices, g.n)[1]
    by_degree, links = correlations_of(nodes), int(histogram.sum())
    wedges = float(np.sum(nodes.kappa * (nodes.kappa - 1.0))) / 2
    statistics = {
        "mean_clustering": mean_clustering(by_degree),
        "transitivity": float(nodes.triangles.sum()) / wedges if wedges else nan,
        "mean_knn": mean_knn(by_degree),
        "assortativity": assortativity(by_degree),
        "links": float(links),
    }
    if can_overlap:
        statistics["shared_links"] = float(histogram[2:].sum() / links) if links else nan
        statistics["max_link_degree"] = float(np.flatnonzero(histogram).max(initial=0))
    curves = {"link_degrees": density(bin_histogram(histogram), links)}
    counts = bin_sums(by_degree.kappa, by_degree.count)
    for name in ("knn", "clustering"):
        sums = bin_sums(by_degree.kappa, by_degree.count * getattr(by_degree, name))
        curves[name] = np.divide(sums, counts, out=np.full(BINS, nan), where=counts > 0)
    return Measures(statistics | holes, curves), nodes


def count_holes(g: AnyComplex) -> dict[str, float]:
    """The Betti numbers by name; NaN where they would cost too much."""
    if isinstance(g, SimplicialComplex) and g.d > _MAX_LISTED_D:
        g = as_mixed(g)
    budget = _HOLE_STEPS + _HOLE_STEPS_PER_STUB * stub_count(g)
    return {
        f"betti_{j}": nan if count is None else float(count)
        for j, count in enumerate(betti_numbers(g, budget=budget))
    }


def count_holes_of_faces(faces: SimplicialComplex, g: MixedComplex) -> dict[str, float]:
    """β0 and β1 of the `faces` of `g`. Their higher holes mostly come from the cutting.

    From d=2 on, the facets that were cut have the same pieces and loops, and are far fewer.
    """
    if faces.d == 1:
        return count_holes(faces)
    sizes, kept = g.sizes, g.sizes > faces.d
    offsets, members = np.append(0, np.cumsum(sizes[kept])), g.members[np.repeat(kept, sizes)]
    return count_holes(MixedComplex.from_indices(offsets, members, g.labels, are_facets=True))


def stub_count(g: AnyComplex) -> int:
    """T, the sum of the degrees."""
    return len(g.members) if isinstance(g, MixedComplex) else g.simplices.size
