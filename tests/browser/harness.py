"""A server on loopback and a real Chromium, for the browser tests and the page's benchmarks."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
SERVE = ("-m", "simplicial_dash", "serve")
PANEL_SERVE = ("-m", "panel", "serve", "--address", "localhost")

SETTLED = """document.querySelector("#status")?.ariaBusy === "false" &&
    [...document.querySelectorAll(".stage:has(.root)")].every((stage) => stage.figure)"""

_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
_COLUMNS = """([name, layer]) => {
    const {figure} = document.getElementById(`stage-${name}`);
    const {data} = figure.renderers.find((each) => each.name === layer).data_source;
    const plain = (value) => typeof value === "object" ? Array.from(value, plain) : value;
    return Object.fromEntries(Object.entries(data).map(([key, column]) => [key, plain(column)]));
}"""
_PLACE = """([name, x, y]) => {
    const view = Bokeh.index.find_one(document.getElementById(`stage-${name}`).figure);
    const box = view.el.getBoundingClientRect();
    return [box.left + view.frame.x_scale.compute(x), box.top + view.frame.y_scale.compute(y)];
}"""


class Server(NamedTuple):
    url: str
    pid: int
    log: Path


@contextmanager
def serving(*arguments, env=None):
    """Run Python with these arguments and a free `--port`, until the block ends."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "server.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                [sys.executable, *arguments, "--port", str(port)],
                cwd=ROOT,
                env=os.environ | (env or {}),
                stdout=output,
                stderr=output,
            )
        try:
            deadline = time.monotonic() + 120
            while not (found := re.search(r"running at: (\S+)", log.read_text())):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{log.read_text()}")
                time.sleep(0.1)
            yield Server(found[1], process.pid, log)
        finally:
            process.kill()
            process.wait()


def launch(playwright):
    """The Chromium on the PATH, or else Playwright's own."""
    paths = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    return playwright.chromium.launch(executable_path=next(filter(None, paths), None), args=_QUIET)


class Dashboard:
    """One visitor, in a browser context of their own."""

    def __init__(self, browser, **options):
        options.setdefault("viewport", {"width": 1366, "height": 768})
        self.context = browser.new_context(**options)
        self.page = self.context.new_page()
        self.page.set_default_timeout(120_000)
        self.errors = []
        self.page.on("pageerror", lambda error: self.errors.append(error.stack))
        self.page.on("console", lambda m: m.type == "error" and self.errors.append(m.text))

    def settle(self):
        self.page.wait_for_function(SETTLED)
        # Two frames: one for the script's drawing, one for Bokeh's.
        self.page.evaluate(
            "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
        )
        return self

    def go(self, url):
        self.page.goto(url)
        return self.settle()

    def press(self, name, role="button", within="body"):
        self.page.locator(within).get_by_role(role, name=name, exact=True).click()
        return self.settle()

    def type(self, setting, text):
        self.page.fill(f"#set-{setting}", text)
        self.page.press(f"#set-{setting}", "Enter")
        return self.settle()

    def choose(self, setting, value):
        self.page.check(f"[name={setting}][value='{value}']")
        return self.settle()

    def text(self, element):
        return self.page.text_content(f"#{element}").strip()

    @property
    def status(self):
        return self.page.get_by_role("status").inner_text()

    def figure(self, element, pattern):
        """The number that the pattern's group finds in an element's text."""
        found = re.search(pattern, self.text(element))
        assert found, self.text(element)
        return float(found[1].rstrip(".").replace(",", "").replace("−", "-"))

    def size(self):
        return tuple(self.figure("status", rf"{symbol} = (\d+)") for symbol in ("M", "K_max"))

    def layer(self, plot, layer):
        """The columns that Bokeh paints."""
        return self.page.evaluate(_COLUMNS, [plot, layer])

    def dots(self, plot, series):
        columns = self.layer(plot, "dots")
        chosen = np.array(columns["series"], str) == series
        return np.array(columns["x"])[chosen], np.array(columns["y"])[chosen]

    def place(self, plot, x, y):
        """Where a point of a plot is in the window."""
        return self.page.evaluate(_PLACE, [plot, float(x), float(y)])

    def download(self, menu, item, folder, within="header"):
        self.page.locator(within).get_by_role("button", name=menu, exact=True).click()
        with self.page.expect_download() as started:
            self.page.locator(":popover-open").get_by_role("button", name=item).click()
        path = folder / started.value.suggested_filename
        started.value.save_as(path)
        return path
