"""What the cards say and mark, and how their axes behave."""

import re

import numpy as np
from playwright.sync_api import expect

from simplicial_dash import Experiment, plots, run
from simplicial_dash.experiments.running import sample_realization
from tests.browser.harness import MARKS


def drag(dash, plot, start, end):
    dash.page.mouse.move(*dash.place(plot, *start))
    dash.page.mouse.down()
    dash.page.mouse.move(*dash.place(plot, *end), steps=5)
    dash.page.mouse.up()
    return dash.settle()


def click(dash, plot, x, y):
    dash.page.mouse.click(*dash.place(plot, x, y))
    return dash.settle()


def zoom(dash, plot):
    x, y = dash.dots(plot)
    dash.page.mouse.move(*dash.place(plot, x[2], y[2]))
    dash.page.keyboard.down("Control")
    dash.page.mouse.wheel(0, -400)
    dash.page.keyboard.up("Control")
    return dash.settle().ranges(plot)


def test_no_message_to_a_later_visitor_holds_anything_of_an_upload(visit, tmp_path):
    g = run(Experiment(n=90, gamma=2.2, seed=987)).complex
    path = tmp_path / "secretfile.txt"
    path.write_text("\n".join(" ".join(f"secret{node}" for node in row) for row in g.simplices))
    # Nobody else uses this look, so the upload is the first to need these figures.
    query, heard = "tab=data&null_samples=19&theme=dark&projector=1", []
    first = visit(query).upload(path)
    values = [*first.dots("null-knn")[1], *first.dots("null-clustering")[1]]
    # A simple fraction could also come from the other data.
    private = [repr(float(each))[:12] for each in values if abs(each * 2520 % 1 - 0.5) < 0.49]
    assert len(private) > 3

    def listen(context):
        def hear(socket):
            socket.on("framereceived", lambda frame: heard.append(frame))

        context.pages[0].on("websocket", hear)

    second = visit(f"{query}&example=karate-club", before=listen)
    text = "".join(each for each in heard if isinstance(each, str))
    assert repr(float(second.dots("null-knn")[1][1]))[:12] in text
    assert [each for each in (*private, "secret") if each in text] == []
    # Bokeh sends arrays in base64, where no search would find them. A shared figure has only
    # one placeholder in each column, and two in the outline of a band.
    figure = second.page.evaluate(
        "Bokeh.index.query_one((view) => view.el === stageOf('null-knn').host).model.data.figure"
    )
    assert set(re.findall(r'"shape": \[(\d+)\]', figure)) == {"1", "2"}


def test_details_and_formulas_are_one_click_away(visit):
    dash = visit()
    assert "Σ_paper" not in [each["label"] for each in dash.layers("entropy")]
    dash.press("Details", within=".card-cutoff")
    expect(dash.page.locator("#details")).to_contain_text("largest factorized p")
    assert not dash.press("Details", within=".card-cutoff").page.is_visible("#details")
    dash.press("Details", within="#status")
    expect(dash.page.locator("#details")).to_contain_text("1 forbidden move and 0 restarts")
    assert len(dash.key("Escape").press("Formulas", "link").dots("entropy", "Σ_paper")[0]) == 1
    assert "any n_F from 1 up" in dash.text("needed-n_f")


def test_kept_degrees_outlast_resampling(visit):
    dash = visit("n=500&seed=3")
    size, degrees, knn = dash.size(), dash.dots("degrees"), dash.dots("knn")
    dash.page.check(".set-degree_seed input")
    assert np.array_equal(dash.settle().dots("knn"), knn)
    assert dash.press("Resample").size() == size
    assert np.array_equal(dash.type("realizations", "5").dots("degrees"), degrees)
    assert dash.link()["degree_seed"] == "3"
    dash.page.uncheck(".set-degree_seed input")
    assert dash.settle().size() != size


def test_the_bar_of_isolated_nodes_and_the_links_mark_their_own(visit):
    dash, g = visit("ensemble=canonical"), run(Experiment(ensemble="canonical")).complex
    k, height = g.generalized_degrees(), dash.dots("degrees")[1][2]
    assert click(dash, "degrees", 0.5, height).figure("selection", r"(\d+) nodes") == sum(k == 0)
    drag(dash, "degrees", (0.45, height), (2.2, height))
    assert dash.figure("selection", r"(\d+) nodes") == sum(k <= 2)
    x, y = dash.dots("degrees", "links")
    click(dash, "degrees", x[1], y[1])
    marked = np.flatnonzero(np.array(dash.drawn("complex", "dots", "series")) == "marked")
    assert marked.tolist() == np.unique(g.faces(1)[g.generalized_degrees(1) == 2]).tolist()


