"""Every format. A new one takes a module of its own and one line here."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..complexes.simplicial import SimplicialComplex
from .groups import Groups
from .readers import group_list, hif, nverts, table
from .source import Source
from .writers import edge_list, graphml
from .writers import group_list as simplex_list
from .writers import hif as hif_export


@dataclass(frozen=True)
class Reader:
    """A format that can be read. The first one that recognizes a file reads it."""

    title: str
    recognizes: Callable[[Source], bool]
    read: Callable[[Source], Groups]


@dataclass(frozen=True)
class Writer:
    """A format that can be written. `write` gives the file's text, piece by piece."""

    title: str
    suffix: str
    write: Callable[[SimplicialComplex, Mapping[str, Any]], Iterable[str]]
    other_suffixes: tuple[str, ...] = ()


READERS = {
    "hif": Reader("HIF", hif.recognizes, hif.read),
    "nverts": Reader("Pair of nverts and simplices", nverts.recognizes, nverts.read),
    "table": Reader("Node and group table", table.recognizes, table.read),
    "groups": Reader("List of groups", lambda source: True, group_list.read),
}

WRITERS = {
    "hif": Writer("HIF", ".json", hif_export.write, (".hif",)),
    "groups": Writer("List of simplices", ".txt", simplex_list.write),
    "csv": Writer("List of simplices, CSV", ".csv", partial(simplex_list.write, separator=",")),
    "tsv": Writer("List of simplices, TSV", ".tsv", partial(simplex_list.write, separator="\t")),
    "edges": Writer("Skeleton, edge list", ".edges", edge_list.write, (".edgelist",)),
    "graphml": Writer("Skeleton, GraphML", ".graphml", graphml.write),
}
