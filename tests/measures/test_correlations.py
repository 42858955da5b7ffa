"""knn and C against networkx."""

from collections import defaultdict
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from simplicial_dash import ConfigurationModel, SimplicialComplex, correlations, power_law_degrees
from simplicial_dash.core.progress import watching
from simplicial_dash.measures import skeleton
from simplicial_dash.measures.correlations import (
    assortativity,
    mean_clustering,
    mean_knn,
    pool,
    uncorrelated_knn,
)


def sample(n, gamma, d, seed=0):
    k = power_law_degrees(n, gamma, d, seed=seed)
    return ConfigurationModel([0, *k, 0], d).sample(seed)


def graph_of(g):
    graph = nx.empty_graph(g.n)
    graph.add_edges_from(link for row in g.simplices.tolist() for link in combinations(row, 2))
    return graph


def assert_matches(c, graph):
    knn, clustering = nx.average_neighbor_degree(graph), nx.clustering(graph)
    nodes_of = defaultdict(list)
    for node, degree in graph.degree:
        nodes_of[degree].append(node)
    kappa = sorted(set(nodes_of) - {0})
    assert c.kappa.tolist() == kappa
    assert c.count.tolist() == [len(nodes_of[each]) for each in kappa]
    for ours, theirs in ((c.knn, knn), (np.nan_to_num(c.clustering), clustering)):
        means = [np.mean([theirs[node] for node in nodes_of[each]]) for each in kappa]
        np.testing.assert_allclose(ours, means, rtol=1e-12)
    assert np.array_equal(np.isnan(c.clustering), c.kappa == 1)


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
@pytest.mark.parametrize(("n", "gamma"), [(12, 4), (60, 2.05), (1000, 2.3), (1000, 4)])
def test_curves_equal_networkx(n, gamma, d):
    g = sample(n, gamma, d)
    assert_matches(correlations(g), graph_of(g))


@pytest.mark.parametrize(
    "rows",
    [
        np.empty((0, 3), int),
        [(0, 1)],
        [(0, 1, 2), (3, 4, 5)],
        [(0, 1, 2), (0, 3, 4)],
        [(0, 1, 3), (1, 2, 4), (0, 2, 5)],  # The triangle 0, 1, 2 is no simplex.
        list(combinations(range(7), 4)),
    ],
)
def test_small_shapes(rows):
    g = SimplicialComplex(rows, n=8)
    assert_matches(correlations(g), graph_of(g))


def test_each_node_is_right_when_the_count_runs_in_slices():
    k = np.tile([500, 500, 1, 0, 1, 2], 400)
    g = ConfigurationModel(k, 1, "swaps").sample(0)
    links = np.zeros((g.n, g.n), np.float32)
    links[tuple(g.simplices.T)] = 1
    links += links.T
    stages = []
    with watching(lambda stage, _: stages.append(stage)):
        nodes = skeleton.skeleton(g)
    assert "counting triangles" in stages
    assert np.array_equal(nodes.k, k)
    assert np.array_equal(nodes.kappa, k)
    assert np.array_equal(nodes.neighbor_sum, links @ k)
    assert np.array_equal(nodes.triangles, (links @ links * links).sum(axis=1) / 2)


def test_pooling_equals_the_disjoint_union():
    parts = [sample(200, 2.3, 2, seed) for seed in range(3)]
    union = nx.disjoint_union_all([graph_of(g) for g in parts])
    assert_matches(pool([correlations(g) for g in parts]), union)


@pytest.mark.parametrize("d", [1, 3])
def test_single_numbers_equal_networkx(d):
    g = sample(500, 2.3, d)
    c, graph = correlations(g), graph_of(g)
    kappa = np.array([degree for _, degree in graph.degree])
    knn = np.array(list(nx.average_neighbor_degree(graph).values()))
    clustering = np.array(list(nx.clustering(graph).values()))
    assert assortativity(c) == pytest.approx(nx.degree_assortativity_coefficient(graph))
    assert mean_knn(c) == pytest.approx(knn[kappa > 0].mean())
    assert mean_clustering(c) == pytest.approx(clustering[kappa > 1].mean())
    assert uncorrelated_knn(c) == pytest.approx((kappa**2).sum() / kappa.sum())


def test_single_numbers_of_nothing_are_nan():
    c = correlations(SimplicialComplex(np.empty((0, 2), int), n=3))
    assert np.isnan(
        [f(c) for f in (assortativity, mean_knn, mean_clustering, uncorrelated_knn)]
    ).all()
