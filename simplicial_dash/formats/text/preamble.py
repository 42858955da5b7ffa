"""Telling the title, the header and the extra columns of a list of groups from its nodes."""

import re
from dataclasses import replace
from itertools import dropwhile, pairwise, takewhile
from math import factorial
from operator import ne
from typing import NamedTuple

import numpy as np

from ..messages import shown
from ..source import Source, once, plain_suffix
from .cells import Cells, read_cells
from .headers import (
    POSSIBLE,
    heading_of,
    possible_headers,
    role_of,
    rows_below,
    run_columns,
    style_of,
)
from .integers import MISSING, NUMBER
from .rows import Row, find_separator, top_rows

ROW_PREFIX = re.compile(r"^(?:[^'].*?:(?: |$)|[-*•] |[0-9]+\. |\w+ = ) *")
_LIKE_A_RUN = re.compile(r"(?i)[a-z][ _-]?[0-9]+$|(?:^|[ _-])[a-z]$")
_INDENTED_NUMBERS = re.compile(rb" +0 +1[ 0-9]*[\r\n]+[0-9]")


class Body(NamedTuple):
    """The cells that name nodes, and the headings of their columns, if a header was skipped."""

    cells: Cells
    headings: list[str]


@once
def body_of(source: Source) -> Body:
    """The file without its titles, header, index and extra columns. All of them are reported."""
    cells = read_cells(source)
    if not len(cells.codes):
        return Body(cells, [])
    if indexed := _header_of_indexed_rows(source, cells):
        line, headings = indexed
        levels = next((place for place, text in enumerate(headings) if text), 0) + 1
        source.report.caution(f"Skipped the header on line {line} and the row numbers.")
        cells = cells.where(cells.columns >= levels).below(line)
        cells = replace(cells, columns=cells.columns - levels)
        return _without_extra_columns(source, cells, headings[levels - 1 :])
    if (bare := _without_prefixes(source, cells)) is not cells:
        return Body(bare, [])
    top = list(possible_headers(source))
    skipped = _words_above_numbers(top, cells) or _header(source, top, cells) or _title(top, cells)
    skipped = _column_numbers(source, cells, skipped) or skipped
    if not skipped:
        return Body(cells, [])
    for line, row in skipped:
        text = shown(" ".join(filter(None, row)))
        source.report.caution(f"Skipped line {line}, {text}, as a title or a header.")
    line, headings = skipped[-1]
    return _without_extra_columns(source, cells.below(line), headings)


def numbers_its_columns(row: list[str]) -> bool:
    """Whether a row is 0, 1, 2, …, which is how pandas heads columns that have no names."""
    return row == list(map(str, range(len(row))))


def is_unlikely_group(cells: Cells) -> bool:
    """Whether chance would hardly put the first row's nodes together, and first in the file."""
    uses, first = np.bincount(cells.codes), cells.codes[cells.rows == cells.rows[0]]
    # In a file that numbers its nodes as they appear, 0, 1, 2 is bound to come first.
    if numbers_its_columns([cells.texts[code] for code in cells.used()[: 2 * len(first)]]):
        return False
    orders = factorial(min(len(first), 20)) if _ascend(cells) else 1
    chance = orders * np.prod(uses[first] / len(cells.codes))
    return bool(chance < 0.01)


def _ascend(cells: Cells) -> bool:
    """Whether the first rows are each in the order of whole numbers."""
    keys = [(len(text), text) for text in map(cells.texts.__getitem__, cells.codes[:1000].tolist())]
    pairs = pairwise(zip(cells.rows[:1000].tolist(), keys, strict=True))
    return all(before < after for before, after in pairs)


def _column_numbers(source: Source, cells: Cells, titles: list[Row]) -> list[Row]:
    """The rows down to the header 0,1,2, if the rows below show that it is no group."""
    is_series = top_rows(source)[0] == (1, ["0"]) and plain_suffix(source.path) == ".csv"
    if is_series and find_separator(source) != "," and np.bincount(cells.rows).max() > 1:
        return top_rows(source)[:1]
    titles = titles or list(takewhile(lambda row: len(row[1]) == 1, possible_headers(source)))
    rows = top_rows(source)[len(titles) :]
    if len(rows) < 2 or len(rows[0][1]) < 2 or not numbers_its_columns(rows[0][1]):
        return []
    (line, headings), below = rows[0], [row for _, row in rows[1:]]
    if max(map(len, below)) != len(headings):
        return []
    texts = {cell for row in below for cell in row if cell}
    names = not any(_is_numeric(text) or text[0] == "'" for text in texts)
    padded = any(text.endswith(".0") for text in texts)
    if names and len(below) == 1 and find_separator(source) == " ":
        return []
    if not names and not padded:
        # Rows that ascend may be an export, whose first simplex can be any. A workbook is none.
        may_be_export = _ascend(cells) and not source.separator
        # Rows that are sorted by their first node may well start with 0, 1, 2.
        firsts = [(len(row[0]), row[0]) for row in below]
        is_sorted = firsts == sorted(firsts) and firsts[0][1] == "0"
        if may_be_export or is_sorted or find_separator(source) == " " or len(below) < 10:
            return []
        if not is_unlikely_group(cells.below(line - 1)):
            return []
    return [*titles, rows[0]]


