"""Compiling the kernels before they are asked for, and knowing when that is under way."""

import threading
import time
from functools import cache

from numba.core import event

from simplicial_dash.warmup import compile_kernels


class _CompileListener(event.Listener):
    depth = 0
    last_end = -1e9

    def on_start(self, _: event.Event) -> None:
        self.depth += 1

    def on_end(self, _: event.Event) -> None:
        self.depth -= 1
        self.last_end = time.monotonic()


_LISTENER = _CompileListener()
event.register("numba:compile", _LISTENER)


def is_compiling() -> bool:
    """Whether Numba is compiling, or between two kernels. Loading its cache does not count."""
    return _LISTENER.depth > 0 or time.monotonic() - _LISTENER.last_end < 0.3


@cache
def warm_up_once() -> None:
    """Start compiling, or loading, every kernel in the background."""
    threading.Thread(target=compile_kernels, name="warm-up", daemon=True).start()
