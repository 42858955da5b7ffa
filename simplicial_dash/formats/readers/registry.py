"""The reader of each format of groups. docs/architecture.md says how to add one."""

from collections.abc import Callable

from ..catalog import LISTS, MATRICES, TABLES, Reading
from ..groups import Groups
from ..source import Source
from ..text.table import Table
from . import (
    filtration,
    graphml,
    hif,
    hmetis,
    json_groups,
    json_text,
    konect,
    lists,
    matrix,
    member_lists,
    memberships,
    mesh,
    nverts,
)

Reader = Callable[[Table, Reading], Groups]


def apply(table: Table, reading: Reading) -> Groups:
    """The groups that a reading finds in a table."""
    groups = READERS[reading.format](table, reading)
    groups.reading, groups.width = reading, table.width if reading.is_table else 0
    return groups


def _of_text(read: Callable[[Source], Groups]) -> Reader:
    """A reader of a format that leaves nothing to choose."""
    return lambda table, reading: read(table.source)


def _read_lists_in_cells(table: Table, reading: Reading) -> Groups:
    """Each row lists the members of a group, or else the groups of a node."""
    return (memberships if reading.members is None else member_lists).read(table, reading)


def _read_bipartite(source: Source) -> Groups:
    return (json_groups if json_text.is_json(source) else graphml).read(source, two_sided=True)


READERS: dict[str, Reader] = {
    **dict.fromkeys(LISTS, lists.read),
    **dict.fromkeys(TABLES, memberships.read),
    **dict.fromkeys(MATRICES, matrix.read),
    "members": _read_lists_in_cells,
    "columns": lists.read_columns,
    "neighbors": lists.read_neighbors,
    "konect": konect.read,
    "hmetis": hmetis.read,
    "hif": _of_text(hif.read),
    "json": _of_text(json_groups.read),
    "graphml": _of_text(graphml.read),
    "bipartite": _of_text(_read_bipartite),
    "nverts": _of_text(nverts.read),
    "mesh": _of_text(mesh.read),
    "filtration": _of_text(filtration.read),
}
