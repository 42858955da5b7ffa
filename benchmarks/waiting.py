"""The longest waits: `python -m benchmarks.waiting [JOB ...]`.

The first launch runs a copy of the sources, for which nothing is compiled yet.
"""

import json
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import psutil
from playwright.sync_api import sync_playwright

from tests.browser.harness import ROOT, SERVE, launch, serving

from .timing import Row, duration, print_table

_HUB = {"n": 10**6, "gamma": 2.05, "seed": 0}
_DENSE = {"d": 3, "n": 1714, "law": "poisson", "mean": 716.7, "n_f": 671, "seed": 92}
RUNS = {
    "hub-1": _HUB | {"d": 1},
    "hub-2": _HUB | {"d": 2},
    "redraw": _DENSE | {"on_restart": "redraw"},
}
JOBS = ("launch", *RUNS)
_PATIENCE_MS = 900_000


def first_launch(source: str) -> tuple[float, float, float]:
    """Seconds from the command to the first complex and to "Done"; then from Ctrl-C to the end."""
    with sync_playwright() as playwright:
        page = launch(playwright).new_page()
        page.set_default_timeout(_PATIENCE_MS)
        start = time.perf_counter()
        with serving(*SERVE, env={"PYTHONPATH": source}, cwd=source) as server:
            page.goto(server.url)
            page.get_by_text("The whole complex").first.wait_for()
            drawn = time.perf_counter()
            page.get_by_role("status").filter(has_text="Done").wait_for()
            done, process = time.perf_counter(), psutil.Process(server.pid)
            process.send_signal(signal.SIGINT)
            process.wait()
            return drawn - start, done - start, time.perf_counter() - done


def one_run(settings: dict) -> tuple[float, float]:
    """Processor seconds and peak megabytes."""
    command = [sys.executable, Path(__file__).with_name("waiting_job.py"), json.dumps(settings)]
    return tuple(json.loads(subprocess.check_output(command)))


def rows(names: list[str]) -> Iterator[Row]:
    if "launch" in names:
        with tempfile.TemporaryDirectory() as folder:
            # A copy of the package has no machine code beside its sources.
            for part in ("simplicial_dash", "components", "assets"):
                without_kernels = shutil.ignore_patterns("??????-??????????")
                shutil.copytree(ROOT / part, Path(folder, part), ignore=without_kernels)
            shutil.copy(ROOT / "app.py", folder)
            drawn, done, stopped = first_launch(folder)
        yield Row("First launch, to the complex", duration(drawn), "24 s", drawn <= 24)
        yield Row("The same, to “Done”", duration(done))
        yield Row("Ctrl-C, while it compiles the rest", duration(stopped), "2 s", stopped <= 2)
    for name in (name for name in names if name in RUNS):
        seconds, megabytes = one_run(RUNS[name])
        yield Row(f"`{RUNS[name]}`", f"{duration(seconds)}, {megabytes:.0f} MB")


def main(names: list[str]) -> None:
    if unknown := set(names) - set(JOBS):
        raise SystemExit(f"no job {min(unknown)!r}; choose from {', '.join(JOBS)}")
    print_table(rows(names or list(JOBS)))


if __name__ == "__main__":
    main(sys.argv[1:])
