import csv
import gzip
import json
import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image

from simplicial_dash import Experiment, read_complex, run
from tests.browser.harness import ROOT

REAL_FILE = ROOT.parent / "shared" / "data" / "lesmis.hif.json"


def upload(dash, *paths):
    dash.page.set_input_files("#upload", paths)
    dash.page.wait_for_selector("#null-table table, #notices p")
    return dash.settle()


def observed(dash, statistic):
    row = dash.page.locator("#null-table tr", has_text=statistic).first
    return float(row.locator("td").nth(0).inner_text().replace("−", "-"))


def rows_of(g):
    return {frozenset(str(g.labels[node]) for node in row) for row in g.simplices.tolist()}


def test_an_upload_is_measured_and_leaves_with_its_labels(visit, tmp_path):
    names = {"Medici": "<b>x</b>", "Strozzi": "=1+1"}
    families = nx.relabel_nodes(nx.florentine_families_graph(), names)
    groups = [[node, *families[node]] for node in families]
    path = tmp_path / "<i>families.csv.gz"
    path.write_bytes(gzip.compress("\r\n".join(map(";".join, groups)).encode("utf-16")))
    dash = upload(visit("tab=data&null_samples=19"), path)

    triangles = {frozenset(three) for group in groups for three in combinations(group, 3)}
    skeleton = nx.Graph(pair for three in triangles for pair in combinations(three, 2))
    assert dash.size()[0] == len(triangles)
    assert observed(dash, "Transitivity") == pytest.approx(nx.transitivity(skeleton), abs=1e-4)
    assert "<b>x</b>" in dash.layer("observed", "labels")["text"]
    assert "<i>families" in dash.text("group-sizes")
    assert rows_of(read_complex(dash.download("Export", "HIF", tmp_path))) == triangles
    with dash.download("Export", "Table", tmp_path).open(encoding="utf-8-sig") as table:
        assert {row["model"] for row in csv.DictReader(table)} == {"configuration", "canonical"}
    nodes = dash.download("Download", "CSV", tmp_path, "#card-observed").read_text("utf-8-sig")
    assert not any(row[0].startswith("=") for row in csv.reader(nodes.splitlines()))

    size = dash.size()
    assert dash.press("Use these degrees in Explore").size() == size
    assert dash.page.is_visible("#card-entropy")


@pytest.mark.skipif(not REAL_FILE.exists(), reason="the shared data is absent")
def test_a_real_file_gives_its_published_counts(visit):
    dash = upload(visit("tab=data&null_samples=19"), REAL_FILE)
    assert dash.size() == (361, 57)
    skeleton = read_complex(REAL_FILE, 2, faces=True).to_networkx()
    assert observed(dash, "Transitivity") == pytest.approx(nx.transitivity(skeleton), abs=1e-4)
    dash.page.uncheck("[data-set=faces]")
    assert dash.settle().size() == (29, 11)


def test_a_pair_of_files_arrives_whole_in_many_pieces(visit, tmp_path):
    count = 70_000
    (tmp_path / "a-nverts.txt").write_text("3\n" * count)
    (tmp_path / "a-simplices.txt").write_text("".join(f"{i}\n" for i in range(3 * count)))
    dash = upload(visit("tab=data&null_samples=19"), *tmp_path.iterdir())
    assert dash.size() == (count, 1)


def test_a_broken_file_is_named_and_the_last_table_stays(visit, tmp_path):
    dash = visit("tab=data&example=karate-club&null_samples=19")
    table, path = dash.text("null-table"), tmp_path / "broken.json"
    path.write_text('{"incidences": [{"edge": 1}]}')
    dash.page.set_input_files("#upload", path)
    dash.page.wait_for_selector("#notices p")
    assert "broken.json" in dash.text("notices")
    assert dash.text("null-table") == table


def test_every_export_holds_what_is_on_screen(visit, tmp_path):
    dash, g = visit("d=3&n=80&gamma=2.4&seed=7"), run(Experiment(3, 80, 2.4, seed=7)).complex
    links = {frozenset(map(str, link)) for link in g.to_networkx().edges}
    for suffix in (".json", ".txt", ".csv", ".tsv"):
        assert rows_of(read_complex(dash.download("Export", suffix, tmp_path))) == rows_of(g)
    assert (
        json.loads((tmp_path / "complex.json").read_text())["metadata"]["parameters"]["seed"] == 7
    )
    for suffix, read in ((".edges", nx.read_edgelist), (".graphml", nx.read_graphml)):
        assert set(map(frozenset, read(dash.download("Export", suffix, tmp_path)).edges)) == links

    (folder := tmp_path / "elsewhere").mkdir()
    script = dash.download("Export", "Python script", folder)
    subprocess.run([sys.executable, script], cwd=folder, check=True)
    assert rows_of(read_complex(folder / "complex.json")) == rows_of(g)

    for plot in ("complex", "degrees", "knn", "cutoff", "entropy", "clustering"):
        svg, png, table = (
            dash.download("Download", kind, tmp_path, f"#card-{plot}")
            for kind in ("SVG", "PNG", "CSV")
        )
        words = "".join(ElementTree.parse(svg).getroot().itertext())
        assert dash.text(f"title-{plot}").split()[0] in words
        pixels = np.asarray(Image.open(png).convert("RGB")).astype(int)
        middle = pixels[len(pixels) // 5 : -len(pixels) // 5]
        assert np.count_nonzero(middle[..., 2] - middle[..., 0] > 80) > 100  # Blue marks.
        assert len(table.read_text("utf-8-sig").splitlines()) > 3
    with (tmp_path / "knn.csv").open(encoding="utf-8-sig") as table:
        values = [float(row["y"]) for row in csv.DictReader(table) if row["series"] == "sampled"]
    assert values == pytest.approx(dash.dots("knn", "sampled")[1])
