import csv

import numpy as np
import pytest

from simplicial_dash import Experiment, run


def test_one_click_draws_the_papers_figure(visit):
    dash = visit("tab=compare").press("Draw the paper’s figure")
    assert "600 of 600" in dash.status
    assert "biased by redrawing" in dash.details()
    means = [
        [
            dash.figure(f"caption-figure-clustering-{gamma}", r"C is " + r"\S+ " * d + r"([\d.]+)")
            for d in range(3)
        ]
        for gamma in (23, 28)
    ]
    assert means[0] == pytest.approx([0.0095, 0.777, 0.791], rel=0.12)
    assert means[1] == pytest.approx([0.0020, 0.853, 0.864], rel=0.2)
    for d in (1, 2, 3):
        knn = dash.dots("figure-knn-23", f"d = {d}")[1]
        assert knn[-1] < 0.8 * np.median(knn)


def test_a_pinned_run_lies_under_the_other_ensemble_on_the_same_degrees(visit):
    dash = visit("n=500")
    first = dash.dots("knn")
    dash.press("Pin run").choose("ensemble", "Canonical")
    dash.choose("tab", "Compare").choose("compare", "Pinned")
    assert np.array_equal(dash.dots("pinned-knn", "configuration"), first)
    assert not np.array_equal(dash.dots("pinned-knn"), first)
    assert "the same degrees" in dash.text("runs")


def test_a_sweep_plots_what_the_library_gives(visit):
    dash = visit("tab=compare&compare=sweep&n=300").choose("sweep", "d")
    results = [run(Experiment(d=d, n=300)) for d in range(1, 6)]
    x, y = dash.dots("sweep-cutoff")
    assert x.tolist() == [1, 2, 3, 4, 5]
    assert y == pytest.approx([result.k_max[0] / result.cutoff[0] for result in results])
    restarts = [result.provenance[0].restarts for result in results]
    assert dash.follow("?show=sweep-restarts").dots("sweep-restarts")[1].tolist() == restarts


def test_a_sweep_of_the_tolerance_shows_its_cost_and_opens_a_run(visit):
    dash = visit("tab=compare&compare=sweep&sweep=n_f&n=300&realizations=5")
    x, share = dash.dots("sweep-success")
    assert share[0] < 0.5 < share[-1]
    assert dash.dots("sweep-moves")[1][0] > 2 * dash.dots("sweep-moves")[1][-1]
    left, ten, right = (dash.place("sweep-success", at, 0.5)[0] for at in (x[0], 10, x[-1]))
    assert ten - left > 0.45 * (right - left)
    dash.page.mouse.click(*dash.place("sweep-success", x[0], share[0]))
    dash.page.locator(".card-entropy").wait_for()
    assert dash.settle().link()["n_f"] == "0"
    assert "started over" in dash.text("needed-n_f")


def test_a_sweep_takes_its_range_and_leaves_as_one_file(visit, tmp_path):
    dash = visit("tab=compare&compare=sweep").type("sweep_from", "2.2").type("sweep_to", "3")
    x = dash.type("sweep_steps", "5").dots("sweep-cutoff")[0]
    assert x == pytest.approx([2.2, 2.4, 2.6, 2.8, 3])
    with dash.download("Export", "Its table", tmp_path).open(encoding="utf-8-sig") as table:
        assert [float(row["gamma"]) for row in csv.DictReader(table)] == pytest.approx(x)
    assert dash.download("Export", "PDF", tmp_path).read_bytes().startswith(b"%PDF")
    assert "from 2 to 40" in dash.type("sweep_steps", "1").text("notices")


def test_a_click_on_the_map_opens_the_run_of_that_cell(visit, tmp_path):
    axes = "map_x_from=2.2&map_x_to=3&map_x_steps=3&map_y_from=10&map_y_to=1000&map_y_steps=3"
    dash = visit(f"tab=compare&compare=map&map_realizations=2&{axes}")
    assert dash.status.startswith("Done. 9 of 9")
    assert dash.layer("map", "γ = 2 + 1/d")["gamma"] == [2.5, 2.5]
    # The map on screen outlives a refused range, and still stands for its own settings.
    assert dash.type("map_x_steps", "1").choose("d", 3).status.startswith("Not run")
    assert "-d2-" in dash.download("Export", "Its table", tmp_path).name
    dash.page.mouse.click(*dash.place("map", 2.95, 110))
    dash.page.locator(".card-entropy").wait_for()
    result = run(Experiment(n=100, gamma=3, realizations=2))
    assert dash.settle().layer("cutoff", "this run")["k_max"] == result.k_max.tolist()


def test_six_runs_are_pinned_each_named_by_what_differs(visit):
    pins = "|".join(f"n%3D40%26gamma%3D{gamma}" for gamma in (2.2, 2.3, 2.4, 2.6, 2.7))
    dash = visit(f"n=40&gamma=2.8&show=cutoff&pin={pins}").press("Pin run")
    assert "up to 6 runs" in dash.type("gamma", "3").press("Pin run").text("notices")
    for page in (dash, visit(url=dash.link() and dash.page.url)):
        for gamma in (2.2, 2.3, 2.4, 2.6, 2.7, 2.8, 3):
            k_max = run(Experiment(n=40, gamma=gamma)).k_max
            assert page.layer("cutoff", f"γ = {gamma}")["k_max"] == k_max
    swatch = dash.page.locator(".card-cutoff .legend > span", has_text="γ = 2.3").locator("path")
    color = swatch.get_attribute("fill")
    dash.page.get_by_role("button", name="Unpin").first.click()
    assert "γ = 2.2" not in [each["label"] for each in dash.settle().layers("cutoff")]
    assert swatch.get_attribute("fill") == color
    dash.press("Pin run").follow("?tab=compare&compare=pinned")
    assert dash.text("runs").count("γ = 3,") == 1
