"""The values along a sweep's axes, and the order in which a map visits them."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..core.checks import number_above, one_of, whole_number
from .experiment import MAX_D, MAX_N, MAX_N_F, Experiment

MAX_STEPS = 1000
_WHOLE_RANGES = {"n": (3, MAX_N), "d": (1, MAX_D), "n_f": (0, MAX_N_F)}
_REAL_FLOORS = {"gamma": 1, "mean": 0}
RANGED = (*_REAL_FLOORS, *_WHOLE_RANGES)


def axis_values(name: str, first: float, last: float, steps: int) -> list[Any]:
    """`steps` rising values of a parameter, from `first` to `last`.

    γ and d are evenly spaced, and N, n_F and the mean evenly on a log scale. A whole parameter
    gets fewer values only if its range holds fewer.

    Examples
    --------
    >>> axis_values("n", 100, 10_000, 5), axis_values("gamma", 2.1, 2.4, 4)
    ([100, 316, 1000, 3162, 10000], [2.1, 2.2, 2.3, 2.4])
    >>> axis_values("n_f", 0, 100, 6)
    [0, 2, 5, 15, 39, 100]
    """
    one_of("the swept parameter", name, RANGED)
    steps = whole_number("the number of steps", steps, 2, MAX_STEPS)
    first, last = _checked(name, "first", first), _checked(name, "last", last)
    if first >= last:
        raise ValueError(f"the range of {name} must rise, but runs from {first:g} to {last:g}")
    if name in _REAL_FLOORS:
        return _shortened((np.linspace if name == "gamma" else np.geomspace)(first, last, steps))
    steps = min(steps, int(last - first) + 1)
    shift = first == 0
    spaced = np.linspace if name == "d" else np.geomspace
    values = np.rint(spaced(first + shift, last + shift, steps) - shift).astype(int)
    # Where the steps are below 1, count on by ones.
    rank = np.arange(steps)
    return (np.maximum.accumulate(values - rank) + rank).tolist()


def coarse_to_fine(experiments: Sequence[Experiment], x: str, y: str) -> Iterator[Experiment]:
    """The cells of a map: its corners, then ever finer lattices, the small complexes first."""
    depth_x, depth_y = (_depths([getattr(each, name) for each in experiments]) for name in (x, y))

    def turn(each: Experiment) -> tuple[int, int]:
        return max(depth_x[getattr(each, x)], depth_y[getattr(each, y)]), each.n

    yield from sorted(experiments, key=turn)


def _checked(name: str, end: str, value: Any) -> float:
    if name in _REAL_FLOORS:
        return number_above(f"the {end} {name}", value, _REAL_FLOORS[name])
    return whole_number(f"the {end} {name}", value, *_WHOLE_RANGES[name])


def _shortened(values: np.ndarray) -> list[float]:
    """The inner values in the fewest digits that move none by more than a twentieth of a step."""
    slack = np.diff(values)[:-1] / 20
    inner = values[1:-1]
    for digits in range(2, 18):
        rounded = np.array([float(f"{value:.{digits}g}") for value in inner])
        if np.all(np.abs(rounded - inner) <= slack):
            break
    return list(dict.fromkeys([float(values[0]), *rounded.tolist(), float(values[-1])]))


def _depths(values: Sequence[Any]) -> dict[Any, int]:
    """For each value, how often the axis must be halved to reach it."""
    ordered = sorted(set(values))
    depths = dict.fromkeys((ordered[0], ordered[-1]), 0)
    spans = [(0, len(ordered) - 1, 1)]
    while spans:
        low, high, depth = spans.pop()
        if high - low > 1:
            middle = (low + high) // 2
            depths[ordered[middle]] = depth
            spans += [(low, middle, depth + 1), (middle, high, depth + 1)]
    return depths
