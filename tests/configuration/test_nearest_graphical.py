"""The remedies for impossible degrees, against every complex on a few nodes."""

import re
from itertools import combinations_with_replacement
from math import comb

import networkx as nx
import numpy as np
import pytest

from simplicial_dash import ConfigurationModel
from simplicial_dash.configuration.nearest_graphical import graphical_alternatives
from simplicial_dash.degrees.graphical import is_plausible
from tests.support import assert_realizes, possible_degrees


@pytest.mark.parametrize(("n", "d"), [(1, 1), (2, 2), (4, 1), (6, 1), (5, 2), (6, 2), (6, 3)])
def test_no_list_that_works_is_nearer(n, d):
    possible, rng = possible_degrees(n, d), np.random.default_rng(n)
    table = np.array(list(possible))
    lists = combinations_with_replacement(range(comb(n - 1, d) + 2, -1, -1), n)
    impossible = [k for k in lists if k not in possible]
    for k in rng.permutation(impossible)[:120]:
        shuffled = rng.permutation(k)
        found = graphical_alternatives(shuffled, d)
        assert tuple(sorted(found.degrees, reverse=True)) in possible
        assert np.abs(shuffled - found.degrees).sum() == np.abs(table - k).sum(axis=1).min()
        others = [e for e in range(1, 6) if tuple(k) in possible_degrees(n, e)]
        assert list(found.dimensions) == others


@pytest.mark.parametrize(
    ("k", "d", "reason", "change"),
    [
        ([2, 2, 2, 1], 2, "7 stubs, so 1 would be left over", "lower one degree from 2 to 1"),
        ([3, 3, 0], 2, "3 different nodes, and only 2 have", "and raise one degree from 0 to 1"),
        ([1, 4, 1, 1, 1, 1], 2, "4 triangles. But all 9 stubs together make only 3", "from 4 to 3"),
        ([3, 3, 3, 0], 2, "only 2 other nodes to join, it can be in at most 1", "from 0 to 3"),
        ([3, 3, 1, 1], 1, "2 nodes of largest degree have 6 stubs.*at most 4", "2 degrees from 3"),
        ([9, 8, 7, 6, 0], 1, "9 links, all different", "lower 4 degrees to at most 3"),
    ],
)
def test_the_words_give_the_numbers(k, d, reason, change):
    found = graphical_alternatives(k, d)
    assert re.search(reason, found.reason)
    assert change in found.change


def test_degrees_that_pass_the_quick_tests_get_a_remedy_too():
    possible = possible_degrees(6, 2)
    lists = combinations_with_replacement(range(6, 0, -1), 6)
    k = next(k for k in lists if is_plausible(np.array(k), 2) and k not in possible)
    found = graphical_alternatives(k, 2)
    assert "however they are matched" in found.reason
    assert np.abs(np.subtract(k, found.degrees)).sum() == 2
    assert tuple(sorted(found.degrees, reverse=True)) in possible


@pytest.mark.parametrize("d", [1, 2, 3])
def test_a_long_list_loses_only_stubs_of_its_hubs(d):
    k = np.array([2] * 3000 + [50_000, 40_000])
    nearest = np.array(graphical_alternatives(k, d).degrees)
    assert np.abs(nearest - k)[:-2].sum() < 1000
    assert nearest[-2:].min() > 1000
    for seed in range(3):
        assert_realizes(ConfigurationModel(nearest, d).sample(seed), nearest, d)
    assert d > 1 or nx.is_graphical(nearest.tolist())


def test_degrees_that_work_are_refused():
    with pytest.raises(ValueError, match="need no remedy"):
        graphical_alternatives([1, 1, 1], 2)
