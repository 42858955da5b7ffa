"""Few classes of nodes in place of many degrees, so that the sums do not grow with N."""

from math import comb

import numpy as np

from ..core.compiled import Array

# The sums cost about classes^(d+1), so a higher dimension gets coarser classes.
_MOST_CLASSES = {1: 48, 2: 32, 3: 26, 4: 20, 5: 16}
_FINEST_STEP = 1.1
_ROW_STEP = 1.35


def merge_classes(degrees: Array, counts: Array, d: int) -> tuple[Array, Array]:
    """Merge ascending, positive degrees in geometric steps: each class's mean degree and size."""
    if len(degrees) <= _MOST_CLASSES[d] // 2:
        return degrees.astype(np.float64), counts
    logs, width = np.log(degrees), np.log(_FINEST_STEP)
    while True:
        # A node of degree 1 differs in kind from one of degree 2, so those two never merge.
        bins = np.floor(logs / width) + (degrees > 1)
        starts = np.flatnonzero(np.diff(bins, prepend=-np.inf))
        if len(starts) <= _MOST_CLASSES[d]:
            sizes = np.add.reduceat(counts, starts)
            return np.add.reduceat(degrees * counts, starts) / sizes, sizes
        width *= 1.08


def unexpected_degrees(k: Array, sizes: Array, d: int) -> Array:
    """Degrees that nodes of the canonical ensemble may well get, though no class is near them."""
    spread = 4 * np.sqrt(k)
    most = min(k.max() + spread.max() + 2, comb(int(sizes.sum()) - 1, d) - 0.25)
    if most < 1:
        return np.zeros(0)
    ladder = np.round(_ROW_STEP ** np.arange(np.log(most) / np.log(_ROW_STEP)))
    ladder = np.unique(np.append(ladder, [1, most]))
    is_likely = (np.abs(ladder[:, None] - k) <= spread + 0.35 * k + 2).any(axis=1)
    distance = np.abs(np.log(ladder[:, None] / k[k >= 1])).min(axis=1, initial=np.inf)
    is_end = (ladder == 1) | (ladder == most)
    return ladder[np.where(is_end, distance > 1e-3, is_likely & (distance > np.log(_ROW_STEP) / 2))]
