"""A table with all the members of a group in one cell: Ann; Bo; Cy, or [0, 1, 2]."""

import re
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....core.progress import checkpoint
from ...groups import Groups
from ...messages import shown
from ...source import Source, once
from ...text.cells import Cells, read_cells, without_total
from ...text.headers import PLACE, heading_of, possible_table_headers, rows_below
from ...text.integers import NUMBER
from ...text.labels import groups_of_cells
from ...text.preamble import ROW_PREFIX
from ...text.rows import SEPARATOR_NAMES, find_separator, top_rows
from ...text.spreadsheet import plain_label
from .table import groups_of_columns
from .table_header import best_column, column_below, has_a_column_per_member

_LIST = re.compile(
    r"""(?!\{['"][^'"]*['"]:)(?:(?:frozen)?set|array|list|c)?[\[({]{1,2}(.*?)[\])}]{1,2}""",
    re.DOTALL,
)
_NUMBER_LIST = re.compile(r"[\[({][0-9]++(?:, [0-9]++)*+[\])}]")
_NUMPY_SCALAR = re.compile(r"np\.\w+\(('[^']*'|[^()]*)\)")
_QUOTED = r"""'((?:[^'\\]|\\.)*)'(?![^\s,;])|"((?:[^"\\]|\\.)*)\""""
_ITEM = {True: re.compile(rf"{_QUOTED}|([^,;\s][^,;]*)"), False: re.compile(rf"{_QUOTED}|(\S+)")}
# Brackets and the first three marks are rare within a name. The others are common.
_BRACKETS = "["
_CLEAR_MARKS = (_BRACKETS, ";", "|", "\n")
_CONJUNCTIONS = (" and ", " & ")
# These also stand within names, dates and paths, so lists with them must share members.
_WEAK_MARKS = ("+", "/", " ", "-")
_MARKS = (*_CLEAR_MARKS, *_CONJUNCTIONS, ",", *_WEAK_MARKS)
_PROSE = ", and"


class _Layout(NamedTuple):
    """The header's line or 0, the column of lists, and what separates their items.

    Where each row is a node and the list of its groups, `node` is the column of the nodes.
    """

    line: int
    column: int
    mark: str
    node: int | None = None


def recognizes(source: Source) -> bool:
    """Whether one column holds lists."""
    return _layout(_with_other_separator(source) or source) is not None


def read(source: Source) -> Groups:
    """One group for each list."""
    source = _with_other_separator(source) or source
    line, column, mark, node = _layout(source) or _last_column(source)
    cells = without_total(source, read_cells(source).below(line))
    lists = cells.column(column)
    if lacking := len(np.unique(cells.rows)) - len(lists.rows):
        source.report.caution(f"Column {column + 1} is empty in {lacking:,} of the rows.")
    items = _items(source, lists, mark)
    if node is None:
        source.report.note(f"The members of each group are listed in column {column + 1}.")
        return groups_of_cells(source, items)
    source.report.note(f"The groups of each node are listed in column {column + 1}.")
    return groups_of_columns(source, _paired(cells.column(node), items), 0, 1)


def _split(cell: str, mark: str) -> list[str]:
    if mark != _BRACKETS:
        parts = re.split(",| and | & ", cell) if mark == _PROSE else cell.split(mark)
        return [item for part in parts if (item := part.strip())]
    if _NUMBER_LIST.fullmatch(cell):  # The usual case, and several times faster.
        return cell[1:-1].split(", ")
    found = _LIST.fullmatch(_NUMPY_SCALAR.sub(r"\1", cell))
    inside = found[1] if found else cell
    has_commas = not found or bool(re.search("[,;]", re.sub(_QUOTED, "", inside)))
    return [
        bare.strip() or _literal(single or double)
        for single, double, bare in _ITEM[has_commas].findall(inside)
    ]


def _literal(text: str) -> str:
    """The cell for a quoted item, which stays text even if it spells a number."""
    text = re.sub(r"""\\(['"\\])""", r"\1", text)
    return text if text[:1].isalpha() and isinstance(plain_label(text), str) else f"'{text}'"


