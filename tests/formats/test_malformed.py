"""Whatever the input, a reader gives a valid result or one line that names the file."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simplicial_dash import SimplicialComplex, read_complex, read_degrees

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

PIECES = [
    *"\n\n\n\r\t ,,;|\"'#%[](){}:\0\ufeff\xa0\x0c\x1c\u2028×x²３é",
    *("1", "2", "3", "007", "-1", "2.5", "1e999", "9" * 20, "9" * 5000, "NA", "#N/A", "a", "b"),
    *(
        "node",
        "group",
        "degree",
        "count",
        "weight",
        "Total",
        "sep=",
        "//",
        "1 2 3\n",
        "a: ",
        "a,b\n",
    ),
    *("node,group\n", "k,count\n", "[[", "]]", '{"incidences":', "\\ud800", "null"),
]
TEXT = st.lists(st.sampled_from(PIECES), max_size=25).map("".join)
CONTENT = TEXT.map(str.encode) | st.builds(
    lambda start, text, rest: start + text.encode() + rest,
    st.sampled_from([b"", b"\xff\xfe", b"\xfe\xff", b"\x1f\x8b", b"\xef\xbb\xbf", b"1\0 \0002\0"]),
    TEXT,
    st.binary(max_size=8),
)
KEYS = st.sampled_from(["node", "edge", "attrs", "weight", "name", "d", "format_version"])
IDS = st.integers(0, 3) | st.sampled_from(["a", "\ud800", 2.0, 10**30, 1e300])
VALUES = st.recursive(
    st.none() | st.booleans() | st.floats() | IDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=5,
)
DOCUMENTS = st.fixed_dictionaries(
    {
        "incidences": st.lists(st.fixed_dictionaries({"edge": IDS, "node": IDS}), max_size=9)
        | VALUES
    },
    optional={
        "network-type": st.sampled_from(["asc", "directed"]),
        "nodes": st.lists(st.fixed_dictionaries({"node": IDS}, optional={"attrs": VALUES})),
        "metadata": st.fixed_dictionaries({"simplicial-dash": VALUES}),
    },
)
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("malformed")


def attempt(read, path, content, **options):
    path.write_bytes(content)
    try:
        result = read(path, **options)
    except ValueError as error:
        message = str(error)
    else:
        if isinstance(result, SimplicialComplex):
            SimplicialComplex(result.simplices, result.n, result.labels)
        else:
            assert result.min() >= 0
        return
    assert message.startswith("data"), message
    assert len(message.splitlines()) == 1
    assert len(message.encode()) < 600


@pytest.mark.parametrize("format", [None, "groups", "table"])
@seeded
@given(content=CONTENT, d=st.sampled_from([None, 1, 2]))
def test_text(folder, format, content, d):
    attempt(read_complex, folder / "data.txt", content, d=d, faces=True, format=format)


@seeded
@given(content=CONTENT)
def test_degrees(folder, content):
    attempt(read_degrees, folder / "data.txt", content)


@seeded
@given(sizes=CONTENT | st.just(b"2 1"), members=CONTENT | st.just(b"1 2 3"))
def test_nverts_pair(folder, sizes, members):
    (folder / "data-simplices.txt").write_bytes(members)
    attempt(read_complex, folder / "data-nverts.txt", sizes)


@seeded
@given(document=DOCUMENTS, damage=st.none() | st.tuples(st.integers(0, 80), TEXT))
def test_hif(folder, document, damage):
    text = json.dumps(document)
    if damage:
        text = text[: damage[0]] + damage[1] + text[damage[0] + 1 :]
    attempt(read_complex, folder / "data.json", text.encode())
