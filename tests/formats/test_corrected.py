"""Files that an earlier release misread, each with its right value."""

import io
import zipfile
from pathlib import Path

import networkx as nx
import pytest

from simplicial_dash import betti_numbers, read_degrees, read_facets
from simplicial_dash.formats import read_groups

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

FILES = Path(__file__).parent / "fixtures" / "corrected"
AUTHORS = ["Abel A.", "Brandt B.", "Cruz C.", "Dahl D.", "Endo E.", "Frey F."]
FOUR = "Ann Bo Cy|Bo Cy Dee|Cy Dee Eve|Ann Eve Fay"


def sets(text, label=str):
    return {frozenset(map(label, group.split())) for group in text.split("|")}


RIGHT = {
    "authors-surname-comma-initial.csv": (
        {},
        {
            frozenset({"Abel, A.", "Brandt, B.", "Cruz, C."}),
            frozenset({"Dahl, A.", "Endo, D."}),
            frozenset({"Frey, B.", "Gill, A.", "Holm, E."}),
            frozenset({"Ito, C.", "Jung, A."}),
        },
    ),
    "bibliography-export.csv": (
        {"members": "Authors"},
        sets("0 1 2|1 2 3|2 3 4|0 4 5", lambda place: AUTHORS[int(place)]),
    ),
    "other-language.csv": ({"node": "Autor", "group": "Titel"}, sets("Ann Bo Cy|Bo Cy Dee")),
    "members-across-columns.csv": (
        {"columns": ["Lead", "Second", "Third"]},
        sets("Ann Bo Cy|Bo Dee|Dee Eve Fay"),
    ),
    "group-in-two-columns.csv": (
        {"node": "member", "group": ["term", "committee"]},
        sets("Ann Bo Cy|Cy Dee Eve"),
    ),
    "hashtags.txt": ({"comment": ""}, sets("#ai #ml #nlp|#ai #deep-learning #cv|#ml #nlp #cv")),
    "first-group-like-headings.txt": (
        {"header": False},
        sets("gene protein species|cell dna rna|dna rna virus"),
    ),
    "table-zero-weights.csv": ({}, sets(FOUR)),
    "edges-zero-weights.csv": ({}, sets("Ann Bo|Bo Cy|Cy Dee")),
    "pairs-zero-or-one.txt": (
        {"weight": 2},
        set(map(frozenset, nx.cycle_graph(range(11, 23)).edges)),
    ),
    "out.removed-link": ({}, sets("1 2|2 3", int)),
    "no-banner.mtx": ({}, sets("2 1|3 1|3 2|4 3|5 3|5 4", int)),
    "loose-edges.obj": ({}, sets("1 2 3|2 4|3 4", int)),
    "matrix-one-blank.csv": ({}, sets(FOUR)),
    "matrix-remarks-column.csv": ({"format": "incidence", "columns": [1, 2, 3, 4]}, sets(FOUR)),
}


@pytest.mark.parametrize("name", RIGHT)
def test_groups(saved, labeled, name):
    options, expected = RIGHT[name]
    from_windows = (FILES / name).read_text().replace("\n", "\r\n").encode("utf-16")
    for path in (FILES / name, saved(from_windows, name)):
        g = read_facets(path, **options)
        assert labeled(g) == expected
        assert set(g.labels) == set().union(*expected)


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("table-zero-weights.csv", "Left out 12 rows of weight 0"),
        ("edges-zero-weights.csv", "Left out 3 rows of weight 0"),
        ("pairs-zero-or-one.txt", "54 rows that end in 0.*weight=2"),
        ("first-group-like-headings.txt", "Skipped line 1.*header=False"),
        ("group-in-two-columns.csv", "repeated within its group"),
        ("three-complexes.json", "Joined 3 lists of groups.*several complexes"),
        ("quads.obj", "6 faces .* quad is a tetrahedron"),
        ("matrix-one-blank.csv", "1 blank cell of the matrix as 0, the first on line 2"),
    ],
)
def test_warnings(name, warning):
    with pytest.warns(UserWarning, match=warning):
        read_facets(FILES / name)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("header-only.csv", "there is no data"),
        ("bibliography-export.csv", "members=.*'Authors', 'Title'"),
        ("other-language.csv", "node= and group=.*'Jahr', 'Autor', 'Titel'"),
        ("members-across-columns.csv", "columns=.*'Project', 'Lead'"),
        ("matrix-remarks-column.csv", r"line 2: 'checked'.*'Remarks'.*columns=\[1, 2, 3, 4\]"),
    ],
)
def test_refusals(name, cause):
    with pytest.raises(ValueError, match=cause):
        read_facets(FILES / name)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("actor,movie\n", {}, "there is no data"),
        ("Title,Authors\n", {}, "there is no data"),
        ("Title,Authors\nA,\n", {"members": "Authors"}, "'Authors' is empty"),
        (",a,b,c,d\nAl,?,,0,1\nBo,1,1,0,0\nCy,1,1,1,0\nDi,0,1,1,0\n", {}, "line 2: '\\?'"),
    ],
)
def test_more_refusals_name_their_cause(saved, text, options, cause):
    with pytest.raises(ValueError, match=cause):
        read_facets(saved(text), **options)


