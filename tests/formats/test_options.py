"""An option that is stated is obeyed exactly, and a wrong one gets an error that helps."""

import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from simplicial_dash import AmbiguousFileError, read_complex, read_degrees, read_facets
from simplicial_dash.formats import read_file
from simplicial_dash.formats.guessing import table_reading

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

FIXTURES = Path(__file__).parent / "fixtures"
TWO = {frozenset({"Ann", "Bo", "Cy"}), frozenset({"Bo", "Dee"})}
LONG = "Jahr,Autor,Titel\n1,Ann,A\n1,Bo,A\n1,Cy,A\n2,Bo,B\n2,Dee,B\n"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (LONG, {"node": "Autor", "group": "Titel"}),
        (LONG, {"node": 1, "group": 2}),
        (LONG, {"node": np.int64(1), "group": ("Jahr", 2), "header": True}),
        ("Survey\n\n# by Al\n" + LONG, {"node": "Autor", "group": "Titel"}),
        ("Survey\n\n# by Al\n" + LONG, {"node": 1, "group": 2, "header": 1}),
        (LONG + "Sum,5,2\n", {"node": "Autor", "group": "Titel", "skipfooter": 1}),
        (LONG.replace(",", ":"), {"node": "Autor", "group": "Titel", "sep": ":"}),
        (LONG.replace(",", "\t"), {"node": "Autor", "group": "Titel", "sep": "\\t"}),
        ("node,group\nA,Ann\nA,Bo\nA,Cy\nB,Bo\nB,Dee\n", {"node": "group", "group": "node"}),
        ("x,y\nA,Ann\n,Bo\n,Cy\nB,Bo\n,Dee\n", {"node": "y", "fill_down": True}),
        (
            '"a" "b"\n"1" Ann A\n"2" Bo A\n"3" Cy A\n"4" Bo B\n"5" Dee B\n',
            {"node": "a", "group": "b"},
        ),
        ("# who where\nAnn A\nBo A\nCy A\nBo B\nDee B\n", {"node": "who", "group": "where"}),
        ("a,b\nx;y,Ann~Bo~Cy\nx;z,Bo ~ Dee\n", {"members": "b", "list_sep": "~"}),
        ("a,n\nAnn/Bo/Cy,2\nAl/Ed,0\nBo/Dee,1\n", {"members": 0, "weight": "n", "header": True}),
        ("a,b\nAnn,A\nBo,A+B\nCy,A\nDee,B\n", {"node": "a", "group": "b", "list_sep": "+"}),
        ("7,Ann,Bo,Cy,x\n8,Bo,,Dee,y\n", {"columns": [1, 2, 3]}),
        ("id,time,year\nAnn,Bo,Cy\nBo,Dee\n", {"columns": ["id", "time", "year"]}),
        ("! note\nAnn Bo Cy ! seen\nBo Dee\n", {"comment": "!"}),
        ("Ann,Bo,Cy,1\nAl,Ed,,0.0\nBo,Dee,,2\n", {"weight": 3}),
        ('[["x", "y", "z"], ["Ann", "Bo", "Cy"], ["Bo", "Dee"]]', {"header": True}),
    ],
)
def test_options(saved, labeled, text, options):
    g = read_facets(saved(text), **options)
    assert labeled(g) == TWO
    assert len(g.labels) == 4


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("a,b\nAnn,A\nTotal,A\n", {"node": "a", "group": "b"}, [{"Ann", "Total"}]),
        ("node,group\nAnn,A\nTotal,A\n", {"skipfooter": 0}, [{"Ann", "Total"}]),
        ("node,group\nAnn,A\nBo,\nCy,B\n", {"fill_down": False}, [{"Ann"}, {"Cy"}]),
        ("node,group\nAnn,A\n", {"header": False}, [{"node", "group"}, {"Ann", "A"}]),
        ("x y\n1 2\n", {"header": False, "format": "edges"}, [{"x", "y"}, {1, 2}]),
        ("0,1\na,b\nb,c\n", {"header": False, "format": "groups"}, [{0, 1}, set("ab"), set("bc")]),
        ("a b,c\nd e,c\n", {"sep": " "}, [{"a", "b,c"}, {"d", "e,c"}]),
        ("% a\n// b\n", {"comment": ""}, [{"%", "a"}, {"//", "b"}]),
        ("% a\n# b\n", {"comment": "#"}, [{"%", "a"}]),
        ('a\n"Li, B."\n', {"members": "a", "list_sep": ","}, [{"Li", "B."}]),
        ('a\n"Li, B."\n', {"members": "a", "list_sep": ";"}, [{"Li, B."}]),
        ("u,v,weight\n1,2,0\n", {"columns": ["u", "v"]}, [{1, 2}]),
    ],
)
def test_no_guess_overrules_an_option(saved, labeled, text, options, expected):
    assert labeled(read_facets(saved(text), **options)) == set(map(frozenset, expected))


