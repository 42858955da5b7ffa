"""`analyze`: what it takes from a file, and what it says."""

import json
from pathlib import Path

import numpy as np
import pytest

from simplicial_dash.formats import read_facets
from simplicial_dash.null_models import analyze

INPUTS = Path(__file__).parents[1] / "formats" / "fixtures" / "inputs"
RING = "".join(f"n{i} n{(i + 1) % 30} n{(i + 2) % 30}\n" for i in range(30))
OLD_KEYS = {"file", "faces", "seed", "d", "n", "simplices", "k_max", "cutoff", "report", "entropy"}
OLD_KEYS |= {"laws", "failures", "statistics"}


def test_a_mixed_file_is_taken_whole(command):
    Path("g.txt").write_text(RING + "a b c d e\nn0 a\n")
    lines = command("analyze g.txt --samples 39").out.splitlines()
    record = json.loads(command("analyze g.txt --samples 39 --json").out)
    expected = analyze(read_facets("g.txt"), 39, 0)
    assert lines[0] == record["verdict"] == expected.verdict
    assert lines[0].endswith("(p ≤ 0.025).")
    assert record.keys() > OLD_KEYS
    assert (record["p"], record["d"], record["simplices"]) == (0.025, None, 32)
    assert sum(line.endswith("* departs") for line in lines) == expected.table.departs.sum() > 0


@pytest.mark.parametrize(
    ("more", "flags", "d", "models"),
    [
        ("", "", 2, ["configuration", "canonical"]),
        ("n0 n1\nalone\n", "", 2, ["configuration", "canonical"]),
        ("a b c d\n", "--d 2", 2, ["configuration", "canonical"]),
        ("a b c d\n", "--faces", None, ["facets"]),
        ("a b c d\n", "--d 2 --faces", 2, ["facets", "configuration", "canonical"]),
        ("a b c d\n", "--d 1 --faces", 1, ["facets", "configuration", "canonical"]),
    ],
)
def test_the_options_choose_the_null_models(command, more, flags, d, models):
    Path("g.txt").write_text(RING + more)
    record = json.loads(command(f"analyze g.txt --format groups --samples 2 --json {flags}").out)
    rows = [row for row in record["statistics"] if row["statistic"] == "links"]
    assert (record["d"], record["verdict_model"]) == (d, models[0])
    assert [(row["model"], row["comparison"]) for row in rows] == [
        (model, model != models[0]) for model in models
    ]


def test_the_faces_of_random_groups_have_no_structure(command):
    rng = np.random.default_rng(0)
    np.savetxt("g.txt", [rng.choice(100, 5, replace=False) for _ in range(40)], "%d")
    out = command("analyze g.txt --d 2 --faces --samples 39").out
    assert out.startswith("Nothing departs from chance")
    assert "The verdict comes from the facet model" in out
    assert "* departs" not in out


def test_plot(command):
    Path("g.txt").write_text(RING)
    assert command("analyze g.txt --samples 5 --seed 3 --plot g.svg").code == 0
    for words in ("comparison", '"seed": 3', '"file": "g.txt"'):
        assert words in Path("g.svg").read_text()
    for name, cause in (("g.doc", "must end in"), ("absent/g.pdf", "no folder")):
        code, out, err = command(f"analyze g.txt --plot {name}")
        assert (code, out, cause in err) == (2, "", True)


def test_the_flag_that_a_doubt_names_settles_it(command):
    Path("g.txt").write_text((INPUTS / "xgi-bipartite.txt").read_text())
    code, out, err = command("analyze g.txt")
    assert (code, out, "--format table" in err) == (2, "", True)
    assert "Read as a table with a node" in command("analyze g.txt --format table --samples 2").out
