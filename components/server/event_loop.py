"""Keeping a visitor's state and jobs on the server's event loop, and yielding it to others.

Bokeh 3.10 runs plain callbacks in worker threads, and so does `panel serve --num-threads`. But
asyncio's tasks and param's watchers are not thread-safe.
"""

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import wait
from functools import wraps
from typing import ParamSpec, TypeVar

import panel as pn

_Arguments = ParamSpec("_Arguments")
_Value = TypeVar("_Value")

_CHECK_SECONDS = 0.2
# The loop is idle if it works for less than half of a window of this length.
_IDLE_WINDOW_SECONDS = 0.006


def on_event_loop(function: Callable[_Arguments, _Value]) -> Callable[_Arguments, _Value]:
    """Make a function run on the event loop. A callback in another thread waits for its result."""

    @wraps(function)
    def wrapper(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Value:
        loop = _other_threads_loop()
        if loop is None:
            return function(*args, **kwargs)

        async def call() -> _Value:
            return function(*args, **kwargs)

        future = asyncio.run_coroutine_threadsafe(call(), loop)
        while not wait([future], _CHECK_SECONDS).done:
            if not loop.is_running():  # Or this thread would keep the process from exiting.
                future.cancel()
        return future.result()

    return wrapper


async def until_idle(timeout: float) -> None:
    """Wait until the event loop has nothing to do, but for at most about `timeout` seconds."""
    deadline = time.monotonic() + timeout
    while time.monotonic() < deadline:
        # Processor time, since a sleep also ends late on a coarse clock or a busy machine.
        before = time.thread_time()
        await asyncio.sleep(_IDLE_WINDOW_SECONDS)
        if time.thread_time() - before < _IDLE_WINDOW_SECONDS / 2:
            return


def _other_threads_loop() -> asyncio.AbstractEventLoop | None:
    """Return the present session's loop, unless this thread runs it or there is no session yet."""
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        document = pn.state.curdoc
        context = document.session_context if document else None
        if context is not None and context.session is not None:
            loop = context.server_context.application_context.io_loop
            return getattr(loop, "asyncio_loop", loop)  # Tornado wraps asyncio's loop.
    return None
