"""Threads for a server, which hold up neither its exit nor the forks that start it.

Python joins a pool's threads before it exits, however long their jobs take. And a thread that
holds a lock during a fork leaves it held for ever in the child.
"""

import atexit
import contextlib
import gc
import os
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from functools import cache
from typing import Any, TypeVar
from weakref import WeakSet

_Value = TypeVar("_Value")

# Ctrl-C should end the server within two seconds, and an orderly exit takes about one.
_GRACE_SECONDS = 0.7
_INTERRUPTED = 130

_stopping = threading.Event()
_pools: "WeakSet[ServerPool]" = WeakSet()


def is_stopping() -> bool:
    """Whether the process is about to exit or fork. A job should then raise at its checkpoint."""
    return _stopping.is_set()


class ServerPool(Executor):
    """A `ThreadPoolExecutor`, with the same arguments, whose jobs end with the process.

    At exit, jobs get a moment to see `is_stopping`. If one is deep in a compilation or a kernel,
    the process ends without it, with status 130. A fork from the main thread waits for the jobs
    to stop, and each side then starts with new threads.
    """

    def __init__(self, *arguments: Any, **options: Any) -> None:
        self._arguments, self._options = arguments, options
        self._start_afresh()
        _pools.add(self)

    def submit(self, job: Callable[..., _Value], /, *args: Any, **kwargs: Any) -> Future[_Value]:
        """Start a job, or queue it."""
        _watch_for_exit()
        future = self._threads.submit(job, *args, **kwargs)
        self._unfinished.add(future)
        future.add_done_callback(self._unfinished.discard)
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Take no more jobs."""
        self._threads.shutdown(wait, cancel_futures=cancel_futures)

    def _start_afresh(self) -> None:
        self._threads = ThreadPoolExecutor(*self._arguments, **self._options)
        self._unfinished: set[Future[Any]] = set()


@cache
def _watch_for_exit() -> None:
    atexit.register(gc.freeze)  # Collecting a server's objects one last time is most of its exit.
    threading.Thread(target=_end_jobs_at_exit, name="exit watch", daemon=True).start()


def _end_jobs_at_exit() -> None:
    # `atexit` runs only after the pools are joined. The first sign of an exit is that Python
    # dismisses their idle threads.
    with contextlib.suppress(RuntimeError), ThreadPoolExecutor(1, "idle") as idle:
        idle.submit(threading.current_thread).result().join()
    _stopping.set()
    for pool in list(_pools):
        pool.shutdown(wait=False, cancel_futures=True)
    time.sleep(_GRACE_SECONDS)
    if any(pool._unfinished for pool in list(_pools)):
        for stream in (sys.stdout, sys.stderr):
            with contextlib.suppress(OSError, ValueError, AttributeError):
                stream.flush()
        os._exit(_INTERRUPTED)


def _before_fork() -> None:
    if threading.current_thread() is threading.main_thread():
        _stopping.set()
        for pool in list(_pools):
            pool.shutdown(cancel_futures=True)
            pool._start_afresh()
        _stopping.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_child=_watch_for_exit.cache_clear)
