"""Betti numbers against GUDHI and known surfaces, and their budget."""

from itertools import combinations
from math import comb
from pathlib import Path

import gudhi
import numpy as np
import pytest

from simplicial_dash import ConfigurationModel, SimplicialComplex, power_law_degrees
from simplicial_dash.complexes.mixed import MixedComplex, as_mixed
from simplicial_dash.core.progress import watching
from simplicial_dash.formats import read_facets
from simplicial_dash.measures.homology import betti_numbers, describe_betti, name_holes
from tests.support import CancelledError, cancel_at

DATA = Path(__file__).resolve().parents[4] / "shared" / "data"

TORUS = [(i, (i + step) % 7, (i + 3) % 7) for i in range(7) for step in (1, 2)]
FANO = [(i, (i + 1) % 7, (i + 3) % 7) for i in range(7)]
PROJECTIVE_PLANE = [
    row for i in range(5) for row in ((5, i, (i + 1) % 5), (i, (i + 1) % 5, (i + 3) % 5))
]


def by_gudhi(groups, n, top):
    tree = gudhi.SimplexTree()
    tree.insert_batch(np.arange(n)[None], np.zeros(n))
    for group in groups:
        for face in combinations(group, min(len(group), top + 2)):
            tree.insert(face)
    tree.compute_persistence(homology_coeff_field=2, persistence_dim_max=True)
    return tuple((tree.betti_numbers() + [0] * (top + 1))[: top + 1])


def random_pure(rng, n, d, count):
    rows = np.sort(rng.random((count, n)).argsort(axis=1)[:, : d + 1], axis=1)
    return SimplicialComplex(np.unique(rows, axis=0), n)


@pytest.mark.parametrize(
    ("simplices", "expected"),
    [
        (list(combinations(range(4), 3)), (1, 0, 1)),
        ([range(4)], (1, 0, 0, 0)),
        (TORUS, (1, 2, 1)),
        (PROJECTIVE_PLANE, (1, 1, 1)),
        (FANO, (1, 8, 0)),
        (list(combinations(range(30), 3)), (1, 0, comb(29, 3))),
        (list(combinations(range(9), 8)), (1, 0, 0, 0, 0, 0, 0, 1)),
        (np.empty((0, 3)), (0, 0, 0)),
    ],
)
def test_known_complexes(simplices, expected):
    g = SimplicialComplex(simplices)
    assert betti_numbers(g) == expected
    assert betti_numbers(as_mixed(g)) == expected[:2]
    assert {type(number) for number in betti_numbers(g) + betti_numbers(as_mixed(g))} == {int}
    assert betti_numbers(SimplicialComplex(g.simplices, g.n + 3))[0] == expected[0] + 3


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
def test_random_complexes_from_sparse_to_dense(d):
    rng, seen = np.random.default_rng(d), []
    for _ in range(120):
        n = int(rng.integers(d + 2, (40, 30, 22, 20, 20)[d - 1]))
        g = random_pure(rng, n, d, int(min(comb(n, d + 1), 600) ** rng.uniform(0.1, 1.1)))
        seen.append(betti_numbers(g))
        assert seen[-1] == by_gudhi(g.simplices.tolist(), n, d)
    assert np.any(seen, axis=0).all()


@pytest.mark.parametrize("d", [1, 2, 3, 4, 5])
def test_power_laws(d):
    g = ConfigurationModel(power_law_degrees(2000, 2.1, d, seed=d), d, n_f=70).sample(d)
    assert betti_numbers(g) == by_gudhi(g.simplices.tolist(), g.n, d)
    assert betti_numbers(as_mixed(g)) == betti_numbers(g)[:2]


@pytest.mark.parametrize(("n", "d", "count"), [(100, 2, 4800), (100, 2, 5500), (30, 3, 3900)])
def test_cores_that_need_elimination_over_several_words(n, d, count):
    g = random_pure(np.random.default_rng(0), n, d, count)
    assert betti_numbers(g) == by_gudhi(g.simplices.tolist(), n, d)
    assert betti_numbers(as_mixed(g)) == betti_numbers(g)[:2]


