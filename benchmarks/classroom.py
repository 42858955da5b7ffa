"""One server and a whole class: the waits under load, and what closed pages leave behind.

Students are scripts that speak Bokeh's protocol, and the lecturer's page is in Chromium. Name
scenarios to run only those: `python -m benchmarks.classroom figure arrival`.
"""

import asyncio
import random
import re
import sys
import tempfile
import threading
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, asynccontextmanager, contextmanager
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from simplicial_dash import Experiment, run
from tests.browser.harness import SERVE, Dashboard, Server, launch, serving

from .page import resample_seconds
from .timing import Row, duration, print_table
from .visitor import Visitor

_CLASS, _HALL = 30, 100
_ARRIVAL_SECONDS, _FIRST_STUDENTS = 10.0, 5
# The time that a browser takes to load its scripts, and then to render the page.
_LOADING, _RENDERING = 0.5, 0.3
_PAUSE, _CHANGES = 10.0, 3
# A closed page is dropped within this many seconds.
_GRACE = 50

InBrowser = Callable[[Callable[[Dashboard], Any]], Awaitable[Any]]


@contextmanager
def _server() -> Iterator[Server]:
    """Start a server, and wait until it has loaded its kernels."""
    with serving(*SERVE) as server:
        process = psutil.Process(server.pid)
        while process.cpu_percent(0.5) > 5 or process.children():  # A child is compiling.
            pass
        yield server
        assert "Traceback" not in server.log.read_text(), server.log.read_text()


@asynccontextmanager
async def _chromium(url: str) -> AsyncIterator[InBrowser]:
    """Open a page. It is driven from a thread of its own, since Playwright's calls block."""
    with ThreadPoolExecutor(1) as thread:
        stack = ExitStack()

        def start() -> Dashboard:
            return Dashboard(launch(stack.enter_context(sync_playwright()))).go(url)

        try:
            dash = await asyncio.wrap_future(thread.submit(start))
            yield lambda action: asyncio.wrap_future(thread.submit(action, dash))
        finally:
            await asyncio.wrap_future(thread.submit(stack.close))


async def _follow_together(size: int, start: str, link: str, warming: str) -> tuple[float, set]:
    """Return the wait of the last of some open pages that follow a link, and their statuses."""
    with _server() as server:
        first = await Visitor().open(server.url)
        await first.follow(warming)  # The same kinds of chart, of other results.
        visitors = [await Visitor().open(f"{server.url}?{start}") for _ in range(size)]
        waits = await asyncio.gather(*(visitor.follow(link) for visitor in visitors))
        return max(waits), {visitor.status for visitor in visitors}


async def _same_link(
    what: str, link: str, warming: str, most: int, start: str = ""
) -> AsyncIterator[Row]:
    alone, expected = await _follow_together(1, start, link, warming)
    last, statuses = await _follow_together(_CLASS, start, link, warming)
    assert statuses == expected, (statuses, expected)
    assert min(statuses).startswith("Done"), statuses
    yield Row(
        f"{_CLASS} {what}",
        f"the last is done in {duration(last)}, {last / alone:.1f} times one alone "
        f"({duration(alone)})",
        f"{most} times",
        last <= most * alone,
    )


async def _arrive(url: str, delay: float = 0) -> tuple[float, Visitor]:
    await asyncio.sleep(delay)
    start = time.perf_counter()
    visitor = await Visitor().open(url, _LOADING, _RENDERING)
    return time.perf_counter() - start, visitor


