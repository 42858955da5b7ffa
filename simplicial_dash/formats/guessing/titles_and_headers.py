"""Telling the title, the header and the extra columns of a list of groups from its nodes."""

import re
from dataclasses import replace
from itertools import dropwhile, pairwise, takewhile
from math import factorial
from typing import NamedTuple

import numpy as np

from ..catalog import Reading
from ..messages import shown
from ..readers.lists import ROW_PREFIX, chosen_cells
from ..source import plain_suffix
from ..text.cells import Cells
from ..text.headings import POSSIBLE, heading_of, role_of, run_columns, style_of
from ..text.integers import MISSING, NUMBER, are_numbers
from ..text.rows import Row
from ..text.table import counts_from_zero
from .head import Head

_LIKE_A_RUN = re.compile(r"(?i)[a-z][ _-]?[0-9]+$|(?:^|[ _-])[a-z]$")
_INDENTED_NUMBERS = re.compile(rb" +0 +1[ 0-9]*[\r\n]+[0-9]")


class Body(NamedTuple):
    """The cells that may name nodes, with their columns numbered anew, and their headings."""

    cells: Cells
    headings: list[str]


def list_reading(head: Head) -> Reading:
    """Each row as a group, without titles, a header, an index and extra columns."""
    cells, report = head.table.cells, head.source.report
    if not len(cells.codes) or (head.is_stated and not head.header):
        return Reading("groups")
    if header := _header_above_index(head):
        line, headings = header
        report.caution(f"Skipped the header on line {line} and the row numbers.")
        levels = next((place for place, text in enumerate(headings[1:], 1) if text), 1)
        return _below(head, header, levels)
    if head.header:
        return _below(head, head.header, 0)
    if _has_prefixes(head):
        return Reading("groups", has_prefixes=True)
    top = list(head.word_rows())
    skipped = _words_above_numbers(top, cells) or _known_header(head, top) or _title(top, cells)
    skipped = _pandas_header(head, skipped) or skipped
    for line, row in skipped:
        report.caution(
            f"Skipped line {line}, {shown(' '.join(filter(None, row)))}, as a title or a header; "
            "header=False keeps it."
        )
    return _below(head, skipped[-1], 0) if skipped else Reading("groups")


def body_of(head: Head, reading: Reading) -> Body:
    """What is left of the table under a reading of it as a list."""
    cells = chosen_cells(head.table.cells.below(reading.header_line), reading)
    if reading.columns is None:
        return Body(cells, list(reading.headings))
    columns = np.searchsorted(sorted(reading.columns), cells.columns).astype(np.int32)
    headings = [text for c, text in enumerate(reading.headings) if c in reading.columns]
    return Body(replace(cells, columns=columns), headings)


def below_unknown_header(head: Head, reading: Reading, *, by_names: bool = True) -> Reading:
    """The reading without its first row too, if that has a word above a column of numbers.

    With `by_names`, a first row of words that occur nowhere else counts as a header as well.
    """
    cells = body_of(head, reading).cells
    if head.is_stated or not len(cells.rows):
        return reading
    first = cells.where(np.arange(np.searchsorted(cells.rows, cells.rows[0], side="right")))
    if not 2 <= len(first.codes) < len(cells.codes) or all_numbers(first):
        return reading
    below = cells.where(cells.rows > cells.rows[0])
    width = min(3 if by_names else 100, below.columns.max() + 1)
    columns = (c for c in range(width) if not all_numbers(first.column(c)))
    heads_numbers = any(
        len(each.codes) and all_numbers(each) for each in map(below.column, columns)
    )
    if not heads_numbers and not (by_names and _heads_recurring_names(first, below)):
        return reading
    line = int(cells.lines[first.rows[0]])
    head.source.report.caution(f"Skipped line {line} as a header; header=False keeps it.")
    return replace(reading, header_line=line, headings=tuple(dict(head.table.top).get(line, ())))


def all_numbers(cells: Cells) -> bool:
    """Return True if every cell is a number."""
    return are_numbers(cells.texts[code] for code in cells.used())


