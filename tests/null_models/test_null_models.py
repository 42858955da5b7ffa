"""An analysis: its statistics, its table, its bands and its jobs."""

import pickle
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy.stats import chisquare

from simplicial_dash import GaveUpError, SimplicialComplex, all_complexes
from simplicial_dash.complexes.mixed import MixedComplex
from simplicial_dash.core.progress import watching
from simplicial_dash.formats import read_facets
from simplicial_dash.formats.examples import EXAMPLES
from simplicial_dash.null_models import (
    CURVES,
    Analysis,
    analyze,
    samplers,
    stages,
    summary_sentences,
)
from tests.formats.test_real_files import DATA
from tests.support import CancelledError, cancel_at

SAMPLES = 19


@pytest.fixture(scope="module")
def karate():
    return SimplicialComplex(EXAMPLES["karate-club"].groups().select(2)[0].simplices)


@pytest.fixture(scope="module")
def cliques():
    return EXAMPLES["les-miserables"].groups().facets()[0]


@pytest.mark.parametrize("name", ["karate", "cliques"])
def test_statistics_and_curves_equal_networkx(name, request):
    g = request.getfixturevalue(name)
    rows = g.facets if name == "cliques" else g.simplices.tolist()
    on_link = Counter(link for row in rows for link in combinations(row, 2))
    graph, analysis = nx.Graph(list(on_link)), Analysis(g)
    knn, clustering = nx.average_neighbor_degree(graph), nx.clustering(graph)
    expected = {
        "mean_clustering": np.mean([clustering[r] for r in graph if graph.degree[r] > 1]),
        "transitivity": nx.transitivity(graph),
        "mean_knn": np.mean(list(knn.values())),
        "assortativity": nx.degree_assortativity_coefficient(graph),
        "links": len(on_link),
        "shared_links": np.mean([count > 1 for count in on_link.values()]),
        "max_link_degree": max(on_link.values()),
        "betti_0": nx.number_connected_components(graph) + g.n - len(graph),
    }
    observed = {row.statistic: row.observed for row in analysis.comparisons()}
    assert {key: observed[key] for key in expected} == pytest.approx(expected)
    for curve, values in (("knn", knn), ("clustering", clustering)):
        for _, y, low, high, count in zip(*analysis.observed(curve), strict=True):
            inside = [values[r] for r in graph if low <= graph.degree[r] <= high]
            assert (y, count) == pytest.approx((np.mean(inside), len(inside)))
    for _, y, low, high, count in zip(*analysis.observed("link_degrees"), strict=True):
        assert count == sum(low <= k <= high for k in on_link.values())
        assert y == pytest.approx(count / len(on_link) / (high - low + 1))


def test_the_table(karate, cliques):
    pure, mixed = analyze(karate, SAMPLES, 0).table, analyze(cliques, SAMPLES, 0).table
    assert list(pure)[:7] == ["statistic", "model", "observed", "mean", "sd", "z", "p"]
    assert set(zip(pure.model, pure.comparison, strict=True)) == {
        ("configuration", False),
        ("canonical", True),
    }
    assert not (pure.departs & pure.comparison).any()
    assert list(pure.statistic[-3:]) == ["betti_0", "betti_1", "betti_2"]
    assert (set(mixed.model), list(mixed.statistic[-2:])) == ({"facets"}, ["betti_0", "betti_1"])


def test_the_crime_data_has_the_published_null():
    path = Path(DATA, "crime_facet_list.txt")
    if not path.exists():
        pytest.skip("the real data is absent")
    analysis = analyze(read_facets(path), seed=0)
    holes = analysis.table.set_index("statistic").loc[["betti_0", "betti_1"]]
    assert list(holes.observed) == [20, 23]
    assert list(holes["mean"]) == pytest.approx([34.8, 84.7], abs=1)
    assert list(holes.sd) == pytest.approx([3.5, 4.5], abs=0.7)
    assert analysis.verdict.startswith("More clustered, with fewer loops")
    assert analysis.table.query("departs").p.max() <= 0.05


def test_the_walk_from_the_data_is_uniform():
    everything = list(all_complexes([3, 2, 2, 2, 2, 1], 2))
    rng = np.random.default_rng(0)
    sampler = samplers.swaps(everything[0], rng)
    seen = Counter(frozenset(map(tuple, sampler.sample(rng).simplices)) for _ in range(700))
    assert set(seen) == {frozenset(map(tuple, g.simplices)) for g in everything}
    assert chisquare(list(seen.values())).pvalue > 0.001


