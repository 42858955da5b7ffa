"""A realization of the configuration model, keeping or redrawing the degrees at a restart."""

import numpy as np

from ...complexes.provenance import Provenance
from ...complexes.simplicial import SimplicialComplex, trusted_complex
from ...configuration import ConfigurationModel
from ...configuration.model import one_pass, trusted_model
from ...core.compiled import Array
from ...core.progress import checkpoint
from ...core.randomness import random_state
from .base import DrawDegrees, EnsembleSettings

# The paper's hardest case succeeds once in about 300 passes, at N=10⁴.
_MAX_PASSES, _MIN_PASSES, _NODES_DRAWN = 3000, 20, 30_000_000


def sample(
    experiment: EnsembleSettings, draw_degrees: DrawDegrees, rng: np.random.Generator
) -> tuple[Array, SimplicialComplex]:
    """Sample with `auto`, after redrawing has had its turn if it is asked for."""
    d, n_f = experiment.d, experiment.n_f
    k = draw_degrees()
    if experiment.degrees is not None:
        return k, ConfigurationModel(k, d, n_f=n_f).sample(rng)
    if experiment.on_restart == "keep":
        return k, trusted_model(k, d, n_f).sample(rng)

    passes = min(max(_NODES_DRAWN // experiment.n, _MIN_PASSES), _MAX_PASSES)
    state, forbidden, moves = random_state(rng), 0, 0
    for restarts in range(passes):
        g, mistakes, made = one_pass(trusted_model(k, d, n_f), state)
        forbidden += mistakes
        moves += made
        if g is not None:
            record = Provenance("stubs", "biased_redraw", restarts, forbidden, moves=moves)
            return k, _recorded(g, record)
        checkpoint(
            f"redrawing degrees, as every pass so far met more than n_F = {n_f:,} forbidden "
            f"moves; swaps take over after {passes:,} passes",
            (restarts + 1) / passes,
        )
        k = draw_degrees()
    g = ConfigurationModel(k, d, "swaps").sample(rng)
    return k, _recorded(g, Provenance("swaps", "mixing", passes, forbidden, moves=moves))


def _recorded(g: SimplicialComplex, record: Provenance) -> SimplicialComplex:
    return trusted_complex(g.simplices, g.n, record)
