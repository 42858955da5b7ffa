"""Equality by value, and the ways to and from other libraries."""

import json
import pickle
import sys

import gudhi
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import xgi
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from simplicial_dash import ConfigurationModel, MixedComplex, SimplicialComplex
from simplicial_dash.complexes import as_complex, as_mixed

B = np.array([list(map(int, row)) for row in ("1001", "1100", "1110", "0110", "0011", "0001")])
LABELS = st.one_of(
    st.integers(-3, 2**70), st.text("ab1 ", max_size=2), st.tuples(st.integers(0, 2)), st.just(0.5)
)
quick = settings(max_examples=60, derandomize=True, deadline=None, database=None)


@st.composite
def complexes(draw, sizes=(1, 4)):
    nodes = draw(st.lists(LABELS, min_size=4, max_size=8, unique=True))
    group = st.lists(st.sampled_from(nodes), min_size=sizes[0], max_size=sizes[1], unique=True)
    return MixedComplex(draw(st.lists(group, max_size=6)), nodes)


def by_value(g):
    facets = {frozenset(g.labels[node] for node in facet) for facet in g.facets}
    return set(map(repr, g.labels)), facets


@quick
@given(complexes() | complexes(sizes=(3, 3)))
def test_round_trips_through_xgi_pandas_and_a_matrix(g):
    hypergraph = g.to_xgi()
    assert set(map(frozenset, hypergraph.edges.members())) == by_value(g)[1]
    matrix = pd.DataFrame(g.incidence().toarray(), pd.Index(g.labels, object, tupleize_cols=False))
    for back in (
        as_complex(hypergraph),
        as_complex(g.to_pandas()),
        MixedComplex.from_incidence(g.incidence(), g.labels),
        MixedComplex.from_incidence(matrix),
    ):
        assert by_value(back) == by_value(g)
        assert back == g
        assert hash(back) == hash(g)


@quick
@given(complexes(sizes=(2, 4)))
def test_round_trip_through_gudhi(g):
    assert by_value(as_complex(g.to_gudhi())) == by_value(g)


@quick
@given(complexes(sizes=(2, 2)))
def test_round_trip_through_networkx(g):
    assert by_value(as_complex(g.to_networkx())) == by_value(g)


def test_objects_that_other_libraries_made():
    expected = MixedComplex([(10, 20, 30), (30, 40)], nodes=[10, 20, 30, 40, 50])
    tree, closed = gudhi.SimplexTree(), xgi.SimplicialComplex([[10, 20, 30], [30, 40]])
    for simplex in ([10, 20, 30], [30, 40], [50]):
        tree.insert(simplex)
    closed.add_node(50)
    for thing in (tree, closed):
        assert (as_complex(thing), as_complex(thing).nested) == (expected, 0)
    assert as_complex(xgi.Hypergraph([[1, 2, 3], [1, 2]])).groups == ((0, 1, 2), (0, 1))


def test_equality_is_by_labeled_nodes_and_facets():
    g = SimplicialComplex([(0, 1, 2), (1, 2, 3)], labels="abcde")
    same = [MixedComplex(map(list, ["dcb", "cab", "ab"]), "edcba"), pickle.loads(pickle.dumps(g))]
    assert {g, *same, as_mixed(g)} == {g}
    assert g not in [
        SimplicialComplex(g.simplices, labels="abcd"),
        SimplicialComplex(g.simplices, labels="abcdf"),
        SimplicialComplex(g.simplices, labels="bacde"),
        SimplicialComplex(g.simplices[:1], labels="abcde"),
        SimplicialComplex(g.simplices, n=5),
        g.facets,
    ]


def test_a_set_of_samples_holds_each_complex_once():
    model = ConfigurationModel([3, 2, 2, 2, 2, 1], d=2)
    distinct = {model.sample(seed) for seed in range(2000)}
    assert len(distinct) == len(set(map(hash, distinct))) == 36


@pytest.mark.parametrize(
    "form",
    [
        np.asarray,
        np.ndarray.tolist,
        sparse.csr_array,
        sparse.coo_matrix,
        pd.DataFrame,
        lambda b: b > 0,
        lambda b: b * [1, 2, 1, 1],
        lambda b: np.where(b, 1, np.nan),
    ],
)
def test_an_incidence_matrix_is_never_taken_for_groups(form):
    matrix = form(np.pad(B, [(0, 1), (0, 0)]))
    for build in (MixedComplex, SimplicialComplex, as_complex):
        with pytest.raises(ValueError, match="from_incidence"):
            build(matrix)
    g = MixedComplex.from_incidence(matrix)
    assert (g.n, g.facets) == (7, ((0, 1, 2), (1, 2, 3), (2, 3, 4), (0, 4, 5)))


@pytest.mark.parametrize("pad", [None, np.nan, pd.NA])
def test_padding_is_no_node(pad):
    rows = [["a", "b", "c"], ["c", "d", pad], ["e", "f", pad], ["g", "h", pad]]
    for g in (MixedComplex(rows), as_complex(rows), as_complex(pd.DataFrame(rows))):
        assert (g.n, nx.number_connected_components(g.to_networkx())) == (8, 3)


def test_padding_does_not_turn_integers_into_floats():
    assert repr(MixedComplex(np.array([[7, 3, 5], [5, 9, np.nan]])).labels) == "(3, 5, 7, 9)"


def test_a_graph_gives_its_links():
    grid = nx.grid_2d_graph(3, 3)
    for build in (MixedComplex, SimplicialComplex):
        with pytest.raises(ValueError, match="as_complex"):
            build(grid)
        for ring in (nx.cycle_graph(5), nx.cycle_graph(5, nx.MultiGraph)):
            assert build(ring.edges).sizes.tolist() == [2] * 5
    assert (as_complex(grid).n, len(as_complex(grid).simplices)) == (9, 12)


def test_numpy_labels_become_plain():
    labels = np.arange(1, 4)
    for g in (SimplicialComplex([(0, 1)], labels=labels), MixedComplex([(1, 2)], labels)):
        assert json.dumps(list(g.to_networkx())) == "[1, 2, 3]"


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: SimplicialComplex([[0, *range(1999)]]), "repeated node"),
        (lambda: SimplicialComplex([range(2000)] * 2), "twice"),
        (lambda: SimplicialComplex(map(range, range(2000))), "same size"),
        (lambda: MixedComplex(["a," * 2000]), "group 0"),
        (lambda: MixedComplex([["a" * 2000]], nodes="b"), "not in nodes"),
        (lambda: as_complex(pd.DataFrame({"author": [1], "paper": [2]})), "group and node"),
        (lambda: MixedComplex.from_incidence([["a", 1]]), "numbers"),
        (lambda: MixedComplex.from_incidence([1, 0]), "2 dimensions"),
        (lambda: MixedComplex.from_incidence(B, "abc"), "6 rows"),
        (lambda: MixedComplex.from_incidence(B, "abcdee"), "only 5 are distinct"),
    ],
)
def test_an_error_is_short_and_names_the_cause(build, cause):
    with pytest.raises(ValueError, match=cause) as error:
        build()
    assert len(str(error.value)) < 220


def test_a_missing_library_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "xgi", None)
    with pytest.raises(ImportError, match="pip install xgi"):
        MixedComplex([(0, 1)]).to_xgi()
