"""The distributions of the generalized degrees of faces."""

import numpy as np

from ..complexes.faces import degree_histograms
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from .binning import bin_histogram, density


def face_counts(g: SimplicialComplex) -> Array:
    """One row per δ < d: the number of δ-faces of degree 0, then the number in each bin."""
    histograms = degree_histograms(g.simplices, g.n)
    return np.array([np.concatenate((each[:1], bin_histogram(each))) for each in histograms])


def distribution(counts: Array) -> Array:
    """P(k) per bin, from one row of `face_counts` or a sum of such rows."""
    return density(counts[1:], counts.sum())
