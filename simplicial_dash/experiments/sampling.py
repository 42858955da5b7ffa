"""The complexes of an experiment, before anything is measured."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from ..core.errors import GaveUpError, NotGraphicalError
from ..core.progress import checkpoint
from ..core.randomness import child_generator, random_state
from ..degrees.laws import LawGaveUpError
from ..measures.distributions import Tally, tally
from .ensembles import ENSEMBLES
from .experiment import Experiment, checked_experiment, draw_degrees
from .setting_labels import settings_in_words

_MAX_IMPOSSIBLE = 50


def samples(experiment: Experiment) -> Iterator[SimplicialComplex]:
    """Give the very complexes that `run(experiment)` measures, in order.

    Parameters
    ----------
    experiment
        What to sample.

    Returns
    -------
    iterator of SimplicialComplex
        One for each realization. Each is drawn when it is asked for, and none is kept.

    Examples
    --------
    >>> experiment = Experiment(realizations=3)
    >>> [len(g.simplices) for g in samples(experiment)] == run(experiment).table.simplices.tolist()
    True
    """
    indices = range(checked_experiment(experiment).realizations)
    return (sample_realization(experiment, index)[1] for index in indices)


def realization_name(experiment: Experiment, index: int) -> str:
    """A realization in an error message, with what it takes to draw it again."""
    words = settings_in_words(experiment)
    del words["realizations"]
    return f"realization {index} ({', '.join(words.values())})"


def asked_tally(k: Array) -> Tally:
    """Count the nodes of each degree that was asked for, which may be fractional."""
    return Tally(*np.unique(k, return_counts=True)) if k.dtype.kind == "f" else tally(k)


def sample_realization(experiment: Experiment, index: int) -> tuple[Array, SimplicialComplex, int]:
    """The degrees and the complex of one realization, and how many sequences were impossible."""
    checkpoint("drawing degrees")
    if experiment.degree_seed is not None and experiment.degrees is None:
        return _sample_with_kept_degrees(experiment, index)
    rng = child_generator(experiment.seed, index)
    # The degrees have a stream of their own, so that every ensemble sees the same ones.
    state = random_state(rng)
    sampler = ENSEMBLES[experiment.ensemble]
    impossible = 0
    while True:
        try:
            return *sampler(experiment, lambda: draw_degrees(experiment, state), rng), impossible
        except LawGaveUpError:
            raise
        except (NotGraphicalError, GaveUpError):
            impossible += 1
            if experiment.degrees is not None or impossible == _MAX_IMPOSSIBLE:
                raise


def _sample_with_kept_degrees(
    experiment: Experiment, index: int
) -> tuple[Array, SimplicialComplex, int]:
    assert experiment.degree_seed is not None
    source = replace(experiment, seed=experiment.degree_seed, degree_seed=None, realizations=1)
    if index == 0 and experiment.seed == source.seed:
        # Keeping the degrees of a complex leaves that complex as it is.
        return sample_realization(source, 0)
    k = _first_degrees(source).copy()
    rng = child_generator(experiment.seed, index)
    random_state(rng)  # The degrees' own stream, which is not needed here.
    keeping = replace(experiment, on_restart="keep")
    return *ENSEMBLES[experiment.ensemble](keeping, lambda: k, rng), 0


@lru_cache(maxsize=2)
def _first_degrees(experiment: Experiment) -> Array:
    """Only sampling tells which drawn degrees have a complex, so they are found once."""
    return sample_realization(experiment, 0)[0]
