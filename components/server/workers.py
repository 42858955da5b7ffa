"""Work off the event loop: threads shared by all visitors, with progress and cancellation."""

import asyncio
import contextlib
import logging
import os
import sys
import threading
import time
from collections import deque
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable
from typing import TypeVar
from weakref import WeakSet

from simplicial_dash import GaveUpError, watching
from simplicial_dash.core import ServerPool, is_stopping, usable_cores
from simplicial_dash.warmup import first_screen_progress, is_compiling, wait_for_first_screen

from ..text.descriptions import sentence
from .event_loop import on_event_loop
from .memory import Account

T = TypeVar("T")

_CORES = usable_cores()
_HEAVY_STUBS = 150_000
# The time between two updates of a status line, and between two repaints of partial results.
_TICK_SECONDS, _REPAINT_SECONDS = 0.25, 0.4
# When visitors wait for more jobs than this, both times grow in proportion.
_CALM_JOBS = 3
_LOG = logging.getLogger(__name__)


def _lower_priority() -> None:
    if sys.platform == "linux":  # Elsewhere, priority belongs to the whole process.
        with contextlib.suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), 10)


# Several queues, so that a first picture never waits behind a long job. A piece of BULK is short.
# The long ones get more threads than cores, so that the system shares the time among visitors.
QUICK = ServerPool(2 * _CORES, "quick")
BULK = ServerPool(_CORES, "bulk", _lower_priority)
HEAVY = ServerPool(2 * _CORES, "heavy", _lower_priority)
MEASURING = ServerPool(4 * _CORES, "measuring", _lower_priority)
# Matplotlib is not thread-safe.
PRINTING = ServerPool(1, "printing", _lower_priority)


def queue_for(stubs: float, first: bool = False) -> ServerPool:
    """The queue for a piece of work on a complex of this size."""
    return HEAVY if stubs > _HEAVY_STUBS else QUICK if first else BULK


def slowdown() -> float:
    """Return how many times less often to repaint, so that any crowd costs the event loop alike."""
    return max(len(_BUSY) / _CALM_JOBS, 1)


class _CancelledError(Exception):
    """Raised in a worker thread at its next checkpoint."""


class Job:
    """One run of a routine. The routine sets `summary`, `fraction` and `outlook` as it goes.

    It sets `subject`, what its results are of, when it first shows some.
    """

    def __init__(self) -> None:
        self.summary = self.outlook = ""
        self._fraction: float | None = None
        self.subject = ""
        self._stage, self._working = "starting", set[int]()
        self._last_work = time.monotonic()
        self.cancelled = False
        self._last_repaint = time.monotonic()
        self._memory = Account()
        # The shared job that works for this one, and whose progress this one reports.
        self.leader: Job | None = None

    @property
    def fraction(self) -> float | None:
        """The share that is done: of the compiling on a first launch, and then of the job."""
        if self.leader is not None:
            return self.leader.fraction
        compiled = first_screen_progress()
        return self._fraction if compiled is None else compiled

    @fraction.setter
    def fraction(self, value: float | None) -> None:
        self._fraction = value

    @property
    def stage(self) -> str:
        """What the job's threads are doing."""
        if self.leader is not None:
            return self.leader.stage
        idle = not self._working and time.monotonic() - self._last_work > _TICK_SECONDS
        return "waiting for a free core" if idle else self._stage

    def reserve(self, size: float) -> None:
        """Set bytes aside until the job ends, or raise a ValueError if the server has no room."""
        self._memory.reserve(size)

    def end(self) -> None:
        """Stop the job's threads at their next checkpoint, and give up its memory."""
        self.cancelled = True
        self._memory.close()

    def call(self, queue: ServerPool, work: Callable[[], T]) -> "asyncio.Future[T]":
        """Start `work` in a thread."""

        def watched() -> T:
            self._working.add(threading.get_ident())
            try:
                with watching(self._checkpoint):
                    wait_for_first_screen()
                    self._checkpoint("computing", None)
                    return work()
            finally:
                self._last_work = time.monotonic()
                self._working.remove(threading.get_ident())

        return asyncio.get_running_loop().run_in_executor(queue, watched)

    async def each(self, queue: ServerPool, pieces: Iterable[Callable[[], T]]) -> AsyncIterator[T]:
        """Do the pieces in order. Few wait in the queue at once, so visitors take turns."""
        pending: deque[asyncio.Future[T]] = deque()
        try:
            for piece in pieces:
                pending.append(self.call(queue, piece))
                if len(pending) > (0 if queue is HEAVY else _CORES):
                    yield await pending.popleft()
            while pending:
                yield await pending.popleft()
        finally:
            for future in pending:
                future.cancel()

    def repaint_due(self) -> bool:
        """Return True when it is time to show partial results: less often, the more jobs run."""
        if time.monotonic() - self._last_repaint < _REPAINT_SECONDS * slowdown():
            return False
        self._last_repaint = time.monotonic()
        return True

    def _checkpoint(self, stage: str, fraction: float | None) -> None:
        if self.cancelled or is_stopping():
            raise _CancelledError
        self._stage = stage if fraction is None else f"{stage}, {fraction:.0%}"


