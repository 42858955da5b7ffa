"""Files that look like another form are read rightly, or the right reading is offered."""

import json
import re
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import xgi

from simplicial_dash import AmbiguousFileError, read_facets
from simplicial_dash.formats import read_degree_file, read_groups

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

TRIANGLES = [[0, 1, 2], [1, 2, 3], [2, 3, 4], [0, 4, 5]]
NAMED = [[["Ann", "Bo", "Cy", "Dee", "Eve", "Fay"][v] for v in row] for row in TRIANGLES]
RNG = np.random.default_rng(0)
SEQUENCES = {
    "karate": [degree for _, degree in nx.karate_club_graph().degree],
    "Poisson": RNG.poisson(30, 500).tolist(),
    "power law": RNG.zipf(2.3, 1000).clip(0, 300).tolist(),
}


def text_of(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def sets(rows):
    return set(map(frozenset, rows))


def formats_named(path, read=read_groups):
    """The format that was taken and those that a warning or an error offers."""
    try:
        found = read(path)
    except AmbiguousFileError as error:
        return [reading.format for reading in error.readings]
    assert found.report.cautions or not found.other_readings
    return [found.format, *(reading.format for reading in found.other_readings)]


@pytest.mark.parametrize("links", [3, 4, 5, 8])
@pytest.mark.parametrize("heaviest", [1, 5, 100])
def test_short_weighted_edge_lists(saved, links, heaviest):
    for seed in range(5):
        edges = nx.random_labeled_tree(links + 1, seed=seed).edges
        weights = np.random.default_rng(seed).integers(1, heaviest + 1, links)
        text = text_of((*edge, w) for edge, w in zip(sorted(edges), weights, strict=True))
        assert "edges" in formats_named(saved(text, "g.edgelist")), text
        # This one is just what the export of three triangles looks like.
        if text != "0 1 4\n1 2 5\n2 3 5\n":
            assert "edges" in formats_named(saved(text)), text


@pytest.mark.parametrize(
    "text",
    [
        "0 2 12\n0 5 13\n0 7 11\n1 2 14\n4 6 9\n",
        "1 2 4\n1 5 16\n2 5 7\n",
        "3 5 4\n2 1 3\n2 6 3\n1 6 5\n4 6 3\n3 7 1\n",
        "[[1, 2, 7], [2, 3, 9], [1, 3, 8]]",
        '{"edges": [[1, 2, 7], [2, 3, 9], [1, 3, 8]]}',
    ],
)
def test_weights_that_never_equal_an_end(saved, groups_in, text):
    assert "edges" in formats_named(saved(text))
    numbers = np.array(re.findall("[0-9]+", text), int).reshape(-1, 3)
    assert sets(groups_in(text, format="edges")) == sets(numbers[:, :2].tolist())


@pytest.mark.parametrize("rows", [NAMED, TRIANGLES, [*NAMED, ["Bo", "Fay"]]])
@pytest.mark.parametrize(
    "remarks",
    [
        ["met at lunch", "Bo was late", "see notes", "first meeting", "again?"],
        ["", "met at lunch", "", "", ""],
        ["Confirmed", "Pending", "", "Cancelled", "Confirmed"],
        ["friend", "family", "friend", "work", "work"],
        ["Weekly Review", "Project Kickoff", "2nd try", "Group A", "Group B"],
    ],
    ids=["prose", "one", "capitals", "words", "titles"],
)
def test_a_column_of_remarks(saved, groups_in, rows, remarks):
    text = text_of(([*row, *[""] * (3 - len(row)), remarks[i]] for i, row in enumerate(rows)), ",")
    assert "weighted" in formats_named(saved(text, "g.csv"))
    assert sets(groups_in(text, "g.csv", "weighted")) == sets(rows)


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("Ann,Bo,Cy,Tea\nCy,Bo,Dee,Lunch\nDee,Eve,Ann,Tea\n", "weighted"),
        ("Ann,Bo,Cy,Al left; late\nBo,Cy,Dee,fine\nAnn,Dee,Eve,Al left; fine\n", "weighted"),
        ("checked,Ann,Bo,Cy\nmet at lunch,Bo,Cy,Dee\nchecked,Ann,Dee,Eve\n", "named"),
    ],
)
def test_other_remarks(saved, groups_in, text, format):
    assert format in formats_named(saved(text))
    expected = [["Ann", "Bo", "Cy"], ["Bo", "Cy", "Dee"], ["Ann", "Dee", "Eve"]]
    assert sets(groups_in(text, format=format)) == sets(expected)


