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


@pytest.mark.parametrize(
    ("name", "flags", "found"),
    [
        ("bibliography-export.csv", "--members Authors --list-sep ,", "4 groups on 6 nodes"),
        ("other-language.csv", "--node 1 --group Titel --header", "2 groups on 4 nodes"),
        ("members-across-columns.csv", "--columns Lead Second Third", "3 groups on 6 nodes"),
        ("group-in-two-columns.csv", "--node member --group term --group 1", "2 groups on 5 nodes"),
        ("first-group-like-headings.txt", "--no-header --sep space", "3 groups on 7 nodes"),
        ("hashtags.txt", "--comment= --header false", "3 groups on 5 nodes"),
        ("pairs-zero-or-one.txt", "--weight 2", "12 groups on 12 nodes"),
    ],
)
def test_flags_say_how_to_read(command, name, flags, found):
    Path(name).write_bytes((INPUTS.parent / "corrected" / name).read_bytes())
    assert found in command(f"analyze {name} --samples 2 {flags}").out


def test_the_model_by_size_and_its_exports(command):
    Path("g.txt").write_text(RING + "".join(f"n{i} n{(i + 1) % 30}\n" for i in range(30)))
    assert "30 of the 60 groups" in command("analyze g.txt --samples 19").out.splitlines()[0]
    flags = "--model by_size --samples 19 --json --export null-{i}.json --export-count 2"
    record = json.loads(command(f"analyze g.txt {flags}").out)
    expected = analyze(g := read_facets("g.txt"), 19, 0, model="by_size")
    assert (record["verdict"], record["degree_counts"]) == (expected.verdict, {"5": 30})
    for number in range(2):
        sample = read_facets(f"null-{number}.json")
        assert (sample.labels, sample.groups) == (g.labels, expected.sample(number).groups)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--export a.txt --export-count 2", "need a name such as"),
        ("--export a.doc", "the suffix picks the format"),
        ("--export absent/a.txt", "no folder"),
        ("--export g.txt", "would overwrite the data"),
        ("--statistics absent.py", "absent.py"),
        ("--node x", "there is no column 'x'"),
    ],
)
def test_bad_flags_are_refused_before_the_work(command, flags, cause):
    Path("g.txt").write_text(RING)
    code, out, err = command(f"analyze g.txt {flags}")
    assert (code != 0, out, cause in err) == (True, "", True)


def test_a_file_of_statistics(command):
    Path("g.txt").write_text(RING)
    Path("mine.py").write_text("STATISTICS = {'edges': lambda g: len(g.faces(1))}")
    record = json.loads(command("analyze g.txt --statistics mine.py --samples 19 --json").out)
    rows = {row["statistic"]: row for row in record["statistics"] if not row["comparison"]}
    assert rows["edges"] == rows["links"] | {"statistic": "edges"}
    assert "lower edges" in record["verdict"]
