"""The null-model table: its statistics, its p-values and their calibration."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.stats import binomtest, chisquare

from simplicial_dash import (
    CanonicalEnsemble,
    ConfigurationModel,
    GaveUpError,
    SimplicialComplex,
    all_complexes,
)
from simplicial_dash.formats.examples import EXAMPLES
from simplicial_dash.null_models import (
    CURVES,
    MODELS,
    Analysis,
    advance,
    draw,
    prepare,
    samplers,
    summary_sentences,
    table_cells,
)
from simplicial_dash.null_models.measuring import measure
from simplicial_dash.null_models.significance import score

MILD = [4] * 3 + [3] * 4 + [2] * 9 + [1] * 30
HUBS = [18, 14, 10] + [3] * 4 + [2] * 9 + [1] * 30
# With 39 samples, the smallest two-sided p-value is exactly 0.05.
SAMPLES = 39


@pytest.fixture(scope="module")
def karate():
    return EXAMPLES["karate-club"].groups().select(2)[0]


def analyzed(g, samples=SAMPLES, seed=0, executor=None):
    analysis = Analysis(g)
    list(advance(analysis, samples, seed, executor))
    return analysis


def p_value(g, prepared, first=0, name="mean_knn"):
    samples = (draw(prepared, first + number) for number in range(SAMPLES))
    null = np.array([sample.measures.statistics[name] for sample in samples])
    return score(measure(g).statistics[name], null).p


def assert_about_five_percent(p_values):
    result = binomtest(sum(p <= 0.05 for p in p_values), len(p_values), 0.05)
    assert result.pvalue > 0.002, result


def test_statistics_equal_networkx(karate):
    on_link = Counter(link for row in karate.simplices.tolist() for link in combinations(row, 2))
    graph = nx.Graph(list(on_link))
    assert measure(karate).statistics == pytest.approx(
        {
            "mean_clustering": nx.average_clustering(graph),
            "transitivity": nx.transitivity(graph),
            "mean_knn": np.mean(list(nx.average_neighbor_degree(graph).values())),
            "assortativity": nx.degree_assortativity_coefficient(graph),
            "links": len(on_link),
            "shared_links": np.mean([count > 1 for count in on_link.values()]),
            "max_link_degree": max(on_link.values()),
        }
    )


def test_scores():
    null = np.array([1, 2, 3, 4, 5, 6, 7, 8, 9, np.nan])
    assert score(8, null) == pytest.approx((5, 7.5**0.5, 3 / 7.5**0.5, 0.6, 9))
    assert score(-100, null).p == 0.2
    rounded = score(0.1 + 0.2, np.full(9, 0.3))
    assert (rounded.p, rounded.sd, np.isnan(rounded.z)) == (1, 0, True)


@pytest.mark.parametrize(("k", "method"), [(MILD, "stub matching"), (HUBS, "proposed swaps")])
def test_configuration_p_values_are_calibrated(k, method):
    source, p_values = ConfigurationModel(k, 2), []
    for seed in range(200):
        g = source.sample(seed)
        prepared = prepare("configuration", g, seed)
        assert method in prepared.sampler.law
        p_values.append(p_value(g, prepared))
    assert_about_five_percent(p_values)
    assert 0.45 < np.mean(p_values) < 0.65


def test_canonical_p_values_are_calibrated_on_the_fitted_ensemble():
    prepared = prepare("canonical", ConfigurationModel(HUBS, 2).sample(0), 0)
    source = CanonicalEnsemble(HUBS, 2)
    p_values = [p_value(source.sample(seed), prepared, seed * SAMPLES) for seed in range(200)]
    assert_about_five_percent(p_values)
    assert 0.45 < np.mean(p_values) < 0.65


def test_a_refitted_canonical_ensemble_is_no_test_of_structure():
    """The table warns of this. If it stops being true, the warning must go."""
    source, p_values = CanonicalEnsemble(HUBS, 2), []
    for seed in range(20):
        g = source.sample(seed)
        p_values.append(p_value(g, prepare("canonical", g, seed), name="transitivity"))
    assert np.mean(np.array(p_values) <= 0.05) > 0.25


def test_the_walk_from_the_data_is_uniform():
    everything = list(all_complexes([3, 2, 2, 2, 2, 1], 2))
    rng = np.random.default_rng(0)
    sampler = samplers.swaps(everything[0], rng)
    seen = Counter(frozenset(map(tuple, sampler.sample(rng).simplices)) for _ in range(700))
    assert set(seen) == {frozenset(map(tuple, g.simplices)) for g in everything}
    assert chisquare(list(seen.values())).pvalue > 0.001


def test_planted_structure_is_found():
    # Twenty hollow tetrahedra: every link lies in two triangles.
    rows = [face for i in range(0, 80, 4) for face in combinations(range(i, i + 4), 3)]
    found = [r for r in analyzed(SimplicialComplex(rows)).comparisons() if r.observed == 1]
    assert len(found) == 3 * len(MODELS)
    assert all(row.p == 0.05 and row.z > 5 for row in found)


def test_bands_are_the_quantiles_of_the_samples(karate):
    analysis, prepared = analyzed(karate), prepare("configuration", karate, 0)
    curves = [draw(prepared, number).measures.curves["link_degrees"] for number in range(SAMPLES)]
    band = analysis.band("link_degrees", "configuration")
    once = [curve[curve > 0][0] for curve in curves]
    assert (band.x[0], band.median[0]) == (1, np.median(once))
    assert [band.low[0], band.high[0]] == pytest.approx(np.percentile(once, [2.5, 97.5]))
    for curve in CURVES:
        for model in MODELS:
            band = analysis.band(curve, model)
            assert len(band.x)
            assert (band.low <= band.median).all()
            assert (band.median <= band.high).all()


def test_the_seed_alone_decides(karate):
    alone = analyzed(karate).comparisons()
    with ThreadPoolExecutor(2) as threads:
        assert analyzed(karate, executor=threads).comparisons() == alone
    assert analyzed(karate, seed=1).comparisons() != alone


@pytest.mark.parametrize("rows", [[(0, 1)], [(0, 1, 2)], list(combinations(range(6), 4))])
def test_a_complex_that_its_degrees_force(rows):
    analysis = analyzed(SimplicialComplex(rows), samples=3)
    assert not analysis.failures
    assert {cells[-1] for cells in table_cells(analysis)} <= {"1", "–"}
    assert analysis.entropy.gibbs == 0


def test_one_failed_model_leaves_the_other(karate, monkeypatch):
    def give_up(g, rng):
        raise GaveUpError("no fit")

    monkeypatch.setitem(MODELS, "canonical", give_up)
    analysis = analyzed(karate, samples=3)
    assert analysis.sample_count("configuration") == 3
    assert summary_sentences(analysis)[-1] == "The canonical model failed: no fit."
