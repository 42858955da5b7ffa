"""Logarithmic bins, their error bars, and the distributions of faces' degrees."""

import networkx as nx
import numpy as np
import pytest
from scipy import stats

from simplicial_dash import Experiment, correlations, run
from simplicial_dash.core.checks import MAX_STUBS
from simplicial_dash.measures.binning import BINS, EDGES, bin_of, binned_curve
from simplicial_dash.measures.distributions import distribution, face_counts


def sample(d, seed=0, **options):
    return run(Experiment(d=d, n=400, gamma=2.3, seed=seed, **options)).complex


def test_every_degree_has_one_bin():
    assert (np.diff(EDGES) > 0).all()
    assert bin_of(np.array([0, 1, 9, 10, 12, 13])).tolist() == [-1, 0, 8, 9, 9, 10]
    assert bin_of(np.array([MAX_STUBS]))[0] < BINS


def test_one_complex_gives_the_mean_over_nodes_and_no_bar():
    g = sample(2)
    graph = g.to_networkx()
    bins = bin_of(np.array([degree for _, degree in graph.degree]))
    for name, by_node in (("knn", nx.average_neighbor_degree), ("clustering", nx.clustering)):
        values, curve = (
            np.array(list(by_node(graph).values())),
            binned_curve([correlations(g)], name),
        )
        assert curve.bins.tolist() == sorted(set(bins))
        assert curve.y == pytest.approx([values[bins == each].mean() for each in curve.bins])
        assert np.isnan(curve.error).all()


def test_a_bar_over_several_complexes_is_a_t_interval_of_the_spread_of_repeated_runs():
    parts = [correlations(sample(2, seed, k_max=20)) for seed in range(600)]
    curves = [binned_curve(parts[first : first + 10], "knn") for first in range(0, 600, 10)]
    spread = np.std([curve.y[0] for curve in curves], ddof=1)
    expected = stats.t.ppf(0.995, 9) * spread
    assert np.mean([curve.error[0] for curve in curves]) == pytest.approx(expected, rel=0.3)


@pytest.mark.parametrize("d", [1, 2, 3, 5])
def test_face_counts_are_the_histograms_of_the_generalized_degrees(d):
    g = sample(d, ensemble="canonical")
    counts = face_counts(g)
    assert len(counts) == d
    for delta, row in enumerate(counts):
        k = g.generalized_degrees(delta)
        assert row.tolist() == np.histogram(k, [0, *EDGES])[0].tolist()
        assert distribution(row) @ np.diff(EDGES) == pytest.approx(np.mean(k > 0))
