"""The law of the canonical sampler."""

import tracemalloc
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import binom, chi2, chisquare

from simplicial_dash.canonical import CanonicalEnsemble, sampling
from simplicial_dash.complexes.simplicial import SimplicialComplex
from simplicial_dash.degrees.laws import power_law_degrees

METHODS = ["exact", "factorized"]


def draw(ensemble, samples):
    rng = np.random.default_rng(1)
    return [ensemble.sample(rng).simplices for _ in range(samples)]


def assert_binomial(hits, trials, p):
    """No count is an outlier, and together they scatter as much as they should."""
    tails = np.minimum(binom.cdf(hits, trials, p), binom.sf(hits - 1, trials, p))
    assert tails.min() > 1e-4 / len(p)
    variance = trials * p * (1 - p)
    usable = variance > 5
    statistic = ((hits - trials * p)[usable] ** 2 / variance[usable]).sum()
    assert 1e-4 < chi2.sf(statistic, usable.sum()) < 1 - 1e-4


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("k", "d"),
    [
        ([1, 10, 7, 5, 3, 3, 2, 2, 2, 1, 1, 1, 0, 1, 1], 1),
        ([2, 15, 12, 11, 6, 4, 4, 2, 2, 1, 1, 0.5], 2),
        ([22, 20, 20, 18, 8, 8, 8, 3, 3, 3, 3], 3),
        ([2, 2, 2, 2, 2, 3, 3, 3, 4, 4], 5),
    ],
)
def test_each_simplex_is_as_frequent_as_its_probability(k, d, method):
    ensemble, samples = CanonicalEnsemble(k, d, method), 5000
    hits = Counter(map(tuple, np.concatenate(draw(ensemble, samples)).tolist()))
    rows = list(combinations(range(len(k)), d + 1))
    assert set(hits) <= set(rows)
    p = np.array([ensemble.probability(row) for row in rows])
    assert_binomial(np.array([hits[row] for row in rows]), samples, p)


@pytest.mark.parametrize("method", METHODS)
def test_simplices_are_independent(method):
    ensemble, samples = CanonicalEnsemble([1.9, 1.4, 1, 1], 1, method), 10_000
    rows = list(combinations(range(4), 2))
    p = np.array([ensemble.probability(row) for row in rows])
    hits = Counter(frozenset(map(tuple, g.tolist())) for g in draw(ensemble, samples))
    outcomes = list(product([False, True], repeat=len(rows)))
    observed = [hits[frozenset(r for r, on in zip(rows, o, strict=True) if on)] for o in outcomes]
    expected = [samples * np.where(o, p, 1 - p).prod() for o in outcomes]
    assert chisquare(observed, expected).pvalue > 1e-3


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("d", [1, 2, 3])
def test_simplices_of_hubs_are_as_frequent_as_their_probability(d, method):
    k = np.sort(power_law_degrees(3000, 2.05, d, seed=2))[::-1]
    ensemble, samples, hubs = CanonicalEnsemble(k, d, method), 400, 16
    drawn = np.concatenate(draw(ensemble, samples))
    hits = Counter(map(tuple, drawn[drawn[:, -1] < hubs].tolist()))
    rows = list(combinations(range(hubs), d + 1))
    p = np.array([ensemble.probability(row) for row in rows])
    assert_binomial(np.array([hits[row] for row in rows]), samples, p)

    expected = samples * ensemble.expected_degrees
    scores = (np.bincount(drawn.reshape(-1), minlength=len(k)) - expected) / np.sqrt(expected)
    assert abs(scores).max() < 5
    assert abs(scores.mean()) < 4 * np.sqrt((d + 1) / len(k))


def test_more_simplices_than_64_bits_can_count_are_drawn_evenly():
    n = 100_000
    degrees = CanonicalEnsemble(np.full(n, 3), 5).sample(1).generalized_degrees()
    assert degrees.mean() == pytest.approx(3, rel=0.02)
    assert degrees.var() == pytest.approx(3, rel=0.03)


@settings(derandomize=True, deadline=None, database=None, max_examples=100)
@given(
    st.integers(1, 5),
    st.integers(12, 200),
    st.floats(2.05, 4),
    st.sampled_from(METHODS),
    st.integers(0, 2**32),
)
def test_a_sample_is_a_complex_that_its_seed_fixes(d, n, gamma, method, seed):
    k = np.insert(power_law_degrees(n, gamma, d, seed=seed), 3, 0)
    g = CanonicalEnsemble(k, d, method).sample(seed)
    assert (g.n, g.d, g.provenance.method) == (n + 1, d, method)
    assert g.provenance.law == ("canonical" if method == "exact" else "factorized")
    assert np.array_equal(SimplicialComplex(g.simplices, g.n).simplices, g.simplices)
    assert g.generalized_degrees()[3] == 0
    assert np.array_equal(CanonicalEnsemble(k, d, method).sample(seed).simplices, g.simplices)


def test_slices_and_threads_do_not_change_a_sample(monkeypatch):
    k = [40] * 6 + [9] * 30 + [1] * 50
    alone = [CanonicalEnsemble(k, 2).sample(seed).simplices.tolist() for seed in range(8)]
    monkeypatch.setattr(sampling, "_SLICE", 7)
    with ThreadPoolExecutor(2) as pool:
        shared = pool.map(CanonicalEnsemble(k, 2).sample, range(8))
    assert [g.simplices.tolist() for g in shared] == alone


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("k", [[], [0, 0, 0, 0]])
def test_no_degrees_give_the_empty_complex(k, method):
    ensemble = CanonicalEnsemble(k, 2, method)
    g = ensemble.sample(1)
    assert (g.n, g.simplices.shape, ensemble.entropy) == (len(k), (0, 3), 0)
    assert ensemble.expected_degrees.tolist() == k
    assert not g.provenance.clipped


def test_memory_follows_the_simplices_drawn():
    k = power_law_degrees(1000, 2.3, 5, seed=1)
    CanonicalEnsemble(k, 5).sample(1)
    tracemalloc.start()
    CanonicalEnsemble(k, 5).sample(1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1000 * k.sum()