def _items(source: Source, lists: Cells, mark: str) -> Cells:
    """A cell for every item of every list."""
    code_of: dict[str, int] = {}
    codes, sizes = [], []
    for done, text in enumerate(lists.strings()):
        if not done % 2**14:
            checkpoint("splitting cells", done / len(lists.codes))
        is_cut = mark == _BRACKETS and text[0] in "[({" and text[-1] not in "])}"
        items = _split(text, mark)
        if is_cut or "..." in items:
            raise source.error(f"the list {shown(text)} is cut short", lists.line_of(text))
        codes += [code_of.setdefault(item, len(code_of)) for item in items]
        sizes.append(len(items))
    rows = np.repeat(lists.rows, sizes)
    return Cells(list(code_of), np.array(codes, np.int32), rows, np.ones_like(rows), lists.lines)


def _paired(nodes: Cells, items: Cells) -> Cells:
    """A table with a row for each item, after the node in whose row it was listed."""
    node_of_row = np.full(len(nodes.lines), -1)
    node_of_row[nodes.rows] = nodes.codes
    items = items.where(node_of_row[items.rows] >= 0)
    codes = np.column_stack((node_of_row[items.rows], items.codes + len(nodes.texts))).reshape(-1)
    rows, columns = np.divmod(np.arange(len(codes)), 2)
    return Cells(nodes.texts + items.texts, codes, rows, columns, nodes.lines[items.rows])


@once
def _with_other_separator(source: Source) -> Source | None:
    """The comma separates columns in "p1,Ann; Bo; Cy", and none in "Ann, Bo and Cy"."""
    # None stands for the source, which would hold its cells for long if it kept itself.
    rows = [row for _, row in top_rows(source)]
    if len(rows) < 2 or b'"' in source.data[: 2**16]:
        return None
    if find_separator(source) not in ";|":
        lasts = [_split(row[-1], _PROSE) for row in rows]
        recur = {row[0] for row in rows if len(row) > 1} & {item for last in lasts for item in last}
        is_prose = recur and all(len(last) == 2 for last in lasts) and b", " in source.data
        return replace(source, separator="\t") if is_prose and b"\t" not in source.data else None
    heads = [row[0] for row in rows if re.search(r",\S", row[0])]
    if len(set(heads)) < len(rows) or any("," in cell for row in rows for cell in row[1:]):
        return None
    other = replace(source, separator=",")
    return other if _layout(other) else None


@once
def _layout(source: Source) -> _Layout | None:
    for line, headings in possible_table_headers(source):
        if has_a_column_per_member(headings):
            return None
        rows = rows_below(source, line)
        fits = rows and max(map(len, rows)) <= len(headings)
        if fits and (found := _headed(source, line, headings)):
            return found
    return _by_contents(source)


def _headed(source: Source, line: int, headings: list[str]) -> _Layout | None:
    """The layout, if the column that is headed as nodes or as groups holds lists."""
    node, group = best_column(headings, "node"), best_column(headings, "group")
    if node and node[1].rank != PLACE:
        names = column_below(source, line, group[0]) if group else []
        # A table that repeats its groups has one member per row, whatever is in the names.
        if len(set(names)) < len(names):
            return None
        nodes = [(i, h) for i, h in enumerate(map(heading_of, headings)) if h and h.role == "node"]
        for column, heading in [node, *(each for each in nodes if each[1].plural)]:
            expected = heading.plural or (group is not None and len(nodes) == 1)
            if mark := _mark_of(column_below(source, line, column), expected, heading.plural):
                return _Layout(line, column, mark)
    if group:
        cells = column_below(source, line, group[0])
        mark = _mark_of(cells, group[1].plural and node is not None, False)
        if mark and (node or mark == _BRACKETS):
            return _Layout(line, group[0], mark, node[0] if node else None)
    return None


