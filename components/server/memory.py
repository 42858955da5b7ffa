"""Giving the memory of closed pages back to the system."""

import contextlib
import ctypes
import threading

# Panel collects the garbage 5 s after it has dropped the last page.
_QUIET_SECONDS = 8
_pending: list[threading.Timer] = []


def release_soon() -> None:
    """Return the freed memory once no page has been dropped for a few seconds."""
    while _pending:
        _pending.pop().cancel()
    timer = threading.Timer(_QUIET_SECONDS, _release)
    timer.daemon = True
    timer.start()
    _pending.append(timer)


def _release() -> None:
    with contextlib.suppress(OSError, AttributeError):  # Only glibc keeps freed pages like this.
        ctypes.CDLL("libc.so.6").malloc_trim(0)