def test_bands_are_the_quantiles_of_the_samples(karate):
    analysis, curves = Analysis(karate, 79), []
    for jobs in stages(analysis):
        for outcome in (job() for job in jobs):
            analysis.add(outcome)
            if hasattr(outcome, "measures") and outcome.model == "configuration":
                curves.append(outcome.measures.curves["link_degrees"])
    band, once = analysis.band("link_degrees", "configuration"), [curve[0] for curve in curves]
    assert (band.x[0], band.median[0]) == (1, np.median(once))
    assert [band.low[0], band.high[0]] == [sorted(once)[1], sorted(once)[-2]]
    for curve in CURVES:
        for model in analysis.models:
            band = analysis.band(curve, model)
            assert len(band.x)
            assert ((band.low <= band.median) & (band.median <= band.high)).all()


def test_results_stream_in(cliques):
    analysis = Analysis(cliques, 30)
    steps = stages(analysis)
    analysis.add(next(steps)[0]())
    assert (analysis.fraction, analysis.seconds_left) == (0, None)
    assert analysis.verdict == "So far there are too few samples for a verdict."
    jobs = pickle.loads(pickle.dumps(next(steps)))
    for job in jobs[6:]:
        analysis.add(job())
    early = analysis.snapshot()
    for job in jobs[:6]:
        analysis.add(job())
    assert (early.fraction, early.finished, early.p_text) == (0.8, False, "≤ 0.04")
    assert early.verdict.startswith("So far: more clustered")
    assert (early.seconds_left > 0, analysis.seconds_left, analysis.finished) == (True, 0, True)
    assert analysis.comparisons() == analyze(cliques, 30, 0).comparisons()


@pytest.mark.parametrize("name", ["karate", "cliques"])
def test_the_seed_alone_decides(name, request):
    g = request.getfixturevalue(name)
    alone = analyze(g, 5)
    with ThreadPoolExecutor(2) as threads:
        assert analyze(g, 5, alone.seed, executor=threads).table.equals(alone.table)
    assert not analyze(g, 5, alone.seed + 1).table.equals(alone.table)


@pytest.mark.parametrize(
    "g",
    [
        SimplicialComplex([(0, 1)]),
        SimplicialComplex(list(combinations(range(6), 4))),
        SimplicialComplex([range(40), range(1, 41)]),
        MixedComplex([[0], [1]]),
        MixedComplex([range(500), (0, 500)]),
    ],
)
def test_a_complex_that_its_degrees_force(g):
    analysis = analyze(g, SAMPLES, 0)
    assert {row.p for row in analysis.rows() if not row.comparison} <= {"1", "–"}
    assert analysis.p == 1
    assert "had nothing to find" in analysis.verdict
    assert len(analysis.rows()) <= 22


def test_a_failed_comparison_leaves_the_verdict(karate, monkeypatch):
    def give_up(g, rng):
        raise GaveUpError("no fit")

    monkeypatch.setitem(samplers.MODELS, "canonical", give_up)
    analysis = analyze(karate, SAMPLES, 0)
    assert (analysis.finished, analysis.p) == (True, 0.05)
    assert summary_sentences(analysis)[-1] == "The canonical ensemble failed: no fit."
    monkeypatch.setitem(samplers.MODELS, "configuration", give_up)
    with pytest.raises(GaveUpError, match="no fit"):
        analyze(karate, SAMPLES, 0)


def test_holes_beyond_the_budget_are_left_out_and_named(cliques, monkeypatch):
    monkeypatch.setattr("simplicial_dash.null_models.measuring._HOLE_STEPS", 0)
    monkeypatch.setattr("simplicial_dash.null_models.measuring._HOLE_STEPS_PER_STUB", 0)
    analysis = analyze(cliques, SAMPLES, 0)
    assert "too costly to count in the data or in a sample: Loops" in str(
        summary_sentences(analysis)
    )
    assert analysis.p == 0.05


def test_progress_cancelling_and_the_notebook(cliques, capsys):
    analysis = analyze(cliques, SAMPLES, 0, progress=True)
    assert f"{SAMPLES}/{SAMPLES}" in capsys.readouterr().err
    assert "More clustered" in analysis._repr_html_()
    assert "More clustered" in repr(analysis)
    with watching(cancel_at("sampling")), pytest.raises(CancelledError):
        analyze(cliques)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("groups.txt",), "not a str; read_facets"),
        ((MixedComplex([]),), "no simplices"),
        ((MixedComplex([(0, 1)]), 0), "samples must be at least 1"),
        ((MixedComplex([(0, 1)]), 19, -1), "seed must be at least 0"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        analyze(*arguments)
