"""How often a drawn error bar holds the ensemble's value: `python -m benchmarks.error_bars`."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from simplicial_dash import Experiment, Result, plots, run

from .timing import Row, print_table

LEAST_COVERAGE = 0.85
_CASES = {
    "The default": Experiment(),
    "d=1, N=1,000, γ=2.3": Experiment(d=1, n=1000, gamma=2.3),
    "d=2, N=1,000, γ=2.3": Experiment(n=1000, gamma=2.3),
    "d=2, N=1,000, γ=2.3, redraw": Experiment(n=1000, gamma=2.3, on_restart="redraw"),
    "d=3, N=1,000, γ=2.8": Experiment(d=3, n=1000, gamma=2.8),
    "d=2, N=1,000, capped at K_d": Experiment(n=1000, k_max="cutoff"),
    "d=2, N=300, canonical": Experiment(n=300, ensemble="canonical"),
    "d=2, N=300, Poisson": Experiment(n=300, law="poisson"),
}


def bars_that_hold(chart: str, runs: list[Result], truth: Result) -> tuple[int, int]:
    """Of the bars in each run's "knn" or "clustering", how many hold `truth`'s dot, and all."""

    def dots(result: Result) -> dict[str, np.ndarray]:
        return next(iter(getattr(plots, chart)(result, log=True))).columns()

    known = dots(truth)
    values = dict(zip(known["low"], known[chart], strict=True))
    held = [
        abs(y - values[low]) <= error
        for each in map(dots, runs)
        for low, y, error in zip(each["low"], each[chart], each["error"], strict=True)
        if error > 0
    ]
    return sum(held), len(held)


def rows() -> Iterator[Row]:
    """100 runs of each size, against one of 5,000 realizations with another seed."""
    for name, experiment in _CASES.items():
        truth = run(replace(experiment, realizations=5000, seed=1000))
        for size in (10, 40):
            runs = [run(replace(experiment, realizations=size, seed=seed)) for seed in range(100)]
            for chart in ("knn", "clustering"):
                held, drawn = bars_that_hold(chart, runs, truth)
                job, measured = f"{name}: {chart}, {size} realizations", f"{held / drawn:.1%}"
                holds = held >= LEAST_COVERAGE * drawn
                yield Row(job, f"{measured} of {drawn:,}", f"≥ {LEAST_COVERAGE:.0%}", holds)


if __name__ == "__main__":
    print_table(rows())
