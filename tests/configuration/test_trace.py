"""Stub matching one move at a time."""

import numpy as np
import pytest

from simplicial_dash import ConfigurationModel, GaveUpError
from simplicial_dash.configuration.stubs import MATCHED, REPEATED_NODE, REPEATED_SIMPLEX
from simplicial_dash.configuration.trace import Matching, many_matchings
from simplicial_dash.core.randomness import random_state

K = np.array([3, 2, 2, 2, 2, 1])


@pytest.mark.parametrize("n_f", [0, 2, 70])
def test_the_steps_end_in_the_samplers_complex(n_f):
    for seed in range(10):
        matching = Matching(K, 2, n_f, seed)
        while not matching.done:
            matching.move()
        g = ConfigurationModel(K, 2, "stubs", n_f).sample(seed)
        assert np.array_equal(matching.simplices, g.simplices)
        assert matching.restarts == g.provenance.restarts


def test_it_restarts_after_more_than_n_f_forbidden_moves():
    matching = Matching(K, 2, n_f=1, seed=0)
    assert matching.move([2, 0, 1]) == ((0, 1, 2), MATCHED, False)
    assert matching.move([0, 1, 2]) == ((0, 1, 2), REPEATED_SIMPLEX, False)
    assert (matching.mistakes, matching.simplices.tolist()) == (1, [[0, 1, 2]])
    assert matching.move([3, 3, 4]) == ((3, 3, 4), REPEATED_NODE, True)
    assert (matching.mistakes, matching.restarts, len(matching.simplices)) == (0, 1, 0)
    assert matching.move([0, 1, 2]).verdict == MATCHED


@pytest.mark.parametrize(
    ("nodes", "cause"),
    [([5, 5, 0], "node 5 has no free stub"), ([0, 1], "3 stubs"), ([0, 1, 2, 3], "3 stubs")],
)
def test_an_impossible_pick_is_refused(nodes, cause):
    with pytest.raises(ValueError, match=cause):
        Matching(K, 2, n_f=0, seed=0).move(nodes)


def test_many_matchings_give_up_on_hopeless_degrees():
    with pytest.raises(GaveUpError, match="restarted"):
        many_matchings(np.full(12, 11), 1, 0, 100, random_state(0))


def test_many_matchings_of_nothing():
    assert many_matchings(np.zeros(4, np.int64), 2, 0, 5, random_state(0)).shape == (5, 0, 3)
