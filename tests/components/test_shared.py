"""Visitors share small runs and their charts, and nothing large stays behind."""

import gc
import weakref

from components.server import shared
from simplicial_dash import Experiment, plots, run


def test_a_small_run_is_found_by_its_settings_alone():
    shared.keep(result := run(Experiment(n=30, seed=71)))
    assert shared.recall(Experiment(n=30, seed=71)) is result
    for other in ({"seed": 72}, {"seed": 71, "n_f": 3}, {"seed": 71, "realizations": 2}):
        assert shared.recall(Experiment(n=30, **other)) is None


def test_a_large_run_is_not_kept():
    for experiment in (Experiment(n=60_000), Experiment(n=2000, law="poisson", mean=50)):
        shared.keep(run(experiment))
        assert shared.recall(experiment) is None


def test_the_run_that_was_longest_unused_goes_with_its_charts():
    first, second, *later = (Experiment(n=12, seed=seed) for seed in range(17))
    for experiment in (first, second):
        shared.keep(run(experiment))
    chart = weakref.ref(shared.once(plots.knn, shared.recall(second)))
    shared.keep(shared.recall(first))
    for experiment in later:
        shared.keep(run(experiment))
    gc.collect()
    assert shared.recall(first) is not None
    assert shared.recall(second) is None
    assert chart() is None


def test_a_chart_is_made_once_for_a_run_and_its_options():
    result, other = (run(Experiment(n=40, seed=seed)) for seed in (1, 2))
    chart = shared.once(plots.knn, result, log=True)
    assert shared.once(plots.knn, result, log=True) is chart
    assert shared.once(plots.knn, result, log=False) is not chart
    assert shared.once(plots.knn, other, log=True) is not chart
    assert len(shared.once(plots.knn, result, other, log=True)) > len(chart)
