"""Progress and cancellation for long computations.

Kernels run in slices. Between two slices the library calls `checkpoint`, which is also where
Ctrl-C gets through.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[str, float | None], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def checkpoint(stage: str, fraction: float | None = None) -> None:
    """Report a stage, such as "matching stubs". The watcher may raise to cancel the work."""
    watcher = _watcher.get()
    if watcher is not None:
        watcher(stage, fraction)


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    """Send this thread's checkpoints to `watcher`."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
