"""Jobs that run once for all the visitors who ask for the same thing, as a class does.

A computation is an async generator that yields snapshots of its progress, each complete in itself.
It must depend on its arguments alone, and never change a snapshot that it has yielded.
"""

import asyncio
from collections import OrderedDict
from collections.abc import AsyncGenerator, Callable, Hashable
from contextlib import aclosing
from typing import Any, TypeVar

from .memory import size_of
from .workers import Job

Snapshot = TypeVar("Snapshot")

CACHE_BYTES = 256_000_000
# The charts and frames that `call_once` keeps with a result.
_CHART_BYTES = 1_000_000


class _Computation:
    """One run of a generator, and the visitors who follow it."""

    def __init__(self, compute: Callable[..., AsyncGenerator[Any]], arguments: tuple) -> None:
        self.key = (compute, *arguments)
        self.job = Job()
        self.latest: Any = None
        self.error: Exception | None = None
        self.is_done = False
        self.followers: set[asyncio.Event] = set()
        self._task = asyncio.create_task(self._run(compute(self.job, *arguments)))

    def cancel(self) -> None:
        """Stop the work, and let nobody else join it."""
        self._withdraw()
        self._task.cancel()

    async def _run(self, snapshots: AsyncGenerator[Any]) -> None:
        try:
            async with aclosing(snapshots):
                async for snapshot in snapshots:
                    self.latest = snapshot
                    self._wake_followers()
            if _RUNNING.get(self.key) is self:
                _keep(self.key, self.latest)
        except Exception as error:  # Each follower raises it.
            self.error = error
        finally:
            self.is_done = True
            self._withdraw()
            self._wake_followers()

    def _withdraw(self) -> None:
        self.job.end()
        if _RUNNING.get(self.key) is self:
            del _RUNNING[self.key]

    def _wake_followers(self) -> None:
        for news in self.followers:
            news.set()


_RUNNING: dict[Hashable, _Computation] = {}
# The last snapshot of each finished computation and its size. The longest unused comes first.
_FINISHED: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()


async def follow(
    job: Job,
    compute: Callable[..., AsyncGenerator[Snapshot]],
    *arguments: Hashable,
    show: Callable[[Snapshot], object] = lambda _: None,
    private: bool,
) -> Snapshot:
    """Show the snapshots of `compute(its_job, *arguments)`, and return the last.

    The visitor's `job` joins an equal computation that is running or has finished, and else starts
    one. The computation stops when the last job that follows it is cancelled. A `private` one is
    neither looked up nor offered to others.
    """
    key = (compute, *arguments)
    if not private and key in _FINISHED:
        _FINISHED.move_to_end(key)
        last: Snapshot = _FINISHED[key][0]
        show(last)
        return last

    computation = None if private else _RUNNING.get(key)
    if computation is None:
        computation = _Computation(compute, arguments)
        if not private:
            _RUNNING[key] = computation
    news, shown = asyncio.Event(), None
    computation.followers.add(news)
    job.leader = computation.job
    try:
        while True:
            news.clear()
            if computation.latest is not shown:
                shown = computation.latest
                show(shown)
            if computation.error is not None:
                raise computation.error
            if computation.is_done:
                return computation.latest
            await news.wait()
    finally:
        job.leader = None
        computation.followers.remove(news)
        if not computation.followers:
            computation.cancel()


def forget_finished() -> None:
    """Empty the cache."""
    _FINISHED.clear()


def _keep(key: Hashable, snapshot: Any) -> None:
    size = size_of((key, snapshot)) + _CHART_BYTES
    if size <= CACHE_BYTES:
        _FINISHED[key] = snapshot, size
        while sum(size for _, size in _FINISHED.values()) > CACHE_BYTES:
            _FINISHED.popitem(last=False)