def _without_prefixes(source: Source, cells: Cells) -> Cells:
    """The cells without what opens every row: a name as in "team1: 4 7", a number or a bullet."""
    if not ROW_PREFIX.match(cells.texts[cells.codes[0]]) or not cells.columns.any():
        return cells
    texts = [ROW_PREFIX.sub("", text) for text in cells.texts]
    has_prefix = np.array(list(map(ne, texts, cells.texts)))[cells.codes]
    if has_prefix.sum() < 2 or (has_prefix != (cells.columns == 0)).any():
        return cells
    example = cells.texts[cells.codes[0]].removesuffix(texts[cells.codes[0]]).strip()
    source.report.caution(f"Skipped what opens each row, such as {shown(example)}.")
    code_of: dict[str, int] = {}
    codes = np.array([code_of.setdefault(text, len(code_of)) for text in texts])[cells.codes]
    return replace(cells, texts=list(code_of), codes=codes).where(codes != code_of.get("", -1))


def _header_of_indexed_rows(source: Source, cells: Cells) -> Row | None:
    """The header without its first cell, if pandas or R wrote an index before each row."""
    rows = top_rows(source)
    start = next((i for i, (_, row) in enumerate(rows[:5]) if len(row) > 1), 0)
    (line, headings), below = rows[start], [row for _, row in rows[start + 1 :]]
    if not below or not all(row[0] for row in below):
        return None
    index = [row[0] for row in below]
    counts_up = numbers_its_columns(index) or numbers_its_columns(["0", *index])
    named = headings[1:]
    if headings[0]:
        # Where spaces separate, the empty heading of the index is a mere indent.
        is_indented = _INDENTED_NUMBERS.match(source.data) and numbers_its_columns(headings)
        if is_indented and max(map(len, below)) == len(headings) + 1:
            return rows[start] if all(map(str.isdigit, index)) else None
        if _is_index_name(rows[start], index) and max(map(len, below)) == len(headings):
            return line, named
        # R's write.table puts no cell at all above the index.
        is_short = len(below) > 1 and all(len(row) == len(headings) + 1 for row in below)
        is_words = not any(_is_numeric(text) or text[:1] == "'" for text in headings)
        return rows[start] if counts_up and is_short and is_words else None
    is_numbered = numbers_its_columns(list(dropwhile(lambda text: not text, named)))
    if is_numbered or all(map(role_of, named)):
        return line, named
    words = not any(map(_is_numeric, named)) and _stand_alone([rows[start]], cells)
    return (line, named) if counts_up or (words and all(map(str.isdigit, index))) else None


def _is_index_name(header: Row, index: list[str]) -> bool:
    """Whether a row is like "id,0,1,2": the name of an index, and pandas' numbers for columns."""
    name, *numbers = header[1]
    if name[0] == "'" or (name[-1].isdigit() and not name.startswith("Unnamed")):
        return False
    is_name = not _is_numeric(name) and bool(role_of(name) or all(map(str.isdigit, index)))
    is_distinct = len({name, *index}) > len(index) > 1
    return is_name and is_distinct and len(numbers) > 1 and numbers_its_columns(numbers)


def _words_above_numbers(top: list[Row], cells: Cells) -> list[Row]:
    # In a file of names, this saves a pass over all cells for each row at the top.
    if (last := cells.texts[cells.codes[-1]]) not in MISSING and not _is_numeric(last):
        return []
    for count in range(1, len(top) + 1):
        line, row = top[count - 1]
        words = {cell for cell in row if cell and cell not in MISSING and not _is_numeric(cell)}
        if 2 * sum(cell in words for cell in row) < sum(map(bool, row)):
            break
        below = cells.below(line)
        texts = (cells.texts[code] for code in below.used())
        if len(below.codes) and all(text in MISSING or _is_numeric(text) for text in texts):
            return top[:count]
    return []


def _is_numeric(cell: str) -> bool:
    return cell.isdigit() or bool(NUMBER.fullmatch(cell))


