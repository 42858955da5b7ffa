"""Bars that are drawn hold the ensemble's value; where they would not, there are none."""

from dataclasses import replace

import holoviews as hv
import numpy as np
import pytest

from benchmarks.error_bars import LEAST_COVERAGE, bars_that_hold
from simplicial_dash import Experiment, plots, run
from simplicial_dash.plots import captions

pytestmark = pytest.mark.slow


def bars_of(plot):
    (bars,) = (each for each in plot if isinstance(each, hv.Segments))
    return bars


@pytest.mark.parametrize(
    "experiment",
    [Experiment(), Experiment(d=1, n=300, gamma=2.3), Experiment(d=3, n=300, gamma=2.8)],
    ids=["default", "heavy tail", "rare hubs"],
)
def test_bars_cover_the_value_of_a_long_run(experiment):
    truth = run(replace(experiment, realizations=1500, seed=1000))
    runs = [run(replace(experiment, realizations=15, seed=seed)) for seed in range(30)]
    for chart in ("knn", "clustering"):
        held, drawn = bars_that_hold(chart, runs, truth)
        assert drawn > 50
        assert held >= LEAST_COVERAGE * drawn


@pytest.mark.parametrize("name", ["knn", "clustering"])
@pytest.mark.parametrize("realizations", [1, 9])
def test_few_realizations_get_no_bars_and_a_way_to_them(name, realizations):
    result = run(Experiment(n=1000, realizations=realizations))
    assert not len(bars_of(getattr(plots, name)(result)))
    assert "need 10 realizations" in getattr(captions, name)(result)


def test_a_run_that_missed_the_hubs_gets_no_bars():
    runs = (run(Experiment(n=300, gamma=2.8, realizations=10, seed=seed)) for seed in range(20))
    found = {
        ("rare hubs" in captions.knn(each), len(bars_of(plots.knn(each))) > 0) for each in runs
    }
    assert found == {(True, False), (False, True)}


def test_the_drawn_bars_are_those_of_the_hover():
    plot = plots.knn(run(Experiment(law="poisson", n=200, realizations=12)))
    x, y, error = next(iter(plot)).dframe().dropna().to_numpy()[:, :3].T
    assert len(x) > 4
    assert bars_of(plot).array() == pytest.approx(np.transpose([x, y - error, x, y + error]))
