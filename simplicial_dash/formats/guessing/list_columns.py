"""Finding a column whose cells list members, and the mark between them."""

import re
from collections import Counter
from dataclasses import replace

from ..catalog import Reading
from ..readers.lists import ROW_PREFIX
from ..readers.member_lists import (
    BRACKETS,
    PRINTED_LIST,
    PROSE,
    SURNAMES,
    continues_a_name,
    split_list,
)
from ..text.headings import PLACE, heading_of
from ..text.integers import are_numbers
from ..text.rows import Row
from ..text.table import Table
from .head import Head
from .table_headers import best_column, has_a_column_per_member

# These marks are rare within a name.
_CLEAR_MARKS = (BRACKETS, ";", "|", "\n")
_CONJUNCTIONS = (" and ", " & ")
# These also stand within names, dates and paths, so lists with them must share members.
_WEAK_MARKS = ("+", "/", " ", "-")
_MARKS = (*_CLEAR_MARKS, *_CONJUNCTIONS, ",", *_WEAK_MARKS)


def detect_lists(head: Head) -> Reading | None:
    """The reading as members in one cell, if a column evidently holds lists."""
    for line, headings in head.possible_headers():
        if has_a_column_per_member(headings):
            return None
        rows = head.table.below(line)
        fits = rows and max(map(len, rows)) <= len(headings)
        if fits and (found := _by_heading(head.table, line, headings)):
            return replace(found, header_line=line, headings=tuple(headings))
    return _by_contents(head)


def any_lists(head: Head) -> Reading:
    """The reading of a table that is said to have lists: under a heading of nodes, or else last."""
    if reading := detect_lists(head):
        return reading
    last = max(head.width - 1, 0)
    for line, headings in head.possible_headers():
        if (node := best_column(headings, "node")) or head.is_stated:
            has_lists = node and _mark_of(head.table.column(line, node[0]))
            column = node[0] if node and has_lists else last
            return Reading("members", header_line=line, headings=tuple(headings), members=column)
    return Reading("members", members=last)


def with_mark(head: Head, reading: Reading, stated: str | None) -> Reading:
    """The reading with the mark between the items of its lists."""
    column = reading.group[0] if reading.members is None else reading.members
    cells = head.table.column(reading.header_line, column)
    if not cells and not len(head.table.cells.column(column).below(reading.header_line).rows):
        name = reading.column_name(column)
        raise head.source.error(f"the column {name} is empty, so there is no data")
    if stated == "," and _has_surnames(cells, stated):
        head.source.report.caution(f'Initials became nodes; list_sep="{SURNAMES}" keeps them on.')
    mark = stated or reading.list_sep or _mark_of(cells)
    # Most lists may have one member, so even a rare mark counts now; but not those within names.
    mark = mark or next((m for m in _MARKS[1:] if m in "".join(cells)), None)
    if mark is None:
        raise head.source.error(
            f"no cell of the column {reading.column_name(column)} holds a list. Name the column "
            "with members=, and the mark between its names with list_sep="
        )
    if not stated and mark in _WEAK_MARKS and not reading.list_sep:
        head.source.report.caution(f"Split the lists at {mark!r}; list_sep= names another mark.")
    return replace(reading, list_sep=stated or (SURNAMES if _has_surnames(cells, mark) else mark))


def warn_of_rare_mark(head: Head, reading: Reading) -> None:
    """Warn if the guessed mark is in few cells, while most of the others have commas."""
    if reading.members is None or reading.list_sep not in (";", "|"):
        return
    cells = head.table.column(reading.header_line, reading.members)
    if 2 * sum("," in cell and reading.list_sep not in cell for cell in cells) > len(cells):
        head.source.report.caution(
            f"Split the lists at {reading.list_sep!r}, though most cells have only commas; "
            "list_sep= names another mark."
        )


def better_separator(table: Table) -> Table:
    """The comma separates columns in "p1,Ann; Bo; Cy", and none in "Ann, Bo and Cy"."""
    source, rows = table.source, [row for _, row in table.top]
    if len(rows) < 2 or b'"' in source.data[: 2**16]:
        return table
    if table.sep in ";|":
        heads = {row[0] for row in rows if re.search(r",\S", row[0])}
        fits = len(heads) == len(rows) and not any("," in cell for row in rows for cell in row[1:])
    else:
        lasts = [split_list(row[-1], PROSE) for row in rows]
        recur = {row[0] for row in rows if len(row) > 1} & {item for last in lasts for item in last}
        fits = bool(recur) and all(len(last) == 2 for last in lasts) and b", " in source.data
        fits = fits and b"\t" not in source.data
    other = replace(table, sep="," if table.sep in ";|" else "\t")
    return other if fits and detect_lists(Head(other)) else table


