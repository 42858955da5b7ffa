"""Counting and listing the complexes that have given degrees."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from math import log

import numpy as np

from ..complexes.simplicial import SimplicialComplex, trusted_complex
from ..core.checks import dimension, whole_degrees
from ..core.compiled import Array
from ..core.errors import GaveUpError, NotGraphicalError
from ..degrees.graphical import require_plausible
from ..multipliers.classes import DegreeClasses
from ..multipliers.exact import Fit, fit
from .budget import Budget, OutOfStepsError
from .normal import Estimate, normal_omega
from .recursion import count_by_links, splits
from .search import Search
from .sequences import classes_of, degree_counts, simplified

_Normal = Callable[[DegreeClasses, Fit], Estimate]

# Steps of the recursion and of the search that take about 15 ms, and some seconds.
_QUICK_RECURSION, _LONG_RECURSION = 8_000, 3_000_000
_QUICK_SEARCH, _LONG_SEARCH = 1_000_000, 200_000_000
# With more nodes of degree above 1, a quick recursion ends only for very regular degrees.
_MAX_QUICK_NODES = 40
_STEPS_PER_COMPLEX = 30


def count_complexes(k: Iterable[int], d: int) -> int:
    """The exact number of complexes with the generalized degrees `k`, or 0 if there is none.

    Parameters
    ----------
    k
        The generalized degree of each node: the number of simplices that hold it.
    d
        The dimension. Each simplex has d+1 nodes.

    Returns
    -------
    int
        The number of distinct sets of simplices on the labeled nodes.

    Raises
    ------
    GaveUpError
        If the count takes more than some seconds. That happens from a few dozen nodes on,
        and later if the degrees are low and much alike.

    Examples
    --------
    >>> count_complexes([3] * 9, d=2)
    28787052
    >>> count_complexes([3, 3, 1, 1], d=1)
    0
    """
    classes = _plausible_classes(whole_degrees(k), dimension(d))
    simple = None if classes is None else simplified(degree_counts(classes), classes.width)
    if simple is None:
        return 0
    count = count_by_links(*simple, _QUICK_RECURSION)
    if count is None:
        core = classes_of(*simple)
        try:
            count = _count_by_search(core, fit(core), _LONG_SEARCH)
        except NotGraphicalError:
            return 0
    if count is None:
        count = count_by_links(*simple, _LONG_RECURSION)
    if count is None:
        raise GaveUpError(
            "these degrees are too many to count their complexes exactly; "
            "entropy_breakdown estimates the logarithm of the count, and measure_gibbs measures it"
        )
    return count


def all_complexes(k: Iterable[int], d: int) -> Iterator[SimplicialComplex]:
    """Each complex with the generalized degrees `k`, once, in an order that is always the same.

    The iterator is lazy, and is empty if there is no complex.

    Parameters
    ----------
    k
        The generalized degree of each node: the number of simplices that hold it.
    d
        The dimension. Each simplex has d+1 nodes.

    Returns
    -------
    iterator of SimplicialComplex
        As many complexes as `count_complexes` counts.

    Raises
    ------
    GaveUpError
        While iterating, if there are millions of possible simplices, or if the next complex
        takes more than some seconds to find.

    Examples
    --------
    >>> for g in all_complexes([1, 1, 1, 1], d=1):
    ...     print(g.simplices.tolist())
    [[0, 1], [2, 3]]
    [[0, 2], [1, 3]]
    [[0, 3], [1, 2]]
    """
    return _iterate(whole_degrees(k), dimension(d))


def few_complexes(k: Iterable[int], d: int, limit: int) -> list[SimplicialComplex] | None:
    """All complexes if there are at most `limit` and they are quick to find, and else None."""
    degrees = whole_degrees(k)
    problem = _fitted(degrees, dimension(d))
    if problem is None:
        return []
    if _surely_more_than(*problem, limit):
        return None
    batches, found = [], 0
    try:
        search = Search(*problem, 3 * _QUICK_SEARCH)
        for batch in search.batches():
            batches.append(batch)
            found += len(batch)
            if found > limit:
                return None
    except OutOfStepsError:
        return None
    return list(_as_complexes(degrees, problem[0], search, batches))


def quick_count(classes: DegreeClasses, fitted: Fit, normal: _Normal) -> int | None:
    """The number of complexes, if it takes some tens of milliseconds at most.

    `normal` stands for `normal_omega`, so that the caller can keep what it gives.
    """
    count = None
    if classes.sizes[classes.degrees > 1].sum() <= _MAX_QUICK_NODES:
        count = count_by_links(degree_counts(classes), classes.width, _QUICK_RECURSION)
    return _count_by_search(classes, fitted, _QUICK_SEARCH, normal) if count is None else count


def count_bipartite(k: Iterable[int], d: int) -> int:
    """The count of the bipartite model: M labeled groups of d+1 distinct nodes, which may repeat.

    Raises GaveUpError if that takes more than some seconds.
    """
    classes = DegreeClasses.of(whole_degrees(k), dimension(d))
    groups, spare = divmod(int(classes.stubs.sum()), classes.width)
    if spare:
        return 0
    budget, ways_to = Budget(_LONG_RECURSION), Counter({degree_counts(classes): 1})
    try:
        for later_groups in range(groups - 1, -1, -1):
            before, ways_to = ways_to, Counter()
            for tally, ways in before.items():
                budget.spend(ways.bit_length() // 2000)
                for _, rest, choices in splits(tally, classes.width, 1, later_groups, budget):
                    ways_to[rest] += ways * choices
    except OutOfStepsError:
        raise GaveUpError("these degrees are too many to count exactly; try fewer nodes") from None
    return ways_to[()]


def _plausible_classes(k: Array, d: int) -> DegreeClasses | None:
    try:
        require_plausible(k, d)
    except NotGraphicalError:
        return None
    return DegreeClasses.of(k, d)


def _fitted(k: Array, d: int) -> tuple[DegreeClasses, Fit] | None:
    """The classes and their fit, or None if that shows that there is no complex."""
    classes = _plausible_classes(k, d)
    try:
        return None if classes is None else (classes, fit(classes))
    except NotGraphicalError:
        return None


def _surely_more_than(
    classes: DegreeClasses, fitted: Fit, count: int, normal: _Normal = normal_omega
) -> bool:
    if fitted.entropy <= log(count + 1):
        return False
    omega, error, _ = normal(classes, fitted)
    return fitted.entropy - omega - error > log(count + 1)


def _count_by_search(
    classes: DegreeClasses, fitted: Fit, steps: int, normal: _Normal = normal_omega
) -> int | None:
    if _surely_more_than(classes, fitted, steps // _STEPS_PER_COMPLEX, normal):
        return None
    try:
        return Search(classes, fitted, steps).count()
    except OutOfStepsError:
        return None


def _iterate(k: Array, d: int) -> Iterator[SimplicialComplex]:
    problem = _fitted(k, d)
    if problem is None:
        return
    try:
        search = Search(*problem, _LONG_SEARCH)
        yield from _as_complexes(k, problem[0], search, search.batches(renew=True))
    except OutOfStepsError:
        raise GaveUpError(
            "these degrees allow too many simplices to list their complexes; "
            "try fewer nodes, or draw some with ConfigurationModel"
        ) from None


def _as_complexes(
    k: Array, classes: DegreeClasses, search: Search, batches: Iterable[Array]
) -> Iterator[SimplicialComplex]:
    nodes = classes.nodes_in_order(k)
    for batch in batches:
        for places in search.complexes(batch):
            rows = np.sort(nodes[places], axis=1)
            yield trusted_complex(rows[np.lexsort(rows.T[::-1])], len(k))
