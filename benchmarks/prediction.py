"""How long `predict` takes, and how close it comes to samples.

`python -m benchmarks.prediction` prints both tables; add `speed` or `accuracy` for one.
"""

import sys
from collections.abc import Iterator
from functools import partial
from math import comb

import numpy as np

from simplicial_dash import Experiment, power_law_degrees, run
from simplicial_dash.prediction import PREDICTED_ENSEMBLES, predict_counted
from tests.prediction.comparison import worst_errors

from .timing import Row, duration, fastest, print_table

DIMENSIONS = (1, 2, 3, 4, 5)


def speed() -> Iterator[Row]:
    """The slowest of several N, beside one shuffle of the stubs of N=10⁴."""
    for d in DIMENSIONS:
        stubs = np.repeat(np.arange(10**4), power_law_degrees(10**4, 2.3, d, seed=0))
        shuffle = partial(np.random.default_rng(0).shuffle, stubs)
        tallies = [
            np.unique(power_law_degrees(n, 2.3, d, seed=0), return_counts=True)
            for n in (10**3, 10**4, 10**5, 10**6, 10**7)
        ]
        for ensemble in PREDICTED_ENSEMBLES:
            jobs = [partial(predict_counted, *tally, d, ensemble) for tally in tallies]
            unit, *times = fastest(shuffle, *jobs)
            shuffles, limit = max(times) / unit, 50 if d <= 3 else 150
            measured = f"{duration(max(times))}, {shuffles:.0f} shuffles"
            yield Row(f"predict, d={d}, {ensemble}", measured, f"≤ {limit}", shuffles <= limit)


def accuracy() -> Iterator[Row]:
    """The worst octave of any sequence of a kind, in either ensemble."""
    for n, samples in ((10_000, 40), (3000, 60), (200, 300), (60, 400), (30, 600), (12, 1000)):
        for d in DIMENSIONS:
            experiments = [
                Experiment(d=d, n=n, gamma=gamma, seed=seed)
                for seed, gamma in enumerate((2.1, 2.3, 2.8))
            ]
            yield _worst(f"power laws, N={n:,}, d={d}", experiments, samples)
    for n, d in ((30, 1), (20, 2), (12, 3)):
        for share in (0.05, 0.3, 0.6, 0.85):
            mean = share * comb(n - 1, d)
            dense = Experiment(d=d, n=n, law="poisson", mean=mean)
            yield _worst(f"Poisson, N={n}, d={d}, {share:.0%} full", [dense], 200)


def _worst(name: str, experiments: list[Experiment], samples: int) -> Row:
    errors = [
        worst_errors(run(each).degrees, each.d, ensemble, samples)
        for each in experiments
        for ensemble in PREDICTED_ENSEMBLES
    ]
    knn, clustering = np.max(errors, axis=0)
    measured = f"knn {knn:.0%}, C {clustering:.0%}"
    if experiments[0].n < 3000:
        return Row(name, measured)
    return Row(name, measured, "10%, 20%", knn <= 0.1 and clustering <= 0.2)


if __name__ == "__main__":
    for table in (speed, accuracy):
        if table.__name__ in (sys.argv[1:] or [table.__name__]):
            print_table(table())
