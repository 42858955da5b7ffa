"""The Monte Carlo value of Σ, against exact counts and against the estimates."""

from collections import Counter
from itertools import permutations
from math import exp, lgamma, log

import numpy as np
import pytest

from benchmarks.entropy_cases import nearly_full, nearly_full_gibbs
from benchmarks.entropy_table import compare
from simplicial_dash import GaveUpError, NotGraphicalError, measure_gibbs
from simplicial_dash.core.progress import watching
from simplicial_dash.core.randomness import random_state
from simplicial_dash.entropy import Measurement, annealing, measurement


def defects_of(rows):
    """H, and the rows that have a repeated node or a copy."""
    sets = [frozenset(row) for row in rows]
    repeats = [len(row) - len(nodes) for row, nodes in zip(rows, sets, strict=True)]
    copies = Counter(nodes for nodes, bad in zip(sets, repeats, strict=True) if not bad)
    faulty = {row for row, nodes in enumerate(sets) if repeats[row] or copies[nodes] > 1}
    return sum(repeats) + copies.total() - len(copies), faulty


def arranged(k, d):
    rows = np.repeat(np.arange(len(k), dtype=np.int32), k).reshape(-1, d + 1)
    return annealing.arrange(rows)


@pytest.fixture
def short(monkeypatch):
    monkeypatch.setattr(measurement, "_MIN_STEPS", 4000)


@pytest.mark.parametrize(("k", "d"), [([30, 25, 9] + [2] * 20, 1), ([40, 30, 20] + [3] * 10, 3)])
def test_the_books_match_the_rows(k, d):
    books, state = arranged(k, d), random_state(1)
    for beta in np.linspace(0, 4, 200):
        annealing.metropolis_steps(books, beta, 50, state)
        defects, faulty = defects_of(books.rows.tolist())
        assert books.totals.tolist() == [defects, len(faulty)]
        assert set(books.faulty[: len(faulty)]) == faulty
    assert np.bincount(books.rows.reshape(-1)).tolist() == k


def test_rows_with_the_same_sum_of_nodes_are_told_apart():
    nodes = np.arange(50_000, dtype=np.int32)
    assert not annealing.arrange(np.column_stack((nodes, 99_999 - nodes))).totals.any()


@pytest.mark.parametrize(("k", "d"), [([3, 2, 2, 1], 1), ([3, 2, 2, 2], 2)])
def test_aimed_swaps_keep_the_boltzmann_law(k, d):
    orders = set(permutations(np.repeat(range(len(k)), k).tolist()))
    defects = [defects_of(np.reshape(order, (-1, d + 1)).tolist())[0] for order in orders]
    for beta in (0.0, 1.0, 3.0):
        expected = np.average(defects, weights=[exp(-beta * h) for h in defects])
        found = annealing.metropolis_steps(arranged(k, d), beta, 500_000, random_state(1)) / 500_000
        assert found == pytest.approx(expected, rel=0.02)


@pytest.mark.usefixtures("short")
@pytest.mark.parametrize(
    ("k", "d", "count"),
    [
        ([3] * 20, 1, 976_273_961_160_363_172_131_825),
        ([4, 3, 3, 2, 2, 1, 1], 1, 65),
        ([3] * 9, 2, 28_787_052),
        ([16] * 20, 1, 976_273_961_160_363_172_131_825),
        ([20] + [4] * 20 + [0], 1, 976_273_961_160_363_172_131_825),
        ([1] * 12, 2, 15_400),
        ([2] * 12, 3, 214_402_650),
    ],
)
def test_known_counts_are_measured(k, d, count):
    found = measure_gibbs(k, d, seed=1)
    assert abs(found.value - log(count)) < 4 * found.error < 0.25


@pytest.mark.usefixtures("short")
def test_the_error_is_as_large_as_the_misses():
    found = [measure_gibbs([3, 2, 2, 2, 2, 1], 2, seed) for seed in range(12)]
    scores = np.array([(one.value - log(36)) / one.error for one in found])
    assert 0.4 < np.sqrt((scores**2).mean()) < 1.6


def test_a_hub_that_links_most_nodes_is_measured():
    exact = lgamma(1001) - lgamma(991) - 5 * log(2) - lgamma(6)
    found = measure_gibbs([990] + [1] * 1000, 1, seed=1)
    assert abs(found.value - exact) < 3 * found.error < 6


@pytest.mark.usefixtures("short")
@pytest.mark.parametrize("shape", [(1, 24, 60), (2, 6, 20)])
def test_many_nearly_full_nodes_cannot_be_measured(shape):
    with pytest.raises(GaveUpError, match="cannot measure this Σ"):
        measure_gibbs(nearly_full(*shape), shape[0], seed=1)


@pytest.mark.usefixtures("short")
def test_a_few_nearly_full_nodes_are_measured():
    found = measure_gibbs(nearly_full(1, 4, 20), 1, seed=1)
    assert abs(found.value - nearly_full_gibbs(1, 4, 20)) < 3 * found.error < 3


@pytest.mark.parametrize(("k", "d"), [([6, 3, 0, 3, 3, 3], 2), ([399] * 100 + [100] * 300, 1)])
def test_a_single_complex_needs_no_chain(k, d):
    assert measure_gibbs(k, d, seed=1) == Measurement(0, 0)


@pytest.mark.parametrize(("d", "n", "gamma"), [(1, 1000, 2.3), (2, 1000, 2.1)])
def test_the_reported_entropy_agrees_with_the_measured(d, n, gamma):
    comparison = compare(d, n, gamma)
    assert comparison.agrees
    assert comparison.reported.gibbs_error + comparison.measured.error < 15


@pytest.mark.usefixtures("short")
def test_a_seed_fixes_the_measurement():
    first, again, other = (measure_gibbs([2] * 6, 2, seed) for seed in (1, 1, 2))
    assert first == again != other


def test_no_degrees_and_impossible_degrees():
    assert measure_gibbs([0, 0], 1) == measure_gibbs([1, 1, 1], 2) == Measurement(0, 0)
    with pytest.raises(NotGraphicalError):
        measure_gibbs([3, 3, 1, 1], 1)


@pytest.mark.usefixtures("short")
def test_progress_rises_to_the_end():
    seen = []
    with watching(lambda stage, fraction: stage == "measuring Σ" and seen.append(fraction)):
        measure_gibbs([2] * 6, 2, seed=1)
    assert seen == sorted(seen)
    assert seen[0] == 0 < 0.99 < seen[-1] < 1
