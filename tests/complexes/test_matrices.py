"""Faces and matrices of both kinds of complex, against plain counting, networkx and GUDHI."""

from collections import Counter
from itertools import combinations

import gudhi
import networkx as nx
import numpy as np
import pytest

from simplicial_dash import ConfigurationModel, MixedComplex, SimplicialComplex


def random_complex(seed):
    """Pure for an even seed, mixed for an odd one. Both have isolated nodes."""
    rng = np.random.default_rng(seed)
    sizes = rng.integers(1, 6, 30) if seed % 2 else np.full(30, 2 + seed // 2 % 4)
    groups = {tuple(sorted(rng.choice(11, size, replace=False).tolist())) for size in sizes}
    if seed % 2:
        return MixedComplex(sorted(groups), range(13))
    return SimplicialComplex(sorted(groups), n=13)


@pytest.mark.parametrize("seed", range(16))
def test_faces_and_boundaries_follow_their_definitions(seed):
    g = random_complex(seed)
    lower = [(node,) for node in range(g.n)]
    for j in range(1, g.dimension + 1):
        held = Counter(face for facet in g.facets for face in combinations(facet, j + 1))
        faces = sorted(held)
        assert list(map(tuple, g.faces(j).tolist())) == faces
        assert g.generalized_degrees(j).tolist() == [held[face] for face in faces]
        expected = np.zeros((len(lower), len(faces)))
        for column, face in enumerate(faces):
            for i in range(j + 1):
                expected[lower.index(face[:i] + face[i + 1 :]), column] = (-1) ** i
        assert np.array_equal(g.boundary(j).toarray(), expected)
        lower = faces


@pytest.mark.parametrize("seed", range(16))
def test_boundaries_compose_to_zero_and_their_ranks_give_gudhis_betti_numbers(seed):
    g = random_complex(seed)
    matrices = [g.boundary(j) for j in range(g.dimension + 3)]
    for j in range(g.dimension + 2):
        assert not (matrices[j] @ matrices[j + 1]).count_nonzero()
    ranks = [np.linalg.matrix_rank(b.toarray()) if b.nnz else 0 for b in matrices]
    betti = [matrices[j].shape[1] - ranks[j] - ranks[j + 1] for j in range(g.dimension + 1)]
    tree = gudhi.SimplexTree()
    for face in [*g.facets, *([node] for node in range(g.n))]:
        tree.insert(face)
    # A large prime gives the ranks over the real numbers.
    tree.compute_persistence(homology_coeff_field=1009, persistence_dim_max=True)
    assert betti == tree.betti_numbers()
    assert list(g.to_gudhi().get_simplices()) == list(tree.get_simplices())


def test_node_numbers_whose_rows_do_not_fit_in_one_integer():
    small = ConfigurationModel([3] * 12, d=5).sample(0)
    large = SimplicialComplex(small.simplices * 90_000_000)
    for j in range(2, 6):
        assert np.array_equal(large.faces(j), small.faces(j) * 90_000_000)
        assert np.array_equal(large.boundary(j).toarray(), small.boundary(j).toarray())


@pytest.mark.parametrize("seed", range(4))
def test_incidence_and_adjacency(seed):
    g = random_complex(seed)
    expected = [[node in facet for facet in g.facets] for node in range(g.n)]
    assert np.array_equal(g.incidence().toarray(), expected)
    graph = nx.empty_graph(g.n)
    graph.add_edges_from(pair for facet in g.facets for pair in combinations(facet, 2))
    assert np.array_equal(g.adjacency().toarray(), nx.to_numpy_array(graph))


@pytest.mark.parametrize("n", [0, 2])
def test_a_complex_without_facets(n):
    for g in (MixedComplex([], range(n)), SimplicialComplex(np.empty((0, 3), int), n)):
        assert [g.boundary(j).shape for j in range(4)] == [(0, n), (n, 0), (0, 0), (0, 0)]
        assert (g.incidence().shape, g.adjacency().shape) == ((n, 0), (n, n))
        assert (g.facets, g.faces(2).shape) == ((), (0, 3))


def test_too_many_faces_are_refused_with_their_number():
    for g in (MixedComplex([range(2000)]), SimplicialComplex([range(2000)])):
        for listing in (g.faces, g.generalized_degrees, g.boundary):
            with pytest.raises(ValueError, match="1,331,334,000 faces of dimension 2"):
                listing(2)
        with pytest.raises(ValueError, match="about 1e600 faces"):
            g.to_gudhi()
        assert g.faces(1999).shape == (1, 2000)
