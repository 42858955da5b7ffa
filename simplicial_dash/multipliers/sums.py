"""Sums of functions of y over all simplices, without listing them.

In a light block the function is a polynomial in y, and each power of y sums in closed form.
In a whole block all simplices have the same y, and the caller gives the value.
"""

from dataclasses import dataclass
from math import exp, log

import numpy as np

from ..core.compiled import Array, kernel
from ..core.progress import checkpoint
from .blocks import DEPTH, Blocks, fill_chain, new_chain
from .classes import DegreeClasses

_STEPS_PER_SLICE = 2e7


@dataclass(frozen=True)
class Summand:
    """A function of y: its coefficients of y, y², … in light blocks, and its sum in each block
    that is whole (0 in the others)."""

    series: Array
    whole: Array


@dataclass(frozen=True)
class Sums:
    """Sums over simplices, where a_c is the number of a simplex's nodes in class c.

    Attributes
    ----------
    powers
        Σ y, Σ y², … over the light blocks.
    first, second
        Σ a_c·f(y) and Σ a_c·g(y).
    pairs
        Σ a_c·a_c'·g(y) for c' ≤ c, if asked for.
    """

    powers: Array
    first: Array
    second: Array
    pairs: Array


def sum_blocks(
    classes: DegreeClasses, theta: Array, blocks: Blocks, f: Summand, g: Summand, pairs: bool
) -> Sums:
    """The sums of two functions whose series have the same length."""
    count, terms, width = len(classes), len(f.series), classes.width
    side = count if pairs else 0
    powers, linear, square = np.zeros(terms), np.zeros((2, count)), np.zeros((side, side))
    series, per_block = np.array([f.series, g.series]), np.array([f.whole, g.whole])
    log_total, take = new_chain(classes)
    depth, floor = _negligible(classes)
    steps = width * (side * side + 30 * count + 5 * len(blocks.starts))
    stride = max(1, int(_STEPS_PER_SLICE / max(steps, 1)))
    for done in range(0, terms, stride):
        checkpoint("fitting the canonical ensemble")
        _add_powers(
            done, min(done + stride, terms), series, theta, classes.log_ways, log_total, take,
            blocks.prefixes, blocks.missing, blocks.starts, blocks.log_y, blocks.log_count,
            powers, per_block, linear, square, depth, floor,
        )  # fmt: skip
    _add_prefixes(blocks.prefixes, blocks.missing, per_block, linear, square)
    return Sums(powers, linear[0], linear[1], square)


def _negligible(classes: DegreeClasses) -> tuple[float, float]:
    """Minus the log of a share, and a weight, that even the least degree cannot feel."""
    if not len(classes):
        return DEPTH, 0.0
    least = float(classes.degrees[-1])
    return max(DEPTH, 38 + log(classes.stubs.sum()) - log(least)), min(1e-280, 1e-17 * least)


@kernel
def _add_powers(
    first_term: int, end_term: int, series: Array, theta: Array, log_ways: Array,
    log_total: Array, take: Array,
    prefixes: Array, missing: Array, starts: Array, log_y: Array, log_count: Array,
    powers: Array, per_block: Array, linear: Array, square: Array, depth: float, floor: float,
) -> None:  # fmt: skip
    """Add what the free nodes give, by passing the weight of all blocks down the classes."""
    count, states, choices = take.shape
    pairs = len(square) > 0
    for term in range(first_term, end_term):
        fill_chain(theta, log_ways, term + 1, log_total, take, depth)
        f, g = series[0, term], series[1, term]
        # The weight that still misses m nodes, and the same times a_c for each earlier class.
        mass, carried = np.zeros(states), np.zeros((states, count))
        block = 0
        for c in range(count):
            while block < len(starts) and starts[block] == c:
                m = missing[block]
                if m > 0:
                    weight = exp(log_count[block] + (term + 1) * log_y[block] + log_total[m, c])
                    powers[term] += weight
                    per_block[0, block] += f * weight
                    per_block[1, block] += g * weight
                    mass[m] += weight
                    for column in range(states - 1 - m):
                        carried[m, prefixes[block, column]] += weight
                block += 1
            for m in range(1, states):
                if mass[m] <= floor:
                    continue
                mean = mean_square = 0.0
                for a in range(1, min(m + 1, choices)):
                    share = take[c, m, a]
                    mean += a * share
                    mean_square += a * a * share
                    mass[m - a] += share * mass[m]
                    if pairs and a < m and share > 0:
                        carried[m - a, c] += a * share * mass[m]
                        for earlier in range(c):
                            carried[m - a, earlier] += share * carried[m, earlier]
                linear[0, c] += f * mean * mass[m]
                linear[1, c] += g * mean * mass[m]
                stay = take[c, m, 0]
                if pairs:
                    square[c, c] += g * mean_square * mass[m]
                    for earlier in range(c):
                        square[c, earlier] += g * mean * carried[m, earlier]
                        carried[m, earlier] *= stay
                mass[m] *= stay


@kernel
def _add_prefixes(
    prefixes: Array, missing: Array, per_block: Array, linear: Array, square: Array
) -> None:
    for block in range(len(missing)):
        for column in range(prefixes.shape[1] - missing[block]):
            c = prefixes[block, column]
            linear[0, c] += per_block[0, block]
            linear[1, c] += per_block[1, block]
            if len(square) > 0:
                square[c, c] += per_block[1, block]
                for before in range(column):
                    earlier = prefixes[block, before]
                    square[c, earlier] += per_block[1, block] * (2 if earlier == c else 1)
