"""A short run in Firefox and in WebKit, as the system has them: `make test-browsers`."""

import json
import os
import re
import shutil
import subprocess
import time
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from simplicial_dash import Experiment, run
from tests.browser.harness import PROBES

pytestmark = pytest.mark.other_browsers

COLLECT_ERRORS = """
window.errors = [];
addEventListener("error", ({message}) => errors.push(message));
addEventListener("unhandledrejection", ({reason}) => errors.push(`${reason}`));
"""


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    assert found, f"{names[0]} is not on the PATH; `make test-browsers` says what to install"
    return found


@contextmanager
def running(*command):
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as process:
        try:
            yield process
        finally:
            process.terminate()


def first_match(pattern, process):
    return next(found[0] for line in process.stdout if (found := re.search(pattern, line)))


@contextmanager
def firefox(url, folder):
    """Open the page, and give a function that evaluates JavaScript in it.

    Debian has no geckodriver for Selenium, and Playwright needs a Firefox of its own. So this
    speaks WebDriver BiDi, which Firefox serves by itself.
    """
    import websocket

    flags = ("--headless", "--no-remote", "--remote-debugging-port=0", "--profile", folder)
    with running(program("firefox", "firefox-esr"), *flags) as process:
        address = first_match(r"ws://\S+", process) + "/session"
        with closing(websocket.create_connection(address, 120, suppress_origin=True)) as socket:

            def send(method, **params):
                socket.send(json.dumps({"id": 1, "method": method, "params": params}))
                answer = json.loads(socket.recv())
                assert answer["type"] == "success", answer
                return answer["result"]

            def evaluate(code):
                expression = f"JSON.stringify(window.eval({json.dumps(code)}) ?? null)"
                target = {"context": tab}
                answer = send(
                    "script.evaluate", expression=expression, target=target, awaitPromise=False
                )
                assert answer["type"] == "success", answer
                return json.loads(answer["result"]["value"])

            send("session.new", capabilities={})
            tab = send("browsingContext.create", type="tab")["context"]
            send("browsingContext.navigate", context=tab, url=url, wait="complete")
            yield evaluate


@contextmanager
def webkit(url, folder):
    """The same for WebKitGTK, which needs a screen."""
    from selenium import webdriver

    driver_path = program("WebKitWebDriver")
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit*gtk-*/MiniBrowser")))
    options.add_argument("--automation")
    with running(program("Xvfb"), "-displayfd", "1", "-screen", "0", "1366x768x24") as screen:
        display = first_match(r"^\d+$", screen)
        env = os.environ | {"DISPLAY": f":{display}", "XDG_CACHE_HOME": str(folder)}
        service = webdriver.WebKitGTKService(driver_path, env=env)
        with webdriver.WebKitGTK(options, service) as driver:
            driver.set_window_size(1366, 768)
            driver.get(url)
            yield lambda code: driver.execute_script("return window.eval(arguments[0])", code)


def wait_for_run(evaluate, **settings):
    """Wait until the page shows the complex that the library gives for these settings."""
    result = run(Experiment(**settings))
    expected = f"M = {len(result.complex.simplices)}"
    deadline = time.monotonic() + 120
    while True:
        status = " ".join(evaluate("document.querySelector('#status').innerText").split())
        if expected in status and evaluate("isSettled()"):
            break
        assert time.monotonic() < deadline, status
        time.sleep(0.2)


@pytest.mark.parametrize("engine", [firefox, webkit])
def test_the_page_draws_a_run_and_answers_a_click(engine, server, tmp_path):
    with engine(f"{server.url}?n=200&seed=3", tmp_path) as evaluate:
        evaluate(f"{PROBES}{COLLECT_ERRORS}true")
        wait_for_run(evaluate, n=200, seed=3)
        before = evaluate("layersOf('knn')")
        evaluate("deep('[type=radio]', deep('.set-d')[0].shadowRoot)[2].click()")
        wait_for_run(evaluate, n=200, seed=3, d=3)
        assert evaluate("layersOf('knn')") != before
        assert evaluate("Object.values(drawingOf('complex').layers).flat().length") >= 200
        assert evaluate("errors") == []
