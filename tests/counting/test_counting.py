"""Counts and lists of complexes, against published values and brute force."""

from collections import Counter
from itertools import combinations, combinations_with_replacement, islice, product
from math import comb, factorial, isfinite, log, prod

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simplicial_dash.complexes.simplicial import SimplicialComplex
from simplicial_dash.core.errors import GaveUpError, NotGraphicalError
from simplicial_dash.core.progress import watching
from simplicial_dash.counting import exact as counting
from simplicial_dash.counting.exact import (
    all_complexes,
    count_bipartite,
    count_complexes,
    few_complexes,
)
from simplicial_dash.degrees.laws import power_law_degrees
from simplicial_dash.entropy import entropy_breakdown

TWO_ISOLATED_COMPLEXES = [23, 20, 18, 16, 13, 11, 10, 7, 5]


def census(n, d):
    """The number of complexes of each ascending degree sequence, from all sets of simplices."""
    codes = np.zeros(1, np.int64)
    for simplex in combinations(range(n), d + 1):
        codes = np.concatenate((codes, codes + sum(16**node for node in simplex)))
    codes, counts = np.unique(codes, return_counts=True)
    degrees = codes[:, None] // 16 ** np.arange(n) % 16
    ascending = (np.diff(degrees) >= 0).all(axis=1)
    return dict(zip(map(tuple, degrees[ascending].tolist()), counts[ascending], strict=True))


def distinct_valid(complexes, k):
    found = set()
    for g in complexes:
        assert SimplicialComplex(g.simplices, g.n).generalized_degrees().tolist() == list(k)
        found.add(frozenset(map(tuple, g.simplices.tolist())))
    return len(found)


@pytest.mark.parametrize(
    ("d", "k", "count"),
    [
        (1, [2] * 6, 70),  # OEIS A001205
        (1, [3] * 8, 19_355),  # OEIS A002829
        (1, [3] * 10, 11_180_820),
        (1, [3] * 20, 976_273_961_160_363_172_131_825),
        (1, [4, 3, 3, 2, 2, 1, 1], 65),
        (1, [5, 4, 2, 2, 1, 1, 1], 3),
        (1, [3, 3, 1, 1], 0),
        (2, [1] * 12, 15_400),
        (2, [2] * 6, 75),
        (2, [2] * 9, 122_220),
        (2, [3] * 6, 330),
        (2, [3] * 9, 28_787_052),
        (2, [3, 2, 2, 2, 2, 1], 36),
        (2, [4, 3, 2, 2, 2, 1, 1], 130),
        (2, [3, 3, 3], 0),
        (2, [2, 2, 2, 1], 0),
        (2, TWO_ISOLATED_COMPLEXES, 2),
        (3, [2] * 8, 1855),
        (3, [2] * 12, 214_402_650),
        (3, [], 1),
    ],
)
def test_known_counts(d, k, count):
    assert count_complexes(k, d) == count
    if count < 2000:
        listed = list(all_complexes(k, d))
        assert len(listed) == distinct_valid(listed, k) == count


@pytest.mark.parametrize(("n", "d"), [(n, d) for d in (1, 2, 3) for n in range(1, 7)])
def test_every_small_sequence_agrees_with_brute_force(n, d):
    counts = census(n, d)
    for k in combinations_with_replacement(range(comb(n - 1, d) + 2), n):
        count = counts.get(k, 0)
        assert count_complexes(k, d) == count, k
        if count:
            breakdown = entropy_breakdown(k, d)
            assert (breakdown.gibbs_method, breakdown.gibbs_error) == ("exact", 0), k
            assert breakdown.gibbs == pytest.approx(log(count), abs=1e-12), k
            assert isfinite(breakdown.omega + breakdown.omega_poisson + breakdown.gibbs_asymptotic)
            assert breakdown.omega >= 0
            few = few_complexes(k, d, 30)
            assert few is None if count > 30 else len(few) == count, k
        else:
            with pytest.raises(NotGraphicalError):
                entropy_breakdown(k, d)


