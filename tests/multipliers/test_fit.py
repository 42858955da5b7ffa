"""The probabilities and the entropy of the canonical ensemble, against sums over all simplices."""

from itertools import combinations, combinations_with_replacement
from math import comb, factorial, prod

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog, minimize
from scipy.special import entr, expit

from simplicial_dash.canonical import CanonicalEnsemble
from simplicial_dash.core.errors import GaveUpError, NotGraphicalError
from simplicial_dash.core.progress import watching
from simplicial_dash.degrees.laws import power_law_degrees
from simplicial_dash.multipliers import exact

seeded = settings(derandomize=True, deadline=None, database=None)


def all_simplices(n, d):
    """Every simplex, and the matrix that says which nodes each holds."""
    rows = np.array(list(combinations(range(n), d + 1)))
    return rows, (rows == np.arange(n)[:, None, None]).any(axis=2).astype(float)


def probabilities(ensemble, rows):
    return np.array([ensemble.probability(row) for row in rows.tolist()])


def entropy_of(p):
    return (entr(p) + entr(1 - p)).sum()


def sums_by_class(ensemble, k, d):
    """The expected degree of each distinct k, and S, from one simplex per choice of classes."""
    values = np.unique(k)
    members = [np.flatnonzero(k == value)[: d + 1].tolist() for value in values]
    sizes = [int((k == value).sum()) for value in values]
    stubs, entropy = np.zeros(len(values)), 0.0
    for choice in combinations_with_replacement(range(len(values)), d + 1):
        taken = {c: choice.count(c) for c in choice}
        if count := float(prod(comb(sizes[c], a) for c, a in taken.items())):
            p = ensemble.probability(node for c, a in taken.items() for node in members[c][:a])
            np.add.at(stubs, list(choice), count * p)
            entropy += count * (entr(p) - ((1 - p) * np.log1p(-p) if p < 1 else 0))
    return stubs / sizes, entropy


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
def test_probabilities_and_entropy_equal_a_fit_on_all_simplices(d):
    rows, holds = all_simplices(10, d)
    theta = np.random.default_rng(d).normal(-0.3, 1, 10)
    theta[:3] = theta[3]
    p = expit(theta @ holds)
    ensemble = CanonicalEnsemble((holds @ p).round(11), d)
    assert probabilities(ensemble, rows) == pytest.approx(p, rel=1e-8)
    assert ensemble.entropy == pytest.approx(entropy_of(p), rel=1e-9)


def test_expected_degrees_keep_the_order_of_the_caller():
    k = np.array([2, 5, 3, 4, 2, 2])
    rows, holds = all_simplices(6, 2)
    best = minimize(lambda theta: np.logaddexp(0, theta @ holds).sum() - k @ theta, np.zeros(6))
    ensemble = CanonicalEnsemble(k, 2)
    assert ensemble.expected_degrees == pytest.approx(k, rel=1e-10)
    assert probabilities(ensemble, rows) == pytest.approx(expit(best.x @ holds), abs=1e-5)
    assert ensemble.entropy == pytest.approx(best.fun, abs=1e-8)


@pytest.mark.parametrize(
    ("k", "d"),
    [
        ([6, 3, 3, 3, 3], 2),
        ([7, 3, 1, 1, 1, 2, 1, 2], 1),
        ([4, 2, 2, 2, 1, 1, 0], 2),
        ([4, 4, 1, 1, 1, 1, 1, 1], 1),
        ([23, 20, 18, 16, 13, 11, 10, 7, 5], 2),
        ([1, 1, 1, 1], 3),
    ],
)
def test_the_boundary_forces_the_simplices_that_a_linear_program_forces(k, d):
    rows, holds = all_simplices(len(k), d)
    ensemble = CanonicalEnsemble(k, d)
    p = probabilities(ensemble, rows)
    for target, found in zip(np.eye(len(rows)), p, strict=True):
        least = linprog(target, A_eq=holds, b_eq=k, bounds=(0, 1)).fun
        most = -linprog(-target, A_eq=holds, b_eq=k, bounds=(0, 1)).fun
        assert (found < 1e-8, found > 1 - 1e-8) == (most < 1e-8, least > 1 - 1e-8)
    assert holds @ p == pytest.approx(k, rel=1e-9)
    assert ensemble.entropy == pytest.approx(entropy_of(p), abs=1e-7)


