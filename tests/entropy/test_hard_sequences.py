"""Σ of nearly full, dense and two-hub sequences, against values found by other means."""

from itertools import combinations, product
from math import comb, lgamma, log

import numpy as np
import pytest
from scipy.special import logsumexp

from benchmarks.entropy_cases import (
    FAMILIES,
    log_groupings,
    nearly_full,
    nearly_full_gibbs,
    regular_graphs,
)
from benchmarks.entropy_table import misses_and_errors
from simplicial_dash import count_complexes, entropy_breakdown
from simplicial_dash.entropy import bethe
from simplicial_dash.entropy.cavity import node_messages


@pytest.mark.parametrize("family", FAMILIES)
def test_sigma_stays_within_its_stated_error(family):
    misses, errors = misses_and_errors(family, 15)
    assert (misses <= errors).all()
    assert misses.max() < 2.5
    assert np.median(errors) < 4


@pytest.mark.parametrize(
    ("hubs", "others", "gibbs"),
    [
        (24, 200, 152.9),
        (50, 150, 319.4),
        (100, 300, 742.5),
        (200, 600, 1692.6),
        (1000, 3000, 10875.9),
    ],
)
def test_graphs_whose_hubs_lack_one_link(hubs, others, gibbs):
    found = entropy_breakdown([hubs + others - 2] * hubs + [hubs] * others, 1)
    assert found.gibbs == pytest.approx(gibbs, abs=0.6)
    assert found.gibbs_error < 2


@pytest.mark.parametrize("shape", [(1, 6, 500, 1), (2, 3, 501, 1), (3, 4, 500, 1), (3, 4, 600, 0)])
def test_a_few_absent_simplices_among_many_nodes(shape):
    found = entropy_breakdown(nearly_full(*shape), shape[0])
    assert abs(found.gibbs - nearly_full_gibbs(*shape)) < found.gibbs_error < 3.5


@pytest.mark.parametrize(
    "shape", [(1, 100, 300, 0), (1, 100, 100, 0), (2, 30, 60, 0), (3, 4, 500, 1)]
)
def test_with_too_many_kinds_of_simplices_the_bound_still_holds(shape, monkeypatch):
    monkeypatch.setattr(bethe, "_MAX_MESSAGES", 0)
    found = entropy_breakdown(nearly_full(*shape), shape[0])
    assert abs(found.gibbs - nearly_full_gibbs(*shape)) < found.gibbs_error


@pytest.mark.parametrize("shape", [(1, 4, 6, 0), (1, 6, 8, 1), (2, 3, 6, 0), (2, 1, 7, 1)])
def test_the_reference_for_nearly_full_nodes_meets_exact_counts(shape):
    count = count_complexes(nearly_full(*shape), shape[0])
    assert nearly_full_gibbs(*shape, draws=500) == pytest.approx(log(count), abs=0.2)


def test_the_reference_for_many_nearly_full_nodes_lies_just_above_a_proved_bound():
    """Count only the graphs in which no node lacks three hubs, and the others form paths."""
    hubs, others, terms = 1000, 3000, []
    for pairs, twos in product(range(12), range(400)):
        ones = hubs - 2 * pairs - 2 * twos
        absent = log_groupings(hubs, (pairs, 2), (1, hubs - 2 * pairs))
        absent += lgamma(hubs - 2 * pairs + 1) - twos * log(2)
        absent += log(comb(others, ones) * comb(others - ones, twos))
        paths = log_groupings(ones, (ones // 2, 2)) + lgamma(ones // 2 + twos) - lgamma(ones // 2)
        terms.append(absent + paths)
    assert 0 < nearly_full_gibbs(1, hubs, others) - logsumexp(terms) < 4


def test_the_reference_for_regular_graphs_meets_a_published_count():
    assert regular_graphs(20, 3) == pytest.approx(log(976_273_961_160_363_172_131_825), abs=0.05)


def test_messages_against_a_sum_over_all_choices():
    cavity, ways, k = np.array([9.0, 0.3, -1, -6]), np.array([2.0, 1, 3, 4]), 3
    odds = np.exp(np.repeat(cavity, ways.astype(int)))

    def weight(odds, k):
        return sum(np.prod(chosen) for chosen in combinations(odds, k))

    messages = np.zeros(4)
    assert node_messages(cavity, ways, 3.0, messages) == pytest.approx(log(weight(odds, k)))
    rests = [np.delete(odds, first) for first in (0, 2, 3, 6)]
    assert messages == pytest.approx([log(weight(rest, k - 1) / weight(rest, k)) for rest in rests])


@pytest.mark.parametrize(("n", "k"), [(10**6, 1), (10**6, 10**6 - 1), (100, 11), (5000, 2000)])
def test_messages_among_many_equal_simplices(n, k):
    messages = np.zeros(1)
    log_z = node_messages(np.zeros(1), np.array([float(n)]), float(k), messages)
    assert (log_z, *messages) == pytest.approx((log(comb(n, k)), log(k / (n - k))), abs=1e-5)