async def _arrival() -> AsyncIterator[Row]:
    with _server() as server:
        async with _chromium(f"{server.url}?n=1000") as lecturer:
            calm = median([await lecturer(resample_seconds) for _ in range(9)])
            alone = median([(await _arrive(f"{server.url}?seed={i}"))[0] for i in range(1, 6)])
            delays = np.linspace(0, _ARRIVAL_SECONDS, _HALL).tolist()
            hall = asyncio.gather(*(_arrive(f"{server.url}?d=3", delay) for delay in delays))
            clicks = []
            while not hall.done():
                clicks.append(await lecturer(resample_seconds))
                await asyncio.wait([hall], timeout=2)
            waits, visitors = zip(*hall.result(), strict=True)
    yield Row(
        f"{_HALL} open a link within {_ARRIVAL_SECONDS:.0f} s: the lecturer's Resample",
        f"the slowest of {len(clicks)} takes {duration(max(clicks))}, "
        f"{max(clicks) / calm:.1f} times that alone ({duration(calm)})",
        "5 times",
        max(clicks) <= 5 * calm,
    )
    first, last = max(waits[:_FIRST_STUDENTS]), max(waits)
    yield Row(
        "The same: the students",
        f"the first {_FIRST_STUDENTS} wait up to {duration(first)} and the last {duration(last)}, "
        f"{first / alone:.1f} and {last / alone:.1f} times one alone ({duration(alone)}); each "
        f"sees the page or the line within {duration(max(v.first_answer for v in visitors))}",
        "3 and 25 times",
        first <= 3 * alone and last <= 25 * alone,
    )


async def _work(visitor: Visitor, student: int, pause: float) -> list[tuple[float, int, str]]:
    """The wait, the seed and the status of each change. No two changes share a seed."""
    await asyncio.sleep(random.Random(student).uniform(0, pause))
    records = []
    for seed in range(1 + student * _CHANGES, 1 + (student + 1) * _CHANGES):
        records.append((await visitor.change(seed=seed), seed, visitor.status))
        await asyncio.sleep(max(pause - records[-1][0], 0))
    return records


def _is_own(seed: int, status: str) -> bool:
    result = run(Experiment(n=1000, seed=seed))
    size = [int(re.findall(rf"{name} = (\d+)", status)[0]) for name in ("M", "K_max")]
    return size == [len(result.complex.simplices), result.k_max[0]]


async def _changes(size: int, count: int = 1, with_researcher: bool = False) -> AsyncIterator[Row]:
    """The students are split among `count` servers, as by a proxy with sticky sessions."""
    with ExitStack() as stack:
        servers = [stack.enter_context(_server()) for _ in range(count)]
        urls = (f"{servers[student % count].url}?n=1000" for student in range(size))
        visitors = await asyncio.gather(*(Visitor().open(url) for url in urls))
        others = range(size, size + 10)
        alone = [each for student in others for each in await _work(visitors[0], student, 0.3)]
        if with_researcher:
            researcher = await Visitor().open(f"{servers[0].url}?gamma=2.3")
            long_run = asyncio.create_task(researcher.change(n=10**6, realizations=100))
        everyone = await asyncio.gather(*(_work(v, i, _PAUSE) for i, v in enumerate(visitors)))
        if with_researcher:
            assert long_run.cancel(), f"the long run ended too soon: {researcher.status}"
        memory = sum(psutil.Process(each.pid).memory_info().rss for each in servers)
    records = [record for records in everyone for record in records]
    wrong = sum(not _is_own(seed, status) for _, seed, status in records)
    loaded, single = (np.percentile([each[0] for each in group], 95) for group in (records, alone))
    yield Row(
        f"{size} change a setting every {_PAUSE:.0f} s at N=10³"
        + (f", on {count} servers" if count > 1 else "")
        + (", while one more runs N=10⁶" if with_researcher else ""),
        f"95th percentile {duration(loaded)}, {loaded / single:.1f} times that of one alone "
        f"({duration(single)}); {wrong} of {len(records)} results not their own; "
        f"{memory / 1e9:.2f} GB in all",
        "3 times; none",
        bool(loaded <= 3 * single and not wrong),
    )


@contextmanager
def _memory_samples(server: Server) -> Iterator[list[int]]:
    process, is_over = psutil.Process(server.pid), threading.Event()
    samples = [process.memory_info().rss]

    def sample() -> None:
        while not is_over.wait(0.02):
            samples.append(process.memory_info().rss)

    threading.Thread(target=sample).start()
    try:
        yield samples
    finally:
        is_over.set()


