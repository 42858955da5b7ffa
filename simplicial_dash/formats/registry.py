"""Every format that is read. A new one takes a module, and one line here and in `readings`."""

from collections.abc import Callable
from dataclasses import dataclass

from .groups import Groups
from .readers import filtration, graphml, hif, hmetis, json_groups, json_text, konect, mesh, nverts
from .readers.tables import group_list, matrix, members, table, table_header
from .source import Source
from .text.headers import contact_header, link_header


def _read_bipartite(source: Source) -> Groups:
    return (json_groups if json_text.is_json(source) else graphml).read(source, two_sided=True)


@dataclass(frozen=True)
class Reader:
    """A format that can be read.

    A file goes to the first format that it declares by its name or its opening, or else to the
    first that fits its header. Failing that, the shape of its rows decides.
    """

    read: Callable[[Source], Groups]
    declares_itself: Callable[[Source], bool] = lambda source: False
    fits_the_header: Callable[[Source], object] = lambda source: False


READERS = {
    "hif": Reader(hif.read, hif.recognizes),
    "json": Reader(json_groups.read, json_text.is_json),
    "graphml": Reader(graphml.read, graphml.recognizes),
    "nverts": Reader(nverts.read, nverts.recognizes),
    "konect": Reader(konect.read, konect.recognizes),
    "hmetis": Reader(hmetis.read, hmetis.recognizes),
    "mesh": Reader(mesh.read, mesh.recognizes),
    "filtration": Reader(filtration.read, filtration.recognizes),
    "neighbors": Reader(group_list.read_neighbors, group_list.has_neighbor_lists),
    "members": Reader(members.read, fits_the_header=members.recognizes),
    "table": Reader(table.read, fits_the_header=table_header.table_header),
    "edges": Reader(group_list.read_edges, fits_the_header=link_header),
    "contacts": Reader(group_list.read_contacts, fits_the_header=contact_header),
    "table-reversed": Reader(table.read_reversed),
    "bipartite": Reader(_read_bipartite),
    "incidence": Reader(matrix.read_incidence),
    "incidence-transposed": Reader(matrix.read_transposed),
    "adjacency": Reader(matrix.read_adjacency),
    "headed": Reader(group_list.read_headed),
    "columns": Reader(group_list.read_columns),
    "named": Reader(group_list.read_named),
    "weighted": Reader(group_list.read_weighted),
    "groups": Reader(group_list.read),
}
