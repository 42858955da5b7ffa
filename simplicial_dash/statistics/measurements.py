"""What several statistics of one complex need, each found once and on first use."""

from collections.abc import Sequence

import numpy as np

from ..complexes.faces import degree_histograms
from ..complexes.mixed import AnyComplex, as_mixed
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from ..measures.correlations import Correlations, correlations_of
from ..measures.mixed_skeleton import mixed_skeleton
from ..measures.skeleton import Skeleton, skeleton

# Larger simplices can share too many faces to list, so they are measured like facets.
_MAX_LISTED_D = 5


class Measurements:
    """A complex, with the measures that its statistics share.

    `betti` replaces `betti_numbers(g)`, for a caller that counts the holes in its own way.
    """

    # No cached_property: in Python 3.11 its one lock would let only one thread measure at a time.
    def __init__(self, g: AnyComplex, betti: Sequence[float | None] | None = None) -> None:
        self.complex = g
        self._betti = betti
        self._nodes: Skeleton | None = None
        self._correlations: Correlations | None = None
        self._link_histogram: Array | None = None

    @property
    def nodes(self) -> Skeleton:
        """The measures of each node of the skeleton."""
        if self._nodes is None:
            g = self.complex
            if isinstance(g, SimplicialComplex) and g.d <= _MAX_LISTED_D:
                self._nodes = skeleton(g)
            else:
                self._nodes, self._link_histogram = mixed_skeleton(as_mixed(g))
        return self._nodes

    @property
    def correlations(self) -> Correlations:
        """knn(κ) and C(κ)."""
        if self._correlations is None:
            self._correlations = correlations_of(self.nodes)
        return self._correlations

    @property
    def link_histogram(self) -> Array:
        """The number of links that lie in 0, 1, 2, … facets."""
        if self._link_histogram is None:
            g = self.complex
            if not isinstance(g, SimplicialComplex) or g.d > _MAX_LISTED_D:
                self._nodes, self._link_histogram = mixed_skeleton(as_mixed(g))
            elif g.d == 1:
                self._link_histogram = np.array([0, len(g.simplices)])
            else:
                self._link_histogram = degree_histograms(g.simplices, g.n)[1]
        return self._link_histogram

    @property
    def betti(self) -> Sequence[float | None]:
        """β0, β1, …; None or NaN where one would cost too much."""
        if self._betti is None:
            from ..measures.homology import betti_numbers  # A plain run does not need it.

            self._betti = betti_numbers(self.complex)
        return self._betti
