"""The loop that is shown, against plain elimination and a list of all cycles."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from simplicial_dash import GaveUpError, SimplicialComplex
from simplicial_dash.complexes.mixed import MixedComplex
from simplicial_dash.measures.homology import betti_numbers, short_loop


def openness(groups, n):
    """A function that says whether a loop is no sum of triangles. A chain is a Python integer."""

    def reduced(loop):
        chain = 0
        for a, b in nx.utils.pairwise(loop, cyclic=True):
            chain ^= 1 << (min(a, b) * n + max(a, b))
        while chain.bit_length() in basis:
            chain ^= basis[chain.bit_length()]
        return chain

    basis = {}
    for triangle in (row for group in groups for row in combinations(group, 3)):
        if chain := reduced(triangle):
            basis[chain.bit_length()] = chain
    return lambda loop: reduced(loop) != 0


def assert_is_a_shortest_open_loop(loop, graph, is_open):
    if loop:
        assert len(set(loop)) == len(loop) >= 3
        assert nx.is_path(graph, [*loop, loop[0]])
        assert is_open(loop)
    others = nx.simple_cycles(graph, len(loop) - 1) if loop else nx.cycle_basis(graph)
    assert not any(map(is_open, others))


@pytest.mark.parametrize("sizes", [(2,), (3,), (4,), (1, 2, 3, 4, 5)])
def test_random_complexes(sizes):
    rng, lengths = np.random.default_rng(0), set()
    for _ in range(150):
        n = int(rng.integers(6, 25))
        chosen = rng.choice(sizes, int(n ** rng.uniform(0.4, 1.6)))
        groups = sorted({tuple(sorted(rng.permutation(n)[:size].tolist())) for size in chosen})
        g = SimplicialComplex(groups, n) if len(sizes) == 1 else MixedComplex(groups, range(n))
        graph, is_open, loop = g.to_networkx(), openness(groups, n), short_loop(g)
        assert_is_a_shortest_open_loop(loop, graph, is_open)
        assert bool(loop) == bool(betti_numbers(g)[1])
        lengths.add(len(loop))
        drawn = rng.permutation(n)[: 2 * n // 3].tolist()
        assert_is_a_shortest_open_loop(short_loop(g, drawn), graph.subgraph(drawn), is_open)
    assert {0, 3, 4} <= lengths


def test_a_hollow_triangle_that_others_fill_together_is_passed_over():
    cone, ring = [(0, 1, 3), (1, 2, 3), (0, 2, 3)], [(3, 4), (4, 5), (5, 6), (6, 7), (7, 3)]
    assert short_loop(MixedComplex(cone + ring)) == (3, 4, 5, 6, 7)
    assert short_loop(MixedComplex(cone + ring), within=[0, 1, 2]) == ()


def test_the_last_loops_of_a_dense_complex():
    rng = np.random.default_rng(1)
    groups = {tuple(sorted(rng.permutation(50)[:3].tolist())) for _ in range(1700)}
    g = SimplicialComplex(groups)
    assert 0 < betti_numbers(g)[1] < 10
    assert_is_a_shortest_open_loop(short_loop(g), g.to_networkx(), openness(groups, 50))
    with pytest.raises(GaveUpError, match="budget"):
        short_loop(g, budget=1000)


def test_a_long_ring():
    nodes = np.arange(50_000)
    assert short_loop(SimplicialComplex(np.c_[nodes, np.roll(nodes, 1)])) == tuple(range(50_000))


def test_a_node_outside_the_complex_is_refused():
    with pytest.raises(ValueError, match="within"):
        short_loop(SimplicialComplex([(0, 1)]), within=[2])
