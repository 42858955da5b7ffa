"""Where the kernels' machine code is kept."""

import hashlib
import logging
import os
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numba

_PACKAGE = Path(__file__).resolve().parent.parent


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
    """The places that Numba itself tries, in its order."""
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