def test_links_by_another_field_or_in_columns(groups_in):
    nodes, links = [{"id": 5, "key": "a"}, {"id": 6, "key": "b"}], [{"from": "a", "to": "b"}]
    assert groups_in(json.dumps({"nodes": nodes, "edges": links})) == [{"a", "b"}]
    assert groups_in('{"source": [1, 2, 5], "target": [2, 3, 6]}') == [{1, 2}, {2, 3}, {5, 6}]


def test_a_relation_between_the_nodes(saved):
    text = "Ann\tlikes\tBo\nBo\tknows\tCy\nAnn\tlikes\tCy\n"
    assert "'likes' stands between the nodes" in read_groups(saved(text)).report.cautions[0]


@pytest.mark.parametrize(
    ("nodes", "first", "expected", "caution"),
    [
        ([{"name": name, "group": 1} for name in "abc"], 0, "abc", ""),
        ([{"id": name} for name in "abc"], 0, "abc", ""),
        (["a", "b", "c"], 0, "abc", ""),
        ([{"id": 7}, {"id": 8}, {"id": 9}], 0, [7, 8, 9], ""),
        ([{"id": 7}, {"id": 8}, {"id": 9}], 7, [7, 8, 9], ""),
        ([{"id": name} for name in "123"], 1, "123", ""),
        ([{"name": "a"}] * 3, 0, [0, 1, 2], ""),
        (["a", "b", "c"], 1, "abc", "places in the list of nodes, from 1"),
        ([{"id": 2}, {"id": 0}, {"id": 1}], 0, [0, 1, 2], "If they are places"),
        ([{"id": 7}, {"id": 8}], 7, [7, 8, 9], "Kept '9', which is not a listed node"),
    ],
)
def test_links_that_refer_to_places_or_ids(saved, labeled, nodes, first, expected, caution):
    links = [{"source": first + v, "target": first + v + 1} for v in range(2)]
    groups = read_groups(saved(json.dumps({"nodes": nodes, "links": links})))
    assert labeled(groups.select()[0]) == sets([expected[:2], expected[1:]])
    assert len(groups.labels) == 3
    assert [caution in each for each in groups.report.cautions] == [True] * bool(caution)


def test_pairs_in_json_may_be_a_table(saved, groups_in):
    text = json.dumps([(f"p{g}", v) for g, row in enumerate(NAMED) for v in row])
    assert "table-reversed" in formats_named(saved(text))
    assert sets(groups_in(text, format="table-reversed")) == sets(NAMED)


def test_three_links_of_weight_one_are_no_matrix(saved):
    assert "edges" in formats_named(saved("1 2 1\n3 1 1\n4 1 1\n"))


@pytest.mark.parametrize("count", [2, 4, 12])
@pytest.mark.parametrize(("first_group", "first_node"), [(0, 0), (1, 1), (1, 101), (101, 1)])
def test_groups_before_their_nodes(saved, count, first_group, first_node):
    for seed in range(5):
        rng = np.random.default_rng(seed)
        groups = [np.sort(rng.choice(20, 3, replace=False)) + first_node for _ in range(count)]
        rows = [(g, v) for g, group in enumerate(groups, first_group) for v in group]
        for ordered in (rows, sorted(rows, key=lambda row: row[1])):
            assert "table-reversed" in formats_named(saved(text_of(ordered, ","), "g.csv")), rows


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.edgelist", "1 2 4\n2 3 4\n0 1 4\n0 3 4\n0 1 5\n0 3 5\n"),
        ("g.edgelist", "1000 1112 1007\n1014 1000 1217\n1063 1000 1490\n1063 1035 1042\n"),
        ("g.txt", "0\n0\n1 4\n2 3 4\n"),
        ("g.txt", "4 2 3 1 5\n4 1 2 3 5\n1 4\n"),
        ("g.txt", "0 1 2 3 4\n5 2 4 1 3\n6 4 1 2 3\n7 3 1 4 2\n"),
    ],
)
def test_weak_evidence_keeps_the_groups(saved, groups_in, name, text):
    assert sets(groups_in(text, name)) == sets(map(int, row.split()) for row in text.splitlines())
    assert read_groups(saved(text, name)).other_readings


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (pd.DataFrame(NAMED).to_csv(sep=" "), NAMED),
        (pd.DataFrame(TRIANGLES).to_string(), TRIANGLES),
        (pd.DataFrame(NAMED).melt(ignore_index=False).to_csv(), NAMED),
        (pd.DataFrame(TRIANGLES[1:]).to_json(orient="records"), TRIANGLES[1:]),
        (pd.Series(TRIANGLES).to_csv(index=False), TRIANGLES),
        (pd.Series(map(", ".join, NAMED)).to_csv(), NAMED),
        (pd.DataFrame({"year": 2020, "team": list(map(", ".join, NAMED))}).to_csv(), NAMED),
        (pd.Series(NAMED, name="member").explode().to_csv(index_label="id"), NAMED),
    ],
    ids=[
        "spaces",
        "printed",
        "melted",
        "records",
        "lists",
        "joined",
        "joined under team",
        "id and member",
    ],
)
def test_more_of_what_pandas_writes(saved, labeled, text, expected):
    assert labeled(read_facets(saved(text))) == sets(expected)


