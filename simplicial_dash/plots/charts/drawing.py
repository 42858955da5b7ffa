"""A complex as a picture: its links, triangles and tetrahedra."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from itertools import combinations
from typing import Any

import holoviews as hv
import numpy as np
from scipy.spatial import ConvexHull, QhullError

from ...complexes.mixed import AnyComplex, MixedComplex
from ...core.checks import one_of, whole_number
from ...core.compiled import Array
from ...drawing import Scene, hubs_of, pulled_apart, scene_of
from ...experiments.result import Result
from ..layers import Frame, axis, layer, notice
from ..series import experiments_of
from ..style import DRAWING_ASPECT, Pen, group_of

_MOST_NAMED, _LONGEST_NAME = 25, 20
_COLORS = "configuration", "canonical", "theory"
_NODE_COLUMNS = tuple(map(hv.Dimension, ("node", "k", "mark_size")))


def drawing(
    result_or_complex: Result | AnyComplex,
    center: int | None = None,
    *,
    marked: Sequence[int] = (),
    loop: Sequence[int] = (),
    apart: bool = False,
    turn: tuple[float, float] = (0.0, 0.0),
    positions: Sequence[Sequence[float]] | None = None,
    color: str | None = None,
    names: Sequence[str] | None = None,
) -> hv.Overlay:
    """The first complex of a result, or any complex. Nodes are sized by their degree k.

    In a result, nodes beyond K_d stand out. A complex of up to 25 nodes has their names written in.

    Parameters
    ----------
    result_or_complex
        What to draw.
    center
        Of more than 300 nodes only a part is drawn, and the picture says so: the neighborhood of
        the node with this number, or by default of the largest hub.
    marked
        The numbers of nodes to highlight.
    loop
        The nodes of a closed path of links to highlight, in order. A part is drawn around it.
    apart
        Draw each simplex as a small solid, with a thread to each node that it shares.
    turn
        Two angles in radians by which the picture is turned: to the right, and then up.
    positions
        The x and y of every node, in place of the automatic layout of a whole complex.
    color
        "configuration", "canonical" or "theory", which is grey. A result has its ensemble's.
    names
        The text to show for each node, in place of its label.

    Returns
    -------
    holoviews.Overlay
        The simplices, and then the nodes.

    Examples
    --------
    >>> from simplicial_dash import SimplicialComplex
    >>> picture = drawing(SimplicialComplex([(0, 1, 2), (1, 2, 3)]), marked=[3])
    >>> [layer["node"].tolist() for layer in picture if layer.label == "marked"]
    [['3']]
    """
    source = result_or_complex
    if not isinstance(source, Result | AnyComplex):
        raise ValueError(
            "result_or_complex must be a Result, a SimplicialComplex or a MixedComplex, "
            f"not {type(source).__name__}"
        )
    g = source.complex if isinstance(source, Result) else source
    center = None if center is None else whole_number("center", center, 0, g.n - 1)
    marked, loop = (
        [whole_number("a node", n, 0, g.n - 1) for n in each] for each in (marked, loop)
    )
    settings: Sequence[Any]
    if isinstance(source, Result):
        role, settings = source.experiment.ensemble, experiments_of([source])
        cutoff, hubs = source.cutoff[0], hubs_of(source.degrees)
    else:
        provenance = getattr(g, "provenance", None)
        role, settings = "configuration", [{"n": g.n} | (asdict(provenance) if provenance else {})]
        cutoff, hubs = math.inf, []
    role = role if color is None else one_of("color", color, _COLORS)
    if names is not None and len(names) != g.n:
        raise ValueError(f"names must have one entry for each of the {g.n:,} nodes")
    scene = scene_of(g, center, names, through=loop, hubs=hubs)
    if not scene.k.any() and not scene.partial:
        return notice("This complex has no simplices.", settings)

    points = scene.points if positions is None else _checked_positions(positions, scene)
    corners = [points[row[row >= 0]] for row in scene.simplices]
    if is_apart := bool(apart) and not isinstance(g, MixedComplex) and g.d > 1:
        solids, points = pulled_apart(scene.simplices, points)
        corners = list(solids)
    points, corners = _turned(points, turn), [_turned(each, turn) for each in corners]
    named = not isinstance(source, Result) and len(scene.nodes) <= _MOST_NAMED
    frame = _frame(np.concatenate([points, *corners]), bool(scene.partial), named, settings)
    layers = _simplices(frame, corners, role)
    if is_apart and corners:
        (x, y), (x_end, y_end) = np.concatenate(corners).T, points[scene.simplices.reshape(-1)].T
        layers.append(frame.segments(x, y, x_end, y_end, Pen(role, size=0.4)))
    if loop:
        path = points[np.searchsorted(scene.nodes, [*loop, loop[0]])]
        layers.append(frame.line(path[:, 0], path[:, 1], Pen("marked", dash="solid", size=2)))
    is_marked, beyond = np.isin(scene.nodes, [*marked, *loop]), scene.k > cutoff
    kinds = ("ink", "", ~beyond & ~is_marked), ("limit", "k > K_d", beyond & ~is_marked)
    for name, label, chosen in (*kinds, ("marked", "marked", is_marked)):
        if chosen.any() or not label:
            layers.append(_nodes(frame, scene, points, chosen, Pen(name, sized=True), label))
    return frame.chart([*layers, *_words(frame, scene, points, named)])


def _checked_positions(positions: Sequence[Sequence[float]], scene: Scene) -> Array:
    given = np.asarray(positions, float)
    if scene.partial or given.shape not in ((len(scene.nodes), 2), (len(scene.nodes), 3)):
        raise ValueError(
            "positions must hold x and y for every node of a complex that is drawn whole"
        )
    return np.pad(given, ((0, 0), (0, 3 - given.shape[1])))


def _turned(points: Array, turn: tuple[float, float]) -> Array:
    """Where points in space are seen."""
    (yaw, pitch), (x, y, z) = turn, points.T
    depth = z * math.cos(yaw) - x * math.sin(yaw)
    across = x * math.cos(yaw) + z * math.sin(yaw)
    return np.column_stack((across, y * math.cos(pitch) - depth * math.sin(pitch)))


def _words(frame: Frame, scene: Scene, points: Array, named: bool) -> list[hv.Element]:
    """The nodes' names, and the note on a part."""
    layers, ink = [], Pen("ink")
    if named:
        names = [
            n if len(n) <= _LONGEST_NAME else n[: _LONGEST_NAME - 1] + "…" for n in scene.labels
        ]
        lift = 0.025 * np.ptp(frame.y.range)
        layers.append(frame.text(points[:, 0], points[:, 1] + lift, names, ink))
    if scene.partial:
        small = Pen("ink", size=0.8)
        layers.append(frame.text([sum(frame.x.range) / 2], [-math.inf], [scene.partial], small))
    return layers