# It may return the status to end on, in place of "Done" and its summary.
Routine = Callable[[Job], Awaitable[str | None]]


class Activity:
    """Runs one job at a time: starting another cancels the one before. It shows in `places`."""

    def __init__(self, changed: Callable[[], None], failed: Callable[[str], None]) -> None:
        self.places: tuple[str, ...] = ()
        self._changed, self._failed = changed, failed
        self._task: asyncio.Task[None] | None = None
        self.job: Job | None = None
        self._outcome = self._on_screen = ""
        # The routine that was stopped, while it can be run again.
        self.stopped: Routine | None = None
        self._routine: Routine | None = None

    @property
    def status(self) -> str:
        """What is going on, or how the last job ended."""
        if self.job is None:
            return self._outcome
        if is_compiling():
            compiled = first_screen_progress()
            share = "" if compiled is None else f", {compiled:.0%}"
            return f"Compiling the generators{share}… Only the first start needs this."
        return f"Working: {self.job.stage}… {self.job.summary} {self.job.outlook}"

    @on_event_loop
    def start(self, routine: Routine, repeatable: bool = True) -> None:
        """Run a routine in place of the current one."""
        self.finish("")
        self.job, self._routine = Job(), routine if repeatable else None
        _BUSY.add(self)
        self._task = asyncio.create_task(self._supervise(routine, self.job))

    @on_event_loop
    def stop(self) -> None:
        """Cancel the job, and keep what it has shown."""
        if self.job is not None:
            self.finish(f"Stopped. {self.job.summary}{self._leftover()}")
            self.stopped = self._routine

    @on_event_loop
    def finish(self, outcome: str) -> None:
        """Cancel any job, and show this status."""
        if self.job is not None and self._task is not None:
            self.job.end()
            _BUSY.discard(self)
            self._task.cancel()
            self._on_screen = self.job.subject or self._on_screen
        self.stopped = None
        self.job, self._task, self._outcome = None, None, outcome
        self._changed()

    @on_event_loop
    def refuse(self, error: Exception | str) -> None:
        """Cancel any job, and say why there is no new result."""
        self.finish(f"Not run: {sentence(error)} {self._leftover()}")
        self._failed(sentence(error))

    def _leftover(self) -> str:
        if not self._on_screen or (self.job is not None and self.job.subject):
            return ""
        return f"The page still shows {self._on_screen}."

    async def _supervise(self, routine: Routine, job: Job) -> None:
        ticker = asyncio.create_task(self._tick())
        try:
            self.finish(await routine(job) or f"Done. {job.summary}")
        except (ValueError, GaveUpError) as error:
            self.refuse(error)
        except _CancelledError:
            self.finish("Stopped: the server is shutting down.")
        except MemoryError:
            self.refuse("the server ran out of memory; try a smaller complex")
        except Exception as error:
            _LOG.exception("A job failed")
            self.refuse(f"an internal error occurred ({type(error).__name__}: {error})")
        finally:
            ticker.cancel()

    async def _tick(self) -> None:
        while True:
            await asyncio.sleep(_TICK_SECONDS * slowdown())
            self._changed()


_BUSY: WeakSet[Activity] = WeakSet()
