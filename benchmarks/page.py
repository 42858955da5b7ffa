"""What one visitor waits for, in a real Chromium."""

import time
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

import psutil
from playwright.sync_api import Browser, sync_playwright

from tests.browser.harness import PANEL_SERVE, SERVE, Dashboard, Server, launch, serving

from .timing import Row, duration, print_table

_CLICKS, _OPENINGS = 21, 11
_BASELINE_STATUS = "[...Bokeh.documents[0].all_models].find((m) => m.text?.includes?.('Done')).text"
_STATUS = "document.querySelector('#status').textContent"
_SETTLED = "isSettled()"
_PAINTED = "window.Bokeh?.documents[0]?.is_idle"
# From a click until `finished` holds and the browser has painted, timed inside the page.
_TIMED_CLICK = """async (button) => {{
    const frame = () => new Promise(requestAnimationFrame);
    const before = {before}, start = performance.now();
    button.click();
    while (!({finished})) if ((await frame()) > start + 60_000) throw new Error("No answer");
    await frame();
    await new Promise((done) => setTimeout(done));
    return (performance.now() - start) / 1000;
}}"""


class _Cost(NamedTuple):
    wait: float
    cpu: float


def _click(dash: Dashboard, name: str, finished: str, before: str = "null") -> float:
    button = dash.page.get_by_role("button", name=name)
    waited: float = button.evaluate(_TIMED_CLICK.format(finished=finished, before=before))
    time.sleep(0.3)
    return waited


def resample_seconds(dash: Dashboard) -> float:
    """Press Resample, and return the time until the new run is painted."""
    new_run = f"{_STATUS}.startsWith('Done') && {_STATUS} !== before && {_SETTLED}"
    return _click(dash, "Resample", new_run, _STATUS)


def _opening(browser: Browser, server: Server, finished: str, query: str = "") -> _Cost:
    """A new visitor, with nothing in the browser's cache."""
    dash, process = Dashboard(browser), psutil.Process(server.pid)
    before = sum(process.cpu_times()[:2])
    dash.page.goto(server.url + query, wait_until="commit")
    dash.page.wait_for_function(finished)
    waited = dash.page.evaluate("new Promise(requestAnimationFrame).then(() => performance.now())")
    dash.context.close()
    return _Cost(waited / 1000, sum(process.cpu_times()[:2]) - before)


def _repaints(browser: Browser, server: Server) -> Iterator[Row]:
    with serving(*PANEL_SERVE, "benchmarks/baselines/dynamic_maps.py") as plain:
        for gamma in (2.3, 2.8):
            ours, theirs = Dashboard(browser), Dashboard(browser)
            ours.go(f"{server.url}?d=2&n=10000&gamma={gamma}")
            theirs.page.goto(f"{plain.url}?gamma={gamma}")
            theirs.page.wait_for_function(_PAINTED)
            changed = f"{_BASELINE_STATUS} !== before"
            pairs = [
                (
                    resample_seconds(ours),
                    _click(theirs, "Resample", changed, _BASELINE_STATUS),
                )
                for _ in range(_CLICKS)
            ]
            own, other = map(median, zip(*pairs, strict=True))
            yield Row(
                f"Resample to repaint, d=2, N=10⁴, γ={gamma}",
                f"{duration(own)} (slowest {duration(max(pairs)[0])}); "
                f"{other / own:.1f} times faster than `DynamicMap`s",
                "4 times faster; aim for 200 ms",
                other >= 4 * own,
            )
            ours.context.close()
            theirs.context.close()


def _openings(browser: Browser, server: Server) -> Iterator[Row]:
    with serving(*PANEL_SERVE, "benchmarks/baselines/one_plot.py", "--warm") as plain:
        rounds = [
            (
                _opening(browser, server, _SETTLED),
                _opening(browser, plain, _PAINTED),
                _opening(browser, server, _SETTLED, f"?seed={seed}"),
            )
            for seed in range(1001, 1001 + _OPENINGS)
        ]
    usual, floor, unseen = zip(*rounds, strict=True)
    jobs = "Opening the page, to its first complex", "The same, with a seed new to the server"
    for job, costs in zip(jobs, (usual, unseen), strict=True):
        wait, cpu = map(median, zip(*costs, strict=True))
        # In pairs, since the machine's speed drifts.
        ratio = median(ours.wait / theirs.wait for ours, theirs in zip(costs, floor, strict=True))
        yield Row(
            job,
            f"{duration(wait)}; {ratio:.2f} times a page with one plot; "
            f"CPU {duration(cpu)} against its {duration(median(each.cpu for each in floor))}",
            "1.6 times; 0.6 s",
            ratio <= 1.6 and cpu <= 0.6,
        )


def _figure(browser: Browser, server: Server) -> Row:
    dash, start = Dashboard(browser).go(f"{server.url}?tab=compare"), time.perf_counter()
    first = _click(dash, "Draw the paper", "figureOf('figure-knn-23')")
    assert "600 of 600" in dash.settle().status
    whole = time.perf_counter() - start
    dash.context.close()
    measured = f"first curves {duration(first)}; all {duration(whole)}"
    return Row("The paper’s figure", measured, "1 s; 30 s", first <= 1 and whole <= 30)


def _million(browser: Browser, server: Server) -> Row:
    dash, process = Dashboard(browser), psutil.Process(server.pid)
    dash.go(f"{server.url}?d=2&gamma=2.3&n=1000000")
    waits, peak = [], 0
    for _ in range(5):
        start, shown = time.perf_counter(), dash.text("caption-knn")
        dash.page.get_by_role("button", name="Resample").click()
        while dash.text("caption-knn") == shown:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.02)
        waits.append(time.perf_counter() - start)
        dash.settle()
    dash.context.close()
    return Row(
        "First realization on screen, d=2, N=10⁶, γ=2.3",
        f"{duration(median(waits))} (slowest {duration(max(waits))}); server {peak / 1e9:.2f} GB",
        "10 s; 2 GB",
        max(waits) <= 10 and peak <= 2e9,
    )


def rows() -> Iterator[Row]:
    """Measure each row."""
    with sync_playwright() as playwright, serving(*SERVE) as server:
        browser = launch(playwright)
        yield from _repaints(browser, server)
        yield from _openings(browser, server)
        for measure in (_figure, _million):
            yield measure(browser, server)


def main() -> None:
    """Print the table."""
    print_table(rows())


if __name__ == "__main__":
    main()
