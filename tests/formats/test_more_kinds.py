"""Other files of the kinds that `test_inputs` has one sample of."""

import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from simplicial_dash import AmbiguousFileError, read_degrees, read_facets
from simplicial_dash.commands.program import main
from simplicial_dash.formats import read_groups

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

PEOPLE = ["Ann Li", "Bo Ng", "Cy Oz", "Dee Wu", "Eve Xu", "Fay Yu"]
GROUPS = [[PEOPLE[v] for v in row] for row in [(0, 1, 2), (1, 2, 3), (2, 3, 4), (0, 4, 5)]]
FRAME = pd.DataFrame(GROUPS)
MATRIX = pd.DataFrame([[int(name in row) for row in GROUPS] for name in PEOPLE], PEOPLE)
LONG = pd.DataFrame(
    [(g, v) for g, row in enumerate(GROUPS) for v in row], columns=["group", "node"]
)
KARATE = nx.karate_club_graph()
DEGREES = sorted(degree for _, degree in KARATE.degree)
COUNTS = pd.Series(DEGREES).value_counts().sort_index()


def sets(rows):
    return set(map(frozenset, rows))


def per_group(header, row):
    return "\n".join([header, *(row.format(*group, g=g) for g, group in enumerate(GROUPS))])


def per_member(header, row):
    rows = (
        row.format(v=v, g=g, j=j) for g, group in enumerate(GROUPS) for j, v in enumerate(group)
    )
    return "\n".join([header, *rows])


def per_link(row, header=""):
    links = enumerate(KARATE.edges(data="weight"))
    return header + "".join(row.format(*link, i=i, t=20 * i + 40) + "\n" for i, link in links)


TEXTS = {
    "ages.csv": per_member("Team,Name,Age", "T{g},{v},2{j}"),
    "numbers.csv": per_member("Group Number,Student (ID)", "{g},{v}"),
    "bibtex.csv": per_group("key,authors", "k{g},{} and {} and {}"),
    "prose.csv": per_group("paper,authors", 'p{g},"{}, {}, and {}"'),
    "ampersands.csv": per_group("group,members", "g{g},{} & {} & {}"),
    "slashes.csv": per_group("group,members", "g{g},{}/{}/{}"),
    "films.csv": per_group("title,director,cast", 'T{g},D{g},"{}, {}, {}"'),
    "named-index.csv": FRAME.rename_axis("id").to_csv(),
    "two-levels.csv": FRAME.set_axis(pd.MultiIndex.from_product([[0, 1], [0, 1]])).to_csv(),
    "stacked.csv": FRAME.stack().to_csv(),
    "exploded.csv": pd.Series(GROUPS).explode().to_csv(),
    "by-index.json": FRAME.to_json(orient="index"),
    "nested.json": json.dumps({f"e{i}": {"members": row} for i, row in enumerate(GROUPS)}),
    "by-member.json": json.dumps({i: {v: {"w": 1} for v in row} for i, row in enumerate(GROUPS)}),
    "margins.csv": pd.crosstab(FRAME.stack().to_numpy(), np.arange(12) // 3, margins=True).to_csv(),
    "letters.csv": MATRIX.map("NY".__getitem__).add_prefix("g").to_csv(),
    "title.csv": "A survey,,\n,,\n" + FRAME.to_csv(index=False),
    "index-last.csv": per_member("node,group,", "{v},e{g},{g}{j}"),
    "series.csv": pd.Series(map(";".join, GROUPS)).to_csv(index=False),
    "lettered.csv": per_group("Team,x,y,z", "Team {g},{},{},{}"),
    "run.csv": per_group("Name 1,Name 2,Name 3,Notes", "{},{},{},Seen"),
    "pivot.csv": LONG.assign(x=1).pivot_table(index="node", columns="group").to_csv(),
    "matrix.json": MATRIX.add_prefix("e").to_json(),
    "split.json": MATRIX.add_prefix("e").to_json(orient="split"),
    "schema.json": LONG.to_json(orient="table"),
    "objects.json": json.dumps([{"authors": [{"name": v} for v in row]} for row in GROUPS]),
    "papers.json": json.dumps({i: {"authors": row, "year": 2000} for i, row in enumerate(GROUPS)}),
    "beside-nodes.json": json.dumps({"nodes": PEOPLE, **dict(enumerate(GROUPS))}),
    "two-keys.json": json.dumps({"faces": GROUPS[:1], "triangles": GROUPS[1:]}),
    "other-key.json": json.dumps({"title": "Teams", "teams": GROUPS}),
    "one-hot.csv": MATRIX.T.to_csv(index=False),
}


@pytest.mark.parametrize("name", TEXTS)
def test_groups(saved, labeled, name):
    assert labeled(read_facets(saved(TEXTS[name], name))) == sets(GROUPS)


@pytest.mark.parametrize(
    "text",
    [
        per_link("{} {} 13859{t:05}"),
        per_link("{t},1,{},{}", "contact_time,day,id1,id2\n"),
        per_link("{},{},{}", "Ends,,Values\nsource,target,weight\n") + "Total,,231",
        pd.DataFrame(KARATE.edges(data="weight")).to_csv(),
        pd.DataFrame(KARATE.edges(data=True)).to_csv(),
        "#a.py\n# GMT Thu Jan  1 00:00:00 2020\n# \n" + "\n".join(nx.generate_adjlist(KARATE)),
    ],
    ids=[
        "Unix times",
        "two ids",
        "two headers",
        "weights in a frame",
        "attributes in a frame",
        "neighbors",
    ],
)
def test_links(saved, labeled, text):
    assert labeled(read_facets(saved(text))) == sets(KARATE.edges)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (per_member("host,parasite,n", "h{g},{v},3"), GROUPS),
        (per_member("e,v", "{g},{v}"), GROUPS),
        (FRAME.T.add_prefix("Team ").to_csv(), GROUPS),
        (json.dumps(list(KARATE.edges(data="weight")), indent=1), KARATE.edges),
    ],
    ids=["unknown headings", "letters", "columns", "weights in JSON"],
)
def test_the_likeliest_reading_of_an_ambiguous_file(saved, labeled, capsys, text, expected):
    with pytest.raises(AmbiguousFileError) as caught:
        read_facets(path := saved(text))
    likeliest = caught.value.readings[0].format
    assert labeled(read_facets(path, format=likeliest)) == sets(expected)
    assert main(["analyze", str(path)]) == 2
    assert f"--format {likeliest})" in capsys.readouterr().err


