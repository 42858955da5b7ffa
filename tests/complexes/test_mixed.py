import pickle
from itertools import combinations

import numpy as np
import pytest

from simplicial_dash import SimplicialComplex
from simplicial_dash.complexes.mixed import MixedComplex, as_mixed


def test_the_facets_are_the_groups_that_lie_in_no_other():
    rng = np.random.default_rng(0)
    for _ in range(200):
        n = rng.integers(1, 12)
        groups = [rng.integers(n, size=rng.integers(7)) for _ in range(rng.integers(25))]
        sets = [frozenset(group.tolist()) for group in groups if len(group)]
        distinct = list(dict.fromkeys(sets))
        facets = [tuple(sorted(a)) for a in distinct if not any(a < b for b in distinct)]
        g = MixedComplex(groups, range(n))
        assert list(g.facets) == facets
        assert list(g.groups) == [tuple(sorted(group)) for group in distinct]
        by_size = [tuple(row) for rows in g.groups_by_size().values() for row in rows.tolist()]
        assert by_size == sorted(g.groups, key=len)
        assert (g.n, g.repeated) == (n, len(sets) - len(distinct))
        assert g.nested == len(distinct) - len(facets)
        links = {pair for facet in facets for pair in combinations(facet, 2)}
        assert list(map(tuple, g.links().tolist())) == sorted(links)


def test_labels_are_kept():
    g = MixedComplex([{"b", "a"}, ["b", 2, "2"], [(0, 1)]])
    assert g.labels == ("a", "b", 2, "2", (0, 1))
    assert g.generalized_degrees().tolist() == [1, 2, 1, 1, 1]
    assert set(g.to_networkx()["b"]) == {"a", 2, "2"}
    assert MixedComplex([[7, 3], [5, 3]]).labels == (3, 5, 7)


def test_a_pure_complex_converts_and_pickles():
    g = pickle.loads(pickle.dumps(as_mixed(SimplicialComplex([(2, 1, 0), (1, 2, 3)], n=5))))
    assert (g.facets, g.n) == (((0, 1, 2), (1, 2, 3)), 5)
    assert not g.members.flags.writeable


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: MixedComplex("groups.txt"), "not a str"),
        (lambda: MixedComplex([1, 2, 3]), "group 0 is 1"),
        (lambda: MixedComplex(["abc"]), "group 0 is 'abc'"),
        (lambda: MixedComplex([[[1], 2]]), "hashable"),
        (lambda: MixedComplex([[1, 2]], nodes=[1]), "2, which is not in nodes"),
        (lambda: MixedComplex([[1]], nodes=[1, 1]), "only 1 are distinct"),
        (lambda: MixedComplex.from_indices([0, 2], [0, 5], range(3)), "from 0 to 2"),
        (lambda: MixedComplex.from_indices([0, 3], [0, 1], range(3)), "offsets"),
        (lambda: as_mixed([[0, 1]]), "not a list"),
    ],
)
def test_bad_input_is_named(build, cause):
    with pytest.raises(ValueError, match=cause):
        build()
