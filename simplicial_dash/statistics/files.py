"""A user's Python file of statistics."""

import hashlib
import os
import sys
import threading
import traceback
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from .registry import Statistics, user_statistics

# Reentrant, because one file may load another.
_LOADING = threading.RLock()


def load_statistics(path: str | os.PathLike[str]) -> dict[str, Callable[[Any], Any]]:
    """Run a Python file, and return the dict that it defines as `STATISTICS`.

    This is what `--statistics FILE.py` does. The file is code, so load only one that you trust.

    Parameters
    ----------
    path
        A file in which `STATISTICS` maps names to functions of a complex.

    Returns
    -------
    dict
        The functions by name, for the `statistics` argument of `run`, `sweep` and `analyze`. They
        carry the file's text to other processes, so a worker does not need the file.

    Raises
    ------
    ValueError
        If the file fails, or defines no such dict. The message names the file and the line.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "mine.py")
    ...     _ = path.write_text("STATISTICS = {'nodes': lambda g: g.n}")
    ...     mine = load_statistics(path)
    >>> mine["nodes"](MixedComplex([(0, 1, 2)]))
    3
    """
    source, location = Path(path).read_bytes(), os.path.abspath(path)
    try:
        functions = _functions(source, location)
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)}: {error}") from error.__cause__
    return {name: _FileFunction(source, location, name, f.__doc__) for name, f in functions.items()}


class _FileFunction:
    """One function of a file. It pickles as the file's text, which each process runs once."""

    def __init__(self, source: bytes, location: str, name: str, doc: str | None) -> None:
        self._source, self._location, self._name, self.__doc__ = source, location, name, doc

    def __call__(self, g: Any) -> Any:
        return _functions(self._source, self._location)[self._name](g)

    def __repr__(self) -> str:
        return f"<statistic {self._name!r} of {self._location}>"


def _functions(source: bytes, location: str) -> Statistics:
    with _LOADING:
        return _run_once(source, location)


@cache
def _run_once(source: bytes, location: str) -> Statistics:
    # A name of its own, so that a file called statistics.py hides no other module.
    module = ModuleType(f"user_statistics_{hashlib.sha256(source).hexdigest()[:12]}")
    module.__file__ = location
    sys.modules[module.__name__] = module  # Dataclasses and Numba look their module up there.
    try:
        exec(compile(source, location, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise ValueError(_described(error, location)) from error
    functions = getattr(module, "STATISTICS", None)
    if not isinstance(functions, dict) or not functions:
        raise ValueError('it must define a dict of functions, such as STATISTICS = {"mine": mine}')
    user_statistics(functions)
    return functions


def _described(error: BaseException, location: str) -> str:
    if isinstance(error, SyntaxError) and error.filename == location:
        return f"line {error.lineno} has a SyntaxError: {error.msg}"
    frames = traceback.extract_tb(error.__traceback__)
    lines = [f"line {frame.lineno}" for frame in frames if frame.filename == location]
    return f"{lines[-1] if lines else 'it'} raised {type(error).__name__}: {error}"
