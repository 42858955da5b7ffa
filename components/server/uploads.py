"""Where a visitor's files are kept while the page is open."""

from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from simplicial_dash.core import quoted

from ..state.limits import require_upload


class Uploads:
    """A private folder that holds the last two files, so that an nverts pair finds its partner."""

    def __init__(self) -> None:
        self._folder: TemporaryDirectory[str] | None = None
        self._files: list[Path] = []

    def add(self, name: str, content: bytes | str) -> Path:
        """Store a file, and return its path. Panel has decoded it if it is UTF-8 text."""
        content = content.encode() if isinstance(content, str) else content
        require_upload(len(content))
        self._folder = self._folder or TemporaryDirectory(prefix="simplicial-dash-")
        name = PureWindowsPath(name).name  # Drops folders written with either slash.
        path = Path(self._folder.name) / name
        try:
            path.write_bytes(content)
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
