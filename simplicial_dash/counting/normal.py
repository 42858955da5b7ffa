"""An estimate of Ω from a normal law of the degrees, which keeps their covariance."""

from math import lgamma, log, pi
from typing import NamedTuple

import numpy as np

from ..core.compiled import Array
from ..core.errors import GaveUpError
from ..multipliers import cholesky
from ..multipliers.blocks import Blocks
from ..multipliers.classes import DegreeClasses
from ..multipliers.exact import Fit, moments_at

# A simplex with |ln y| beyond this is forced in or out, as far as Ω can tell.
_FORCED = 14.0
# A smaller variance is what the fit leaves of 0.
_FROZEN = 1e-4
# The covariance and its factor take 16 bytes per pair of classes.
_MAX_CLASSES = 10_000


class Estimate(NamedTuple):
    """Ω, a bound on its error, and whether some combination of the degrees cannot vary."""

    omega: float
    error: float
    on_boundary: bool = False


def normal_omega(classes: DegreeClasses, fit: Fit) -> Estimate:
    """Ω from a normal law of the degrees with Poisson corrections."""
    if len(classes) > _MAX_CLASSES:
        raise GaveUpError(
            f"the estimate of Σ handles {_MAX_CLASSES:,} distinct degrees, and there are "
            f"{len(classes):,}; round the degrees, so that more nodes share one"
        )
    if not fit.covariance.size:
        fit = moments_at(classes, fit.theta, covariance=True)
    sizes = classes.sizes
    # The degrees split into the sum of each class, given the earlier sums, and the differences
    # within each class. On the boundary, some of these cannot vary.
    between = cholesky.factor(fit.covariance, np.full(len(sizes), _FROZEN)).diagonal() ** 2
    within = within_variances(classes, fit.variances, fit.covariance.diagonal())
    differences = (sizes - 1) * _minus_log_peak(within) - 0.5 * np.log(sizes)
    omega = _minus_log_peak(between).sum() + differences[within > _FROZEN].sum()

    counts, errors = poisson_counts(classes, fit)
    omega += poisson_excess(counts, sizes)
    error = 1 + errors.sum()

    # The sum of all degrees is a multiple of d+1, which makes a hit that much likelier. On the
    # boundary the lattice of possible degrees is not known, and the doubt goes into the error.
    frozen = np.count_nonzero(between == 0) + (sizes - 1)[within <= _FROZEN].sum()
    if frozen:
        return Estimate(float(omega), float(error + (1 + frozen / 2) * log(classes.width)), True)
    return Estimate(float(omega - log(classes.width)), float(error))


def poisson_counts(classes: DegreeClasses, fit: Fit) -> tuple[Array, Array]:
    """For each class: the count in which a node is nearest to Poisson's law, and the error left.

    That is the degree without its forced simplices, or else its distance from the number of the
    node's likely simplices. For a nearly full node, that distance counts the absent ones.
    """
    blocks, k, v = fit.blocks, classes.degrees, fit.variances / classes.sizes
    likely = np.flatnonzero((blocks.missing == 0) & (blocks.log_y > 0))
    if not len(likely):
        return k, classes.sizes * (1 - v / k) ** 2 / np.maximum(v, 1)
    forced, absence = blocks.log_y[likely] > _FORCED, np.exp(-np.logaddexp(0, blocks.log_y[likely]))
    in_forced, in_likely, absent_forced, absent = (
        _per_node(classes, blocks, likely, weights)
        for weights in (forced, np.ones(len(likely)), forced * absence, absence)
    )
    free = np.maximum(np.rint(k - in_forced), 0)
    errors = np.where(free > 0, (1 - v / np.maximum(free, 1)) ** 2, v > _FROZEN) / np.maximum(v, 1)
    errors += absent_forced / np.maximum(free, 1)

    # The mean number of simplices that are absent though likely, or present though unlikely,
    # equals both the distance and the variance only if all are rare, and of one of these kinds.
    surplus = np.rint(k - in_likely)
    distance, rare = abs(surplus), np.maximum(2 * absent + surplus, _FROZEN)
    other_errors = (2 - (distance + v) / rare) ** 2 / np.maximum(v, 1)
    other_errors += np.maximum(rare - distance, 0) / 2 / np.maximum(distance, 1)
    better = (distance > 0) & (other_errors < errors)
    return np.where(better, distance, free), classes.sizes * np.where(better, other_errors, errors)


def within_variances(classes: DegreeClasses, variances: Array, squares: Array) -> Array:
    """Half the variance of the difference between two degrees of each class.

    `variances` sums the variances of a class's degrees, and `squares` is the variance of their sum.
    """
    sizes = classes.sizes
    return (variances - squares / sizes) / np.maximum(sizes - 1, 1)


def poisson_omega(degrees: Array, sizes: Array) -> float:
    """The paper's Ω, which takes the degrees for independent Poisson variables."""
    pairs = zip(degrees.tolist(), sizes.tolist(), strict=True)
    return float(sum(n * (lgamma(k + 1) + k - k * log(k)) for k, n in pairs if k))


def poisson_excess(degrees: Array, sizes: Array) -> float:
    """What Poisson laws add to the Ω of normal laws of the same variance."""
    return poisson_omega(degrees, sizes) - float((sizes * _minus_log_peak(degrees)).sum())


def _minus_log_peak(variance: Array) -> Array:
    """Minus the log of a normal density at its mean, taken as a probability of at most 1."""
    return 0.5 * np.log(np.maximum(2 * pi * variance, 1))


def _per_node(classes: DegreeClasses, blocks: Blocks, chosen: Array, weights: Array) -> Array:
    """For a node of each class, the sum of the weights of its simplices in some whole blocks."""
    totals = np.repeat(np.exp(blocks.log_count[chosen]) * weights, classes.width)
    return np.bincount(blocks.prefixes[chosen].reshape(-1), totals, len(classes)) / classes.sizes
