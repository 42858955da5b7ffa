"""The warm-up behind a running server.

Numba compiles one kernel at a time in a process, and holds the GIL for half of that time. So child
processes compile whatever is not in the cache yet, and the server only loads their results.
"""

import contextlib
import logging
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from functools import cache
from pathlib import Path

from numba.core import event

from ..core.background import ServerPool, is_stopping
from ..core.cache import writable_root
from ..core.cores import usable_cores
from ..core.progress import checkpoint, watching
from .stages import FIRST_SCREEN, STAGES, compile_kernels

_POLL_SECONDS = 0.03
_RELOAD_SECONDS = 0.5
_BETWEEN_KERNELS_SECONDS = 0.3
# The children's niceness. The server and its visitors come first.
_FIRST_SCREEN_NICENESS, _LATER_NICENESS = 5, 15

_THREAD = ServerPool(1, "warm-up")
_loading_first_screen = threading.Event()
# The stages that were not in the cache, and are being compiled.
_missing: set[str] = set()


class _StoppedError(Exception):
    """The process is about to exit."""


class _NotCachedError(Exception):
    """A stage that should only be loaded needs compiling."""


class _CompileListener(event.Listener):
    """Knows when this process compiles, and lets one thread refuse to."""

    depth = 0
    last_end = float("-inf")
    refusing_thread: int | None = None

    def on_start(self, _: event.Event) -> None:
        self.depth += 1
        if threading.get_ident() == self.refusing_thread:
            raise _NotCachedError

    def on_end(self, _: event.Event) -> None:
        self.depth -= 1
        if threading.get_ident() != self.refusing_thread:
            self.last_end = time.monotonic()


_LISTENER = _CompileListener()


@cache
def warm_up() -> Future[None]:
    """Start to load or compile every kernel in the background. Later calls do nothing.

    This starts a thread, so a server that forks must call it after the fork. It must also have
    imported the page: two threads that import SciPy's packages at once can deadlock.
    """
    event.register("numba:compile", _LISTENER)
    _loading_first_screen.set()
    return _THREAD.submit(_warm_up)


def wait_for_first_screen() -> None:
    """Hold a job until the first screen's kernels are loaded. It can be cancelled meanwhile."""
    while _loading_first_screen.is_set():
        checkpoint("loading the generators")
        time.sleep(_POLL_SECONDS)


def first_screen_progress() -> float | None:
    """Return the share of the first screen's stages that are ready, while any is being compiled."""
    missing = sum(name in _missing for name in FIRST_SCREEN)
    return 1 - missing / len(FIRST_SCREEN) if missing else None


def is_compiling() -> bool:
    """Return True if jobs may be waiting for the compiler. Loading the cache does not count."""
    is_between_kernels = time.monotonic() - _LISTENER.last_end < _BETWEEN_KERNELS_SECONDS
    return first_screen_progress() is not None or _LISTENER.depth > 0 or is_between_kernels


def _warm_up() -> None:
    try:
        with watching(lambda *_: _stop_if_asked()):
            try:
                _provide(FIRST_SCREEN, usable_cores(), _FIRST_SCREEN_NICENESS)
            finally:
                _loading_first_screen.clear()
            _provide([name for name in STAGES if name not in FIRST_SCREEN], 1, _LATER_NICENESS)
    except _StoppedError:
        pass
    except Exception:  # A server never reads this job's result.
        logging.getLogger("simplicial_dash").exception("The warm-up failed")
    finally:
        _missing.clear()


def _provide(stages: Sequence[str], processes: int, niceness: int) -> None:
    """Load these stages, after child processes have compiled those that the cache lacks."""
    _missing.update([name for name in stages if not _load(name)])
    root = writable_root()
    if _missing and root is not None:
        with _compiling_lock(root / "compiling.lock"):
            _load_what_is_ready()
            names = [name for name in stages if name in _missing]
            shares = [names[i::processes] for i in range(min(processes, len(names)))]
            _compile_in_children(shares, niceness)
    # Whatever the children could not save is compiled here.
    for name in stages:
        if name in _missing:
            _stop_if_asked()
            compile_kernels([name])
            _missing.remove(name)


def _load(stage: str) -> bool:
    """Run a stage as far as the cache allows, and return True if that was to its end."""
    _stop_if_asked()
    _LISTENER.refusing_thread = threading.get_ident()
    try:
        compile_kernels([stage])
    except _NotCachedError:
        return False
    finally:
        _LISTENER.refusing_thread = None
    return True


def _load_what_is_ready() -> None:
    _missing.difference_update([name for name in _missing if _load(name)])


@contextlib.contextmanager
def _compiling_lock(path: Path) -> Iterator[None]:
    """Let one of a server's processes compile for all of them."""
    with contextlib.ExitStack() as stack:
        # A server on Windows has one process. Without a lock, the work is only done twice.
        with contextlib.suppress(ImportError, OSError):
            import fcntl

            lock = stack.enter_context(path.open("w"))
            while _missing:
                with contextlib.suppress(BlockingIOError):
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    break
                time.sleep(_RELOAD_SECONDS)
                _load_what_is_ready()
        yield


def _compile_in_children(shares: list[list[str]], niceness: int) -> None:
    """Give each list of stages to a process, and wait for them all."""
    children = []
    try:
        for stages in shares:
            with contextlib.suppress(OSError):
                children.append(_start_child(stages))
                if hasattr(os, "setpriority"):
                    os.setpriority(os.PRIO_PROCESS, children[-1].pid, niceness)
        last_load = time.monotonic()
        while any(child.poll() is None for child in children):
            _stop_if_asked()
            time.sleep(_POLL_SECONDS)
            if _loading_first_screen.is_set() and time.monotonic() - last_load > _RELOAD_SECONDS:
                _load_what_is_ready()  # This moves the page's progress bar.
                last_load = time.monotonic()
    finally:
        for child in children:
            child.kill()
            child.communicate()


def _start_child(stages: list[str]) -> "subprocess.Popen[bytes]":
    environment = os.environ | {"SIMPLICIAL_DASH_COMPILING_FOR_SERVER": "1"}
    if environment.get("NUMBA_CACHE_DIR"):
        environment["NUMBA_CACHE_DIR"] = os.path.abspath(environment["NUMBA_CACHE_DIR"])
    return subprocess.Popen(
        [sys.executable, "-m", __package__, *stages],
        # `-m` looks in the working folder first, so the child runs this very copy of the package.
        cwd=Path(__file__).resolve().parents[2],
        env=environment,
        stdin=subprocess.PIPE,  # The child exits when this closes.
        # An error shows when this process runs the stage itself.
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        # Ctrl-C is for the server alone. In a new session, Linux would ignore the niceness.
        process_group=0,
    )


def _stop_if_asked() -> None:
    if is_stopping():
        raise _StoppedError
