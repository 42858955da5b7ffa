"""The complex, its faces and their generalized degrees."""

import pickle
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from simplicial_dash import Experiment, SimplicialComplex, run


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
def test_faces_and_degrees_equal_plain_counting(d):
    g = run(Experiment(d=d, n=40, gamma=2.05, k_min=2)).complex
    for delta in range(d + 1):
        held = Counter(
            face for row in g.simplices.tolist() for face in combinations(row, delta + 1)
        )
        faces = list(map(tuple, g.faces(delta).tolist()))
        assert faces == sorted(held)
        assert g.generalized_degrees(delta).tolist() == [held[face] for face in faces]


def test_isolated_nodes_and_labels_are_kept():
    g = SimplicialComplex([(2, 0, 1)], labels=["a", 2, "2", "alone"])
    assert (g.n, g.d, g.simplices.tolist()) == (4, 2, [[0, 1, 2]])
    assert g.generalized_degrees().tolist() == [1, 1, 1, 0]
    graph = g.to_networkx()
    assert list(graph) == ["a", 2, "2", "alone"]
    assert list(graph.edges) == [("a", 2), ("a", "2"), (2, "2")]


def test_an_empty_complex():
    g = SimplicialComplex(np.empty((0, 3), int), n=2)
    assert g.faces(1).shape == (0, 2)
    assert g.generalized_degrees(2).tolist() == []
    assert g.generalized_degrees().tolist() == [0, 0]


def test_the_simplices_are_a_read_only_copy_even_after_pickling():
    rows = np.array([[1, 0]], np.int32)
    g = SimplicialComplex(rows)
    assert rows.tolist() == [[1, 0]]
    assert rows.flags.writeable
    for each in (g, pickle.loads(pickle.dumps(g))):
        assert each.simplices.tolist() == [[0, 1]]
        assert not each.simplices.flags.writeable


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        ([(0, 1, 1)], {}, "repeated node"),
        ([(0, 1), (1, 0)], {}, "twice"),
        ([(0, 1), (0, 1, 2)], {}, "same size"),
        ([(0, -1)], {}, "bad node"),
        ([(0, 1.5)], {}, "bad node"),
        ([(0, float("nan"))], {}, "bad node"),
        ([("a", "b")], {}, "labels"),
        ([], {}, "empty complex"),
        ([0, 1, 2], {}, "rows"),
        ([(0, 5)], {"n": 3}, "node 5"),
        ([(0, 1)], {"labels": "aa"}, "distinct labels"),
    ],
)
def test_bad_input_names_the_cause(rows, options, cause):
    with pytest.raises(ValueError, match=cause):
        SimplicialComplex(rows, **options)


def test_a_face_dimension_out_of_range():
    with pytest.raises(ValueError, match="delta must be from 0 to 1"):
        SimplicialComplex([(0, 1)]).faces(2)
