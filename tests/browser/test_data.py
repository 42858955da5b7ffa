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
from playwright.sync_api import expect

from simplicial_dash import Experiment, read_complex, run
from tests.browser.harness import ROOT

REAL_FILE = ROOT.parent / "shared" / "data" / "lesmis.hif.json"


def observed(dash, statistic):
    row = dash.page.locator(".null tr", has_text=statistic).first
    return float(row.locator("td").nth(0).inner_text().replace("−", "-"))


def rows_of(g):
    return {frozenset(str(g.labels[node]) for node in row) for row in g.simplices.tolist()}


def test_an_upload_is_measured_and_leaves_with_its_labels(visit, tmp_path):
    names = {"Medici": "<b>x</b>", "Strozzi": "=1+1"}
    families = nx.relabel_nodes(nx.florentine_families_graph(), names)
    groups = [[node, *families[node]] for node in families]
    path = tmp_path / "<i>families.csv.gz"
    path.write_bytes(gzip.compress("\r\n".join(map(";".join, groups)).encode("utf-16")))
    dash = visit("tab=data&null_samples=19&groups=one").upload(path)

    triangles = {frozenset(three) for group in groups for three in combinations(group, 3)}
    skeleton = nx.Graph(pair for three in triangles for pair in combinations(three, 2))
    assert dash.size()[0] == len(triangles)
    assert observed(dash, "Transitivity") == pytest.approx(nx.transitivity(skeleton), abs=1e-4)
    assert "<b>x</b>" in dash.drawn("observed", "labels", "text")
    assert "<i>families" in dash.text("group-sizes")
    assert rows_of(read_complex(dash.download("Export", "HIF", tmp_path))) == triangles
    with dash.download("Export", "Its table", tmp_path).open(encoding="utf-8-sig") as table:
        assert {row["model"] for row in csv.DictReader(table)} >= {"configuration", "canonical"}
    nodes = dash.download("Download", "CSV", tmp_path, ".card-observed").read_text("utf-8-sig")
    assert not any(row[0].startswith("=") for row in csv.reader(nodes.splitlines()))

    size = dash.size()
    assert dash.press("Use these degrees in Explore").size() == size
    assert dash.page.is_visible(".card-entropy")


@pytest.mark.skipif(not REAL_FILE.exists(), reason="the shared data is absent")
def test_a_real_file_gives_its_published_counts(visit):
    dash = visit("tab=data&null_samples=19&groups=one").upload(REAL_FILE)
    assert dash.size() == (361, 57)
    skeleton = read_complex(REAL_FILE, 2, faces=True).to_networkx()
    assert observed(dash, "Transitivity") == pytest.approx(nx.transitivity(skeleton), abs=1e-4)
    dash.page.uncheck(".set-faces input")
    assert dash.settle().size() == (29, 11)


def test_a_pair_of_files_arrives_whole_in_many_pieces(visit, tmp_path):
    count = 70_000
    (tmp_path / "a-nverts.txt").write_text("3\n" * count)
    (tmp_path / "a-simplices.txt").write_text("".join(f"{i}\n" for i in range(3 * count)))
    dash = visit("tab=data&null_samples=19&groups=one").upload(*tmp_path.iterdir())
    expect(dash.page.get_by_role("status")).to_contain_text("Done", timeout=120_000)
    assert dash.size() == (count, 1)


def test_a_broken_file_is_named_and_the_last_table_stays(visit, tmp_path):
    dash = visit("tab=data&example=karate-club&null_samples=19")
    table, path = dash.text("null-table"), tmp_path / "broken.json"
    path.write_text('{"incidences": [{"edge": 1}]}')
    assert "broken.json" in dash.upload(path).text("notices")
    assert dash.text("null-table") == table != ""


