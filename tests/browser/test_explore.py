import math
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from simplicial_dash import Experiment, entropy_breakdown, run
from tests.browser.harness import PANEL_SERVE, serving


def assert_shows(dash, experiment):
    """All six plots hold the library's complex, as networkx measures it."""
    result = run(experiment)
    g, graph = result.complex, result.complex.to_networkx()
    k = g.generalized_degrees()
    assert dash.status.startswith("Done")
    assert dash.size() == (len(g.simplices), k.max())
    drawn = dash.page.evaluate("document.querySelector('#stage-complex').drawing.scene.geometry")
    drawn_rows = {tuple(drawn["nodes"][node] for node in row) for row in drawn["simplices"]}
    all_rows = set(map(tuple, g.simplices.tolist()))
    assert drawn_rows == all_rows if g.n <= 300 else drawn_rows < all_rows
    assert len(dash.layer("complex", "dots")["x"]) == len(drawn["nodes"])

    def unbinned(plot, series):
        return {round(x): y for x, y in zip(*dash.dots(plot, series), strict=True) if x < 9.5}

    shares = {value: count / g.n for value, count in Counter(k.tolist()).items() if 0 < value < 10}
    assert unbinned("degrees", "nodes") == pytest.approx(shares)
    knn = {x: y for x, y in nx.average_degree_connectivity(graph).items() if 0 < x < 10}
    assert unbinned("knn", "sampled") == pytest.approx(knn)
    by_node = nx.clustering(graph)
    means = {x: np.mean([by_node[r] for r in graph if graph.degree(r) == x]) for x in knn}
    assert unbinned("clustering", "sampled") == pytest.approx({x: y for x, y in means.items() if y})

    assert [list(values) for values in dash.dots("cutoff", "K_max")] == [[g.n], [k.max()]]
    lines = dash.layer("degrees", "lines")
    cutoff = (result.degrees.sum() ** g.d / math.factorial(g.d)) ** (1 / (g.d + 1))
    assert lines["xs"][lines["series"].index("_K_d")] == pytest.approx([cutoff] * 2)
    bars, entropy = dash.layer("entropy", "areas"), entropy_breakdown(result.degrees, g.d)
    tops = {name: max(ys) for name, ys in zip(bars["series"], bars["ys"], strict=True)}
    assert (tops["S"], tops["Σ"]) == pytest.approx((entropy.shannon, entropy.gibbs))


def test_each_widget_and_resample_give_the_librarys_complex(visit):
    dash, experiment = visit(), Experiment()
    assert_shows(dash, experiment)
    for change, act in (
        ({"d": 3}, lambda: dash.choose("d", 3)),
        ({"n": 2000}, lambda: dash.type("n", "2,000")),
        ({"gamma": 2.45}, lambda: dash.page.press("[type=range][data-set=gamma]", "ArrowLeft")),
        ({"n_f": 0}, lambda: dash.type("n_f", "0")),
        ({"seed": 1}, lambda: dash.press("Resample")),
        ({"n": 1500}, lambda: dash.page.press("[type=range][data-set=n]", "ArrowLeft")),
        ({"ensemble": "canonical"}, lambda: dash.choose("ensemble", "canonical")),
    ):
        act()
        experiment = replace(experiment, **change)
        assert_shows(dash.settle(), experiment)
    assert dash.page.is_disabled("#set-n_f")
    assert "configuration model" in dash.text("why-n_f")


def test_panel_serve_runs_the_same_page(visit):
    with serving(*PANEL_SERVE, "app.py") as plain:
        dash = visit("d=1&n=200&seed=4", plain.url)
        assert_shows(dash, Experiment(d=1, n=200, seed=4))
        dash.page.goto("about:blank")
        assert "Traceback" not in plain.log.read_text()


def test_a_drag_in_one_plot_marks_the_same_nodes_in_the_others(visit):
    dash, g = visit("seed=3"), run(Experiment(seed=3)).complex
    k, kappa = g.generalized_degrees(), dict(g.to_networkx().degree)
    height = dash.dots("degrees", "nodes")[1][1]
    dash.page.mouse.move(*dash.place("degrees", 1.6, height))
    dash.page.mouse.down()
    dash.page.mouse.move(*dash.place("degrees", 3.5, height), steps=5)
    dash.page.mouse.up()
    dash.page.wait_for_selector("#selection")
    dash.settle()
    nodes = np.flatnonzero((k >= 2) & (k <= 3))
    series = np.array(dash.layer("complex", "dots")["series"])
    assert np.flatnonzero(series == "marked").tolist() == nodes.tolist()
    for plot in ("knn", "clustering"):
        assert set(dash.dots(plot, "marked")[0]) == {kappa[node] for node in nodes}
    assert set(dash.dots("cutoff", "marked")[1]) == set(k[nodes])
    assert not len(dash.press("Clear the marks").dots("knn", "marked")[0])


