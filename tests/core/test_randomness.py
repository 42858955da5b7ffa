"""The random stream, and the complexes that seeds stand for."""

import hashlib

import numpy as np
import pytest
from scipy import stats

from simplicial_dash import ConfigurationModel, Experiment, run
from simplicial_dash.core.randomness import below, bits, stream, uniform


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


# A shared link is a seed. A change that moves one of these breaks the links that people hold.
GOLDEN = [
    ({}, "stubs", "8e4ed8453cde"),
    ({"d": 1, "n": 1000, "gamma": 2.8, "n_f": 0, "seed": 2}, "swaps", "06faa9fd6d8e"),
    ({"n": 10000, "gamma": 2.3, "seed": 1}, "stubs", "678d459ff64a"),
    ({"d": 1, "n": 10000, "gamma": 2.3, "seed": 1}, "swaps", "66e2bacd148b"),
    ({"d": 3, "n": 10000, "gamma": 2.3, "on_restart": "redraw"}, "stubs", "1cc12bb83f0b"),
    ({"d": 5, "n": 300, "gamma": 2.05, "n_f": 0, "law": "pareto"}, "swaps", "d0055d452b56"),
    ({"n": 100000, "gamma": 2.2}, "swaps", "57ab615ba4db"),
    ({"d": 4, "n": 200, "law": "poisson"}, "stubs", "9920120cbd72"),
    ({"n": 200, "law": "fixed_mean", "k_max": "cutoff"}, "stubs", "b891ca9c7ea3"),
    ({"d": 1, "degrees": (27,) * 30, "n_f": 0}, "swaps", "894ff93e7208"),
    ({"degrees": (23, 20, 18, 16, 13, 11, 10, 7, 5)}, "listing", "cda5b7369b13"),
]


@pytest.mark.parametrize(("settings", "method", "digest"), GOLDEN)
def test_a_seed_gives_the_same_complex_in_every_release(settings, method, digest):
    g = run(Experiment(**settings)).complex
    assert g.provenance.method == method
    assert hashlib.sha256(g.simplices.astype("<i4").tobytes()).hexdigest()[:12] == digest
