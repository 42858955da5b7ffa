"""An estimate of Ω from a normal law of the degrees, which keeps their covariance."""

from math import lgamma, log, pi
from typing import NamedTuple

import numpy as np

from ..core.compiled import Array
from ..core.errors import GaveUpError
from ..multipliers import cholesky
from ..multipliers.classes import DegreeClasses
from ..multipliers.exact import Fit, evaluate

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
        fit = evaluate(classes, fit.theta, covariance=True)
    sizes, variances = classes.sizes, fit.variances / classes.sizes
    # The degrees split into the sum of each class, given the earlier sums, and the differences
    # within each class. On the boundary, some of these cannot vary.
    between = cholesky.factor(fit.covariance, np.full(len(sizes), _FROZEN)).diagonal() ** 2
    within = within_variances(classes, fit.variances, fit.covariance.diagonal())
    differences = (sizes - 1) * _surprise(within) - 0.5 * np.log(sizes)
    omega = _surprise(between).sum() + differences[within > _FROZEN].sum()

    k = _free_degrees(classes, fit)
    n, v, k = sizes[k > 0], variances[k > 0], k[k > 0]
    omega += poisson_excess(k, n)
    error = 1 + (n * (1 - v / k) ** 2 / k).sum()

    # The sum of all degrees is a multiple of d+1, which makes a hit that much likelier. On the
    # boundary the lattice of possible degrees is not known, and the doubt goes into the error.
    frozen = np.count_nonzero(between == 0) + (sizes - 1)[within <= _FROZEN].sum()
    if frozen:
        return Estimate(float(omega), float(error + (1 + frozen / 2) * log(classes.width)), True)
    return Estimate(float(omega - log(classes.width)), float(error))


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
    return poisson_omega(degrees, sizes) - 0.5 * float((sizes * np.log(2 * pi * degrees)).sum())


def _surprise(variance: Array) -> Array:
    """Minus the log of a normal density at its mean, taken as a probability of at most 1."""
    return 0.5 * np.log(np.maximum(2 * pi * variance, 1))


def _free_degrees(classes: DegreeClasses, fit: Fit) -> Array:
    """The degree of each class, without the simplices that are forced to be present."""
    blocks = fit.blocks
    forced = (blocks.missing == 0) & (blocks.log_y > _FORCED)
    counts = np.repeat(np.exp(blocks.log_count[forced]), classes.width)
    stubs = np.bincount(blocks.prefixes[forced].reshape(-1), counts, len(classes))
    return np.rint(classes.degrees - stubs / classes.sizes)
