"""The exact law of one low degree in the canonical ensemble, and what fixing it does to the rest.

The degree is a sum of independent coin flips, so its generating function is ∏ (1 + p·(z−1)).
A mean over points z on the unit circle picks out one coefficient.
"""

from dataclasses import dataclass

import numpy as np

from ..core.compiled import Array, inline, kernel
from ..multipliers.classes import DegreeClasses

MAX_DEGREE = 24
# Half of 40 points, since the other half are their conjugates. They confuse the degree k with
# k+40, which is too rare to matter, and avoid z = −1, where a factor can vanish.
_Z = np.exp(1j * np.pi * (np.arange(20) + 0.5) / 20)
# Unlikely simplices enter through a series in p, which spares them the circle.
_UNLIKELY, _TERMS = 0.01, 5
_ORDERS = np.arange(1, _TERMS + 1)[:, None]
_LOG_SERIES = -((1 - _Z) ** _ORDERS) / _ORDERS
_PRESENT_SERIES = _Z * (1 - _Z) ** (_ORDERS - 1)
_SPREAD_SERIES = _PRESENT_SERIES - _Z**2 * (_ORDERS - 1) * (1 - _Z) ** (_ORDERS - 2)


@dataclass(frozen=True)
class ConditionedNode:
    """One node whose degree is fixed at k. Let b_c count its simplices' other nodes in class c.

    Attributes
    ----------
    log_chance, log_ratio
        ln P(k), and that less ln P(k−1).
    shift, last_simplex
        The mean of b given k, less the free mean and less the mean given k−1.
    own_covariance
        The free covariance of b and the degree.
    variances, squares
        What fixing k adds, simplex by simplex, to Σ b_c·Var and Σ b_c²·Var.
    crowding
        Σ p² over its simplices with another low node.
    """

    log_chance: float
    log_ratio: float
    shift: Array
    last_simplex: Array
    own_covariance: Array
    variances: Array
    squares: Array
    crowding: float


def condition(
    classes: DegreeClasses, theta: Array, faces: Array, c: int, hubs: int, covariance: Array
) -> ConditionedNode:
    """Fix the degrees of class c, and add the change to the lower triangle of `covariance`.

    `faces` lists every ascending choice of classes for the d other nodes of a simplex. The
    classes from `hubs` on are low.
    """
    count, size = len(classes), float(classes.sizes[c])
    p, ways = np.empty(len(faces)), np.empty(len(faces))
    powers, b = np.zeros((count, _TERMS)), np.zeros((count, len(_Z)), complex)
    log_generating = np.zeros(len(_Z), complex)
    _add_flips(np.exp(theta), classes.sizes, c, faces, p, ways, powers, b, log_generating)
    _add_series(powers, faces.shape[1], b, log_generating)

    terms = np.exp(log_generating) * _Z ** -classes.degrees[c] / len(_Z)
    chance, chance_before = terms.real.sum(), (terms * _Z).real.sum()
    # A sum over the circle with these weights is a mean given k, or given k−1.
    given, given_before = terms / chance, terms * _Z / chance_before
    weighted = b * given
    mean, sums = weighted.real.sum(axis=1), np.zeros((4, count))
    series = (_SPREAD_SERIES * given).real.sum(axis=1)
    crowding = _add_spreads(faces, p, ways, given, series, hubs, size, sums, covariance)
    _add_products(b, weighted, mean, size, covariance)
    free_mean, own_covariance, variances, squares = sums
    return ConditionedNode(
        log_chance=np.log(chance),
        log_ratio=np.log(chance / chance_before),
        shift=mean - free_mean,
        last_simplex=mean - (b * given_before).real.sum(axis=1),
        own_covariance=own_covariance,
        variances=variances,
        squares=squares,
        crowding=crowding,
    )


@kernel
def _add_flips(
    x: Array, sizes: Array, c: int, faces: Array,
    p: Array, ways: Array, powers: Array, b: Array, log_generating: Array,
) -> None:  # fmt: skip
    """Fill `p` and `ways`. Unlikely simplices go to `powers`, and the others on the circle."""
    count, d = faces.shape
    for face in range(count):
        y, n, taken = x[c], 1.0, 0
        for column in range(d):
            other = faces[face, column]
            taken = taken + 1 if column and other == faces[face, column - 1] else 0
            n *= max(sizes[other] - (other == c) - taken, 0) / (taken + 1)
            y *= x[other]
        chance = y / (1 + y)
        p[face], ways[face] = chance, n
        if chance <= _UNLIKELY:
            for column in range(d):
                other, power = np.uint32(faces[face, column]), n
                for term in range(_TERMS):
                    power *= chance
                    powers[other, term] += power
        elif n > 0:
            for point in range(len(_Z)):
                factor = 1 + chance * (_Z[point] - 1)
                log_generating[point] += n * np.log(factor)
                present = n * chance * _Z[point] * _inverse(factor)
                for column in range(d):
                    b[faces[face, column], point] += present


@kernel
def _add_series(powers: Array, d: int, b: Array, log_generating: Array) -> None:
    """Put the unlikely simplices on the circle. `powers` holds each of them d times."""
    for c in range(len(powers)):
        for term in range(_TERMS):
            power, share = powers[c, term], powers[c, term] / d
            for point in range(len(_Z)):
                b[c, point] += power * _PRESENT_SERIES[term, point]
                log_generating[point] += share * _LOG_SERIES[term, point]


@kernel
def _add_spreads(
    faces: Array, p: Array, ways: Array, given: Array, series: Array,
    hubs: int, size: float, sums: Array, covariance: Array,
) -> float:  # fmt: skip
    """Add what each simplex gives on its own to the moments of b. Return the crowding."""
    count, d = faces.shape
    crowding = 0.0
    for face in range(count):
        chance, n, spread = p[face], ways[face], 0.0
        if chance <= _UNLIKELY:
            for term in range(_TERMS - 1, -1, -1):
                spread = (spread + series[term]) * chance
        elif n > 0:
            for point in range(len(_Z)):
                present = chance * _Z[point] * _inverse(1 + chance * (_Z[point] - 1))
                spread += (given[point] * present * (1 - present)).real
        free = n * chance * (1 - chance)
        change = n * spread - free
        crowding += n * chance * chance * (faces[face, d - 1] >= hubs)
        for column in range(d):
            other = np.uint32(faces[face, column])
            sums[0, other] += n * chance
            sums[1, other] += free
            sums[2, other] += change
            for before in range(column + 1):
                earlier = np.uint32(faces[face, before])
                times = 2 if earlier == other and before < column else 1
                covariance[other, earlier] += size * times * change
                sums[3, other] += times * change * (earlier == other)
    return crowding


@kernel
def _add_products(b: Array, weighted: Array, mean: Array, size: float, covariance: Array) -> None:
    """Add what pairs of simplices give to the covariance of b."""
    real, imag = np.empty((len(_Z), len(b))), np.empty((len(_Z), len(b)))
    for c in range(len(b)):
        row = covariance[c, : c + 1]
        for point in range(len(_Z)):
            real[point, c], imag[point, c] = b[c, point].real, b[c, point].imag
            weight, reals, imags = size * weighted[c, point], real[point], imag[point]
            for other in range(len(row)):
                row[other] += weight.real * reals[other] - weight.imag * imags[other]
        for other in range(len(row)):
            row[other] -= size * mean[c] * mean[other]


@inline
def _inverse(z: complex) -> complex:
    # Numba's complex division raises on 0, where NaN is wanted.
    return z.conjugate() * (1 / (z.real * z.real + z.imag * z.imag))
