"""The library's speed and memory, beside one NumPy shuffle of the stubs, XGI and igraph.

`python -m benchmarks.library` prints every row; `python -m benchmarks.library swaps` only
those of one section. Times are warm, and the least of several. Where the work depends on the
draw, a time is the mean over the same few sequences and seeds for every contestant.
"""

import random
import sys
import tracemalloc
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from itertools import combinations, product
from multiprocessing import get_context

import igraph  # type: ignore[import-untyped]
import numpy as np
import xgi

from simplicial_dash import (
    CanonicalEnsemble,
    ConfigurationModel,
    Experiment,
    SimplicialComplex,
    correlations,
    entropy_breakdown,
    power_law_degrees,
    run,
)
from simplicial_dash.core.compiled import Array

from .timing import Job, Row, duration, fastest, print_table

DIMENSIONS = (1, 2, 3)
SIZES = {10**4: "10⁴", 10**5: "10⁵", 10**6: "10⁶"}

# Given degrees and d, it prepares what is not timed and returns what is.
Contestant = Callable[[Array, int], Job]


def shuffle(k: Array, d: int) -> Job:
    return partial(np.random.default_rng(0).shuffle, np.repeat(np.arange(len(k)), k))


def matching(k: Array, d: int) -> Job:
    return lambda: ConfigurationModel(k, d, n_f=70).sample(0)


def swapping(k: Array, d: int) -> Job:
    return lambda: ConfigurationModel(k, d, "swaps").sample(0)


def canonical_sample(k: Array, d: int) -> Job:
    return partial(CanonicalEnsemble(k, d).sample, 0)


def breakdown(k: Array, d: int) -> Job:
    return partial(entropy_breakdown, k, d)


def measuring(k: Array, d: int) -> Job:
    return partial(correlations, ConfigurationModel(k, d, n_f=70).sample(0))


def xgi_matching(k: Array, d: int) -> Job:
    degrees = dict(enumerate(k.tolist()))
    return lambda: xgi.uniform_hypergraph_configuration_model(dict(degrees), d + 1, seed=0)


def igraph_sampling(method: str, k: Array, d: int) -> Job:
    return partial(igraph.Graph.Degree_Sequence, k.tolist(), method=method)


def igraph_measuring(k: Array, d: int) -> Job:
    return partial(_igraph_correlations, ConfigurationModel(k, d, n_f=70).sample(0))


def _igraph_correlations(g: SimplicialComplex) -> tuple[object, Array]:
    pairs = list(combinations(range(g.d + 1), 2))
    graph = igraph.Graph(g.n, g.simplices[:, pairs].reshape(-1, 2))
    if g.d > 1:
        graph.simplify()
    kappa = np.array(graph.degree())
    clustering = np.bincount(kappa, graph.transitivity_local_undirected(mode="zero"))
    return graph.knn()[1], clustering / np.maximum(np.bincount(kappa), 1)


def race(
    contestants: Sequence[Contestant], n: int, d: int, gamma: float = 2.8, rounds: int = 7
) -> list[float]:
    """The time of each contestant, averaged over sequences: five, or one at N=10⁶."""
    times = []
    for seed in range(5 if n < 10**6 else 1):
        k = power_law_degrees(n, gamma, d, seed=seed)
        times.append(fastest(*(prepare(k, d) for prepare in contestants), rounds=rounds))
    return np.mean(times, axis=0).tolist()


def peak_bytes(job: Job) -> int:
    """The most memory that a warm job holds at once. Numba's arrays are traced too."""
    job()
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def at_most(job: str, times: list[float], unit: str, most: float) -> Row:
    ours, theirs = times
    measured = f"{ours / theirs:.2f} {unit} ({duration(ours)} against {duration(theirs)})"
    return Row(job, measured, f"at most {most:g}", ours / theirs <= most)


def faster(job: str, times: list[float], least: float) -> Row:
    ours, theirs = times
    measured = f"{theirs / ours:.3g} times faster ({duration(ours)} against {duration(theirs)})"
    return Row(job, measured, f"at least {least:g}", theirs / ours >= least)


