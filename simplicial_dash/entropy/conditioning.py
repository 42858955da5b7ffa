"""An estimate of Ω that holds when a few hubs meet most nodes.

A node of low degree that probably shares a simplex with the hubs has a degree law far from both
Poisson's and the normal one. So each low node is conditioned on its degree exactly, given the x
of the others, and only the hubs keep the normal law:

    F = ln Z − Σ k_r·ln x_r + Σ_low ln P_r(k_r)

The hubs' x minimize F. A low node's x is what the others feel of it once its degree is fixed,
which is so where P_r(k_r) = P_r(k_r − 1). The Jacobian of these equations takes the place of the
covariance.
"""

from dataclasses import dataclass
from itertools import combinations_with_replacement
from math import comb, isfinite, log, pi

import numpy as np

from ..core.compiled import Array
from ..core.progress import checkpoint
from ..counting.normal import Estimate, poisson_counts, poisson_excess, within_variances
from ..multipliers.blocks import TooManyBlocksError
from ..multipliers.classes import DegreeClasses
from ..multipliers.exact import Fit, moments_at
from .conditioned_node import MAX_DEGREE, condition
from .elimination import eliminate

_MAX_FACES, _MAX_CLASSES = 300_000, 2000
_MAX_STEPS, _UNSETTLED, _SETTLED = 30, 0.2, 0.05
# The part of the error that the hubs may keep, which spares most classes the conditioning.
_HUB_ERROR = 0.25
# Low nodes feel each other only through their x, so no simplex with two of them may be likely.
_MAX_SHARED_Y = 0.2


@dataclass(frozen=True)
class _Point:
    """F and its equations at one theta.

    `within` is the Jacobian's eigenvalue for the differences within each class, and `crowding`
    is Σ p² over a low node's simplices with another low node.
    """

    value: float
    gradient: Array
    equations: Array
    jacobian: Array
    within: Array
    crowding: Array


def conditioned_omega(classes: DegreeClasses, fit: Fit) -> Estimate | None:
    """Ω off the boundary, or None if the classes are too many or the solver fails."""
    count, d = len(classes), classes.width - 1
    k, n = classes.degrees, classes.sizes
    counts, errors = poisson_counts(classes, fit)
    hubs = _hub_classes(classes, fit.theta, errors)
    if hubs == count or count > _MAX_CLASSES or comb(count + d - 1, d) > _MAX_FACES:
        return None
    with np.errstate(all="ignore"):
        solution = _solve(classes, fit.theta, hubs)
        if solution is None:
            return None
        point, value, log_det = solution
        log_det += ((n - 1) * np.log(point.within))[n > 1].sum()
    log_det += (n * log(2 * pi) - np.log(n))[:hubs].sum()
    omega = fit.entropy - value + log_det / 2 - log(d + 1) + poisson_excess(counts[:hubs], n[:hubs])
    error = 1 + errors[:hubs].sum() + (n * point.crowding**2 / k**3).sum()
    return Estimate(float(omega), float(error)) if isfinite(omega) else None


def _hub_classes(classes: DegreeClasses, theta: Array, errors: Array) -> int:
    """How many classes, from the top, keep the normal law."""
    top = np.repeat(theta, np.minimum(classes.sizes, classes.width))[: classes.width - 2].sum()
    must = (classes.degrees > MAX_DEGREE) | (top + 2 * theta > log(_MAX_SHARED_Y))
    return int(np.count_nonzero(must | (errors.cumsum() <= _HUB_ERROR)))


def _solve(classes: DegreeClasses, theta: Array, hubs: int) -> tuple[_Point, float, float] | None:
    """By Newton's method: the last point, F, and the log of the Jacobian's determinant."""
    choices = combinations_with_replacement(range(len(classes)), classes.width - 1)
    faces = np.array(list(choices), np.int32)
    for _ in range(_MAX_STEPS):
        checkpoint("estimating Σ")
        try:
            point = _point(classes, theta, faces, hubs)
        except TooManyBlocksError:
            return None
        # F is convex in the hubs only where the low nodes have settled, so these move first.
        first = hubs if abs(point.equations[hubs:]).max() > _UNSETTLED else 0
        step = np.zeros(len(classes))
        step[first:] = point.equations[first:]
        log_det = eliminate(point.jacobian[first:, first:].copy(), step[first:])
        length, gain = abs(step).max(), float((point.gradient * step).sum()) / 2
        if not isfinite(length):
            return None
        if length < _SETTLED and abs(gain) < _SETTLED and first == 0:
            return point, point.value - gain, log_det
        theta = theta - step / max(length / (3 if first else 1), 1)
    return None


def _point(classes: DegreeClasses, theta: Array, faces: Array, hubs: int) -> _Point:
    free, sizes = moments_at(classes, theta, covariance=True), classes.sizes
    value, gradient = free.objective, free.stubs - classes.stubs
    lower, variances, squares = free.covariance, free.variances, free.covariance.diagonal().copy()
    nodes = {c: condition(classes, theta, faces, c, hubs, lower) for c in range(hubs, len(sizes))}
    jacobian = lower + np.tril(lower, -1).T
    for c, node in nodes.items():
        value += sizes[c] * node.log_chance
        gradient += sizes[c] * node.shift
        gradient[c] += classes.stubs[c] - free.stubs[c]
        variances += sizes[c] * node.variances
        squares += sizes[c] * node.squares
        jacobian[:, c] -= sizes[c] * node.own_covariance
    equations, within = gradient.copy(), within_variances(classes, variances, squares)
    crowding = np.zeros(len(sizes))
    for c, node in nodes.items():
        equations[c], jacobian[c], crowding[c] = node.log_ratio, node.last_simplex, node.crowding
        jacobian[c, c] += 1
        within[c] = 1 - node.last_simplex[c] / max(sizes[c] - 1, 1)
    return _Point(float(value), gradient, equations, jacobian, within, crowding)
