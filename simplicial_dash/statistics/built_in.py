"""The definitions of the built-in statistics. Each gives None where it does not apply."""

from math import nan

import numpy as np

from ..complexes.mixed import as_mixed
from ..measures import correlations
from .measurements import Measurements


def simplices(m: Measurements) -> float:
    """M, the number of facets."""
    return len(m.complex.sizes)


def mean_clustering(m: Measurements) -> float:
    """The mean local clustering of the nodes with two neighbors or more."""
    return correlations.mean_clustering(m.correlations)


def transitivity(m: Measurements) -> float:
    """The share of the paths of two links that a third link closes."""
    wedges = float(np.sum(m.nodes.kappa * (m.nodes.kappa - 1.0))) / 2
    return float(m.nodes.triangles.sum()) / wedges if wedges else nan


def mean_knn(m: Measurements) -> float:
    """The neighbors' mean degree, averaged over the nodes that have neighbors."""
    return correlations.mean_knn(m.correlations)


def assortativity(m: Measurements) -> float:
    """Pearson's r of the degrees at the two ends of a link."""
    return correlations.assortativity(m.correlations)


def links(m: Measurements) -> float:
    """The number of links in the skeleton."""
    return int(m.link_histogram.sum())


def shared_links(m: Measurements) -> float | None:
    """The share of the links that lie in several facets. In a graph none can."""
    if m.complex.dimension < 2:
        return None
    total = links(m)
    return float(m.link_histogram[2:].sum() / total) if total else nan


def max_link_degree(m: Measurements) -> float | None:
    """The most facets that hold one link. In a graph that is always one."""
    if m.complex.dimension < 2:
        return None
    return int(np.flatnonzero(m.link_histogram).max(initial=0))


def betti(j: int, m: Measurements) -> float | None:
    """The Betti number β_j, or NaN if it would cost too much."""
    if j >= len(m.betti):
        return None
    number = m.betti[j]
    return nan if number is None else number


def largest_component(m: Measurements) -> float:
    """The share of all nodes that lie in the largest connected piece."""
    from ..measures.homology import largest_piece  # A plain run does not need it.

    g = m.complex
    return largest_piece(g) / g.n if g.n else nan


def nested_share(m: Measurements) -> float:
    """The share of the distinct groups that lie inside another."""
    g = as_mixed(m.complex)
    groups = len(g.group_offsets) - 1
    return g.nested / groups if groups else nan
