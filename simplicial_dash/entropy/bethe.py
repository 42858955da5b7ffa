"""An estimate of Ω that holds when many nodes are nearly full, or nearly fixed in any other way.

Every node gets the exact law of its degree, by belief propagation between nodes and simplices.
That gives Bethe's count, which is exact on a tree. A normal law adds what loops contribute.
Simplices whose nodes have the same classes are alike, and are handled as one kind.
"""

from dataclasses import dataclass
from itertools import combinations, pairwise
from math import comb, inf, isfinite, log, pi

import numpy as np

from ..core.compiled import Array
from ..core.progress import checkpoint
from ..counting.normal import Estimate
from ..multipliers import cholesky
from ..multipliers.blocks import list_blocks
from ..multipliers.classes import DegreeClasses
from ..multipliers.exact import Fit
from .cavity import node_messages

_MAX_MESSAGES = 2_000_000
_MAX_ROUNDS, _SETTLED = 60, 0.01
# On the boundary, a kind is forced if it departs from its likelier state less often than this.
_FORCED = 1e-6
_DEPENDENT = 1e-9
# Messages can freeze on one complex where a small one has several. That count is too low.
_COLLAPSED = 0.02


@dataclass(frozen=True)
class _Kinds:
    """The simplices that may be present or absent, and the degrees that are left to them.

    `members[i]` are the classes of the nodes of the `counts[i]` simplices of kind i.
    """

    members: Array
    counts: Array
    degrees: Array
    sizes: Array

    def by_class(self, values: Array) -> Array:
        """The sum of a value per kind, or per kind and member, over the stubs of each class."""
        weights = self.counts[:, None] * values.reshape(len(values), -1)
        weights = np.broadcast_to(weights, self.members.shape)
        return np.bincount(self.members.reshape(-1), weights.reshape(-1), len(self.sizes))

    def covariance(self, variances: Array) -> Array:
        """That of the classes' degree sums, if simplices vary independently by these amounts."""
        size, weights = len(self.sizes), self.counts * variances
        pairs = np.zeros(size * size)
        for first, second in combinations(self.members.T, 2):
            pairs += np.bincount(first * size + second, weights, size * size)
        matrix = pairs.reshape(size, size)
        return matrix + matrix.T + np.diag(self.by_class(variances))


def least_error(width: int) -> float:
    """The bound on the error where loops matter least. `width` is d+1."""
    return (width + 1) / 2


def bethe_omega(classes: DegreeClasses, fit: Fit, on_boundary: bool) -> Estimate | None:
    """Ω, or None if the kinds of simplices are too many or the messages do not settle."""
    if comb(len(classes) + classes.width - 1, classes.width) * classes.width > _MAX_MESSAGES:
        return None
    with np.errstate(all="ignore"):
        kinds, messages = _free_kinds(classes, fit.theta, on_boundary)
        if not len(messages):
            return None
        settled = _propagate(kinds, messages)
        if settled is None:
            return None
        log_count, log_odds = settled
        variances, at_first = _variances(log_odds), _variances(messages.sum(axis=1))
        if (kinds.by_class(variances) < _COLLAPSED * kinds.by_class(at_first)).any():
            return None
        loops, error = _loops(kinds, variances)
    omega = fit.entropy - log_count - loops
    return Estimate(omega, error, on_boundary) if isfinite(omega + error) else None


def _free_kinds(classes: DegreeClasses, theta: Array, on_boundary: bool) -> tuple[_Kinds, Array]:
    """The kinds that are not forced in or out, and the canonical ensemble's messages to them."""
    blocks = list_blocks(classes, theta, log_light=-inf)
    every = _Kinds(
        blocks.prefixes, np.rint(np.exp(blocks.log_count)), classes.degrees, classes.sizes
    )
    forced = on_boundary & (blocks.log_count - abs(blocks.log_y) < log(_FORCED))
    degrees = np.rint(classes.degrees - every.by_class(forced & (blocks.log_y > 0)) / classes.sizes)
    free = every.members[~forced]
    left = np.bincount(free.reshape(-1), minlength=len(classes)) > 0
    members = (left.cumsum() - 1)[free]
    return _Kinds(members, every.counts[~forced], degrees[left], classes.sizes[left]), theta[free]


