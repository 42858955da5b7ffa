"""Kernels run as plain Python, until their machine code is ready.

A small complex takes the interpreter under a second, and the compiler over ten. It is the same
source either way, and a test holds the two to the same results.
"""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from types import FunctionType
from typing import Any

import numpy as np
from numba.extending import is_jitted

from ..core.compiled import Array, prefetch

# What a small run needs. Python does not widen 32-bit numbers as Numba does, so add a module only
# if the test reaches its kernels.
MODULES = (
    "complexes.faces",
    "complexes.maximal",
    "configuration.arrangement",
    "configuration.stubs",
    "degrees.graphical",
    "degrees.laws",
    "drawing.layout",
    "drawing.packing",
    "measures.correlations",
    "measures.homology.cells",
    "measures.skeleton",
    "measures.triangles",
    "multipliers.blocks",
    "multipliers.cholesky",
    "multipliers.sums",
)
_MAX_ENTRIES = 25_000
_PATIENCE_SECONDS = 2.0
# Python raises where machine code wraps around, or gives infinity.
_GIVING_UP = (TimeoutError, ArithmeticError)


@contextmanager
def standing_in(is_allowed: Callable[[], bool], wait: Callable[[], None]) -> Iterator[None]:
    """Interpret the small calls that would start the compiler. Other calls `wait` first."""

    def on_miss(kernel: Any, *arguments: Any) -> Callable[..., Any]:
        return partial(call, kernel) if is_allowed() else _machine_code(kernel, arguments)

    def call(kernel: Any, *arguments: Any) -> Any:
        try:
            return _interpret(kernel, arguments)
        except _GIVING_UP:
            wait()
        return _machine_code(kernel, arguments)(*arguments)

    kernels = list(_kernels())
    for kernel in kernels:
        # Numba calls this if it has no machine code for the arguments, and then calls the result.
        kernel._compile_for_args = partial(on_miss, kernel)
    try:
        yield
    finally:
        for kernel in kernels:
            del kernel._compile_for_args


def _kernels() -> Iterator[Any]:
    for name in MODULES:
        module = import_module(f"..{name}", __package__)
        for each in filter(is_jitted, vars(module).values()):
            if each.__module__ == module.__name__ and not each.targetoptions.get("forceinline"):
                yield each


def _machine_code(kernel: Any, arguments: tuple[Any, ...]) -> Any:
    return type(kernel)._compile_for_args(kernel, *arguments)


def _interpret(kernel: Any, arguments: tuple[Any, ...]) -> Any:
    """The kernel's result. If it gives up, as after a long time, the arrays are unchanged."""
    arrays = list(_arrays(arguments))
    if sum(array.size for array in arrays) > _MAX_ENTRIES:
        raise TimeoutError
    before = [(array, array.copy()) for array in arrays if array.flags.writeable]
    try:
        with np.errstate(all="ignore"):
            return _boxed(_plain(kernel, time.monotonic() + _PATIENCE_SECONDS)(*arguments))
    except _GIVING_UP:
        for array, copy in before:
            array[...] = copy
        raise


def _plain(value: Any, deadline: float) -> Any:
    """What a global name means to an interpreted kernel."""
    if value is prefetch:
        return lambda *_: None
    if value is math.log or value is math.exp:
        return partial(_never_raising, value)
    if not is_jitted(value):
        return value
    code, names = value.py_func.__code__, value.py_func.__globals__
    used = {name: _plain(names[name], deadline) for name in code.co_names if name in names}
    function = FunctionType(code, names | used, argdefs=value.py_func.__defaults__)

    # Every loop that can be long on small arrays calls a helper.
    def timed(*arguments: Any) -> Any:
        if time.monotonic() > deadline:
            raise TimeoutError
        return function(*arguments)

    return timed


def _never_raising(function: Callable[[float], float], x: float) -> float:
    try:
        return function(x)
    except (ValueError, OverflowError):
        return getattr(np, function.__name__)(x)


def _arrays(value: Any) -> Iterator[Array]:
    if isinstance(value, np.ndarray):
        yield value
    elif isinstance(value, tuple):
        for each in value:
            yield from _arrays(each)


def _boxed(value: Any) -> Any:
    """Python's numbers for NumPy's, as machine code returns them."""
    if isinstance(value, tuple):
        return tuple(map(_boxed, value))
    return value.item() if isinstance(value, np.generic) else value
