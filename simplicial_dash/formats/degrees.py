"""Degree sequences, typed or in a file."""

import re

from ..checks import MAX_STUBS
from ..compiled import Array
from .integers import parse_integers
from .limits import MAX_DEGREES

_PASTED_PREFIX = re.compile(r"\A *(?:\w+ *(?:=|<-) *)?(?:(?:np\.)?array|c)?(?=[\[( 0-9])")


def parse_degrees(text: str) -> Array:
    """The degrees in typed text, as an int array.

    Commas, semicolons, spaces, brackets and new lines all separate. "3×8" or "3x8" stands for
    eight nodes of degree 3.

    Examples
    --------
    >>> parse_degrees("[4, 3; 1×3]").tolist()
    [4, 3, 1, 1, 1]
    """
    return _checked(parse_integers(_PASTED_PREFIX.sub("", text), MAX_STUBS))


def _checked(degrees: Array) -> Array:
    if not len(degrees):
        raise ValueError("there are no degrees; give whole numbers, such as 3, 2, 2, 1×5")
    if len(degrees) > MAX_DEGREES:
        raise ValueError(f"there are {len(degrees):,} degrees, and the limit is {MAX_DEGREES:,}")
    return degrees
