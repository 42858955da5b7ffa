"""Exports that are written to a file, and sent over HTTP from an address that nobody can guess.

The websocket would carry a file as one message: several copies of it in memory, and the event loop
held while it is encoded. The address alone leads to the file, so any process can send it.
"""

import asyncio
import hashlib
import os
import secrets
import tempfile
import weakref
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from tornado.iostream import StreamClosedError
from tornado.web import HTTPError, RequestHandler

from .event_loop import until_idle
from .memory import Account
from .workers import HEAVY, Job

LIFETIME_SECONDS = 600
_CHUNK_BYTES = 2**18
# Writing holds Python's lock, so it pauses between pieces while the event loop has work.
_LONGEST_PAUSE_SECONDS = 0.3
_routes: list[tuple[str, type[RequestHandler]]] = []


class ExportFile:
    """A temporary file. Its size counts as memory, which the system's folder for them may be."""

    def __init__(self, name: str) -> None:
        token = secrets.token_urlsafe(32)
        self.address = f"download/{token}/{quote(name, safe='')}"
        self._path = _path_of(token)
        self._memory = Account()
        self._remove = weakref.finalize(self, _remove, self._path)  # At the latest on exit.

    async def write(self, job: Job, pieces: Iterable[str]) -> None:
        """Write the text in threads, and keep it for `LIFETIME_SECONDS`. A failure leaves none."""
        remaining = iter(pieces)
        try:
            self._path.touch(mode=0o600, exist_ok=False)
            while await job.call(HEAVY, lambda: self._append(next(remaining, None))):
                self._memory.reserve(self._path.stat().st_size)
                await until_idle(_LONGEST_PAUSE_SECONDS)
        except OSError as error:
            self.delete()
            raise ValueError(f"the server could not store the file: {error.strerror}") from None
        except BaseException:
            self.delete()
            raise
        asyncio.get_running_loop().call_later(LIFETIME_SECONDS, self.delete)

    def delete(self) -> None:
        """Make the address lead nowhere. A download that has begun goes on."""
        self._remove()
        self._memory.close()

    def _append(self, piece: str | None) -> bool:
        if piece is None:
            return False
        with self._path.open("r+b") as file:  # Unlike "a", this cannot bring back a deleted file.
            file.seek(0, os.SEEK_END)
            file.write(piece.encode())
        return True


class _DownloadHandler(RequestHandler):
    async def get(self, token: str) -> None:
        try:
            file = _path_of(token).open("rb")
        except FileNotFoundError:
            raise HTTPError(404, reason="This file is gone, so export it again") from None
        with file, suppress(StreamClosedError):
            self.set_header("Content-Type", "application/octet-stream")
            self.set_header("Content-Length", os.fstat(file.fileno()).st_size)
            self.set_header("Content-Disposition", "attachment")
            self.set_header("Cache-Control", "no-store")
            while chunk := await asyncio.to_thread(file.read, _CHUNK_BYTES):
                self.write(chunk)
                await self.flush()


def download_route() -> tuple[str, type[RequestHandler]]:
    """Return the route that a server must add. From now on, pages export through it."""
    _routes[:] = [(r"(?:/app)?/download/([\w-]+)/[^/]+", _DownloadHandler)]
    return _routes[0]


def has_download_route() -> bool:
    """Return True if the server sends export files. `panel serve` does not."""
    return bool(_routes)


def _path_of(token: str) -> Path:
    """The name is a hash, so that a listing of the folder does not give the address away."""
    digest = hashlib.sha256(token.encode()).hexdigest()
    return Path(tempfile.gettempdir()) / f"simplicial-dash-export-{digest}"


def _remove(path: Path) -> None:
    with suppress(OSError):  # Windows cannot delete a file while it is being sent.
        path.unlink()
