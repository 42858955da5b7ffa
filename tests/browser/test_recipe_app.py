"""The app of the recipes streams, stops, and links its two plots."""

import re

from playwright.sync_api import expect

from tests.browser.harness import PANEL_SERVE, serving

KAPPA_RANGES = """() => [...Bokeh.index.all_views()].map((view) => view.model)
    .filter((model) => model.type == "Figure").map((figure) => figure.x_range.id)"""


def test_the_app_streams_and_stops(browser):
    with serving(*PANEL_SERVE, "docs/recipes/app.py") as server, browser.new_page() as page:
        page.set_default_timeout(120_000)
        page.goto(server.url)

        def run(realizations):
            page.get_by_label("Realizations").fill(str(realizations))
            page.get_by_label("Realizations").press("Enter")
            page.get_by_role("button", name="Run").click()

        def wait_for(status):
            expect(page.get_by_text(re.compile(status))).to_be_visible(timeout=120_000)

        run(100_000)
        wait_for(r"Working: [1-9]")
        page.get_by_role("button", name="Stop").click()
        wait_for(r"Stopped: [1-9]")
        run(3)
        wait_for("Done: 3 realizations")
        first, second = page.evaluate(KAPPA_RANGES)
        assert first == second
        assert "Traceback" not in server.log.read_text()
