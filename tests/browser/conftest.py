import pytest
from playwright.sync_api import sync_playwright

from tests.browser.harness import SERVE, Dashboard, launch, serving


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="package")
def server():
    with serving(*SERVE) as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens pages. The test fails on an error in a console or in the server's log."""
    opened, log_before = [], len(server.log.read_text())

    def open_page(query="", url=server.url, before=None, **options):
        opened.append(Dashboard(browser, **options))
        if before:
            before(opened[-1].context)
        return opened[-1].go(f"{url}?{query}" if query else url)

    yield open_page
    for dashboard in opened:
        dashboard.context.close()
    assert [error for dashboard in opened for error in dashboard.errors] == []
    log = server.log.read_text()[log_before:]
    assert "Traceback" not in log, log
