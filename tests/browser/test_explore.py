import math
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import gudhi
import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

from simplicial_dash import Experiment, entropy_breakdown, plots, run
from simplicial_dash.formats import parse_degrees
from tests.browser.harness import MARKS, PANEL_SERVE, serving


def assert_shows(dash, experiment):
    """All six plots hold the library's complex, as networkx measures it."""
    result = run(experiment)
    g, graph = result.complex, result.complex.to_networkx()
    k = g.generalized_degrees()
    assert dash.status.startswith("Done")
    assert dash.size() == (len(g.simplices), k.max())
    drawn = dash.geometry("complex")
    drawn_rows = {tuple(drawn["nodes"][node] for node in row) for row in drawn["simplices"]}
    all_rows = set(map(tuple, g.simplices.tolist()))
    assert drawn_rows == all_rows if g.n <= 300 else drawn_rows < all_rows
    assert len(dash.drawn("complex", "dots", "x")) == len(drawn["nodes"])

    def unbinned(plot):
        return {round(x): y for x, y in zip(*dash.dots(plot), strict=True) if x < 9.5}

    shares = {value: count / g.n for value, count in Counter(k.tolist()).items() if 0 < value < 10}
    assert unbinned("degrees") == pytest.approx(shares)
    knn = {x: y for x, y in nx.average_degree_connectivity(graph).items() if 0 < x < 10}
    assert unbinned("knn") == pytest.approx(knn)
    by_node = nx.clustering(graph)
    means = {x: np.mean([by_node[r] for r in graph if graph.degree(r) == x]) for x in knn}
    assert unbinned("clustering") == pytest.approx({x: y for x, y in means.items() if y})

    cutoff = (result.degrees.sum() ** g.d / math.factorial(g.d)) ** (1 / (g.d + 1))
    assert np.ravel(dash.dots("cutoff", "this run")) == pytest.approx([g.n, k.max() / cutoff])
    predicted = next(each for each in plots.knn(result) if each.label == "predicted")
    assert dash.layer("knn", "predicted")["knn"] == pytest.approx(predicted["knn"])
    lines = [each["data"]["k"] for each in dash.layers("degrees") if each["kind"] == "Line"]
    assert pytest.approx([cutoff] * 2) in lines
    bars = [each["data"] for each in dash.layers("entropy") if "entropy_value" in each["data"]]
    values = {bar["series"][0]: bar["entropy_value"][0] for bar in bars}
    entropy = entropy_breakdown(result.degrees, g.d)
    assert (values["S"], values["Σ"]) == pytest.approx((entropy.shannon, entropy.gibbs))


def test_each_widget_and_resample_give_the_librarys_complex(visit):
    dash, experiment = visit(), Experiment()
    assert_shows(dash, experiment)
    for change, act in (
        ({"d": 3}, lambda: dash.choose("d", 3)),
        ({"n": 2000}, lambda: dash.type("n", "2,000")),
        ({"gamma": 2.45}, lambda: dash.slider("gamma").press("ArrowLeft")),
        ({"n_f": 0}, lambda: dash.type("n_f", "0")),
        ({"seed": 1}, lambda: dash.press("Resample")),
        ({"n": 1500}, lambda: dash.slider("n").press("ArrowLeft")),
        ({"ensemble": "canonical"}, lambda: dash.choose("ensemble", "Canonical")),
    ):
        act()
        experiment = replace(experiment, **change)
        assert_shows(dash.settle(), experiment)
    assert dash.field("n_f").is_disabled()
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
    dash.page.wait_for_selector(".selection")
    dash.settle()
    nodes = np.flatnonzero((k >= 2) & (k <= 3))
    series = np.array(dash.drawn("complex", "dots", "series"))
    assert np.flatnonzero(series == "marked").tolist() == nodes.tolist()
    for plot in ("knn", "clustering"):
        assert set(dash.dots(plot, MARKS)[0]) == {kappa[node] for node in nodes}
    assert not len(dash.dots("cutoff", MARKS)[1])  # Its one dot is the hub.
    assert not len(dash.press("Clear the marks").dots("knn", MARKS)[0])


def test_a_click_in_the_drawing_lights_up_a_nodes_simplices(visit):
    dash, k = visit("apart=off"), run(Experiment()).degrees
    hub = int(k.argmax())
    x, y = (dash.drawn("complex", "dots", axis)[hub] for axis in "xy")
    dash.page.mouse.click(*dash.place("complex", x, y))
    dash.settle()
    assert dash.page.inner_text(".card-complex .tip") == f"Node {hub}: generalized degree {k[hub]}"
    assert dash.drawn("complex", "areas", "series").count("lit") == k[hub]
    assert np.array_equal(dash.dots("cutoff", MARKS), dash.dots("cutoff"))