def _propagate(kinds: _Kinds, messages: Array) -> tuple[float, Array] | None:
    """The log of Bethe's count, and the log odds of each kind, once the messages have settled."""
    width, owners = messages.shape[1], kinds.members.reshape(-1)
    order = np.argsort(owners, kind="stable")
    bounds = np.searchsorted(owners[order], np.arange(len(kinds.sizes) + 1))
    ways = (kinds.counts[:, None] / kinds.sizes[kinds.members]).reshape(-1)[order]
    for _ in range(_MAX_ROUNDS):
        checkpoint("estimating Σ")
        log_odds = messages.sum(axis=1)
        cavity, replies = (log_odds[:, None] - messages).reshape(-1)[order], messages.flat[order]
        log_count = -(width - 1) * (kinds.counts * np.logaddexp(0, log_odds)).sum()
        for k, size, (start, end) in zip(kinds.degrees, kinds.sizes, pairwise(bounds), strict=True):
            part = slice(start, end)
            log_count += size * node_messages(cavity[part], ways[part], k, replies[part])
        updated = np.empty_like(messages)
        updated.flat[order] = replies
        change = kinds.counts * _variances(log_odds) * ((updated - messages) ** 2).sum(axis=1)
        if not isfinite(change.sum()):
            return None
        if change.sum() < _SETTLED:
            return float(log_count), log_odds
        # A node of small variance overshoots by as much as it corrects, so go half way.
        messages = _meeting_degrees(kinds, (messages + updated) / 2)
    return None


def _meeting_degrees(kinds: _Kinds, messages: Array) -> Array:
    """Shift each class's messages so that the odds meet the degrees, by Newton's method.

    Without this, all nodes would correct the same shortfall at once, and overshoot.
    """
    wanted = kinds.degrees * kinds.sizes
    for _ in range(30):
        log_odds = messages.sum(axis=1)
        shortfall = wanted - kinds.by_class(np.exp(-np.logaddexp(0, -log_odds)))
        covariance = kinds.covariance(_variances(log_odds))
        step = cholesky.solve(cholesky.factor(covariance, 1e-10 * covariance.diagonal()), shortfall)
        shifts = step[kinds.members]
        length = abs(shifts.sum(axis=1)).max()
        messages = messages + shifts / max(length, 1)
        if not length > 0.1:
            break
    return messages


def _variances(log_odds: Array) -> Array:
    rare = np.exp(-abs(log_odds))
    return rare / (1 + rare) ** 2


def _loops(kinds: _Kinds, variances: Array) -> tuple[float, float]:
    """The log of the true count over Bethe's, for normal degrees, and a bound on the error."""
    sizes, width = kinds.sizes, kinds.members.shape[1]
    covariance, totals = kinds.covariance(variances), kinds.by_class(variances)
    # The degrees split into the sum of each class and the differences within it.
    between = cholesky.factor(covariance, _DEPENDENT * covariance.diagonal()).diagonal() ** 2
    within = (totals - covariance.diagonal() / sizes) / np.maximum(sizes - 1, 1)
    frozen, v = np.count_nonzero(between == 0), totals / sizes
    log_det = np.log(between[between > 0]).sum() + ((sizes - 1) * np.log(within))[sizes > 1].sum()
    log_det -= (sizes * np.log(v) + np.log(sizes)).sum() + frozen * log(2 * pi)
    # The determinant also counts the walks that return through the same simplex. They are no loops.
    shares = variances[:, None] / v[kinds.members]
    returns = (kinds.counts * (shares.sum(axis=1) ** 2 - (shares**2).sum(axis=1))).sum() / 4
    loops = float(-log_det / 2 - returns)

    # The squared correlations of all pairs of degrees sum to d² where loops are long.
    pairs = np.maximum(np.outer(sizes, sizes) - np.diag(sizes), 1)
    squares = ((covariance - np.diag(totals)) ** 2 / pairs / np.outer(v, v)).sum()
    error = least_error(width) + max(float(squares) - (width - 1) ** 2, 0) / 4
    if frozen:
        return loops, error + (1 + frozen / 2) * log(width)
    return loops + log(width), error
