"""hMETIS: a line with the numbers of groups and of nodes, and then one group per line."""

import numpy as np

from ..catalog import Reading
from ..groups import Groups
from ..limits import MAX_MATRIX_SIDE
from ..source import Source, plain_suffix
from ..text.cells import values_of
from ..text.integers import whole_value
from ..text.table import Table


def recognizes(source: Source) -> bool:
    """Return True if the name says so. Nothing else tells the first line from a group."""
    return plain_suffix(source.path) in (".hgr", ".hmetis")


def read(table: Table, reading: Reading) -> Groups:
    """The groups on the nodes 1 to n, without the weights of either."""
    source, cells = table.source, table.cells
    numbers = values_of(source, cells, whole_value, "no whole number, as hMETIS needs")
    rows = np.unique(cells.rows, return_inverse=True)[1]
    header = numbers[rows == 0].tolist()
    if len(header) not in (2, 3) or header[2:] not in ([], [0], [1], [10], [11]):
        raise source.error("an hMETIS file opens with its numbers of groups and of nodes")
    count, n, weights = [*header, 0][:3]
    if not 0 < n <= MAX_MATRIX_SIDE:
        raise source.error(f"it states {n:,} nodes, and the limit is {MAX_MATRIX_SIDE:,}")
    # With the weights of nodes, the file ends in a line for each.
    stated = count + n if weights >= 10 else count
    if rows[-1] != stated:
        cause = f"the hMETIS header calls for {stated:,} more lines, and there are {rows[-1]:,}"
        raise source.error(f"{cause}, so the file may be cut short" if rows[-1] < stated else cause)
    members = (rows > 0) & (rows <= count) & (cells.places()[0] >= weights % 10)
    if (outside := members & ((numbers < 1) | (numbers > n))).any():
        line = int(cells.lines[cells.rows[outside.argmax()]])
        raise source.error(f"hMETIS numbers these nodes from 1 to {n:,}", line)
    if weights:
        source.report.note("Ignored the weights.")
    return Groups.from_incidences(
        source.name, range(1, n + 1), rows[members], numbers[members] - 1, source.report
    )
