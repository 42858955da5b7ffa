"""Exports open in the tools that they are for, and each says what it loses."""

import json
import re
import warnings
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import xgi

from simplicial_dash import MixedComplex, SimplicialComplex, read_facets, write_complex
from simplicial_dash.formats import WRITERS

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

PURE = [(0, 1, 2), (1, 2, 3), (0, 3, 4)]
MIXED = [(0, 1, 2, 3), (3, 4), (1, 4)]
BARE = {
    "ints": [5, -1, 0, 10**30, 7],
    "numpy": list(np.arange(5)),
    "digits": list("12345"),
    "number-like": ["007", "1.5", "1e3", "-2", "NA"],
    "ints and text": [1, "2", "c", 4, "e"],
    "accents": ["Zoë", "e\u0301", "é", "名", "Ωμέγα"],
    "punctuation": ["O'Hara", '"q"', "a,b", "a;b", "(1,2)"],
    "formulas": ["=1+1", "@a", "+b", "'c", "<b>&"],
    "comment marks": ["%a", "//b", "{}", "sep=,", "[c]"],
    "headings": ["node", "group", "weight", "source", "target"],
    "floats": [0.5, 1.5, 2.0, None, True],
}
QUOTED = {
    "spaces": ["Ann Li", " b", "c\td", "e\nf", "g\xa0h"],
    "hashes": ["#a", "b#", "c", "d", "e"],
    "empty": ["", "b", "c", "d", "e"],
    "twins": [2, "2", "c", "d", "e"],
    "tuples": [(0, node) for node in range(5)],
}
LABELS = BARE | QUOTED


def complexes(labels):
    yield SimplicialComplex(PURE, labels=labels), PURE
    yield MixedComplex([[labels[node] for node in row] for row in MIXED], labels), MIXED


def stored(label):
    return int(label) if type(label) in (int, np.int64) else str(label)


def groups(rows, labels, convert=stored):
    return {frozenset(convert(labels[node]) for node in row) for row in rows}


def links(rows):
    return [link for row in rows for link in combinations(row, 2)]


def sets(rows):
    return set(map(frozenset, rows))


@pytest.mark.parametrize("kind", LABELS)
def test_every_export_reads_back(tmp_path, labeled, kind):
    for g, rows in complexes(LABELS[kind]):
        for key, writer in WRITERS.items():
            write_complex(g, path := tmp_path / f"g{writer.suffix}")
            expected = links(rows) if key in ("edges", "graphml") else rows
            assert labeled(read_facets(path)) == groups(expected, LABELS[kind]), key


@pytest.mark.parametrize("kind", BARE)
def test_networkx_and_xgi_open_the_lists(tmp_path, kind):
    for g, rows in complexes(labels := BARE[kind]):
        with warnings.catch_warnings(action="error"):
            write_complex(g, tmp_path / "g.txt")
            write_complex(g, tmp_path / "g.edges")
        skeleton = groups(links(rows), labels, str)
        assert sets(nx.read_edgelist(tmp_path / "g.edges").edges) == skeleton
        assert sets(xgi.read_edgelist(tmp_path / "g.edges").edges.members()) == skeleton
        theirs = xgi.read_edgelist(tmp_path / "g.txt")
        assert sets(theirs.edges.members()) == groups(rows, labels, str)


@pytest.mark.parametrize("kind", QUOTED)
@pytest.mark.parametrize("name", ["g.txt", "g.edges"])
def test_labels_that_they_would_misread_get_a_warning(tmp_path, kind, name):
    for g, _ in complexes(QUOTED[kind]):
        with pytest.warns(UserWarning, match="will misread.*HIF.*GraphML"):
            write_complex(g, tmp_path / name)


@pytest.mark.parametrize("kind", LABELS)
def test_xgi_opens_hif(tmp_path, kind):
    for g, rows in complexes(LABELS[kind]):
        write_complex(g, path := tmp_path / "g.json")
        assert sets(xgi.read_hif(path).edges.maximal().members()) == groups(rows, LABELS[kind])
        assert json.loads(path.read_text())["edges"] == []


@pytest.mark.parametrize("kind", LABELS)
def test_networkx_opens_graphml_whose_ids_are_name_tokens(tmp_path, kind):
    for g, rows in complexes(labels := LABELS[kind]):
        write_complex(g, path := tmp_path / "g.graphml")
        ids = [node.get("id") for node in ElementTree.parse(path).iterfind(".//{*}node")]
        ElementTree.fromstring("<a>" + "".join(f"<a{each}/>" for each in ids) + "</a>")
        graph = nx.read_graphml(path)
        assert [label or "" for _, label in graph.nodes(data="label")] == list(map(str, labels))
        found = {
            (ids.index(a), ids.index(b)): k for a, b, k in graph.edges(data="generalized_degree")
        }
        assert found == {link: links(rows).count(link) for link in links(rows)}


def test_pandas_opens_the_tables(tmp_path):
    labels = ["Ann Li", "Li, Bo", 'a "b"', "Zoë", "c;d"]
    for name, separator in (("g.csv", ","), ("g.tsv", "\t")):
        write_complex(SimplicialComplex(PURE, labels=labels), tmp_path / name)
        table = pd.read_csv(tmp_path / name, sep=separator, header=None)
        assert sets(table.to_numpy().tolist()) == groups(PURE, labels)


def test_a_mixed_complex_keeps_its_isolated_nodes(tmp_path):
    g = MixedComplex(
        [("a", "b", "c"), ("c", 1), ("single",)], ["a", "b", "c", 1, "single", "x y", 2]
    )
    for writer in WRITERS.values():
        write_complex(g, path := tmp_path / f"g{writer.suffix}")
        assert set(read_facets(path).labels) == set(g.labels), writer.title


@pytest.mark.parametrize("name", ["g.edges", "g.graphml"])
def test_the_skeleton_of_a_huge_facet_is_refused(tmp_path, name):
    with pytest.raises(ValueError, match=r"skeleton is limited.*20,000 nodes.*HIF"):
        write_complex(MixedComplex([range(20_000)]), tmp_path / name)


@pytest.mark.parametrize(
    ("g", "caveats"),
    [
        (SimplicialComplex([(0, 1), (1, 2)]), {}),
        (SimplicialComplex(PURE), {"edges graphml": "Only the links .* the 3 groups of three"}),
        (SimplicialComplex([(0, 1)], 4), {"groups csv tsv edges": "2 isolated nodes are left out"}),
        (MixedComplex([(0, 1), (2,)]), {"edges": "1 isolated node is only in a comment"}),
        (MixedComplex([(0.5, 1)]), {" ".join(WRITERS): "such as 0.5 become text"}),
        (MixedComplex([("1", "b")]), {"csv tsv": "'1' get an apostrophe"}),
        (MixedComplex([("a b", "c")]), {"groups edges": "'a b' needs quotes", "graphml": "ids n0"}),
    ],
)
def test_a_caveat_tells_what_is_lost_and_nothing_else(g, caveats):
    expected = {key: pattern for keys, pattern in caveats.items() for key in keys.split()}
    for key, writer in WRITERS.items():
        assert re.search(expected.get(key, r"\A\Z"), writer.caveat(g)), key
