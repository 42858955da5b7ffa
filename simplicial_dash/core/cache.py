"""Numba's cache of machine code, made to follow every source that a kernel depends on.

Numba by itself looks only at a kernel's own file, though the machine code also holds helpers and
constants from other files. Here each module's machine code lies in a folder that is named after
a hash of all the sources that the module imports from the library, however indirectly.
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
from collections.abc import Callable
from contextlib import suppress
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any

import numba

_PACKAGE = Path(__file__).resolve().parent.parent
# Parsing the sources would slow every import. The tests check that this finds what a parser does.
_RELATIVE_IMPORT = re.compile(rb"^ *from (\.+)([\w.]*) import (\([^)]*|.*)", re.MULTILINE)
# An outdated folder is kept this long, since a server that is still running may use it.
_KEPT_SECONDS = 24 * 3600
_CONFIG_LOCK = threading.Lock()


def cached_njit(function: Callable[..., Any], **options: Any) -> Any:
    """Return `numba.njit(function)`, cached on disk where that is possible."""
    if _folder_of(function) is None:
        dispatcher = numba.njit(**options)(function)
        if not numba.config.DISABLE_JIT:
            dispatcher.compile = partial(_compile_without_cache, dispatcher.compile)
        return dispatcher
    # The setting is global, and other libraries' functions should keep Numba's own locators.
    with _CONFIG_LOCK:
        before = numba.config.CACHE_LOCATOR_CLASSES
        numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.{Locator.__name__}"
        try:
            dispatcher = numba.njit(cache=True, **options)(function)
        finally:
            numba.config.CACHE_LOCATOR_CLASSES = before
    if not numba.config.DISABLE_JIT:
        dispatcher.compile = partial(_compile_even_if_unsaved, dispatcher.compile)
    return dispatcher


def _compile_without_cache(compile_for: Callable[[Any], Any], signature: Any) -> Any:
    _warn_once()  # Not at import: a read-only cache may hold every kernel that is ever called.
    return compile_for(signature)


def _compile_even_if_unsaved(compile_for: Callable[[Any], Any], signature: Any) -> Any:
    try:
        return compile_for(signature)
    except OSError:
        # The cache is full or read-only. Numba keeps the machine code in memory before it
        # saves it, so the second call returns at once.
        _warn_once()
        return compile_for(signature)


@cache
def _warn_once() -> None:
    logging.getLogger("simplicial_dash").warning(
        "simplicial-dash cannot write its cache, so the next start will compile again; "
        "set NUMBA_CACHE_DIR to a writable folder with free space"
    )


class Locator:
    """Tells Numba where one function's machine code lies. See NUMBA_CACHE_LOCATOR_CLASSES."""

    def __init__(self, function: Callable[..., Any], path: str) -> None:
        folder = _folder_of(function)
        assert folder is not None
        self._folder = folder
        self._line = function.__code__.co_firstlineno
        self._py_file = path  # Numba names this file if it warns that it cannot cache a function.

    @classmethod
    def from_function(cls, function: Callable[..., Any], path: str) -> "Locator":
        """Return the locator of a function that is defined in the file at `path`."""
        return cls(function, path)

    def get_cache_path(self) -> str:
        """Return the folder for the present state of the function's module."""
        return str(self._folder)

    def ensure_cache_path(self) -> None:
        """Make that folder, and remove the module's outdated ones."""
        module_hash = self._folder.name.partition("-")[0]
        for other in self._folder.parent.glob(f"{module_hash}-*"):
            with suppress(OSError):
                if other != self._folder and time.time() - other.stat().st_mtime > _KEPT_SECONDS:
                    shutil.rmtree(other)
        self._folder.mkdir(parents=True, exist_ok=True)

    def get_disambiguator(self) -> str:
        """Return what tells two functions of one name apart."""
        return str(self._line)

    def get_source_stamp(self) -> str:
        """Return the stamp that fresh machine code must have."""
        return self._folder.name


def writable_root() -> Path | None:
    """Return the first place for machine code that can be written, or None."""
    return next(filter(_is_writable, _roots()), None)


def _folder_of(function: Callable[..., Any]) -> Path | None:
    path = function.__code__.co_filename
    if not os.path.isfile(path):  # The library was imported from a zip file.
        return None
    return _module_folder(function.__module__, path, _file_version(path))


@lru_cache(maxsize=1)  # The kernels of a module come one after another.
def _module_folder(module: str, path: str, version: tuple[int, int]) -> Path | None:
    """Return the first folder that holds the module's machine code already, or can take it."""
    # The sources name the folder, and not only the stamp: Numba unpickles an index before it
    # reads the stamp, and fails if the index names a class that has since moved.
    contents = numba.__version__.encode() + b"".join(sources_of(path).values())
    name = f"{_short_hash(module.encode(), 6)}-{_short_hash(contents, 10)}"
    for root in _roots():
        if os.access(root / name, os.R_OK | os.X_OK) or _is_writable(root):
            return root / name
    return None


def _roots() -> list[Path]:
    """Return the kinds of place that Numba itself tries, in its order."""
    installation = f"simplicial-dash-{_short_hash(os.fsencode(_PACKAGE), 6)}"
    if sys.platform == "win32":
        user_cache = os.environ.get("LOCALAPPDATA", "")
    elif sys.platform == "darwin":
        user_cache = os.path.expanduser("~/Library/Caches")
    else:
        user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    roots = [_PACKAGE / "__pycache__"]
    if numba.config.CACHE_DIR:
        roots.insert(0, Path(numba.config.CACHE_DIR, installation).absolute())
    if os.path.isabs(user_cache):  # For a user without a home, the "~" stays.
        roots.append(Path(user_cache, "numba", installation))
    return roots


@cache
def _is_writable(root: Path) -> bool:
    try:
        root.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=root) as file:
            file.write(b"A full disk may still take an empty file.")
    except OSError:
        return False
    return True


def _short_hash(data: bytes, digits: int) -> str:
    """Windows limits a whole path to 260 characters."""
    return hashlib.sha256(data).hexdigest()[:digits]


def sources_of(path: str) -> dict[str, bytes]:
    """Return the digest of a module's file, and of each that it reaches by relative imports."""
    digests, pending = {}, [path]
    while pending:
        path = pending.pop()
        if path not in digests:
            digests[path], imported = _digest_and_imports(path, _file_version(path))
            pending += imported
    return digests


def _file_version(path: str) -> tuple[int, int]:
    """Return a key for the memos here that changes when a module is edited and reloaded."""
    status = os.stat(path)
    return status.st_mtime_ns, status.st_size


@cache
def _digest_and_imports(path: str, version: tuple[int, int]) -> tuple[bytes, list[str]]:
    source = Path(path).read_bytes()
    imported = []
    for dots, module, names in _RELATIVE_IMPORT.findall(source):
        parts = [".."] * len(dots) + module.decode().split(".")
        base = os.path.normpath(os.path.join(path, *parts))
        if os.path.isfile(f"{base}.py"):
            imported.append(f"{base}.py")
            continue
        # It is a package, and the imported names may be its modules.
        for name in ["__init__", *re.findall(r"\w+", names.decode())]:
            files = os.path.join(base, f"{name}.py"), os.path.join(base, name, "__init__.py")
            imported += filter(os.path.isfile, files)
    return hashlib.sha256(source).digest(), imported
