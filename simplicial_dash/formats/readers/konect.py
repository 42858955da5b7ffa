"""KONECT's out.* files, whose first line says whether the two columns number different things."""

import re

import numpy as np

from ..catalog import Reading
from ..groups import Groups
from ..messages import counted
from ..source import Source
from ..text.cells import Cells, values_of
from ..text.integers import whole_value
from ..text.labels import groups_of_cells
from ..text.table import Table
from .memberships import groups_of_rows

_OPENING = re.compile(rb"\s*% *(bip|sym|asym)\b[^\r\n]*(?:\s+% *([0-9]{1,15}) +[0-9]+ +[0-9]+)?")


def recognizes(source: Source) -> bool:
    """Return True if the file opens with "% bip", "% sym" or "% asym"."""
    return bool(_OPENING.match(source.data))


def read(table: Table, reading: Reading) -> Groups:
    """The links; or, of a bipartite network, the groups of left nodes that share a right one."""
    source = table.source
    opening = _OPENING.match(source.data)
    if opening is None:
        raise source.error("a KONECT file opens with % bip, % sym or % asym", 1)
    cells = table.cells
    widths = np.bincount(cells.rows)
    if (widths == 1).any():
        cause = "this row has one node, so the file may be cut short"
        raise source.error(cause, int(cells.lines[(widths == 1).argmax()]))
    if opening[2] and (found := np.count_nonzero(widths)) < int(opening[2]):
        # The stated count may add up the weights of multiple edges.
        if widths.max(initial=0) < 3:
            raise source.error(f"it has {found:,} of {int(opening[2]):,} rows, so it is cut short")
        source.report.caution(f"The file states {int(opening[2]):,} links, and has {found:,} rows.")
    if b"dynamic" in opening[0] and len(cells.rows) and widths[widths > 0].min() > 2:
        cells = _final_links(source, cells, is_symmetric=opening[1] == b"sym")
    elif widths.max(initial=0) > 2:
        source.report.note("Ignored the weights and times.")
    if opening[1] == b"bip":
        source.report.note("It is bipartite: nodes are in the first column, groups in the second.")
        return groups_of_rows(source, cells, Reading("table", node=0, group=(1,)))
    if opening[1] == b"asym":
        source.report.caution("Ignored the directions of the edges.")
    return groups_of_cells(source, cells.where(cells.columns < 2))


def _final_links(source: Source, cells: Cells, is_symmetric: bool) -> Cells:
    """The links that remain in a dynamic network, where the weight −1 removes a link."""
    first, second, weights, times = (
        values_of(source, cells.column(column), whole_value, "no whole number")
        for column in range(4)
    )
    ends = np.column_stack((first, second))
    order = np.argsort(times, kind="stable") if len(times) == len(ends) else np.arange(len(ends))
    latest_first = order[::-1]
    links = (np.sort(ends) if is_symmetric else ends)[latest_first]
    last_events = latest_first[np.unique(links, axis=0, return_index=True)[1]]
    kept = last_events[weights[last_events] > 0]
    if removed := len(last_events) - len(kept):
        source.report.note(f"Left out {counted(removed, 'link')} that the weight −1 removes.")
    return cells.where(np.isin(cells.rows, cells.column(0).rows[kept]))
