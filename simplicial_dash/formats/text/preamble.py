"""Telling the title, the header and the extra columns of a list of groups from its nodes."""

import re

import numpy as np

from ..messages import shown
from ..source import Source
from .cells import Cells
from .headers import possible_headers, role_of
from .integers import MISSING, NUMBER
from .rows import Row, first_rows

_GROUP_NAME = re.compile(r"[^'].*:(?: |$)")


def node_cells(source: Source, cells: Cells) -> Cells:
    """The cells that name nodes. Whatever is skipped is reported."""
    if not len(cells.codes):
        return cells
    if header := _header_of_numbered_rows(source, cells):
        source.report.caution(f"Skipped the header on line {header} and the row numbers.")
        return cells.where(cells.columns > 0).below(header)
    cells = _without_group_names(source, cells)
    top = list(possible_headers(source))
    skipped = _words_above_numbers(top, cells) or _header(top, cells) or _title(top, cells)
    if not skipped:
        _caution_possible_title(source, top, cells)
        return cells
    for line, row in skipped:
        text = shown(" ".join(filter(None, row)))
        source.report.caution(f"Skipped line {line}, {text}, as a title or a header.")
    line, headings = skipped[-1]
    return _without_extra_columns(source, cells.below(line), headings)


def _without_group_names(source: Source, cells: Cells) -> Cells:
    """The cells after the colon, if every row is like "team1: 4 7 9"."""
    names = [cells.texts[code] for code in cells.codes[cells.columns == 0].tolist()]
    if len(names) < 2 or not all(map(_GROUP_NAME.match, names)):
        return cells
    if not all(name.endswith(":") for name in names):
        cause = "each row starts with a name and a colon; remove them, or put a separator after"
        raise source.error(f"{cause} the colon", cells.line_of(names[0]))
    if not cells.columns.any():
        return cells
    source.report.caution(f"Skipped the names of the groups, such as {shown(names[0])}.")
    return cells.where(cells.columns > 0)


def _header_of_numbered_rows(source: Source, cells: Cells) -> int | None:
    """The header's line if pandas or R wrote the file: no first heading, and counted rows."""
    line, headings = first_rows(source, 1)[0]
    if headings[0]:
        return None
    first = [cells.texts[code] for code in cells.codes[cells.columns == 0].tolist()]
    start = 0 if first[:1] == ["0"] else 1
    counts_up = first == list(map(str, range(start, start + len(first))))
    return line if first and counts_up else None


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


def _header(top: list[Row], cells: Cells) -> list[Row]:
    for count, (line, row) in enumerate(top, 1):
        roles = [role_of(cell) for cell in row if cell]
        if "node" in roles and all(roles) and _stand_alone(top[:count], cells):
            below = cells.below(line).used()[:1000]
            # Nodes may well be called v1, v2, v3, but then so are those below.
            if not any(role_of(cells.texts[code]) == "node" for code in below):
                return top[:count]
    return []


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


def _caution_possible_title(source: Source, top: list[Row], cells: Cells) -> None:
    if len(top) < 2:
        return
    set_apart = top[1][0] > top[0][0] + 1
    uses = np.bincount(cells.codes)
    alone = np.bincount(cells.rows, uses[cells.codes] > 1)[np.bincount(cells.rows) > 0] == 0
    if (set_apart or np.median(uses) > 1 or alone.sum() == 1) and _stand_alone(top[:1], cells):
        source.report.caution(
            f"Read line {top[0][0]} as a group, though its names occur nowhere else. "
            "If it is a title or a header, start it with #."
        )


def _without_extra_columns(source: Source, cells: Cells, headings: list[str]) -> Cells:
    roles = [role_of(heading) for heading in headings]
    if not all(roles) and len(headings) != cells.columns.max() + 1:
        return cells
    # Under "id1, id2" the columns are nodes; only a lone "id" names the row. In "i, j, k", k
    # is no degree.
    extra = [
        column
        for column, role in enumerate(roles)
        if role not in (None, "node", "degree") and not headings[column][-1].isdigit()
    ]
    if len(extra) == len(headings):
        return cells
    for column in extra:
        source.report.caution(f"Ignored the column {shown(headings[column])}.")
    return cells.where(~np.isin(cells.columns, extra))
