"""From groups of many sizes to one complex, and the limits on the way."""

import gzip
import json
from itertools import combinations

import numpy as np
import pytest

from simplicial_dash import read_complex, read_degrees
from simplicial_dash.formats import MAX_FILE_BYTES, read_groups, source
from simplicial_dash.formats.examples import EXAMPLES


@pytest.mark.parametrize("faces", [False, True])
@pytest.mark.parametrize("d", [1, 2, 3, 5])
def test_selection_matches_sets(saved, labeled, d, faces):
    rng = np.random.default_rng(d)
    rows = [rng.integers(0, 14, rng.integers(1, 10)).tolist() for _ in range(200)]
    groups = read_groups(saved("".join(" ".join(map(str, row)) + "\n" for row in rows)))
    taken = [group for group in map(set, rows) if faces or len(group) == d + 1]
    expected = {frozenset(face) for group in taken for face in combinations(group, d + 1)}
    g = groups.select(d, faces)[0]
    assert labeled(g) == expected
    assert len(g.simplices) == len(expected)
    assert (np.diff(g.simplices) > 0).all()


def test_wide_rows_of_many_nodes_stay_distinct(saved):
    # Packed into one integer, these rows differ only in bits beyond the 64th.
    tail = " ".join(map(str, range(2**16 - 5, 2**16)))
    everyone = " ".join(map(str, range(2**16)))
    assert len(read_complex(saved(f"0 {tail}\n1 {tail}\n{everyone}\n"), 5).simplices) == 2


def test_the_report_accounts_for_every_group(saved):
    g, report = read_groups(saved("1 2 3\n3 2 1\n1 1 2\n4 5 6 7\n")).select(2)
    assert g.labels == (1, 2, 3, 4, 5, 6, 7)
    assert report.sentences == (
        "Kept 1 simplex of 3 nodes, on 3 nodes.",
        "Merged 1 repeated group of 3 nodes.",
        "Left out 1 group of fewer than 3 nodes.",
        "Left out 1 group of more than 3 nodes.",
        "Kept 4 isolated nodes, in no simplex.",
        "Cells are separated by spaces.",
        "Merged a node that was repeated within its group, in 1 group.",
    )


def test_without_d_the_sizes_are_named(saved):
    with pytest.raises(ValueError, match=r"choose d.*2 \(2 groups\), 3 \(1 group\)"):
        read_complex(saved("1 2\n2 3\n3 4 5\n"))


def test_only_asc_implies_faces(saved):
    incidences = [{"edge": 0, "node": node} for node in range(4)]
    implied = saved(json.dumps({"network-type": "asc", "incidences": incidences}), "asc.json")
    assert len(read_complex(implied, 2).simplices) == 4
    with pytest.raises(ValueError, match="faces of the larger ones can be used"):
        read_complex(saved(json.dumps({"incidences": incidences}), "plain.json"), 2)


@pytest.mark.parametrize(
    ("key", "triangles", "tetrahedra"), [("les-miserables", 467, 639), ("karate-club", 45, 11)]
)
def test_bundled_examples(key, triangles, tetrahedra):
    sizes = EXAMPLES[key].groups().sizes
    assert (sizes[3], sizes[4]) == (triangles, tetrahedra)


def test_limit_on_faces(saved):
    path = saved(" ".join(map(str, range(1000))))
    with pytest.raises(ValueError, match="166,167,000 faces of 3 nodes, and the limit is 42,000"):
        read_complex(path, 2, faces=True)


def test_limit_on_file_size(saved):
    path = saved("")
    with path.open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(ValueError, match="larger than the limit of 256 MiB"):
        read_complex(path)


def test_limit_on_unpacked_size(saved, monkeypatch):
    monkeypatch.setattr(source, "MAX_FILE_BYTES", 2**20)
    with pytest.raises(ValueError, match="unpacked, the file is larger than the limit of 1 MiB"):
        read_complex(saved(gzip.compress(b"1 2\n" * 2**19)))


def test_limit_on_json_depth(saved):
    def nested(depth):
        inner = "[" * (depth - 2) + '"[[{"' + "]" * (depth - 2)
        return saved('{"incidences": [],\n"metadata": {"a": ' + inner + "}}")

    assert read_groups(nested(100)).sizes == {}
    for depth in (101, 100_000):
        with pytest.raises(ValueError, match="line 2: the JSON is nested deeper than the limit"):
            read_groups(nested(depth))


@pytest.mark.parametrize("text", ["1x99999999999", "k,count\n1,999999999\n"])
def test_limit_on_degrees(saved, text):
    with pytest.raises(ValueError, match="10,000,000"):
        read_degrees(saved(text))
