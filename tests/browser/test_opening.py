"""The page is built and run while the browser loads, whenever that connects and is ready."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest
from bokeh.document import Document
from bokeh.server.session import ServerSession
from tornado.ioloop import IOLoop

from benchmarks.visitor import Visitor
from components.session import Session
from simplicial_dash import Experiment, run

WATCH_THE_LOOK = """
window.looks = new Set();
if (top === window) addEventListener("DOMContentLoaded", () => {
    const page = document.documentElement, embed = Bokeh.embed.embed_item;
    new MutationObserver(() => looks.add(page.hasAttribute("data-dark"))).observe(page, {attributes: true});
    looks.add(page.hasAttribute("data-dark"));
    window.figures = 0;
    Bokeh.embed.embed_item = (...given) => (figures++, embed(...given));
}, {once: true});
"""  # noqa: E501


def in_a_loop_of_its_own(routine):
    with ThreadPoolExecutor(1) as pool:  # Playwright has this thread's loop.
        return pool.submit(asyncio.run, routine).result()


@pytest.mark.parametrize(("loading", "rendering"), [(0, 0), (0, 1), (0.3, 0.5), (1.5, 0)])
def test_the_first_run_arrives_however_slow_the_browser_is(visit, server, loading, rendering):
    async def status():
        visitor = await Visitor().open(f"{server.url}?n=200&seed=3", loading, rendering)
        visitor.close()
        return visitor.status

    g = run(Experiment(n=200, gamma=2.5, seed=3)).complex
    assert in_a_loop_of_its_own(status()).startswith(f"Done. M = {len(g.simplices)} ")


def test_a_browser_that_prefers_dark_never_gets_the_light_page(visit):
    dash = visit(color_scheme="dark", before=lambda it: it.add_init_script(WATCH_THE_LOOK))
    assert dash.page.evaluate("[[...looks], figures]") == [[True], 5]
    paper = "figureOf('knn').background_fill_color"
    dark = dash.page.evaluate(paper)
    assert dash.press("Dark").page.evaluate(paper) != dark


def test_a_cards_buttons_spring_back_but_for_enlarge(visit):
    dash = visit()
    for _ in range(2):
        dash.press("Download", within=".card-knn")
        assert dash.page.locator("#menu").get_by_role("button", name="PDF").is_visible()
        dash.key("Escape")
    assert dash.press("Enlarge", within=".card-knn").link()["show"] == "knn"
    dash.page.get_by_role("button", name="Enlarge", pressed=True).click()
    assert "show" not in dash.settle().link()


def test_bokeh_still_lets_a_closed_pages_session_expire_early():
    async def expires():
        session = ServerSession("closed", Document(), io_loop=IOLoop.current())
        session.request_expiration()
        return session.expiration_requested

    assert in_a_loop_of_its_own(expires())


def test_a_long_run_waits_for_a_browser():
    def starts_early(**link):
        session, started = Session(None, list(link.items()), {}), []
        session.keep_current(["explore", "compare-figure"], ["n"], lambda: started.append(True))
        session.prepare()
        early = bool(started)
        session.open()
        assert started == [True]
        return early

    assert starts_early()
    assert not starts_early(n="1000000")
    assert not starts_early(realizations="1000")
    assert not starts_early(tab="compare", compare="figure")
