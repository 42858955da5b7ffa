"""Zip and tar archives that hold one data set, perhaps among notes and files of labels."""

import io
import re
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import NamedTuple

from ..limits import MAX_ARCHIVE_ENTRIES
from ..messages import shown
from .packing import DAMAGE, require_unpacked_size, unpacked

_HIDDEN = re.compile(r"(?:^|/)(?:\.[^./]|~\$|__MACOSX/|Thumbs\.db$|desktop\.ini$)")
_NOTES = re.compile(
    r"^(?:read.?me|licen[cs]e|copying|citation(?:\.|$)|changelog|notes?\b|meta\.|ent\.|rel\.)"
    r"|^description|[-_ .](?:read.?me|licen[cs]e|description|notes)(?:\.txt)?$"
    r"|\.(?:md|rst|pdf|html?|docx?|bib|png|jpe?g|svg|py|r|m|jl|ipynb|sh|ya?ml|cff|mtl)$"
)
_COMPANION = re.compile(
    r"(?:^|[-_.])(?:labels?|names?|times|identities|meta(?:data)?|attributes|info|nodes|gprops)[-_.]"
)
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".json")
_HALF_OF_PAIR = re.compile(r"(nverts|simplices)(?=\.(?:txt|csv)(?:\.gz)?$)")


class _Entry(NamedTuple):
    path: str
    size: int
    read: Callable[[], bytes]

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]


def is_zip(data: bytes) -> bool:
    """Return True if the data starts as a zip archive does. Workbooks do too."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_archive(data: bytes) -> bool:
    """Return True if the data is a zip or a tar archive."""
    return is_zip(data) or (data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257])


@contextmanager
def opened_zip(data: bytes, limit: int) -> Iterator[zipfile.ZipFile]:
    """A zip archive whose entries together stay within the limit."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
            _require_few(len(entries))
            require_unpacked_size(sum(entry.file_size for entry in entries), limit)
            if any(entry.flag_bits & 1 for entry in entries):
                raise ValueError("the archive has a password; unpack it first")
            # For other methods, zipfile unpacks without bound before it checks the stated size.
            if {entry.compress_type for entry in entries} - {0, zipfile.ZIP_DEFLATED}:
                raise ValueError("the archive is packed by another method than Deflate; unpack it")
            yield archive
    except (zipfile.BadZipFile, NotImplementedError, UnicodeError, *DAMAGE):
        raise ValueError("the zip archive or workbook is damaged or cut short") from None


def entry_of(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    """The content of an entry, and never more than it states."""
    with archive.open(entry) as stream:
        return stream.read(entry.file_size + 1)


def data_files(data: bytes, limit: int) -> dict[str, bytes]:
    """The one data file of an archive, or the two of an nverts pair, by name without folder."""
    if is_zip(data):
        with opened_zip(data, limit) as archive:
            entries = [
                _Entry(e.filename.replace("\\", "/"), e.file_size, partial(entry_of, archive, e))
                for e in archive.infolist()
                if not e.is_dir() and e.external_attr >> 28 != 0o12  # A symbolic link.
            ]
            return _contents(entries, limit)
    try:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tar:
            members = list(islice(tar, MAX_ARCHIVE_ENTRIES + 1))
            _require_few(len(members))
            if len(data) < tar.offset + tarfile.BLOCKSIZE:
                raise tarfile.ReadError
            files = [(member, tar.extractfile(member)) for member in members if member.isfile()]
            return _contents([_Entry(m.name, m.size, f.read) for m, f in files if f], limit)
    except (tarfile.TarError, RecursionError):
        raise ValueError("the tar archive is damaged or cut short") from None


def _require_few(count: int) -> None:
    if count > MAX_ARCHIVE_ENTRIES:
        raise ValueError(f"the archive has more than the limit of {MAX_ARCHIVE_ENTRIES:,} entries")


def _contents(entries: list[_Entry], limit: int) -> dict[str, bytes]:
    require_unpacked_size(sum(entry.size for entry in entries), limit)
    chosen = _data_set([entry for entry in entries if not _HIDDEN.search(entry.path)])
    contents = {entry.name: unpacked(entry.read(), limit) for entry in chosen}
    require_unpacked_size(sum(map(len, contents.values())), limit)
    return contents


def _data_set(entries: list[_Entry]) -> list[_Entry]:
    files = [entry for entry in entries if not _NOTES.search(entry.name.lower())]
    # A lone table is the data, whatever it is called.
    files = files or [entry for entry in entries if entry.name.lower().endswith(_TABLE_SUFFIXES)]
    konect = [entry for entry in files if entry.name.startswith("out.")]
    files = konect or [f for f in files if not _COMPANION.search(f.name.lower())] or files
    if not files:
        raise ValueError("the archive holds no data file")
    if len({_HALF_OF_PAIR.sub("", f.path.lower()).removesuffix(".gz") for f in files}) > 1:
        names = ", ".join(shown(entry.path) for entry in files[:4])
        if len(files) > 4:
            names += ", …"
        raise ValueError(
            f"the archive holds {len(files):,} data files ({names}); unpack it and give one of them"
        )
    return files
