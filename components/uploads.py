"""Files that a visitor sends in pieces, since one large message would drop the connection."""

import base64
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory
from typing import Any

from .limits import require_upload
from .settings import quoted


class Uploads:
    """A private folder that holds the last two files, so that an nverts pair finds its partner."""

    def __init__(self) -> None:
        self._folder: TemporaryDirectory[str] | None = None
        self._files: list[Path] = []

    def add(self, piece: Mapping[str, Any]) -> Path:
        """Store a piece, and return the path of its file."""
        content = base64.b64decode(piece["data"])
        require_upload(max(piece["size"], piece["offset"] + len(content)))
        self._folder = self._folder or TemporaryDirectory(prefix="simplicial-dash-")
        name = PureWindowsPath(piece["name"]).name  # Drops folders written with either slash.
        path = Path(self._folder.name) / name
        try:
            with path.open("ab" if piece["offset"] else "wb") as file:
                if file.tell() != piece["offset"]:
                    raise ValueError(f"a piece of {quoted(name)} was lost; upload it again")
                file.write(content)
        except OSError as error:
            raise ValueError(f"{quoted(name)} could not be stored: {error.strerror}") from None
        self._files = [*(file for file in self._files if file != path), path]
        while len(self._files) > 2:
            self._files.pop(0).unlink(missing_ok=True)
        return path

    def close(self) -> None:
        """Delete the files."""
        if self._folder is not None:
            self._folder.cleanup()