def test_every_export_holds_what_is_on_screen(visit, tmp_path):
    dash, g = visit("d=3&n=80&gamma=2.4&seed=7"), run(Experiment(3, 80, 2.4, seed=7)).complex
    links = {frozenset(map(str, link)) for link in g.to_networkx().edges}
    for suffix in (".json", ".txt", ".csv", ".tsv"):
        assert rows_of(read_complex(dash.download("Export", suffix, tmp_path))) == rows_of(g)
    [hif] = tmp_path.glob("complex-d3-n80-gamma2.4-configuration-seed7.json")
    assert json.loads(hif.read_text())["metadata"]["parameters"]["seed"] == 7
    for suffix, read in ((".edges", nx.read_edgelist), (".graphml", nx.read_graphml)):
        graph = read(dash.download("Export", suffix, tmp_path))
        names = dict(graph.nodes(data="label", default=None))
        assert {frozenset(str(names[r] or r) for r in link) for link in graph.edges} == links

    (folder := tmp_path / "elsewhere").mkdir()
    script = dash.download("Export", "Python script", folder)
    subprocess.run([sys.executable, script], cwd=folder, check=True)
    assert rows_of(read_complex(folder / "complex.json")) == rows_of(g)

    assert (folder / "plots.pdf").read_bytes().startswith(b"%PDF")

    axes = {"degrees": "nodes", "knn": "sampled", "cutoff": "typical", "entropy": "nats"}
    for plot, word in (axes | {"clustering": "sampled", "complex": ""}).items():
        svg, table = (
            dash.download("Download", kind, tmp_path, f".card-{plot}") for kind in ("SVG", "CSV")
        )
        # Text with a formula is set letter by letter.
        assert word in "".join(map(str.strip, ElementTree.parse(svg).getroot().itertext()))
        assert len(table.read_text("utf-8-sig").splitlines()) > 3
    png = dash.download("Download", "PNG", tmp_path, ".card-complex")
    pixels = np.asarray(Image.open(png).convert("RGB")).astype(int)
    assert np.count_nonzero(pixels[..., 2] - pixels[..., 0] > 80) > 100  # Blue marks.
    with next(tmp_path.glob("knn-*.csv")).open(encoding="utf-8-sig") as table:
        values = [float(row["knn"]) for row in csv.DictReader(table) if row["series"] == "sampled"]
    assert values == pytest.approx(dash.dots("knn")[1])


def test_a_figure_is_the_same_on_every_screen_and_from_its_script(visit, tmp_path):
    query = "n=200&show=knn&pin=d%3D1%26n%3D200"
    plain = visit(query)
    dark = visit(f"{query}&theme=dark&projector=1", viewport={"width": 1024, "height": 768})
    script = plain.download("Download", "Python script", tmp_path, ".card-knn")
    script.write_text(script.read_text("utf-8").replace("knn.pdf", "knn.png"), "utf-8")
    subprocess.run([sys.executable, script], cwd=tmp_path, check=True)
    expected = np.asarray(Image.open(tmp_path / "knn.png"))
    for dash in (plain, dark):
        picture = Image.open(dash.download("Download", "PNG", tmp_path, ".card-knn"))
        assert np.array_equal(picture, expected)


def test_a_mixed_file_is_taken_whole_and_marks_name_its_nodes(visit, tmp_path):
    # Twelve separate pairs of groups that overlap much: more clustered than chance.
    groups = [
        [f"{name}{i}" for name in names]
        for i in range(12)
        for names in (("Ann", "Bo", "Cy", "Di"), ("Ann", "Bo", "Ed"))
    ]
    (path := tmp_path / "teams.txt").write_text("\n".join(map(" ".join, groups)))
    dash = visit("tab=data").upload(path)
    assert dash.size() == (24, 2)
    assert dash.text("null-table").startswith("More clustered")
    assert "≤ 0.005" in dash.page.locator("tr.departs").first.inner_text()
    assert "12 pieces, no loops" in dash.text("caption-observed")
    x, y = dash.dots("null-knn")
    dash.page.mouse.click(*dash.place("null-knn", x[0], y[0]))
    expect(dash.page.locator(".selection")).to_contain_text("12 nodes with κ = 2: Ed0, Ed1")
    assert dash.settle().drawn("observed", "dots", "series").count("marked") == 12


def test_one_file_after_another_arrives(visit, tmp_path):
    dash, path = visit("tab=data&null_samples=19"), tmp_path / "groups.txt"
    for count in range(2, 8):
        path.write_text("".join(f"a{i} b{i} c{i}\n" for i in range(count)))
        assert dash.upload(path).size() == (count, 1)
    expect(dash.page.locator(".filepond--item")).to_have_count(0, timeout=60_000)


def test_a_file_dropped_on_another_tab_is_analyzed(visit):
    dash = visit("null_samples=19")
    transfer = dash.page.evaluate_handle("""() => {
        const transfer = new DataTransfer();
        transfer.items.add(new File(["a b c\\nb c d\\nd e\\n"], "dropped.txt"));
        return transfer;
    }""")
    dash.page.dispatch_event("main", "drop", {"dataTransfer": transfer})
    expect(dash.page.locator(".group-sizes")).to_contain_text("dropped.txt", timeout=60_000)
    assert dash.settle().size() == (3, 2)