def test_marks_count_over_all_the_realizations_that_the_charts_pool(visit):
    dash, experiment = visit("realizations=30"), Experiment(realizations=30)
    k = np.array([sample_realization(experiment, index)[0] for index in range(30)])
    x, y = dash.dots("cutoff")
    click(dash, "cutoff", x[0], y.max())
    assert len(dash.dots("cutoff", MARKS)[1]) >= 1 <= len(dash.dots("knn", MARKS)[1])
    dash.follow("?select=k+10-69")
    assert "0 nodes with 10 ≤ k ≤ 69 in the drawn complex" in dash.text("selection")
    assert dash.figure("selection", r"and (\d+) in all 30") == ((k >= 10) & (k <= 69)).sum()
    assert len(dash.dots("degrees", MARKS)[0]) > 2


def test_a_slider_gives_round_values_and_a_tooltip_no_nan(visit):
    dash = visit()
    dash.slider("gamma").press("ArrowLeft")
    assert dash.settle().link()["gamma"] == dash.field("gamma").input_value() == "2.45"
    x, y = dash.dots("knn")
    dash.page.mouse.move(*dash.place("knn", x[0], y[0]))
    expect(dash.page.locator(".bk-Tooltip")).to_contain_text("not known")
    assert "NaN" not in dash.page.locator(".bk-Tooltip").text_content()


def test_a_lock_holds_only_its_own_quantity_and_offers_a_refit_after_a_zoom(visit):
    dash = visit("n=2000")
    whole = dash.ranges("knn")
    zoom(dash, "knn")
    dash.follow("?lock=1").page.locator(".card-knn .refit").click()
    assert dash.settle().ranges("knn") == whole
    [_, top] = plots.entropy(run(Experiment(n=2000)), per_node=True).get_dimension(1).range
    assert dash.follow("?per_node=1").ranges("entropy")[1] == [0, top]


def test_the_look_keeps_a_zoom_and_the_offers_and_reset_does_not(visit):
    dash = visit()
    whole, zoomed = dash.ranges("knn"), zoom(dash, "knn")
    assert dash.press("Dark").press("Projector").ranges("knn") == zoomed != whole
    dash.page.locator(".card-knn .frame").hover()
    dash.page.locator(".card-knn [title^='Box Zoom']").click()
    assert dash.press("Reset").ranges("knn") == whole
    active = "figureOf('knn').toolbar.tools.filter((tool) => tool.active).map(({type}) => type)"
    assert {"BoxSelectTool", "BoxZoomTool"} & {*dash.page.evaluate(active)} == {"BoxSelectTool"}
    dash.follow("?law=list&degrees=5,1,1,1").press("Dark")
    assert dash.page.locator(".offers button").count() > 0


def test_a_stopped_measurement_says_so(visit):
    dash = visit("n=30000")
    dash.page.get_by_role("button", name="Measure Σ").click()
    assert dash.press("Stop").status == "Stopped. Σ is not measured yet."


def test_the_largest_hub_stays_in_place_while_the_picture_fades(visit):
    dash = visit("d=3&n=80")
    dash.page.emulate_media(reduced_motion="no-preference")

    def hub():
        place = dash.geometry("complex")["hubs"][0]
        return [dash.drawn("complex", "dots", field)[place] for field in ("x", "radius")]

    before = hub()
    dash.start("gamma", "2.2").page.locator(".gliding").first.wait_for(state="attached")
    dash.settle().page.emulate_media(reduced_motion="reduce")
    assert hub()[0] == before[0]
    assert hub()[1] > before[1]
    assert dash.press("Crowded? Pull it apart", "link").drawn("complex", "threads", "series")


def test_widgets_that_a_repaint_builds_get_the_pages_design(visit):
    page = visit().page
    n, gamma = (page.locator(f".bk-Slider.set-{name}").bounding_box() for name in ("n", "gamma"))
    assert (n["x"], n["width"]) == (gamma["x"], gamma["width"])