def test_a_short_edge_list_with_small_weights(saved):
    text = "1 2 7\n1 3 2\n2 3 2\n2 4 9\n3 4 1\n3 5 2\n4 5 1\n4 6 2\n5 6 12\n"
    text += "5 7 1\n6 7 2\n6 8 1\n"
    for end in range(6, 13):
        groups = read_groups(saved("".join(text.splitlines(True)[:end])))
        assert "edges" in [groups.format, *(each.format for each in groups.other_readings)]
    assert groups.sizes == {2: 12}


@pytest.mark.parametrize(
    "text", [MATRIX.assign(remarks="seen").to_csv(), MATRIX.to_csv().replace("Li,1", "Li,n/a")]
)
def test_a_matrix_with_words_in_it_is_no_list_of_groups(saved, text):
    with pytest.raises(ValueError, match="most cells are 0 or 1"):
        read_facets(saved(text))
    with pytest.raises(ValueError, match=r"line 2: '.*' is no entry of a matrix"):
        read_facets(saved(text), format="incidence")


def test_an_empty_list_is_no_matrix(saved):
    with pytest.raises(ValueError, match="the matrix has no rows"):
        read_facets(saved("[]"), format="incidence")


def test_analyze_takes_the_option_and_says_how_it_read(saved, capsys):
    path = saved(per_member("e,v", "{g},{v}"))
    assert main(["analyze", str(path), "--format", "table-reversed", "--samples", "19"]) == 0
    output = capsys.readouterr().out
    assert "a group, then a node, in each row: 4 groups on 6 nodes" in output
    assert "first groups are {'Ann Li', 'Bo Ng', 'Cy Oz'}" in output


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("g.adjlist", "\n".join(nx.generate_multiline_adjlist(KARATE)), "a multiline adjacency"),
        ("g.txt", "\n".join(nx.generate_gexf(KARATE)), "GEXF"),
        ("g.txt", "ply\nformat ascii 1.0\nelement vertex 3\n", "a PLY mesh"),
        ("g.gmt", "set\thttp\ta\tb\n", "GMT"),
    ],
    ids=["multiline", "GEXF", "PLY", "GMT"],
)
def test_refused_by_name(saved, name, text, kind):
    with pytest.raises(ValueError, match=f"this file is {kind}"):
        read_facets(saved(text, name))


@pytest.mark.parametrize(
    "text",
    [
        COUNTS.rename_axis("Var1").reset_index(name="Freq").to_csv(),
        COUNTS.rename_axis("degree").reset_index().to_json(orient="records"),
        json.dumps({"degrees": DEGREES}),
        json.dumps({"degree": COUNTS.index.tolist(), "count": COUNTS.tolist()}),
    ],
    ids=["R's table", "records", "list under a key", "two lists"],
)
def test_degrees(saved, text):
    assert read_degrees(saved(text)).tolist() == DEGREES


@pytest.mark.parametrize(
    "text",
    [
        "".join(f"{k}: {count}\n" for k, count in COUNTS.items()),
        pd.DataFrame(COUNTS.items()).to_csv(),
        COUNTS.to_json(),
    ],
    ids=["colons", "frame", "dict"],
)
def test_a_histogram_without_headings_is_read_with_a_warning(saved, text):
    with pytest.warns(UserWarning, match="--degrees-format node-degrees"):
        assert read_degrees(saved(text)).tolist() == DEGREES
    assert read_degrees(saved(text), format="degree-counts").tolist() == DEGREES


@pytest.mark.parametrize(
    ("text", "kind"),
    [("1 2 3\n50 30 20", "a histogram"), ("0 1 2\n1 2 3\n2 3 4\n0 4 5", "groups")],
)
def test_rows_that_are_hardly_degrees(saved, text, kind):
    with pytest.warns(UserWarning, match=f"rows look like {kind}"):
        read_degrees(saved(text))
