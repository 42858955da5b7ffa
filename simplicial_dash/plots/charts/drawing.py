"""A complex as a picture: its links, triangles and tetrahedra."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import holoviews as hv
import numpy as np
from scipy.spatial import ConvexHull, QhullError

from ...complexes.mixed import AnyComplex
from ...core.checks import whole_number
from ...core.compiled import Array
from ...drawing.layout import links_of
from ...drawing.scene import Scene, hubs_of, scene_of
from ...experiments.result import Result
from ..layers import Frame, axis, layer, notice
from ..series import experiments_of
from ..style import DRAWING_ASPECT, Pen, group_of

_MOST_NAMED, _LONGEST_NAME = 25, 20
_NODE_COLUMNS = tuple(map(hv.Dimension, ("node", "k", "mark_size")))


def drawing(
    result_or_complex: Result | AnyComplex | Scene, center: int | None = None
) -> hv.Overlay:
    """The first complex of a result, or any complex. Nodes are sized by their degree k.

    Of more than 300 nodes only a part is drawn, and the picture says so: the neighborhood of
    the node numbered `center`, or of the largest hub. In a result, nodes beyond K_d stand out.
    A complex of up to 25 nodes has their names written in.
    """
    source = result_or_complex
    if isinstance(source, Scene):
        return scene_drawing(source)
    if not isinstance(source, Result | AnyComplex):
        raise ValueError(
            "result_or_complex must be a Result, a SimplicialComplex or a MixedComplex, "
            f"not {type(source).__name__}"
        )
    g = source.complex if isinstance(source, Result) else source
    center = None if center is None else whole_number("center", center, 0, g.n - 1)
    scene = scene_of(g, center, hubs=hubs_of(source.degrees) if isinstance(source, Result) else ())
    if isinstance(source, Result):
        role, settings = source.experiment.ensemble, experiments_of([source])
        return scene_drawing(scene, role, source.cutoff[0], settings, named=False)
    provenance = getattr(g, "provenance", None)
    return scene_drawing(scene, settings=[{"n": g.n} | (asdict(provenance) if provenance else {})])


def scene_drawing(
    scene: Scene,
    role: str = "configuration",
    cutoff: float = math.inf,
    settings: Sequence[Any] = (),
    named: bool = True,
) -> hv.Overlay:
    """A scene in the color of `role`. Nodes with k above `cutoff` stand out."""
    if not scene.k.any() and not scene.partial:
        return notice("This complex has no simplices.", settings)
    named = named and len(scene.nodes) <= _MOST_NAMED
    frame, points = _frame(scene, named, settings), scene.points[:, :2]
    beyond = scene.k > cutoff
    layers = [_nodes(frame, scene, ~beyond, Pen("ink", sized=True))]
    if beyond.any():
        layers.append(_nodes(frame, scene, beyond, Pen("limit", sized=True), "k > K_d"))
    if named:
        names = [
            n if len(n) <= _LONGEST_NAME else n[: _LONGEST_NAME - 1] + "…" for n in scene.labels
        ]
        lift = 0.025 * np.ptp(frame.y.range)
        layers.append(frame.text(points[:, 0], points[:, 1] + lift, names, Pen("ink")))
    if scene.partial:
        layers.append(
            frame.text([sum(frame.x.range) / 2], [-math.inf], [scene.partial], Pen("ink"))
        )
    return frame.chart([*_simplices(frame, scene, role), *layers])


def _frame(scene: Scene, named: bool, settings: Sequence[Any]) -> Frame:
    """Limits of the picture's shape, with room for names and for the note on a part."""
    low, high = scene.points[:, :2].min(axis=0), scene.points[:, :2].max(axis=0)
    width, height = np.maximum(high - low, 0.5) * (1.3 if named else 1.08)
    note = 0.1 * bool(scene.partial)
    height = max(height * (1 + note), width / DRAWING_ASPECT)
    x, y = (low + high) / 2 - [0, height * note / 2]
    across, up = DRAWING_ASPECT * height / 2, height / 2
    return Frame(
        axis("x", "x", limits=(x - across, x + across), hidden=True, settings=settings),
        axis("y", "y", limits=(y - up, y + up), hidden=True),
    )


def _simplices(frame: Frame, scene: Scene, role: str) -> list[hv.Element]:
    """The outline of each simplex of three nodes or more, and the links that are drawn too."""
    points, rows = scene.points[:, :2], [row[row >= 0] for row in scene.simplices]
    outlines = [_outline(points[row]) for row in rows if len(row) > 2]
    faces = hv.Polygons(
        [{"x": corners[:, 0], "y": corners[:, 1]} for corners in outlines],
        [frame.x, frame.y],
        group=group_of(hv.Polygons, Pen(role)),
    )
    # The links of a large facet would only blacken it.
    sizes = np.count_nonzero(scene.simplices >= 0, axis=1)
    small = scene.simplices[(sizes == 2) | ((sizes > 3) & (sizes <= 6))]
    x, y, x_end, y_end = points[links_of(small, len(points))].reshape(-1, 4).T
    pen = Pen(role, shade=-0.3, size=0.5) if outlines else Pen(role)
    return [faces, frame.segments(x, y, x_end, y_end, pen)]


def _outline(corners: Array) -> Array:
    try:
        return corners[ConvexHull(corners).vertices]
    except QhullError:  # They lie on one line.
        return corners


def _nodes(frame: Frame, scene: Scene, chosen: Array, pen: Pen, label: str = "") -> hv.Points:
    places = {frame.x: scene.points[chosen, 0], frame.y: scene.points[chosen, 1]}
    # A crowded picture gets small dots, and a node's size is against the typical degree.
    base = np.clip(10 / np.ptp(frame.x.range), 0.4, 1.1)
    sizes = base * np.clip((scene.k / max(np.median(scene.k) / 2, 1)) ** 0.38, 0.7, 3)
    facts = np.array(scene.labels, object)[chosen], scene.k[chosen], sizes[chosen]
    return layer(hv.Points, places, dict(zip(_NODE_COLUMNS, facts, strict=True)), pen, label)
