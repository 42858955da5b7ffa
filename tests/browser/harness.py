"""A server on loopback and a real Chromium, for the browser tests and the page's benchmarks."""

import html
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
from urllib.parse import parse_qsl, urlsplit

import numpy as np
from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[2]
SERVE = ("-m", "simplicial_dash", "serve")
PANEL_SERVE = ("-m", "panel", "serve", "--address", "localhost")
PROBES = Path(__file__).with_name("probes.js").read_text("utf-8")
# The place of the marks among a chart's points.
MARKS = -1

_LAPTOP = {"width": 1366, "height": 768}
_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


class Server(NamedTuple):
    url: str
    pid: int
    log: Path


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(*arguments, env=None, port=None, cwd=ROOT):
    """Run Python with these arguments and a `--port`, or a free one, until the block ends."""
    port = port or free_port()
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "server.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                [sys.executable, *arguments, "--port", str(port)],
                cwd=cwd,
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


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def launch(playwright):
    """The Chromium on the PATH, or else Playwright's own."""
    paths = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    return playwright.chromium.launch(executable_path=next(filter(None, paths), None), args=_QUIET)


class Dashboard:
    """One visitor, in a browser context of their own."""

    def __init__(self, browser, **options):
        options.setdefault("viewport", _LAPTOP)
        self.context = browser.new_context(reduced_motion="reduce", **options)
        self.context.add_init_script(PROBES)
        self.page = self.context.new_page()
        self.page.set_default_timeout(120_000)
        self.errors = []
        self.page.on("pageerror", lambda error: self.errors.append(error.stack))
        self.page.on("console", lambda m: m.type == "error" and self.errors.append(m.text))

    def settle(self):
        while True:
            self.page.wait_for_function("isSettled()", polling=40)
            if not self.page.evaluate("answered().then(isSettled)"):
                continue
            # Two frames: one for the script's drawing, one for Bokeh's.
            frame = "new Promise(requestAnimationFrame)"
            if self.page.evaluate(f"{frame}.then(() => {frame}).then(isSettled)"):
                return self

    def follow(self, link):
        self.page.evaluate("(link) => follow(link)", link)
        return self.settle()

    def answered(self):
        self.page.evaluate("answered()")
        return self

    def go(self, url):
        self.page.goto(url)
        return self.settle()

    def leave(self):
        """Close the page, and keep its tab as a new one would be."""
        self.page.goto("about:blank")
        self.page.set_viewport_size(_LAPTOP)
        self.page.mouse.move(0, 0)
        self.context.new_cdp_session(self.page).send("Page.resetNavigationHistory")
        return self

    def press(self, name, role="button", within="body"):
        self.page.locator(within).get_by_role(role, name=name, exact=True).click()
        return self.settle()

    def field(self, setting):
        return self.page.locator(f".set-{setting} :is([type=text], textarea, select)")

    def slider(self, setting):
        return self.page.locator(f".set-{setting} [role=slider]")

    def type(self, setting, text):
        return self.start(setting, text).settle()

    def choose(self, setting, label):
        self.page.locator(f".set-{setting}").get_by_role(
            "radio", name=str(label), exact=True
        ).check()
        return self.settle()

    def start(self, setting, text):
        """Type, and do not wait for the work that follows."""
        self.field(setting).fill(text)
        self.field(setting).press("Enter")
        return self

    def upload(self, *paths):
        before = self.status
        self.page.locator(".upload [type=file]").set_input_files(paths)
        expect(self.page.get_by_role("status")).not_to_have_text(before, timeout=60_000)
        return self.settle()

    def key(self, key):
        self.page.keyboard.press(key)
        return self.settle()

    def link(self):
        """The settings in the address bar, which follows a moment after the page."""
        self.page.wait_for_function("!deep('.address[aria-busy=true]').length")
        return dict(parse_qsl(urlsplit(self.page.url).query, keep_blank_values=True))

    def text(self, selector):
        """The text of the components of a CSS class, or of a card's caption, as "caption-knn".

        A caption comes with its details.
        """
        where = f".{selector}:visible > div"
        if selector.startswith("caption"):
            where = f".{selector.replace('caption', 'card')} .stage .caption:visible"
        texts = self.page.locator(where).all_inner_texts()
        if selector.startswith("caption"):
            texts.append(self.details(where))
        return " ".join(" ".join(texts).split())

    def details(self, where="#status"):
        """What the Details buttons within these elements show."""
        buttons = self.page.locator(f"{where} dash-details").all()
        markup = " ".join(each.get_attribute("html") for each in buttons)
        return html.unescape(re.sub("<[^>]+>", "", markup.replace("</p>", " ")))

    @property
    def status(self):
        return self.page.get_by_role("status").inner_text().strip()

    def figure(self, element, pattern):
        """The number that the pattern's group finds in an element's text."""
        text = self.status if element == "status" else self.text(element)
        found = re.search(pattern, text)
        assert found, text
        return float(found[1].rstrip(".").replace(",", "").replace("−", "-"))

    def size(self):
        return tuple(self.figure("status", rf"{symbol} = (\d+)") for symbol in ("M", "K_max"))

    def layers(self, plot):
        """The label, the kind and the columns of each layer that Bokeh paints."""
        return self.page.evaluate("(name) => layersOf(name)", plot)

    def layer(self, plot, label):
        return next(each["data"] for each in self.layers(plot) if each["label"] == label)

    def dots(self, plot, series=0):
        """The x and y of points, by their label or place. The present run's come first."""
        layers = [each for each in self.layers(plot) if each["kind"] == "Scatter"]
        labels = [each["label"] for each in layers]
        found = layers[labels.index(series) if isinstance(series, str) else series]
        return tuple(np.array(found["data"][found[axis]], float) for axis in "xy")

    def ranges(self, plot):
        ends = "[figure.x_range, figure.y_range].map(({start, end}) => [start, end])"
        return self.page.evaluate(f"((figure) => {ends})(figureOf('{plot}'))")

    def geometry(self, plot):
        return self.page.evaluate("(name) => drawingOf(name).scene.geometry", plot)

    def drawn(self, plot, layer, field):
        """A field of each shape in a layer of a drawing."""
        return [s[field] for s in self.page.evaluate(f"drawingOf('{plot}').layers.{layer}")]

    def place(self, plot, x, y):
        """Where a point of a plot is in the window."""
        return self.page.evaluate("(at) => placeOf(at)", [plot, float(x), float(y)])

    def numbers(self):
        return self.page.evaluate("numbersOnScreen()")

    def download(self, menu, item, folder, within="header"):
        self.page.locator(within).get_by_role("button", name=menu, exact=True).click()
        with self.page.expect_download() as started:
            self.page.locator("#menu").get_by_role("button", name=item).first.click()
        path = folder / started.value.suggested_filename
        started.value.save_as(path)
        return path


class Handout(Dashboard):
    """A handout that is opened from the disk, with the network blocked."""

    def __init__(self, browser, path, **options):
        super().__init__(browser, offline=True, **options)
        self.requests = []
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.go(Path(path).as_uri())

    def settle(self):
        self.page.wait_for_function("isHandoutSettled()")
        self.page.evaluate("new Promise(requestAnimationFrame)")
        return self

    def close(self):
        self.context.close()
        assert self.errors == []
        assert [
            url for url in self.requests if not url.startswith(("file:", "data:", "blob:"))
        ] == []
