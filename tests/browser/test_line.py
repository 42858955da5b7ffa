"""The line in which pages wait while the server is busy."""

from playwright.sync_api import expect

from tests.browser.harness import Dashboard, serving

# The usual server, which counts its pages, and is busy for as long as a file exists.
HELD_SERVER = """
import asyncio, os, runpy
from simplicial_dash.commands.serve import dashboard_module

async def until_idle(timeout):
    while os.path.exists(os.environ["BUSY"]):
        await asyncio.sleep(0.01)

page = dashboard_module("page")
build_page = page.build_page
page.build_page = lambda: print("A page is built", flush=True) or build_page()
dashboard_module("server.admission").until_idle = until_idle
runpy.run_module("simplicial_dash", run_name="__main__")
"""


def test_a_student_sees_their_place_and_then_the_page(browser, visit, tmp_path):
    busy = tmp_path / "busy"
    with serving("-c", HELD_SERVER, "serve", env={"BUSY": str(busy)}) as server:
        lecturer = visit("d=3&seed=1&projector=1", server.url)
        busy.touch()
        built = server.log.read_text().count("A page is built")
        first, second = Dashboard(browser), Dashboard(browser)
        for dash, words in ((first, "You are next."), (second, "One person is ahead of you.")):
            dash.page.goto(f"{server.url}?d=3&projector=1", wait_until="commit")
            expect(dash.page.get_by_role("status")).to_have_text(words, timeout=60_000)
        first.context.close()
        expect(second.page.get_by_role("status")).to_have_text("You are next.", timeout=60_000)

        # Those who are in go on, and those in line have no session that could expire.
        size = lecturer.type("seed", "0").size()
        assert server.log.read_text().count("A page is built") == built

        busy.unlink()
        second.page.wait_for_load_state()
        assert second.settle().size() == size
        assert second.page.evaluate("layout()") == lecturer.page.evaluate("layout()")
        expect(second.page.get_by_text("You are in line")).to_have_count(0)
        assert server.log.read_text().count("A page is built") == built + 1
        assert second.errors == []
        second.context.close()
        lecturer.page.goto("about:blank")
        assert "Traceback" not in server.log.read_text()
