"""Giving the memory of closed pages back to the system."""

import contextlib
import ctypes
import gc
import threading

# A class leaves together, and one collection serves all of it.
_QUIET_SECONDS = 8
_pending: list[threading.Timer] = []


def release_soon() -> None:
    """Collect once no page has been dropped for a few seconds."""
    while _pending:
        _pending.pop().cancel()
    timer = threading.Timer(_QUIET_SECONDS, _release)
    timer.daemon = True
    timer.start()
    _pending.append(timer)


def _release() -> None:
    gc.collect()
    with contextlib.suppress(OSError, AttributeError):  # Only glibc keeps freed pages like this.
        ctypes.CDLL("libc.so.6").malloc_trim(0)
