"""Gaussian elimination on one thread. LAPACK's own threads stall it on a busy server."""

import numpy as np

from ..core.compiled import Array, kernel


@kernel
def eliminate(matrix: Array, right: Array) -> float:
    """Overwrite `right` with the x of matrix·x = right, and spoil the matrix.

    Return the log of the determinant, or NaN if that is negative.
    """
    size, log_det, sign = len(right), 0.0, 1.0
    for i in range(size):
        best = i
        for below in range(i + 1, size):
            if abs(matrix[below, i]) > abs(matrix[best, i]):
                best = below
        for j in range(i, size):
            matrix[i, j], matrix[best, j] = matrix[best, j], matrix[i, j]
        right[i], right[best] = right[best], right[i]
        row = matrix[i, i:]
        log_det += np.log(abs(row[0]))
        sign *= np.sign(row[0]) * (1 if best == i else -1)
        for below in range(i + 1, size):
            other, weight = matrix[below, i:], matrix[below, i] / row[0]
            for j in range(len(row)):
                other[j] -= weight * row[j]
            right[below] -= weight * right[i]
    for i in range(size - 1, -1, -1):
        for j in range(i + 1, size):
            right[i] -= matrix[i, j] * right[j]
        right[i] /= matrix[i, i]
    return log_det if sign > 0 else np.nan
