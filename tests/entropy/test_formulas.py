"""The closed forms for Σ, and what is said about them."""

from dataclasses import replace
from math import exp, factorial, lgamma, log, prod

import numpy as np
import pytest

from simplicial_dash import entropy_breakdown, power_law_degrees
from simplicial_dash.entropy import Measurement, compare_formulas


def judged(k, d, measured=None):
    return compare_formulas(entropy_breakdown(k, d), k, d, measured)


@pytest.mark.parametrize(
    ("d", "k", "count", "miss"),
    [
        (1, [3] * 20, 976_273_961_160_363_172_131_825, 0.10),
        (2, [3] * 9, 28_787_052, 0.23),
        (3, [2] * 12, 214_402_650, 0.13),
        (2, [1] * 12, 15_400, 0),
    ],
)
def test_the_corrected_count_against_known_counts(d, k, count, miss):
    assert entropy_breakdown(k, d).gibbs_corrected - log(count) == pytest.approx(miss, abs=0.006)


def test_for_graphs_it_is_the_count_of_bender_and_canfield():
    k = [4, 4, 3, 2, 2, 2, 1, 1, 1]
    half = sum(degree * (degree - 1) for degree in k) / (2 * sum(k))
    count = prod(range(1, sum(k), 2)) / prod(map(factorial, k)) * exp(-half - half**2)
    assert entropy_breakdown(k, 1).gibbs_corrected == pytest.approx(log(count))


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
def test_far_below_the_cutoff_only_the_corrected_count_holds(d):
    k = power_law_degrees(5000, 3.5, d, k_max=8, seed=1)
    stubs, ratio = int(k.sum()), (k @ k) / k.sum()
    printed = (
        d / (d + 1) * lgamma(stubs + 1)
        - sum(map(lgamma, k + 1))
        - stubs / (d + 1) * lgamma(d + 1)
        - factorial(d) / (2 * (d + 1) * stubs ** (d - 1)) * ratio ** (d + 1)
    )
    _, paper, corrected = judged(k, d).formulas
    assert paper.value == pytest.approx(printed, abs=1e-6)
    assert (paper.holds, corrected.holds) == (False, True)


def test_the_sentences_give_the_misses_and_their_causes():
    found = judged([3] * 9, 2)
    assert found.verdict == (
        "S − Ω_Poisson is 2.0 too low, Σ_paper is 3.2 too high, "
        "and Σ_corrected is right within 0.5."
    )
    # 1.2 + 2.0 − 0.2 is Σ_paper's miss of 3.2, less the 0.2 of Σ_corrected.
    assert all(part in found.cause for part in ("+1.2 from Stirling", "+2.0 from", "−0.2 from"))
    assert "independent" not in found.cause
    assert judged([0, 0], 1).cause == ""


def test_beyond_the_cutoff_all_three_fail():
    found = judged([200] + [2] * 100 + [1] * 200, 1)
    assert [formula.holds for formula in found.formulas] == [False] * 3
    assert found.verdict.count("is about") == 3
    assert found.cause.endswith("which fails here.")


def test_a_vague_estimate_judges_nothing_until_a_measurement_replaces_it():
    k = np.full(900, 3)
    vague = replace(entropy_breakdown(k, 2), gibbs_error=40.0)
    assert compare_formulas(vague, k, 2).verdict.count("cannot be judged within ±40.0") == 3
    assert compare_formulas(vague, k, 2, Measurement(0, 50)) == compare_formulas(vague, k, 2)
    sharp = compare_formulas(vague, k, 2, Measurement(vague.gibbs_asymptotic - 0.2, 0.1))
    assert [formula.holds for formula in sharp.formulas] == [False, True, False]
    assert sharp.formulas[1].miss == pytest.approx(0.2)
