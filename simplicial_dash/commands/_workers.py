"""Where a command's jobs run, and the bar that shows their progress."""

import argparse
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from ..core import progress
from ..core.checks import whole_number
from ..core.cores import usable_cores
from ..core.progress import Bar, Watcher, watching


def add_threads_flag(parser: Any) -> None:
    """Add --threads to a parser or to a group of its flags."""
    parser.add_argument(
        "--threads",
        type=int,
        metavar="COUNT",
        help="local threads; the result is the same for any number (default: one per core)",
    )


def terminal_progress_bar(total: int, unit: str, done: int = 0) -> AbstractContextManager[Bar]:
    """A bar on standard error, if that is a terminal. It names the stage that the work is in."""
    return progress.progress_bar(total, unit, sys.stderr.isatty(), initial=done, leave=False)


@contextmanager
def local_threads(options: argparse.Namespace, bar: Bar) -> Iterator[Executor]:
    """Threads that give up their work at the next checkpoint once the block is left."""
    threads = usable_cores() if options.threads is None else options.threads
    leaving = threading.Event()

    def watcher(stage: str, fraction: float | None) -> None:
        if leaving.is_set():
            raise CancelledError
        bar.show_stage(stage, fraction)

    executor = _WatchedThreads(whole_number("threads", threads, 1, 4096), watcher)
    try:
        yield executor
    finally:
        leaving.set()
        executor.shutdown(cancel_futures=True)


class _WatchedThreads(ThreadPoolExecutor):
    def __init__(self, threads: int, watcher: Watcher) -> None:
        super().__init__(threads)
        self._watcher = watcher

    def submit(self, job: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        def watched() -> Any:
            with watching(self._watcher):
                return job(*args, **kwargs)

        return super().submit(watched)
