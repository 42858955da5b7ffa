"""A visitor corrects how a file is read, and takes the null model's samples away."""

import json
import re
import zipfile

import pandas as pd
import pytest
from playwright.sync_api import expect

import simplicial_dash as sd
from simplicial_dash import analyze, read_facets
from tests.browser.harness import SERVE, serving
from tests.formats.test_corrected import FILES, RIGHT

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

QUICK = "tab=data&null_samples=19"
RING = "".join(f"n{i} n{(i + 1) % 30} n{(i + 2) % 30}\n" for i in range(30))


def choose(dash, menu, label):
    """Pick from a menu of the preview: a column's role by its position, or another by its name."""
    where = (
        dash.page.locator(".role select").nth(menu) if isinstance(menu, int) else dash.field(menu)
    )
    where.select_option(label=label)
    return dash.settle()


def is_open(dash):
    return dash.page.get_by_role("button", name="Hide the preview").is_visible()


def labeled_groups(g):
    return {frozenset(g.labels[node] for node in row) for row in g.facets}


def written(folder, name, text):
    (folder / name).write_text(text)
    return folder / name


STEPS = {
    "authors-surname-comma-initial.csv": None,
    "hashtags.txt": None,
    "bibliography-export.csv": ["Read it this way"],
    "other-language.csv": [(0, "ignored"), (2, "group")],
    "members-across-columns.csv": [(0, "group"), (1, "node"), (2, "node"), (3, "node")],
    "group-in-two-columns.csv": [(0, "group")],
    "first-group-like-headings.txt": [("header", "None")],
    "pairs-zero-or-one.txt": [(2, "weight")],
    "matrix-remarks-column.csv": [(5, "ignored")],
    "matrix-one-blank.csv": [],
    "table-zero-weights.csv": [],
    "edges-zero-weights.csv": [],
    "no-banner.mtx": [],
}


def test_the_preview_alone_reaches_the_right_groups(visit, tmp_path, monkeypatch):
    dash = visit(QUICK)
    monkeypatch.chdir(FILES)
    for name, steps in STEPS.items():
        dash.page.locator(".upload [type=file]").set_input_files(FILES / name)
        naming_it = dash.page.locator(".group-sizes .subject, .summary").filter(has_text=name)
        expect(naming_it.first).to_be_visible(timeout=60_000)
        assert is_open(dash.settle()) == (steps is not None), name
        for step in ["Show the preview"] if steps is None else steps:
            dash.press(step) if isinstance(step, str) else choose(dash, *step)
        assert dash.status.startswith("Done"), name
        exported = read_facets(dash.download("Export", "HIF", tmp_path))
        called = eval(dash.page.locator(".python-call code").inner_text(), {"simplicial_dash": sd})
        assert labeled_groups(exported) == labeled_groups(called) == RIGHT[name][1], name


def test_a_toss_up_waits_for_the_visitor(visit, tmp_path):
    dash = visit(QUICK).upload(written(tmp_path, "rows.txt", "1 1\n2 1\n3 1\n2 2\n3 2\n4 2\n"))
    assert dash.status.startswith("Not run")
    assert dash.press("Read it this way").size() == (2, 2)
    assert "choose a “node” column" in choose(dash, 1, "ignored").text("summary").lower()
    assert choose(dash, "data_format", "Edge list").size()[0] == 4


def test_sheets_separators_and_markup_in_cells(visit, tmp_path):
    with pd.ExcelWriter(path := tmp_path / "a.xlsx") as book:
        for title, count in (("Old", 2), ("<b>New", 3)):
            rows = [(f"<i>{g}{v}</i>", g) for g in range(count) for v in range(3)]
            frame = pd.DataFrame(rows, columns=["node", "group"])
            frame.to_excel(book, sheet_name=title, index=False)
    dash = visit(QUICK).upload(path)
    assert (dash.size()[0], choose(dash, "sheet", "<b>New").size()[0]) == (2, 3)
    assert "<i>00</i>" in dash.text("cells")
    dash.upload(written(tmp_path, "b.txt", "Al:Bo:Cy\nBo:Cy:Di\nDi:Ed:Al\nAl:Bo:Fay\n"))
    assert choose(dash, "sep", "Colons").size() == (4, 3)


