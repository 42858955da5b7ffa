"""One group per row: as it stands, or beside a name, a time or a weight."""

import re
from dataclasses import replace

import numpy as np

from ...core.compiled import Array
from ..catalog import Reading
from ..groups import Groups
from ..text.cells import Cells
from ..text.labels import caution_lookalikes, groups_of_cells, groups_of_labels, number_cells
from ..text.table import Table
from . import json_groups, own_exports, printed_edges
from .data_rows import data_cells
from .json_text import is_json, label_lists

# What may open a row: a name as in "team1: 4 7", a bullet, a number or an assignment.
ROW_PREFIX = re.compile(r"^(?:[^'].*?:(?: |$)|[-*•] |[0-9]+\. |\w+ = ) *")


def read(table: Table, reading: Reading) -> Groups:
    """A group for each row."""
    source = table.source
    if not reading.is_table:
        return _read_printed(table, reading)
    cells = node_cells(chosen_cells(data_cells(table, reading), reading), reading)
    if reading.format in ("edges", "contacts") and len(lone := _lone_rows(cells)):
        source.report.caution(f"Line {cells.lines[lone[0]]} has one node, so it gives no link.")
    return groups_of_cells(source, cells)


def chosen_cells(cells: Cells, reading: Reading) -> Cells:
    """The cells of the reading's columns, without the prefixes of the rows."""
    if reading.columns is not None:
        cells = cells.where(np.isin(cells.columns, reading.columns))
    if not reading.has_prefixes:
        return cells
    code_of: dict[str, int] = {}
    texts = (ROW_PREFIX.sub("", text) for text in cells.texts)
    codes = np.array([code_of.setdefault(text, len(code_of)) for text in texts])[cells.codes]
    return replace(cells, texts=list(code_of), codes=codes).where(codes != code_of.get("", -1))


def node_cells(cells: Cells, reading: Reading) -> Cells:
    """Of the chosen cells, those that stand where the format has its nodes."""
    if reading.format in ("groups", "headed"):
        return cells
    before, after = cells.places()
    if reading.format == "edges":
        return cells.where(before < 2)
    if reading.format == "contacts":
        return cells.where((before == 1) | (before == 2))
    if reading.format == "named":
        return cells.where(before > 0)
    if not reading.remarks:
        return cells.where(after > 0)
    is_remark = np.array([text in reading.remarks for text in cells.texts])
    return cells.where((after > 0) | ~is_remark[cells.codes])


def read_columns(table: Table, reading: Reading) -> Groups:
    """A group for each column."""
    source, cells = table.source, chosen_cells(data_cells(table, reading), reading)
    labels, nodes = number_cells(source, cells)
    columns, nodes = cells.columns[nodes >= 0], nodes[nodes >= 0]
    return Groups.from_incidences(source.name, labels, columns, nodes, source.report)


def read_neighbors(table: Table, reading: Reading) -> Groups:
    """The links from the first node of each row to each of the others."""
    source = table.source
    if is_json(source):
        rows = json_groups.neighbor_rows(source) or []
    else:
        cells = data_cells(table, reading)
        labels, nodes = number_cells(source, cells)
        parts = np.split(nodes, np.flatnonzero(np.diff(cells.rows)) + 1)
        rows = [[labels[node] for node in part.tolist() if node >= 0] for part in parts]
    links = {frozenset((row[0], other)): (row[0], other) for row in rows for other in row[1:]}
    return groups_of_labels(source, list(links.values()), (row[0] for row in rows if row))


def _read_printed(table: Table, reading: Reading) -> Groups:
    """Lists whose notation settles their nodes: networkx's tuples, JSON, and our own exports."""
    if reading.format == "edges":
        return printed_edges.read(table.source)
    if (rows := label_lists(table.source)) is None:
        return own_exports.read(table)
    groups = groups_of_labels(table.source, rows)
    if str in set(map(type, groups.labels)):
        caution_lookalikes(table.source, groups.labels)
    return groups


def _lone_rows(cells: Cells) -> Array:
    return np.flatnonzero(np.bincount(cells.rows) == 1)
