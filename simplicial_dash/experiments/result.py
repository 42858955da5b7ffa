"""What a run gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..complexes.provenance import Provenance
from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from ..measures.correlations import Correlations, pool
from ..measures.skeleton import Skeleton
from .experiment import Experiment


@dataclass(frozen=True, eq=False)
class Specimen:
    """The first realization in full: its asked degrees, its complex, and its nodes' measures."""

    degrees: Array
    complex: SimplicialComplex
    nodes: Skeleton


@dataclass(frozen=True, eq=False)
class Realization:
    """The measures of one complex. Only the first of a run keeps the complex itself."""

    simplex_count: int
    k_max: int
    cutoff: float
    provenance: Provenance
    # Drawn sequences that had no complex, and were drawn again.
    impossible: int
    correlations: Correlations
    # Row δ: the isolated δ-faces, then the δ-faces in each bin of generalized degree.
    face_counts: Array | None
    specimen: Specimen | None


class Result:
    """The realizations of an experiment so far, in order.

    Attributes
    ----------
    experiment
        What was run.
    """

    def __init__(self, experiment: Experiment, realizations: Sequence[Realization]) -> None:
        self.experiment = experiment
        self._realizations = tuple(realizations)
        specimen = self._realizations[0].specimen
        assert specimen is not None
        self._specimen = specimen

    @property
    def complex(self) -> SimplicialComplex:
        """The first realization."""
        return self._specimen.complex

    @property
    def degrees(self) -> Array:
        """The generalized degrees that the first realization was asked for."""
        return self._specimen.degrees

    @cached_property
    def correlations(self) -> Correlations:
        """knn(κ) and C(κ), pooled over all nodes of all realizations."""
        return pool([part.correlations for part in self._realizations])

    @property
    def k_max(self) -> Array:
        """The largest generalized degree of each sampled complex."""
        return np.array([part.k_max for part in self._realizations])

    @property
    def cutoff(self) -> Array:
        """K_d of each realization's asked degrees."""
        return np.array([part.cutoff for part in self._realizations])

    @property
    def provenance(self) -> tuple[Provenance, ...]:
        """How each realization was made, and from which law."""
        return tuple(part.provenance for part in self._realizations)