def stub_rows() -> Iterator[Row]:
    for (n, most), d in product(((10**4, 1.5), (10**6, 2.5)), DIMENSIONS):
        times = race((matching, shuffle), n, d, rounds=30 if n == 10**4 else 7)
        yield at_most(f"Stub matching, N={SIZES[n]}, d={d}", times, "shuffles", most)
    for d in DIMENSIONS:
        times = race((matching, xgi_matching), 10**4, d, rounds=3)
        yield faster(f"Stub matching against XGI, N=10⁴, d={d}", times, 80)
    times = race((matching, partial(igraph_sampling, "fast_heur_simple")), 10**4, 1)
    yield faster("Stub matching against igraph's `fast_heur_simple`, N=10⁴, d=1", times, 4)
    for d in DIMENSIONS:
        k = power_law_degrees(10**6, 2.8, d, seed=0)
        per_stub = peak_bytes(matching(k, d)) / k.sum()
        job = f"Peak memory of stub matching, N=10⁶, d={d}"
        yield Row(job, f"{per_stub:.1f} bytes per stub", "under 100", per_stub < 100)


def swap_rows() -> Iterator[Row]:
    peer = partial(igraph_sampling, "edge_switching_simple")
    times = race((swapping, peer), 10**4, 1, gamma=2.3, rounds=3)
    yield faster("Swaps against igraph's `edge_switching_simple`, N=10⁴, d=1, γ=2.3", times, 1)


def canonical_rows() -> Iterator[Row]:
    for n, d in product((10**4, 10**6), DIMENSIONS):
        times = race((canonical_sample, matching), n, d, rounds=15 if n == 10**4 else 3)
        yield at_most(f"Canonical sample, N={SIZES[n]}, d={d}", times, "stub matchings", 5)
    for d in DIMENSIONS:
        times = race((breakdown, shuffle), 10**4, d)
        yield at_most(f"Exact fit with the entropy breakdown, N=10⁴, d={d}", times, "shuffles", 40)


def correlation_rows() -> Iterator[Row]:
    for n, d in product((10**4, 10**6), DIMENSIONS):
        times = race((measuring, igraph_measuring), n, d, rounds=7 if n == 10**4 else 1)
        yield faster(f"`correlations` against igraph, N={SIZES[n]}, d={d}", times, 5)


def thread_rows() -> Iterator[Row]:
    """Processes share no GIL. Where they gain little too, the two cores are not free."""
    with (
        ThreadPoolExecutor(2) as threads,
        ProcessPoolExecutor(2, get_context("spawn")) as processes,
    ):
        for n, d in product((10**4, 10**5), DIMENSIONS):
            experiment = Experiment(d=d, n=n, gamma=2.8, realizations=100)
            jobs = (partial(run, experiment, executor) for executor in (threads, None, processes))
            two, one, apart = fastest(*jobs, rounds=15 if n == 10**4 else 3)
            row = faster(f"100 realizations on two threads, N={SIZES[n]}, d={d}", [two, one], 1.7)
            yield row._replace(measured=f"{row.measured}; {one / apart:.3g} on two processes")


def growth_rows() -> Iterator[Row]:
    contestants = {"stub matching": matching, "`correlations`": measuring}
    for (name, ours), d in product(contestants.items(), DIMENSIONS):
        yield growth_row(name, ours, d)


def growth_row(name: str, ours: Contestant, d: int, gamma: float = 2.8) -> Row:
    small, large = (power_law_degrees(n, gamma, d, seed=0) for n in (10**5, 10**6))
    times = [fastest(ours(k, d), shuffle(k, d), rounds=9) for k in (small, large)]
    our_time, their_time = np.divide(times[1], times[0])
    # The shuffle holds its stubs and nothing else.
    their_memory = large.sum() / small.sum()
    our_memory = peak_bytes(ours(large, d)) / peak_bytes(ours(small, d))
    return Row(
        f"Growth of {name} from N=10⁵ to 10⁶, d={d}",
        f"time {our_time / their_time:.2f}, memory {our_memory / their_memory:.2f} times "
        f"the shuffle's (×{our_time:.1f} against ×{their_time:.1f} in time)",
        "at most 1.5",
        bool(max(our_time / their_time, our_memory / their_memory) <= 1.5),
    )


SECTIONS = {
    "stubs": stub_rows,
    "swaps": swap_rows,
    "canonical": canonical_rows,
    "correlations": correlation_rows,
    "threads": thread_rows,
    "growth": growth_rows,
}


def main(sections: Sequence[str] = ()) -> None:
    """Print the rows of these sections, or of all."""
    if unknown := set(sections) - set(SECTIONS):
        raise SystemExit(f"no section {min(unknown)!r}; choose from {', '.join(SECTIONS)}")
    random.seed(0)  # igraph draws from Python's generator.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # XGI warns when it alters degrees.
        print_table(row for name in sections or SECTIONS for row in SECTIONS[name]())


if __name__ == "__main__":
    main(sys.argv[1:])
