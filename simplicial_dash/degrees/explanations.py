"""Impossible degrees, and changes to them, in the words of a first lesson."""

from collections import Counter
from math import comb

import numpy as np

from ..core.compiled import Array
from .graphical import summarize_degrees

_NOUNS = {1: ("link", "links"), 2: ("triangle", "triangles"), 3: ("tetrahedron", "tetrahedra")}
_MAX_CHANGES_NAMED = 2

NONE_FOUND = (
    "No way of matching these stubs was found. There may be one, but with so many nodes it "
    "would take too long to try them all."
)


def why_impossible(k: Array, d: int) -> str:
    """Why no complex has these degrees, of which that is known."""
    one, many = _NOUNS.get(d, ("simplex", "simplices"))
    stubs, largest, active, (hubs, needed, room) = summarize_degrees(k, d)
    simplices, left_over = divmod(stubs, d + 1)
    if active <= d:
        return (
            f"A {one} needs {d + 1} different nodes, and only {active} "
            f"{'has' if active == 1 else 'have'} a degree above 0."
        )
    if left_over:
        return (
            f"Each {one} uses {d + 1} stubs, one from each of its nodes. These degrees add up to "
            f"{stubs:,} stubs, so {left_over} would be left over."
        )
    if largest > simplices:
        return (
            f"One node asks for {largest:,} {many}. But all {stubs:,} stubs together make only "
            f"{simplices:,}, and a node cannot be in the same {one} twice."
        )
    if largest > (most := comb(active - 1, d)):
        return (
            f"One node asks for {largest:,} {many}, all different. But with only {active - 1:,} "
            f"other {'node' if active == 2 else 'nodes'} to join, it can be in at most {most:,}."
        )
    if hubs == 1:
        return (
            f"One node asks for {needed:,} {many}, all different. But the other nodes have only "
            f"enough stubs to complete {room:,}."
        )
    if hubs:
        return (
            f"The {hubs:,} nodes of largest degree have {needed:,} stubs. No {one} may repeat, so "
            f"with each other and with the stubs of the rest they can use at most {room:,}."
        )
    return (
        f"The stubs would make {simplices:,} {many}. But however they are matched, some {one} "
        "holds a node twice or is made twice."
    )


def change_in_words(k: Array, changed: Array) -> str:
    """What turns `k` into `changed`, such as "lower 2 degrees from 3 to 2"."""
    nodes = np.flatnonzero(k != changed)
    kinds = Counter(zip(k[nodes].tolist(), changed[nodes].tolist(), strict=True))
    if len(kinds) <= _MAX_CHANGES_NAMED:
        return " and ".join(
            f"{'lower' if new < old else 'raise'} {_degrees(count)} from {old:,} to {new:,}"
            for (old, new), count in sorted(kinds.items(), reverse=True)
        )
    lowered, raised = changed[changed < k], changed[changed > k]
    parts = []
    if lowered.size:
        parts.append(f"lower {_degrees(lowered.size)} to at most {lowered.max():,}")
    if raised.size:
        parts.append(f"raise {_degrees(raised.size)} to at least {raised.min():,}")
    return " and ".join(parts)


def _degrees(count: int) -> str:
    return "one degree" if count == 1 else f"{count:,} degrees"
