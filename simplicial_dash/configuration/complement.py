"""The simplices that a complex lacks, among its nodes of k > 0.

They form a complex too, and determine the first. Where most simplices are present, nearly every
swap is forbidden, so it is the complement that gets sampled.
"""

from math import comb

import numpy as np

from ..core.compiled import Array
from ..core.errors import NotGraphicalError
from ..degrees.graphical import require_plausible


def is_dense(k: Array, width: int) -> bool:
    """Whether more than half of all simplices are present."""
    return 2 * int(k.sum()) > width * comb(np.count_nonzero(k), width)


def complement_degrees(k: Array, width: int) -> Array:
    """The degrees of the complement of a dense complex. They pass the quick tests."""
    most = comb(np.count_nonzero(k) - 1, width - 1)
    lacking = np.where(k > 0, most - k, 0)
    try:
        require_plausible(lacking, width - 1)
    except NotGraphicalError as error:
        raise NotGraphicalError(
            f"the simplices left out would form a complex with degrees {most} − k, "
            f"and there is none: {error}"
        ) from None
    return lacking


def complement_rows(k: Array, rows: Array) -> Array:
    """All simplices on the nodes of k > 0 but the ascending `rows`."""
    nodes, width = np.flatnonzero(k), rows.shape[1]
    total = comb(len(nodes), width)
    # The combinatorial number system: places c₁ < c₂ < … have the rank Σ C(c_j, j).
    ranks = np.array(
        [[min(comb(c, j + 1), total) for c in range(len(nodes))] for j in range(width)]
    )
    is_kept = np.ones(total, bool)
    is_kept[ranks[np.arange(width), np.searchsorted(nodes, rows)].sum(axis=1)] = False
    left = np.flatnonzero(is_kept)
    kept = np.empty((len(left), width), np.int32)
    for column in reversed(range(width)):
        places = np.searchsorted(ranks[column], left, side="right") - 1
        kept[:, column] = nodes[places]
        left -= ranks[column, places]
    return kept
