"""One group of nodes per line."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ..complexes.simplicial import SimplicialComplex
from ..core.compiled import Array
from . import json_lists
from .cells import read_cells
from .groups import Groups
from .headers import role_of
from .labels import Label, number_cells, storable_labels
from .preamble import node_cells
from .slices import row_slices
from .source import Source
from .spreadsheet import cell_of

_PRINTED_CALL = re.compile(rb"\[?\w+\([\[{]")


def read(source: Source) -> Groups:
    """The groups of a list, whatever its separator."""
    if groups := json_lists.read(source):
        return groups
    if _PRINTED_CALL.match(source.data):
        raise source.error("this is Python's printout of sets or an array; print lists instead", 1)
    cells = node_cells(source, read_cells(source))
    if not len(cells.codes):
        raise source.error("there are only comments and empty lines")
    labels, nodes = number_cells(source, cells)
    present = nodes >= 0
    return Groups.from_incidences(
        source.path.name, labels, cells.rows[present], nodes[present], source.report
    )


def write(g: SimplicialComplex, metadata: Mapping[str, Any], separator: str = " ") -> Iterator[str]:
    """The simplices, one per line."""
    return labeled_lines(g.simplices, storable_labels(g.labels), separator)


def labeled_lines(rows: Array, labels: Sequence[Label], separator: str) -> Iterator[str]:
    """Rows of node numbers as lines of labels."""
    cells = np.array([cell_of(label) for label in labels], object)
    if len(rows) and _may_pass_for_header([labels[node] for node in np.unique(rows).tolist()]):
        yield separator.join(cell_of(labels[node], verbatim=True) for node in rows[0]) + "\n"
        rows = rows[1:]
    for _, part in row_slices(rows):
        yield "\n".join(map(separator.join, cells[part].tolist())) + "\n"


def _may_pass_for_header(labels: Sequence[Label]) -> bool:
    names = [label for label in labels if isinstance(label, str)]
    if any(name.isdigit() for name in names) or 0 < len(names) < len(labels):
        return True
    return set(map(role_of, names)) not in (set(), {None}, {"node"})
