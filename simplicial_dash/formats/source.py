"""The one place where a file's bytes become text: size limit, containers and encodings."""

import codecs
import csv
import io
import os
import re
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar

from .catalog import AmbiguousFileError, Reading
from .containers import archives, workbooks
from .containers.packing import unpacked
from .limits import MAX_FILE_BYTES
from .messages import Report, shown

_Found = TypeVar("_Found")
PathLike = str | os.PathLike[str]

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKED_ENCODINGS = (
    (re.compile(rb"\xff\xfe\0\0|\0\0\xfe\xff"), "UTF-32"),
    (re.compile(rb"\xff\xfe|\xfe\xff"), "UTF-16"),
    (re.compile(rb"(?:[^\0]\0){3}"), "UTF-16-LE"),
    (re.compile(rb"(?:\0[^\0]){3}"), "UTF-16-BE"),
)
_BINARY_KINDS = {
    rb"\xd0\xcf\x11\xe0": "an .xls workbook, or one with a password; save it as .xlsx or CSV",
    rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": "packed by Zstandard, 7-Zip or RAR; unpack it",
    rb"ply\r?\nformat ": "a PLY mesh; save it as OFF or OBJ",
    rb"\x93NUMPY": "NumPy's binary format; write the array with np.savetxt",
    rb"\x80[\x02-\x05]": "a pickle, which could run code; save the data as HIF or CSV",
    rb"PAR1\x15|ARROW1\0": "Parquet or Feather; save the table as CSV",
    rb"MATLAB \d\.\d MAT|\x89HDF": "a MATLAB or HDF5 file; save the data as CSV",
    rb"RD[AX][23]\n|X\n\0\0\0": "R's binary format; save the data with write.csv",
    rb"%PDF-|\x89PNG|\xff\xd8\xff": "a PDF or a picture; give the data as text",
}
# Western text has isolated accents. Longer runs are Cyrillic, Greek or East Asian code pages.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]")


@dataclass
class Source:
    """A file's text as valid UTF-8, and the report that its reader adds to.

    Attributes
    ----------
    path, name
        The name that tells the format, and the one for messages. They differ within an archive.
    beside
        The other data files of its archive, or None for a file that stands in a folder.
    separator
        The separator of its cells, where that needs no guess.
    sheet, sheets
        In a workbook, the title of this sheet, and those of all that are not empty.
    doubts
        Why the file may be of other formats, as sentences, each with those formats.
    """

    path: Path
    data: bytes
    report: Report = field(default_factory=Report)
    name: str = ""
    beside: Mapping[str, bytes] | None = None
    separator: str | None = None
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    doubts: list[tuple[str, tuple[str, ...]]] = field(default_factory=list)
    found: dict[object, Any] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        self.name = self.name or self.path.name

    def error(self, cause: str, line: int | None = None) -> ValueError:
        """An error that names the file, and the line if one is at fault."""
        return ValueError(f"{self.name}{f', line {line}' if line else ''}: {cause}")

    def ambiguity(self, cause: str, *formats: str, advice: str = "") -> AmbiguousFileError:
        """The error for a file that may be any of several formats."""
        return AmbiguousFileError(
            self.name, cause, tuple(map(Reading, dict.fromkeys(formats))), advice
        )

    def add_doubt(self, doubt: str, *formats: str) -> None:
        """Record that the file, though accepted, may be of other formats."""
        self.doubts.append((doubt, formats))

    def copy(self) -> "Source":
        """The same file, for another attempt that leaves this one's report alone."""
        return replace(self, report=replace(self.report), doubts=[])

    def with_rows(self, rows: Iterable[Sequence[object]]) -> "Source":
        """The same file, as a table of these rows."""
        text = io.StringIO()
        csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
        data = text.getvalue().encode(errors="replace")
        return replace(self, path=self.path.with_suffix(".csv"), data=data, separator=",").as_text()

    def as_text(self) -> "Source":
        """The source with its bytes decoded, if they are text."""
        for signature, kind in _BINARY_KINDS.items():
            if re.match(signature, self.data):
                raise self.error(f"this file is {kind}")
        self.data = _as_utf8(self).removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")
        if (offset := self.data.find(b"\0")) >= 0:
            raise self.error("there is a NUL character, so this is not text", self.line_at(offset))
        if not self.data or self.data.isspace():
            raise self.error("the file is empty")
        return self

    def line_at(self, offset: int) -> int:
        """The number of the line that holds a byte."""
        before = self.data[:offset]
        return before.count(b"\n") + before.count(b"\r") - before.count(b"\r\n") + 1


