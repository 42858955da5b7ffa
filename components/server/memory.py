"""The memory of all visitors together: its limit, and giving it back to the system.

It is counted, not measured. The process's size says little: it shrinks long after a page has
closed, grows only after a job has been accepted, and under `panel serve` includes other apps.
"""

import contextlib
import ctypes
import gc
import sys
import threading
from collections.abc import Callable, Iterable
from types import BuiltinFunctionType, FunctionType, ModuleType
from typing import Any
from weakref import WeakSet

import numpy as np

from simplicial_dash import Result

from ..state.limits import require_memory
from .memo import call_once

# Panel collects the garbage 5 s after the last page is dropped, and this follows it.
_QUIET_SECONDS = 8
_FEW_ACCOUNTS = 15
# Of a longer container, only about this many items are measured.
_SAMPLED_ITEMS = 50
_CODE = (type, ModuleType, FunctionType, BuiltinFunctionType)

_pending: list[threading.Timer] = []


class Account:
    """The memory of one visitor, job or file: bytes set aside, and the objects that it holds."""

    def __init__(self, holdings: Callable[[], Iterable[object]] = tuple) -> None:
        self.reserved, self.holdings = 0, holdings
        _ACCOUNTS.add(self)

    def reserve(self, size: float) -> None:
        """Set bytes aside in place of those before, or raise a ValueError if there is no room."""
        require_memory(size, in_use() - self.reserved)
        self.reserved = int(size)

    def close(self) -> None:
        """Stop counting this account."""
        _ACCOUNTS.discard(self)


_ACCOUNTS: WeakSet[Account] = WeakSet()


def in_use() -> int:
    """Return the bytes of all open accounts. What several visitors hold counts once."""
    accounts, sizes = list(_ACCOUNTS), dict[int, int]()
    for account in accounts:
        for each in account.holdings():
            # The stages of a growing run all hold its first realization, which is most of it.
            identity = id(each.realizations[0] if isinstance(each, Result) else each)
            sizes[identity] = max(sizes.get(identity, 0), call_once(size_of, each))
    return sum(sizes.values()) + sum(account.reserved for account in accounts)


def size_of(root: object) -> int:
    """Estimate the bytes of an object and of all the data that it refers to."""
    total, seen = 0.0, dict[int, object]()
    pending = [(root, 1.0)]  # Each object, and the number of objects that it stands for.
    parts: Any
    while pending:
        each, weight = pending.pop()
        if id(each) in seen or isinstance(each, _CODE):
            continue
        seen[id(each)] = each
        if isinstance(each, np.ndarray):
            # A view keeps its base alive, and a Numba kernel's array has no array for a base.
            is_view = isinstance(each.base, np.ndarray)
            total += weight * (0 if is_view else each.nbytes)
            parts = [each.base] if is_view else each.ravel() if each.dtype == object else []
        else:
            total += weight * sys.getsizeof(each)
            parts = each if isinstance(each, list | tuple) else gc.get_referents(each)
        if len(parts):
            # The first item is measured by itself, since a run's first realization is special.
            step = len(parts) // _SAMPLED_ITEMS | 1  # Odd, to meet a dict's keys and its values.
            pending += [(part, weight * step) for part in parts[1::step]]
            pending.append((parts[0], weight))
    return int(total)


def release_soon() -> None:
    """Give freed memory back, once no page has been dropped for a few seconds."""
    while _pending:
        _pending.pop().cancel()
    timer = threading.Timer(_QUIET_SECONDS, _release)
    timer.daemon = True
    timer.start()
    _pending.append(timer)


def _release() -> None:
    # Freeing a result lets go of its charts, so a second collection finds more. In a crowd it
    # would stop every page for a second, and can wait for the next departure.
    if len(_ACCOUNTS) <= _FEW_ACCOUNTS:
        gc.collect()
    with contextlib.suppress(OSError, AttributeError):  # Only glibc keeps freed pages like this.
        ctypes.CDLL("libc.so.6").malloc_trim(0)