@settings(seeded, max_examples=200)
@given(st.integers(1, 4), st.lists(st.integers(0, 12), min_size=5, max_size=8), st.integers(1, 3))
def test_a_fit_exists_exactly_when_a_linear_program_finds_one(d, numerators, denominator):
    k = np.array(numerators) / denominator
    rows, holds = all_simplices(len(k), d)
    if linprog(np.zeros(len(rows)), A_eq=holds, b_eq=k, bounds=(0, 1)).success:
        assert holds @ probabilities(CanonicalEnsemble(k, d), rows) == pytest.approx(k, rel=1e-8)
    else:
        with pytest.raises(NotGraphicalError):
            CanonicalEnsemble(k, d)


@pytest.mark.parametrize(("n", "d"), [(60, 1), (25, 2), (14, 3), (12, 5)])
def test_degrees_that_allow_one_complex_give_that_complex(n, d):
    rows, holds = all_simplices(n, d)
    present = np.random.default_rng(n).normal(size=n) @ holds > 0.5
    ensemble = CanonicalEnsemble(holds @ present, d)
    assert probabilities(ensemble, rows) == pytest.approx(present.astype(float), abs=1e-7)
    assert ensemble.entropy == pytest.approx(0, abs=1e-6)
    assert sorted(ensemble.sample(1).simplices.tolist()) == rows[present].tolist()


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
@pytest.mark.parametrize("n", [12, 30, 300])
def test_power_laws_of_middle_size_are_met(n, d):
    for gamma in (2.05, 2.3, 4):
        for seed in range(8):
            k = power_law_degrees(n, gamma, d, seed=seed)
            assert CanonicalEnsemble(k, d).expected_degrees == pytest.approx(k, rel=1e-9)


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
def test_a_million_nodes_are_met(d):
    k = power_law_degrees(10**6, 2.05, d, seed=d)
    assert abs(CanonicalEnsemble(k, d).expected_degrees / k - 1).max() < 1e-9


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
@pytest.mark.parametrize("method", ["exact", "factorized"])
def test_sums_over_a_million_nodes_equal_sums_over_classes(d, method):
    values, sizes = [1, 3, 40, 900, 20_000, 250_000], [900_000, 97_000, 2900, 90, 8, 2]
    k = np.repeat(values, sizes)
    ensemble = CanonicalEnsemble(k, d, method)
    degrees, entropy = sums_by_class(ensemble, k, d)
    assert ensemble.expected_degrees[np.cumsum(sizes) - 1] == pytest.approx(degrees, rel=1e-10)
    assert ensemble.entropy == pytest.approx(entropy, rel=1e-10)
    assert method == "factorized" or degrees == pytest.approx(values, rel=1e-9)


