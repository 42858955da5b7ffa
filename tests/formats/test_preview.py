"""A preview shows how a file was read, and its roles and its call read the file the same way."""

import ast
from pathlib import Path

import pytest

from simplicial_dash import read_facets
from simplicial_dash.formats import Groups, preview_file
from tests.formats.test_corrected import FILES, RIGHT

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

ALL_FILES = sorted((Path(__file__).parent / "fixtures").glob("*/*"))


def test_the_call_reads_every_file_the_same_way(labeled):
    previews = {path: preview_file(path) for path in ALL_FILES}
    read = {path: each for path, each in previews.items() if isinstance(each.found, Groups)}
    assert len(read) > 40
    for path, preview in read.items():
        call = ast.parse(preview.call, mode="eval").body
        options = {keyword.arg: ast.literal_eval(keyword.value) for keyword in call.keywords}
        assert labeled(read_facets(path, **options)) == labeled(preview.found.facets()[0]), path


@pytest.mark.parametrize(
    ("name", "roles"),
    [
        ("bibliography-export.csv", "members group"),
        ("other-language.csv", "ignored node group"),
        ("members-across-columns.csv", "group node node node ignored ignored"),
        ("group-in-two-columns.csv", "group group node"),
        ("pairs-zero-or-one.txt", "node node weight"),
        ("matrix-remarks-column.csv", "node group group group group ignored"),
    ],
)
def test_roles_correct_a_reading(labeled, name, roles):
    first = preview_file(FILES / name)
    assert not first.is_sure
    corrected = preview_file(FILES / name, **first.options_for(roles.split()))
    assert labeled(corrected.found.facets()[0]) == RIGHT[name][1]


def test_what_a_preview_shows(saved):
    preview = preview_file(saved("Title\npaper;year;author\np;2020;Ann\np;2020;Bo\n"))
    assert preview.is_sure
    assert (preview.header, preview.sep, preview.roles) == (1, ";", ("group", "ignored", "node"))
    assert preview.data_rows == [["p", "2020", "Ann"], ["p", "2020", "Bo"]]
    assert preview.options == {"node": "author", "group": "paper", "header": 1}
    with pytest.raises(ValueError, match="choose a “node” column and a “group” column"):
        preview.options_for(["ignored", "ignored", "node"])
