"""The distributions of the generalized degrees of faces."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..complexes.faces import degree_histograms
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from .binning import bin_histogram, density


class Tally(NamedTuple):
    """The degrees that occur, ascending, and how often each does."""

    degrees: Array
    counts: Array


def tally(degrees: Array) -> Tally:
    """Count the nodes of each degree."""
    histogram = np.bincount(degrees)
    found = histogram.nonzero()[0]
    return Tally(found, histogram[found])


def pooled_tally(parts: Sequence[Tally]) -> Tally:
    """The sum of several tallies."""
    if len(parts) == 1:
        return parts[0]
    degrees, place = np.unique(np.concatenate([p.degrees for p in parts]), return_inverse=True)
    counts = np.bincount(place, np.concatenate([part.counts for part in parts]))
    return Tally(degrees, counts.astype(np.int64))


def degree_pairs(k: Array, kappa: Array) -> Array:
    """One row (k, κ, nodes) for each pair of a generalized degree and a degree that occurs."""
    codes, counts = np.unique(k.astype(np.int64) << 32 | kappa, return_counts=True)
    return np.column_stack((codes >> 32, codes & 0xFFFFFFFF, counts))


def face_counts(g: SimplicialComplex) -> Array:
    """One row per δ < d: the number of δ-faces of degree 0, then the number in each bin."""
    histograms = degree_histograms(g.simplices, g.n)
    return np.array([np.concatenate((each[:1], bin_histogram(each))) for each in histograms])


def distribution(counts: Array) -> Array:
    """P(k) per bin, from one row of `face_counts` or a sum of such rows."""
    return density(counts[1:], counts.sum())