def test_pointing_at_a_link_gives_its_generalized_degree(visit):
    dash = visit("degrees=2,2,1,1&apart=off")  # Two triangles on the link 0–1.
    x, y = (np.mean(dash.drawn("complex", "dots", axis)[:2]) for axis in "xy")
    dash.page.mouse.move(*dash.place("complex", x, y))
    assert dash.settle().page.inner_text(".explore .tip") == "Link 0–1: generalized degree 2"


def test_tetrahedra_turn_and_are_marked_by_keyboard(visit):
    dash = visit("d=3&n=12")
    before = dash.drawn("complex", "dots", "x")
    for key in ("ArrowRight", "n", "Enter"):
        dash.page.press(".card-complex .frame", key)
    assert dash.settle().drawn("complex", "dots", "x") != before
    assert dash.figure("selection", r"k = (\d+)") == dash.size()[1]


def test_bad_input_names_its_cause_and_keeps_the_plots(visit):
    dash = visit()
    plotted = dash.layers("knn")
    assert "gamma must be a number from 2.05 to 4" in dash.type("gamma", "9").text("notices")
    assert dash.field("gamma").input_value() == "2.5"
    assert "needs N of at least 4" in dash.type("n", "3").text("notices")
    assert dash.layers("knn") == plotted

    dash = visit("degrees=3,2,2,2,2,1")
    plotted = dash.layers("knn")
    assert "7" in dash.type("degrees", "[2; 2; 2; 1]").text("notices")
    assert dash.status.startswith("Not run")
    assert dash.layers("knn") == plotted
    assert dash.type("degrees", "2 2 2 2 2 2").text("notices") == ""
    assert dash.size() == (4, 2)


def test_a_long_run_streams_stops_and_gives_way_to_a_new_setting(visit):
    dash = visit("n=100000&gamma=2.3")
    dash.start("realizations", "1000").page.wait_for_selector("progress[value]")
    assert dash.press("Stop").status.startswith(("Stopped. M = ", "Stopped. The first of"))
    dash.page.get_by_role("button", name="Resample").click()
    dash.page.wait_for_selector("progress[value]")
    dash.type("realizations", "1").type("n", "100")
    assert_shows(dash, Experiment(n=100, gamma=2.3, seed=1))


def test_measuring_sigma_adds_a_value_that_agrees_with_the_count(visit):
    dash = visit("degrees=3x9").press("Measure Σ")
    value = dash.figure("caption-entropy", r"Measured: Σ = ([\d.]+)")
    error = dash.figure("caption-entropy", r"Measured: Σ = [\d.]+ ± ([\d.]+)")
    assert abs(value - math.log(28_787_052)) < 4 * error + 0.01
    assert dash.dots("entropy", "Monte Carlo")[1] == pytest.approx([value], abs=0.01)


def test_a_slider_updates_the_plots_while_it_is_held(visit):
    dash = visit()
    before, handle = dash.size(), dash.slider("n").bounding_box()
    x, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
    dash.page.mouse.move(x, y)
    dash.page.mouse.down()
    dash.page.mouse.move(x + 30, y, steps=5)
    assert dash.settle().size() != before
    assert_shows(dash, Experiment(n=int(dash.field("n").input_value())))


def test_the_holes_stand_with_the_drawing_and_a_click_marks_an_open_loop(visit):
    dash, g = visit(), run(Experiment()).complex
    tree = gudhi.SimplexTree()
    for simplex in ([node] for node in range(g.n)), g.simplices.tolist():
        for each in simplex:
            tree.insert(each)
    tree.compute_persistence(homology_coeff_field=2, persistence_dim_max=True)
    pieces, loops, cavities = tree.betti_numbers()
    assert cavities == 0
    assert f"{pieces} pieces, {loops} loops, no cavities" in dash.text("caption-complex")

    dash.press(f"{loops} loops", "link")
    loop = [int(node) for node in dash.text("selection").split(": ")[1].split(", ")]
    assert nx.is_path(g.to_networkx(), [*loop, loop[0]])
    assert "loop" in dash.drawn("complex", "lines", "series")
    for pair in pairwise([*loop, loop[0]]):  # A cone over an open loop fills it.
        tree.insert([*pair, g.n])
    tree.compute_persistence(homology_coeff_field=2, persistence_dim_max=True)
    assert tree.betti_numbers()[1] == loops - 1