def is_unlikely_group(cells: Cells) -> bool:
    """Return True if the first row looks like a header, since its nodes seldom occur elsewhere."""
    counts, first = np.bincount(cells.codes), cells.codes[cells.rows == cells.rows[0]]
    # In a file that numbers its nodes as they appear, 0, 1, 2 is bound to come first.
    if counts_from_zero([cells.texts[code] for code in cells.used()[: 2 * len(first)]]):
        return False
    orders = factorial(min(len(first), 20)) if _ascend(cells) else 1
    return bool(orders * np.prod(counts[first] / len(cells.codes)) < 0.01)


def warn_of_possible_title(head: Head, body: Body) -> None:
    """Warn if the first row was kept as a group, though it shares no name with the others."""
    top, cells = list(head.word_rows()), body.cells
    if len(top) < 2 or body.headings or not len(cells.codes):
        return
    (line, first), rest = top[0], [row for _, row in top[1:]]
    counts = np.bincount(cells.codes)
    alone = np.bincount(cells.rows, counts[cells.codes] > 1)[np.bincount(cells.rows) > 0] == 0
    # Names that an export quotes or numbers show by their style that they are no headings.
    styles = {(c, style_of(text)) for row in rest for c, text in enumerate(row) if text}
    mark = "[0-9]$| " if head.source.data.startswith(b'"') else "[0-9]$"
    is_odd = not all(
        re.search(mark, text) and (c, style_of(text)) in styles for c, text in enumerate(first)
    )
    is_rare = np.median(counts) > 1 or alone.sum() == 1
    is_run = len(run_columns(first)) == len(first) and not any(
        _LIKE_A_RUN.search(text) for row in rest for text in row
    )
    is_set_apart = top[1][0] > line + 1
    if (is_set_apart or is_run or (is_odd and is_rare)) and _share_no_cell_below(top[:1], cells):
        head.source.add_doubt(
            f"Read line {line} as a group, though its names occur nowhere else. "
            "If it is a title or a header, start it with # or give header=True.",
            "headed",
        )


def _below(head: Head, header: Row, levels: int) -> Reading:
    """The list below a header, without `levels` columns of an index, and without extra columns."""
    line, headings = header
    width = int(head.table.cells.below(line).columns.max(initial=0)) + 1
    named = headings[levels:]
    extra = []
    if all(map(role_of, named)) or len(headings) == width:
        has_run = _repeats_a_stem(named)
        extra = [c for c, text in enumerate(named, levels) if _is_extra(text, has_run)]
    if len(extra) == len(named):
        extra = []
    for column in extra:
        head.source.report.caution(f"Ignored the column {shown(headings[column])}.")
    columns = tuple(c for c in range(levels, width) if c not in extra) if levels or extra else None
    return Reading("groups", header_line=line, headings=tuple(headings), columns=columns)


def _is_extra(heading: str, beside_a_run: bool) -> bool:
    role = role_of(heading)
    # In "i, j, k", k is no degree.
    if role in (None, "node") or heading.lower() == "k":
        return beside_a_run and role is None
    # Under "id1, id2" the columns are nodes; only a lone "id" names the row.
    return not heading[-1].isdigit() or heading.startswith("Unnamed: ")


def _heads_recurring_names(first: Cells, below: Cells) -> bool:
    if any(char.isdigit() for text in first.strings() for char in text):
        return False
    recur = 2 * len(below.used()) <= len(below.codes) + len(below.column(0).codes) // 2
    return recur and not np.isin(first.codes, below.codes).any()


def _ascend(cells: Cells) -> bool:
    """Return True if the first rows are each in the order of whole numbers."""
    keys = [(len(text), text) for text in map(cells.texts.__getitem__, cells.codes[:1000].tolist())]
    pairs = pairwise(zip(cells.rows[:1000].tolist(), keys, strict=True))
    return all(before < after for before, after in pairs)


