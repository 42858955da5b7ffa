"""The exact ensemble, p = y/(1+y), and the fit of its x to the expected degrees.

The fit minimizes the convex function ln Z − Σ k_r·ln x_r, whose least value is the entropy S.
"""

from dataclasses import dataclass
from math import inf

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial

from ..core.compiled import Array
from ..core.errors import GaveUpError, NotGraphicalError
from . import cholesky
from .blocks import LIGHT, Blocks, TooManyBlocksError, list_blocks
from .classes import DegreeClasses
from .factorized import factorized_theta
from .sums import Summand, sum_blocks

_TARGET_RESIDUAL = 1e-11
_ACCEPTED_RESIDUAL = 1e-9
_MAX_STEPS = 400
# With more classes than this, the covariance is too large to hold and factor at every step.
_MAX_DENSE_CLASSES = 2500


def _logistic_series(terms: int) -> Array:
    """The coefficients of y, y², … in y/(1+y), to a relative 2/9.9^terms for y ≤ 1/2.

    This is the series of Cohen, Rodriguez Villegas and Zagier, Exp. Math. 9, 3 (2000).
    """
    ripple = Chebyshev.basis(terms, domain=[0, LIGHT]).convert(kind=Polynomial)
    return ((1 - ripple / ripple(-1)) // Polynomial([1, 1])).coef


_P_SERIES = _logistic_series(13)
_POWERS = np.arange(1, len(_P_SERIES) + 1)
# y·d/dy turns ln(1+y) into p, and p into p(1−p).
_LOG_SERIES, _VARIANCE_SERIES = _P_SERIES / _POWERS, _P_SERIES * _POWERS


@dataclass(frozen=True)
class Fit:
    """The ensemble at one value of theta = ln x.

    Attributes
    ----------
    objective, noise
        ln Z − Σ k_r·theta_r, and a bound on its rounding error.
    stubs, variances
        The mean and the variance of a node's degree, summed over each class.
    covariance
        The lower triangle of the covariance of the classes' degree sums; empty if not asked for.
    residual
        The largest relative error of an expected degree.
    """

    theta: Array
    blocks: Blocks
    objective: float
    noise: float
    stubs: Array
    variances: Array
    covariance: Array
    residual: float

    @property
    def entropy(self) -> float:
        """S, once the degrees are met."""
        return self.objective if self.objective > self.noise else 0.0


def moments_at(classes: DegreeClasses, theta: Array, covariance: bool) -> Fit:
    """The moments of the degrees at this theta."""
    blocks = list_blocks(classes, theta)
    count = np.where(blocks.missing == 0, np.exp(blocks.log_count), 0)
    minus_log_q = np.logaddexp(0, blocks.log_y)
    present = count * np.exp(-np.logaddexp(0, -blocks.log_y))
    mean = Summand(_P_SERIES, present)
    variance = Summand(_VARIANCE_SERIES, present * np.exp(-minus_log_q))
    sums = sum_blocks(classes, theta, blocks, mean, variance, covariance)
    log_z = float((_LOG_SERIES * sums.powers).sum() + (count * minus_log_q).sum())
    wanted = classes.stubs
    return Fit(
        theta,
        blocks,
        objective=log_z - float((wanted * theta).sum()),
        noise=1e-12 * (log_z + float((wanted * abs(theta)).sum())),
        stubs=sums.first,
        variances=sums.second,
        covariance=sums.pairs,
        residual=float(abs(sums.first / wanted - 1).max(initial=0)),
    )


def fit(classes: DegreeClasses) -> Fit:
    """Meet the degrees by Newton's method, damped after Levenberg and Marquardt.

    On the boundary theta runs off to infinity, and the fit follows until the degrees are met.
    """
    dense = len(classes) <= _MAX_DENSE_CLASSES
    with np.errstate(over="ignore", invalid="ignore"):
        best = moments_at(classes, factorized_theta(classes), dense)
        caution = 0.1
        for _ in range(_MAX_STEPS):
            if best.residual <= _TARGET_RESIDUAL:
                break
            if best.objective < -1000 * best.noise:
                raise NotGraphicalError(_excess(classes, best.theta))
            step = _newton_step(classes, best, max(caution * min(best.residual, 1), 1e-15))
            trial = _try_step(classes, best, step, dense)
            if trial is None:
                caution *= 10
            elif trial.residual > best.residual / 2 and best.residual < _ACCEPTED_RESIDUAL / 10:
                break
            else:
                best, caution = trial, max(caution / 4, 1e-6)
    if not best.residual <= _ACCEPTED_RESIDUAL:
        raise GaveUpError(
            f"the fit still missed a degree by a relative {best.residual:.1e} after "
            f'{_MAX_STEPS} steps; try degrees that are less extreme, or method="factorized"'
        )
    return best


def _try_step(classes: DegreeClasses, start: Fit, step: Array, dense: bool) -> Fit | None:
    """The fit after this step, if it gains a fair part of what the slope promises."""
    try:
        trial = moments_at(classes, start.theta + step, dense)
    except TooManyBlocksError:
        return None
    promised = float(((classes.stubs - start.stubs) * step).sum())
    if -inf < trial.objective <= start.objective - 0.1 * promised + start.noise:
        return trial
    return None


def _newton_step(classes: DegreeClasses, at: Fit, damping: float) -> Array:
    wanted = classes.stubs
    shortfall, ridge = wanted - at.stubs, damping * wanted
    if at.covariance.size:
        damped = at.covariance + np.diag(ridge)
        return cholesky.solve(cholesky.factor(damped, ridge / 2), shortfall)

    from scipy.sparse.linalg import LinearOperator, cg  # Slow to import, and rarely needed.

    def response(direction: Array) -> Array:
        nudge = 1e-6 / (abs(direction).max() or 1)
        moved = moments_at(classes, at.theta + nudge * direction, covariance=False)
        return (moved.stubs - at.stubs) / nudge + ridge * direction

    scale, size = (at.variances + ridge) ** -0.5, len(classes)
    scaled = LinearOperator((size, size), lambda v: scale * response(scale * v), dtype=float)
    return scale * cg(scaled, scale * shortfall, rtol=1e-3, maxiter=30)[0]


def _excess(classes: DegreeClasses, theta: Array) -> str:
    """Why a negative objective rules the degrees out: no entropy is negative."""
    hubs = classes.sizes[theta > (theta.max() + theta.min()) / 2].sum() or classes.sizes.sum()
    return (
        f"no ensemble of {classes.width - 1}-simplices has these expected degrees: the "
        f"{hubs:,} highest need more distinct simplices than the other nodes can share with them"
    )