@pytest.mark.parametrize(
    ("text", "options", "warning"),
    [
        ("source,target,weight\na,b,NaN\nb,c,0\nc,d,2\n", {}, "Left out 1 row of weight 0"),
        ('Authors\n"A, B&amp;C"\n"B, C"\n"C, D"\n', {"members": 0}, "only commas"),
        ("a,b,c\n1,x,Al\n,x,Bo\n", {"node": "c", "group": ["a", "b"]}, "part of the.*line 3"),
    ],
)
def test_one_odd_cell_is_not_passed_in_silence(saved, text, options, warning):
    with pytest.warns(UserWarning, match=warning):
        read_facets(saved(text), **options)


def test_an_empty_column_of_counts(saved):
    with pytest.raises(ValueError, match="'count' is empty"):
        read_degrees(saved("degree,count\n1,\n2,\n"))


def test_an_empty_column_of_degrees():
    with pytest.raises(ValueError, match="'degree' is empty, so there is no data"):
        read_degrees(FILES / "degrees-empty-column.csv")


def test_hashtags_need_no_option(labeled):
    assert labeled(read_facets(FILES / "hashtags.txt")) == RIGHT["hashtags.txt"][1]


def test_a_row_of_one_hashtag_is_not_lost_in_silence(saved):
    with pytest.warns(UserWarning, match='line 2.*comment=""'):
        read_facets(saved("#ai #ml\n#solo\n#ml #nlp\n"))


def test_loose_edges_close_a_loop():
    assert tuple(betti_numbers(read_facets(FILES / "loose-edges.obj")))[:2] == (1, 1)


def test_initials_and_suffixes_stay_with_their_names(groups_in):
    text = 'Title,Authors\nA,"Serre, J.-P., King, M.L., Jr., Li, B."\nB,"Li, B., Öz, Ü. A."\n'
    assert groups_in(text) == [
        {"Li, B.", "Öz, Ü. A."},
        {"Serre, J.-P.", "King, M.L., Jr.", "Li, B."},
    ]


def test_a_link_that_is_removed_and_added_again_stays(groups_in):
    text = "% sym dynamic\n1 2 1 30\n1 2 1 10\n2 1 -1 20\n2 3 1 5\n3 2 -1 6\n3 4 1 7\n"
    assert groups_in(text) == [{1, 2}, {3, 4}]
    assert groups_in("% sym signed\n1 2 -1\n2 3 1\n") == [{1, 2}, {2, 3}]


def test_only_the_suffix_of_a_name_counts(groups_in):
    text = "0 1 4\n0 2 5\n0 3 3\n0 4 3\n0 5 3\n0 6 3\n0 7 2\n0 8 2\n0 10 2\n"
    assert groups_in(text, "lifters.txt") == groups_in(text, "weightlifters.txt")


@pytest.mark.parametrize("note", ["README.txt", "DATA-DESCRIPTION.txt", "CITATION.txt"])
def test_notes_in_an_archive(groups_in, note):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("citations.csv", "a,b,c\nb,c,d\n")
        archive.writestr(note, "About these data\n")
    assert groups_in(buffer.getvalue(), "a.zip") == [set("abc"), set("bcd")]


def test_matrix_market_says_how_its_nodes_are_numbered():
    groups = read_groups(FILES.parent / "inputs" / "incidence.mtx")
    assert list(groups.labels) == list(range(6))
    assert "counts from 1" in " ".join(groups.report.sentences)