def _pandas_header(head: Head, titles: list[Row]) -> list[Row]:
    """The rows down to pandas' header 0,1,2, if the rows below show that it is no group."""
    table = head.table
    is_series = table.top[0] == (1, ["0"]) and plain_suffix(head.source.path) == ".csv"
    if is_series and table.sep != "," and np.bincount(table.cells.rows).max() > 1:
        return table.top[:1]
    titles = titles or list(takewhile(lambda row: len(row[1]) == 1, head.word_rows()))
    rows = table.top[len(titles) :]
    if len(rows) < 2 or len(rows[0][1]) < 2 or not counts_from_zero(rows[0][1]):
        return []
    (line, headings), below = rows[0], [row for _, row in rows[1:]]
    fits = max(map(len, below)) == len(headings)
    return [*titles, rows[0]] if fits and _differ_from_numbering(head, line, below) else []


def _differ_from_numbering(head: Head, line: int, below: list[list[str]]) -> bool:
    """Return True if 0,1,2 on a line is unlike the rows below it."""
    texts, is_spaced = {cell for row in below for cell in row if cell}, head.table.sep == " "
    if not any(_is_numeric(text) or text[0] == "'" for text in texts):
        return len(below) > 1 or not is_spaced
    if any(text.endswith(".0") for text in texts):
        return True
    # Rows that ascend may be an export, whose first simplex can be any. A workbook is none.
    may_be_export = _ascend(head.table.cells) and not head.source.separator
    # Rows that are sorted by their first node may well start with 0, 1, 2.
    firsts = [(len(row[0]), row[0]) for row in below]
    is_sorted = firsts == sorted(firsts) and firsts[0][1] == "0"
    if may_be_export or is_sorted or is_spaced or len(below) < 10:
        return False
    return is_unlikely_group(head.table.cells.below(line - 1))


def _has_prefixes(head: Head) -> bool:
    """Return True if every row opens with a name as in "team1: 4 7", a number or a bullet."""
    cells = head.table.cells
    example = ROW_PREFIX.match(cells.texts[cells.codes[0]])
    if not example or not cells.columns.any():
        return False
    has_prefix = np.array([bool(ROW_PREFIX.match(text)) for text in cells.texts])[cells.codes]
    if has_prefix.sum() < 2 or (has_prefix != (cells.columns == 0)).any():
        return False
    head.source.report.caution(f"Skipped what opens each row, such as {shown(example[0].strip())}.")
    return True


def _header_above_index(head: Head) -> Row | None:
    """The header, with a heading for the index, if pandas or R wrote one before each row."""
    rows = head.rows
    start = 0 if head.header else next((i for i, r in enumerate(rows[:5]) if len(r[1]) > 1), 0)
    (line, headings), below = rows[start], [row for _, row in rows[start + 1 :]]
    if not below or not all(row[0] for row in below):
        return None
    index, named = [row[0] for row in below], headings[1:]
    if not headings[0]:
        if counts_from_zero(list(dropwhile(lambda text: not text, named))):
            return rows[start]
        is_words = not any(map(_is_numeric, named)) and _share_no_cell_below(
            [rows[start]], head.table.cells
        )
        is_index = _counts_rows(index) or (is_words and all(map(str.isdigit, index)))
        return rows[start] if is_index or all(map(role_of, named)) else None
    if _is_index_name(headings, index) and max(map(len, below)) == len(headings):
        return rows[start]
    return (line, ["", *headings]) if _lacks_index_heading(head, headings, below) else None


def _lacks_index_heading(head: Head, headings: list[str], below: list[list[str]]) -> bool:
    index, widths = [row[0] for row in below], set(map(len, below))
    # Where spaces separate, pandas' empty heading of the index is a mere indent.
    is_indented = _INDENTED_NUMBERS.match(head.source.data) and counts_from_zero(headings)
    if is_indented and max(widths) == len(headings) + 1:
        return all(map(str.isdigit, index))
    # R's write.table puts no cell at all above the index.
    is_words = not any(_is_numeric(text) or text[:1] == "'" for text in headings)
    return len(below) > 1 and widths == {len(headings) + 1} and is_words and _counts_rows(index)


