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


@pytest.fixture(scope="package")
def idle(browser):
    """A tab that the last test left. It has Bokeh compiled, and opens a page in half the time."""
    return []


@pytest.fixture
def visit(browser, server, idle):
    """Opens pages. The test fails on an error in a console or in the server's log."""
    opened, plain, log_before = [], [], len(server.log.read_text())

    def open_page(query="", url=server.url, before=None, **options):
        is_plain = not (before or options or plain)
        opened.append(idle.pop() if is_plain and idle else Dashboard(browser, **options))
        if is_plain:
            plain.append(opened[-1])
        if before:
            before(opened[-1].context)
        return opened[-1].go(f"{url}?{query}" if query else url)

    yield open_page
    for dashboard in opened:
        if dashboard in plain and not dashboard.errors and not dashboard.page.is_closed():
            idle.append(dashboard.leave())
        else:
            dashboard.context.close()
    assert [error for dashboard in opened for error in dashboard.errors] == []
    log = server.log.read_text()[log_before:]
    assert "Traceback" not in log, log
