"""A file as people really save it gives the same as a clean one, or an error that says why."""

import codecs
import gzip
import lzma
import unicodedata
import warnings

import pytest

from simplicial_dash import read_complex, read_degrees
from simplicial_dash.formats import parse_degrees, read_groups

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

NUMBERS = [[1, 2, 3], [2, 3, 4], [10, 4, 5], [5, 1, 1200], [3, 4, 5]]
NAMES = [["Zoë", "Bo", "José"], ["Bo", "José", "Müller"], ["Müller", "Dee", "Zoë"]]
DEGREES = [3, 2, 1200, 0, 1]

BYTES = {
    "clean": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big end first": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "empty lines": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "padded lines": lambda text: text.replace("\n", "  \n  ").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip of UTF-16": lambda text: gzip.compress(text.encode("utf-16")),
}
LAYOUTS = {
    "tabs": lambda text: text.replace(",", "\t"),
    "semicolons": lambda text: text.replace(",", ";"),
    "spaces": lambda text: text.replace(",", " "),
    "aligned": lambda text: text.replace(",", "    "),
    "bars": lambda text: text.replace(",", "|"),
    "comma and space": lambda text: text.replace(",", ", "),
    "quoted": lambda text: '"' + text.replace(",", '","').replace("\n", '"\n"')[:-1],
    "empty rows": lambda text: text.replace("\n", "\n,,\n"),
    "padded rows": lambda text: text.replace("\n", ",,\n"),
    "comments": lambda text: "# a, b; c\n% more\n" + text.replace("\n", "\n// 1 2\n", 2),
    "comments after rows": lambda text: text.replace("\n", " # seen twice, 7\n"),
    "title": lambda text: "Survey of 2020\n\n" + text,
    "padded title": lambda text: "Survey of 2020,,\n,,\n" + text,
    "stated separator": lambda text: "sep=;\n" + text.replace(",", ";"),
    "code fence": lambda text: f"```\n{text}```\n",
    "separate accents": lambda text: unicodedata.normalize("NFD", text),
}
VARIANTS = BYTES | LAYOUTS


