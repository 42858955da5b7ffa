"""Finding the column of nodes and the column of groups by their headings."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from ..catalog import Reading
from ..messages import shown
from ..text.headings import (
    OUTRIGHT,
    PLACE,
    USUAL,
    Heading,
    heading_of,
    link_columns,
    role_of,
    run_columns,
)
from ..text.integers import are_numbers
from ..text.rows import Row, split_rows
from .head import Head
from .titles_and_headers import all_numbers, body_of


def headed_table(head: Head) -> Reading | None:
    """The reading as a node and group table, if a header says so."""
    if reading := next(_candidates(head), None) or _exploded(head):
        refuse_long_rows(head, reading)
    return reading


def two_columns(head: Head, reading: Reading) -> Reading:
    """A list's first two columns as nodes and groups, in the order that its format says."""
    cells = body_of(head, reading).cells
    widths = np.bincount(cells.rows)
    widths = widths[widths > 0]
    # Rows that differ in width are more likely names with the separator in them.
    if len(widths) and widths.min() > 2 and (not np.ptp(widths) or all_numbers(cells.column(2))):
        head.source.report.caution("Ignored the columns after the second.")
    elif len(beyond := cells.rows[cells.columns >= 2]):
        raise _long_row(head, 2, beyond[0])
    first, second = (*(reading.columns or (0,)), 1, 2)[:2]
    node, group = (first, second) if reading.format == "table" else (second, first)
    return replace(reading, node=node, group=(group,), columns=None)


def refuse_long_rows(head: Head, reading: Reading) -> None:
    """A row with more cells than headings has a separator within a name, so its columns shift."""
    table, width = head.table, len(reading.headings)
    if table.width <= width:
        return
    cells = table.cells.below(reading.header_line)
    # The heading of a last column may be empty, but then every row fills it.
    untrimmed = dict(islice(split_rows(table.source, table.sep, table.comment), 30))
    is_filled = len(cells.column(width).rows) == cells.height
    if is_filled and len(untrimmed.get(reading.header_line, ())) > width:
        width += 1
    if len(beyond := cells.rows[cells.columns >= width]):
        raise _long_row(head, width, beyond[0])


def _long_row(head: Head, width: int, row: int) -> ValueError:
    return head.source.error(
        f"this row has more than the table's {width} columns; quote names that hold the "
        "separator, and give every column a heading",
        int(head.table.cells.lines[row]),
    )


def best_column(headings: list[str], role: str) -> tuple[int, Heading] | None:
    """The column that has a role most plainly: an id rather than a name, and else the first."""
    found = [(i, h) for i, h in enumerate(map(heading_of, headings)) if h and h.role == role]
    return min(found, key=lambda each: (each[1].rank, not each[1].is_id), default=None)


def has_a_column_per_member(headings: list[str]) -> bool:
    """Return True if the headings are like "author1, author2" or "source, target"."""
    nodes = [h for h in map(heading_of, headings) if h and h.role == "node"]
    in_a_run = sum(h.numbered for h in nodes) > 1 or len(set(nodes)) < len(nodes)
    in_a_run = in_a_run or any(h.numbered and h.stem == nodes[0].stem for h in nodes[1:])
    is_lettered = len(run_columns(headings)) > 2 and {h.rank for h in nodes} == {PLACE}
    return in_a_run or is_lettered or bool(link_columns(headings))


def _reading(head: Head, header: Row, node: int, group: int) -> Reading:
    headings = head.table.headings(header)
    shift = len(headings) - len(header[1])
    return Reading("table", True, header[0], headings, node + shift, (group + shift,))


def _candidates(head: Head) -> Iterator[Reading]:
    for header in head.possible_headers():
        headings = header[1]
        if len(headings) < 2 or has_a_column_per_member(headings):
            continue
        node, group = best_column(headings, "node"), best_column(headings, "group")
        if node and group and _is_unmistakable(header, node[1], group[1]):
            if not _lists_members_after(head, header, node, group[0]):
                yield _reading(head, header, node[0], group[0])
        elif head.follows_only_titles(header) and head.is_unlike_rows_below(header):
            if node and group:
                yield from _by_unusual_words(head, header, node, group)
            elif known := node or group:
                yield from _by_one_word(head, header, *known)


