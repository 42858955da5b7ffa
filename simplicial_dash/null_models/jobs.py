"""The work of an analysis as independent, picklable jobs. A job that fails returns a `Failure`."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from functools import partial

import numpy as np

from ..complexes.mixed import AnyComplex, MixedComplex, as_mixed
from ..complexes.simplicial import SimplicialComplex
from ..core.errors import GaveUpError, NotGraphicalError
from ..core.progress import checkpoint, progress_bar
from ..core.randomness import Seed, random_state
from ..core.scheduling import results_as_completed
from ..entropy import EntropyBreakdown, entropy_breakdown
from ..statistics import Statistic, Statistics
from .analysis import Analysis, Failure, Outcome, Prepared, Sample
from .measuring import BettiNumbers, count_holes, count_holes_of_faces, measure
from .samplers import GROUP_MODELS, MODELS, NullSampler, generator_of, in_form_of

Job = Callable[[], Outcome]

_EXPECTED_ERRORS = (GaveUpError, NotGraphicalError, MemoryError, np.linalg.LinAlgError)


def analyze(
    g: AnyComplex,
    samples: int = 199,
    seed: Seed = None,
    *,
    executor: Executor | None = None,
    progress: bool = False,
    model: str | None = None,
    statistics: Statistics | None = None,
) -> Analysis:
    """Test whether a complex has structure that its degrees and group sizes do not explain.

    Parameters
    ----------
    g
        A `MixedComplex` is tested against the facet model. A `SimplicialComplex` is tested against
        the configuration model, with the canonical ensemble as a comparison. If it was read as the
        faces of larger groups, the verdict comes from the facet model of those groups.
    samples
        The random complexes of each model. The least possible p-value is 1/(samples + 1).
    seed
        The seed of all randomness. The result's `.seed` repeats it.
    executor
        Where the samples are drawn, such as a `ThreadPoolExecutor`. The result is the same.
    progress
        Whether to show a bar with the time left.
    model
        The model of the verdict, if not the one above: "facets", "configuration", or "by_size".
        That one keeps the groups that lie inside others, and adds the statistic `nested_share`.
    statistics
        Your own functions of a complex, by name. Each gives one number, and becomes a row of the
        table and a part of the verdict.

    Returns
    -------
    Analysis
        `.verdict` is the answer in one or two sentences, and `.p` its one p-value over all the
        statistics. `.table` is a DataFrame with a row for each `statistic` and `model`.
        `.sample(i)` is the random complex number i, with the labels of `g`.

    Notes
    -----
    The p-value is valid however slowly the null model's chain mixes. The z-scores do depend on
    mixing.

    References
    ----------
    Besag and Clifford, Biometrika 76, 633 (1989).

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> analyze(ring, seed=0).p
    0.005
    """
    if seed is None or isinstance(seed, np.random.Generator | np.random.SeedSequence):
        seed = int(random_state(seed)[0] >> np.uint64(11))
    analysis = Analysis(g, samples, seed, model=model, statistics=statistics)
    with progress_bar(analysis.samples * len(analysis.models), "sample", progress) as bar:
        for outcome in advance(analysis, executor):
            bar.update(isinstance(outcome, Sample))
    if cause := analysis.failures.get(analysis.models[0]):
        raise GaveUpError(f"the null model failed: {cause}")
    return analysis


def stages(analysis: Analysis) -> Iterator[list[Job]]:
    """List the jobs of an analysis, so that any executor can run them.

    Parameters
    ----------
    analysis
        Add all the outcomes of one stage to it before asking for the next.

    Yields
    ------
    list of callable
        The independent jobs of one stage. Each returns an outcome for `Analysis.add`.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> analysis = Analysis(ring, samples=19)
    >>> for jobs in stages(analysis):
    ...     for job in jobs:
    ...         analysis.add(job())
    >>> analysis.finished
    True
    """
    g, seed, models = analysis.complex, analysis.seed, analysis.models
    groups = analysis.cut_from or as_mixed(g)
    yield [partial(_prepare, m, groups if m in GROUP_MODELS else g, seed) for m in models]
    draw = partial(_draw, g, analysis.cut_from is not None, tuple(analysis.statistics.values()))
    ready = [(model, analysis.prepared[model]) for model in models if model in analysis.prepared]
    yield [
        partial(draw, model, sampler, seed, number)
        for number in range(analysis.samples)
        for model, sampler in ready
    ]
    if isinstance(g, SimplicialComplex):
        yield [partial(_find_entropy, g)]


def advance(analysis: Analysis, executor: Executor | None = None) -> Iterator[Outcome]:
    """Run every job of an analysis, and add each outcome to it.

    Parameters
    ----------
    analysis
        An `Analysis` that has no outcomes yet.
    executor
        Where the jobs run. By default, in this thread.

    Yields
    ------
    Outcome
        What each job returned, after it was added.

    Examples
    --------
    >>> ring = MixedComplex([(i, (i + 1) % 30, (i + 2) % 30) for i in range(30)])
    >>> analysis = Analysis(ring, samples=2)
    >>> [analysis.fraction for _ in advance(analysis)]
    [0.0, 0.5, 1.0]
    """
    for jobs in stages(analysis):
        for outcome in results_as_completed(jobs, executor):
            analysis.add(outcome)
            yield outcome


def _prepare(model: str, g: AnyComplex, seed: int) -> Prepared | Failure:
    try:
        return Prepared(model, MODELS[model](g, generator_of(seed, model, 0)))
    except _EXPECTED_ERRORS as error:
        return _failure(model, error)


def _draw(
    observed: AnyComplex,
    is_cut: bool,
    statistics: tuple[Statistic, ...],
    model: str,
    sampler: NullSampler,
    seed: int,
    number: int,
) -> Sample | Failure:
    """Draw and measure one sample. `is_cut` says that the data are the faces of larger groups."""
    checkpoint(f"sampling the {model} model")
    try:
        drawn = sampler.sample(generator_of(seed, model, number + 1))
        g = in_form_of(observed, drawn)
        holes: BettiNumbers = ()
        if not is_cut:
            holes = count_holes(g)
        elif isinstance(g, SimplicialComplex) and isinstance(drawn, MixedComplex):
            holes = count_holes_of_faces(g, drawn)
        where = f"sample {number} of the {model} model"
        return Sample(model, number, measure(g, holes, statistics, where)[0])
    except _EXPECTED_ERRORS as error:
        return _failure(model, error)


def _find_entropy(g: SimplicialComplex) -> EntropyBreakdown | Failure:
    try:
        return entropy_breakdown(g.generalized_degrees(), g.d)
    except _EXPECTED_ERRORS as error:
        return _failure("entropy", error)


def _failure(part: str, error: Exception) -> Failure:
    return Failure(part, "out of memory" if isinstance(error, MemoryError) else str(error))
