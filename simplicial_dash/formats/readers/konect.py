"""KONECT's out.* files, whose first line says whether the two columns number different things."""

import re

import numpy as np

from ..groups import Groups
from ..source import Source
from ..text.cells import read_cells
from ..text.labels import groups_of_cells
from .tables.table import groups_of_columns

_OPENING = re.compile(rb"\s*% *(bip|sym|asym)\b[^\r\n]*(?:\s+% *([0-9]{1,15}) +[0-9]+ +[0-9]+)?")


def recognizes(source: Source) -> bool:
    """Whether the file opens with "% bip", "% sym" or "% asym"."""
    return bool(_OPENING.match(source.data))


def read(source: Source) -> Groups:
    """The links; or, of a bipartite network, the groups of left nodes that share a right one."""
    opening = _OPENING.match(source.data)
    if opening is None:
        raise source.error("a KONECT file opens with % bip, % sym or % asym", 1)
    cells = read_cells(source)
    widths = np.bincount(cells.rows)
    if (widths == 1).any():
        cause = "this row has one node, so the file may be cut short"
        raise source.error(cause, int(cells.lines[(widths == 1).argmax()]))
    if opening[2] and (found := np.count_nonzero(widths)) < int(opening[2]):
        # The stated count may add up the weights of multiple edges.
        if widths.max(initial=0) < 3:
            raise source.error(f"it has {found:,} of {int(opening[2]):,} rows, so it is cut short")
        source.report.caution(f"The file states {int(opening[2]):,} links, and has {found:,} rows.")
    if widths.max(initial=0) > 2:
        source.report.note("Ignored the weights and times.")
    if opening[1] == b"bip":
        source.report.note("It is bipartite: nodes are in the first column, groups in the second.")
        return groups_of_columns(source, cells, 0, 1)
    if opening[1] == b"asym":
        source.report.caution("Ignored the directions of the edges.")
    return groups_of_cells(source, cells.where(cells.columns < 2))
