"""Node positions: each component relaxed in the plane, packed, then lifted into depth."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components, shortest_path

from ..core.compiled import Array, inline, kernel
from ..core.randomness import integer_below, random_state, uniform
from .packing import pack

_STRESS_ROUNDS, _SPREAD_ROUNDS, _LIFT_ROUNDS = 24, 120, 60
# The directions from the largest hub in which the next ones may stand, in degrees.
_RAYS = np.radians([0, 180, 50, 230, 130, 310])
_FREE, _ON_A_RAY, _AT_THE_CENTER = 0, 1, 2


def links_of(rows: Array, n: int) -> Array:
    """The pairs of nodes that share a row, in order. Rows may end in −1."""
    held = np.zeros((len(rows), n + 1), np.float32)
    held[np.arange(len(rows))[:, None], rows] = 1
    return np.argwhere(np.triu(held[:, :n].T @ held[:, :n], 1)).copy()


def layout(
    simplices: Array, n: int, flat: bool = False, hubs: Sequence[tuple[int, int]] = ()
) -> Array:
    """An n × 3 array of positions. An ordinary link has length 1.

    The depth is 0 if `flat`, and for d < 3.

    Each of `hubs` is a node and a number that identifies it from one complex to the next. The
    first stands at the origin, and each other in a direction that its number sets. So hubs keep
    their places when a parameter changes, though the picture depends on this complex alone.
    """
    state = random_state(0)
    links = links_of(simplices, n)
    # A hub needs a wide ring to seat its neighbors side by side.
    reach = np.maximum(0.5, 0.2 * np.bincount(links.reshape(-1), minlength=n) ** 0.8 - 0.1)
    lengths = reach[links].sum(axis=1)
    graph = coo_array((lengths, links.T.astype(np.int32)), shape=(n, n)).tocsr()
    component = connected_components(graph, directed=False)[1]
    distances = shortest_path(graph, directed=False)
    pairs = np.argwhere(np.triu(np.isfinite(distances), 1)).copy()
    points = np.zeros((n, 3))
    anchors = _anchors(hubs, distances)
    _minimize_stress(points, pairs, distances, anchors, state)
    _spread(points, pairs, links, lengths, anchors)
    points[:, :2] = pack(points[:, :2], links, component, component[hubs[0][0]] if hubs else None)
    if simplices.shape[1] > 3 and not flat:
        _lift(points, links, state)
    return points


def _anchors(hubs: Sequence[tuple[int, int]], distances: Array) -> Array:
    """For each node: how it is held, the x and y of its direction, and its least distance."""
    anchors = np.zeros((len(distances), 4))
    if not hubs:
        return anchors
    (center, _), *others = hubs
    anchors[center, 0] = _AT_THE_CENTER
    free = list(range(len(_RAYS)))
    for node, number in others[: len(_RAYS)]:
        ray = min(free, key=lambda each: (each - number) % len(_RAYS))
        free.remove(ray)
        if np.isfinite(distance := distances[center, node]):
            anchors[node] = _ON_A_RAY, np.cos(_RAYS[ray]), np.sin(_RAYS[ray]), 0.8 * distance
    return anchors


@inline
def _pin_hub(points: Array, node: int, anchors: Array) -> None:
    """Put a hub back on its ray, or at the center."""
    if anchors[node, 0] != _FREE:
        x, y = anchors[node, 1], anchors[node, 2]
        distance = max(points[node, 0] * x + points[node, 1] * y, anchors[node, 3])
        points[node, 0], points[node, 1] = distance * x, distance * y


@inline
def _pull(points: Array, anchors: Array, a: int, b: int, length: float, rate: float) -> None:
    """Move two points towards the distance `length`; all the way if `rate` is 1."""
    dx, dy = points[a, 0] - points[b, 0], points[a, 1] - points[b, 1]
    step = rate * (1 - length / np.sqrt(dx * dx + dy * dy + 1e-12)) / 2
    points[a, 0] -= step * dx
    points[a, 1] -= step * dy
    points[b, 0] += step * dx
    points[b, 1] += step * dy
    _pin_hub(points, a, anchors)
    _pin_hub(points, b, anchors)


@kernel
def _minimize_stress(
    points: Array, pairs: Array, distances: Array, anchors: Array, state: Array
) -> None:
    """Match distances in the plane to those in the skeleton, by stochastic gradient descent."""
    for node in range(len(points)):
        points[node, 0], points[node, 1] = uniform(state), uniform(state)
    longest = 1.0
    for pair in range(len(pairs)):
        longest = max(longest, distances[pairs[pair, 0], pairs[pair, 1]])
    for round_number in range(_STRESS_ROUNDS):
        heat = longest**2 * (0.05 / longest**2) ** (round_number / (_STRESS_ROUNDS - 1))
        for _ in range(max(len(pairs), 2000) if len(pairs) else 0):
            pair = integer_below(state, len(pairs))
            a, b = pairs[pair, 0], pairs[pair, 1]
            _pull(points, anchors, a, b, distances[a, b], min(1.0, heat / distances[a, b] ** 2))


@kernel
def _spread(points: Array, pairs: Array, links: Array, lengths: Array, anchors: Array) -> None:
    """Push apart nodes that crowd each other, while links keep their lengths."""
    near = np.empty(len(pairs), np.int64)
    count = 0
    for round_number in range(_SPREAD_ROUNDS):
        if round_number % 10 == 0:
            count = 0
            for pair in range(len(pairs)):
                a, b = pairs[pair, 0], pairs[pair, 1]
                near[count] = pair
                count += abs(points[a, 0] - points[b, 0]) + abs(points[a, 1] - points[b, 1]) < 3
        for index in range(count):
            a, b = pairs[near[index], 0], pairs[near[index], 1]
            if (points[a, 0] - points[b, 0]) ** 2 + (points[a, 1] - points[b, 1]) ** 2 < 0.81:
                _pull(points, anchors, a, b, 0.9, 0.5)
        for link in range(len(links)):
            a, b = links[link, 0], links[link, 1]
            _pull(points, anchors, a, b, lengths[link], 0.3 / lengths[link] ** 2)


@kernel
def _lift(points: Array, links: Array, state: Array) -> None:
    """Give depth to the links that look short from the front, so that tetrahedra are solid."""
    for node in range(len(points)):
        points[node, 2] = uniform(state) - 0.5
    for _ in range(_LIFT_ROUNDS):
        for link in range(len(links)):
            a, b = links[link, 0], links[link, 1]
            flat = (points[a, 0] - points[b, 0]) ** 2 + (points[a, 1] - points[b, 1]) ** 2
            gap = points[a, 2] - points[b, 2]
            wanted = np.sqrt(max(1.7 - flat, 0.0))
            step = (0.2 if wanted else 0.02) * (gap - (wanted if gap > 0 else -wanted))
            points[a, 2] -= step
            points[b, 2] += step