@pytest.mark.parametrize(
    "options",
    [{"format": "edges"}, {"format": "groups"}, {"node": 0, "group": 1}, {"columns": [0, 1]}],
)
def test_a_stated_reading_does_not_judge_the_rows(saved, monkeypatch, options):
    monkeypatch.setattr(table_reading, "doubt_about_rows", None)
    with warnings.catch_warnings(action="error"):
        read_facets(path := saved("1 7 4\n2 7 9\n1 8 5\n3 8 4\n"), **options)
    with pytest.raises(TypeError):
        read_facets(path)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            {"node": "autor", "group": "Titel"},
            "no column 'autor'; the columns are 'Jahr', 'Autor', 'Titel'",
        ),
        ({"members": "Authors"}, "no column 'Authors'; the columns are 'Jahr', 'Autor', 'Titel'"),
        ({"weight": "n"}, "no column 'n'; the columns are 'Jahr'"),
        ({"columns": [1, 3]}, "no column 3; the columns are 'Jahr'.*positions 0 to 2"),
        ({"node": "Autor"}, "give both node= and group=; the columns are 'Jahr'"),
        ({"node": "Autor", "group": 1}, "'Autor' is given twice"),
        ({"node": 1, "group": 0, "weight": "Titel"}, "'Titel' holds no numbers"),
        ({"node": "Autor", "group": 2, "header": False}, "by its position"),
        ({"node": "Autor", "members": "Titel"}, "node= does not go with"),
        ({"format": "hif", "columns": [1]}, "columns= does not go with HIF"),
        ({"members": "Autor"}, "no cell of the column 'Autor' holds a list"),
        ({"header": 9}, "header must be a row's number.*6 rows"),
        ({"header": "yes"}, "header must be"),
        ({"node": -1}, "a position from 0"),
        ({"columns": []}, "at least one column"),
        ({"sep": "::"}, "one character"),
        ({"sheet": "Data"}, "no workbook"),
    ],
)
def test_a_wrong_option(saved, options, message):
    with pytest.raises(ValueError, match=message):
        read_facets(saved(LONG), **options)


def test_options_are_not_ignored_for_a_file_that_is_no_table(saved):
    with pytest.raises(ValueError, match="no table but HIF; leave out header="):
        read_facets(saved('{"incidences": [{"edge": 0, "node": 1}]}'), header=True)


def test_sheets(tmp_path, labeled):
    with pd.ExcelWriter(path := tmp_path / "a.xlsx") as book:
        pd.DataFrame().to_excel(book, sheet_name="Empty")
        pd.DataFrame({"node": [1, 2], "group": 7}).to_excel(book, sheet_name="Old", index=False)
        pd.DataFrame({"x": [3, 4], "k": [1, 1]}).to_excel(book, sheet_name="New", index=False)
    with pytest.warns(UserWarning, match="'Old', and not 'New'. To read another, give sheet="):
        read_facets(path)
    for sheet in ("New", 2):
        assert labeled(read_complex(path, sheet=sheet, node="x", group="k")) == {frozenset({3, 4})}
    assert labeled(read_facets(path, node="x", group="k")) == {frozenset({3, 4})}
    with pytest.raises(ValueError, match="no sheet 'new'; the sheets are 'Empty', 'Old', 'New'"):
        read_facets(path, sheet="new")
    with pytest.raises(ValueError, match="empty"):
        read_degrees(path, sheet=0)


