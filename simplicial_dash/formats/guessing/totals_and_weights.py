"""What stands around the nodes of any table: a row of totals, weights, and merged cells."""

import re
from dataclasses import replace

import numpy as np

from ..catalog import Reading
from ..messages import counted
from ..readers.data_rows import zero_rows
from ..text.cells import Cells
from ..text.integers import MISSING, NUMBER
from ..text.rows import numbered_lines
from .head import Head

_WEIGHT = re.compile(r"(?i)(?:edge[ _]?)?weights?|count|frequency|freq|multiplicity|strength")
_NO_WEIGHT = re.compile(r"(?i)t|ts|.*(?:time|date|id|index|position|order|rank).*")


def line_of_total(cells: Cells) -> int:
    """The line of the totals that a spreadsheet may put last, or else 0."""
    if not len(cells.rows):
        return 0
    code = cells.last_row_opening
    is_total = cells.texts[code].lower() == "total" and (cells.codes == code).sum() == 1
    return int(cells.lines[cells.rows[-1]]) if is_total else 0


def without_total(head: Head, reading: Reading) -> Reading:
    """The reading without a last row of totals."""
    if (line := line_of_total(head.table.cells)) <= reading.header_line:
        return reading
    head.source.report.caution(f"Skipped the total on line {line}; skipfooter=0 keeps it.")
    return replace(reading, skipfooter=1)


def is_weight_heading(text: str) -> bool:
    """Return True if a heading says that its column holds weights."""
    return bool(_WEIGHT.fullmatch(text))


def with_weights(head: Head, reading: Reading) -> Reading:
    """The reading with its weights, if an unused column is headed so, and mostly numbers."""
    for column, text in enumerate(reading.headings):
        cells = head.table.column(reading.header_line, column) if is_weight_heading(text) else []
        numbers = sum(bool(NUMBER.fullmatch(cell)) for cell in cells)
        if 2 * numbers > len(cells) and not _is_used(reading, column):
            return replace(reading, weight=column)
    return reading


def warn_of_zeros(head: Head, reading: Reading) -> None:
    """Warn if rows end in 0 in an unused column, which may say that they are absent."""
    last = max(map(len, head.table.below(reading.header_line)), default=1) - 1
    heading = reading.headings[last] if last < len(reading.headings) else ""
    if _is_used(reading, last) or _NO_WEIGHT.fullmatch(heading):
        return
    cells = head.table.cells
    count = len(zero_rows(cells.column(last).below(reading.header_line)))
    # Beside a table, a single 0 is more likely the start of a numbering.
    if count > (0 if reading.node is None else 1):
        head.source.report.caution(
            f"Kept {counted(count, 'row')} that {'ends' if count == 1 else 'end'} in 0. If that "
            f"means absent, give weight={reading.column_name(last)}."
        )


def warn_of_hashtags(head: Head) -> None:
    """Warn if a line such as "#tag" was taken for a comment, though other cells are hashtags."""
    if not any(cell.startswith("#") for _, row in head.rows for cell in row):
        return
    kept = set(head.table.cells.lines.tolist())
    for number, line in numbered_lines(head.source):
        if number not in kept and re.match(r"\s*#\w", line):
            head.source.report.caution(f'Skipped line {number} as a comment; comment="" keeps it.')
            return


def with_merged_cells(head: Head, reading: Reading) -> Reading:
    """The reading with `fill_down`, if a table names each group only in its first row."""
    cells = head.table.cells.below(reading.header_line)
    groups, nodes = cells.column(reading.group[0]), cells.column(reading.node or 0)
    if not len(groups.rows) or np.bincount(groups.codes).max() > 1:
        groups = groups.where(~np.isin(groups.codes, _missing(groups)))
    if not len(groups.rows) or np.bincount(groups.codes).max() > 1:
        return reading
    if np.isin(nodes.rows[nodes.rows > groups.rows[0]], groups.rows).all():
        return reading
    head.source.report.caution("Each group is named once, so the rows below it were put in it.")
    return replace(reading, fill_down=True)


def _missing(column: Cells) -> list[int]:
    """The codes of "NA" and the like, which are padding if all other cells are numbers."""
    if MISSING.isdisjoint(column.texts):
        return []
    codes = [code for code in column.used() if not NUMBER.fullmatch(column.texts[code])]
    return codes if all(column.texts[code] in MISSING for code in codes) else []


def _is_used(reading: Reading, column: int) -> bool:
    if reading.node is not None or reading.members is not None:
        return column in (reading.node, reading.members, *reading.group)
    if reading.columns is not None and column not in reading.columns:
        return False
    place = sorted(reading.columns).index(column) if reading.columns else column
    return {"edges": place < 2, "contacts": place < 3, "weighted": False}.get(reading.format, True)
