"""What is measured alike on the observed complex and on every sample."""

from collections.abc import Iterable
from math import nan
from typing import NamedTuple

import numpy as np

from ..complexes.mixed import AnyComplex, MixedComplex, as_mixed
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from ..measures.binning import BINS, bin_histogram, bin_sums, density
from ..measures.homology import betti_numbers
from ..measures.skeleton import Skeleton
from ..statistics import Measurements, Statistic, evaluate

BettiNumbers = tuple[int | None, ...]

CURVES = ("knn", "clustering", "link_degrees")
# Larger simplices can share too many faces to list, so they are measured like facets.
_MAX_LISTED_D = 5
# The work allowed for the holes of one complex among hundreds: a base, and more for each stub.
_HOLE_STEPS, _HOLE_STEPS_PER_STUB = 200_000_000, 500


class Measures(NamedTuple):
    """Single numbers by name, and the `CURVES` with one value per bin. NaN is undefined."""

    statistics: dict[str, float]
    curves: dict[str, Array]


def measure(
    g: AnyComplex, holes: BettiNumbers, statistics: Iterable[Statistic], where: str
) -> tuple[Measures, Skeleton]:
    """The measures of a complex whose `holes` are counted already, and those of its nodes.

    `where` names the complex, for the error of a user's statistic.
    """
    m = Measurements(g, holes)
    by_degree, histogram = m.correlations, m.link_histogram
    curves = {"link_degrees": density(bin_histogram(histogram), int(histogram.sum()))}
    counts = bin_sums(by_degree.kappa, by_degree.count)
    for name in ("knn", "clustering"):
        sums = bin_sums(by_degree.kappa, by_degree.count * getattr(by_degree, name))
        curves[name] = np.divide(sums, counts, out=np.full(BINS, nan), where=counts > 0)
    return Measures(evaluate(statistics, m, where), curves), m.nodes


def count_holes(g: AnyComplex) -> BettiNumbers:
    """The Betti numbers; None where they would cost too much."""
    if isinstance(g, SimplicialComplex) and g.d > _MAX_LISTED_D:
        g = as_mixed(g)
    return tuple(betti_numbers(g, budget=_HOLE_STEPS + _HOLE_STEPS_PER_STUB * stub_count(g)))


def count_holes_of_faces(faces: SimplicialComplex, g: MixedComplex) -> BettiNumbers:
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
