"""Sums of p and p² over the simplices that hold given nodes, taken over classes of nodes.

A *row* is a kind of node under study. The first rows are the classes themselves. A further row
stands for one node of its `home` class that got another degree than it expects.
"""

from functools import cache
from itertools import combinations_with_replacement

import numpy as np

from ..core.compiled import Array, inline, kernel


@cache
def multisets(classes: int, size: int) -> Array:
    """Every way to pick `size` classes with repeats, each in ascending order."""
    picks = list(combinations_with_replacement(range(classes), size))
    return np.array(picks, np.int64).reshape(len(picks), size)


@inline
def _completions(x: Array, free: Array, prefixes: Array, y: float) -> tuple[float, float]:
    """Σp and Σp² over the ways to complete a simplex, whose nodes so far have the product y.

    `prefixes` are the multisets of all missing nodes but the last. `free` counts the nodes of
    each class that are not in the simplex yet.
    """
    first, second = 0.0, 0.0
    for prefix in range(len(prefixes)):
        ways, product, last, repeats = 1.0, y, 0, 0
        for place in range(prefixes.shape[1]):
            repeats = repeats if prefixes[prefix, place] == last else 0
            last = prefixes[prefix, place]
            ways *= max(free[last] - repeats, 0.0) / (repeats + 1)
            product *= x[last]
            repeats += 1
        if ways == 0:
            continue
        p = product * x[last] / (1 + product * x[last])
        total = max(free[last] - repeats, 0.0) / (repeats + 1) * p
        squares = total * p
        for c in range(last + 1, len(free)):
            p = product * x[c] / (1 + product * x[c])
            total += free[c] * p
            squares += free[c] * p * p
        first += ways * total
        second += ways * squares
    return first, second


@kernel
def fit_rows(x: Array, sizes: Array, home: Array, k: Array, prefixes: Array) -> None:
    """Give each further row the x at which it expects the degree k, by Newton's method on ln x.

    `x` holds a first guess, and `prefixes` are the multisets of d−1 classes.
    """
    free = sizes.copy()
    for row in range(len(sizes), len(x)):
        free[home[row]] -= 1
        for _ in range(100):
            mean, squares = _completions(x, free, prefixes, x[row])
            miss = np.log(k[row] / mean)
            step = min(max(miss * mean / max(mean - squares, 1e-12), -2.0), 2.0)
            x[row] *= np.exp(step)
            if abs(step) < 0.02:
                break
        free[home[row]] += 1


@kernel
def triple_sums(x: Array, sizes: Array, home: Array, prefixes: Array, d: int) -> Array:
    """Σp and Σp² over the simplices that hold a node of row a and nodes of the classes b and c.

    The result has the shape (rows, classes, classes, 2). `prefixes` are the multisets of d−3
    classes, and are not used for d ≤ 2.
    """
    classes = len(sizes)
    sums = np.zeros((len(x), classes, classes, 2))
    if d == 1:
        return sums
    free = sizes.copy()
    for a in range(len(x)):
        free[home[a]] -= 1
        # Three classes give the same sums in any order, so only ascending ones are summed.
        for b in range(a if a < classes else 0, classes):
            free[b] -= 1
            for c in range(b, classes):
                free[c] -= 1
                if free[b] >= 0 and free[c] >= 0:
                    y = x[a] * x[b] * x[c]
                    p = y / (1 + y)
                    found = (p, p * p) if d == 2 else _completions(x, free, prefixes, y)
                    for moment in range(2):
                        value = found[moment]
                        sums[a, b, c, moment] = sums[a, c, b, moment] = value
                        if a < classes:
                            sums[b, a, c, moment] = sums[b, c, a, moment] = value
                            sums[c, a, b, moment] = sums[c, b, a, moment] = value
                free[c] += 1
            free[b] += 1
        free[home[a]] += 1
    return sums


def pair_sums(x: Array, sizes: Array, home: Array, triples: Array, d: int) -> Array:
    """Σp and Σp² over the simplices that hold a node of row a and a node of class b."""
    if d == 1:
        y = np.outer(x, x[: len(sizes)])
        return np.stack((y / (1 + y), (y / (1 + y)) ** 2), axis=-1)
    # Each such simplex has d−1 further nodes, and so is among the triples' sums d−1 times.
    taken = np.eye(len(sizes))
    free = np.maximum(sizes - taken[home][:, None, :] - taken, 0)
    return (free[:, :, None, :] @ triples)[:, :, 0, :] / (d - 1)
