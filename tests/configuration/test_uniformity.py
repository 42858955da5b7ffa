"""χ² tests of each sampler's law against the full list of complexes."""

import numpy as np
import pytest

from simplicial_dash import ConfigurationModel
from simplicial_dash.configuration import model
from simplicial_dash.configuration.complement import is_dense
from simplicial_dash.configuration.trace import many_matchings
from simplicial_dash.core.randomness import random_state
from tests.support import list_complexes, simplex_set, uniformity

pytestmark = pytest.mark.slow

CASES = [([4, 3, 3, 2, 2, 1, 1], 1), ([3, 2, 2, 2, 2, 1], 2), ([3, 3, 3, 3, 2, 2], 3)]
SIGNIFICANCE = 1e-3


def draw(k, d, count, **options):
    sampler, rng = ConfigurationModel(k, d, **options), np.random.default_rng(1)
    return [sampler.sample(rng) for _ in range(count)]


def p_value(samples, k, d):
    return uniformity((g.simplices for g in samples), list_complexes(k, d))


@pytest.mark.parametrize(
    ("k", "d", "count"),
    [([2] * 6, 1, 70), ([4, 3, 3, 2, 2, 1, 1], 1, 65), ([4, 3, 2, 2, 2, 1, 1], 2, 130)],
)
def test_the_reference_list_has_the_known_length(k, d, count):
    assert len(set(list_complexes(k, d))) == count


@pytest.mark.parametrize("method", ["stubs", "auto"])
@pytest.mark.parametrize(("k", "d"), CASES)
def test_strict_matching_is_uniform(k, d, method):
    samples = draw(k, d, 20_000, method=method)
    assert all(g.provenance.exactly_uniform for g in samples)
    assert p_value(samples, k, d) > SIGNIFICANCE


def test_the_same_test_detects_the_bias_of_n_f():
    k, d = CASES[0]
    samples = draw(k, d, 20_000, method="stubs", n_f=70)
    assert {g.provenance.law for g in samples} == {"biased_n_f"}
    assert p_value(samples, k, d) < SIGNIFICANCE


@pytest.mark.parametrize("n_f", [0, 70])
@pytest.mark.parametrize(("k", "d"), CASES[:2])
def test_many_matchings_are_uniform_only_if_strict(k, d, n_f):
    samples = many_matchings(np.array(k), d, n_f, 150_000, random_state(2))
    assert (uniformity(samples, list_complexes(k, d)) > SIGNIFICANCE) == (n_f == 0)


@pytest.mark.parametrize(("k", "d"), CASES)
def test_swaps_are_uniform(k, d):
    samples = draw(k, d, 4000, method="swaps")
    assert {(g.provenance.method, g.provenance.law) for g in samples} == {("swaps", "mixing")}
    assert p_value(samples, k, d) > SIGNIFICANCE


@pytest.mark.parametrize(("k", "d"), [([5, 5, 4, 4, 3, 3, 2, 0], 1), ([9, 8, 8, 8, 8, 7], 2)])
def test_swaps_on_the_complement_are_uniform(k, d):
    assert is_dense(np.array(k), d + 1)
    assert p_value(draw(k, d, 2000, method="swaps"), k, d) > SIGNIFICANCE


@pytest.mark.parametrize(("k", "d"), CASES)
def test_auto_is_uniform_when_it_lists(k, d, monkeypatch):
    monkeypatch.setattr(model, "_QUICK_DRAWS", 0)
    samples = draw(k, d, 10_000)
    assert {g.provenance.method for g in samples} == {"stubs", "listing"}
    assert p_value(samples, k, d) > SIGNIFICANCE


def test_auto_is_uniform_when_it_swaps(monkeypatch):
    monkeypatch.setattr(model, "_QUICK_DRAWS", 0)
    k = [3] * 6
    samples = draw(k, 2, 5000)
    assert "swaps" in {g.provenance.method for g in samples}
    assert p_value(samples, k, 2) > SIGNIFICANCE


def test_auto_finds_both_complexes_that_no_swap_connects():
    samples = draw([23, 20, 18, 16, 13, 11, 10, 7, 5], 2, 30)
    assert {g.provenance.method for g in samples} == {"listing"}
    assert len({simplex_set(g.simplices) for g in samples}) == 2
