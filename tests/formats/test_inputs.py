"""One small file of each form that other tools write, with its right value."""

import re
from pathlib import Path

import networkx as nx
import pytest
import xgi

from simplicial_dash import read_complex, read_degrees, write_complex
from simplicial_dash.commands.program import main
from simplicial_dash.formats import AmbiguousFileError, read_facets, read_file, read_groups

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

INPUTS = Path(__file__).parent / "fixtures" / "inputs"
PEOPLE = ["Ann", "Bo", "Cy", "Dee", "Eve", "Fay"]
FOUR = [(0, 1, 2), (1, 2, 3), (2, 3, 4), (0, 4, 5)]
LINKS = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 4), (3, 4)]


def named(rows, names):
    return [[names[node] for node in row] for row in rows]


RIGHT = {
    "edges-nodes.csv": FOUR[:2],
    "plural-heading.csv": named(FOUR[:2], PEOPLE),
    "actor-movie.csv": named(FOUR[:2], PEOPLE),
    "person-project.csv": named(FOUR[:2], range(11, 15)),
    "hnx-dataframe.csv": FOUR,
    "authors-in-one-cell.csv": named(FOUR, PEOPLE),
    "list-in-one-cell.csv": FOUR,
    "pandas-header-012.csv": named(FOUR, PEOPLE),
    "pandas-filtered.csv": [(0, 1, 2), (1, 2, 3), (0, 4, 5), (1, 3, 5)],
    "incidence-01.txt": FOUR,
    "incidence-named.csv": named(FOUR, PEOPLE),
    "incidence.mtx": FOUR,
    "dict-of-lists.json": named(FOUR, PEOPLE),
    "xgi-old.json": named(FOUR[:2], "1234"),
    "hypergraphx-native.json": FOUR,
    "out.konect-bip": [(2, 3, 4), (1, 3, 4), (1, 2, 5)],
    "weighted.edgelist": LINKS,
    "contacts-tij.dat": [(1, 2), (2, 3), (1, 3), (3, 4), (4, 5), (3, 5)],
    "contacts-tij-header.txt": [(1, 2), (2, 3), (1, 3), (3, 4)],
    "faces-only.off": named(FOUR[:3], range(10, 15)),
    "tetra.off": [(0, 1, 2), (0, 1, 3), (0, 2, 3), (1, 2, 3)],
    "tetra.obj": [(1, 2, 3), (1, 2, 4), (1, 3, 4), (2, 3, 4)],
    "header.hgr": [(1, 2), (2, 3, 4), (4, 5, 6), (1, 7)],
    "weighted.hgr": [(1, 2, 3), (2, 3, 4), (4, 5, 6)],
    "gudhi-filtration.txt": FOUR,
    "tuple-nodes.edgelist": [map(str, edge) for edge in nx.grid_2d_graph(2, 3).edges],
}
RIGHT = {name: set(map(frozenset, rows)) for name, rows in RIGHT.items()}


@pytest.mark.parametrize("name", RIGHT)
def test_groups(labeled, name):
    g = read_facets(INPUTS / name)
    assert labeled(g) == RIGHT[name]
    assert set(g.labels) == set().union(*RIGHT[name])
    if name != "header.hgr":
        assert labeled(read_complex(INPUTS / name)) == RIGHT[name]


@pytest.mark.parametrize("name", RIGHT)
def test_groups_as_windows_saves_them(saved, labeled, name):
    text = (INPUTS / name).read_text().replace("\n", "\r\n")
    for encoding in ("utf-8-sig", "utf-16"):
        assert labeled(read_facets(saved(text.encode(encoding), name))) == RIGHT[name]


@pytest.mark.parametrize("name", RIGHT)
def test_the_format_that_was_detected_can_be_asked_for(labeled, name):
    format = read_groups(INPUTS / name).format
    assert labeled(read_facets(INPUTS / name, format=format)) == RIGHT[name]


