"""One group per row: as it stands, or beside a header, a name, a time or a weight."""

import re

import numpy as np

from ...groups import Groups
from ...messages import shown
from ...source import Source, plain_suffix
from ...text.cells import Cells, read_cells, without_total
from ...text.headers import contact_header, heading_of, heads_other_names, link_header
from ...text.labels import caution_lookalikes, groups_of_cells, groups_of_labels, number_cells
from ...text.preamble import body_of
from ...text.rows import Row, top_rows
from .. import json_groups, marked, printed_edges
from ..foreign import refuse_foreign
from ..json_text import is_json, label_lists
from .remarks import remarks_among
from .table import without_unknown_header

_ADJACENCY_COMMENT = re.compile(rb"\s*#[^\r\n]*\s+# GMT [A-Z][a-z]{2} [A-Z][a-z]{2} ")


def read(source: Source) -> Groups:
    """The groups of a list, whatever its separator."""
    if marked.recognizes(source):
        return marked.read(source)
    if (rows := label_lists(source)) is None:
        return groups_of_cells(source, body_of(source).cells)
    groups = groups_of_labels(source, rows)
    if str in set(map(type, groups.labels)):
        caution_lookalikes(source, groups.labels)
    return groups


def read_headed(source: Source) -> Groups:
    """The groups below the first row."""
    cells, headings = body_of(source)
    if len(cells.rows) and not headings:
        source.report.note(f"Skipped line {cells.lines[cells.rows[0]]} as a header.")
        cells = cells.where(cells.rows > cells.rows[0])
    return groups_of_cells(source, cells)


def read_named(source: Source) -> Groups:
    """The groups after the first cell of each row."""
    cells = body_of(source).cells
    return groups_of_cells(source, cells.where(cells.places()[0] > 0))


def read_weighted(source: Source) -> Groups:
    """The groups before the last cell of each row, or before the remarks that some rows have."""
    cells = body_of(source).cells
    remarks = remarks_among(cells)
    return groups_of_cells(
        source, cells.where(~remarks if remarks.any() else cells.places()[1] > 0)
    )


def has_group_columns(source: Source) -> bool:
    """Whether three or more columns are headed like "Team A, Team B, Team C"."""
    for header in top_rows(source)[:1]:
        found = [heading_of(text) for text in header[1] if text]
        are_groups = len(found) > 2 and all(h and h.role == "group" and h.numbered for h in found)
        return are_groups and heads_other_names(source, header)
    return False


def read_columns(source: Source) -> Groups:
    """A group for each column, below its heading."""
    line, headings = (top_rows(source) or [(0, [""])])[0]
    cells = read_cells(source).below(line)
    cells = cells.where(cells.columns >= (not headings[0]))
    labels, nodes = number_cells(source, cells)
    columns, nodes = cells.columns[nodes >= 0], nodes[nodes >= 0]
    return Groups.from_incidences(source.name, labels, columns, nodes, source.report)


def read_edges(source: Source) -> Groups:
    """The links in the two columns that a header names, or else in the first two."""
    if printed_edges.recognizes(source):
        return printed_edges.read(source)
    if found := link_header(source):
        return _links_below(source, *found)
    cells = without_unknown_header(source)
    return _links(source, cells, cells.places()[0] < 2)


def read_contacts(source: Source) -> Groups:
    """The links in the two columns after the time."""
    if header := contact_header(source):
        return _links_below(source, header, [1, 2])
    cells = body_of(source).cells
    return _links(source, cells, np.isin(cells.places()[0], (1, 2)))


def has_neighbor_lists(source: Source) -> bool:
    """Whether the name says so, or the comment with which networkx opens an adjacency list."""
    return plain_suffix(source.path) == ".adjlist" or bool(_ADJACENCY_COMMENT.match(source.data))


def read_neighbors(source: Source) -> Groups:
    """The links from the first node of each row to each of the others."""
    if is_json(source):
        rows = json_groups.neighbor_rows(source) or []
    else:
        refuse_foreign(source)
        cells = read_cells(source)
        labels, nodes = number_cells(source, cells)
        parts = np.split(nodes, np.flatnonzero(np.diff(cells.rows)) + 1)
        rows = [[labels[node] for node in part.tolist() if node >= 0] for part in parts]
    links = {frozenset((row[0], other)): (row[0], other) for row in rows for other in row[1:]}
    return groups_of_labels(source, list(links.values()), (row[0] for row in rows if row))


def _links_below(source: Source, header: Row, columns: list[int]) -> Groups:
    (line, headings), cells = header, without_total(source, read_cells(source).below(header[0]))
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
