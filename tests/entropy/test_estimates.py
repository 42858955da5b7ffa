"""The estimates of Σ and their bounds, against closed forms and exact counts."""

from functools import cache
from itertools import combinations, product
from math import comb, factorial, inf, isfinite, log

import numpy as np
import pytest

from benchmarks.entropy_cases import hubs_and_leaves, two_hubs_and_leaves
from benchmarks.entropy_table import estimated
from simplicial_dash import (
    CanonicalEnsemble,
    NotGraphicalError,
    all_complexes,
    entropy_breakdown,
    power_law_degrees,
)
from simplicial_dash.core.progress import watching
from simplicial_dash.entropy import bethe, breakdown, conditioning
from simplicial_dash.entropy.elimination import eliminate


@cache
def cycles(n):
    return int(n == 0) if n < 3 else (n - 1) * cycles(n - 1) + comb(n - 1, 2) * cycles(n - 3)


def paths_and_cycles(ones, twos):
    """The number of graphs with these numbers of nodes of degree 1 and 2."""
    paths = ones // 2
    matchings = factorial(ones) // (2**paths * factorial(paths))
    return matchings * sum(
        comb(twos, inner) * factorial(inner) * comb(inner + paths - 1, inner) * cycles(twos - inner)
        for inner in range(twos, -1, -1)
    )


@pytest.mark.parametrize(
    ("d", "k", "exact", "normal", "poisson", "paper"),
    [
        (1, [3] * 20, 55.238, 55.531, 52.952, 56.229),
        (2, [3] * 9, 17.175, 17.349, 15.139, 20.341),
        (3, [2] * 12, 19.183, 19.276, 16.758, 21.999),
    ],
)
def test_known_entropies(d, k, exact, normal, poisson, paper):
    found, guessed = entropy_breakdown(k, d), estimated(k, d)
    assert (found.gibbs_method, found.gibbs_error) == ("exact", 0)
    assert guessed.gibbs_method == "estimate"
    values = found.gibbs, guessed.gibbs, found.shannon - found.omega_poisson
    assert (*values, found.gibbs_asymptotic) == pytest.approx(
        (exact, normal, poisson, paper), abs=6e-4
    )


@pytest.mark.parametrize(
    ("k", "d"), [([4, 3, 3, 2, 2, 1, 1], 1), ([3, 2, 2, 2, 2, 1], 2), ([4, 2, 2, 2, 1, 1], 2)]
)
def test_omega_is_minus_the_log_of_the_chance_to_hit_the_degrees(k, d):
    ensemble = CanonicalEnsemble(k, d)
    p = {row: ensemble.probability(row) for row in combinations(range(len(k)), d + 1)}
    chance = 0.0
    for g in all_complexes(k, d):
        present = set(map(tuple, g.simplices.tolist()))
        chance += np.prod([p[row] if row in present else 1 - p[row] for row in p])
    found = entropy_breakdown(k, d)
    assert (found.omega, found.shannon) == pytest.approx((-log(chance), ensemble.entropy), abs=1e-6)


@pytest.mark.parametrize(
    ("hubs", "leaves"),
    [
        ([300], 1000),
        ([900], 1000),
        ([998], 1000),
        ([500, 500], 1000),
        ([800, 190, 4], 1000),
        ([500, 250, 120, 60], 1000),
        ([900_000], 10**6),
    ],
)
def test_hubs_that_link_most_nodes(hubs, leaves):
    found = estimated(hubs + [1] * leaves, 1)
    assert found.gibbs == pytest.approx(hubs_and_leaves(hubs, leaves), abs=0.2)
    assert 1 <= found.gibbs_error < 1.3


@pytest.mark.parametrize(
    ("a", "b", "leaves"), [(500, 400, 900), (850, 800, 1002), (950, 950, 1001), (1825, 1257, 5000)]
)
def test_hubs_that_share_most_triangles(a, b, leaves):
    found = estimated([a, b] + [1] * leaves, 2)
    assert found.gibbs == pytest.approx(two_hubs_and_leaves(a, b, leaves), abs=0.2)
    assert 1 <= found.gibbs_error < 1.3


@pytest.mark.parametrize("hub", [100, 200, 280])
def test_a_hub_among_two_kinds_of_nodes(hub):
    ones, twos = 200, 100
    count = sum(
        comb(twos, j) * comb(ones, hub - j) * paths_and_cycles(ones - hub + 2 * j, twos - j)
        for j in range(max(hub - ones, 0), min(hub, twos) + 1)
        if ones - hub + 2 * j > 0
    )
    found = entropy_breakdown([hub] + [2] * twos + [1] * ones, 1)
    assert found.gibbs_method == "estimate"
    assert found.gibbs == pytest.approx(log(count), abs=0.3)


