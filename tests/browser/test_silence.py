"""A connection that goes silent without closing, as on a hall's Wi-Fi."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.harness import SERVE, serving, wait_until
from tests.browser.network import relaying

PATIENCE_SECONDS = 120


def expect_status(dash, words):
    expect(dash.page.get_by_role("status")).to_contain_text(words, timeout=1000 * PATIENCE_SECONDS)


@pytest.mark.long
def test_the_page_says_so_and_comes_back_and_the_server_frees_the_visitor(visit, tmp_path):
    (stored := tmp_path / "server").mkdir()
    (upload := tmp_path / "groups.txt").write_text("a b c\nb c d\nd e\n")
    with relaying() as relay:
        origin = f"127.0.0.1:{relay.port}"
        flags = ("--max-silence", "12", "--allow-websocket-origin", origin)
        with serving(*SERVE, *flags, env={"TMPDIR": str(stored)}) as server:
            relay.target = urlsplit(server.url).port
            dash = visit("tab=data&null_samples=19", f"http://{origin}/").upload(upload)
            size = dash.choose("tab", "Explore").choose("d", 3).size()
            dash.page.evaluate("window.isFirstLoad = true")

            # After a short silence the same page goes on, with its upload.
            relay.go_silent()
            expect_status(dash, "The server is lost")
            assert dash.page.evaluate("document.querySelector('aside > div').inert")
            relay.recover(keep_connections=True)
            expect_status(dash, "Done")
            assert dash.choose("d", 2).size() != size
            assert dash.choose("d", 3).page.evaluate("window.isFirstLoad")
            assert list(stored.rglob("groups.txt"))

            # The server drops a visitor who stays silent, and deletes their file.
            dash.link()
            relay.go_silent()
            expect_status(dash, "The server is lost")
            wait_until(lambda: not list(stored.rglob("groups.txt")))

            # The browser never hears of that, and finds its own way back.
            relay.recover(keep_connections=False)
            expect(dash.page.locator("#notices")).to_contain_text("uploaded file", timeout=120_000)
            assert dash.settle().size() == size
            dash.page.goto("about:blank")
            assert "Traceback" not in server.log.read_text()
