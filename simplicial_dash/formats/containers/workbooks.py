"""Excel workbooks, as the rows of their sheets."""

import io
import re
import warnings
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from ...core.progress import checkpoint
from ..limits import MAX_SHEETS
from .archives import entry_of, is_zip, opened_zip
from .packing import require_unpacked_size

_UNCOMPUTED = re.compile(rb'<c r="(\w+)"(?: s="\d+")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_EXCEL_ROWS = 2**20


def is_workbook(data: bytes, limit: int) -> bool:
    """Return True if the data is an .xlsx or .xlsm file."""
    if not is_zip(data):
        return False
    with opened_zip(data, limit) as archive:
        names = archive.namelist()
    if "xl/workbook.bin" in names or {"mimetype", "content.xml"} <= set(names):
        raise ValueError("this is an .xlsb or OpenDocument workbook; save it as .xlsx or CSV")
    return "xl/workbook.xml" in names


def sheets_of(data: bytes, limit: int) -> dict[str, list[list[str]]]:
    """The rows of each visible sheet, by its title."""
    _require_harmless(data, limit)
    sheets: dict[str, list[list[str]]] = {}
    size = 0
    for title, values in _rows(data):
        row = list(map(_text, values))
        size += len(row) + sum(map(len, row))
        require_unpacked_size(size, limit)
        while row and not row[-1]:
            row.pop()
        if title not in sheets:
            sheets[title] = []
            continue
        rows = sheets[title]
        rows.append(row)
        if sum(map(bool, sheets.values())) > MAX_SHEETS or len(rows) > _EXCEL_ROWS:
            cause = f"more than the limit of {MAX_SHEETS} sheets or {_EXCEL_ROWS:,} rows"
            raise ValueError(f"the workbook has {cause}; save the sheet with the data as CSV")
        if not len(rows) % 2**10:
            checkpoint("reading the workbook")
    if not any(map(any, sheets.values())):
        raise ValueError("the workbook is empty")
    return {title: _without_margin(rows) if any(rows) else [] for title, rows in sheets.items()}


def _require_harmless(data: bytes, limit: int) -> None:
    """Which XML parser openpyxl uses depends on what is installed, so entities are refused here."""
    with opened_zip(data, limit) as archive:
        for entry in archive.infolist():
            part = entry_of(archive, entry).replace(b"\0", b"")  # UTF-16 is allowed too.
            if b"<!ENTITY" in part:
                raise ValueError("the workbook declares XML entities, which are not expanded")
            if formula := _UNCOMPUTED.search(part):
                raise ValueError(
                    f"the formula in cell {formula[1].decode()} has no stored value; "
                    "open the workbook in a spreadsheet and save it"
                )


def _rows(data: bytes) -> Iterator[tuple[str, tuple[Any, ...]]]:
    import openpyxl  # Slow to import, and few callers need it.

    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # They are about styles.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()  # Some writers state a wrong size.
                yield sheet.title, ()  # An empty sheet counts for the positions of the others.
                yield from ((sheet.title, row) for row in sheet.iter_rows(values_only=True))
    except (OSError, SyntaxError, LookupError, ValueError, TypeError, AttributeError):
        raise ValueError("the workbook is damaged; open it and save it again") from None


def _text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime):
        return value.isoformat().removesuffix("T00:00:00")
    return "" if value is None else str(value).strip()


def _without_margin(rows: list[list[str]]) -> list[list[str]]:
    margin = min(next(i for i, cell in enumerate(row) if cell) for row in rows if row)
    return [row[margin:] for row in rows] if margin else rows
