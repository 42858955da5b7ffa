"""The paper's approximation p = d!·∏k_r/T^d, cut off at 1."""

from math import lgamma, log

import numpy as np

from ..core.compiled import Array
from .blocks import Blocks
from .classes import DegreeClasses
from .sums import Summand, sum_blocks

# −(1−y)·ln(1−y) = y − Σ y^j/(j(j−1)), to rounding error for y ≤ 1/2.
_ABSENCE_SERIES = np.array([1] + [-1 / (j * (j - 1)) for j in range(2, 41)])


def factorized_theta(classes: DegreeClasses) -> Array:
    """ln x for x = k/K_d."""
    d, total = classes.width - 1, classes.stubs.sum()
    return np.log(classes.degrees) - (d * log(total or 1) - lgamma(d + 1)) / (d + 1)


def factorized_stubs(classes: DegreeClasses, theta: Array, blocks: Blocks) -> Array:
    """The expected degrees, summed over each class."""
    count, p = _whole_blocks(blocks)
    mean = Summand(np.ones(1), count * p)
    return sum_blocks(classes, theta, blocks, mean, mean, pairs=False).first


def factorized_entropy(classes: DegreeClasses, theta: Array, blocks: Blocks) -> float:
    """The sum of −p·ln p − (1−p)·ln(1−p) over all simplices."""
    count, p = _whole_blocks(blocks)
    uncertain = (p > 0) & (p < 1)
    count, p = count[uncertain], p[uncertain]
    whole = -(count * (p * np.log(p) + (1 - p) * np.log1p(-p))).sum()
    y = Summand(np.eye(len(_ABSENCE_SERIES))[0], np.zeros(len(blocks.missing)))
    light = sum_blocks(classes, theta, blocks, y, y, pairs=False)
    return float(whole - (theta * light.first).sum() + (_ABSENCE_SERIES * light.powers).sum())


def _whole_blocks(blocks: Blocks) -> tuple[Array, Array]:
    """The number of simplices in each block that is whole, and their probability."""
    count = np.where(blocks.missing == 0, np.exp(blocks.log_count), 0)
    return count, np.exp(np.minimum(blocks.log_y, 0))
