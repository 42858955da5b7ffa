"""Where the kernels' machine code is kept, and when it is out of date.

Numba by itself looks only at a kernel's own file, though the machine code also holds helpers and
constants from others. Here it is stamped with every source that its module imports, however deep.
"""

import hashlib
import logging
import os
import re
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numba

_PACKAGE = Path(__file__).resolve().parent.parent
# Parsing the sources would slow every import. The tests check that this finds what a parser does.
_RELATIVE_IMPORT = re.compile(rb"^ *from (\.+)([\w.]*) import (\([^)]*|.*)", re.MULTILINE)
_KEPT_SECONDS = 24 * 3600
_CONFIG_LOCK = threading.RLock()


@contextmanager
def stamped_cache() -> Iterator[None]:
    """Functions that Numba wraps within this block are cached by `Locator`."""
    with _CONFIG_LOCK:
        before = numba.config.CACHE_LOCATOR_CLASSES
        numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.{Locator.__name__}"
        try:
            yield
        finally:
            numba.config.CACHE_LOCATOR_CLASSES = before


class Locator:
    """Numba's protocol for the place and the stamp of one function's machine code."""

    def __init__(self, function: Callable[..., Any], path: str) -> None:
        self._line = function.__code__.co_firstlineno
        self._py_file = path  # Numba reads it by this name, for a warning.
        # The stamp names the folder too. Numba unpickles an index before it looks at the stamp,
        # and fails if that names a class that has since moved.
        self._stamp = _stamp(path, _version(path))
        self._folder = os.path.join(cache_root() or "", function.__module__, self._stamp)

    @classmethod
    def from_function(cls, function: Callable[..., Any], path: str) -> "Locator":
        """The locator of a function in this file."""
        return cls(function, path)

    def get_cache_path(self) -> str:
        """A folder for each state of each module."""
        return self._folder

    def ensure_cache_path(self) -> None:
        """Make that folder, and remove those of other states that nothing is still writing."""
        os.makedirs(self._folder, exist_ok=True)
        with suppress(OSError):
            for other in Path(self._folder).parent.iterdir():
                is_old = time.time() - other.stat().st_mtime > _KEPT_SECONDS
                if is_old and other.name != self._stamp:
                    shutil.rmtree(other, ignore_errors=True)

    def get_disambiguator(self) -> str:
        """What tells functions of one name apart."""
        return str(self._line)

    def get_source_stamp(self) -> str:
        """Machine code with another stamp is compiled anew."""
        return self._stamp


def sources_of(path: str) -> dict[str, bytes]:
    """The digest of a module's file, and of each that it reaches by relative imports."""
    digests, pending = {}, [path]
    while pending:
        if (path := pending.pop()) not in digests:
            digests[path], imported = _read(path, _version(path))
            pending += imported
    return digests


def _version(path: str) -> tuple[int, int]:
    """What renews the memos below, so that a module can be edited and reloaded."""
    status = os.stat(path)
    return status.st_mtime_ns, status.st_size


@lru_cache(maxsize=1)  # The kernels of a module come one after another.
def _stamp(path: str, version: tuple[int, int]) -> str:
    return hashlib.sha256(b"".join(sources_of(path).values())).hexdigest()[:16]


@cache
def _read(path: str, version: tuple[int, int]) -> tuple[bytes, list[str]]:
    with open(path, "rb") as file:
        source = file.read()
    imported = []
    for dots, module, names in _RELATIVE_IMPORT.findall(source):
        base = os.path.normpath(
            os.path.join(path, *[".."] * len(dots), *module.decode().split("."))
        )
        if os.path.isfile(f"{base}.py"):
            imported.append(f"{base}.py")
            continue
        for name in (
            "__init__",
            *re.findall(r"\w+", names.decode()),
        ):  # A package, and its modules.
            files = os.path.join(base, f"{name}.py"), os.path.join(base, name, "__init__.py")
            imported += filter(os.path.isfile, files)
    return hashlib.sha256(source).digest(), imported


@cache
def cache_root() -> Path | None:
    """This installation's writable folder for machine code, or None if there is none."""
    for folder in _candidates():
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    logging.getLogger("simplicial_dash").warning(
        "simplicial-dash cannot write its cache, so every start compiles anew; "
        "set NUMBA_CACHE_DIR to a writable folder"
    )
    return None


def _candidates() -> Iterator[Path]:
    """The kinds of place that Numba itself tries, in its order."""
    own = "simplicial-dash-" + hashlib.sha256(os.fsencode(_PACKAGE)).hexdigest()[:12]
    if numba.config.CACHE_DIR:
        yield Path(numba.config.CACHE_DIR, own).absolute()
    yield _PACKAGE / "__pycache__" / "kernels"
    if sys.platform == "win32":
        user_cache = os.environ.get("LOCALAPPDATA", "")
    elif sys.platform == "darwin":
        user_cache = os.path.expanduser("~/Library/Caches")
    else:
        user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    if os.path.isabs(user_cache):  # A user without a home keeps the "~".
        yield Path(user_cache, "numba", own)
