"""Small documents for each rule of the Hypergraph Interchange Format."""

import json

import pytest

from simplicial_dash import SimplicialComplex, read_facets, write_complex

PAIR = [{"edge": "e", "node": "a"}, {"edge": "e", "node": "b"}]


def first_with(**fields):
    return {"incidences": [PAIR[0] | fields, PAIR[1]]}


def read(document, folder):
    (folder / "g.json").write_text(json.dumps({"incidences": PAIR} | document))
    return read_facets(folder / "g.json", format="hif")


@pytest.mark.filterwarnings("ignore:g.json")
@pytest.mark.parametrize(
    ("document", "isolated"),
    [
        ({}, ""),
        ({"network-type": "asc"}, ""),
        ({"network-type": "directed", **first_with(direction="head")}, ""),
        ({"metadata": {"source": {"year": 2016, "tags": ["x", {"deep": None}]}}}, ""),
        (first_with(weight=0.25, attrs={"role": "chair"}), ""),
        ({"incidences": PAIR + PAIR}, ""),
        ({"nodes": [{"node": "z", "weight": 2, "attrs": {"age": 3}}]}, "z"),
        ({"edges": [{"edge": "e", "attrs": {"day": 1}}, {"edge": "empty"}]}, ""),
    ],
)
def test_a_valid_document_gives_its_group_and_its_nodes(document, isolated, tmp_path):
    g = read(document, tmp_path)
    assert sorted(g.labels) == ["a", "b", *isolated]
    assert [{g.labels[node] for node in facet} for facet in g.facets] == [{"a", "b"}]


@pytest.mark.parametrize(
    ("document", "field"),
    [
        ({"title": "x"}, "title"),
        ({"network-type": "mixed"}, "network-type"),
        ({"metadata": []}, "metadata"),
        ({"incidences": [{"edge": "e"}]}, "node"),
        ({"incidences": [{"node": "a"}]}, "edge"),
        (first_with(color="red"), "color"),
        (first_with(direction="sideways"), "direction"),
        (first_with(weight="heavy"), "weight"),
        (first_with(node=1.5), "node"),
        ({"nodes": [{"attrs": {}}]}, "node"),
        ({"edges": [{"edge": "e", "size": 2}]}, "size"),
    ],
)
def test_an_invalid_document_names_the_field(document, field, tmp_path):
    with pytest.raises(ValueError, match=f"not valid HIF: .*[`.]{field}`"):
        read(document, tmp_path)


def test_a_written_document_has_only_the_standards_fields(tmp_path):
    g = SimplicialComplex([(0, 1, 2)], labels=[2, "2", "é", "alone"])
    write_complex(g, tmp_path / "g.json", metadata={"seed": 1})
    document = json.loads((tmp_path / "g.json").read_text("utf-8"))
    assert set(document) <= {"network-type", "metadata", "incidences", "nodes", "edges"}
    assert [sorted(each) for each in document["incidences"]] == [["edge", "node"]] * 3
    assert [each["node"] for each in document["incidences"]] == [2, "2", "é"]
    assert {"node": "alone"} in document["nodes"]