def _by_heading(table: Table, line: int, headings: list[str]) -> Reading | None:
    """The reading, if the column that is headed as nodes or as groups holds lists."""
    node, group = best_column(headings, "node"), best_column(headings, "group")
    if node and node[1].rank != PLACE:
        names = table.column(line, group[0]) if group else []
        # A table that repeats its groups has one member per row, whatever is in the names.
        if len(set(names)) < len(names):
            return None
        nodes = [(i, h) for i, h in enumerate(map(heading_of, headings)) if h and h.role == "node"]
        for column, heading in [node, *(each for each in nodes if each[1].plural)]:
            expected = heading.plural or (group is not None and len(nodes) == 1)
            if mark := _mark_of(
                table.column(line, column), expected=expected, plural=heading.plural
            ):
                return Reading("members", members=column, list_sep=mark)
    if group:
        expected = group[1].plural and node is not None
        mark = _mark_of(table.column(line, group[0]), expected=expected, plural=False)
        if mark and node:
            return Reading("members", node=node[0], group=(group[0],), list_sep=mark)
        if mark == BRACKETS:
            return Reading("members", members=group[0], list_sep=mark)
    return None


def _mark_of(cells: list[str], *, expected: bool = True, plural: bool = True) -> str | None:
    """What separates the items of a column's lists. Common marks count only where `expected`."""
    for mark in _MARKS:
        lists = [c for c in cells if (PRINTED_LIST.fullmatch(c) if mark == BRACKETS else mark in c)]
        if not lists or len(lists) * (10 if expected and mark in ";|" else 2) < len(cells):
            continue
        # BibTeX has "Li, A. and Ng, B.", with a comma in the last name too.
        if mark in _CONJUNCTIONS and not any("," in cell.rpartition(mark)[2] for cell in lists):
            mark = PROSE
        numbers = are_numbers(item for cell in lists for item in split_list(cell, mark))
        if mark in _WEAK_MARKS:
            is_list = (numbers and mark == " ") or (plural and _share_items(lists, mark))
        elif mark == ",":
            # "Li, A." has one comma, and a name recurs whole.
            are_long = len(set(lists)) == len(lists) < sum(cell.count(",") for cell in lists) / 1.3
            is_list = numbers or expected or (are_long and _change_places(lists))
        else:
            is_list = mark in _CLEAR_MARKS or expected or _are_recurring(lists, mark)
        if is_list:
            return SURNAMES if _has_surnames(lists, mark) else mark
    return None


def _are_recurring(cells: list[str], mark: str) -> bool:
    """True if distinct cells are made of a few items, unlike names such as "Johnson and Sons"."""
    items = [item for cell in set(cells) for item in split_list(cell, mark)]
    return 2 * len(set(items)) <= len(items)


def _change_places(cells: list[str]) -> bool:
    """Return True if an item stands at several places, unlike the parts of "Paris, Texas, USA"."""
    places = {pair for cell in cells for pair in enumerate(reversed(split_list(cell, ",")))}
    return len({item for _, item in places}) < len(places)


def _share_items(cells: list[str], mark: str) -> bool:
    counts = Counter(item for cell in set(cells) for item in set(split_list(cell, mark)))
    return any(count > 1 for count in counts.values())


def _has_surnames(cells: list[str], mark: str) -> bool:
    """Return True if commas stand within names too, as in "Abel, A., Brandt, J.-P."."""
    if mark not in (",", PROSE):
        return False
    lists = [list(map(continues_a_name, split_list(cell, PROSE))) for cell in cells]
    follow = [is_initial for each in lists for is_initial in each[1:]]
    starts_with_initials = sum(each[0] for each in lists if each)
    return any(follow) and 4 * starts_with_initials < len(lists)


def _by_contents(head: Head) -> Reading | None:
    """The reading, if a single column holds lists that share members with each other."""
    table, rows, width = head.table, head.rows, head.width
    if len(rows) < 2 or width > 100 or any(cell[:1] == "'" for cell in rows[0][1]):
        return None
    columns = (table.column(rows[0][0], column) for column in range(width))
    marks = [_mark_of(cells, expected=width == 1, plural=False) for cells in columns]
    listing = [(column, mark) for column, mark in enumerate(marks) if mark]
    if len(listing) != 1 or (listing[0] == (0, " ") and ROW_PREFIX.match(rows[-1][1][0])):
        return None
    column, mark = listing[0]
    cells = table.column(rows[0][0] - 1, column)
    others = {pair for _, row in rows for pair in enumerate(row) if pair[0] != column}
    words = {cell for _, cell in others if not cell.isdigit()}
    if not _share_items(cells, mark) or not words.isdisjoint(cells):
        return None
    header = head.header if head.is_stated else _above_lists(head, column, mark)
    line, headings = header or (0, [])
    # Names that move between the other columns are the nodes, and the lists mere remarks.
    names = [cell for _, cell in others if cell[:1].isalpha()]
    # And a mark that other columns hold too is part of the names.
    is_in_names = mark in ";|" and any(mark in cell for cell in words)
    if not line and (is_in_names or len(set(names)) < len(names)):
        return None
    return Reading("members", True, line, tuple(headings), members=column, list_sep=mark)


def _above_lists(head: Head, column: int, mark: str) -> Row | None:
    """The last of the titles and headers above the first list. A lone member is none of them."""
    members = {item for cell in head.table.column(0, column)[1:] for item in split_list(cell, mark)}
    header = None
    for number, row in head.rows[:5]:
        cell = row[column] if len(row) > column else ""
        is_member = cell in members and row[0] and (number, row) != (1, ["0"])  # pandas' heading.
        if cell and (split_list(cell, mark) != [cell] or is_member):
            break
        header = number, row
    return header
