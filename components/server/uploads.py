"""Where a visitor's files are kept while the page is open."""

import re
import time
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from ..state.limits import require_upload

# A data set in the nverts form has two halves, and may bring its times and labels along.
_HALF = re.compile(r"(?i)(.*)[-_.](?:nverts|simplices)\.(?:txt|csv)(?:\.\w+)?")
_COMPANION = re.compile(r"(?i)(.*?)[-_.](?:times|(?:\w+-)?(?:labels|names))\.(?:txt|csv)(?:\.\w+)?")
# The widget hands over one file at a time. Those that follow this closely were chosen together.
_TOGETHER_SECONDS = 1.0


class Uploads:
    """A private folder that holds the last two files, so that an nverts pair finds its partner.

    `unread` names the files that came together with the last one, and are not used.
    """

    def __init__(self) -> None:
        self._folder: TemporaryDirectory[str] | None = None
        self._files: list[Path] = []
        self._last_arrival = 0.0
        self.unread: tuple[str, ...] = ()

    def add(self, name: str, content: bytes | str) -> Path:
        """Store a file, and return the one to read. Panel has decoded it if it is UTF-8 text."""
        content = content.encode() if isinstance(content, str) else content
        require_upload(len(content))
        name = PureWindowsPath(name).name  # Drops folders written with either slash.
        before = self._files[-1].name if self._files else ""
        is_same_set = _data_set(name) is not None and _data_set(name) == _data_set(before)
        is_together = time.monotonic() - self._last_arrival < _TOGETHER_SECONDS
        self._last_arrival = time.monotonic()
        if is_same_set and is_companion(name) and not is_companion(before):
            self.unread = tuple(sorted({*self.unread, name}))
            return self._files[-1]
        path = self._store(name, content)
        unread = {*self.unread, before} if is_same_set or is_together else set()
        partner = {before} if is_same_set and not is_companion(before) else set()
        self.unread = tuple(sorted(unread - partner - {name, ""}))
        return path

    def close(self) -> None:
        """Delete the files."""
        if self._folder is not None:
            self._folder.cleanup()

    def _store(self, name: str, content: bytes) -> Path:
        self._folder = self._folder or TemporaryDirectory(prefix="simplicial-dash-")
        path = Path(self._folder.name) / name
        try:
            path.write_bytes(content)
        except OSError as error:
            raise ValueError(f"“{name[:60]}” could not be stored: {error.strerror}") from None
        self._files = [*(file for file in self._files if file != path), path]
        while len(self._files) > 2:
            self._files.pop(0).unlink(missing_ok=True)
        return path


def is_companion(name: str) -> bool:
    """Whether a file is named like the times or the labels that come with an nverts pair."""
    return bool(_COMPANION.fullmatch(name))


def _data_set(name: str) -> str | None:
    found = _HALF.fullmatch(name) or _COMPANION.fullmatch(name)
    return found[1] if found else None
