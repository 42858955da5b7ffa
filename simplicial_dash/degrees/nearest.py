"""The degrees nearest to impossible ones, in stubs taken away plus stubs added.

If some complex has given degrees, another has them with one stub moved from a node to a node of
smaller degree. So stubs are best taken from the largest degrees and added to the smallest, and
only their two numbers need a search.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from math import comb

import numpy as np

from ..core.compiled import Array
from ..core.progress import checkpoint

# Trying one number of added stubs costs a pass over the degrees.
_MAX_TRIES, _MAX_ENTRIES_READ = 1000, 1_000_000


def nearest_degrees(k: Array, d: int, works: Callable[[Array], bool]) -> Array:
    """The nearest degrees that `works` accepts. A long list is given few new stubs, if any."""
    order, width = np.argsort(-k, kind="stable"), d + 1
    # No complex on these nodes has more, so this much goes in any case.
    capped = np.minimum(k[order], min(comb(len(k) - 1, d), int(k.max())))
    stubs = int(capped.sum())

    def changed(taken: int, added: int) -> Array:
        degrees = np.empty_like(k)
        degrees[order] = -_lowered(-_lowered(capped, taken)[::-1], added)[::-1]
        return degrees

    best = (stubs, 0)
    for added in range(max(width, min(_MAX_TRIES, _MAX_ENTRIES_READ // len(k)))):
        if added >= sum(best):
            break
        checkpoint("looking for degrees that work")
        choices = range((stubs + added) % width, sum(best) - added, width)
        place = _first_where(choices, lambda taken: works(changed(taken, added)))  # noqa: B023
        if place < len(choices):
            best = (choices[place], added)
    return changed(*best)


def flatter_sequences(k: Array, d: int) -> Iterator[Array]:
    """The degrees, then with more and more of the stubs of their hubs taken away, and at last 0."""
    order, simplices = np.argsort(-k, kind="stable"), int(k.sum()) // (d + 1)
    for fewer in dict.fromkeys([0, *(simplices >> halvings for halvings in (7, 5, 3, 2, 1, 0))]):
        degrees = np.empty_like(k)
        degrees[order] = _lowered(k[order], fewer * (d + 1))
        yield degrees


def _first_where(choices: range, holds: Callable[[int], bool]) -> int:
    """Where `holds` starts to hold. The two ends come first, since they most often decide."""
    if not choices or holds(choices[0]):
        return 0
    if len(choices) == 1 or not holds(choices[-1]):
        return len(choices)
    return bisect_left(choices, True, 1, len(choices) - 1, key=holds)


def _lowered(descending: Array, stubs: int) -> Array:
    """Take stubs one by one from whichever degree is then the largest."""
    if stubs == 0:
        return descending
    sums = descending.cumsum()
    # What it takes to bring the degrees before each one down to it.
    costs = sums - descending * np.arange(1, len(sums) + 1)
    hubs = int(np.searchsorted(costs, stubs))
    level, spare = divmod(int(sums[hubs - 1]) - stubs, hubs)
    return np.concatenate((level + (np.arange(hubs) < spare), descending[hubs:]))
