"""From an experiment to its result."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Executor, Future
from dataclasses import replace
from functools import lru_cache, partial

from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from ..core.errors import GaveUpError, NotGraphicalError
from ..core.fingerprint import sealed
from ..core.progress import checkpoint, progress_bar
from ..core.randomness import child_generator, stream
from ..degrees.laws import LawGaveUpError, cutoff_of
from ..measures.correlations import correlations_of
from ..measures.distributions import degree_pairs, face_counts, tally
from ..measures.skeleton import skeleton
from .ensembles import ENSEMBLES
from .experiment import Experiment, draw_degrees
from .result import Realization, Result, Specimen

_MAX_IMPOSSIBLE = 50
_IN_FLIGHT = 256
_NODES_PER_TASK, _MIN_TASKS = 100_000, 24


def run(experiment: Experiment, executor: Executor | None = None, progress: bool = False) -> Result:
    """Sample and measure every realization of an experiment.

    The result is the same with any `executor`, and with none. Threads work well, because the
    kernels release the GIL. `progress` shows a bar on standard error.

    Examples
    --------
    >>> result = run(Experiment(d=2, n=1000, gamma=2.8, realizations=5))
    >>> len(result.k_max), result.complex.n
    (5, 1000)
    """
    with progress_bar(experiment.realizations, "complex", progress) as bar:
        return Result(experiment, list(bar.counting(realizations(experiment, executor))))


def realizations(experiment: Experiment, executor: Executor | None = None) -> Iterator[Realization]:
    """The realizations in order, each as soon as it is ready."""
    indices = range(experiment.realizations)
    if executor is None:
        yield from (realize(experiment, index) for index in indices)
        return
    # Small realizations go out several to a task, or scheduling them costs as much as they do.
    size = max(min(_NODES_PER_TASK // experiment.n, len(indices) // _MIN_TASKS), 1)
    pending: deque[Future[list[Realization]]] = deque()
    try:
        for first in indices[::size]:
            job = partial(_realize_all, experiment, indices[first : first + size])
            pending.append(executor.submit(sealed(job, executor)))
            if len(pending) == _IN_FLIGHT:
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def realize(experiment: Experiment, index: int, faces: bool = False) -> Realization:
    """Realization number `index`, with the distributions of its faces' degrees if asked."""
    return realize_with_complex(experiment, index, faces)[0]


def realize_with_complex(
    experiment: Experiment, index: int, faces: bool = False
) -> tuple[Realization, SimplicialComplex]:
    """The same, and the complex, which only the first realization keeps."""
    checkpoint("drawing degrees")
    k, g, impossible = sample_realization(experiment, index)
    checkpoint("measuring")
    nodes = skeleton(g)
    assert g.provenance is not None
    node_degrees = tally(nodes.k)
    part = Realization(
        simplex_count=len(g.simplices),
        k_max=int(node_degrees.degrees[-1]),
        cutoff=cutoff_of(int(k.sum()), g.d),
        provenance=g.provenance,
        impossible=impossible,
        correlations=correlations_of(nodes),
        node_degrees=node_degrees,
        asked_degrees=node_degrees if experiment.ensemble == "configuration" else tally(k),
        face_counts=face_counts(g) if faces else None,
        degree_pairs=degree_pairs(nodes.k, nodes.kappa) if faces else None,
        specimen=Specimen(k, g, nodes) if index == 0 else None,
    )
    return part, g


def _realize_all(experiment: Experiment, indices: range) -> list[Realization]:
    return [realize(experiment, index) for index in indices]


def sample_realization(experiment: Experiment, index: int) -> tuple[Array, SimplicialComplex, int]:
    """The degrees and the complex of one realization, and how many sequences were impossible."""
    if experiment.degree_seed is not None and experiment.degrees is None:
        return _sample_with_kept_degrees(experiment, index)
    rng = child_generator(experiment.seed, index)
    # The degrees have a stream of their own, so that every ensemble sees the same ones.
    state = stream(rng)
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
    stream(rng)  # The degrees' own stream, which is not needed here.
    keeping = replace(experiment, on_restart="keep")
    return *ENSEMBLES[experiment.ensemble](keeping, lambda: k, rng), 0


@lru_cache(maxsize=2)
def _first_degrees(experiment: Experiment) -> Array:
    """Only sampling tells which drawn degrees have a complex, so they are found once."""
    return sample_realization(experiment, 0)[0]