async def _export() -> AsyncIterator[Row]:
    with _server() as server, tempfile.TemporaryDirectory() as folder:
        student, seeds = await Visitor().open(f"{server.url}?n=1000"), iter(range(1, 10**6))
        async with _chromium(f"{server.url}?n=1000000&gamma=2.3") as researcher:
            alone = median([await student.change(seed=next(seeds)) for _ in range(15)])
            start, waits = time.perf_counter(), []
            with _memory_samples(server) as memory:
                saving = asyncio.ensure_future(
                    researcher(lambda dash: dash.download("Export", "GraphML", Path(folder)))
                )
                while not saving.done():
                    waits.append(await student.change(seed=next(seeds)))
                    await asyncio.sleep(0.3)
            seconds, size = time.perf_counter() - start, saving.result().stat().st_size
    more = max(memory) - memory[0]
    yield Row(
        "One exports GraphML at N=10⁶",
        f"{size / 1e6:.0f} MB in {duration(seconds)}, with {more / 1e9:.2f} GB more memory; "
        f"another's slowest of {len(waits)} changes takes {duration(max(waits))} "
        f"({duration(alone)} alone)",
        "0.5 GB; 1 s",
        more <= 0.5e9 and max(waits) <= 1,
    )


async def _leaving() -> AsyncIterator[Row]:
    with _server() as server:
        process, memory, seeds = psutil.Process(server.pid), [], iter(range(_HALL))
        for pages in (10, _HALL - 10):
            for _ in range(pages):
                visitor = await Visitor().open(server.url)
                await visitor.begin(n=10_000, gamma=2.3, realizations=1000, seed=next(seeds))
                visitor.close()
            await asyncio.sleep(_GRACE)
            memory.append(process.memory_info().rss)
        busy = process.cpu_percent(3)
    yield Row(
        f"{_HALL} pages are closed in the middle of a long run",
        f"memory {memory[1] / 1e6:.0f} MB, {memory[1] / memory[0] - 1:+.0%} since the first ten; "
        f"CPU {busy:.0f}%",
        "+20%; idle",
        memory[1] <= 1.2 * memory[0] and busy < 5,
    )


_FIGURE, _MAP = "tab=compare&compare=figure&figure=1", "tab=compare&compare=map"
_LIKE_THE_LESSON = "d=1&n=10000&gamma=2.4&realizations=20&pin=d%3D1%26n%3D9000%26realizations%3D20"
SCENARIOS: dict[str, Callable[[], AsyncIterator[Row]]] = {
    "figure": partial(
        _same_link, "open the paper's figure", _FIGURE, f"{_FIGURE}&figure_restart=keep", 2
    ),
    "map": partial(_same_link, "open the default map", _MAP, f"{_MAP}&seed=1", 5),
    "lesson": partial(
        _same_link,
        "step to the lesson on correlations",
        "lesson=correlations",
        _LIKE_THE_LESSON,
        4,
        start="lesson=factorized",
    ),
    "arrival": _arrival,
    "changes": partial(_changes, _HALL),
    "two-servers": partial(_changes, _HALL, count=2),
    "fifty": partial(_changes, 50),
    "researcher": partial(_changes, _CLASS, with_researcher=True),
    "export": _export,
    "leaving": _leaving,
}


def rows(names: list[str]) -> Iterator[Row]:
    """Measure these scenarios, each on servers of its own."""

    async def measure(name: str) -> list[Row]:
        return [row async for row in SCENARIOS[name]()]

    for name in names:
        yield from asyncio.run(measure(name))


def main(names: list[str]) -> None:
    """Print the table."""
    if unknown := set(names) - set(SCENARIOS):
        raise SystemExit(f"no scenario {min(unknown)!r}; choose from {', '.join(SCENARIOS)}")
    print_table(rows(names or list(SCENARIOS)))


if __name__ == "__main__":
    main(sys.argv[1:])
