"""A Cholesky factorization that is serial, free of the GIL and can be interrupted.

LAPACK would start threads of its own inside the server's pool, and refuses the singular
matrices of the boundary.
"""

from math import sqrt

import numpy as np

from ..core.compiled import Array, kernel
from ..core.progress import checkpoint

_STEPS_PER_SLICE = 2e8


def factor(lower: Array, floors: Array) -> Array:
    """U with UᵀU = A, from the lower triangle of a positive semidefinite A.

    A pivot below its floor marks a variable that the earlier ones fix. Its row of U is 0.
    """
    size, upper = len(lower), lower.T.copy()
    stride = max(1, int(_STEPS_PER_SLICE / max(size * size, 1)))
    for row in range(0, size, stride):
        checkpoint("fitting the canonical ensemble")
        _eliminate(upper, floors, row, min(row + stride, size))
    return upper


@kernel
def solve(upper: Array, right: Array) -> Array:
    """The x with UᵀU·x = `right`, and 0 for each fixed variable."""
    size = len(right)
    x = np.zeros(size)
    for i in range(size):
        x[i] = (x[i] + right[i]) / upper[i, i] if upper[i, i] > 0 else 0.0
        for j in range(i + 1, size):
            x[j] -= upper[i, j] * x[i]
    for i in range(size - 1, -1, -1):
        rest = x[i]
        for j in range(i + 1, size):
            rest -= upper[i, j] * x[j]
        x[i] = rest / upper[i, i] if upper[i, i] > 0 else 0.0
    return x


@kernel
def _eliminate(upper: Array, floors: Array, first_row: int, end_row: int) -> None:
    for i in range(first_row, end_row):
        row = upper[i, i:]
        for above in range(i):
            other, weight = upper[above, i:], upper[above, i]
            for j in range(len(row)):
                row[j] -= weight * other[j]
        scale = 1 / sqrt(row[0]) if row[0] > floors[i] else 0.0
        for j in range(len(row)):
            row[j] *= scale