ROWS = [["Ann", "Bo", "Cy"], ["Bo", "Dee"]]
PADDED_ROWS = [["Ann", "Bo", "Cy"], ["Bo", "Dee", None]]
FRAME = pd.DataFrame([(v, g) for g, row in enumerate(ROWS) for v in row], columns=["Wer", "Wo"])


@pytest.mark.parametrize(
    ("frame", "options"),
    [
        (FRAME, {"node": "Wer", "group": "Wo"}),
        (FRAME.iloc[::-1], {"node": 0, "group": 1}),
        (FRAME.astype("category"), {"node": 0, "group": 1}),
        (FRAME.set_index("Wo"), {"node": 0, "group": "Wo"}),
        (FRAME.set_axis([7, 5], axis=1), {"node": 7, "group": 5}),
        (FRAME.set_axis(["node", "group"], axis=1), {}),
        (pd.DataFrame(PADDED_ROWS), {}),
        (pd.DataFrame(PADDED_ROWS, ["p", "q"]), {"columns": [0, 1, 2]}),
        (pd.DataFrame({"x": ROWS}), {"members": "x"}),
        (pd.DataFrame({"authors": map(set, ROWS), "year": 2020}), {}),
        (pd.DataFrame({"x": map("; ".join, ROWS)}), {"members": "x"}),
        (pd.Series(ROWS).explode().to_frame("node"), {}),
        (pd.crosstab(FRAME.Wer, FRAME.Wo), {"format": "incidence"}),
        (pd.crosstab(FRAME.Wer, FRAME.Wo).add_prefix("g").astype(bool), {}),
    ],
)
def test_frames(labeled, frame, options):
    assert labeled(read_facets(frame, **options)) == TWO


def test_a_frame_keeps_the_types_of_its_labels():
    labels = ["7", 7, "NA", "#a", "'b", "c,d", "1.0"]
    g = read_facets(pd.DataFrame({"node": labels, "group": 1}))
    assert list(g.labels) == labels
    assert read_facets(pd.DataFrame([[1, 2, 3], [3, 4, None]])).labels == (1, 2, 3, 4)


def test_a_wrong_column_of_a_frame():
    with pytest.raises(ValueError, match="no column 'x'; the columns are 'Wer', 'Wo'"):
        read_facets(FRAME, node="x", group="Wo")


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("*/*")), ids=lambda path: path.name)
def test_every_reading_that_is_offered_works(path):
    try:
        offered = read_file(path).other_readings
    except AmbiguousFileError as error:
        offered = error.readings
    except ValueError:
        offered = ()
    for reading in offered:
        assert read_file(path, reading.format).format == reading.format


@pytest.mark.parametrize(
    ("text", "advice", "options"),
    [
        ("a b\nb c\nc d\nd e\ne Li,Bo\n", "sep=' ' or sep=','", {"sep": " "}),
        ("1 2 3\n2 3 0.5\n", "columns=", {"columns": [0, 1]}),
        ("a -- b\nb -- c\nc -- d\n", r"columns=\[0, 2\]", {"columns": [0, 2]}),
        ("# a b\n", 'comment=""', {"comment": ""}),
        ("source target\n", "header=False", {"header": False}),
        ("1 2 0 0\n2 3 4 0\n", 'format="groups"', {"format": "groups"}),
    ],
)
def test_the_advice_of_a_refusal_works(saved, text, advice, options):
    with pytest.raises(ValueError, match=advice):
        read_facets(saved(text))
    assert read_facets(saved(text), **options).facets
