"""A realization of the canonical ensemble."""

import numpy as np

from ...canonical import CanonicalEnsemble
from ...complexes.simplicial import SimplicialComplex
from ...configuration import ConfigurationModel
from ...configuration.model import require_graphical
from ...core.compiled import Array
from ...core.randomness import random_state
from .base import DrawDegrees, EnsembleSettings

# Beyond this size, a drawn sequence that passes the quick tests practically always has a complex.
_MAX_CHECKED_N = 1000


def sample(
    experiment: EnsembleSettings, draw_degrees: DrawDegrees, rng: np.random.Generator
) -> tuple[Array, SimplicialComplex]:
    """Fit the ensemble to the degrees and sample it."""
    k, d = draw_degrees(), experiment.d
    if experiment.degrees is None and d > 1 and len(k) <= _MAX_CHECKED_N:
        # Pass over the same sequences as the configuration model, so that the two compare.
        require_graphical(ConfigurationModel(k, d), random_state(rng))
    return k, CanonicalEnsemble(k, d, experiment.probabilities).sample(rng)
