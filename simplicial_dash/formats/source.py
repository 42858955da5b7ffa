"""The one place where a file's bytes become text: size limit, gzip and encodings."""

import codecs
import gzip
import os
import re
import warnings
import zlib
from dataclasses import dataclass, field
from pathlib import Path

from .limits import MAX_FILE_BYTES
from .messages import Report

PathLike = str | os.PathLike[str]

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKED_ENCODINGS = (
    (re.compile(rb"\xff\xfe\0\0|\0\0\xfe\xff"), "UTF-32"),
    (re.compile(rb"\xff\xfe|\xfe\xff"), "UTF-16"),
    (re.compile(rb"(?:[^\0]\0){3}"), "UTF-16-LE"),
    (re.compile(rb"(?:\0[^\0]){3}"), "UTF-16-BE"),
)
_OTHER_KINDS = (
    (re.compile(rb"PK\x03\x04|\xd0\xcf\x11\xe0"), "a workbook or a zip archive; save it as CSV"),
    (re.compile(rb"BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd"), "packed, but not by gzip; unpack it"),
    (
        re.compile(rb"(?i)\s{0,99}<(?:\?xml|!doctype|html|graphml)"),
        "XML or HTML; give HIF or a list of groups",
    ),
)
# Western text has isolated accents. Longer runs are Cyrillic, Greek or East Asian code pages.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]")


@dataclass
class Source:
    """A file's text as valid UTF-8, and the report that its reader adds to."""

    path: Path
    data: bytes
    report: Report = field(default_factory=Report)

    def error(self, cause: str, line: int | None = None) -> ValueError:
        """An error that names the file, and the line if one is at fault."""
        return ValueError(f"{self.path.name}{f', line {line}' if line else ''}: {cause}")

    def line_at(self, offset: int) -> int:
        """The number of the line that holds a byte."""
        before = self.data[:offset]
        return before.count(b"\n") + before.count(b"\r") - before.count(b"\r\n") + 1


def plain_suffix(path: Path) -> str:
    """The suffix in lower case, looking through a final .gz."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def open_source(path: PathLike) -> Source:
    """Read, unpack and decode a file."""
    source = Source(Path(path), b"")
    source.data = _unpacked(source)
    for signature, kind in _OTHER_KINDS:
        if signature.match(source.data):
            raise source.error(f"this file is {kind}")
    source.data = _as_utf8(source).removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")
    if (offset := source.data.find(b"\0")) >= 0:
        raise source.error("there is a NUL character, so this is not text", source.line_at(offset))
    if not source.data or source.data.isspace():
        raise source.error("the file is empty")
    return source


def warn_of(report: Report, name: str) -> None:
    """Warn the caller of a public reader about merges and guesses."""
    if report.cautions:
        warnings.warn(f"{name}: {' '.join(report.cautions)}", UserWarning, stacklevel=3)


def _unpacked(source: Source) -> bytes:
    too_large = f"the file is larger than the limit of {MAX_FILE_BYTES // 2**20} MiB"
    with source.path.open("rb") as file:
        if os.fstat(file.fileno()).st_size > MAX_FILE_BYTES:
            raise source.error(too_large)
        stream = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
        try:
            data = stream.read(MAX_FILE_BYTES + 1)
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            raise source.error(f"the gzip data is damaged or cut short ({error})") from None
    if len(data) > MAX_FILE_BYTES:
        raise source.error(f"unpacked, {too_large}")
    return data


def _as_utf8(source: Source) -> bytes:
    data = source.data
    encoding = next((name for mark, name in _MARKED_ENCODINGS if mark.match(data)), "UTF-8")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding).count("\n") + 1
        partly_utf8 = not data.decode(errors="ignore").isascii()
        if encoding != "UTF-8" or partly_utf8 or _NOT_WESTERN.search(data):
            cause = f"the byte 0x{data[error.start]:02X} is not {encoding}; save the file as UTF-8"
            raise source.error(cause, line) from None
        source.report.caution(f"Line {line} is not UTF-8, so the file was read as Latin-1.")
        return data.decode("cp1252").encode()
    return data if encoding == "UTF-8" else text.encode()