def test_a_click_in_the_drawing_lights_up_a_nodes_simplices(visit):
    dash, k = visit("apart=off"), run(Experiment()).degrees
    hub, dots = int(k.argmax()), dash.layer("complex", "dots")
    dash.page.mouse.click(*dash.place("complex", dots["x"][hub], dots["y"][hub]))
    dash.settle()
    assert dash.page.inner_text("#stage-complex .tip") == f"Node {hub}: generalized degree {k[hub]}"
    assert dash.layer("complex", "areas")["series"].count("lit") == k[hub]
    assert dash.dots("cutoff", "marked")[1].tolist() == [k[hub]]


def test_pointing_at_a_link_gives_its_generalized_degree(visit):
    dash = visit("degrees=2,2,1,1&apart=off")  # Two triangles on the link 0–1.
    dots = dash.layer("complex", "dots")
    dash.page.mouse.move(*dash.place("complex", np.mean(dots["x"][:2]), np.mean(dots["y"][:2])))
    assert dash.settle().page.inner_text(".explore .tip") == "Link 0–1: generalized degree 2"


def test_tetrahedra_turn_and_are_marked_by_keyboard(visit):
    dash = visit("d=3&n=12")
    before = dash.layer("complex", "dots")["x"]
    for key in ("ArrowRight", "n", "Enter"):
        dash.page.press("#stage-complex", key)
    assert dash.settle().layer("complex", "dots")["x"] != before
    assert dash.figure("selection-text", r"k = (\d+)") == dash.size()[1]


def test_bad_input_names_its_cause_and_keeps_the_plots(visit):
    dash = visit()
    plotted = dash.layer("knn", "dots")
    assert "gamma must be a number from 2.05 to 4" in dash.type("gamma", "9").text("notices")
    assert dash.page.input_value("#set-gamma") == "2.5"
    assert "needs N of at least 4" in dash.type("n", "3").text("notices")
    assert dash.layer("knn", "dots") == plotted

    dash = visit("degrees=3,2,2,2,2,1")
    plotted = dash.layer("knn", "dots")
    assert "7" in dash.type("degrees", "[2; 2; 2; 1]").text("notices")
    assert dash.status.startswith("Not run")
    assert dash.layer("knn", "dots") == plotted
    assert dash.type("degrees", "2 2 2 2 2 2").text("notices") == ""
    assert dash.size() == (4, 2)


def test_a_long_run_streams_stops_and_gives_way_to_a_new_setting(visit):
    dash = visit("n=100000&gamma=2.3")
    dash.page.fill("#set-realizations", "1000")
    dash.page.keyboard.press("Enter")
    dash.page.wait_for_selector("#progress[value]")
    assert dash.press("Stop").status.startswith("Stopped. M = ")
    dash.page.get_by_role("button", name="Resample").click()
    dash.page.wait_for_selector("#progress[value]")
    dash.type("realizations", "1").type("n", "100")
    assert_shows(dash, Experiment(n=100, gamma=2.3, seed=1))


def test_measuring_sigma_adds_a_value_that_agrees_with_the_count(visit):
    dash = visit("degrees=3x9").press("Measure Σ")
    value = dash.figure("caption-entropy", r"Measured: ([\d.]+)")
    error = dash.figure("caption-entropy", r"Measured: [\d.]+ ± ([\d.]+)")
    assert abs(value - math.log(28_787_052)) < 4 * error + 0.01
    assert dash.dots("entropy", "measured")[1] == pytest.approx([value], abs=0.01)


@pytest.mark.parametrize("query", ["", "projector=1&d=5&n=10000&gamma=2.05&pin=d%3D1"])
def test_explore_fits_a_small_laptop(visit, query):
    page = visit(query).page
    assert page.evaluate("document.documentElement.scrollHeight") == 768
    overflowing = """[...document.querySelectorAll('.here .card, aside, .top')]
        .filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.outerHTML)"""
    assert page.evaluate(overflowing) == []
    heights = page.evaluate(
        "[...document.querySelectorAll('.explore .stage')].map((stage) => stage.clientHeight)"
    )
    assert min(heights) > 130
