"""A complex pulled apart. It does not fit in the plane, so in a drawing its core is a pile.

Pulled apart, each simplex is a small regular solid, tied to its shared nodes by threads.
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ..core.compiled import Array

_FLAT_RADIUS, _SOLID_RADIUS = 0.56, 0.64
_TURNING_ROUNDS, _SPREADING_ROUNDS = 12, 25
# A solid may come closer to a shared node than to another solid, by this factor.
_NODE_ROOM = 0.62


class Solids(NamedTuple):
    """The corners of each simplex, and the nodes. A node in a single simplex moves with it."""

    corners: Array
    points: Array


def pulled_apart(simplices: Array, points: Array) -> Solids:
    """The solids for these rows of three or more nodes, which stand at `points`."""
    count, width = simplices.shape
    if not count:
        return Solids(points[simplices], points)
    uses = np.bincount(simplices.reshape(-1), minlength=len(points))
    radius = _FLAT_RADIUS if width == 3 else _SOLID_RADIUS
    radius *= min(1.0, np.sqrt(0.6 * len(points) / count))
    centers = points[simplices].mean(axis=1)
    centers[:, :2] = _spread_out(centers[:, :2], points[uses != 1, :2], 2.15 * radius)
    corners = centers[:, None] + radius * _even_directions(points[simplices] - centers[:, None])
    moved, alone = points.copy(), uses[simplices] == 1
    moved[simplices[alone]] = corners[alone]
    return Solids(corners, moved)


def _spread_out(centers: Array, obstacles: Array, gap: float) -> Array:
    """Move the centers until no two are closer than `gap`, nor one too close to an obstacle."""
    places = np.concatenate((centers, obstacles))
    for _ in range(_SPREADING_ROUNDS if len(centers) <= 400 else 4):
        pairs = KDTree(places).query_pairs(gap, output_type="ndarray")
        first, second = pairs[np.lexsort(pairs.T)].T
        away = places[first] - places[second] + [1e-6, 0]
        distance = np.hypot(*away.T)
        reach = np.where(second < len(centers), gap, _NODE_ROOM * gap)
        push = 0.4 * (np.maximum(reach - distance, 0) / distance)[:, None] * away
        moves = np.zeros_like(places)
        np.add.at(moves, first, push)
        np.add.at(moves, second, -push)
        places[: len(centers)] += np.clip(moves[: len(centers)], -gap, gap)
    return places[: len(centers)]


def _even_directions(offsets: Array) -> Array:
    """For each simplex, directions as far apart as can be, each near that of its own corner."""
    corner = np.arange(offsets.shape[1])
    depth = (-1.0) ** corner if len(corner) > 3 else np.zeros(3)
    nudges = 0.02 * np.column_stack((np.cos(2.4 * corner), np.sin(2.4 * corner), depth))
    directions = _unit(_unit(offsets) + nudges)
    for _ in range(_TURNING_ROUNDS):
        away = directions[:, :, None] - directions[:, None]
        pushes = 0.9 * away / ((away**2).sum(axis=-1, keepdims=True) + 0.3)
        directions = _unit(directions + pushes.sum(axis=2))
    return directions


def _unit(vectors: Array) -> Array:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-12)