def lines(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("rows", [NUMBERS, NAMES], ids=["numbers", "names"])
def test_lists_and_tables(groups_in, rows, variant):
    memberships = [(node, group) for group, row in enumerate(rows) for node in row]
    for header, body in [
        ([], rows),
        (["node1", "node2", "node3"], rows),
        (["Node", "Group"], memberships),
        (["edge_id", "node_id", "weight"], [(group, node, 0.5) for node, group in memberships]),
    ]:
        text = lines([header, *body] if header else body)
        assert groups_in(VARIANTS[variant](text)) == list(map(set, rows)), header


@pytest.mark.parametrize("variant", VARIANTS)
def test_degrees(saved, variant):
    column = [[k] for k in DEGREES]
    for rows in (
        [DEGREES],
        column,
        [["degree"], *column],
        [["name", "degree"], *zip("abcdé", DEGREES, strict=True)],
        [["k", "count"], *((k, 1) for k in DEGREES)],
    ):
        assert read_degrees(saved(VARIANTS[variant](lines(rows)))).tolist() == DEGREES, rows[0]


@pytest.mark.parametrize("variant", VARIANTS)
def test_nverts_pair(saved, labeled, variant):
    sizes = saved(VARIANTS[variant]("3\n" * len(NUMBERS)), "a-nverts.txt")
    nodes = saved(VARIANTS[variant](lines([n] for row in NUMBERS for n in row)), "a-simplices.txt")
    for path in (sizes, nodes):
        assert labeled(read_complex(path)) == set(map(frozenset, NUMBERS))


@pytest.mark.parametrize("suffix", [".csv", ".txt.xz"])
def test_nverts_pair_under_other_suffixes(saved, groups_in, suffix):
    pack = lzma.compress if suffix.endswith("xz") else bytes
    saved(pack(b"3\r\n2\r\n"), f"a-nverts{suffix}")
    assert groups_in(pack(b"1\n2\n3\n3\n4\n"), f"a-simplices{suffix}") == [{3, 4}, {1, 2, 3}]


@pytest.mark.parametrize("variant", BYTES)
def test_hif(groups_in, variant):
    text = '{\n"incidences": [\n{"edge": 0, "node": "Zoë"},\n{"edge": 0, "node": 2}]}\n'
    for name in ("data.json", "data.txt"):
        assert groups_in(BYTES[variant](text), name) == [{"Zoë", 2}]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[[1, 2, 3], [2, 3, 4]]", [{1, 2, 3}, {2, 3, 4}]),
        ("[\n  [\n    1,\n    2\n  ],\n  [\n    2,\n    3\n  ]\n]\n", [{1, 2}, {2, 3}]),
        ('[["a, b", "c]"], ["c]", "d"]]', [{"a, b", "c]"}, {"c]", "d"}]),
        ("(1, 2, 3)\n{2, 3, 4}\n", [{1, 2, 3}, {2, 3, 4}]),
        ("['a', 'b']\n['b', 'c']\n", [{"a", "b"}, {"b", "c"}]),
        ("1.000000000000000000e+00 2.000000000000000000e+00\n", [{1, 2}]),
        (",0,1,2\n0,5,6,7.0\n1,6,8,\n", [{6, 8}, {5, 6, 7}]),
        ('"","V1","V2","V3"\n"1",5,6,7\n"2",6,8,NA\n', [{6, 8}, {5, 6, 7}]),
        ("source,target,weight\n1,2,0.5\n2,3,1\n", [{1, 2}, {2, 3}]),
        ("1 2 {}\n2 3 {}\n", [{1, 2}, {2, 3}]),
        ("1 2 {'weight': 4}\n2 3 {'weight': 0.5, 'a': 1}\n", [{1, 2}, {2, 3}]),
        ("1\t2 3\n2 3\t4\n", [{1, 2, 3}, {2, 3, 4}]),
        ("v1 v2 v3\nv2 v3 v4\n", [{"v1", "v2", "v3"}, {"v2", "v3", "v4"}]),
        ("#a #b\n#b #c\n", [{"#a", "#b"}, {"#b", "#c"}]),
        ('"Li, Bo",Al\nAl,"6"" Ed"\n', [{"Li, Bo", "Al"}, {"Al", '6" Ed'}]),
        ("Li, Bo; Ng, Al\nNg, Al; Oz, Ed\n", [{"Li, Bo", "Ng, Al"}, {"Ng, Al", "Oz, Ed"}]),
        ("Bo Li,Al\nBo\xa0Li,Ed\n", [{"Bo Li", "Al"}, {"Bo Li", "Ed"}]),
        ('"a # b",c # "twice"\n', [{"a # b", "c"}]),
        ("i j k\n1 2 3\n", [{1, 2, 3}]),
        ("g1: 1 2\ng2: 2 3\n", [{1, 2}, {2, 3}]),
        ("Team 1: 1, 2\nTeam 2: 2, 3\n", [{1, 2}, {2, 3}]),
        ("- a, b\n- b, c\n", [{"a", "b"}, {"b", "c"}]),
        ("1. 3, 5\n2. 5, 6\n3. 3, 6\n", [{3, 5}, {5, 6}, {3, 6}]),
        ("a: x,b: y\nb: y,c: z\n", [{"a: x", "b: y"}, {"b: y", "c: z"}]),
        ("Al, Bo and Cy\nBo, Cy and Di\n", [{"Al", "Bo", "Cy"}, {"Bo", "Cy", "Di"}]),
        ("| group | node |\n|---|---|\n| g | a |\n| g | b |\n", [{"a", "b"}]),
        ("'a','b',7\n'b','c',9\n", [{"a", "b"}, {"b", "c"}]),
        ("007 7\n", [{"007", 7}]),
        ("# node group\n1 7\n2 7\n3 7\n", [{1, 2, 3}]),
        ("# source target\n1 7\n2 7\n", [{1, 7}, {2, 7}]),
        ("node,group\na,1\nb,1\nTotal,2\n", [{"a", "b"}]),
    ],
)
def test_what_other_programs_write(groups_in, text, expected):
    assert groups_in(text) == expected


