"""The facet model against every complex of small cases."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from scipy.stats import chisquare

from simplicial_dash import SimplicialComplex, power_law_degrees
from simplicial_dash.complexes.mixed import MixedComplex
from simplicial_dash.core.progress import watching
from simplicial_dash.facets import FacetModel
from tests.support import CancelledError, cancel_at


def every_complex(k, sizes, chosen=()):
    """By brute force: the sets of facets with these degrees and descending sizes."""
    if not sizes:
        return [frozenset(chosen)]
    found = []
    for facet in combinations(np.flatnonzero(k).tolist(), sizes[0]):
        in_order = not chosen or len(chosen[-1]) > len(facet) or chosen[-1] < facet
        if in_order and not any(set(facet) <= set(other) for other in chosen):
            left = [degree - (node in facet) for node, degree in enumerate(k)]
            found += every_complex(left, sizes[1:], (*chosen, facet))
    return found


@pytest.mark.parametrize(
    ("k", "sizes"),
    [
        ([2, 2, 1, 1, 1], [3, 2, 2]),
        ([3, 2, 2, 2, 1, 1], [4, 3, 2, 2]),
        ([2, 2, 1, 1, 1, 1, 0], [3, 2, 2, 1]),
        ([3, 3, 3, 2, 2], [3, 3, 3, 2, 2]),
        ([3, 2, 2, 2, 2, 1], [3, 3, 3, 3]),
        # Swaps of two stubs alone would reach only 6 of these 24 complexes.
        ([3, 3, 3, 3, 2, 1], [4, 4, 3, 2, 2]),
    ],
)
def test_samples_are_uniform(k, sizes):
    everything = every_complex(k, sizes)
    assert len(everything) > 2
    model = FacetModel(MixedComplex(sorted(everything[0]), range(len(k))))
    seen = Counter(frozenset(model.sample(seed).facets) for seed in range(10 * len(everything)))
    assert set(seen) == set(everything)
    assert chisquare(list(seen.values())).pvalue > 0.001


def test_hubs_and_large_facets_stay_legal():
    rng = np.random.default_rng(0)
    weights = power_law_degrees(300, 2.1, 1, seed=0) ** 1.5
    sizes = [100, 70, *rng.integers(1, 5, 600)]
    g = MixedComplex(
        [f"n{node}" for node in rng.choice(300, size, False, weights / weights.sum()) + 150 * far]
        for size in sizes
        for far in [size > 4]
    )
    assert g.generalized_degrees().max() > 50
    for seed in range(5):
        sample = FacetModel(g).sample(seed)
        sets = list(map(set, sample.facets))
        assert sample.labels == g.labels
        assert list(map(len, sets)) == g.sizes.tolist()
        assert (sample.generalized_degrees() == g.generalized_degrees()).all()
        assert all(list(facet) == sorted(facet) for facet in sample.facets)
        assert not any(a <= b or b <= a for a, b in combinations(sets, 2))
        assert len(set(sample.facets) & set(g.facets)) < 0.7 * len(sets)


def test_the_length_of_the_walk_ignores_the_arrangement():
    everything = every_complex([3, 2, 2, 2, 1, 1], [4, 3, 2, 2])
    assert len({FacetModel(MixedComplex(facets)).steps for facets in everything}) == 1


def test_the_seed_decides():
    model = FacetModel(SimplicialComplex(np.arange(30).reshape(10, 3)))
    assert model.sample(1).facets == model.sample(1).facets != model.sample(2).facets


@pytest.mark.parametrize("groups", [[], [[0]], [[0, 1]], [range(100)]])
def test_a_complex_with_no_other_arrangement(groups):
    g = MixedComplex(groups)
    assert FacetModel(g).sample(0).facets == g.facets


def test_it_can_be_cancelled():
    model = FacetModel(MixedComplex([(0, 1), (2, 3)]))
    with watching(cancel_at("shuffling facets")), pytest.raises(CancelledError):
        model.sample(0)