@settings(derandomize=True, deadline=None, database=None, max_examples=60)
@given(st.integers(1, 5), st.integers(7, 8), st.data())
def test_the_list_holds_any_complex_and_is_as_long_as_the_count(d, n, data):
    simplices = st.sampled_from(list(combinations(range(n), d + 1)))
    chosen = data.draw(st.sets(simplices, min_size=1, max_size=5))
    k = SimplicialComplex(sorted(chosen), n).generalized_degrees()
    listed = [frozenset(map(tuple, g.simplices.tolist())) for g in all_complexes(k, d)]
    assert chosen in listed
    assert len(listed) == len(set(listed)) == count_complexes(k, d)


def test_two_regular_graphs_follow_their_recurrence():
    counts = [1, 0, 0]
    for n in range(3, 151):
        counts.append((n - 1) * counts[n - 1] + comb(n - 1, 2) * counts[n - 3])
    assert count_complexes([2] * 150, 1) == counts[150]


def test_few_complexes_are_all_or_nothing():
    assert distinct_valid(few_complexes(TWO_ISOLATED_COMPLEXES, 2, 2), TWO_ISOLATED_COMPLEXES) == 2
    assert len(few_complexes([2] * 6, 2, 75)) == 75
    assert few_complexes([2] * 6, 2, 74) is None
    assert few_complexes([3, 3, 1, 1], 1, 10) == []
    assert few_complexes(power_law_degrees(10_000, 2.3, 2, seed=1), 2, 10) is None


def test_forced_simplices_are_found_among_billions():
    k = [1] * 100 + [100] * 5
    assert distinct_valid(all_complexes(k, 5), k) == 1


def test_listing_is_lazy():
    assert distinct_valid(islice(all_complexes([3] * 30, 2), 50), [3] * 30) == 50


@pytest.mark.parametrize(("d", "k"), [(1, [2, 2, 2, 2]), (2, [3, 3, 3]), (2, [3, 2, 2, 2, 2, 1])])
def test_bipartite_count_agrees_with_brute_force(d, k):
    groups = list(combinations(range(len(k)), d + 1))
    tallies = (Counter(sum(rows, ())) for rows in product(groups, repeat=sum(k) // (d + 1)))
    assert count_bipartite(k, d) == sum(tally == dict(enumerate(k)) for tally in tallies)


def test_bipartite_groups_are_labeled():
    assert count_bipartite([1] * 12, 2) == factorial(4) * count_complexes([1] * 12, 2)
    assert count_bipartite([2, 2, 2, 1], 2) == count_bipartite([4, 1, 1], 2) == 0


def test_perfect_matchings():
    assert count_complexes([1] * 3000, 1) == prod(range(1, 3000, 2))


@pytest.mark.parametrize("count", [count_complexes, count_bipartite])
def test_a_count_out_of_reach_gives_up(count, monkeypatch):
    monkeypatch.setattr(counting, "_LONG_RECURSION", 20_000)
    with pytest.raises(GaveUpError, match="too many"):
        count(power_law_degrees(200, 2.3, 2, seed=1), 2)


def test_a_list_out_of_reach_gives_up():
    with pytest.raises(GaveUpError, match="too many"):
        next(all_complexes([2] * 3000, 2))


def test_a_watcher_can_stop_a_count():
    def stop(stage, fraction):
        raise InterruptedError(stage)

    with watching(stop), pytest.raises(InterruptedError, match="counting"):
        count_complexes(power_law_degrees(200, 2.3, 2, seed=1), 2)


@pytest.mark.parametrize("function", [count_complexes, all_complexes, entropy_breakdown])
def test_a_bad_degree_is_named_at_once(function):
    with pytest.raises(ValueError, match=r"k\[1\] is 2.5"):
        function([1, 2.5, 1], 1)