def _mark_of(cells: list[str], expected: bool, plural: bool) -> str | None:
    """What separates the items of a column's lists. Common marks count only where `expected`."""
    for mark in _MARKS:
        lists = [c for c in cells if (_LIST.fullmatch(c) if mark == _BRACKETS else mark in c)]
        if not lists or len(lists) * (10 if expected and mark in ";|" else 2) < len(cells):
            continue
        # BibTeX has "Li, A. and Ng, B.", with a comma in the last name too.
        if mark in _CONJUNCTIONS and not any("," in cell.rpartition(mark)[2] for cell in lists):
            mark = _PROSE
        numbers = all(NUMBER.fullmatch(item) for cell in lists for item in _split(cell, mark))
        if mark in _WEAK_MARKS:
            is_list = (numbers and mark == " ") or (plural and _share_items(lists, mark))
        elif mark == ",":
            # "Li, A." has one comma, and a name recurs whole.
            are_long = len(set(lists)) == len(lists) < sum(cell.count(",") for cell in lists) / 1.3
            is_list = numbers or expected or (are_long and _move_about(lists))
        else:
            is_list = mark in _CLEAR_MARKS or expected or _are_recurring(lists, mark)
        if is_list:
            return mark
    return None


def _are_recurring(cells: list[str], mark: str) -> bool:
    """Whether distinct cells are made of a few items, unlike names such as "Johnson and Sons"."""
    items = [item for cell in set(cells) for item in _split(cell, mark)]
    return 2 * len(set(items)) <= len(items)


def _move_about(cells: list[str]) -> bool:
    """Whether an item stands at several places, unlike the parts of "Paris, Texas, USA"."""
    places = {pair for cell in cells for pair in enumerate(reversed(_split(cell, ",")))}
    return len({item for _, item in places}) < len(places)


def _share_items(cells: list[str], mark: str) -> bool:
    uses = Counter(item for cell in set(cells) for item in set(_split(cell, mark)))
    return any(count > 1 for count in uses.values())


def _by_contents(source: Source) -> _Layout | None:
    """The layout, if a single column holds lists that share members with each other."""
    rows = top_rows(source)
    width = max((len(row) for _, row in rows), default=0)
    if len(rows) < 2 or width > 100 or any(cell[:1] == "'" for cell in rows[0][1]):
        return None
    marks = {
        c: _mark_of(column_below(source, rows[0][0], c), width == 1, False) for c in range(width)
    }
    listing = [(column, mark) for column, mark in marks.items() if mark]
    if len(listing) != 1 or (listing[0] == (0, " ") and ROW_PREFIX.match(rows[-1][1][0])):
        return None
    column, mark = listing[0]
    cells = column_below(source, 0, column)
    others = {pair for _, row in rows for pair in enumerate(row) if pair[0] != column}
    words = {cell for _, cell in others if not cell.isdigit()}
    if not _share_items(cells, mark) or not words.isdisjoint(cells):
        return None
    # Above the first list stand the titles and the header, or groups of one member.
    members = {item for cell in cells[1:] for item in _split(cell, mark)}
    line = 0
    for number, row in rows[:5]:
        cell = row[column] if len(row) > column else ""
        is_member = cell in members and row[0] and (number, row) != (1, ["0"])  # pandas' heading.
        if cell and (_split(cell, mark) != [cell] or is_member):
            break
        line = number
    # Names that move between the other columns are the nodes, and the lists mere remarks.
    names = [cell for _, cell in others if cell[:1].isalpha()]
    # And a mark that other columns hold too is part of the names.
    is_in_names = mark in ";|" and any(mark in cell for cell in words)
    if not line and (is_in_names or len(set(names)) < len(names)):
        return None
    return _Layout(line, column, mark)


def _last_column(source: Source) -> _Layout:
    """The layout of a file that is said to have lists, though they are not evident."""
    rows = top_rows(source)
    column = max((len(row) for _, row in rows), default=1) - 1
    line = next((n for n, row in possible_table_headers(source) if best_column(row, "node")), 0)
    cells = column_below(source, line, column)
    mark = _mark_of(cells, True, True) or next((m for m in _MARKS[1:] if m in "".join(cells)), None)
    if mark is None:
        separator = SEPARATOR_NAMES[find_separator(source)]
        raise source.error(f"no column between its {separator} holds a list of members")
    return _Layout(line, column, mark)
