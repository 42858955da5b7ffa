"""κ, knn, C and the degrees of links, from the sums over simplices. See docs/methods.md."""

from math import lgamma

import numpy as np

from ..core.compiled import Array, inline, kernel

# Beyond this many trials a binomial is a Poisson law, and lgamma starts to lose digits.
_MOST_TRIALS = 1e8


@inline
def _trials(mean: float, squares: float, h: float) -> float:
    """The trials t of the binomial that stands for the number of shared simplices."""
    inverse = 1 - max(1 - squares / (mean * mean), 0.0) * h
    return max(1 / max(inverse, 1 / _MOST_TRIALS), mean)


@inline
def _any_shared(mean: float, squares: float, h: float) -> float:
    """The probability q that at least one of the simplices is present."""
    if mean < 1e-12:
        return max(mean, 0.0)
    # Most pairs are rare, and there the series spares a logarithm and an exponential.
    if mean < 0.02:
        return mean - max(mean * mean - squares, 0.0) * h / 2
    trials = _trials(mean, squares, h)
    return -np.expm1(trials * np.log1p(-mean / trials))


@inline
def _stubs_held(mean: float, q: float) -> float:
    """The weight w with which a link competes for the stubs of its nodes."""
    return min(max((1 - q) * mean / q, 0.0), 1.0) if q > 0 else 1.0


@inline
def _both_fit(k: float, variance: float, first: float, second: float) -> float:
    """The factor f for two separate links at a node whose degree is fixed."""
    if k <= 1 or variance <= 0:
        return 0.0 if k <= 1 else 1.0
    return min(max(1 - first * second / variance, 0.0), 1.0)


@kernel
def node_means(
    k: Array, sizes: Array, home: Array, pairs: Array, triples: Array, d: int, fixed: bool
) -> Array:
    """κ, knn and C of each row. With `fixed`, the neighbors' degrees are fixed too."""
    rows, classes = len(k), len(sizes)
    own_h = np.empty(rows)
    other_h = np.ones(rows)
    variance = k.copy()
    linked = np.zeros((rows, classes))
    means = np.zeros((3, rows))
    neighbor_kappa = np.zeros(classes)
    for a in range(rows):
        own_h[a] = max(1 - 1 / k[a], 0.0)
        if fixed:
            other_h[a] = own_h[a]
    for a in range(rows):
        for b in range(classes):
            count = sizes[b] - (b == home[a])
            mean, squares = pairs[a, b, 0], pairs[a, b, 1]
            linked[a, b] = _any_shared(mean, squares, own_h[a] * other_h[b])
            means[0, a] += count * linked[a, b]
            variance[a] -= count * squares / d
            if a < classes:
                neighbor_kappa[a] += count * _any_shared(mean, squares, other_h[a] * other_h[b])

    free = sizes.copy()
    for a in range(rows):
        free[home[a]] -= 1
        neighbor_sum, closed, wedges = 0.0, 0.0, 0.0
        for b in range(classes):
            neighbor_sum += free[b] * linked[a, b] * neighbor_kappa[b]
            if not fixed:
                # A free neighbor is known to have this link, which a typical node may lack.
                neighbor_sum += free[b] * linked[a, b] * (1 - linked[a, b])
            for c in range(b, classes):
                ways = free[b] * (free[c] - 1) / 2 if b == c else free[b] * free[c]
                if ways <= 0:
                    continue
                mean, squares = triples[a, b, c, 0], triples[a, b, c, 1]
                h_a, h_b, h_c = own_h[a], other_h[b], other_h[c]
                filled = _any_shared(mean, squares, h_a * h_b * h_c)
                mean_ab, mean_ac = pairs[a, b, 0] - mean, pairs[a, c, 0] - mean
                mean_bc = pairs[b, c, 0] - mean
                q_ab = _any_shared(mean_ab, pairs[a, b, 1] - squares, h_a * h_b)
                q_ac = _any_shared(mean_ac, pairs[a, c, 1] - squares, h_a * h_c)
                q_bc = _any_shared(mean_bc, pairs[b, c, 1] - squares, h_b * h_c)
                w_ab, w_ac = _stubs_held(mean_ab, q_ab), _stubs_held(mean_ac, q_ac)
                apart = (1 - filled) * q_ab * q_ac * _both_fit(k[a], variance[a], w_ab, w_ac)
                third = q_bc
                if fixed:
                    w_bc = _stubs_held(mean_bc, q_bc)
                    third *= _both_fit(k[b], variance[b], w_ab, w_bc)
                    third *= _both_fit(k[c], variance[c], w_ac, w_bc)
                else:
                    # The simplex that makes the link also brings the neighbor new links.
                    neighbor_sum += ways * filled * (1 - q_bc) * (2 - linked[a, b] - linked[a, c])
                closed += ways * (filled + apart * third)
                wedges += ways * (filled + apart)
        free[home[a]] += 1
        means[1, a] = neighbor_sum / means[0, a]
        means[2, a] = closed / wedges if wedges > 0 else np.nan
    return means


@kernel
def link_degrees(k: Array, sizes: Array, pairs: Array, fixed: bool) -> Array:
    """The expected number of links in j simplices, for j = 0, 1, 2, …; 0 at j=0."""
    classes, largest = len(sizes), 0.0
    for a in range(classes):
        for b in range(a, classes):
            if a != b or sizes[a] > 1:
                largest = max(largest, pairs[a, b, 0])
    counts = np.zeros(int(largest + 8 * np.sqrt(largest)) + 14)
    for a in range(classes):
        for b in range(a, classes):
            ways = sizes[a] * (sizes[a] - 1) / 2 if a == b else sizes[a] * sizes[b]
            mean = pairs[a, b, 0]
            if ways == 0 or mean < 1e-100:
                continue
            h = max(1 - 1 / k[a], 0.0) * max(1 - 1 / k[b], 0.0) if fixed else 1.0
            trials = max(np.rint(_trials(mean, pairs[a, b, 1], h)), np.ceil(mean - 1e-9), 1.0)
            p = min(mean / trials, 1 - 1e-15)
            reach = 8 * np.sqrt(mean) + 12
            first = max(int(mean - reach), 1)
            log_share = lgamma(trials + 1) - lgamma(first + 1.0) - lgamma(trials - first + 1)
            log_share += first * np.log(p) + (trials - first) * np.log1p(-p)
            for j in range(first, int(min(mean + reach, trials)) + 1):
                counts[j] += ways * np.exp(log_share)
                log_share += np.log((trials - j) * p / ((j + 1) * (1 - p)))
    return counts
