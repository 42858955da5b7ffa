"""One small call of everything that the dashboard needs compiled, in the order of need."""

from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from .. import (
    ConfigurationModel,
    Experiment,
    SimplicialComplex,
    all_complexes,
    betti_numbers,
    correlations,
    entropy_breakdown,
    measure_gibbs,
    predict,
)
from ..configuration.arrangement import new_table
from ..configuration.chain import propose_swaps_among_defects
from ..configuration.lookahead import propose_swaps_ahead
from ..configuration.model import trusted_model
from ..configuration.trace import Matching, many_matchings
from ..core.randomness import random_state
from ..degrees.graphical import construct
from ..entropy.cavity import node_messages
from ..experiments.experiment import draw_degrees
from ..experiments.running import realize
from ..measures.distributions import face_counts
from ..measures.homology import short_loop

_TRIANGLES = [(0, 1, 2), (1, 2, 3), (4, 5, 6)]
_SMALL = (2, 2, 1, 1)


def _degrees() -> None:
    draw_degrees(Experiment(), random_state(0))


def _matching() -> None:
    trusted_model(np.ones(3, np.int64), 2, 0).sample(0)


def _measures() -> None:
    correlations(SimplicialComplex(_TRIANGLES))


def _drawing() -> None:
    from ..drawing.scene import scene_of

    g = SimplicialComplex(_TRIANGLES)
    face_counts(g)
    scene_of(g)


def _holes() -> None:
    betti_numbers(SimplicialComplex(_TRIANGLES))


def _entropy() -> None:
    entropy_breakdown(draw_degrees(Experiment(), random_state(0)), 2)


def _prediction() -> None:
    predict(draw_degrees(Experiment(), random_state(0)), 2)


def _other_settings() -> None:
    from ..drawing import layout

    construct(ConfigurationModel(_SMALL, 1, "swaps").sample(0).generalized_degrees(), 1)
    for experiment in (
        Experiment(d=3, ensemble="canonical", law="fixed_mean"),
        Experiment(d=1, n=3000, ensemble="canonical", probabilities="factorized"),
    ):
        first_realization = realize(experiment, 0, faces=True).first_realization
        assert first_realization is not None
        if experiment.n < 100:
            layout(first_realization.complex.simplices, experiment.n)
        entropy_breakdown(first_realization.degrees, experiment.d)
    predict([2.5] * 12, 2, "canonical")
    entropy_breakdown([80] + [2] * 50 + [1] * 50, 1)  # A hub that meets most nodes.


def _large_and_dense() -> None:
    # Only runs that take long reach these by themselves.
    for chain in (propose_swaps_ahead, propose_swaps_among_defects):
        chain(new_table(np.array(_SMALL, np.int64), sum(_SMALL), 2), 2, random_state(0), 0)
    node_messages(np.zeros(1), np.full(1, 4.0), 2.0, np.zeros(1))
    g = ConfigurationModel([40] * 30, 2).sample(0)
    betti_numbers(g)
    short_loop(g)


def _data() -> None:
    from .. import analyze, read_facets, write_complex  # The first screen need not import them.

    with TemporaryDirectory() as folder:
        groups, hif = Path(folder, "groups.txt"), Path(folder, "groups.json")
        groups.write_text("a b c\nb c d\nd e\ne a\ne f g\n")
        write_complex(read_facets(groups), hif)
        analyze(read_facets(hif), samples=19, seed=0)
    analyze(SimplicialComplex(_TRIANGLES), samples=19, seed=0)


def _classroom() -> None:
    k = np.array(_SMALL, np.int64)
    Matching(k, 1, n_f=0, seed=0).move()
    many_matchings(k, 1, 0, 1, random_state(0))
    entropy_breakdown(k, 1)
    list(all_complexes(k, 1))
    measure_gibbs(k, 1, seed=0)


# Processes compile these side by side. Dealt out in turn to two processes, they make two equal
# shares with no kernel in common.
FIRST_SCREEN = ("degrees", "matching", "entropy", "measures", "prediction", "holes", "drawing")
STAGES: dict[str, Callable[[], None]] = {
    "matching": _matching,
    "measures": _measures,
    "drawing": _drawing,
    "degrees": _degrees,
    "holes": _holes,
    "entropy": _entropy,
    "prediction": _prediction,
    "other-settings": _other_settings,
    "classroom": _classroom,
    "large-and-dense": _large_and_dense,
    "data": _data,
}


def compile_kernels(stages: Iterable[str] = STAGES) -> None:
    """Compile the kernels of these stages, or load them from the cache."""
    for name in stages:
        STAGES[name]()
