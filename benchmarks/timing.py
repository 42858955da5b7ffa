"""Timing side by side, and the table that the benchmarks print."""

import time
from collections.abc import Callable, Iterable
from typing import NamedTuple

Job = Callable[[], object]


class Row(NamedTuple):
    """One line of a table. `holds` is None where there is no target."""

    job: str
    measured: str
    target: str = ""
    holds: bool | None = None


def print_table(rows: Iterable[Row]) -> bool:
    """Print each row as soon as it is measured. Return whether every target holds."""
    print("| Job | Measured | Target | Holds |\n| --- | --- | --- | --- |", flush=True)
    all_hold = True
    for row in rows:
        verdict = "" if row.holds is None else "yes" if row.holds else "no"
        print(f"| {row.job} | {row.measured} | {row.target} | {verdict} |", flush=True)
        all_hold &= verdict != "no"
    return all_hold


def seconds(job: Job) -> float:
    """The time that one call takes."""
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def fastest(*jobs: Job, rounds: int = 7) -> list[float]:
    """The least time of each job in seconds, after one call to warm it.

    The jobs take turns, so that a busy spell of the machine does not fall on one alone.
    """
    for job in jobs:
        job()
    times = [[seconds(job) for job in jobs] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def duration(time_in_seconds: float) -> str:
    """A time to three digits, such as "0.412 ms" or "2.31 s"."""
    if time_in_seconds < 0.9995:
        return f"{time_in_seconds * 1000:.3g} ms"
    return f"{time_in_seconds:.3g} s"
