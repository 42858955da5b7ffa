"""A degree law that is added as docs/architecture.md says."""

import numpy as np
import pytest
from scipy import stats

from simplicial_dash import Experiment, plots, run
from simplicial_dash.experiments.degree_laws import DEGREE_LAWS, LawEntry


def add_law(monkeypatch, log_weights):
    monkeypatch.setitem(DEGREE_LAWS, "own", LawEntry("Own", "own", ("mean", "k_max"), log_weights))


def test_its_degrees_follow_it_and_its_plots_are_drawn(monkeypatch):
    add_law(monkeypatch, lambda k, mean: k * np.log(mean / (1 + mean)))
    result = run(Experiment(law="own", mean=2, n=5000))
    observed = np.bincount(np.minimum(result.degrees, 8))
    geometric = stats.geom(1 / 3, loc=-1)
    expected = 5000 * np.append(geometric.pmf(np.arange(8)), geometric.sf(7))
    assert stats.chisquare(observed, expected).pvalue > 0.001
    [law] = [layer for layer in plots.degrees(result) if layer.label == "degree law"]
    assert law["probability"][:5] == pytest.approx(geometric.pmf(law["k"][:5]))
    assert len(plots.overview(result)) == 6


@pytest.mark.parametrize(
    ("log_weights", "cause"),
    [
        (lambda k, mean: k * np.nan, "a finite number"),
        (lambda k, mean: -np.log1p(k), "needs a k_max"),
    ],
)
def test_a_law_that_cannot_be_tabulated_says_why(monkeypatch, log_weights, cause):
    add_law(monkeypatch, log_weights)
    with pytest.raises(ValueError, match=cause):
        run(Experiment(law="own", n=5000))
