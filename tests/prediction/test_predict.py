"""The prediction against samples, networkx and closed forms."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import simplicial_dash as sd
from simplicial_dash.prediction.sums import multisets, pair_sums, triple_sums
from tests.prediction.comparison import MODELS, worst_errors


@pytest.mark.parametrize("ensemble", MODELS)
@pytest.mark.parametrize("d", range(1, 6))
def test_it_meets_the_samples_beyond_the_cutoff(d, ensemble):
    k = sd.run(sd.Experiment(d=d, n=3000, gamma=2.3, seed=1)).degrees
    assert k.max() > sd.link_cutoff(k, d)
    knn, clustering = worst_errors(k, d, ensemble, samples=40)
    assert 0 < knn < 0.1
    assert 0 < clustering < 0.2


@pytest.mark.parametrize("d", range(1, 6))
def test_the_sums_over_classes_are_those_over_all_simplices(d):
    sizes, x = np.array([4.0, 1, 3]), np.array([0.3, 5, 1.1, 2.5])
    home = np.array([0, 1, 2, 2])
    triples = triple_sums(x, sizes, home, multisets(3, max(d - 3, 0)), d)
    pairs = pair_sums(x, sizes, home, triples, d)
    # Nodes 0 to 3, 4, and 5 to 7. The last row is node 5 with another x.
    for row, node in ((0, 0), (1, 4), (3, 5)):
        weights = np.repeat(x[:3], [4, 1, 3])
        weights[node] = x[row]
        y = {each: weights[list(each)].prod() for each in combinations(range(8), d + 1)}
        for found, held in ((pairs[row, 2], {node, 7}), (triples[row, 0, 2], {node, 3, 7})):
            p = np.array([value / (1 + value) for each, value in y.items() if held <= set(each)])
            assert found == pytest.approx([p.sum(), (p * p).sum()])


@pytest.mark.parametrize("ensemble", MODELS)
@pytest.mark.parametrize("d", [1, 2, 3])
def test_the_degrees_of_links(d, ensemble):
    k = sd.power_law_degrees(3000, 2.3, d, seed=1)
    model = MODELS[ensemble](k, d)
    degrees = np.concatenate([model.sample(seed).generalized_degrees(1) for seed in range(30)])
    expected = sd.predict(k, d, ensemble).link_degrees
    assert expected[0] == 0
    assert expected @ np.arange(len(expected)) == pytest.approx(k.sum() * d / 2)
    for low, high in ((1, 2), (2, 4), (4, 16)):
        measured = ((low <= degrees) & (degrees < high)).sum() / 30
        assert expected[low:high].sum() == pytest.approx(measured, rel=0.1, abs=0.3)


@pytest.mark.parametrize("ensemble", MODELS)
@pytest.mark.parametrize(("d", "mean"), [(1, 0.7), (1, 1.5), (2, 0.8), (3, 0.2), (3, 1.5)])
def test_the_giant_component(d, mean, ensemble):
    k = sd.poisson_degrees(20_000, mean, d, seed=3)
    graph = nx.Graph()
    for simplex in MODELS[ensemble](k, d).sample(1).simplices.tolist():
        nx.add_path(graph, simplex)
    share = max(map(len, nx.connected_components(graph))) / len(k)
    assert sd.predict(k, d, ensemble).largest_component == pytest.approx(share, abs=0.025)


def test_a_sparse_regular_complex_has_the_uncorrelated_values():
    found = sd.predict([3] * 300_000, 2)
    assert (found.k.tolist(), found.count.tolist()) == ([3], [300_000])
    assert [*found.kappa, *found.knn, *found.clustering] == pytest.approx([6, 6, 1 / 5], rel=1e-3)


@pytest.mark.parametrize("ensemble", MODELS)
def test_the_full_complex(ensemble):
    found = sd.predict([10] * 6, 2, ensemble)
    assert [found.kappa[-1], found.knn[-1], found.clustering[-1]] == pytest.approx([5, 5, 1])
    assert found.link_degrees == pytest.approx([0, 0, 0, 0, 15], abs=1e-6)


@pytest.mark.parametrize("ensemble", MODELS)
def test_tiny_sequences_give_possible_values(ensemble):
    for seed in range(120):
        d = 1 + seed % 5
        result = sd.run(sd.Experiment(d=d, n=d + 2 + seed % 11, gamma=2.1, seed=seed))
        found, n = sd.predict(result.degrees, d, ensemble), len(result.degrees)
        assert found.count.sum() == n
        assert (np.diff(found.kappa) >= 0).all()
        assert ((found.kappa > 0) & (found.kappa < n - 1 + 1e-6) & (found.knn > 0)).all()
        assert not (np.abs(found.clustering - 0.5) > 0.5 + 1e-9).any()


def test_no_stubs_and_fractional_degrees():
    assert len(sd.predict([0, 0, 0], 2).kappa) == 0
    found = sd.predict([0.5] * 1000, 1, "canonical")
    assert (found.k[0], found.largest_component) == (1, 0)
    assert found.knn == pytest.approx(1.5, rel=0.01)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([1, 1, 1, 1], 2), "not divisible"),
        (([9, 1, 1], 1, "canonical"), "at most"),
        (([1.5, 1.5], 1), "whole"),
        (([1] * 7, 6), "d must be"),
        (([1, 1], 1, "micro"), "ensemble must be"),
    ],
)
def test_a_wrong_argument_is_named(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        sd.predict(*arguments)
