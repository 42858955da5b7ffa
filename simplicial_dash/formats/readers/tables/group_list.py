"""One group per row: as it stands, or beside a header, a name, a time or a weight."""

import re

import numpy as np

from ...groups import Groups
from ...messages import shown
from ...source import Source
from ...text.cells import Cells, read_cells
from ...text.headers import (
    is_first_of_its_width,
    link_columns,
    possible_table_headers,
    rows_below,
    stands_alone,
)
from ...text.integers import NUMBER
from ...text.labels import caution_lookalikes, groups_of_cells, groups_of_labels, number_cells
from ...text.preamble import body_of
from ...text.rows import Row, top_rows
from .. import json_groups, marked, printed_edges
from ..json_text import is_json, label_lists

_PRINTED_CALL = re.compile(rb"\[?\w+\([\[{]")
_TIMES = ("t", "time", "timestamp", "ts")


def read(source: Source) -> Groups:
    """The groups of a list, whatever its separator."""
    if marked.recognizes(source):
        return marked.read(source)
    if (rows := label_lists(source)) is None:
        refuse_printout(source)
        return groups_of_cells(source, body_of(source).cells)
    groups = groups_of_labels(source, rows)
    if str in set(map(type, groups.labels)):
        caution_lookalikes(source, groups.labels)
    return groups


def refuse_printout(source: Source) -> None:
    """Refuse text such as frozenset({1, 2}), whose words would become nodes."""
    if _PRINTED_CALL.match(source.data):
        raise source.error("this is Python's printout of sets or an array; print lists instead", 1)


def read_headed(source: Source) -> Groups:
    """The groups below the first row."""
    cells, headings = body_of(source)
    if len(cells.rows) and not headings:
        line = int(cells.lines[cells.rows[0]])
        source.report.note(f"Skipped line {line} as a header.")
        cells = cells.below(line)
    return groups_of_cells(source, cells)


def read_named(source: Source) -> Groups:
    """The groups after the first cell of each row."""
    cells = body_of(source).cells
    return groups_of_cells(source, cells.where(cells.places()[0] > 0))


def read_weighted(source: Source) -> Groups:
    """The groups before the last cell of each row."""
    cells = body_of(source).cells
    return groups_of_cells(source, cells.where(cells.places()[1] > 0))


def has_link_header(source: Source) -> bool:
    """Whether a header such as source,target,value says that the other columns hold no nodes."""
    return _link_header(source) is not None


def read_edges(source: Source) -> Groups:
    """The links in the two columns that a header names, or else in the first two."""
    if printed_edges.recognizes(source):
        return printed_edges.read(source)
    if header := _link_header(source):
        return _links_below(source, header, link_columns(header[1]))
    cells = body_of(source).cells
    return _links(source, cells, cells.places()[0] < 2)


def has_contact_header(source: Source) -> bool:
    """Whether the header is that of SocioPatterns: t i j."""
    return _contact_header(source) is not None


def read_contacts(source: Source) -> Groups:
    """The links in the two columns after the time."""
    if header := _contact_header(source):
        return _links_below(source, header, [1, 2])
    cells = body_of(source).cells
    return _links(source, cells, np.isin(cells.places()[0], (1, 2)))


def read_neighbors(source: Source) -> Groups:
    """The links from the first node of each row to each of the others."""
    if is_json(source):
        rows = json_groups.neighbor_rows(source) or []
    else:
        cells = read_cells(source)
        labels, nodes = number_cells(source, cells)
        parts = np.split(nodes, np.flatnonzero(np.diff(cells.rows)) + 1)
        rows = [[labels[node] for node in part.tolist() if node >= 0] for part in parts]
    links = {frozenset((row[0], other)): (row[0], other) for row in rows for other in row[1:]}
    return groups_of_labels(source, list(links.values()), (row[0] for row in rows if row))


def _link_header(source: Source) -> Row | None:
    for header in possible_table_headers(source):
        if link_columns(header[1]) and is_first_of_its_width(source, header):
            return header if stands_alone(source, header) else None
    return None


def _contact_header(source: Source) -> Row | None:
    for header in top_rows(source)[:5]:
        line, headings = header
        if len(headings) > 2 and headings[0].lower() in _TIMES:
            is_pair = len(headings) == 3 or [text.lower() for text in headings[1:3]] == ["i", "j"]
            times = [row[0] for row in rows_below(source, line)]
            if is_pair and stands_alone(source, header) and all(map(NUMBER.fullmatch, times)):
                return header if "k" not in headings else None
    return None


def _links_below(source: Source, header: Row, columns: list[int]) -> Groups:
    (line, headings), cells = header, read_cells(source).below(header[0])
    ends = " and ".join(shown(headings[column]) for column in columns)
    source.report.note(f"Line {line} is a header: the links are under {ends}.")
    for column, text in enumerate(headings):
        if text and column not in columns:
            source.report.caution(f"Ignored the column {shown(text)}.")
    return _links(source, cells, np.isin(cells.columns, columns))


def _links(source: Source, cells: Cells, ends: np.ndarray) -> Groups:
    lone = np.flatnonzero(np.bincount(cells.rows[ends]) == 1)
    if len(lone):
        line = cells.lines[lone[0]]
        source.report.caution(f"Line {line} has only one node, so it gives no link.")
    return groups_of_cells(source, cells.where(ends))
