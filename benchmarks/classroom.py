"""One server and a whole class: the waits under load, and what closed pages leave behind."""

import asyncio
import random
from collections.abc import Iterator

import numpy as np
import psutil

from simplicial_dash import Experiment, run
from tests.browser.harness import SERVE, Server, serving

from .timing import Row, duration, print_table
from .visitor import Visitor

_STUDENTS, _PAUSE, _CHANGES = 30, 10.0, 6
# A closed page is dropped within this many seconds.
_GRACE = 50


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
    return status.startswith(
        f"Done. M = {len(result.complex.simplices)}, K_max = {result.k_max[0]},"
    )


async def _class(server: Server) -> Row:
    visitors = [await Visitor().open(f"{server.url}?n=1000") for _ in range(_STUDENTS)]
    others = range(_STUDENTS, _STUDENTS + 10)
    alone = [each for student in others for each in await _work(visitors[0], student, 0.3)]
    researcher = await Visitor().open(f"{server.url}?gamma=2.3")
    long_run = asyncio.create_task(researcher.change(n=10**6, realizations=100))
    everyone = await asyncio.gather(*(_work(v, i, _PAUSE) for i, v in enumerate(visitors)))
    assert not long_run.done(), researcher.status
    long_run.cancel()
    records = [record for records in everyone for record in records]
    wrong = sum(not _is_own(seed, status) for _, seed, status in records)
    errors = server.log.read_text().count("Traceback")
    loaded, single = (np.percentile([each[0] for each in group], 95) for group in (records, alone))
    return Row(
        f"{_STUDENTS} visitors at N=10³ beside one at N=10⁶",
        f"95th percentile {duration(loaded)}, {loaded / single:.2f} times that of one alone; "
        f"{wrong} of {len(records)} results not their own; {errors} errors",
        "3 times; none; none",
        bool(loaded <= 3 * single and not wrong and not errors),
    )


async def _leaving(server: Server) -> Row:
    process, memory = psutil.Process(server.pid), []
    for pages in (10, 90):
        for _ in range(pages):
            visitor = await Visitor().open(server.url)
            await visitor.begin(n=10_000, gamma=2.3, realizations=1000)
            visitor.close()
        await asyncio.sleep(_GRACE)
        memory.append(process.memory_info().rss)
    busy = process.cpu_percent(3)
    return Row(
        "100 pages closed in the middle of a long run",
        f"memory {memory[1] / 1e6:.0f} MB, {memory[1] / memory[0] - 1:+.0%} since the first ten; "
        f"CPU {busy:.0f}%",
        "+20%; idle",
        memory[1] <= 1.2 * memory[0] and busy < 5,
    )


def rows() -> Iterator[Row]:
    """Measure each row, on a server of its own."""
    for scenario in (_class, _leaving):
        with serving(*SERVE) as server:
            yield asyncio.run(scenario(server))


def main() -> None:
    """Print the table."""
    print_table(rows())


if __name__ == "__main__":
    main()
