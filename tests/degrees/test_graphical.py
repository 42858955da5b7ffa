"""Graphicality against brute force and networkx."""

from itertools import combinations, combinations_with_replacement
from math import comb

import networkx as nx
import numpy as np
import pytest

from simplicial_dash import ConfigurationModel, GaveUpError, NotGraphicalError, SimplicialComplex
from simplicial_dash.degrees.graphical import construct, is_plausible, require_plausible
from tests.support import assert_realizes, possible_degrees


@pytest.mark.parametrize(("n", "d"), [(n, d) for d in (1, 2, 3) for n in range(1, 7)])
def test_every_small_sequence_agrees_with_brute_force(n, d):
    found = set()
    for k in combinations_with_replacement(range(comb(n - 1, d) + 1, -1, -1), n):
        try:
            g = ConfigurationModel(k, d, "swaps").sample(0)
        except NotGraphicalError:
            continue
        assert_realizes(g, k, d)
        found.add(k)
    assert found == possible_degrees(n, d)


@pytest.mark.parametrize("method", ["auto", "stubs", "swaps"])
def test_every_method_proves_a_plausible_sequence_impossible(method):
    sequences = combinations_with_replacement(range(6, 0, -1), 6)
    hard = [
        k for k in sequences if is_plausible(np.array(k), 2) and k not in possible_degrees(6, 2)
    ]
    assert hard
    for k in hard[:3]:
        with pytest.raises(NotGraphicalError, match="exhaustive"):
            ConfigurationModel(k, 2, method).sample(0)


def test_graphs_are_decided_as_networkx_does_and_built():
    rng, answers = np.random.default_rng(0), set()
    for _ in range(1500):
        n = rng.integers(2, 40)
        k = (n * rng.random(n) ** rng.uniform(0.5, 4)).astype(np.int64)
        answers.add(answer := is_plausible(k, 1))
        assert answer == nx.is_graphical(k.tolist())
        if answer:
            assert_realizes(SimplicialComplex(construct(k, 1), n), k, 1)
    assert answers == {True, False}


@pytest.mark.parametrize("d", [2, 3, 4, 5])
def test_the_quick_tests_pass_the_most_uneven_complexes(d):
    """The simplices of greatest weight give degrees on the very edge of what is possible."""
    rng, simplices = np.random.default_rng(d), np.array(list(combinations(range(13), d + 1)))
    for _ in range(500):
        order = np.argsort(rng.exponential(size=13)[simplices].sum(axis=1))[::-1]
        chosen = simplices[order[: rng.integers(1, len(order) + 1)]]
        assert is_plausible(np.bincount(chosen.ravel(), minlength=13), d)


@pytest.mark.parametrize("k", [[23, 20, 18, 16, 13, 11, 10, 7, 5], [0, 6, 3, 3, 3, 3]])
def test_the_integer_program_builds_a_complex(k):
    assert_realizes(SimplicialComplex(construct(np.array(k), 2), len(k)), k, 2)


@pytest.mark.parametrize(
    ("k", "d", "reason"),
    [
        ([2, 2, 2, 1], 2, "not divisible"),
        ([1, 4, 1, 1, 1, 1], 2, r"k\[1\] is 4.*M = 3"),
        ([3, 3, 3, 0], 2, r"C\(2, 2\) = 1"),
        ([3, 3, 1, 1], 1, "2 largest degrees sum to 6"),
    ],
)
def test_each_refusal_gives_its_reason(k, d, reason):
    with pytest.raises(NotGraphicalError, match=reason):
        require_plausible(np.array(k), d)


def test_too_many_nodes_to_decide_is_not_a_no():
    with pytest.raises(GaveUpError, match="too many to prove"):
        construct(np.full(300, 2), 2)
