"""Plain lists of groups stay lists of groups, however much their columns look like others."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import Delaunay

from simplicial_dash import Experiment, read_complex, run, write_complex
from simplicial_dash.formats import read_groups

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

# Each line is a name, the text that the first release wrote, and its groups. Never write it again.
EXPORTS = Path(__file__).parent / "fixtures" / "first-release-exports.jsonl"


def test_exports_of_the_first_release_open_whole(saved, labeled):
    lines = EXPORTS.read_text("utf-8").splitlines()
    assert len(lines) > 50
    for name, text, groups in map(json.loads, lines):
        assert labeled(read_complex(saved(text, name))) == set(map(frozenset, groups)), text


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.txt", "v3 v4 v8\nv1 v2 v7\nv0 v2 v5\nv2 v6 v9\n"),
        ("g.csv", '"Al Li","Bo Ng"\n"Cy Oz","Di Wu"\n"Cy Oz","Ed Xu"\n'),
        ("g.txt", "506507 573991 33372\n559261 702913 33372\n343975 572307 522635\n"),
        ("g.txt", "393550 280621 114056\n393550 967422 280621\n393550 114056 722407\n"),
        ("g.txt", "ATM RB1 mTOR\nATM CDK2 p21\nCDK2 RB1 mTOR\nATM RB1 TP53\n"),
        ("g.txt", "'y' 'N' 'X'\ny n yes\nN Y yes\nN yes X\nn Y X\n"),
        ("g.csv", "'n0','n18',21\n1,2,27\n3,9,10\n4,10,12\n"),
    ],
)
def test_exports_of_the_first_release_raise_no_doubt(saved, name, text):
    groups = read_groups(saved(text, name))
    assert (len(groups.row_sizes), groups.report.cautions) == (text.count("\n"), ())


@pytest.mark.parametrize("d", [1, 2, 3])
def test_our_own_samples_raise_no_doubt(tmp_path, d):
    for seed in range(5):
        g = run(Experiment(d=d, n=40, seed=seed)).complex
        for name in ("g.txt", "g.csv", "g.tsv", "g.edges"):
            write_complex(g, tmp_path / name)
            groups = read_groups(tmp_path / name)
            assert (groups.report.cautions, groups.other_readings) == ((), ())


def grown(seed):
    """Each row glues a new node to a face, so that the first column counts up."""
    rng, rows = np.random.default_rng(seed), [[0, 1, 2]]
    for node in range(3, 60):
        rows.append([node, *rng.choice(rows[rng.integers(len(rows))], 2, replace=False).tolist()])
    return rows


SHAPES = {
    "grown": grown,
    "grown, new node last": lambda seed: [row[::-1] for row in grown(seed)],
    "cliques": lambda seed: sorted(nx.find_cliques(nx.powerlaw_cluster_graph(30, 3, 0.6, seed))),
    "mesh": lambda seed: Delaunay(np.random.default_rng(seed).random((99, 2))).simplices.tolist(),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_lists_with_an_order_in_their_columns(saved, shape):
    for seed in range(5):
        rows = SHAPES[shape](seed)
        groups = read_groups(saved("".join(" ".join(map(str, row)) + "\n" for row in rows)))
        assert (groups.format, groups.other_readings) == ("groups", ()), seed
        assert groups.row_sizes.tolist() == list(map(len, rows))


@pytest.mark.parametrize("first", ["a b c", "x y z", "p1 p2 p3"])
def test_a_first_group_that_looks_like_a_run_of_headings_is_kept(saved, first):
    groups = read_groups(saved(f"{first}\nAnn Bo Cy\nDee Eve Fay\nGus Hal Ida\n", "g.txt"))
    assert len(groups.row_sizes) == 4
    assert 'format="headed"' in groups.report.cautions[0]
