"""The share of the nodes in the giant component of a large random complex."""

import numpy as np

from ..core.compiled import Array


def giant_share(degrees: Array, counts: Array, d: int, fixed: bool) -> float:
    """Solve for u, the chance that a node met through a simplex leads nowhere further.

    `counts[i]` nodes have the degree `degrees[i]`: exactly if `fixed`, and else on average.
    """
    k, nodes = degrees[degrees > 0].astype(np.float64), counts[degrees > 0]
    if not len(k):
        return 0.0
    weights = nodes * k / (nodes * k).sum()
    further = k - 1 if fixed else k

    def all_finite(simplices: Array, u: float) -> tuple[Array, Array]:
        """The chance that none of a node's simplices leads to the giant, and its slope in u."""
        if fixed:
            power = d * simplices
            return u**power, power * u ** np.maximum(power - 1, 0)
        chance = np.exp(-simplices * (1 - u**d))
        return chance, chance * simplices * d * u ** (d - 1)

    # Without dead ends there is a giant even at the threshold: the rings of d=1, k=2.
    has_dead_ends = not fixed or further.min() == 0
    if has_dead_ends and d * (weights @ further) <= 1:
        return 0.0
    # The map is convex, so Newton's method rises from 0 to its least fixed point.
    u = 0.0
    for _ in range(200):
        chance, slope = all_finite(further, u)
        gain = weights @ chance - u
        if gain < 1e-14:
            break
        u = min(u + gain / (1 - weights @ slope), 1.0)
    return float(nodes @ (1 - all_finite(k, u)[0]) / counts.sum())
