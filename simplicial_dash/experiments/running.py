"""From an experiment to its result."""

from collections import deque
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import TypeVar

from ..core.checks import brief
from ..core.fingerprint import with_code_check
from ..core.progress import checkpoint, progress_bar, with_this_watcher
from ..degrees.laws import cutoff_of
from ..measures.distributions import degree_pairs, face_counts, tally
from ..statistics import Measurements, Statistic, Statistics, evaluate
from .columns import run_entries
from .experiment import Experiment, checked_experiment
from .result import FirstRealization, Realization, Result
from .sampling import asked_tally, realization_name, sample_realization

_Value = TypeVar("_Value")

_IN_FLIGHT = 256
_NODES_PER_TASK, _MIN_TASKS = 100_000, 24
_WAIT_SECONDS = 0.25


def run(
    experiment: Experiment,
    executor: Executor | None = None,
    progress: bool = False,
    *,
    statistics: Statistics | None = None,
    faces: bool = False,
) -> Result:
    """Sample and measure every realization of an experiment.

    Parameters
    ----------
    experiment
        What to sample.
    executor
        Where the realizations are made. The result is the same with any, and with none. Threads
        work well, because the kernels release the GIL.
    progress
        Whether to show a bar on standard error.
    statistics
        Your own functions of a complex, by name. Each returns one number, or NaN where it is
        undefined, and becomes a column of the result's `table`.
    faces
        Whether to keep the generalized degrees of the faces of every realization, so that
        `plots.degrees` pools them. By default it shows those of the first.

    Returns
    -------
    Result

    Raises
    ------
    StatisticError
        If one of the `statistics` raises, or returns no number.

    Examples
    --------
    >>> mine = {"isolated": lambda g: (g.generalized_degrees() == 0).sum()}
    >>> result = run(Experiment(d=2, n=1000, gamma=2.8, realizations=3), statistics=mine)
    >>> result.complex.n, result.table.isolated.tolist()
    (1000, [0.0, 0.0, 0.0])
    """
    parts = realizations(experiment, executor, statistics, faces)
    with progress_bar(experiment.realizations, "complex", progress) as bar:
        return Result(experiment, list(bar.counting(parts)))


def stream(
    experiment: Experiment,
    executor: Executor | None = None,
    *,
    statistics: Statistics | None = None,
    faces: bool = False,
) -> Iterator[Result]:
    """Run an experiment step by step, as an app does that shows its results while they grow.

    Parameters
    ----------
    experiment, executor, statistics, faces
        As in `run`.

    Returns
    -------
    iterator of Result
        The result of the first realization, of the first two, and so on. The last is that of
        `run`. Dropping the iterator ends the run; `watching` can also stop it mid-realization.

    Examples
    --------
    >>> [len(result.k_max) for result in stream(Experiment(realizations=3))]
    [1, 2, 3]
    """
    return _growing(experiment, realizations(experiment, executor, statistics, faces))


def _growing(experiment: Experiment, parts: Iterator[Realization]) -> Iterator[Result]:
    so_far = []
    for part in parts:
        so_far.append(part)
        yield Result(experiment, so_far)


def realizations(
    experiment: Experiment,
    executor: Executor | None = None,
    statistics: Statistics | None = None,
    faces: bool = False,
) -> Iterator[Realization]:
    """The realizations in order, each as soon as it is ready."""
    indices = range(checked_experiment(experiment).realizations)
    work = partial(measure_realization, experiment, faces=faces, entries=_entries(statistics))
    if executor is None:
        return (work(index) for index in indices)
    require_executor(executor)
    # Small realizations go out several to a task, or scheduling them costs as much as they do.
    size = max(min(_NODES_PER_TASK // experiment.n, len(indices) // _MIN_TASKS), 1)
    jobs = (partial(_each, work, indices[first : first + size]) for first in indices[::size])
    return _in_order(jobs, executor)


def realize(
    experiment: Experiment, index: int, faces: bool = False, statistics: Statistics | None = None
) -> Realization:
    """Realization number `index` alone, for a caller that schedules the work itself."""
    return measure_realization(experiment, index, faces, _entries(statistics))


def measure_realization(
    experiment: Experiment, index: int, faces: bool, entries: Collection[Statistic]
) -> Realization:
    """Realization number `index`, with the values of these entries of the registry."""
    k, g, impossible = sample_realization(experiment, index)
    checkpoint("measuring")
    measurements = Measurements(g)
    nodes = measurements.nodes
    assert g.provenance is not None
    node_degrees, values = tally(nodes.k), None
    if entries:
        values = evaluate(entries, measurements, realization_name(experiment, index))
    return Realization(
        simplex_count=len(g.simplices),
        k_max=int(node_degrees.degrees[-1]),
        cutoff=cutoff_of(k.sum().item(), g.d),
        provenance=g.provenance,
        impossible=impossible,
        correlations=measurements.correlations,
        node_degrees=node_degrees,
        asked_degrees=node_degrees if experiment.ensemble == "configuration" else asked_tally(k),
        face_counts=face_counts(g) if faces else None,
        degree_pairs=degree_pairs(nodes.k, nodes.kappa) if faces else None,
        first_realization=FirstRealization(k, g, nodes) if index == 0 else None,
        statistics=values,
    )


def require_executor(executor: Executor | None) -> None:
    """Refuse anything but None or an object that takes jobs."""
    if executor is not None and not hasattr(executor, "submit"):
        raise ValueError(f"executor must be a concurrent.futures.Executor, not {brief(executor)}")


def for_executor(job: Callable[[], _Value], executor: Executor | None) -> Callable[[], _Value]:
    """The job as `executor` should get it: watched in a thread, and sealed for a process."""
    if isinstance(executor, ThreadPoolExecutor):
        return with_this_watcher(job)
    return with_code_check(job, executor)


def _entries(statistics: Statistics | None) -> list[Statistic]:
    """A plain run evaluates nothing, and leaves that to `Result.table`."""
    return [] if statistics is None else run_entries(statistics)


def _each(work: Callable[[int], Realization], indices: range) -> list[Realization]:
    return [work(index) for index in indices]


def _in_order(
    jobs: Iterator[Callable[[], list[Realization]]], executor: Executor
) -> Iterator[Realization]:
    pending: deque[Future[list[Realization]]] = deque()
    try:
        while True:
            for job in islice(jobs, _IN_FLIGHT - len(pending)):
                pending.append(executor.submit(for_executor(job, executor)))
            if not pending:
                return
            checkpoint("waiting for the workers")
            with suppress(TimeoutError):
                pending[0].exception(_WAIT_SECONDS)
            if pending[0].done():
                yield from pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