def test_a_bare_table_must_be_asked_for(groups_in, saved):
    text = "1 7\n2 7\n3 7\n"
    assert groups_in(text) == [{1, 7}, {2, 7}, {3, 7}]
    assert groups_in(text, format="table") == [{1, 2, 3}]
    with pytest.raises(ValueError, match='choose the format "table"'):
        read_complex(saved(text), 2)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "the file is empty"),
        ("{0: [1, 2], 1: [2, 3]}", "a printed dict"),
        ("g1:\n- a\n- b\n", "YAML"),
        ("frozenset({1, 2})\n", "this file is Python's printout"),
        ("# nothing\n", "only comments"),
        ("1 2 3\n2 3 0.5\n", "line 2: '0.5' is not a whole number"),
        ("1,2,3\n#DIV/0!,2,3\n", "line 2: #DIV/0! is a spreadsheet's error"),
        ("1,2,3\n2,3,4\n4 5 6\n", "line 3: '4 5 6' uses another separator"),
        ("a b\nb c\nc d\nd e\ne Li, Bo\n", "line 5: this line has commas, but most have"),
        ('a,b\n"c,d\ne,f\n', "line 2: a quotation mark is opened"),
        ("node,group\na,1\nLi, Bo,2\n", "line 3: this row has more than the table's 2 columns"),
        ("node,group\n", "the table has no rows"),
        ("a b\nc\0 d\n", "line 2: there is a NUL"),
        ("a b\nЖанна Иван\n".encode("cp1251"), "line 2: the byte 0xC6 is not UTF-8"),
        ("é b\n".encode() + b"\xe9 c\n", "line 2: the byte 0xE9 is not UTF-8"),
        (gzip.compress(b"1 2 3\n" * 99)[:-9], "gzip data is damaged"),
        (b"PK\x03\x04...", "workbook"),
        ("<?xml version='1.0'?><graphml/>", "XML or HTML"),
        ('{"incidences": [\n{"edge": 1, "node": 2},\n]}', "line [23]: this is not valid JSON"),
    ],
)
def test_broken_groups_name_the_cause(saved, content, message):
    with pytest.raises(ValueError, match=f"^data.txt.*{message}"):
        read_groups(saved(content))


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("1 1 2\n", "Merged a node that was repeated"),
        ("1 2\n2 1\n", "Merged 1 repeated group"),
        ("My data\n1 2\n", "Skipped line 1, 'My data'"),
        ("é b\n".encode("latin-1"), "Latin-1"),
        ("first,second\na,b\nb,c\n", "If it is a title or a header, start it with #"),
        ("p1,Ann;Bo\np2,Cy\n", "'Ann;Bo' on line 1 as a name, though it may list several"),
        ("'Bo Li'\n'Al Li'\n", "only double quotes hold a name together"),
        ("Bo Al\nBO Al\n", "Kept 'Bo' and 'BO' apart"),
        ("1 2\n3 4\n5 x\n", "Read 'x' on line 3 as a name"),
        ("node,group\n1,a\n2,a\n3,b\n1.300,b\n", "Read '1.300' on line 5 as a name"),
        ('{"incidences":[{"edge":0,"node":"Bo"},{"edge":0,"node":"Bo "}]}', "apart, though alike"),
    ],
)
def test_merges_and_guesses_warn(saved, content, warning):
    with pytest.warns(UserWarning, match=warning):
        assert read_complex(saved(content)).d == 1


@pytest.mark.parametrize("rows", [NUMBERS, NAMES])
def test_clean_files_do_not_warn(saved, rows):
    with warnings.catch_warnings(action="error"):
        read_complex(saved(lines(rows)))


def test_half_a_pair_and_a_short_pair_are_refused(saved):
    sizes = saved("3\n3\n", "a-nverts.txt")
    with pytest.raises(ValueError, match=r"a-simplices\.txt must come with it"):
        read_complex(sizes)
    saved(gzip.compress(b"1\n2\n3\n4\n"), "a-simplices.txt.gz")
    with pytest.raises(ValueError, match=r"add up to 6, but a-simplices\.txt\.gz has 4"):
        read_complex(sizes)


@pytest.mark.parametrize(
    "text",
    ["3 2 2", "[3; 2,\n2]", "3, 2×2", "3 2 x 2", "k = np.array([3., 2., 2.])", "[1] 3 2\n[3] 2"],
)
def test_typed_degrees(text):
    assert parse_degrees(text).tolist() == [3, 2, 2]


@pytest.mark.parametrize("text", ["# node degree\n0 3\n1 2\n", "node,k\na,3\nb,2\nTotal,5\n"])
def test_degree_tables(saved, text):
    assert read_degrees(saved(text)).tolist() == [3, 2]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3\n-1\n", "line 2: '-1' is not a whole number"),
        ("3\n2.5\n", "line 2: '2.5' is not a whole number"),
        ("NaN\n3\n", "line 1: 'NaN' is not a whole number"),
        ("3\n1,200\n2\n", "line 2: '1,200' may be one number or several"),
        ("3\n" + "9" * 30, "line 2: '9+' is not a whole number"),
        ("0 3\n1 2\n2 2\n", "add the header node,degree or degree,count"),
        ("node,degree\na,3\nb,\n", "line 3: column 2 is empty"),
        ("degree\n", "there are no degrees"),
    ],
)
def test_broken_degrees_name_the_cause(saved, text, message):
    with pytest.raises(ValueError, match=message):
        read_degrees(saved(text))
