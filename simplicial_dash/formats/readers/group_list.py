"""One group of nodes per line."""

import re

from ..groups import Groups
from ..source import Source
from ..text.cells import read_cells
from ..text.labels import number_cells
from ..text.preamble import node_cells
from . import json_lists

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