def test_without_exact_laws_the_bound_is_large_and_holds(monkeypatch):
    monkeypatch.setattr(bethe, "_MAX_ROUNDS", 1)
    monkeypatch.setattr(conditioning, "_MAX_STEPS", 1)
    found = estimated([900] + [1] * 1000, 1)
    assert 100 < found.gibbs - hubs_and_leaves([900], 1000) < found.gibbs_error


@pytest.mark.parametrize("hubs", [[21, 9], [501, 501], [301, 401, 304]])
def test_the_bound_holds_on_the_boundary(hubs):
    leaves = sum(hubs) - len(hubs) * (len(hubs) - 1)
    found = estimated(hubs + [1] * leaves, 1)
    assert abs(found.gibbs - hubs_and_leaves(hubs, leaves)) <= found.gibbs_error


@pytest.mark.parametrize(("d", "n"), [(1, 12), (1, 24), (2, 12), (3, 12), (4, 12)])
def test_the_bound_holds_where_the_count_is_known(d, n):
    compared = 0
    for seed in range(40):
        k = power_law_degrees(n, 2.05, d, seed=seed)
        try:
            counted = entropy_breakdown(k, d)
        except NotGraphicalError:
            continue
        if counted.gibbs_method == "exact":
            found, compared = estimated(k, d), compared + 1
            assert abs(found.gibbs - counted.gibbs) <= found.gibbs_error, k
    assert compared > 15


@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("n", [200, 1000, 10_000])
def test_the_bound_is_below_two_nats_from_triangles_on(d, n):
    for seed in range(30):
        assert entropy_breakdown(power_law_degrees(n, 2.1, d, seed=seed), d).gibbs_error < 2


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
def test_every_corner_is_finite_and_labeled(d):
    for n, gamma, seed in product((d + 2, 12, 60, 300, 10**4, 10**5), (2.05, 2.3, 4), (0, 2)):
        found = entropy_breakdown(power_law_degrees(n, gamma, d, seed=seed), d)
        assert 0 <= found.gibbs <= found.shannon < inf
        assert found.gibbs == pytest.approx(found.shannon - found.omega)
        assert isfinite(found.omega_poisson + found.gibbs_asymptotic + found.gibbs_error)
        assert found.gibbs_error == 0 if found.gibbs_method == "exact" else found.gibbs_error >= 1


def test_isolated_nodes_and_the_form_of_the_degrees_do_not_matter():
    k = power_law_degrees(500, 2.1, 1, seed=1)
    k.flags.writeable = False
    forms = (k, tuple(k[::-1].astype(float)), (degree for degree in [0, *k, 0]))
    assert len({entropy_breakdown(form, 1) for form in forms}) == 1
    assert entropy_breakdown([0] * 3, 2) == breakdown.EntropyBreakdown(0, 0, 0, "exact", 0, 0, 0, 0)


@pytest.mark.parametrize(
    ("k", "d", "reason"),
    [
        ([2, 2, 2], 2, "at most"),
        ([3, 3, 3, 0], 2, "at most"),
        ([3, 3, 1, 1], 1, "Erdős–Gallai"),
        ([2, 2, 2, 1], 2, r"sum to 7.*d\+1 = 3"),
    ],
)
def test_impossible_degrees_are_refused_with_the_reason(k, d, reason):
    with pytest.raises(NotGraphicalError, match=reason):
        entropy_breakdown(k, d)


def test_a_watcher_can_stop_the_estimate():
    def stop(stage, fraction):
        if stage == "estimating Σ":
            raise InterruptedError

    with watching(stop), pytest.raises(InterruptedError):
        entropy_breakdown([200] + [2] * 100 + [1] * 200, 1)


@pytest.mark.parametrize("seed", range(4))
def test_elimination_agrees_with_lapack(seed):
    rng = np.random.default_rng(seed)
    matrix, right = rng.normal(size=(7, 7)), rng.normal(size=7)
    matrix[0, 0] = 0
    solution, (sign, log_det) = right.copy(), np.linalg.slogdet(matrix)
    found = eliminate(matrix.copy(), solution)
    assert solution == pytest.approx(np.linalg.solve(matrix, right))
    assert found == pytest.approx(log_det if sign > 0 else np.nan, nan_ok=True)
