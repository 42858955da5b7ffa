"""Files as their authors published them. They are no part of the repository, and may be absent."""

import json
from pathlib import Path

import jsonschema
import pytest

from simplicial_dash import SimplicialComplex, read_complex, read_degrees, write_complex
from simplicial_dash.formats import read_groups

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"

pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason="no ../shared/data")

# Groups, nodes, and then M, the nodes with k > 0 and K_max at d=2, without and with faces.
FILES = {
    "crime_facet_list.txt": (194, 551, (36, 101, 3), (8305, 490, 394)),
    "diseasome.json": (938, 516, (195, 271, 21), (195, 271, 21)),
    "email-Enron-nverts.txt": (10883, 143, (317, 125, 29), (6578, 139, 631)),
    "email-Enron-simplices.txt": (10883, 143, (317, 125, 29), (6578, 139, 631)),
    "hyperedges-contact-high-school.txt": (7818, 327, (2091, 317, 73), (2370, 317, 80)),
    "hyperedges-senate-committees.txt": (315, 282, None, (169161, 282, 4949)),
    "lesmis.hif.json": (402, 80, (29, 29, 11), (361, 52, 57)),
    "olesen_2002.txt": (12, 10, (2, 4, 2), (29, 10, 17)),
}
FAULTY_FIELDS = {
    "bad_edge_field": "test",
    "bad_edge_without_id": "edge",
    "bad_incidence_field": "test",
    "bad_network_type": "network-type",
    "bad_node_field": "test",
    "bad_node_float": "node",
    "bad_node_without_id": "node",
    "bad_top_level_field": "test",
    "empty": "incidences",
    "extra_fields_with_direction": "extra_field",
    "invalid_direction_value": "direction",
    "metadata_as_list": "metadata",
    "missing_required_field_incidence": "node",
    "missing_required_fields_with_direction": "edge",
    "single_incidence_with_direction_not_in_enum": "direction",
    "single_incidence_with_weight_as_string": "weight",
}


@pytest.mark.parametrize("name", FILES)
def test_known_values(name):
    count, n, *expected = FILES[name]
    groups = read_groups(DATA / name)
    assert (sum(groups.sizes.values()), len(groups.labels)) == (count, n)
    for faces, values in zip((False, True), expected, strict=True):
        if values is None:
            with pytest.raises(ValueError, match="no group has 3 nodes"):
                groups.select(2, faces)
        else:
            g = groups.select(2, faces)[0]
            k = g.generalized_degrees()
            assert (len(g.simplices), (k > 0).sum(), k.max()) == values


def test_repeated_senators_are_reported():
    with pytest.warns(UserWarning, match="repeated within its group, in 11 groups"):
        read_complex(DATA / "hyperedges-senate-committees.txt", 2, faces=True)


def test_degrees_on_one_line():
    k = read_degrees(DATA / "crime_degs.txt")
    assert (len(k), k.sum()) == (551, 805)


def test_compliant_hif_is_read():
    paths = sorted((DATA / "hif" / "compliant").glob("*.json"))
    assert len(paths) == 15
    for path in paths:
        document = json.loads(path.read_text())
        nodes = {item["node"] for item in document["incidences"] + document.get("nodes", [])}
        assert set(read_groups(path).labels) == nodes
        with pytest.raises(ValueError, match="no group has 3 nodes"):
            read_complex(path, 2)


@pytest.mark.parametrize(("name", "field"), FAULTY_FIELDS.items())
def test_non_compliant_hif_names_the_field(name, field):
    with pytest.raises(ValueError, match=f"not valid HIF: .*[`.]{field}`"):
        read_groups(DATA / "hif" / "non-compliant" / f"{name}.json")


def test_our_hif_meets_the_standards_schema(tmp_path):
    g = SimplicialComplex([(0, 1, 2)], labels=[2, "2", "é", "alone"])
    write_complex(g, tmp_path / "g.json", metadata={"seed": 1})
    schema = json.loads((DATA / "hif" / "hif_schema.json").read_text())
    jsonschema.validate(json.loads((tmp_path / "g.json").read_text()), schema)