def test_the_model_by_size_and_its_samples(visit, tmp_path):
    pairs = "".join(f"n{i} n{(i + 1) % 30}\n" for i in range(30))
    dash = visit(QUICK).upload(path := written(tmp_path, "ring.txt", RING + pairs))
    assert "30 of the 60 groups" in dash.text("null-table")
    dash.press("the model by size", "link")
    expected = analyze(read_facets(path), 19, 0, model="by_size")
    assert "more nesting of groups" in dash.text("null-table")
    assert [each.tolist() for each in dash.dots("observed-degrees")] == [[5], [1]]
    one = read_facets(dash.download("Export", "One, as HIF", tmp_path))
    assert (one.labels, one.groups) == (expected.complex.labels, expected.sample(0).groups)
    with zipfile.ZipFile(dash.download("Export", "All, as HIF", tmp_path)) as archive:
        assert len(archive.namelist()) == 19
        last = read_facets(archive.extract("null-18.json", tmp_path))
    assert last.groups == expected.sample(18).groups
    own = dash.download("Export", "HIF", tmp_path)
    assert (len(read_facets(own).groups), "seed" in own.name) == (60, False)


def test_files_that_come_together(visit, tmp_path):
    texts = {
        "times": "5\n6\n",
        "nverts": "3\n2\n",
        "node-labels": "1 Al\n",
        "simplices": "1\n2\n3\n3\n4\n",
    }
    paths = [written(tmp_path, f"a-{part}.txt", text) for part, text in texts.items()]
    for order in (paths, paths[::-1]):
        dash = visit(QUICK).upload(*order)
        expect(dash.page.locator(".group-sizes")).to_contain_text(
            "Not used: a-node-labels.txt, a-times.txt"
        )
        expect(dash.page.get_by_role("status")).to_contain_text("Done. M = 2", timeout=60_000)
    dash = visit(QUICK)
    dash.upload(written(tmp_path, "b.txt", "a b c\n"), written(tmp_path, "c.txt", "a b c\n"))
    expect(dash.page.locator(".group-sizes")).to_contain_text(re.compile(r"Not used: [bc]\.txt\."))


def test_old_results_leave_with_their_data(visit, tmp_path):
    ring = written(tmp_path, "ring.txt", RING)
    dash = visit(QUICK).upload(ring)
    dash.upload(written(tmp_path, "k.txt", "3\n2\n2\n2\n2\n1\n"))
    assert (dash.link()["law"], dash.size()) == ("list", (4, 3))
    dash.choose("d", 1).choose("tab", "Your data").type("null_seed", "5")
    assert (dash.link()["tab"], dash.link()["d"], dash.text("null-table")) == ("data", "1", "")
    assert "ring.txt" in dash.upload(ring).text("null-table")
    assert "Is your complex" in dash.press("Reset").text("null-table")
    assert dash.page.evaluate("drawingOf('observed').scene") is None
    assert dash.text("caption-observed") == ""
    dash.type("null_samples", "19").press("Try an example")
    assert "Is your complex" in choose(dash, "example", "None: your file").text("null-table")
    dash.upload(ring).choose("groups", "One size")
    dash.upload(written(tmp_path, "pairs.txt", "a b\nb c\n"))
    assert ("no group has 3" in dash.text("notices"), dash.text("null-table")) == (True, "")
    dash.link()
    assert "Your file is gone" in dash.go(dash.page.url).text("null-table")


def test_a_node_is_marked_by_its_name(visit, tmp_path):
    dash = visit(QUICK).upload(written(tmp_path, "a.csv", '"Li, Bo",Al,Cy\nAl,Cy,Deafness\n'))
    assert "Node Deafness: k = 1" in dash.type("data_select", "node deafness").text("selection")
    assert "Node Li, Bo" in dash.type("data_select", "node Li, Bo").text("selection")
    assert "no node is called 'Zed'" in dash.type("data_select", "node Zed").text("notices")


def test_the_picture_has_the_names_that_are_on_screen(visit, tmp_path):
    hif = {
        "nodes": [{"node": 1, "attrs": {"name": "Deafness"}}],
        "incidences": [{"edge": 0, "node": node} for node in (1, 2, 3)],
    }
    dash = visit(QUICK).upload(written(tmp_path, "a.json", json.dumps(hif)))
    assert "Deafness" in dash.drawn("observed", "labels", "text")
    assert "Deafness" in dash.download("Download", "SVG", tmp_path, ".card-observed").read_text()
    namespace = {}
    script = dash.download("Export", "Python script", tmp_path).read_text("utf-8")
    exec(script.rpartition("plots.save")[0], namespace)
    assert (len(namespace["figure"]), script.count("g = sd.")) == (5, 1)


def test_own_statistics_and_the_limit_on_work(visit, tmp_path):
    mine = written(tmp_path, "mine.py", "STATISTICS = {'a<b>c': lambda g: len(g.faces(1))}")
    with serving(*SERVE, "--statistics", str(mine), "--max-work", "4000") as server:
        dash = visit("tab=data", url=server.url).upload(written(tmp_path, "ring.txt", RING))
        assert "up to 22 would do" in dash.text("notices")
        assert "lower a<b>c" in dash.press("Take 22 null samples").text("null-table")
        assert dash.page.locator("tr.departs", has_text="a<b>c").count() == 1
        dash.leave()