def _frame(points: Array, is_part: bool, named: bool, settings: Sequence[Any]) -> Frame:
    """Limits of the picture's shape, with room for names and for the note on a part."""
    low, high = points.min(axis=0), points.max(axis=0)
    width, height = np.maximum(high - low, 0.5) * (1.3 if named else 1.08)
    note = 0.1 if is_part else 0.0
    height = max(height * (1 + note), width / DRAWING_ASPECT)
    x, y = (low + high) / 2 - [0, height * note / 2]
    across, up = DRAWING_ASPECT * height / 2, height / 2
    return Frame(
        axis("x", "x", limits=(x - across, x + across), hidden=True, settings=settings),
        axis("y", "y", limits=(y - up, y + up), hidden=True),
    )


def _simplices(frame: Frame, corners: Sequence[Array], role: str) -> list[hv.Element]:
    """The outline of each simplex of three nodes or more, and the links that are drawn too."""
    outlines = [_outline(each) for each in corners if len(each) > 2]
    faces = hv.Polygons(
        [{"x": each[:, 0], "y": each[:, 1]} for each in outlines],
        [frame.x, frame.y],
        group=group_of(hv.Polygons, Pen(role)),
    )
    # The links of a large facet would only blacken it.
    small = [each.tolist() for each in corners if len(each) == 2 or 3 < len(each) <= 6]
    links = {(*a, *b): None for each in small for a, b in combinations(each, 2)}
    x, y, x_end, y_end = np.array(list(links)).reshape(-1, 4).T
    pen = Pen(role, shade=-0.3, size=0.5) if outlines else Pen(role)
    return [faces, frame.segments(x, y, x_end, y_end, pen)]


def _outline(corners: Array) -> Array:
    try:
        return corners[ConvexHull(corners).vertices]
    except QhullError:  # They lie on one line.
        return corners


def _nodes(
    frame: Frame, scene: Scene, points: Array, chosen: Array, pen: Pen, label: str
) -> hv.Points:
    places = {frame.x: points[chosen, 0], frame.y: points[chosen, 1]}
    # A crowded picture gets small dots, and a node's size is against the typical degree.
    base = np.clip(10 / np.ptp(frame.x.range), 0.4, 1.1)
    sizes = base * np.clip((scene.k / max(np.median(scene.k) / 2, 1)) ** 0.38, 0.7, 3)
    facts = np.array(scene.labels, object)[chosen], scene.k[chosen], sizes[chosen]
    return layer(hv.Points, places, dict(zip(_NODE_COLUMNS, facts, strict=True)), pen, label)
