"""Threads for a server, whose jobs stop when the process exits.

Python joins a pool's threads before it exits, however long their jobs take.
"""

import contextlib
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache
from typing import Any, TypeVar

_Value = TypeVar("_Value")

_stopping = threading.Event()
_unfinished: set[Future[Any]] = set()


def is_stopping() -> bool:
    """Return True if the process is about to exit. A job should then raise at its checkpoint."""
    return _stopping.is_set()


def stop_jobs(timeout: float) -> bool:
    """Tell the jobs of every `ServerPool` to stop, and return True if they all did in time."""
    _stopping.set()
    running = [future for future in _unfinished.copy() if not future.cancel()]
    return not wait(running, timeout).not_done


class ServerPool(ThreadPoolExecutor):
    """A pool whose queued jobs are dropped at exit, and whose running jobs see `is_stopping`."""

    def submit(self, job: Callable[..., _Value], /, *args: Any, **kwargs: Any) -> Future[_Value]:
        """Start a job, or queue it."""
        _watch_for_exit()
        future = super().submit(job, *args, **kwargs)
        _unfinished.add(future)
        future.add_done_callback(_unfinished.discard)
        return future


@cache
def _watch_for_exit() -> None:
    threading.Thread(target=_stop_jobs_at_exit, name="exit watch", daemon=True).start()


def _stop_jobs_at_exit() -> None:
    # `atexit` runs only after the pools are joined. The first sign of an exit is that Python
    # dismisses their idle threads, so this waits for the end of one.
    with contextlib.suppress(RuntimeError), ThreadPoolExecutor(1, "idle") as idle:
        idle.submit(threading.current_thread).result().join()
    stop_jobs(timeout=0)
