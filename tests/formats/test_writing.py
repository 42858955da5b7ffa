"""What is written reads back, here and in other programs."""

import csv
import io
import json
import os
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import xgi
from hypothesis import example, given, settings
from hypothesis import strategies as st

from simplicial_dash import ConfigurationModel, SimplicialComplex, read_complex, write_complex
from simplicial_dash.formats import csv_text

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

VERSION_1 = Path(__file__).parent / "fixtures" / "format-version-1.json"
ROWS = [(0, 1, 2), (1, 2, 3), (0, 3, 4)]
AWKWARD = [
    *("<b>x</b>", "=1+1", "@a", "-a", "+1", "2", "007", "1.5", "1e3", "NA", "#N/A", "#a", "% b"),
    *("a b", " a", "a\xa0b", "a,b", "a;b", "a\tb", "a\nb", "a\rb", 'a"b', "'", "'a'", "", "{}"),
    *("[a]", "node", "group", "weight", "Total", "sep=,", "e\u0301", "é", "名", "a # b", "\\"),
    *(2, 0, -1, 10**30),
]
LABELS = st.lists(
    st.sampled_from(AWKWARD)
    | st.integers()
    | st.text(st.characters(codec="utf-8", exclude_characters="\0"), max_size=6),
    min_size=5,
    max_size=5,
    unique=True,
)
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)


@pytest.mark.parametrize("suffix", [".json", ".txt", ".csv", ".tsv", ".csv.gz", ".edges"])
@seeded
@given(labels=LABELS, rows=st.sampled_from([ROWS, ROWS[:1], [(0, 1), (2, 3), (3, 4)]]))
@example(labels=["node", "group", "a", "b", "c"], rows=[(0, 1), (2, 3), (3, 4)])
@example(labels=["a:", "b: c", "x", "y", "z"], rows=[(0, 2), (1, 3)])
@example(labels=["a", "b", 1, 2, 3], rows=[(0, 1), (2, 3), (3, 4)])
def test_labels_round_trip(tmp_path_factory, labeled, suffix, labels, rows):
    g, path = SimplicialComplex(rows, labels=labels), tmp_path_factory.getbasetemp() / f"g{suffix}"
    write_complex(g, path)
    expected = labeled(g)
    if suffix == ".edges":
        expected = {frozenset(link) for simplex in expected for link in combinations(simplex, 2)}
    assert labeled(read_complex(path)) == expected


@pytest.mark.parametrize("rows", [ROWS, np.empty((0, 3), int)], ids=["some", "empty"])
def test_hif_keeps_isolated_nodes_and_their_order(tmp_path, rows):
    g = SimplicialComplex(rows, labels=AWKWARD)
    write_complex(g, tmp_path / "g.hif")
    back = read_complex(tmp_path / "g.hif")
    assert (back.d, back.labels) == (2, tuple(AWKWARD))
    assert np.array_equal(back.simplices, g.simplices)


def test_networkx_reads_our_skeletons(tmp_path):
    names = [label for label in AWKWARD if isinstance(label, str)]
    g = SimplicialComplex(ROWS, labels=names)
    write_complex(g, tmp_path / "g.graphml")
    graph = nx.read_graphml(tmp_path / "g.graphml")
    graph = nx.relabel_nodes(graph, dict(graph.nodes(data="label", default="")))
    assert list(graph) == names
    assert nx.utils.edges_equal(graph.edges, g.to_networkx().edges)
    assert graph.edges[names[1], names[2]]["generalized_degree"] == 2
    write_complex(SimplicialComplex(ROWS), tmp_path / "g.edges")
    links = nx.read_edgelist(tmp_path / "g.edges", nodetype=int).edges
    assert set(map(frozenset, links)) == {frozenset(p) for r in ROWS for p in combinations(r, 2)}


@pytest.mark.parametrize("d", [1, 2, 3])
def test_xgi_reads_our_hif(tmp_path, labeled, d):
    rows = ConfigurationModel([2] * 12 + [0], d).sample(1).simplices
    g = SimplicialComplex(rows, labels=[*range(6), *"abcdéf", "alone"])
    write_complex(g, tmp_path / "g.json")
    theirs = xgi.read_hif(tmp_path / "g.json")
    assert set(theirs.nodes) == set(g.labels)
    assert set(map(frozenset, theirs.edges.maximal().members())) == labeled(g)


@pytest.mark.parametrize("kind", [xgi.Hypergraph, xgi.SimplicialComplex])
def test_we_read_xgis_files(tmp_path, labeled, kind):
    simplices = [["a", "b", "c"], ["b", "c", "d"]]
    theirs = kind(simplices)
    theirs.add_node("alone")
    xgi.write_hif(theirs, tmp_path / "x.json")
    g = read_complex(tmp_path / "x.json")
    assert set(g.labels) == {*"abcd", "alone"}
    assert labeled(g) == set(map(frozenset, simplices))
    xgi.write_edgelist(theirs, tmp_path / "x.txt")
    assert labeled(read_complex(tmp_path / "x.txt", 2)) == labeled(g)


def test_format_version_1_opens_whole():
    """The fixture is an export as users hold them. Never write it again."""
    g = read_complex(VERSION_1)
    assert g.labels == (2, "2", "Zoë", "<b>x</b>", "=1+1", "a b", "alone")
    assert g.generalized_degrees().tolist() == [3, 2, 2, 2, 2, 1, 0]
    assert g.simplices.tolist() == [[0, 1, 4], [1, 3, 5], [0, 2, 4], [0, 2, 3]]


def test_a_later_version_asks_for_an_upgrade(saved):
    document = json.loads(VERSION_1.read_text())
    document["metadata"]["simplicial-dash"]["format_version"] = 2
    for more in ({}, {"new-field": 1}):
        with pytest.raises(ValueError, match=r"format version 2.*upgrade"):
            read_complex(saved(json.dumps(document | more)))


@pytest.mark.parametrize(("suffix", "separator"), [(".csv", ","), (".tsv", "\t")])
def test_no_label_is_a_formula_in_a_spreadsheet(tmp_path, suffix, separator):
    formulas = ["=1+1", "+A1", "-A1", "@SUM(1)", " =1"]
    write_complex(SimplicialComplex(ROWS, labels=formulas), tmp_path / f"g{suffix}")
    rows = [
        *csv.reader(io.StringIO((tmp_path / f"g{suffix}").read_text()), delimiter=separator),
        *csv.reader(io.StringIO(csv_text({"=name": formulas}))),
    ]
    assert {cell[0] for row in rows for cell in row} == {"'"}


def test_a_failed_write_leaves_the_old_file(saved, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    path = saved("old", "g.graphml")
    with pytest.raises(ValueError, match="control character"):
        write_complex(SimplicialComplex([(0, 1)], labels=["a", "\x01"]), path)
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match=r"No space.*g\.graphml"):
        write_complex(SimplicialComplex(ROWS), path)
    assert path.read_text() == "old"
    assert list(path.parent.iterdir()) == [path]


def test_an_unknown_suffix_lists_the_known_ones(tmp_path):
    with pytest.raises(ValueError, match=r"use one of \.json, \.txt"):
        write_complex(SimplicialComplex(ROWS), tmp_path / "g.xlsx")
