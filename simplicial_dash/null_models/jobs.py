"""The work of an analysis as independent, picklable jobs. A job that fails returns a `Failure`."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from functools import partial

import numpy as np

from ..complexes.cutting import distinct_rows, subsets
from ..complexes.mixed import AnyComplex, MixedComplex
from ..complexes.simplicial import SimplicialComplex, trusted_complex
from ..core.errors import GaveUpError, NotGraphicalError
from ..core.progress import checkpoint, progress_bar
from ..core.randomness import Seed, child_generator, stream
from ..core.scheduling import finished
from ..entropy import EntropyBreakdown, entropy_breakdown
from .analysis import Analysis, Failure, Outcome, Prepared, Sample
from .measuring import count_holes, count_holes_of_faces, measure
from .samplers import MODELS, Sampler

Job = Callable[[], Outcome]

_SETBACKS = (GaveUpError, NotGraphicalError, MemoryError, np.linalg.LinAlgError)


def analyze(
    g: AnyComplex,
    samples: int = 199,
    seed: Seed = None,
    *,
    executor: Executor | None = None,
    progress: bool = False,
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

    Returns
    -------
    Analysis
        `.verdict` is the answer in one or two sentences, and `.p` its one p-value over all the
        statistics. `.table` is a DataFrame with a row for each `statistic` and `model`.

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
        seed = int(stream(seed)[0] >> np.uint64(11))
    analysis = Analysis(g, samples, seed)
    with progress_bar(analysis.samples * len(analysis.models), "sample", progress) as bar:
        for outcome in advance(analysis, executor):
            bar.update(isinstance(outcome, Sample))
    if cause := analysis.failures.get(analysis.models[0]):
        raise GaveUpError(f"the null model failed: {cause}")
    return analysis


def stages(analysis: Analysis) -> Iterator[list[Job]]:
    """The jobs, stage by stage. Add all the outcomes of one stage before asking for the next."""
    g, seed, cut_from = analysis.complex, analysis.seed, analysis.cut_from
    sources = dict.fromkeys(analysis.models, g) | ({"facets": cut_from} if cut_from else {})
    yield [partial(_prepare, model, source, seed) for model, source in sources.items()]
    cut_to = g.d if isinstance(g, SimplicialComplex) and cut_from else None
    ready = [(model, analysis.prepared[model]) for model in sources if model in analysis.prepared]
    draws: list[Job] = [
        partial(_draw, model, sampler, seed, number, cut_to)
        for number in range(analysis.samples)
        for model, sampler in ready
    ]
    yield draws
    if isinstance(g, SimplicialComplex):
        yield [partial(_find_entropy, g)]


def advance(analysis: Analysis, executor: Executor | None = None) -> Iterator[Outcome]:
    """Run every job, add each outcome to `analysis`, and then yield it."""
    for jobs in stages(analysis):
        for outcome in finished(jobs, executor):
            analysis.add(outcome)
            yield outcome


def _prepare(model: str, g: AnyComplex, seed: int) -> Prepared | Failure:
    try:
        return Prepared(model, MODELS[model](g, _generator(seed, model, 0)))
    except _SETBACKS as error:
        return _failure(model, error)


def _draw(
    model: str, sampler: Sampler, seed: int, number: int, cut_to: int | None
) -> Sample | Failure:
    """Draw and measure the sample with this number. `cut_to` is the dimension of the faces."""
    checkpoint(f"sampling the {model} model")
    try:
        g = sampler.sample(_generator(seed, model, number + 1))
        if cut_to is None:
            holes = count_holes(g)
        elif isinstance(g, MixedComplex):
            whole, g = g, _faces(g, cut_to)
            holes = count_holes_of_faces(g, whole)
        else:
            holes = {}
        return Sample(model, number, measure(g, holes)[0])
    except _SETBACKS as error:
        return _failure(model, error)


def _faces(g: MixedComplex, d: int) -> SimplicialComplex:
    return trusted_complex(distinct_rows(subsets(list(g.by_size().values()), d + 1), g.n), g.n)


def _find_entropy(g: SimplicialComplex) -> EntropyBreakdown | Failure:
    try:
        return entropy_breakdown(g.generalized_degrees(), g.d)
    except _SETBACKS as error:
        return _failure("entropy", error)


def _generator(seed: int, model: str, child: int) -> np.random.Generator:
    return child_generator(seed, list(MODELS).index(model), child)


def _failure(part: str, error: Exception) -> Failure:
    return Failure(part, "out of memory" if isinstance(error, MemoryError) else str(error))
