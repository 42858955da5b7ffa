"""Each caption of a run, read back and held against its plot, networkx and plain counting."""

import math
import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations, product

import holoviews as hv
import networkx as nx
import numpy as np
import pytest

from simplicial_dash import ConfigurationModel, Experiment, count_complexes, plots, run
from simplicial_dash.entropy import EntropyBreakdown
from simplicial_dash.experiments.result import Result
from simplicial_dash.experiments.running import realize, sample_realization
from simplicial_dash.null_models import analyze
from simplicial_dash.plots import captions
from simplicial_dash.plots.charts.analysis import null_caption

NUMBER = r"(−?[\d,]+(?:\.\d+)?)"
FANO = (3,) * 7
NAMED = [
    Experiment(),
    Experiment(d=3),
    Experiment(d=4, n=10),
    Experiment(degrees=FANO),
    Experiment(d=1, degrees=(1, 1)),
    # K_max equals K_d, and then it is a hair beyond the link cutoff.
    Experiment(d=1, degrees=(3, 1, 1, 1, 1, 1, 1, 0, 3, 4)),
    Experiment(d=4, n=12, gamma=3, seed=33),
    # Some realizations are empty, the first among them.
    Experiment(law="poisson", mean=0.05, n=20, realizations=12),
    Experiment(
        degrees=(1, 1, 1), ensemble="canonical", probabilities="factorized", realizations=12
    ),
    Experiment(n=200, gamma=2.1, k_max="cutoff", realizations=20),
    Experiment(n=200, gamma=2.1, k_max="cutoff", realizations=20, ensemble="canonical"),
    Experiment(n=20, law="poisson", mean=60),
]


def spread():
    """Every d, law and ensemble, with the other settings at random."""
    rng, laws = np.random.default_rng(0), ("power_law", "pareto", "fixed_mean", "poisson")
    for seed, (d, law) in enumerate(product(range(1, 6), laws)):
        for ensemble in ("configuration", "canonical"):
            n, count = int(rng.choice([d + 3, 14, 40, 150])), int(rng.choice([1, 1, 2, 11]))
            gamma = float(rng.choice([2.05, 2.25, 2.5, 3, 4]))
            yield Experiment(d, n, gamma, ensemble, realizations=count, seed=seed, law=law, mean=2)


@cache
def sampled(experiment):
    """The result, and each realization's asked degrees and simplices."""
    drawn = [sample_realization(experiment, i) for i in range(experiment.realizations)]
    return run(experiment), [(k, g.simplices.tolist()) for k, g, _ in drawn]


@pytest.fixture(params=[*NAMED, *spread()], ids=lambda e: f"{e.d}-{e.n}-{e.law}-{e.ensemble[:3]}")
def case(request):
    return sampled(request.param)


def faces(rows, size):
    return Counter(face for row in rows for face in combinations(sorted(row), size))


def skeletons(drawn):
    return [nx.Graph(list(faces(rows, 2))) for _, rows in drawn if rows]


def read(pattern, caption):
    """The number at the # of a pattern, to be compared within its rounding."""
    text = re.search(pattern.replace("#", NUMBER), caption)[1].replace(",", "").replace("−", "-")
    return pytest.approx(float(text), abs=0.501 * 10.0 ** -len(text.partition(".")[2]))


def layer(plot, label):
    return next(each for each in plot if each.label == label)


def assert_tells_of_the_ends(caption, plot):
    finding, ends = caption.partition("\n")[0], layer(plot, "sampled").dimension_values(1)[[0, -1]]
    if " from " in finding:
        assert ends.tolist() == [read("from #", finding), read(" to #", finding)]
        assert ("falls" in finding) == (ends[0] > 1.5 * ends[1])
        assert ("rises" in finding) == (ends[1] > 1.5 * ends[0])
    assert ("The solid curve" in caption) == any(each.label == "predicted" for each in plot)
    if "as predicted" in finding:
        ratios = layer(plot, "predicted").dimension_values(1)[[0, -1]] / ends
        assert np.abs(np.log(ratios)).max() <= np.log(1.5)


