"""The page under `panel serve`, as a developer runs it."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from simplicial_dash import Experiment, run
from tests.browser.harness import PANEL_SERVE, ROOT, serving


@pytest.fixture
def copy(tmp_path):
    for name in ("components", "assets"):
        shutil.copytree(ROOT / name, tmp_path / "dash" / name)
    shutil.copy(ROOT / "app.py", tmp_path / "dash")
    return tmp_path / "dash"


def replace(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


@pytest.mark.long
def test_dev_mode_reloads_the_browser_after_an_edit(visit, copy):
    with serving(*PANEL_SERVE, "app.py", "--dev", cwd=copy) as server:
        dash = visit("d=3", server.url)
        size = dash.size()
        for path, old, new in (
            ("components/tabs/explore.py", '"Resample"', '"Once more"'),
            ("assets/templates/welcome.html", "the first lesson", "lesson one"),
            ("assets/scripts/chart.js", 'class="empty">', 'class="empty"></p><p>Edited'),
        ):
            replace(copy / path, old, new)
            expect(dash.page.get_by_text(new.strip('"').split(">")[-1]).first).to_be_visible(
                timeout=120_000
            )
            assert dash.settle().size() == size
        dash.page.goto("about:blank")
        assert "Traceback" not in server.log.read_text()


def test_the_page_runs_beside_an_app_with_components_of_its_own(visit, tmp_path):
    (tmp_path / "components").mkdir()
    (tmp_path / "components" / "__init__.py").write_text("WORDS = 'The other app'\n")
    other = "import components, panel\npanel.pane.Markdown(components.WORDS).servable()\n"
    (tmp_path / "other.py").write_text(other)
    with serving(*PANEL_SERVE, ROOT / "app.py", "other.py", cwd=tmp_path) as server:
        dash = visit(url=(url := re.sub(r"\w+$", "app", server.url)))
        size = dash.size()
        dash.page.goto(url.replace("/app", "/other"))
        expect(dash.page.get_by_text("The other app")).to_be_visible(timeout=60_000)
        assert dash.go(url).size() == size
        dash.page.goto("about:blank")
        assert "Traceback" not in server.log.read_text()


OTHER_PLOTS = """
import holoviews as hv

curves = {slope: hv.Curve([0, slope]) for slope in (1, 2)}
OTHERS = [
    Plot(name=name, title=name, watches=("result",), draw=draw, usual=lambda _: False)
    for name, draw in {
        "graph": lambda _: hv.Graph([(0, 1), (1, 2)]),
        "overlay": lambda _: hv.NdOverlay(curves),
        "layout": lambda _: curves[1] + curves[2],
        "broken": lambda _: {}["<b>key</b>"],
    }.items()
]
"""


def test_any_holoviews_object_is_drawn_and_an_error_shows_in_its_card(visit, copy):
    with (copy / "components/tabs/run_plots.py").open("a", encoding="utf-8") as plots:
        plots.write(OTHER_PLOTS)
    usual = "*(run_plots.COMPLEX, "
    replace(copy / "components/tabs/explore.py", usual, f"*run_plots.OTHERS, {usual}")
    with serving(*PANEL_SERVE, "app.py", cwd=copy) as server:
        page = visit("show=graph,overlay,layout,broken", server.url).page
        for name, count in (("graph", 1), ("overlay", 1), ("layout", 2)):
            expect(page.locator(f".card-{name} .bk-Figure:visible")).to_have_count(count)
        last, card = page.locator(".card-layout .bk-Figure").last, page.locator(".card-layout")
        expect(last).to_be_in_viewport(ratio=0.99)
        assert last.bounding_box()["width"] < card.bounding_box()["width"] / 2
        expect(page.locator(".card-broken .empty")).to_contain_text("KeyError: '<b>key</b>'")
        page.goto("about:blank")


def test_the_manuals_new_control_and_plot_work(visit, copy):
    manual = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    changes = re.findall(r"```diff\n--- (\S+)\n(.*?)```", manual, re.DOTALL)
    assert len(changes) >= 3
    for path, change in changes:
        lines = change.splitlines(keepends=True)
        old, new = ("".join(x[1:] or x for x in lines if x[0] != sign) for sign in "+-")
        replace(copy / path, old, new)
    with serving(*PANEL_SERVE, "app.py", cwd=copy) as server:
        dash, k = visit("top=5", server.url), sorted(run(Experiment()).degrees, reverse=True)
        assert dash.dots("ranks")[1].tolist() == k[:5]
        dash.slider("top").press("ArrowRight")
        assert dash.settle().dots("ranks")[1].tolist() == k[:6]
        assert dash.link()["top"] == "6"
        dash.page.goto("about:blank")
        assert "Traceback" not in server.log.read_text()