@pytest.mark.parametrize("name", RIGHT)
def test_an_empty_file_of_each_name(saved, name):
    with pytest.raises(ValueError, match="the file is empty"):
        read_facets(saved("\r\n", name))


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("graph.gml", "is GML; convert it"),
        ("pajek.net", "is Pajek; convert it"),
        ("spaced-names.edgelist", "edge list with spaces in its names.*delimiter"),
    ],
)
def test_refused_by_name(saved, name, cause):
    for path in (INPUTS / name, saved((INPUTS / name).read_bytes())):
        with pytest.raises(ValueError, match=cause):
            read_complex(path)


def test_a_bare_table_with_a_node_beside_itself_names_the_option(labeled):
    with pytest.raises(AmbiguousFileError, match=r"with itself.*--format table\b") as caught:
        read_complex(INPUTS / "xgi-bipartite.txt")
    g = read_complex(INPUTS / "xgi-bipartite.txt", format=caught.value.readings[0].format)
    assert labeled(g) == set(map(frozenset, FOUR))


@pytest.mark.parametrize("name", ["degree-counts.csv", "degree-histogram.csv"])
def test_histograms(name):
    assert read_degrees(INPUTS / name).tolist() == [1] * 50 + [2] * 30 + [3] * 20


def test_a_law_is_refused():
    with pytest.raises(ValueError, match=r"law P\(k\).*how many nodes"):
        read_degrees(INPUTS / "degree-pk.csv")


def test_the_heading_of_a_series_is_doubted():
    path = INPUTS / "degree-pandas-series.csv"
    with pytest.warns(UserWarning, match="first line.*heading.*degrees-headed"):
        read_degrees(path)
    assert read_degrees(path, format="degrees-headed").tolist() == [3, 2, 2, 2, 2, 1]


@pytest.mark.parametrize("name", ["one-line.txt", "one-column.txt", "table.csv"])
def test_degrees_are_not_analyzed_as_groups(name, capsys):
    path = INPUTS / f"degrees-{name}"
    assert main(["analyze", str(path)]) != 0
    message = capsys.readouterr().err
    assert "looks like degrees" in message
    assert "sample --degrees-file" in message
    assert read_file(path).values.tolist() == [3, 2, 2, 2, 2, 1]


def test_labels_of_digits_are_the_same_nodes_elsewhere(tmp_path):
    g = read_complex(INPUTS / "digit-string-ids.json")
    for name in ("g.edges", "g.txt"):
        write_complex(g, tmp_path / name)
        assert set(xgi.read_edgelist(tmp_path / name).nodes) == set("1234")
        assert set(read_complex(tmp_path / name).labels) == set("1234")
    assert set(nx.read_edgelist(tmp_path / "g.edges")) == set("1234")


def test_a_spaced_name_in_an_edge_list_warns(tmp_path):
    g = read_complex(INPUTS / "export-spaced-name.csv")
    with pytest.warns(UserWarning, match="'Ann Li' needs quotes.*GraphML"):
        write_complex(g, tmp_path / "g.edges")
    assert read_complex(tmp_path / "g.edges").labels == g.labels


def test_noise_is_read_whole():
    groups = read_groups(INPUTS / "random-fives.txt")
    assert (groups.sizes, groups.report.cautions) == ({5: 40}, ())


@pytest.mark.parametrize(
    "options", ["", "--d 4", "--d 1 --faces", "--d 2 --faces", "--d 3 --faces"]
)
def test_noise_has_no_structure(options, capsys):
    path = str(INPUTS / "random-fives.txt")
    assert main(["analyze", path, "--samples", "39", *options.split()]) == 0
    assert capsys.readouterr().out.startswith("Nothing departs")


def test_the_examples_in_the_table_of_forms(saved):
    page = (Path(__file__).parents[2] / "docs" / "formats.md").read_text("utf-8")
    rows = re.findall(
        r"^\| \[.*?\)(?:, `(.*?)`)? \| `(.*)`<br>`(.*)` \| .* \| `(.*)` \|$", page, re.M
    )
    assert len(rows) == 16
    for suffix, first, second, format in rows:
        found = read_file(saved(f"{first}\n{second}\n", f"data{suffix or '.txt'}"))
        assert found.format == {"degrees": "degree-counts"}.get(format, format), first
