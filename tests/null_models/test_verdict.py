"""The one p-value: its arithmetic, its calibration, its power, and the words for it."""

from itertools import combinations

import numpy as np
import pytest
from scipy.stats import binomtest

from benchmarks.calibration import KINDS, p_value
from simplicial_dash import SimplicialComplex
from simplicial_dash.complexes.mixed import MixedComplex
from simplicial_dash.facets import FacetModel, model
from simplicial_dash.null_models import Comparison, analyze
from simplicial_dash.null_models.significance import JointTest, joint_test, score
from simplicial_dash.null_models.table import p_text
from simplicial_dash.null_models.verdict import verdict


def test_scores():
    null = np.array([1, 2, 3, 4, 5, 6, 7, 8, 9, np.nan])
    # With 8 among them the mean is 5.3, and 1, 2, 8, 8 and 9 lie at least as far from it.
    assert score(8, null) == pytest.approx((5, 7.5**0.5, 3 / 7.5**0.5, 0.5, 9))
    assert score(-100, null)[3] == 0.1
    _, sd, z, p, _ = score(0.1 + 0.2, np.full(9, 0.3))
    assert (p, sd, np.isnan(z)) == (1, 0, True)


def test_the_joint_p_ranks_every_complex_alike():
    """Each complex in turn plays the data. That is what makes p valid."""
    rng = np.random.default_rng(0)
    complexes = [
        {"a": rng.normal(), "b": rng.exponential(1000), "fixed": 0.3, "gap": i or np.nan}
        for i in range(20)
    ]
    tests = [joint_test(complexes[i], complexes[:i] + complexes[i + 1 :]) for i in range(20)]
    assert sorted(test.p for test in tests) == [rank / 20 for rank in range(1, 21)]
    assert {tuple(test.adjusted) for test in tests} == {("a", "b")}


def test_a_lone_rare_value_does_not_outrank_plain_structure():
    rng = np.random.default_rng(0)
    samples = [{"a": rng.normal(), "b": rng.normal(), "rare": i == 0} for i in range(199)]
    assert joint_test({"a": 9.0, "b": -9.0, "rare": 0.0}, samples).p == 0.005


def test_an_ordinary_value_does_not_depart_beside_plain_structure():
    rng = np.random.default_rng(0)
    samples = [{"a": rng.uniform(), "count": 2.0 + (i < 27)} for i in range(199)]
    test = joint_test({"a": 9.0, "count": 3.0}, samples)
    assert test == (0.005, {"a": 0.005, "count": 0.14})


@pytest.mark.parametrize("kind", KINDS)
def test_files_from_the_null_rarely_depart(kind, tmp_path):
    p_values = np.array([p_value(kind, seed, 19, tmp_path) for seed in range(30)])
    assert binomtest(int(sum(p_values <= 0.05)), 30, 0.05, "greater").pvalue > 0.01
    assert 0.35 < p_values.mean() < 0.7


def test_p_holds_when_the_chain_barely_moves(monkeypatch):
    rng = np.random.default_rng(0)
    source = FacetModel(MixedComplex(rng.integers(25, size=size) for size in [2, 3, 4, 5] * 6))
    monkeypatch.setattr(model, "walk_length", lambda *_: 8)
    analyses = [analyze(source.sample(seed), 19, seed) for seed in range(100)]
    assert sum(each.p <= 0.05 for each in analyses) <= 10
    # Walks that all began at the data would put it in the middle, and give p near 1.
    assert 0.42 < np.mean([each.p for each in analyses]) < 0.62
    assert "bands may be too narrow" in analyses[0].prepared["facets"].law


def test_planted_cavities_are_found():
    rows = [face for i in range(0, 80, 4) for face in combinations(range(i, i + 4), 3)]
    analysis = analyze(SimplicialComplex(rows), 39, 0)
    assert analysis.p == 0.025
    assert analysis.verdict.startswith("More clustered, with fewer loops, and with more overlap")
    assert {"betti_0", "betti_2"} < {row.statistic for row in analysis.comparisons() if row.departs}


def test_planted_communities_are_found():
    rng = np.random.default_rng(0)
    groups = (20 * rng.integers(6) + rng.integers(20, size=size) for size in [2, 3, 5] * 30)
    analysis = analyze(MixedComplex(groups), 39, 0)
    assert (analysis.p, analysis.verdict[:14]) == (0.025, "More clustered")


@pytest.mark.parametrize(
    ("sides", "opening"),
    [
        ({"transitivity": 1, "betti_1": -1}, "More clustered, and with fewer loops, than its"),
        ({"betti_1": 1}, "It has more loops than its degrees explain."),
        ({"betti_0": -1}, "It has fewer pieces than"),
        ({"links": -1, "shared_links": 1}, "It has more overlap between groups than"),
        ({"betti_1": 1, "betti_4": -1}, "It has more loops and fewer holes of high dimension than"),
        ({"mean_clustering": 1, "transitivity": -1}, "Differently clustered than"),
        ({"links": 1, "max_link_degree": 1}, "It has other overlap between groups than"),
        ({}, "Nothing departs from chance"),
    ],
)
def test_the_words_follow_the_rows(sides, opening):
    rows = [
        Comparison(name, "", side, 0, 1, 0, 0, 199, True, False) for name, side in sides.items()
    ]
    assert verdict(rows, JointTest(0.005, {"a": 1}), 199, "degrees").startswith(opening)


def test_too_few_samples_give_no_verdict():
    assert analyze(MixedComplex([(0, 1), (1, 2)]), 18).verdict.startswith("No verdict")


def test_the_least_p_is_a_bound_rounded_up():
    assert [p_text(1 / (n + 1), n) for n in (199, 29, 99_999)] == [
        "≤ 0.005",
        "≤ 0.034",
        "≤ 0.00001",
    ]
    assert p_text(2 / 200, 199) == "= 0.01"
