"""Degree sequences that are hard for an estimate of Σ, and their Σ by independent means."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from itertools import combinations, product
from math import comb, inf, lgamma, log
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit, gammaln, logsumexp, softmax

from simplicial_dash.core.compiled import Array
from simplicial_dash.counting.recursion import count_by_links
from simplicial_dash.counting.sequences import degree_counts, simplified
from simplicial_dash.multipliers.classes import DegreeClasses

_GAPS = np.arange(30)
_COUNTING_STEPS = 30_000


class Case(NamedTuple):
    """A sequence and its Σ."""

    k: list[int]
    d: int
    gibbs: float


class UnknownError(Exception):
    """The independent means do not reach this sequence."""


def cases(family: str, count: int, seed: int = 0) -> Iterator[Case]:
    """Random sequences of one of the `FAMILIES`, at each of its dimensions in turn."""
    (draw, dimensions), rng, done = FAMILIES[family], np.random.default_rng(seed), 0
    while done < count:
        with suppress(UnknownError):
            yield draw(1 + done % dimensions, rng)
            done += 1


def log_groupings(leaves: int, *groups: tuple[float, int]) -> float:
    """The ways to deal all leaves into (number, size) groups, unordered within each kind."""
    assert sum(number * size for number, size in groups) == leaves
    if min(number for number, _ in groups) < 0:
        return -inf
    return lgamma(leaves + 1) - sum(lgamma(n + 1) + n * lgamma(size + 1) for n, size in groups)


def hubs_and_leaves(hubs: list[int], leaves: int) -> float:
    """Σ at d=1: choose the links among the hubs, then deal out the leaves."""
    pairs, terms = list(combinations(range(len(hubs)), 2)), []
    for linked in product((0, 1), repeat=len(pairs)):
        ends = [end for pair, on in zip(pairs, linked, strict=True) if on for end in pair]
        left = [(1, k - ends.count(hub)) for hub, k in enumerate(hubs)]
        if min(k for _, k in left) >= 0:
            terms.append(log_groupings(leaves, *left, ((leaves - sum(k for _, k in left)) / 2, 2)))
    return float(logsumexp(terms))


def two_hubs_and_leaves(a: int, b: int, leaves: int, d: int = 2) -> float:
    """Σ at d ≥ 2, summed over the number j of simplices that hold both hubs."""
    others = (leaves - d * (a + b)) // (d + 1)
    terms = [
        log_groupings(leaves, (j, d - 1), (a - j, d), (b - j, d), (j + others, d + 1))
        for j in range(min(a, b) + 1)
    ]
    return float(logsumexp(terms))


def regular_graphs(n: int, k: int) -> float:
    """Σ at d=1 by the formula of McKay and Wormald, whose error vanishes as n grows."""
    p = k / (n - 1)
    choices = lgamma(n) - lgamma(k + 1) - lgamma(n - k)
    return log(2) / 2 + 1 / 4 + comb(n, 2) * (p * log(p) + (1 - p) * log(1 - p)) + n * choices


def nearly_full(d: int, hubs: int, others: int, extra: int = 0) -> list[int]:
    """Hubs that lack one simplex each, and nodes with `extra` more than those that hold a hub."""
    most = comb(hubs + others - 1, d)
    return [most - 1] * hubs + [most - comb(others - 1, d) + extra] * others


def nearly_full_gibbs(d: int, hubs: int, others: int, extra: int = 0, draws: int = 200) -> float:
    """Σ of `nearly_full`, exact but for one sampled share, whose error is at most 3/√draws.

    The absent simplices split the hubs into groups, and leave gaps at the other nodes. Simplices
    without a hub make up for the gaps and the extra. Both sets are counted as stub matchings,
    times the share of these that repeat no node and no simplex.
    """
    width, rng = d + 1, np.random.default_rng(0)
    log_sums = _log_power(_gap_weights(extra), others, hubs * d)
    splits, terms = [], []
    for split in _splits(hubs, width):
        open_places = sum(count * (width - size) for size, count in enumerate(split, 1))
        stubs = open_places + extra * others
        if stubs % width == 0:
            term = log_groupings(hubs, *((count, size) for size, count in enumerate(split, 1)))
            term -= sum(count * lgamma(width - size + 1) for size, count in enumerate(split, 1))
            term += lgamma(open_places + 1) + log_groupings(stubs, (stubs // width, width))
            splits.append(split)
            terms.append(term + log_sums[open_places])
    allowed = 0
    for done, index in enumerate(rng.choice(len(splits), draws, p=softmax(terms))):
        if allowed < done / 10 - 1.5:
            raise UnknownError("too few of the matchings are allowed to tell their share")
        sizes = np.repeat(np.arange(d, -1, -1), splits[index])
        lacking = _gaps_with_sum(extra, others, sizes.sum(), rng)
        absent = rng.permutation(np.repeat(np.arange(others), lacking))
        absent += others * np.repeat(np.arange(len(sizes)), sizes)
        rows = rng.permutation(np.repeat(np.arange(others), lacking + extra))
        rows = np.sort(rows.reshape(-1, width))
        distinct = len(np.unique(absent)) == len(absent) and bool(np.diff(rows).all())
        allowed += distinct and len(np.unique(rows, axis=0)) == len(rows)
    return float(logsumexp(terms)) + log(allowed / draws)


def _splits(nodes: int, largest: int) -> Iterator[tuple[int, ...]]:
    """The numbers of groups of 1, 2, … `largest` that hold all nodes."""
    if largest == 1:
        yield (nodes,)
        return
    for count in range(nodes // largest + 1):
        for rest in _splits(nodes - count * largest, largest - 1):
            yield (*rest, count)


def _log_power(log_series: Array, power: int, order: int) -> Array:
    """The logs of the coefficients of a power series raised to a power, up to this order."""
    if power == 1:
        return np.append(log_series, np.full(order + 1, -inf))[: order + 1]
    half = _log_power(log_series, power // 2, order)
    result = half
    for factor in [half] + [_log_power(log_series, 1, order)] * (power % 2):
        result = np.array(
            [np.logaddexp.reduce(result[: n + 1] + factor[n::-1]) for n in range(order + 1)]
        )
    return result


def _gap_weights(extra: int) -> Array:
    """The log weight of a node with each number of gaps: one over the orders of its stubs."""
    return -gammaln(_GAPS + 1) - gammaln(_GAPS + extra + 1)


@cache
def _gap_chances(extra: int, mean: float) -> Array:
    weights = _gap_weights(extra)
    tilt = brentq(lambda t: softmax(weights + t * _GAPS) @ _GAPS - mean - 1e-12, -50, 50, xtol=0.01)
    return softmax(weights + tilt * _GAPS)


def _gaps_with_sum(extra: int, nodes: int, total: int, rng: np.random.Generator) -> Array:
    """Independent numbers of gaps, given their sum."""
    while True:
        tallies = rng.multinomial(nodes, _gap_chances(extra, total / nodes), 32)
        for tally in tallies[tallies @ _GAPS == total]:
            return np.repeat(_GAPS, tally)


def _size(low: int, high: int, rng: np.random.Generator) -> int:
    return round(low * (high / low) ** rng.random())


def _nearly_full(d: int, rng: np.random.Generator) -> Case:
    most_others, most_hubs = ((2000, 200), (600, 60), (300, 30), (100, 16), (60, 8))[d - 1]
    others, hubs = _size(20, most_others, rng), _size(d + 1, most_hubs, rng)
    # At a larger d, nearly every matching of many extra stubs repeats a node.
    extra = int(rng.integers(3 if d < 3 else 2 if d == 3 else 1))
    hubs += (others * extra - hubs) % (d + 1)
    return Case(nearly_full(d, hubs, others, extra), d, nearly_full_gibbs(d, hubs, others, extra))


def _two_hubs(d: int, rng: np.random.Generator) -> Case:
    a = _size(30, 3000, rng)
    b = _size(a // 4, a, rng)
    if d == 1:
        leaves = a + b - 2 + 2 * (_size(1, a, rng) - 1)
        return Case([a, b] + [1] * leaves, d, hubs_and_leaves([a, b], leaves))
    # From as few leaves as the hubs can share, to more than they need.
    leaves = d * (a + b) + (d + 1) * (_size(1, 3 * b, rng) - b)
    return Case([a, b] + [1] * leaves, d, two_hubs_and_leaves(a, b, leaves, d))


def _regular(d: int, rng: np.random.Generator) -> Case:
    n = 2 * _size(20, 1000, rng)
    k = int(rng.integers(n // 10, n - n // 10))
    return Case([k] * n, d, regular_graphs(n, k))


def _counted(theta: Array, d: int, rng: np.random.Generator) -> Case:
    """The degrees of a complex with the log odds Σ theta per simplex, if they can be counted."""
    rows = np.array(list(combinations(range(len(theta)), d + 1)))
    present = rows[rng.random(len(rows)) < expit(theta[rows].sum(axis=1))]
    k = np.bincount(present.reshape(-1), minlength=len(theta))
    simple = simplified(degree_counts(DegreeClasses.of(k, d)), d + 1)
    count = simple and count_by_links(*simple, _COUNTING_STEPS)
    if not count or count == 1:
        raise UnknownError("these degrees have one complex, or too many to count")
    return Case(k.tolist(), d, log(count))


def _dense(d: int, rng: np.random.Generator) -> Case:
    n = int(rng.integers(6, 15 if d == 1 else 9))
    return _counted(rng.normal(0, rng.uniform(0, 1.5), n), d, rng)


def _nested(d: int, rng: np.random.Generator) -> Case:
    """Nearly every simplex is either certain or impossible, so that every node is nearly fixed."""
    n = int(rng.integers(8, 40 if d == 1 else 10))
    return _counted((np.arange(n) - (n - 1) / 2) * rng.uniform(0.5, 2), d, rng)


# How to draw a case, and up to which d.
FAMILIES: dict[str, tuple[Callable[[int, np.random.Generator], Case], int]] = {
    "nearly full": (_nearly_full, 5),
    "two hubs": (_two_hubs, 5),
    "dense, regular": (_regular, 1),
    "dense, small": (_dense, 3),
    "nested": (_nested, 2),
}
