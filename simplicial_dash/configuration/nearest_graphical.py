"""What to do about degrees that no complex has. Each remedy is checked by the sampler."""

from collections.abc import Iterable
from functools import partial
from math import comb
from typing import NamedTuple

from ..core.checks import dimension, whole_degrees
from ..core.compiled import Array
from ..core.errors import GaveUpError, NotGraphicalError
from ..core.randomness import random_state
from ..degrees.explanations import NONE_FOUND, change_in_words, why_impossible
from ..degrees.graphical import is_plausible, require_plausible
from ..degrees.nearest import flatter_sequences, nearest_degrees
from .swaps import is_readily_built, swapped_rows

_DIMENSIONS = range(1, 6)
# With no more possible simplices than this, deciding exactly takes milliseconds.
_MAX_SMALL = 126


class GraphicalAlternatives(NamedTuple):
    """Why no complex has some degrees, and the two ways out.

    Attributes
    ----------
    degrees, change
        The nearest list that works, node for node, and the difference in words. Beyond nine nodes
        it may be only near, so that the sampler finds it readily with any seed.
    dimensions
        The other d, up to 5, at which the degrees work as they are.
    """

    reason: str
    degrees: tuple[int, ...]
    change: str
    dimensions: tuple[int, ...]


def graphical_alternatives(k: Iterable[float], d: int) -> GraphicalAlternatives:
    """The remedies for degrees that raised NotGraphicalError or GaveUpError at this d.

    Examples
    --------
    >>> found = graphical_alternatives([2, 2, 2], d=2)
    >>> found.degrees, found.change, found.dimensions
    ((1, 1, 1), 'lower 3 degrees from 2 to 1', (1,))
    """
    degrees, d = whole_degrees(k), dimension(d)
    reason, nearest = _reason(degrees, d), _nearest(degrees, d)
    return GraphicalAlternatives(
        reason,
        tuple(nearest.tolist()),
        change_in_words(degrees, nearest),
        tuple(other for other in _DIMENSIONS if other != d and _works(degrees, other)),
    )


def _reason(k: Array, d: int) -> str:
    try:
        require_plausible(k, d)
        swapped_rows(k, d + 1, random_state(0), mixed=False)
    except NotGraphicalError:
        return why_impossible(k, d)
    except GaveUpError:
        return NONE_FOUND
    raise ValueError(f"these degrees need no remedy: a complex of dimension {d} has them")


def _nearest(k: Array, d: int) -> Array:
    if _is_small(k, d):
        return nearest_degrees(k, d, partial(_works, d=d))
    # The quick tests nearly always give a list that works, and then none is nearer.
    plausible = nearest_degrees(k, d, partial(is_plausible, d=d))
    return next(each for each in flatter_sequences(plausible, d) if _works(each, d))


def _is_small(k: Array, d: int) -> bool:
    return len(k) <= _MAX_SMALL and comb(len(k), d + 1) <= _MAX_SMALL


def _works(k: Array, d: int) -> bool:
    if not is_plausible(k, d):
        return False
    try:
        if _is_small(k, d):
            swapped_rows(k, d + 1, random_state(0), mixed=False)
            return True
        return d == 1 or is_readily_built(k, d + 1, random_state(0))
    except (NotGraphicalError, GaveUpError):
        return False