def _counts_rows(index: list[str]) -> bool:
    return counts_from_zero(index) or counts_from_zero(["0", *index])


def _is_index_name(headings: list[str], index: list[str]) -> bool:
    """True if a row is like "id,0,1,2": the name of an index, and pandas' numbers for columns."""
    name, *numbers = headings
    if name[0] == "'" or (name[-1].isdigit() and not name.startswith("Unnamed")):
        return False
    is_name = not _is_numeric(name) and bool(role_of(name) or all(map(str.isdigit, index)))
    is_distinct = len({name, *index}) > len(index) > 1
    return is_name and is_distinct and len(numbers) > 1 and counts_from_zero(numbers)


def _words_above_numbers(top: list[Row], cells: Cells) -> list[Row]:
    # In a file of names, this saves a pass over all cells for each row at the top.
    if (last := cells.texts[cells.codes[-1]]) not in MISSING and not _is_numeric(last):
        return []
    for count, (line, row) in enumerate(top, 1):
        words = [cell for cell in row if cell and cell not in MISSING and not _is_numeric(cell)]
        if 2 * len(words) < sum(map(bool, row)):
            break
        below = cells.below(line)
        texts = (cells.texts[code] for code in below.used())
        if len(below.codes) and all(text in MISSING or _is_numeric(text) for text in texts):
            return top[:count]
    return []


def _is_numeric(cell: str) -> bool:
    return cell.isdigit() or bool(NUMBER.fullmatch(cell))


def _known_header(head: Head, top: list[Row]) -> list[Row]:
    """The rows down to one of known headings, or to a run such as a, b, c beside one."""
    cells = head.table.cells
    for count, (line, row) in enumerate(top, 1):
        known = [heading_of(text) for text in row if text]
        names_nodes = any(h and h.role == "node" and h.rank != POSSIBLE for h in known)
        is_known = (all(known) and names_nodes) or _repeats_a_stem(row)
        if not (is_known or _is_headed_run(head, line, row)):
            continue
        if not _share_no_cell_below(top[:count], cells):
            continue
        # Nodes may well be called v1, v2, v3, but then so are those below.
        below = (heading_of(cells.texts[code]) for code in cells.below(line).used()[:1000])
        stems = {h.stem for h in known if h}
        if not any(
            h and h.role == "node" and (h.rank != POSSIBLE or h.stem in stems) for h in below
        ):
            return top[:count]
    return []


def _is_headed_run(head: Head, line: int, row: list[str]) -> bool:
    """True if a row is like Team, x, y, z. A bare run may be a group, so it takes a heading."""
    run = run_columns(row)
    beside = [text for column, text in enumerate(row) if column not in run]
    if not run or not any(map(role_of, beside)):
        return False
    members = (cell for column in run for cell in head.table.column(line, column))
    return all(role_of(t) or len(t) == 1 for t in beside) and not any(
        map(_LIKE_A_RUN.search, members)
    )


def _repeats_a_stem(row: list[str]) -> bool:
    """Return True if a row holds a run such as "player1, player2"."""
    headings = [h for h in map(heading_of, row) if h and h.role == "node" and h.numbered]
    return len({h.stem for h in headings}) == 1 and 2 * len(headings) > max(len(row), 2)


def _title(top: list[Row], cells: Cells) -> list[Row]:
    """Leading rows of one cell, in a file that has no other such row."""
    count = next((i for i, (_, row) in enumerate(top) if sum(map(bool, row)) > 1), 0)
    if not count or (np.bincount(cells.rows) == 1).sum() > count:
        return []
    return top[:count] if _share_no_cell_below(top[:count], cells) else []


def _share_no_cell_below(rows: list[Row], cells: Cells) -> bool:
    """Return True if there are more rows, and none of them repeats a cell of these."""
    texts = {cell for _, row in rows for cell in row}
    below = cells.below(rows[-1][0]).used()
    return bool(below) and texts.isdisjoint(cells.texts[code] for code in below)
