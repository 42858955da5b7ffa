"""The ensemble with the degrees of a complex, its multipliers, and many probabilities at once."""

from itertools import combinations

import numpy as np
import pytest

from simplicial_dash import CanonicalEnsemble, MixedComplex, SimplicialComplex

ROWS = [(0, 1, 2), (0, 1, 3), (0, 4, 5), (2, 3, 6), (1, 4, 6), (0, 5, 6)]


def test_the_multipliers_give_the_probabilities_and_the_degrees():
    k = [4, 3, 2.5, 2, 2, 1.5, 0]
    ensemble, rows = CanonicalEnsemble(k, 2), np.array(list(combinations(range(7), 3)))
    p = ensemble.probability(rows)
    assert p == pytest.approx(1 / (1 + np.exp(ensemble.multipliers[rows].sum(axis=1))))
    assert np.bincount(rows.reshape(-1), np.repeat(p, 3)) == pytest.approx(k)
    assert p.tolist() == [ensemble.probability(row[::-1]) for row in rows]
    assert ensemble.probability(rows[:0]).shape == (0,)


@pytest.mark.parametrize("labels", ["abcdefgh", range(1, 9), [(0, i) for i in range(8)]])
def test_an_ensemble_like_a_complex_speaks_its_labels(labels):
    g = SimplicialComplex(ROWS, labels=labels)
    ensemble = CanonicalEnsemble.like(g)
    expected = CanonicalEnsemble(g.generalized_degrees(), 2).probability(ROWS).tolist()
    named = [tuple(labels[node] for node in row) for row in ROWS]
    assert ensemble.probability(named).tolist() == expected
    assert ensemble.probability(named[0]) == expected[0]
    assert ensemble.probability(g.simplices, numbered=True).tolist() == expected
    assert ensemble.sample(0).labels == g.labels
    with pytest.raises(ValueError, match=r"no node has the label 0.*numbered=True"):
        ensemble.probability(g.simplices)


def test_like_needs_facets_of_one_size():
    assert CanonicalEnsemble.like(MixedComplex(ROWS)).sample(0).d == 2
    with pytest.raises(ValueError, match=r"sizes \[2, 3\]; FacetModel"):
        CanonicalEnsemble.like(MixedComplex([(0, 1, 2), (2, 3)]))


@pytest.mark.parametrize("rows", [[[0, 1, 1]], [[0, 1, -1]], [[0, 1, 5]], [[0, 1]], [[0, 1, 2.5]]])
def test_a_bad_row_is_refused(rows):
    with pytest.raises(ValueError, match="node"):
        CanonicalEnsemble([2] * 5, 2).probability(np.array(rows))
