"""Writing a file so that a failure leaves the old one whole."""

import gzip
import os
import shutil
import uuid
from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path
from typing import BinaryIO

from ..source import PathLike


def write_atomically(path: PathLike, pieces: Iterable[str | bytes]) -> None:
    """Write bytes or UTF-8 text beside `path`, then move it into place. A .gz is gzipped."""
    packed = Path(path).suffix.lower() == ".gz"
    if Path(path).exists() and not Path(path).is_file():
        # A pipe or a device cannot be replaced.
        with open(path, "wb") as file:
            _write(file, pieces, packed)
        return
    target = Path(path).resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with draft.open("xb") as file:
            _write(file, pieces, packed)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), os.fspath(path)) from None
    finally:
        draft.unlink(missing_ok=True)


def _write(file: BinaryIO, pieces: Iterable[str | bytes], packed: bool) -> None:
    # No name and no time in the gzip header, so that equal text gives equal bytes.
    with gzip.GzipFile("", "wb", 6, file, mtime=0) if packed else nullcontext(file) as stream:
        for piece in pieces:
            stream.write(piece if isinstance(piece, bytes) else piece.encode())
