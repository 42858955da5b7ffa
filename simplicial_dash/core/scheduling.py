"""Running independent jobs, here or on an executor."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from itertools import islice
from typing import TypeVar

_Value = TypeVar("_Value")

_IN_FLIGHT = 1024
# Windows delivers Ctrl-C only between waits.
_WAIT_SECONDS = 0.5


def results_as_completed(
    jobs: Iterable[Callable[[], _Value]], executor: Executor | None
) -> Iterator[_Value]:
    """What each job returns, as soon as it ends. Closing the iterator cancels the rest."""
    if executor is None:
        yield from (job() for job in jobs)
        return
    waiting = iter(jobs)
    pending: set[Future[_Value]] = set()
    try:
        while True:
            pending.update(map(executor.submit, islice(waiting, _IN_FLIGHT - len(pending))))
            if not pending:
                return
            done, pending = wait(pending, _WAIT_SECONDS, FIRST_COMPLETED)
            # Failures come last, so that no result that is finished is lost with them.
            for future in sorted(done, key=lambda f: f.cancelled() or f.exception() is not None):
                yield future.result()
    finally:
        for future in pending:
            future.cancel()
