"""Checks of arguments, with messages that name the cause."""

import math
import reprlib
from collections.abc import Collection, Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from .compiled import Array

# Kernels index nodes and stubs with 32 bits, one of which is a flag.
MAX_STUBS = 2**30 - 1


def whole_number(name: str, value: Any, least: int, most: int | None = None) -> int:
    """`value` as an int, if it is a whole number in range. 3.0 counts as one."""
    number = value
    if type(value) is not int:
        is_number = isinstance(value, Real) and not isinstance(value, bool)
        if not is_number or not (isinstance(value, Integral) or float(value).is_integer()):
            raise ValueError(f"{name} must be a whole number, not {brief(value)}")
        number = int(value)
    if number < least or (most is not None and number > most):
        span = f"at least {least:,}" if most is None else f"from {least:,} to {most:,}"
        raise ValueError(f"{name} must be {span}, not {number:,}")
    return number


def number_above(name: str, value: Any, floor: float) -> float:
    """`value` as a float, if it is finite and greater than `floor`."""
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if not is_number or not floor < _as_float(value) < math.inf:
        raise ValueError(f"{name} must be a finite number above {floor:g}, not {brief(value)}")
    return float(value)


def one_of(name: str, value: Any, choices: Collection[str]) -> str:
    """`value`, if it is one of `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}, not {brief(value)}")
    return value


def dimension(d: Any) -> int:
    """The dimension of the simplices, at least 1."""
    return whole_number("d", whole_number("d", d, 1), 1, MAX_STUBS)


def real_degrees(k: Iterable[float]) -> Array:
    """A new float64 array of finite degrees that are not negative."""
    degrees = _numeric(k).astype(np.float64)
    _refuse_first(degrees, ~(np.isfinite(degrees) & (degrees >= 0)), "finite and not negative")
    return degrees


def whole_degrees(k: Iterable[float]) -> Array:
    """A new int64 array of whole degrees that are not negative."""
    degrees = _numeric(k)
    rule = f"a whole number from 0 to {MAX_STUBS:,}"
    if degrees.dtype.kind == "f":
        _refuse_first(degrees, degrees != np.floor(degrees), rule)
    if degrees.size and (degrees.min() < 0 or degrees.max() > MAX_STUBS):
        _refuse_first(degrees, (degrees < 0) | (degrees > MAX_STUBS), rule)
    return degrees.astype(np.int64)


def _numeric(k: Any) -> Array:
    if isinstance(k, np.ndarray) and k.ndim == 1 and k.dtype.kind in "iuf":
        return k
    if isinstance(k, str | bytes | Mapping) or not isinstance(k, Iterable):
        raise ValueError(f"the degrees must be a sequence of numbers, not a {type(k).__name__}")
    entries = list(k)
    if not set(map(type, entries)) <= {int, float}:
        for index, entry in enumerate(entries):
            if not isinstance(entry, Real) or isinstance(entry, bool):
                raise ValueError(f"degree k[{index}] is {brief(entry)}, but must be a number")
    try:
        return np.array(entries, dtype=np.float64)
    except OverflowError:
        return np.array([_as_float(entry) for entry in entries])


def _as_float(number: Any) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def _refuse_first(degrees: Array, wrong: Array, rule: str) -> None:
    if wrong.any():
        index = int(wrong.argmax())
        raise ValueError(f"degree k[{index}] is {degrees[index]:.15g}, but must be {rule}")


def quoted(text: str) -> str:
    """A user's text in quotes, cut to a length that suits a message."""
    return f"“{text if len(text) <= 40 else text[:40] + '…'}”"


def brief(value: object) -> str:
    """The repr of a user's value, cut to a length that suits a message."""
    shortener = reprlib.Repr()
    shortener.maxlevel, shortener.maxstring, shortener.maxother = 2, 60, 60
    return shortener.repr(value)
