"""The speed of `analyze`, and how fast its chains mix: `python -m benchmarks.verdict FILE…`."""

import sys
import time
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path

import numpy as np

from simplicial_dash.complexes.mixed import MixedComplex
from simplicial_dash.facets.model import SWEEPS, FacetModel, walk_from
from simplicial_dash.formats import EXAMPLES, choose_subject, read_groups
from simplicial_dash.null_models import analyze
from simplicial_dash.null_models.measuring import count_holes, measure
from simplicial_dash.statistics import statistics_for

from .timing import Row, duration, print_table

_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
_FILES = (
    "crime_facet_list.txt",
    "diseasome.json",
    "email-Enron-nverts.txt",
    "hyperedges-contact-high-school.txt",
    "hyperedges-senate-committees.txt",
    "lesmis.hif.json",
    "olesen_2002.txt",
)
_WALKS, _GROWTH_SAMPLES = 60, 19


def speed(paths: list[Path]) -> Iterator[Row]:
    """Reading each file and analyzing it with 199 samples, in one thread, by CPU time."""
    analyze(EXAMPLES["les-miserables"].groups().facets()[0], 1)
    for path in paths:
        read_groups(path)
        start = time.process_time()
        analyze(choose_subject(read_groups(path)).complex, seed=0)
        spent, most = time.process_time() - start, 2 if path.name.startswith("crime") else 30
        yield Row(f"`analyze`, {path.name}", duration(spent), f"{most} s", spent <= most)


def growth() -> Iterator[Row]:
    """How the time of `analyze` grows from 10⁴ to 10⁵ facets, against a shuffle of their stubs."""
    for name, exponent in (("even degrees", 0), ("hubs", 0.5)):
        small, large = (_random_groups(count, exponent) for count in (10**4, 10**5))
        analyze(small, 1, 0)
        times = [_cpu_time(partial(analyze, g, _GROWTH_SAMPLES, 0), 2) for g in (small, large)]
        shuffle = np.random.default_rng(0).shuffle
        floors = [_cpu_time(partial(shuffle, g.members.copy()), 200) for g in (small, large)]
        ours, theirs = times[1] / times[0], floors[1] / floors[0]
        measured = (
            f"{duration(times[0])} to {duration(times[1])}: ×{ours:.1f}; a shuffle ×{theirs:.1f}"
        )
        job = f"`analyze`, {_GROWTH_SAMPLES} samples, 10⁴ to 10⁵ facets, {name}"
        yield Row(job, measured, "1.5 times a shuffle's growth", ours <= 1.5 * theirs)


def _random_groups(count: int, exponent: float) -> MixedComplex:
    """Groups of 2 to 5 on as many nodes, where node r has the weight r to the −exponent."""
    rng, weights = np.random.default_rng(0), np.arange(1.0, count + 1) ** -exponent
    offsets = np.append(0, np.cumsum(rng.integers(2, 6, count)))
    members = rng.choice(count, offsets[-1], p=weights / weights.sum())
    return MixedComplex.from_indices(offsets, members, range(count))


def _cpu_time(job: Callable[[], object], rounds: int) -> float:
    return min(timeit.repeat(job, number=1, repeat=rounds, timer=time.process_time))


def mixing(paths: list[Path]) -> Iterator[Row]:
    """The sweeps from the data after which every mean is that of walks three times the usual."""
    for path in paths:
        g = read_groups(path).facets()[0]
        sweep = FacetModel(g).steps // SWEEPS
        far = _statistics(g, 3 * SWEEPS * sweep)
        # Three and a half standard errors of the difference of two means.
        noise = 3.5 * far.std(axis=0) * np.sqrt(2 / _WALKS) + 1e-9
        needed = 1
        while needed <= SWEEPS:
            if (abs(_statistics(g, needed * sweep).mean(axis=0) - far.mean(axis=0)) < noise).all():
                break
            needed += 1
        yield Row(f"Sweeps to mix, {path.name}", f"{needed}", f"{SWEEPS}", needed <= SWEEPS)


def _statistics(g: MixedComplex, steps: int) -> np.ndarray:
    ends = (walk_from(g, steps, steps + walk)[0] for walk in range(_WALKS))
    entries = statistics_for("analyze").values()
    measured = (measure(end, count_holes(end), entries, "a walk")[0] for end in ends)
    return np.array([[*each.statistics.values()] for each in measured])


if __name__ == "__main__":
    files = [*map(Path, sys.argv[1:])] or [_DATA / name for name in _FILES if _DATA.is_dir()]
    if not files:
        print("Name the files to analyze: python -m benchmarks.verdict FILE...")
    print_table(chain(growth(), speed(files), mixing(files)))
