"""Whole runs: the corners of the controls, the paper's figure, and executors."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from simplicial_dash import Experiment, NotGraphicalError, run
from simplicial_dash.core.progress import watching
from simplicial_dash.experiments.running import realizations
from simplicial_dash.measures.correlations import mean_clustering, mean_knn
from tests.support import CancelledError, assert_realizes, cancel_at

DIMENSIONS = [1, 2, 3, 4, 5]
ENSEMBLES = ["configuration", "canonical"]


@pytest.mark.parametrize("ensemble", ENSEMBLES)
@pytest.mark.parametrize("d", DIMENSIONS)
def test_the_corners(d, ensemble):
    for n, gamma, n_f in product((d + 2, 12, 300, 10_000), (2.05, 2.3, 4), (0, 70)):
        result = run(Experiment(d, n, gamma, ensemble, n_f, seed=n_f))
        g = result.complex
        k = result.degrees if ensemble == "configuration" else g.generalized_degrees()
        assert_realizes(g, k, d)
        assert (g.n, result.k_max[0]) == (n, k.max())


@pytest.mark.parametrize("ensemble", ENSEMBLES)
@pytest.mark.parametrize("d", DIMENSIONS)
def test_no_seed_fails_where_impossible_degrees_are_common(d, ensemble):
    for seed in range(200):
        assert run(Experiment(d, 100, 2.05, ensemble, seed=seed)).complex.n == 100


@pytest.mark.parametrize(
    ("gamma", "d", "knn", "clustering", "k_max"),
    [
        (2.3, 1, 16.4, 0.0095, 190),
        (2.3, 2, 72, 0.777, 540),
        (2.3, 3, 82, 0.791, 370),
        (2.8, 1, 7.1, 0.0020, None),
        (2.8, 2, 15.9, 0.853, None),
        (2.8, 3, 20.7, 0.864, None),
    ],
)
def test_the_papers_figure(gamma, d, knn, clustering, k_max):
    """The values come from an independent program, with 40 to 100 realizations.

    The tolerances are about three standard errors of the difference.
    """
    result = run(Experiment(d, 10_000, gamma, on_restart="redraw", realizations=100))
    assert {record.law for record in result.provenance} == {"biased_redraw"}
    assert mean_knn(result.correlations) == pytest.approx(knn, rel=0.1 if k_max else 0.25)
    tolerance = 0.003 if d > 1 else 0.1 if k_max else 0.3
    assert mean_clustering(result.correlations) == pytest.approx(clustering, rel=tolerance)
    assert k_max is None or np.median(result.k_max) == pytest.approx(k_max, rel=0.25)


def test_keeping_the_degrees_keeps_the_hubs():
    result = run(Experiment(1, 10_000, 2.3, realizations=60))
    assert np.median(result.k_max) > 600
    assert mean_knn(result.correlations) > 100
    assert "swaps" in {record.method for record in result.provenance}


def test_redrawing_ends_in_swaps_where_no_pass_succeeds():
    result = run(Experiment(1, 60, 3, n_f=0, on_restart="redraw", k_min=20))
    assert_realizes(result.complex, result.degrees, 1)
    assert result.provenance[0].method == "swaps"


def test_hopeless_redrawing_moves_steadily_to_its_end_and_says_why():
    seen = []
    with watching(lambda *report: seen.append(report)):
        run(Experiment(1, 60, 3, n_f=2, on_restart="redraw", k_min=20))
    stages, fractions = zip(*(each for each in seen if "redrawing" in each[0]), strict=True)
    assert all("more than n_F = 2 forbidden moves; swaps take over" in stage for stage in stages)
    assert fractions == pytest.approx(np.linspace(0, 1, 3001)[1:])


@pytest.mark.parametrize("count", [3, 101])
@pytest.mark.parametrize("ensemble", ENSEMBLES)
def test_threads_change_nothing(ensemble, count):
    experiment = Experiment(n=300, ensemble=ensemble, realizations=count)
    with ThreadPoolExecutor(3) as pool:
        alone, together = run(experiment), pickle.loads(pickle.dumps(run(experiment, pool)))
    assert np.array_equal(alone.complex.simplices, together.complex.simplices)
    assert np.array_equal(alone.k_max, together.k_max)
    assert np.array_equal(alone.correlations.knn, together.correlations.knn)
    assert np.array_equal(alone.cutoff[:2], run(replace(experiment, realizations=2)).cutoff)
    assert len(set(alone.cutoff)) > 1


def test_closing_the_stream_drops_the_waiting_work():
    with ThreadPoolExecutor(1) as pool:
        parts = realizations(Experiment(n=100_000, realizations=10**9), pool)
        assert next(parts).first_realization is not None
        parts.close()


@pytest.mark.parametrize(("d", "n"), [(1, 12), (2, 6), (3, 12), (2, 2000)])
def test_both_ensembles_get_the_same_degrees(d, n):
    for seed in range(40):
        one, other = (run(Experiment(d, n, 2.1, each, seed=seed)).degrees for each in ENSEMBLES)
        assert np.array_equal(one, other)


@pytest.mark.parametrize("law", ["power_law", "pareto", "fixed_mean", "poisson"])
def test_the_cap_at_the_cutoff_holds_in_every_realization(law):
    result = run(Experiment(n=300, gamma=2.1, law=law, k_max="cutoff", realizations=50))
    assert (result.k_max <= result.cutoff).all()


def test_typed_degrees_are_never_redrawn():
    k = [3, 2, 2, 2, 2, 1]
    assert_realizes(run(Experiment(degrees=k, n_f=0, on_restart="redraw")).complex, k, 2)
    with pytest.raises(NotGraphicalError):
        run(Experiment(d=1, degrees=[3, 3, 1, 1]))


@pytest.mark.parametrize("stage", ["drawing degrees", "redrawing", "measuring"])
def test_a_run_can_be_cancelled(stage):
    with watching(cancel_at(stage)), pytest.raises(CancelledError):
        run(Experiment(1, 10_000, 2.3, on_restart="redraw"))