def test_a_hypergraph_stored_as_a_bipartite_graph(saved, labeled):
    graph = xgi.to_bipartite_graph(xgi.Hypergraph(TRIANGLES))
    for text in ("\n".join(nx.generate_graphml(graph)), json.dumps(nx.node_link_data(graph))):
        assert formats_named(path := saved(text))[1:] == ["bipartite"]
        assert labeled(read_facets(path)) == sets(graph.edges)
        assert labeled(read_facets(path, format="bipartite")) == sets(TRIANGLES)
    with pytest.raises(ValueError, match="each link must join a node with bipartite=0"):
        read_facets(saved("\n".join(nx.generate_graphml(nx.path_graph(3)))), format="bipartite")


HISTOGRAMS = {
    "bincount": lambda k: pd.Series(np.bincount(k)).to_csv(),
    "bare bincount": lambda k: pd.Series(np.bincount(k)).to_csv(header=False),
    "value_counts": lambda k: pd.Series(k).value_counts().to_csv(header=False),
    "frame": lambda k: pd.DataFrame(sorted(Counter(k).items())).to_csv(index=False),
    "unique": lambda k: text_of(sorted(Counter(k).items())),
    "uniq -c": lambda k: "".join(f"{n:7} {v}\n" for v, n in sorted(Counter(k).items())),
}


@pytest.mark.parametrize("law", SEQUENCES)
@pytest.mark.parametrize("form", HISTOGRAMS)
def test_histograms_without_headings(saved, law, form):
    path = saved(HISTOGRAMS[form](SEQUENCES[law]))
    assert sorted(read_degree_file(path).values) == sorted(SEQUENCES[law])
    assert formats_named(path, read_degree_file)[:2] == ["degree-counts", "node-degrees"]


@pytest.mark.parametrize("row", ["n/a,30", "2,n/a"])
def test_a_spoiled_histogram_names_the_cell(saved, row):
    with pytest.raises(ValueError, match="line 2: 'n/a' is not a whole number"):
        read_degree_file(saved(f"1,50\n{row}\n3,12\n"))


@pytest.mark.parametrize("law", SEQUENCES)
def test_a_series_of_degrees_is_no_histogram(saved, law):
    series = pd.Series(SEQUENCES[law])
    assert read_degree_file(saved(series.to_csv())).other_readings == ()
    for text in (series.to_csv(), series.to_csv(header=False)):
        assert read_degree_file(saved(text)).values.tolist() == SEQUENCES[law]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",0\n0,0\n1,1\n2,4\n3,1\n", [1, 2, 2, 2, 2, 3]),
        ("count\n0\n1\n4\n1\n", [1, 2, 2, 2, 2, 3]),
        ("1 2 3\n1 4 1\n", [1, 2, 2, 2, 2, 3]),
        ("1 4\n2 1\n", [1, 1, 1, 1, 2]),
        ("3,4\n", [3, 3, 3, 3]),
    ],
)
def test_a_small_histogram_is_offered(saved, text, expected):
    assert "degree-counts" in formats_named(saved(text), read_degree_file)
    assert read_degree_file(saved(text), "degree-counts").values.tolist() == expected