def test_many_surfaces_side_by_side():
    parts = [np.array(rows) + 7 * i for i, rows in enumerate([TORUS, PROJECTIVE_PLANE] * 200)]
    g = SimplicialComplex(np.concatenate(parts), n=2800)
    assert betti_numbers(g) == (600, 600, 400)
    assert betti_numbers(as_mixed(g)) == (600, 600)


def test_random_mixed_complexes():
    rng = np.random.default_rng(0)
    for _ in range(400):
        n = int(rng.integers(8, 40))
        sizes = rng.integers(1, rng.integers(3, 9), rng.integers(1, 60))
        groups = [rng.choice(n, size, replace=False).tolist() for size in sizes]
        assert betti_numbers(MixedComplex(groups, range(n))) == by_gudhi(groups, n, 1)


def test_the_faces_of_large_facets_are_never_listed():
    # Each overlaps the next in 20,000 nodes, and they close a ring.
    rows = (np.arange(40_000) + 20_000 * np.arange(5)[:, None]) % 100_000
    assert betti_numbers(MixedComplex(rows.tolist())) == (1, 1)
    assert betti_numbers(SimplicialComplex(rows))[:2] == (1, 1)


@pytest.mark.filterwarnings("ignore:.*Left out")
@pytest.mark.skipif(not DATA.is_dir(), reason="the real files are not beside this checkout")
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("crime_facet_list.txt", (20, 23)),
        ("hyperedges-contact-high-school.txt", (1, 3510)),
        ("hyperedges-senate-committees.txt", (1, 2)),
    ],
)
def test_real_data(name, expected):
    assert betti_numbers(read_facets(DATA / name)) == expected


@pytest.mark.parametrize(("n", "d", "count"), [(60, 2, 1800), (20, 3, 900), (13, 8, 60)])
def test_a_budget_leaves_numbers_out_and_makes_none_wrong(n, d, count):
    g = random_pure(np.random.default_rng(1), n, d, count)
    right, numbers_known = by_gudhi(g.simplices.tolist(), n, d), set()
    for budget in np.geomspace(1, 1e9, 80).astype(int):
        found = betti_numbers(g, budget=budget)
        assert all(ours in (None, theirs) for ours, theirs in zip(found, right, strict=True))
        assert betti_numbers(as_mixed(g), budget=budget) in (right[:2], (right[0], None))
        numbers_known.add(len(found) - found.count(None))
    assert {1, 2, d + 1} <= numbers_known


def test_the_work_can_be_cancelled_while_it_eliminates():
    def watcher(stage, fraction):
        if fraction is not None:
            cancel_at("finding holes")(stage, fraction)

    g = random_pure(np.random.default_rng(0), 150, 2, 14_000)
    with watching(watcher), pytest.raises(CancelledError):
        betti_numbers(g)


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="g must be a SimplicialComplex or a MixedComplex"):
        betti_numbers(FANO)
    with pytest.raises(ValueError, match="budget"):
        betti_numbers(SimplicialComplex(FANO), budget=-1)


@pytest.mark.parametrize(
    ("numbers", "words"),
    [
        ((3, 5, 1), "3 pieces, 5 loops, 1 cavity"),
        ((1, 0), "1 piece, no loops"),
        ((1, 12_345, 0, 0, 2), "1 piece, 12,345 loops, no cavities, 2 holes of dimension 4"),
        ((2, 1, None), "2 pieces, 1 loop; too dense to count the cavities"),
        (
            (1, None, None, None, None),
            "1 piece; too dense to count the loops, the cavities and the holes of dimension "
            "3 and 4",
        ),
    ],
)
def test_words(numbers, words):
    assert describe_betti(numbers) == words


def test_one_unknown_number_in_words():
    assert name_holes(1, None) == "loops not counted (too dense)"
