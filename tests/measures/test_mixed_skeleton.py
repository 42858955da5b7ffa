"""The skeleton of a mixed complex, against networkx and closed forms."""

from collections import Counter
from itertools import combinations
from math import comb

import networkx as nx
import numpy as np

from simplicial_dash import correlations
from simplicial_dash.complexes.mixed import MixedComplex
from simplicial_dash.measures.mixed_skeleton import mixed_skeleton


def test_nodes_and_links_equal_networkx():
    rng = np.random.default_rng(0)
    for _ in range(150):
        n = rng.integers(1, 40)
        sizes = rng.geometric(0.25, rng.integers(25))
        g = MixedComplex((rng.integers(n, size=size) for size in sizes), range(n))
        on_link = Counter(link for facet in g.facets for link in combinations(facet, 2))
        graph = nx.empty_graph(n)
        graph.add_edges_from(on_link)
        nodes, histogram = mixed_skeleton(g)
        assert nodes.kappa.tolist() == [graph.degree[r] for r in graph]
        assert nodes.triangles.tolist() == list(nx.triangles(graph).values())
        assert nodes.neighbor_sum.tolist() == [nodes.kappa[list(graph[r])].sum() for r in graph]
        assert Counter(dict(enumerate(histogram))) == Counter(on_link.values())


def test_a_huge_facet_is_never_listed():
    size = 100_000
    c = correlations(MixedComplex([range(size), (0, size), (1, size)]))
    assert c.kappa.tolist() == [2, size - 1, size]
    assert np.allclose(c.clustering, [1, 1, (comb(size - 1, 2) + 1) / comb(size, 2)], 1e-14, 0)


def test_large_overlapping_facets_take_several_slices():
    nodes, histogram = mixed_skeleton(MixedComplex([range(7000), range(4000, 10_000)]))
    assert histogram.tolist() == [
        0,
        comb(7000, 2) + comb(6000, 2) - 2 * comb(3000, 2),
        comb(3000, 2),
    ]
    assert nodes.triangles[[0, 5000, 9999]].tolist() == [
        comb(6999, 2),
        comb(6999, 2) + comb(5999, 2) - comb(2999, 2),
        comb(5999, 2),
    ]
