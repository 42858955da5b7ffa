"""The longest waits, against version 0.1.0: `python -m benchmarks.waiting [JOB ...]`.

That version is taken from the repository's history, and both compile into folders of their own.
"""

import json
import os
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

RELEASE = "bcdd548"
_HUB = {"n": 10**6, "gamma": 2.05, "seed": 0}
_DENSE = {"d": 3, "n": 1714, "law": "poisson", "mean": 716.7, "n_f": 671, "seed": 92}
RUNS = {
    "hub-1": _HUB | {"d": 1},
    "hub-2": _HUB | {"d": 2},
    "redraw": _DENSE | {"on_restart": "redraw"},
}
JOBS = ("launch", *RUNS)
_PATIENCE_MS = 900_000


def first_launch(source: Path, cache: Path) -> tuple[float, float, float]:
    """Seconds from the command to the first complex and to "Done"; then from Ctrl-C to the end."""
    with sync_playwright() as playwright:
        page = launch(playwright).new_page()
        page.set_default_timeout(_PATIENCE_MS)
        start = time.perf_counter()
        with serving(*SERVE, env=_environment(source, cache), cwd=source) as server:
            page.goto(server.url)
            page.get_by_text("The whole complex").first.wait_for()
            drawn = time.perf_counter()
            page.get_by_role("status").filter(has_text="Done").wait_for()
            done, process = time.perf_counter(), psutil.Process(server.pid)
            process.send_signal(signal.SIGINT)
            process.wait()
            return drawn - start, done - start, time.perf_counter() - done


def one_run(source: Path, cache: Path, settings: dict) -> tuple[float, float, str]:
    """Processor seconds, peak megabytes and the digest of the complex."""
    command = [sys.executable, Path(__file__).with_name("waiting_job.py"), json.dumps(settings)]
    printed = subprocess.check_output(command, env=os.environ | _environment(source, cache))
    return tuple(json.loads(printed))


def rows(names: list[str], release: Path, caches: Path) -> Iterator[Row]:
    versions = (ROOT, caches / "now"), (release, caches / "then")
    if "launch" in names:
        now, then = (first_launch(*version) for version in versions)
        yield Row("First launch, to the complex", _times(now, then), "half", 2 * now[0] <= then[0])
        yield Row("The same, to “Done”", _times(now[1:], then[1:]), "no more", now[1] <= then[1])
        yield Row(
            "Ctrl-C, while it compiles the rest", _times(now[2:], then[2:]), "2 s", now[2] <= 2
        )
    for name in filter(RUNS.__contains__, names):
        now, then = (one_run(*version, RUNS[name]) for version in versions)
        # For redrawing the target is steady progress, which a test checks.
        target = ("a third", 3 * now[0] <= then[0]) if name != "redraw" else ()
        yield Row(f"`{RUNS[name]}`", _times(now, then), *target)
        memory = f"{now[1]:.0f} MB against {then[1]:.0f}"
        yield Row("Its peak memory", memory, "twice", now[1] <= 2 * then[1])
        yield Row("Its complex", f"{now[2]} against {then[2]}", "the same", now[2] == then[2])


def _environment(source: Path, cache: Path) -> dict[str, str]:
    return {"PYTHONPATH": str(source), "NUMBA_CACHE_DIR": str(cache)}


def _times(now: tuple, then: tuple) -> str:
    return f"{duration(now[0])} against {duration(then[0])}"


def main(names: list[str]) -> None:
    if unknown := set(names) - set(JOBS):
        raise SystemExit(f"no job {min(unknown)!r}; choose from {', '.join(JOBS)}")
    with tempfile.TemporaryDirectory() as folder:
        release = Path(folder, "release")
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, release], check=True)
        subprocess.run(["git", "checkout", "--quiet", RELEASE], cwd=release, check=True)
        print_table(rows(names or list(JOBS), release, Path(folder)))


if __name__ == "__main__":
    main(sys.argv[1:])