def test_a_hub_in_every_simplex_lowers_the_dimension():
    link = power_law_degrees(2000, 2.3, 2, seed=1)
    cone = CanonicalEnsemble([*link, link.sum() // 3], 3)
    assert cone.entropy == pytest.approx(CanonicalEnsemble(link, 2).entropy, rel=1e-9)


def test_dense_regular_degrees_give_one_probability():
    ensemble = CanonicalEnsemble([50] * 100, 1)
    assert ensemble.probability((3, 77)) == pytest.approx(50 / 99, rel=1e-10)
    assert ensemble.entropy == pytest.approx(4950 * entropy_of(np.array(50 / 99)), rel=1e-10)


def test_thousands_of_distinct_degrees_are_met():
    x = np.random.default_rng(1).pareto(1.5, 2600) / 40
    p = np.outer(x, x) / (1 + np.outer(x, x))
    ensemble = CanonicalEnsemble(p.sum(axis=1) - p.diagonal(), 1)
    found = [ensemble.probability((0, node)) for node in range(1, len(x))]
    assert found == pytest.approx(p[0, 1:], rel=1e-8)


@pytest.mark.parametrize("d", [1, 2, 3])
def test_factorized_describes_the_clipped_formula(d):
    k = np.array([30, 0, 28, 27, 25, 4, 4, 3, 2.5, 2, 1, 1]) / (3 if d == 1 else 1)
    rows, holds = all_simplices(len(k), d)
    unclipped = factorial(d) * k[rows].prod(axis=1) / k.sum() ** d
    p = np.minimum(unclipped, 1)
    ensemble = CanonicalEnsemble(k, d, "factorized")
    assert probabilities(ensemble, rows) == pytest.approx(p, rel=1e-12)
    assert ensemble.expected_degrees == pytest.approx(holds @ p, rel=1e-12)
    assert ensemble.entropy == pytest.approx(entropy_of(p), rel=1e-12)
    assert unclipped.max() > 1
    assert ensemble.sample(1).provenance.clipped


@pytest.mark.parametrize(
    ("k", "d", "reason"),
    [
        ([3, 1, 1, 1], 2, r"k\[0\] is 3, .* only M = 2 "),
        ([2, 2, 2], 2, r"at most C\(2, 2\) = 1"),
        ([0.5, 0, 0.5], 2, "among 2 nodes"),
        ([3, 3, 1, 1], 1, "the 2 highest"),
        ([3, 3, 1.99999, 1.99999], 1, "the 2 highest"),
        ([600] * 3 + [1] * 1000, 1, "the 3 highest"),
    ],
)
def test_impossible_degrees_are_refused_with_the_reason(k, d, reason):
    with pytest.raises(NotGraphicalError, match=reason):
        CanonicalEnsemble(k, d)


def test_an_unfinished_fit_is_an_error(monkeypatch):
    monkeypatch.setattr(exact, "_MAX_STEPS", 2)
    with pytest.raises(GaveUpError, match="missed a degree"):
        CanonicalEnsemble([6, 3, 3, 3, 3], 2)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, -1], 1), r"k\[1\]"),
        (([1, float("nan")], 1), r"k\[1\]"),
        (([1, 1], 0), "d must"),
        (([1, 1], 1, "fast"), "method must"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        CanonicalEnsemble(*arguments)


@pytest.mark.parametrize("simplex", [(0, 1), (0, 1, 1), (0, 1, 5), (-1, 0, 1), (0, 1, 2.5)])
def test_only_a_simplex_has_a_probability(simplex):
    with pytest.raises(ValueError, match="node"):
        CanonicalEnsemble([2] * 5, 2).probability(simplex)


def test_any_iterable_will_do_and_stays_unchanged():
    k = np.array([2.0, 5, 3, 4, 2, 2])
    k.flags.writeable = False
    forms = (k, tuple(k.tolist()), (int(degree) for degree in k))
    assert len({CanonicalEnsemble(form, 2).entropy for form in forms}) == 1


def test_a_watcher_can_stop_the_fit():
    def stop(stage, fraction):
        raise InterruptedError(stage)

    with watching(stop), pytest.raises(InterruptedError, match="fitting"):
        CanonicalEnsemble([3] * 12, 2)


@pytest.mark.parametrize("tiny", [1e-20, 1e-27, 1e-30, 1e-100, 1e-285])
def test_a_tiny_degree_is_met(tiny):
    k = np.array([3, 2, 4, 3, 3, tiny])
    rows, holds = all_simplices(6, 2)
    ensemble = CanonicalEnsemble(k, 2)
    assert holds @ probabilities(ensemble, rows) / k == pytest.approx(1, rel=2e-9)
    clipped = CanonicalEnsemble(k, 2, "factorized")
    assert holds @ probabilities(clipped, rows) / clipped.expected_degrees == pytest.approx(1)


@pytest.mark.parametrize("d", [1, 2, 3, 4])
def test_degrees_of_any_sizes_are_met_together(d):
    rng, (rows, holds) = np.random.default_rng(d), all_simplices(8, d)
    for depth in np.geomspace(10, 600 / (d + 1), 25):
        theta = rng.normal(0, 3, 8) - rng.uniform(0, depth, 8) * (rng.random(8) < rng.random())
        k = holds @ expit(theta @ holds)
        found = holds @ probabilities(CanonicalEnsemble(k, d), rows)
        assert found / k == pytest.approx(1, rel=2e-9)


def test_huge_and_tiny_degrees_are_met_together():
    values = [1e-40, 1e-9, 1, 1e15]
    k = np.repeat(values, [3, 1000, 7, 20_000])
    degrees, _ = sums_by_class(CanonicalEnsemble(k, 5), k, 5)
    assert degrees / values == pytest.approx(1, rel=2e-9)


@pytest.mark.parametrize("tiny", [1e-295, 5e-324])
def test_a_degree_too_small_for_floats_is_named(tiny):
    with pytest.raises(ValueError, match=r"k\[2\] is .* too small"):
        CanonicalEnsemble([3, 2, tiny, 4, 3, 3], 2)
