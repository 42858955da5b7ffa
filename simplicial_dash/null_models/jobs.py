"""The work of an analysis as independent, picklable jobs. A job that fails returns a `Failure`."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from functools import partial

import numpy as np

from ..complexes.simplicial import SimplicialComplex
from ..core.checks import whole_number
from ..core.errors import GaveUpError, NotGraphicalError
from ..core.progress import checkpoint
from ..core.scheduling import finished
from ..entropy import EntropyBreakdown, entropy_breakdown
from .analysis import Analysis, Failure, Outcome, Prepared, Sample
from .measuring import measure
from .samplers import MODELS

_SETBACKS = (GaveUpError, NotGraphicalError, MemoryError, np.linalg.LinAlgError)


def prepare(model: str, g: SimplicialComplex, seed: int) -> Prepared | Failure:
    """Fit one of the `MODELS` to the degrees of `g`. This comes before its samples."""
    try:
        return Prepared(model, seed, MODELS[model](g, _generator(seed, model, 0)))
    except _SETBACKS as error:
        return _failure(model, error)


def draw(prepared: Prepared, number: int) -> Sample | Failure:
    """Draw and measure the sample with this number, counting from 0."""
    model, seed, sampler = prepared
    checkpoint(f"sampling the {model} model")
    try:
        return Sample(model, number, measure(sampler.sample(_generator(seed, model, number + 1))))
    except _SETBACKS as error:
        return _failure(model, error)


def find_entropy(g: SimplicialComplex) -> EntropyBreakdown | Failure:
    """The entropy breakdown for the degrees of `g`."""
    try:
        return entropy_breakdown(g.generalized_degrees(), g.d)
    except _SETBACKS as error:
        return _failure("entropy", error)


def advance(
    analysis: Analysis, samples: int, seed: int, executor: Executor | None = None
) -> Iterator[Outcome]:
    """Run every job, add each outcome to `analysis`, and then yield it."""
    samples, seed = whole_number("samples", samples, 1), whole_number("seed", seed, 0)
    g, ready = analysis.complex, []
    for outcome in finished((partial(prepare, model, g, seed) for model in MODELS), executor):
        analysis.add(outcome)
        if isinstance(outcome, Prepared):
            ready.append(outcome)
        yield outcome

    def remaining() -> Iterator[Callable[[], Outcome]]:
        for number in range(samples):
            working = [each for each in ready if each.model not in analysis.failures]
            yield from (partial(draw, prepared, number) for prepared in working)
        yield partial(find_entropy, g)

    for later in finished(remaining(), executor):
        analysis.add(later)
        yield later


def _generator(seed: int, model: str, child: int) -> np.random.Generator:
    key = (list(MODELS).index(model), child)
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))


def _failure(part: str, error: Exception) -> Failure:
    return Failure(part, "out of memory" if isinstance(error, MemoryError) else str(error))