def test_the_caption_of_the_degrees(case):
    result, drawn = case
    e, caption = result.experiment, captions.degrees(result, delta="all")
    nodes = [faces(rows, 1) for _, rows in drawn]
    assert np.mean([each.total() / e.n for each in nodes]) == read("⟨k⟩ = #", caption)
    isolated = 100 * np.mean([1 - len(each) / e.n for each in nodes])
    assert (
        isolated == read("#% of the nodes have k = 0", caption)
        if isolated
        else "k = 0" not in caption
    )
    every = [each[node,] for each in nodes for node in range(e.n)]
    finding = caption.partition("\n")[0]
    if finding.startswith("Most nodes"):
        few = int(re.search(r"(?:at most|just) (\d+)", finding)[1])
        assert 50 <= 100 * np.mean(np.array(every) <= few) == read("small: #%", finding)
        assert max(every) == read("hub(?: of all .* complexes)? in #", finding)
    elif finding.startswith("No node stands"):
        assert f"lies in {min(every)} to {max(every)} " in finding
    elif finding.startswith("Every node asks"):
        assert f"k = {e.degrees[0]}, and gets {min(every)} to {max(every)}:" in finding
        assert isolated == read("#% lie in no", finding)
    elif finding.startswith("Every"):
        assert set(every) == {int(re.search(r"\d+", finding)[0])}
    else:
        assert isolated == read("#% of the nodes lie in no", finding)
    for delta in range(1, e.d if any(nodes) else 0):
        caption, first = captions.degrees(result, delta=delta), faces(drawn[0][1], delta + 1)
        assert ("in 1 of" in caption) == (e.realizations > 1)
        shared = [count > 1 for count in first.values()]
        if shared:
            assert 100 * np.mean(shared) == read(r"#% of the \S+ lie in more than one", caption)
        else:
            assert "There are no" in caption


def test_the_caption_of_knn(case):
    result, drawn = case
    caption, graphs = captions.knn(result), skeletons(drawn)
    values = [value for each in graphs for value in nx.average_neighbor_degree(each).values()]
    assert np.mean(values) == read("Mean k_?nn = #", caption)
    uneven = [each for each in graphs if len(set(dict(each.degree).values())) > 1]
    if uneven:
        assert np.mean([*map(nx.degree_assortativity_coefficient, uneven)]) == read(
            "r = #", caption
        )
    else:
        assert "r is undefined" in caption
    bars = sum(len(each) for each in plots.knn(result) if isinstance(each, hv.Segments))
    assert ("The bars are" in caption) == (bars > 0)
    assert_tells_of_the_ends(caption, plots.knn(result))


def test_the_caption_of_the_clustering(case):
    result, drawn = case
    caption, plot = captions.clustering(result, log=True), plots.clustering(result, log=True)
    nodes = [
        (each.degree[node], value)
        for each in skeletons(drawn)
        for node, value in nx.clustering(each).items()
        if each.degree[node] > 1
    ]
    if not nodes:
        assert caption == "No node has two neighbors."
        return
    assert np.mean([value for _, value in nodes]) == read("ean C = #", caption)
    # The line (d−1)/(κ−1) is a floor, and no more: the Fano plane has C = 1.
    assert all(value >= (result.experiment.d - 1) / (kappa - 1) - 1e-12 for kappa, value in nodes)
    if "mean C = 0." not in caption:
        assert ("cannot show" in caption) == (layer(plot, "sampled")["nodes"].sum() < len(nodes))
        bars = sum(len(each) for each in plot if isinstance(each, hv.Segments))
        assert ("The bars are" in caption) == (bars > 0)
        assert_tells_of_the_ends(caption, plot)


