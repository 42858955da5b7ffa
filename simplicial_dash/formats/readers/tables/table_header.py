"""Finding the column of nodes and the column of groups by their headings."""

from collections.abc import Iterator
from typing import NamedTuple

from ...messages import shown
from ...source import Source, once
from ...text.headers import (
    OUTRIGHT,
    PLACE,
    USUAL,
    Heading,
    heading_of,
    is_first_of_its_width,
    link_columns,
    possible_table_headers,
    role_of,
    rows_below,
    run_columns,
    stands_alone,
)
from ...text.integers import NUMBER
from ...text.rows import Row, top_rows


class TableHeader(NamedTuple):
    """A header, its two columns that matter, and a caution if they had to be guessed."""

    line: int
    headings: list[str]
    node: int
    group: int
    guess: str | None = None


@once
def table_header(source: Source) -> TableHeader | None:
    """The header of a node and group table, if the file has one."""
    return next(_candidates(source), None) or _exploded(source)


def best_column(headings: list[str], role: str) -> tuple[int, Heading] | None:
    """The column that has a role most plainly: an id rather than a name, and else the first."""
    found = [(i, h) for i, h in enumerate(map(heading_of, headings)) if h and h.role == role]
    return min(found, key=lambda each: (each[1].rank, not each[1].is_id), default=None)


def has_a_column_per_member(headings: list[str]) -> bool:
    """Whether the headings are like "author1, author2" or "source, target"."""
    nodes = [h for h in map(heading_of, headings) if h and h.role == "node"]
    in_a_run = sum(h.numbered for h in nodes) > 1 or len(set(nodes)) < len(nodes)
    in_a_run |= any(h.numbered and h.stem == nodes[0].stem for h in nodes[1:])
    is_lettered = len(run_columns(headings)) > 2 and {h.rank for h in nodes} == {PLACE}
    return in_a_run or is_lettered or bool(link_columns(headings))


def column_below(source: Source, line: int, column: int) -> list[str]:
    """The cells of one column that are not empty, in the first rows after a line."""
    return [row[column] for row in rows_below(source, line) if len(row) > column and row[column]]


def _candidates(source: Source) -> Iterator[TableHeader]:
    for header in possible_table_headers(source):
        line, headings = header
        if len(headings) < 2 or has_a_column_per_member(headings):
            continue
        node, group = best_column(headings, "node"), best_column(headings, "group")
        if node and group and _is_plain(header, node[1], group[1]):
            if not _lists_members_after(source, header, node, group[0]):
                yield TableHeader(line, headings, node[0], group[0])
        elif is_first_of_its_width(source, header) and stands_alone(source, header):
            yield from _by_contents(source, header, node, group)


def _exploded(source: Source) -> TableHeader | None:
    """After pandas' `explode`, `stack` or `melt`, the index repeats, and so tells the groups."""
    for line, headings in top_rows(source)[:1]:
        index = column_below(source, line, 0)
        is_melted = headings == ["", "variable", "value"]
        is_series = is_melted or (len(headings) in (2, 3) and not any(headings[:-1]))
        is_nodes = is_melted or headings[-1] == "0" or role_of(headings[-1]) == "node"
        fits = all(len(row) <= len(headings) for row in rows_below(source, line))
        if is_series and is_nodes and fits and 2 * len(set(index)) <= len(index) + 1 > 2:
            guess = "Took the index, which repeats, for the groups."
            return TableHeader(line, headings, len(headings) - 1, 0, guess)
    return None


def _is_plain(header: Row, node: Heading, group: Heading) -> bool:
    """Whether the words leave no doubt. Among many others, they are more likely data."""
    known = list(filter(None, map(heading_of, header[1])))
    rivals = sum(h.role in ("node", "group") and h.rank <= USUAL for h in known) > 2
    usual = group.rank <= USUAL and (node.rank <= USUAL or node.rank == PLACE)
    return (usual and not rivals and not group.plural and 2 * len(known) >= len(header[1])) or (
        node.rank == group.rank == OUTRIGHT and len(header[1]) == 2
    )


def _lists_members_after(
    source: Source, header: Row, node: tuple[int, Heading], group: int
) -> bool:
    """Whether rows such as p1,Ann,Bo,Cy run on past the last heading, which is a plural."""
    line, headings = header
    runs_on = any(len(row) > len(headings) for row in rows_below(source, line))
    is_last_plural = node[0] == len(headings) - 1 and node[1].plural
    return runs_on and is_last_plural and not _repeats(column_below(source, line, group))


def _by_contents(
    source: Source, header: Row, node: tuple[int, Heading] | None, group: tuple[int, Heading] | None
) -> Iterator[TableHeader]:
    """A header of less usual words counts if the rows below it are shaped like a table."""
    line, headings = header
    if node and group:
        nodes, groups = (column_below(source, line, column) for column in (node[0], group[0]))
        is_long = len(rows_below(source, line)) > 100 and len(headings) == 2
        if _repeats(groups) or is_long or len(nodes) > len(groups):
            rivals = [
                text
                for text, h in zip(headings, map(heading_of, headings), strict=True)
                for chosen in (node[1], group[1])
                if h and (h.role, h.rank) == (chosen.role, chosen.rank) and h.stem != chosen.stem
            ]
            advice = "Ignored the column {}; to use it, head it node or group."
            guess = advice.format(shown(rivals[0])) if rivals else None
            yield TableHeader(line, headings, node[0], group[0], guess)
        return
    column, known = node or group or (0, None)
    unknown = [i for i, text in enumerate(headings) if text and not heading_of(text)]
    is_by_id = len(headings) == 2 and headings[1 - column].lower() == "id"
    if is_by_id:
        unknown = [1 - column]
    elif len(unknown) > 1:  # Columns of numbers beside one of names are ages, scores and the like.
        cells = {i: column_below(source, line, i) for i in unknown}
        unknown = [i for i in unknown if not all(map(NUMBER.fullmatch, cells[i]))]
    if known is None or known.rank == PLACE or known.numbered or len(unknown) != 1:
        return
    if sum(h.role == "node" for h in filter(None, map(heading_of, headings))) > 1:
        return
    columns = (column, unknown[0]) if node else (unknown[0], column)
    nodes, groups = (column_below(source, line, each) for each in columns)
    # Groups and nodes are often numbered alike, but then the other column may be a second node.
    numbers = all(map(NUMBER.fullmatch, nodes + groups))
    apart = set(nodes).isdisjoint(groups)
    if _repeats(groups) and (apart or (numbers and (group or is_by_id))):
        role = "groups" if node else "nodes"
        guess = f"Took the column {shown(headings[unknown[0]])} for the {role}."
        yield TableHeader(line, headings, *columns, guess)


def _repeats(cells: list[str]) -> bool:
    return len(set(cells)) < len(cells)