def _exploded(head: Head) -> Reading | None:
    """After pandas' `explode`, `stack` or `melt`, the index repeats, and so tells the groups."""
    for line, headings in filter(None, [head.first_row]):
        index = head.table.column(line, 0)
        is_melted = headings == ["", "variable", "value"]
        is_series = is_melted or (len(headings) in (2, 3) and not any(headings[:-1]))
        is_nodes = is_melted or headings[-1] == "0" or role_of(headings[-1]) == "node"
        fits = all(len(row) <= len(headings) for row in head.table.below(line))
        if is_series and is_nodes and fits and 2 * len(set(index)) <= len(index) + 1 > 2:
            head.source.report.caution("Took the index, which repeats, for the groups.")
            return _reading(head, (line, headings), len(headings) - 1, 0)
    return None


def _is_unmistakable(header: Row, node: Heading, group: Heading) -> bool:
    """Return True if the headings clearly name nodes and groups, with few other words."""
    known = list(filter(None, map(heading_of, header[1])))
    rivals = sum(h.role in ("node", "group") and h.rank <= USUAL for h in known) > 2
    usual = group.rank <= USUAL and (node.rank <= USUAL or node.rank == PLACE)
    return (usual and not rivals and not group.plural and 2 * len(known) >= len(header[1])) or (
        node.rank == group.rank == OUTRIGHT and len(header[1]) == 2
    )


def _lists_members_after(head: Head, header: Row, node: tuple[int, Heading], group: int) -> bool:
    """Return True if rows such as p1,Ann,Bo,Cy run on past the last heading, which is a plural."""
    line, headings = header
    runs_on = any(len(row) > len(headings) for row in head.table.below(line))
    is_last_plural = node[0] == len(headings) - 1 and node[1].plural
    return runs_on and is_last_plural and not _repeats(head.table.column(line, group))


def _by_unusual_words(
    head: Head, header: Row, node: tuple[int, Heading], group: tuple[int, Heading]
) -> Iterator[Reading]:
    """A header of less usual words counts if the rows below it are shaped like a table."""
    line, headings = header
    nodes, groups = (head.table.column(line, column) for column in (node[0], group[0]))
    is_long = len(head.table.below(line)) > 100 and len(headings) == 2
    if not (_repeats(groups) or is_long or len(nodes) > len(groups)):
        return
    for text, h in zip(headings, map(heading_of, headings), strict=True):
        for chosen in (node[1], group[1]):
            if h and (h.role, h.rank) == (chosen.role, chosen.rank) and h.stem != chosen.stem:
                advice = f"to use it, give {h.role}={shown(text)}"
                head.source.report.caution(f"Ignored the column {shown(text)}; {advice}.")
    yield _reading(head, header, node[0], group[0])


def _by_one_word(head: Head, header: Row, column: int, known: Heading) -> Iterator[Reading]:
    """Where only one heading is known, a single other column may be its partner."""
    (line, headings), table = header, head.table
    unknown = [i for i, text in enumerate(headings) if text and not heading_of(text)]
    is_by_id = len(headings) == 2 and headings[1 - column].lower() == "id"
    if is_by_id:
        unknown = [1 - column]
    elif len(unknown) > 1:  # Columns of numbers beside one of names are ages, scores and the like.
        unknown = [i for i in unknown if not are_numbers(table.column(line, i))]
    has_rival = list(map(role_of, headings)).count("node") > 1
    if known.rank == PLACE or known.numbered or len(unknown) != 1 or has_rival:
        return
    is_node = known.role == "node"
    columns = (column, unknown[0]) if is_node else (unknown[0], column)
    nodes, groups = (table.column(line, each) for each in columns)
    # Groups and nodes are often numbered alike, but then the other column may be a second node.
    numbered_alike = are_numbers(nodes + groups) and (is_by_id or not is_node)
    if _repeats(groups) and (set(nodes).isdisjoint(groups) or numbered_alike):
        role = "groups" if is_node else "nodes"
        head.source.report.caution(f"Took the column {shown(headings[unknown[0]])} for the {role}.")
        yield _reading(head, header, *columns)


def _repeats(cells: list[str]) -> bool:
    return len(set(cells)) < len(cells)