def test_the_caption_of_the_cutoff(case):
    result, drawn = case
    d, caption = result.experiment.d, captions.cutoff(result)
    pairs = [(max(faces(rows, 1).values(), default=0), int(k.sum())) for k, rows in drawn]
    ratio = np.median([k / (t**d / math.factorial(d)) ** (1 / (d + 1)) for k, t in pairs if t])
    links = np.median([k / math.sqrt(t / d) for k, t in pairs if t])
    assert ratio == read("K_max/K_d = #", caption)
    side, said = re.search(rf"(\w+) the cutoff: K_max/K_d = {NUMBER}", caption).groups()
    assert side == ("below", "at", "beyond")[1 + int(np.sign(float(said) - 1))]
    if d > 1 and links > 1 + 1e-9:
        assert 1 != links == read("# times that", caption) != 1
    else:
        assert "times" not in caption

    beyond = sum(math.factorial(d) * k ** (d + 1) > t**d for k, t in pairs)
    if len(pairs) > 1:
        assert f"its own K_d in {beyond} of {len(pairs)} realizations" in caption
    plot = plots.cutoff(result, log=False, relative=True)
    assert np.median(layer(plot, "this run")["k_max_over_cutoff"]) == pytest.approx(ratio)
    if side == "beyond":
        assert ratio ** (d + 1) == read("probability p = #", caption)
    if stubs := pairs[0][1]:
        p = math.factorial(d) * math.prod(sorted(drawn[0][0].tolist())[-d - 1 :]) / stubs**d
        assert p == read("largest factorized p, #", caption)


def test_the_caption_of_the_entropy(case):
    result, drawn = case
    e, caption = result.experiment, captions.entropy(result)
    assert ("of the first realization" in caption) == (e.realizations > 1 and not e.degrees)
    assert ("not the factorized" in caption) == (e.probabilities == "factorized")
    if not drawn[0][0].any():
        assert "empty complex" in caption
        return
    if e.n <= 10:
        assert count_complexes(drawn[0][0], e.d) == read("exact: # complex", caption)
    gibbs, plot = result.entropy.gibbs, plots.entropy(result)
    if "are the same" in caption:
        assert result.entropy.shannon == pytest.approx(gibbs, abs=1e-6)
    else:
        assert (result.entropy.shannon - gibbs) / e.n == read("costs (?:about )?#", caption)
    assert "Σ_paper" not in captions.entropy(result, formulas=False)
    assert gibbs == read("Σ [=≈] #", caption)
    for name in ("S − Ω_Poisson", "Σ_paper", "Σ_corrected"):
        for value in layer(plot, name)["entropy"]:
            if found := re.search(rf"{name} (?:agrees|is right) within ±?{NUMBER}", caption):
                assert abs(value - gibbs) <= float(found[1])
            else:
                way = "high" if value > gibbs else "low"
                assert abs(value - gibbs) == read(f"{name} is (?:about )?# too {way}", caption)


def test_a_large_complex_far_below_k_d_is_not_called_uncorrelated():
    result = run(Experiment(d=5, n=100_000, gamma=2.3))
    dots = layer(plots.knn(result), "sampled")
    assert dots["knn"][0] > 5 * dots["knn"][-1]
    assert "below the cutoff: K_max/K_d = 0.33." in captions.cutoff(result)
    assert "link cutoff, and K_max is 21 times that" in captions.cutoff(result)
    assert "Hubs link mostly to smaller nodes, as predicted" in captions.knn(result)
    assert "Σ_corrected is about 18.6 too high" in captions.entropy(result)
    small = dots["kappa"] < 10
    whole = dots["kappa"][small] % 5 == 0
    assert dots["knn"][small][~whole].min() > 1.5 * dots["knn"][small][whole].max()
    assert "high dots on the left" in captions.knn(result)
    assert "high dots" not in captions.knn(run(Experiment(d=5, n=2000, k_max=3)))


@pytest.mark.parametrize("d", [2, 3, 5])
def test_knn_falls_from_the_link_cutoff_on(d):
    def fall(cap):
        result = run(Experiment(d, 100_000, 2.3, k_max=cap))
        knn = layer(plots.knn(result), "sampled")["knn"]
        return knn[0] / knn[-1], "times that" in captions.cutoff(result)

    (little, is_beyond), (much, is_far_beyond) = fall("link_cutoff"), fall("cutoff")
    assert 1 < little < 1.25 < 6 < much
    assert (is_beyond, is_far_beyond) == (False, True)


