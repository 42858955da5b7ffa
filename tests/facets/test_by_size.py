"""The model by size against every complex of small cases."""

from collections import Counter
from itertools import chain, combinations, product

import numpy as np
import pytest
from scipy.stats import chisquare

from simplicial_dash import MixedComplex, read_facets
from simplicial_dash.facets import BySizeModel
from tests.formats.test_real_files import DATA


def memberships(groups):
    return Counter((node, len(group)) for group in groups for node in group)


def every_complex(groups):
    """By brute force: all sets of distinct groups with the same degrees in each size."""
    choices = []
    for size in set(map(len, groups)):
        own = [group for group in groups if len(group) == size]
        possible = combinations(sorted(set(chain(*own))), size)
        chosen = combinations(possible, len(own))
        choices.append([each for each in chosen if memberships(each) == memberships(own)])
    return {frozenset(chain(*parts)) for parts in product(*choices)}


@pytest.mark.parametrize(
    "groups",
    [
        [(0, 1, 2), (2, 3, 4), (0, 1), (3, 4)],
        [(0, 1, 2), (0, 1, 3), (0, 4, 5), (0, 1), (2, 3), (5,)],
        [(0, 1, 2, 3), (0, 1, 4, 5), (0, 1), (1, 2), (2, 3), (3, 4), (0, 4)],
        [(0, 1, 2), (0, 1, 3), (0, 2, 4), (3, 4, 5), (0, 1, 2, 3, 4, 5)],
    ],
)
def test_samples_are_uniform(groups):
    everything = every_complex(groups)
    assert len(everything) > 5
    model = BySizeModel(MixedComplex(groups))
    seen = Counter(frozenset(model.sample(seed).groups) for seed in range(12 * len(everything)))
    assert set(seen) == everything
    assert chisquare(list(seen.values())).pvalue > 0.001


def test_labels_degrees_and_seeds():
    rng = np.random.default_rng(0)
    g = MixedComplex(
        [[f"n{node}" for node in rng.choice(30, size, False)] for size in rng.integers(1, 6, 200)],
        [f"n{node}" for node in range(31)],
    )
    model = BySizeModel(g)
    sample = model.sample(1)
    assert (sample.labels, sample.repeated) == (g.labels, 0)
    assert memberships(sample.groups) == memberships(g.groups)
    assert sample.groups == model.sample(1).groups != model.sample(2).groups


def test_the_length_of_the_walks_ignores_the_arrangement():
    everything = every_complex([(0, 1, 2), (2, 3, 4), (0, 1), (3, 4), (0, 3)])
    assert len({tuple(BySizeModel(MixedComplex(each)).steps.items()) for each in everything}) == 1


@pytest.mark.parametrize("groups", [[], [[0]], [[0], [1], [0, 1]]])
def test_a_complex_with_no_other_arrangement(groups):
    g = MixedComplex(groups)
    assert BySizeModel(g).sample(0).groups == g.groups


@pytest.mark.skipif(not DATA.is_dir(), reason="no ../shared/data")
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_nesting_among_high_school_contacts():
    g = read_facets(DATA / "hyperedges-contact-high-school.txt")
    assert (len(g.groups), round(g.nested / len(g.groups), 4)) == (7818, 0.3781)
    model = BySizeModel(g)
    shares = [model.sample(seed).nested / 7818 for seed in range(48)]
    # The reference is the mean of 16 samples of another chain, which scatter by 0.002 to 0.003.
    assert np.mean(shares) == pytest.approx(0.1226, abs=0.0025)
