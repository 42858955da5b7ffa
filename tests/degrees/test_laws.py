"""The degree laws against SciPy's distributions."""

import math

import numpy as np
import pytest
from scipy import special, stats

from simplicial_dash import (
    Experiment,
    GaveUpError,
    NotGraphicalError,
    poisson_degrees,
    power_law_degrees,
    structural_cutoff,
)
from simplicial_dash.core.randomness import random_state
from simplicial_dash.degrees.graphical import require_plausible
from simplicial_dash.degrees.laws import link_cutoff
from simplicial_dash.experiments.experiment import degree_law

N = 1_000_000


def fits(k, edges, at_least):
    """Whether counts between the edges follow a law, given by its weight from each edge on."""
    shares = -np.diff(at_least)
    seen = np.histogram(k, np.array(edges) - 0.5)[0]
    assert seen.sum() == len(k)
    return stats.chisquare(seen, shares / shares.sum() * len(k)).pvalue > 1e-3


@pytest.mark.parametrize(
    ("gamma", "edges"),
    [
        (2.3, [1, 2, 3, 4, 10, 100, 1000, 4097, 10**9]),
        (4.0, [1, 2, 3, 4, 10, 30, 10**9]),
        (2.5, [5, 6, 7, 20, 40, 41]),
        (1.6, [1, 2, 100, 4000, 4097, 4200, 8000, 20_001]),  # Much lies beyond the table.
    ],
)
def test_the_power_law_is_the_zeta_law(gamma, edges):
    k = power_law_degrees(N, gamma, 3, k_min=edges[0], k_max=edges[-1] - 1, seed=1)
    assert fits(k, edges, special.zeta(gamma, edges))


def test_the_floored_pareto_law():
    edges = np.array([1, 2, 3, 10, 100, 4097, 10**9])
    k = degree_law(Experiment(d=3, n=N, gamma=2.3, law="pareto")).draw(random_state(1))
    assert fits(k, edges, edges**-1.3)


@pytest.mark.parametrize(
    ("mean", "edges"),
    [(0.3, [0, 1, 2, 3, 99]), (3, [0, 1, 3, 6, 10, 99]), (400, [0, 340, 400, 450, 999])],
)
def test_the_poisson_law(mean, edges):
    k = poisson_degrees(N, mean, 2, seed=1)
    assert fits(k, edges, stats.poisson.sf(np.array(edges) - 1, mean))


def test_the_stated_tail_is_the_zeta_laws():
    k = np.array([2, 3, 50, 4097, 4098, 4099, 50_000, 100_000, 100_001])
    law = degree_law(Experiment(n=N, gamma=2.3, k_min=2, k_max=100_000))
    tail = special.zeta(2.3, k) - special.zeta(2.3, 100_001)
    np.testing.assert_allclose(law.at_least(k), tail / tail[0], rtol=1e-6, atol=1e-15)


@pytest.mark.parametrize("gamma", [2.05, 3, 4])
def test_a_fixed_mean_is_met(gamma):
    law = degree_law(Experiment(n=1000, gamma=gamma, law="fixed_mean", mean=4.2))
    assert {law.draw(random_state(seed)).sum() for seed in range(20)} == {4200}


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
def test_drawn_degrees_pass_the_quick_tests(d):
    for seed in range(30):
        for n in (d + 1, d + 2, 12, 100):
            for k in (
                power_law_degrees(n, 2.05, d, seed=seed),
                poisson_degrees(n, 1, d, seed=seed),
            ):
                assert len(k) == n
                assert require_plausible(k, d) % (d + 1) == 0


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"n": 2}, ValueError, "n must"),
        ({"gamma": 1}, ValueError, "gamma must"),
        ({"gamma": math.nan}, ValueError, "gamma must"),
        ({"k_min": 0}, ValueError, "k_min must"),
        ({"k_min": 3, "k_max": 2}, ValueError, "k_max must"),
        ({"seed": -1}, ValueError, "seed must"),
        ({"k_min": 37}, NotGraphicalError, "at most 36"),
        ({"k_max": 1}, NotGraphicalError, "multiple of d"),
        ({"gamma": 80}, GaveUpError, "almost never"),
    ],
)
def test_a_bad_law_names_the_cause(options, error, cause):
    with pytest.raises(error, match=cause):
        power_law_degrees(**{"n": 10, "gamma": 2.5, "d": 2, "seed": 0, **options})


@pytest.mark.parametrize("d", [1, 2, 3, 5])
def test_at_the_cutoff_the_factorized_probability_reaches_one(d):
    cutoff = structural_cutoff([2.5] * 400, d)
    assert math.factorial(d) * cutoff ** (d + 1) / 1000**d == pytest.approx(1)
    assert structural_cutoff([0, 0], d) == 0


@pytest.mark.parametrize("d", [1, 2, 3, 5])
def test_at_the_link_cutoff_two_nodes_expect_to_share_one_simplex(d):
    cutoff, others = link_cutoff([2.5] * 400, d), 399
    # The factorized probabilities of all simplices on two such nodes, among many nodes of 2.5.
    shared = math.comb(others, d - 1) * math.factorial(d) * cutoff**2 * 2.5 ** (d - 1) / 1000**d
    assert shared == pytest.approx(1, rel=0.03)
    assert link_cutoff([0, 0], d) == 0