def test_the_sliders_reach_nearly_full_nodes():
    result = run(Experiment(1, 1000, ensemble="canonical", law="fixed_mean", mean=450, k_max=998))
    assert np.count_nonzero(result.degrees == 998) > 50
    assert "Σ ≈ 174,615.6 ± 1.6" in captions.entropy(result)


@pytest.mark.parametrize("k", range(2, 30, 2))
def test_a_hub_exactly_at_the_cutoff(k):
    result = run(Experiment(d=1, degrees=(k,) + (1,) * (k * k - k)))
    assert captions.cutoff(result).startswith("The largest hub is at the cutoff: K_max/K_d = 1.\n")


@pytest.mark.parametrize(
    ("leaves", "said"),
    [
        (9902, "below the cutoff: K_max/K_d = 0.9999"),
        (9898, "beyond the cutoff: K_max/K_d = 1.0001"),
    ],
)
def test_a_ratio_near_one_shows_its_side(leaves, said):
    assert said in captions.cutoff(run(Experiment(d=1, degrees=(100,) + (1,) * leaves)))


@pytest.mark.parametrize("law", ["power_law", "pareto"])
@pytest.mark.parametrize(("d", "gamma"), [(1, 2.5), (1, 3), (2, 2.3), (2, 2.5), (3, 2.5), (5, 2.1)])
def test_the_natural_cutoff_grows_as_said(law, d, gamma):
    result = run(Experiment(d=d, gamma=gamma, law=law))
    plot = plots.cutoff(result)
    natural, structural = (
        np.polyfit(*np.log(layer(plot, name).array()[-6:].T), 1)[0]
        for name in ("natural cutoff", "K_d at this ⟨k⟩")
    )
    gap = natural - structural
    pace = "like" if abs(gap) < 0.01 else "faster than" if gap > 0 else "slower than"
    assert f"grows {pace} K_d" in captions.cutoff(result)


@pytest.mark.parametrize("name", ["degrees", "knn", "clustering", "cutoff", "entropy"])
def test_with_several_results_the_caption_names_its_own(name):
    caption, empty = getattr(captions, name), run(Experiment(degrees=(0, 0, 0)))
    first, second = (sampled(each)[0] for each in NAMED[:2])
    assert caption(first, second) == f"d = 2: {caption(first)}"
    assert caption(second, first) == f"d = 3: {caption(second)}"
    other = run(Experiment(d=3, n=50, gamma=3, ensemble="canonical"))
    assert caption(other, first, empty) == f"First run: {caption(other)}"


def test_faces_that_only_some_realizations_kept():
    experiment = Experiment(realizations=5)
    result = Result(experiment, [realize(experiment, i, faces=i > 2) for i in range(5)])
    assert "in 2 of 5 realizations" in captions.degrees(result, delta=1)


@pytest.mark.parametrize(
    ("gibbs", "error", "said"),
    [(100, 1, "about 10⁴³"), (100, 4.5, "10⁴¹ to 10⁴⁶"), (0.4, 1.5, "up to 10¹")],
)
def test_the_number_of_complexes_is_no_sharper_than_sigma(gibbs, error, said):
    found = EntropyBreakdown(200, 200 - gibbs, gibbs, "estimate", error, 0, 0)
    assert f": {said} complexes." in captions.describe_gibbs(found)
    assert "complexes" not in captions.describe_gibbs(replace(found, gibbs_error=50))


@pytest.mark.parametrize(("samples", "rarity"), [(5, 3), (19, 10)])
def test_chance_leaves_a_band_as_often_as_its_caption_says(samples, rarity):
    model, counts = ConfigurationModel([1, 2, 3, 4, 5] * 20, 1), []
    for seed in range(40):
        caption = null_caption(analyze(model.sample(100 + seed), samples, seed))
        assert f"about one in {rarity} " in caption
        counts.append(re.search(r"(\d+) of (\d+) points", caption).groups())
    outside, points = np.array(counts, int).sum(axis=0)
    assert points / outside == pytest.approx(rarity, rel=0.35)
