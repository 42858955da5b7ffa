"""The size and speed of handouts, beside a PDF of the same cards and beside the live page."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from components.state.lessons import all_lessons
from tests.browser.harness import SERVE, Dashboard, Handout, Server, launch, serving

from .timing import Row, duration, fastest, print_table, seconds


def _page(browser: Browser, server: Server, folder: Path) -> Row:
    dash = Dashboard(browser).go(f"{server.url}?n=1000")
    downloads = [partial(dash.download, "Export", item, folder) for item in ("This page", "PDF")]
    html, pdf = fastest(*downloads, rounds=2)
    dash.context.close()
    size = next(folder.glob("page*.html")).stat().st_size / 1e6
    measured = f"{size:.1f} MB in {duration(html)}; a PDF of its cards takes {duration(pdf)}"
    return Row("A handout of Explore", measured, "6 MB; as the PDF", size <= 6 and html <= pdf)


def _course(browser: Browser, server: Server, path: Path) -> Iterator[Row]:
    lessons = all_lessons()[0]
    presses = range(sum(len(lesson.states) for lesson in lessons) - 1)
    command = [sys.executable, "-m", "simplicial_dash", "handout", "--output", str(path)]
    building = seconds(partial(subprocess.run, command, check=True, capture_output=True))
    dash = Dashboard(browser).go(f"{server.url}?lesson={lessons[0].key}")
    live = [seconds(partial(dash.key, "PageDown")) for _ in presses]
    dash.context.close()
    course, size = Handout(browser, path), path.stat().st_size / 1e6
    offline = [seconds(partial(course.key, "PageDown")) for _ in presses]
    yield Row(
        f"The course: {len(presses) + 1} steps and Explore",
        f"{size:.1f} MB in {duration(building)}; stepping through live takes {duration(sum(live))}",
        "20 MB; twice the live time",
        size <= 20 and building <= 2 * sum(live),
    )
    yield Row(
        "One step, as a median",
        f"{duration(median(offline))} in the file, {duration(median(live))} live",
        "faster than live",
        median(offline) < median(live),
    )


def rows() -> Iterator[Row]:
    """Measure each row."""
    with sync_playwright() as playwright, serving(*SERVE) as server:
        browser = launch(playwright)
        with tempfile.TemporaryDirectory() as folder:
            yield _page(browser, server, Path(folder))
            yield from _course(browser, server, Path(folder, "course.html"))


if __name__ == "__main__":
    print_table(rows())