def _header(source: Source, top: list[Row], cells: Cells) -> list[Row]:
    for count, (line, row) in enumerate(top, 1):
        known = [heading_of(text) for text in row if text]
        names_nodes = any(h and h.role == "node" and h.rank != POSSIBLE for h in known)
        is_known = (all(known) and names_nodes) or _repeats_a_stem(row)
        run = run_columns(row)
        # A bare run such as a, b, c may be a group, so it takes a heading beside it.
        beside = [text for column, text in enumerate(row) if column not in run]
        is_run = (
            run and any(map(role_of, beside)) and all(role_of(t) or len(t) == 1 for t in beside)
        )
        if (is_known or is_run) and _stand_alone(top[:count], cells):
            below = (cells.texts[code] for code in cells.below(line).used()[:1000])
            # Nodes may well be called v1, v2, v3 or a, b, c, but then so are those below.
            stems = {h.stem for h in known if h}
            lower = [h for h in map(heading_of, below) if h and h.role == "node"]
            if any(h.rank != POSSIBLE or h.stem in stems for h in lower):
                continue
            members = (row[c] for row in rows_below(source, line) for c in run if c < len(row))
            if is_known or not any(map(_LIKE_A_RUN.search, members)):
                return top[:count]
    return []


def _repeats_a_stem(row: list[str]) -> bool:
    """Whether a row holds a run such as "player1, player2"."""
    headings = [h for h in map(heading_of, row) if h and h.role == "node" and h.numbered]
    return len({h.stem for h in headings}) == 1 and 2 * len(headings) > max(len(row), 2)


def _title(top: list[Row], cells: Cells) -> list[Row]:
    """Leading rows of one cell, in a file that has no other such row."""
    count = next((i for i, (_, row) in enumerate(top) if sum(map(bool, row)) > 1), 0)
    if not count or (np.bincount(cells.rows) == 1).sum() > count:
        return []
    return top[:count] if _stand_alone(top[:count], cells) else []


def _stand_alone(rows: list[Row], cells: Cells) -> bool:
    """Whether there are more rows, and none of them repeats a cell of these."""
    texts = {cell for _, row in rows for cell in row}
    below = cells.below(rows[-1][0]).used()
    return bool(below) and texts.isdisjoint(cells.texts[code] for code in below)


def caution_possible_title(source: Source) -> None:
    """Warn if the first row was kept as a group, though it shares no name with the others."""
    top, (cells, headings) = list(possible_headers(source)), body_of(source)
    if len(top) < 2 or headings:
        return
    set_apart = top[1][0] > top[0][0] + 1
    uses = np.bincount(cells.codes)
    alone = np.bincount(cells.rows, uses[cells.codes] > 1)[np.bincount(cells.rows) > 0] == 0
    # Names that an export quotes or numbers show by their style that they are no headings.
    styles = {(c, style_of(text)) for _, row in top[1:] for c, text in enumerate(row) if text}
    mark = "[0-9]$| " if source.data.startswith(b'"') else "[0-9]$"
    is_odd = not all(
        re.search(mark, text) and (c, style_of(text)) in styles for c, text in enumerate(top[0][1])
    )
    is_rare = np.median(uses) > 1 or alone.sum() == 1
    is_run = len(run_columns(top[0][1])) == len(top[0][1]) and not any(
        _LIKE_A_RUN.search(text) for _, row in top[1:] for text in row
    )
    if (set_apart or is_run or (is_odd and is_rare)) and _stand_alone(top[:1], cells):
        source.offer(
            f"Read line {top[0][0]} as a group, though its names occur nowhere else. "
            "If it is a title or a header, start it with #.",
            "headed",
        )


def _without_extra_columns(source: Source, cells: Cells, headings: list[str]) -> Body:
    roles = [role_of(heading) for heading in headings]
    if not all(roles) and len(headings) != cells.columns.max(initial=0) + 1:
        return Body(cells, headings)
    has_run = _repeats_a_stem(headings)
    extra = [c for c, role in enumerate(roles) if _is_extra(headings[c], role, has_run)]
    if len(extra) == len(headings) or not extra:
        return Body(cells, headings)
    for column in extra:
        source.report.caution(f"Ignored the column {shown(headings[column])}.")
    kept = [text for column, text in enumerate(headings) if column not in extra]
    cells = cells.where(~np.isin(cells.columns, extra))
    columns = cells.columns - np.searchsorted(extra, cells.columns).astype(np.int32)
    return Body(replace(cells, columns=columns), kept)


def _is_extra(text: str, role: str | None, beside_a_run: bool) -> bool:
    # Under "id1, id2" the columns are nodes; only a lone "id" names the row. In "i, j, k", k
    # is no degree.
    if role in (None, "node") or text.lower() == "k":
        return beside_a_run and role is None
    return not text[-1].isdigit() or text.startswith("Unnamed: ")