def cached_in_source(find: Callable[[Source], _Found]) -> Callable[[Source], _Found]:
    """Keep what a function finds in a source, since detection and the reader both ask."""

    @wraps(find)
    def kept(source: Source) -> _Found:
        if find not in source.found:
            source.found[find] = find(source)
        return source.found[find]

    return kept


def plain_suffix(path: Path) -> str:
    """The suffix in lower case, looking through a final .gz, .bz2 or .xz."""
    return Path(re.sub(r"\.(?:gz|bz2|xz)$", "", path.name.lower())).suffix


def open_source(path: PathLike) -> Source:
    """Read, unpack and decode a file. Of a workbook, that gives the first sheet.

    Parameters
    ----------
    path
        The file.

    Returns
    -------
    Source
        Its `data` is valid UTF-8, whatever the file's encoding.

    Examples
    --------
    >>> import pathlib
    >>> _ = pathlib.Path("a.txt").write_text("Ann Bo", "utf-16")
    >>> open_source("a.txt").data
    b'Ann Bo'
    """
    return open_sources(path)[0]


def open_sources(path: PathLike, sheet: str | int | None = None) -> list[Source]:
    """Read, unpack and decode a file: one source, or one for each sheet that may be meant."""
    source = Source(Path(path), b"")
    with source.path.open("rb") as file:
        size = os.fstat(file.fileno()).st_size
        source.data = b"" if size > MAX_FILE_BYTES else file.read(MAX_FILE_BYTES + 1)
    if max(size, len(source.data)) > MAX_FILE_BYTES:
        raise source.error(f"the file is larger than the limit of {MAX_FILE_BYTES // 2**20} MiB")
    try:
        sheets = _unwrap(source)
    except ValueError as error:
        raise source.error(str(error)) from None
    if sheet is not None:
        title = _title_of(source, sheet, list(sheets))
        return [_sheet(source, title, sheets)]
    if not sheets:
        return [source.as_text()]
    sources = [_sheet(source, title, sheets) for title, rows in sheets.items() if rows]
    for each in sources if len(sources) > 1 else ():
        others = " or ".join(shown(other.sheet) for other in sources if other is not each)
        each.report.caution(
            f"Read the sheet {shown(each.sheet)}, and not {others}. To read another, give sheet=."
        )
    return sources


def _title_of(source: Source, sheet: str | int, titles: list[str]) -> str:
    if not titles:
        raise source.error("this is no workbook, so it has no sheets; leave out sheet=")
    if sheet not in titles and sheet not in range(len(titles)):
        listed = ", ".join(map(shown, titles))
        raise source.error(f"there is no sheet {shown(sheet)}; the sheets are {listed}")
    return sheet if isinstance(sheet, str) else titles[sheet]


def _unwrap(source: Source) -> dict[str, list[list[str]]]:
    """Put the data file in place of its containers. If it is a workbook, give its sheets."""
    source.data = unpacked(source.data, MAX_FILE_BYTES)
    while not workbooks.is_workbook(source.data, MAX_FILE_BYTES):
        if not archives.is_archive(source.data):
            return {}
        if source.beside is not None:
            raise ValueError("this is an archive within an archive; unpack the outer one")
        files = archives.data_files(source.data, MAX_FILE_BYTES)
        name = min(files)
        source.report.note(f"Took {' and '.join(map(shown, sorted(files)))} from the archive.")
        source.path, source.data, source.beside = Path(name), files.pop(name), files
        source.name += f" ({shown(name)[1:-1]})"
    return workbooks.sheets_of(source.data, MAX_FILE_BYTES)


def _sheet(source: Source, title: str, sheets: dict[str, list[list[str]]]) -> Source:
    sheet, rows = source.copy(), sheets[title]
    sheet.sheet, sheet.sheets = title, tuple(name for name in sheets if sheets[name])
    if len(sheet.sheets) > 1:
        sheet.name += f" (sheet {shown(title)})"
    if max(map(len, rows), default=0) > 1:
        return sheet.with_rows([] if row and row[0].startswith("# ") else row for row in rows)
    # Text that was pasted into one column still holds its own separators.
    sheet.path = sheet.path.with_suffix(".csv")
    sheet.data = "\n".join(map("".join, rows)).encode(errors="replace")
    return sheet.as_text()


def warn_of(report: Report, name: str) -> None:
    """Warn the caller of a public reader about merges and guesses."""
    if report.cautions:
        warnings.warn(f"{name}: {' '.join(report.cautions)}", UserWarning, stacklevel=3)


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
