"""The ways to start a server: more processes, more threads, and the README's command."""

import re
import shlex
import socket
import subprocess
import sys
from contextlib import suppress
from urllib.parse import urlsplit
from urllib.request import urlopen

import psutil
import pytest

from simplicial_dash import Experiment, run
from tests.browser.harness import PANEL_SERVE, ROOT, SERVE, free_port, serving


def size_of(**settings):
    result = run(Experiment(**settings))
    return len(result.complex.simplices), max(result.degrees)


def leave(dash, server):
    dash.page.goto("about:blank")
    assert "Traceback" not in server.log.read_text()


@pytest.mark.parametrize(
    "command", [SERVE, (*PANEL_SERVE, "app.py", "--warm")], ids=["own", "panel"]
)
def test_two_processes_serve_the_page(visit, command, tmp_path):
    with serving(*command, "--num-procs", "2") as server:
        parent = psutil.Process(server.pid)
        try:
            dash = visit("d=3", server.url)
            assert len(parent.children()) == 2
            for seed in range(1, 4):
                assert dash.go(f"{server.url}?seed={seed}").size() == size_of(seed=seed)
                # The request for the file may reach either process.
                assert dash.download("Export", "HIF", tmp_path).stat().st_size
            leave(dash, server)
        finally:
            children = parent.children(recursive=True)
            parent.suspend()  # Or it would replace them.
            for child in children:
                with suppress(psutil.NoSuchProcess):
                    child.kill()


def test_the_warm_up_starts_only_after_the_pages_imports():
    """Or both threads would import SciPy at once, which fails a first page now and then."""
    code = """
import sys, runpy, simplicial_dash.warmup as warmup
def report():
    print("scipy.sparse.csgraph" in sys.modules and "holoviews" in sys.modules, flush=True)
    import os; os._exit(0)
warmup.warm_up = report
sys.argv = ["simplicial-dash", "serve", "--port", sys.argv[1]]
runpy.run_module("simplicial_dash", run_name="__main__")
"""
    command = [sys.executable, "-c", code, str(free_port())]
    assert subprocess.check_output(command, cwd=ROOT, text=True, timeout=120).strip() == "True"


def test_callbacks_may_run_in_any_thread(visit, tmp_path):
    # In its debug mode, asyncio raises an error at each call from a wrong thread.
    env = {"PYTHONASYNCIODEBUG": "1"}
    with serving(*PANEL_SERVE, "app.py", "--num-threads", "4", env=env) as server:
        dash = visit(url=server.url)
        assert dash.choose("d", 3).size() == size_of(d=3)
        size = dash.press("Resample").size()
        assert size == size_of(d=3, seed=int(dash.link()["seed"]))
        assert dash.download("Export", "HIF", tmp_path).stat().st_size
        dash.choose("tab", "Build it").page.get_by_role("button", name="Play", exact=True).click()
        dash.page.get_by_role("status").filter(has_text="Move 2").wait_for()
        dash.press("Pause")
        leave(dash, server)


def test_a_session_that_is_built_for_its_websocket_needs_no_internet(visit, server, tmp_path):
    """Another process serves the HTML, so that this one has never heard of the session."""
    outside = []

    def refuse(route):
        outside.append(route.request.url)
        route.abort()

    with serving(*SERVE) as other, urlopen(other.url) as answer:
        html = answer.read()

    def reroute(context):
        context.route(lambda url: urlsplit(url).hostname != "localhost", refuse)
        context.route(server.url, lambda it: it.fulfill(body=html, content_type="text/html"))

    dash = visit(before=reroute, permissions=["local-network-access"])
    assert dash.download("Export", "HIF", tmp_path).stat().st_size
    assert outside == []


def test_the_readmes_windows_command_listens_on_this_machine_only():
    readme = (ROOT / "README.md").read_text("utf-8")
    last_line = re.findall(r"```bat\n(.*?)```", readme, re.DOTALL)[0].splitlines()[-1]
    program, *arguments = (word for word in shlex.split(last_line) if word != "--show")
    with serving("-m", program.replace("-", "_"), *arguments) as server:
        sockets = psutil.Process(server.pid).net_connections()
    listening = {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN}
    assert listening
    assert listening <= {address[4][0] for address in socket.getaddrinfo("localhost", None)}


PROCESS_REPORT = """
import gc, logging
import panel as pn
from bokeh.settings import settings
found = (gc.get_freeze_count(), gc.get_threshold(), logging.getLogger("asyncio").filters,
         settings.perform_document_validation())
pn.pane.Str(f"Process: {found}").servable()
"""


def test_under_panel_serve_the_page_leaves_the_process_as_it_is(visit, browser, tmp_path):
    (tmp_path / "report.py").write_text(PROCESS_REPORT)
    with (
        serving(*PANEL_SERVE, "app.py", tmp_path / "report.py") as server,
        browser.new_page() as page,
    ):

        def report():
            page.goto(re.sub(r"\w+$", "report", server.url))
            return page.get_by_text("Process: ").text_content()

        before = report()
        dash = visit(url=re.sub(r"\w+$", "app", server.url))
        assert report() == before
        dash.page.goto("about:blank")
