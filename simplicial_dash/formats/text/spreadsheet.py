"""Cells that stay text in a spreadsheet, and that read back as the label that was written.

Spreadsheets take a leading apostrophe to mean "text", so '=1+1 is no formula and '2 no number.
Between two apostrophes, a label is taken letter for letter.
"""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from itertools import zip_longest
from typing import Any

from .integers import MISSING, NUMBER

ERROR_VALUE = re.compile(r"#(?:N/A|NAME\?|(?:REF|VALUE|NUM|NULL|DIV/0|SPILL)!)")

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
_PLAIN = re.compile(r"[\w'][\w.~:+\-']*")
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,299}")


def label_of(cell: str) -> int | str:
    """The label in a stripped cell: an int where it is written as one."""
    if _INTEGER.fullmatch(cell):
        return int(cell)
    if cell[0] != "'":
        return _normalized(cell)
    if len(cell) > 1 and cell[-1] == "'":
        return cell[1:-1]
    return cell[1:] if _needs_apostrophe(cell[1:]) else _normalized(cell)


def plain_label(text: str) -> int | str:
    """The label in a file that knows no apostrophes: an int where it is written as one."""
    return int(text) if _INTEGER.fullmatch(text) else text


def cell_of(label: int | str) -> str:
    """A cell that `label_of` reads as `label`, quoted so that it suits any separator."""
    if isinstance(label, int):
        return str(label)
    if "\0" in label:
        raise ValueError(f"the label {label!r} holds a NUL, which only HIF can store")
    fragile = label != label.strip() or label != _normalized(label)
    fragile |= ": " in f"{label} "  # It would pass for the name of a group.
    if fragile or not label or (label[-1] == "'" and _needs_apostrophe(label)):
        label = f"'{label}'"
    elif _needs_apostrophe(label):
        label = f"'{label}"
    return label if _PLAIN.fullmatch(label) else '"' + label.replace('"', '""') + '"'


def csv_text(columns: Mapping[str, Iterable[Any]]) -> str:
    """Write named columns as CSV, in which no text can run as a formula.

    Parameters
    ----------
    columns
        The values under each heading. NaN, None and the end of a short column become empty
        cells.

    Returns
    -------
    str
        The header and the rows.

    Examples
    --------
    >>> print(csv_text({"node": ["=1+1", "b"], "k": [-3, float("nan")]}), end="")
    node,k
    '=1+1,-3
    b,
    """
    cells = [list(map(_without_formula, (name, *column))) for name, column in columns.items()]
    return "".join(map(csv_line, zip_longest(*cells)))


def csv_line(values: Iterable[Any]) -> str:
    """One row of CSV, for values that are safe already."""
    buffer = io.StringIO()
    # With the default line end, the writer quotes cells that hold either \r or \n.
    csv.writer(buffer).writerow(values)
    return buffer.getvalue().removesuffix("\r\n") + "\n"


def _normalized(name: str) -> str:
    """One spelling for what looks the same: accents composed, no-break spaces plain."""
    return unicodedata.normalize("NFC", name).replace("\xa0", " ")


def _without_formula(value: Any) -> Any:
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) else value
    return None if isinstance(value, float) and math.isnan(value) else value


def _needs_apostrophe(label: str) -> bool:
    if label in MISSING or label.startswith(("'", "\ufeff")):
        return True
    return bool(_FORMULA.match(label) or NUMBER.fullmatch(label) or ERROR_VALUE.fullmatch(label))
