"""Estimates of Ω and Σ: the paper's two, and one that keeps the covariance of the degrees."""

from math import exp, lgamma, log, pi

import numpy as np

from ..canonical import cholesky
from ..canonical.classes import DegreeClasses
from ..canonical.exact import Fit, evaluate
from ..compiled import Array

# A simplex with |ln y| beyond this is forced in or out, as far as Ω can tell.
_FORCED = 14.0
# Below this variance a normal density would give a whole number a probability above 1.
_LEAST_VARIANCE = 1 / (2 * pi)


def poisson_omega(degrees: Array, sizes: Array) -> float:
    """The paper's Ω, which takes the degrees for independent Poisson variables."""
    pairs = zip(degrees.tolist(), sizes.tolist(), strict=True)
    return float(sum(n * (lgamma(k + 1) + k - k * log(k)) for k, n in pairs if k))


def asymptotic_gibbs(classes: DegreeClasses) -> float:
    """The paper's Σ, for K_max ≪ K_d."""
    if not len(classes):
        return 0.0
    d, stubs = classes.width - 1, float(classes.stubs.sum())
    moment_ratio = float((classes.stubs * classes.degrees).sum()) / stubs
    repeats = exp(lgamma(d + 1) - (d - 1) * log(stubs) + (d + 1) * log(moment_ratio))
    orders = sum(n * lgamma(k + 1) for k, n in zip(classes.degrees, classes.sizes, strict=True))
    return float((d * lgamma(stubs + 1) - stubs * lgamma(d + 1) - repeats / 2) / (d + 1) - orders)


def covariance_omega(classes: DegreeClasses, fit: Fit) -> tuple[float, float]:
    """Ω from a normal law of the degrees with Poisson corrections, and a bound on its error."""
    if not fit.covariance.size:
        fit = evaluate(classes, fit.theta, covariance=True)
    sizes, k = classes.sizes, _free_degrees(classes, fit)
    variances = fit.variances / sizes
    # The degrees split into the sums of the classes and the differences within each class.
    within = (variances - fit.covariance.diagonal() / sizes**2) * sizes / np.maximum(sizes - 1, 1)
    between = cholesky.factor(fit.covariance, np.full(len(sizes), 1e-4)).diagonal() ** 2

    def surprise(variance: Array) -> Array:
        return 0.5 * np.log(np.maximum(variance, _LEAST_VARIANCE) / _LEAST_VARIANCE)

    normal = surprise(between).sum() + ((sizes - 1) * surprise(within) - 0.5 * np.log(sizes)).sum()
    free = k > 0
    sizes_free, k = sizes[free], k[free]
    stirling = poisson_omega(k, sizes_free) - 0.5 * (sizes_free * np.log(2 * pi * k)).sum()
    epsilon = (sizes_free * (1 - variances[free] / k) ** 2 / k).sum()
    return float(normal + stirling - log(classes.width)), float(1 + epsilon)


def _free_degrees(classes: DegreeClasses, fit: Fit) -> Array:
    """The degree of each class, without the simplices that are forced to be present."""
    blocks = fit.blocks
    forced = (blocks.missing == 0) & (blocks.log_y > _FORCED)
    counts = np.repeat(np.exp(blocks.log_count[forced]), classes.width)
    stubs = np.bincount(blocks.prefixes[forced].reshape(-1), counts, len(classes))
    return np.rint(classes.degrees - stubs / classes.sizes)
