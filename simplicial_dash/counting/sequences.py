"""Degree sequences up to the order of their nodes, and steps that keep their count."""

from collections.abc import Iterable
from math import comb

import numpy as np

from ..multipliers.classes import DegreeClasses

# (degree, number of nodes) for each positive degree, from high to low.
DegreeCounts = tuple[tuple[int, int], ...]


def degree_counts(classes: DegreeClasses) -> DegreeCounts:
    """The tally of classes with whole degrees."""
    return tuple(zip(map(int, classes.degrees), classes.sizes.tolist(), strict=True))


def classes_of(tally: DegreeCounts, width: int) -> DegreeClasses:
    """The classes of a tally."""
    degrees, sizes = np.array(tally, np.int64).reshape(-1, 2).T
    return DegreeClasses.counted(degrees, sizes, width - 1)


def merge_counts(pairs: Iterable[tuple[int, int]]) -> DegreeCounts:
    """The tally of (degree, number of nodes) pairs that may repeat or be empty."""
    nodes_of: dict[int, int] = {}
    for degree, nodes in pairs:
        if degree and nodes:
            nodes_of[degree] = nodes_of.get(degree, 0) + nodes
    return tuple(sorted(nodes_of.items(), reverse=True))


def simplified(tally: DegreeCounts, width: int) -> tuple[DegreeCounts, int] | None:
    """A smaller problem with as many complexes, or None if it turns out that there are none.

    `width` is d+1. The tally is empty if there is exactly one complex. Each step maps the
    canonical ensembles onto each other too, so it also keeps S and Ω.
    """
    while tally:
        if width == 0 or tally[-1][0] < 0:
            return None
        nodes = stubs = 0
        for degree, size in tally:
            nodes += size
            stubs += degree * size
        simplices, (largest, hubs) = stubs // width, tally[0]
        most = comb(nodes - 1, width - 1)
        if stubs % width or largest > simplices or largest > most:
            return None
        if largest == simplices:
            # The hubs lie in every simplex: take them out of each.
            if hubs == width and simplices > 1:
                return None
            tally, width = tally[1:], width - hubs
        elif 2 * stubs > nodes * most:
            # More than half of all simplices are present: count the absent ones.
            tally = merge_counts((most - degree, size) for degree, size in tally)
        elif largest == most:
            # The hubs lie in every simplex that they can: take those simplices away.
            shared = most - comb(nodes - hubs - 1, width - 1)
            tally = merge_counts((degree - shared, size) for degree, size in tally[1:])
        else:
            break
    return tally, width