def test_a_chart_zooms_resets_and_switches_its_scale(visit):
    dash = visit("n=2000")
    whole, (x, y) = dash.ranges("knn"), dash.dots("knn")
    dash.page.mouse.move(*dash.place("knn", x[2], y[2]))
    expect(dash.page.locator(".bk-Tooltip")).to_contain_text("nodes")
    dash.page.keyboard.down("Control")
    dash.page.mouse.wheel(0, -300)
    dash.page.keyboard.up("Control")
    assert np.ptp(dash.settle().ranges("knn")[0]) < 0.8 * np.ptp(whole[0])
    dash.page.locator(".card-knn [title=Reset]").click()
    assert dash.settle().ranges("knn") == whole

    dash.press("Axes", within=".card-knn").press("Linear", "radio")
    assert dash.page.evaluate("figureOf('knn').x_scale.type") == "LinearScale"
    assert dash.link()["linear"] == "knn"

    # The highest point lies level with the toolbar.
    k, share = dash.key("Escape").dots("degrees")
    dash.page.locator(".card-degrees .frame").hover()
    expect(dash.page.locator(".card-degrees [title=Reset]")).to_be_visible()
    dash.page.mouse.click(*dash.place("degrees", k[0], share[0]))
    assert dash.settle().link()["select"] == "k 1"


def test_locked_axes_stay_while_the_data_move(visit):
    dash = visit("n=2000").press("Axes", within=".card-knn")
    dash.page.locator(".set-lock input").check()
    frame, points = dash.settle().ranges("knn"), dash.dots("knn")[1].tolist()
    assert dash.key("Escape").type("gamma", "2.2").ranges("knn") == frame
    assert dash.dots("knn")[1].tolist() != points
    dash.press("Axes", within=".card-knn").page.locator(".set-lock input").uncheck()
    assert dash.settle().ranges("knn") != frame


def test_locked_axes_say_when_they_cut_data_off(visit):
    dash = visit("n=1000&lock=1")
    refit = dash.page.locator(".card-entropy .refit")
    assert not refit.is_visible()
    low = dash.ranges("entropy")[1][1]
    assert not dash.type("n", "900").page.locator(".card-entropy .refit").is_visible()
    assert dash.type("n", "5000").ranges("entropy")[1][1] == low
    refit.click()
    high = dash.ranges("entropy")[1][1]
    assert high > dash.figure("caption-entropy", r"S = ([\d,.]+)") > low
    assert not refit.is_visible()
    assert dash.type("n", "1000").ranges("entropy")[1][1] == high


def test_poisson_degrees_make_a_bell_beside_a_drawing_that_says_it_is_a_part(visit):
    dash = visit("law=poisson&mean=50&n=300")
    k, share = dash.dots("degrees")
    assert dash.page.evaluate("figureOf('degrees').x_scale.type") == "LinearScale"
    assert len(k) > 8
    assert 44 < k[share.argmax()] < 56
    assert f"{dash.size()[0]:,.0f}" in dash.page.inner_text(".card-complex .partial")
    notice, frame = (
        dash.page.locator(f".card-complex .{part}").bounding_box() for part in ("partial", "frame")
    )
    assert notice["y"] + notice["height"] <= frame["y"] + 0.5


def test_a_term_explains_itself_on_hover_focus_and_tap(visit):
    dash = visit(has_touch=True)
    for act in ("hover", "focus", "tap"):
        getattr(dash.page.locator("#status dash-term", has_text="max"), act)()
        assert "largest generalized degree" in dash.page.get_by_role("tooltip").inner_text()
        dash.key("Escape")
        assert not dash.page.get_by_role("tooltip").is_visible()


def test_impossible_degrees_change_only_at_the_press_of_a_button(visit):
    dash = visit("degrees=2,2,2,1,1,1").type("degrees", "5, 1, 1, 1")
    assert dash.status.startswith("Not run")
    assert dash.field("degrees").input_value() == "5, 1, 1, 1"
    dash.page.locator(".offers button").first.click()
    k = parse_degrees(dash.settle().field("degrees").input_value())
    assert dash.size() == (k.sum() / 3, k.max())
    assert dash.type("degrees", "2, 2, 2, 2").press("Try d = 1").size() == (4, 2)
