"""The warm-up behind a running server.

Numba compiles one kernel at a time in a process, and holds the GIL for half of it. So whatever
is not in the cache yet is compiled by other processes, and the server only loads it. Meanwhile
it runs small jobs in the interpreter.
"""

import contextlib
import gc
import logging
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from numba.core import event

from ..core.background import ServerPool, is_stopping
from ..core.cache import cache_root
from ..core.cores import usable_cores
from ..core.progress import checkpoint, watching
from .stages import FIRST_SCREEN, STAGES, compile_kernels
from .stand_ins import standing_in

_POLL_SECONDS = 0.03
# The server and the visitors come first, and more so after the first screen.
_FIRST_PRIORITY, _LATER_PRIORITY = 10, 15
_THREAD = ServerPool(1, "warm-up")
# Set from the start of a warm-up until the first screen's kernels are loaded.
_awaited = threading.Event()
_finished = threading.Event()
_mode = threading.local()


class _StoppedError(Exception):
    """The process is about to exit or fork."""


class _NotCachedError(Exception):
    """A stage that should only be loaded needs compiling."""


class _Compilations(event.Listener):
    """Knows when this process compiles, and lets the warm-up's thread back out of it."""

    depth = 0
    last_end = -1e9
    first_screen_is_cold = False

    def on_start(self, _: event.Event) -> None:
        self.depth += 1
        if getattr(_mode, "only_loads", False):
            raise _NotCachedError
        # Not between a kernel's helpers: Numba would take the error for one of the kernel's own.
        if self.depth == 1 and not _is_job():
            _stop_if_asked()

    def on_end(self, _: event.Event) -> None:
        self.depth -= 1
        if not getattr(_mode, "only_loads", False):
            self.last_end = time.monotonic()


_COMPILATIONS = _Compilations()


@cache
def warm_up() -> None:
    """Start to load or compile every kernel in the background; once, and anew in a forked child."""
    _prepare_process()
    _awaited.set()
    _THREAD.submit(_warm_up)


def wait_for_first_screen() -> None:
    """Hold a job until the first screen's kernels are loaded or have stand-ins."""
    _wait_while(lambda: _awaited.is_set() and not _COMPILATIONS.first_screen_is_cold)


def is_compiling() -> bool:
    """Whether jobs may be waiting for the compiler. Loading from the cache does not count."""
    between_kernels = time.monotonic() - _COMPILATIONS.last_end < 0.3
    return _COMPILATIONS.first_screen_is_cold or _COMPILATIONS.depth > 0 or between_kernels


def _wait_while(condition: Callable[[], bool]) -> None:
    while condition():
        checkpoint("loading the generators")
        time.sleep(_POLL_SECONDS)


@cache
def _prepare_process() -> None:
    gc.set_threshold(50_000)  # The imports to come make many objects and little garbage.
    event.register("numba:compile", _COMPILATIONS)
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(
            after_in_parent=lambda: _after_fork(False), after_in_child=lambda: _after_fork(True)
        )


def _after_fork(resume: bool) -> None:
    """The fork has stopped the warm-up. A server's parent only supervises, so it leaves off."""
    _awaited.clear()
    if not _finished.is_set():
        warm_up.cache_clear()
        if resume:
            warm_up()


def _warm_up() -> None:
    _mode.only_loads = False
    try:
        with watching(lambda *_: _stop_if_asked()), contextlib.ExitStack() as stack:
            try:
                if not all(map(_loads, FIRST_SCREEN)):
                    stack.enter_context(standing_in(_is_job, lambda: _wait_while(_awaited.is_set)))
                    _COMPILATIONS.first_screen_is_cold = True
                    _provide(FIRST_SCREEN, processes=max(usable_cores(), 2))
            finally:
                _COMPILATIONS.first_screen_is_cold = False
                _awaited.clear()
            for name in STAGES:
                if name not in FIRST_SCREEN and not _loads(name):
                    _provide([name], processes=1)
        _finished.set()
    except _StoppedError:
        pass
    except Exception:  # Nobody reads this job's future.
        logging.getLogger("simplicial_dash").exception("The warm-up failed")


def _is_job() -> bool:
    """Whether this is any thread but the warm-up's."""
    return not hasattr(_mode, "only_loads")


def _provide(stages: Sequence[str], processes: int) -> None:
    if (root := cache_root()) is not None:
        with _turn(root / "compiling.lock"):
            cold = [name for name in stages if not _loads(name)]
            _compile_elsewhere([cold[i::processes] for i in range(min(processes, len(cold)))])
    compile_kernels(stages)  # It loads them, or compiles what the others could not.


def _loads(stage: str) -> bool:
    """Run a stage as far as the cache allows, and return whether that was to its end."""
    _stop_if_asked()
    _mode.only_loads = True
    try:
        compile_kernels([stage])
    except _NotCachedError:
        return False
    finally:
        _mode.only_loads = False
    return True


@contextlib.contextmanager
def _turn(path: Path) -> Iterator[None]:
    """Let one of a server's processes compile for all of them."""
    with contextlib.ExitStack() as stack:
        # Windows does not fork. Without a lock, the work is only done twice.
        with contextlib.suppress(ImportError, OSError):
            import fcntl

            lock = stack.enter_context(path.open("w"))
            while True:
                with contextlib.suppress(BlockingIOError):
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    break
                _pause()
        yield


def _compile_elsewhere(shares: list[list[str]]) -> None:
    """Give each list of stages to a process, and wait for them all."""
    # `-m` looks in the working folder first, so the child runs this very copy of the package.
    home, children = Path(__file__).resolve().parents[2], []
    options: dict[str, Any] = {"cwd": home, "env": os.environ.copy()}
    if os.environ.get("NUMBA_CACHE_DIR"):
        options["env"]["NUMBA_CACHE_DIR"] = os.path.abspath(os.environ["NUMBA_CACHE_DIR"])
    # An error shows when this process runs the stage, and Ctrl-C is for this process alone.
    options |= dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
    try:
        for stages in shares:
            command = [sys.executable, "-m", __package__, *stages]
            with contextlib.suppress(OSError):
                # Not a new session: Linux would give that its own share, whatever its priority.
                children.append(subprocess.Popen(command, process_group=0, **options))
                if hasattr(os, "setpriority"):
                    priority = _FIRST_PRIORITY if _awaited.is_set() else _LATER_PRIORITY
                    os.setpriority(os.PRIO_PROCESS, children[-1].pid, priority)
        while any(child.poll() is None for child in children):
            _pause()
    finally:
        for child in children:
            child.kill()
            child.wait()


def _pause() -> None:
    _stop_if_asked()
    time.sleep(_POLL_SECONDS)


def _stop_if_asked() -> None:
    if is_stopping():
        raise _StoppedError
