"""The random stream, and the complexes that seeds stand for."""

import hashlib

import numpy as np
import pytest
from scipy import stats

from simplicial_dash import ConfigurationModel, Experiment, run
from simplicial_dash.randomness import below, bits, stream, uniform


def test_the_stream_is_numpys_sfc64():
    state, reference = stream(1), np.random.SFC64()
    reference.state = {**reference.state, "state": {"state": state.copy()}}
    assert [bits(state) for _ in range(100)] == reference.random_raw(100).tolist()


def test_bounded_draws_are_unbiased_where_scaling_alone_is_not():
    # Without rejection, multiples of 3 would come twice as often as the other residues.
    state = stream(1)
    draws = np.array([below(state, 3 * 2**30) for _ in range(20_000)])
    assert stats.chisquare(np.bincount(draws % 3)).pvalue > 1e-3
    assert stats.kstest(draws / (3 * 2**30), "uniform").pvalue > 1e-3


def test_uniform_draws_are_uniform_and_never_zero():
    state = stream(1)
    assert stats.kstest([uniform(state) for _ in range(20_000)], "uniform").pvalue > 1e-3
    assert uniform(np.zeros(4, np.uint64)) > 0


def test_kinds_of_seed():
    rng = np.random.default_rng(7)
    assert stream(7).tolist() == stream(rng).tolist() != stream(rng).tolist()
    assert stream(None).tolist() != stream(None).tolist()
    assert stream(np.random.Generator(np.random.MT19937(7))).max() >= 2**32


def test_the_global_generator_is_left_alone():
    before = np.random.get_state()[1:3]  # noqa: NPY002
    run(Experiment())
    ConfigurationModel([2] * 9, 2).sample()
    np.testing.assert_equal(np.random.get_state()[1:3], before)  # noqa: NPY002
