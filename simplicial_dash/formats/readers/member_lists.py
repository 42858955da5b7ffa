"""A table with all the members of a group in one cell: Ann; Bo; Cy, or [0, 1, 2]."""

import re

import numpy as np

from ...core.progress import checkpoint
from ..catalog import Reading
from ..groups import Groups
from ..messages import shown
from ..source import Source
from ..text.cells import Cells
from ..text.labels import groups_of_cells
from ..text.spreadsheet import plain_label
from ..text.table import Table
from .data_rows import data_cells

# The values of `list_sep` that name a notation. Any other value is the mark itself.
BRACKETS, PROSE, SURNAMES = "[]", ", and", "Surname, I."

PRINTED_LIST = re.compile(
    r"""(?!\{['"][^'"]*['"]:)(?:(?:frozen)?set|array|list|c)?[\[({]{1,2}(.*?)[\])}]{1,2}""",
    re.DOTALL,
)
_NUMBER_LIST = re.compile(r"[\[({][0-9]++(?:, [0-9]++)*+[\])}]")
_NUMPY_SCALAR = re.compile(r"np\.\w+\(('[^']*'|[^()]*)\)")
_QUOTED = r"""'((?:[^'\\]|\\.)*)'(?![^\s,;])|"((?:[^"\\]|\\.)*)\""""
_ITEM_BETWEEN_COMMAS = re.compile(rf"{_QUOTED}|([^,;\s][^,;]*)")
_ITEM_BETWEEN_SPACES = re.compile(rf"{_QUOTED}|(\S+)")
_INITIALS = re.compile(r"(?:[^\W\d_]{1,2}\.[ -]{0,2}|[^\W\d_]-)+(?:[^\W\d_]| ?[JS]r\.?| ?I{2,3})?")
_SUFFIX = re.compile(r"[JS]r\.?|II|III|IV")


def read(table: Table, reading: Reading) -> Groups:
    """One group for each list."""
    source, cells, column = table.source, data_cells(table, reading), reading.members or 0
    lists = cells.column(column)
    if lacking := cells.height - len(lists.rows):
        name = reading.column_name(column)
        source.report.caution(f"The column {name} is empty in {lacking:,} of the rows.")
    return groups_of_cells(source, list_items(source, lists, reading.list_sep or BRACKETS))


def list_items(source: Source, lists: Cells, mark: str) -> Cells:
    """A cell for every item of every list."""
    code_of: dict[str, int] = {}
    codes, sizes = [], []
    for done, text in enumerate(lists.strings()):
        if not done % 2**14:
            checkpoint("splitting cells", done / len(lists.codes))
        is_cut = mark == BRACKETS and text[0] in "[({" and text[-1] not in "])}"
        items = split_list(text, mark)
        if is_cut or "..." in items:
            raise source.error(f"the list {shown(text)} is cut short", lists.line_of(text))
        codes += [code_of.setdefault(item, len(code_of)) for item in items]
        sizes.append(len(items))
    rows = np.repeat(lists.rows, sizes)
    return Cells(list(code_of), np.array(codes, np.int32), rows, np.ones_like(rows), lists.lines)


def split_list(cell: str, mark: str) -> list[str]:
    """The items of one list."""
    if mark == BRACKETS:
        return _printed_items(cell)
    if mark not in (PROSE, SURNAMES):
        return [item for part in cell.split(mark) if (item := part.strip())]
    items = [item for part in re.split(",| and | & ", cell) if (item := part.strip())]
    if mark == PROSE:
        return items
    names: list[str] = []
    for item in items:
        if names and continues_a_name(item):
            names[-1] += f", {item}"
        else:
            names.append(item)
    return names


def continues_a_name(item: str) -> bool:
    """Return True if an item is initials, such as "A." or "J.-P.", or a suffix such as "Jr."."""
    return bool(_SUFFIX.fullmatch(item) or (item[0].isupper() and _INITIALS.fullmatch(item)))


def _printed_items(cell: str) -> list[str]:
    if _NUMBER_LIST.fullmatch(cell):  # The usual case, and several times faster.
        return cell[1:-1].split(", ")
    found = PRINTED_LIST.fullmatch(_NUMPY_SCALAR.sub(r"\1", cell))
    inside = found[1] if found else cell
    has_commas = not found or bool(re.search("[,;]", re.sub(_QUOTED, "", inside)))
    items = (_ITEM_BETWEEN_COMMAS if has_commas else _ITEM_BETWEEN_SPACES).findall(inside)
    return [bare.strip() or _literal(single or double) for single, double, bare in items]


def _literal(text: str) -> str:
    """The cell for a quoted item, which stays text even if it spells a number."""
    text = re.sub(r"""\\(['"\\])""", r"\1", text)
    return text if text[:1].isalpha() and isinstance(plain_label(text), str) else f"'{text}'"
