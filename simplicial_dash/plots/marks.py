"""Marked nodes on a chart: rings around their points, and the selection that a pointer picks."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import holoviews as hv
import numpy as np

from ..core.compiled import Array
from ..measures.selection import FACE_KINDS, Selection
from .layers import layer
from .style import Pen, scales_of

_MOST_RINGS = 200
_RING = Pen("marked", ring=True)
_X, _Y = hv.Dimension("x"), hv.Dimension("y")


class _Marks(NamedTuple):
    """Points that stand for the values `low` to `high` of a kind of selection."""

    kind: str
    x: Array
    y: Array
    low: Array
    high: Array


def mark(plot: hv.Overlay, points: Sequence[Sequence[float]] | Array) -> hv.Overlay:
    """Draw rings around some points of a chart, as the dashboard does for marked nodes.

    Parameters
    ----------
    plot
        A chart of this module. It is left as it is.
    points
        The x and y of each ring.

    Returns
    -------
    holoviews.Overlay
        The chart's layers, and then the rings.

    Examples
    --------
    >>> from simplicial_dash import Experiment, plots, run
    >>> chart = plots.knn(run(Experiment()))
    >>> len(mark(chart, [(2, 5.7)])) - len(chart)
    1
    """
    x, y = np.asarray(points, float).reshape(-1, 2).T
    return hv.Overlay([*plot, layer(hv.Scatter, {_X: x}, {_Y: y}, _RING)], group=plot.group)


def marked_points(plot: hv.Overlay, selection: Selection | None, k: Array, kappa: Array) -> Array:
    """The x and y of each point that stands for a marked node, or for marked faces.

    `k` and `kappa` hold the degrees of the marked nodes, over all realizations that count.
    """
    if selection is None:
        return np.zeros((0, 2))
    x, y = [np.zeros(0)], [np.zeros(0)]
    for marks in _marks_of(plot):
        if marks.kind in FACE_KINDS:
            least, most = selection.numbers if selection.kind == marks.kind else (0, 0)
            hit = (marks.low <= most) & (marks.high >= least)
        else:
            values = np.unique(k if marks.kind == "k" else kappa)
            hit = np.searchsorted(values, marks.low) < np.searchsorted(values, marks.high, "right")
        x.append(marks.x[hit][:_MOST_RINGS])
        y.append(marks.y[hit][:_MOST_RINGS])
    return np.column_stack((np.concatenate(x), np.concatenate(y)))


def picked_degrees(plot: hv.Overlay, at: Sequence[float]) -> str:
    """A selection such as "k 3-9": within a drag (x0, x1, y0, y1), or nearest to a click (x, y)."""
    found = [marks for marks in _marks_of(plot) if len(marks.x)]
    if not found or None in at:
        return ""
    if len(at) == 4:
        kind, (low, high) = found[0].kind, _dragged(plot, found, at)
    else:
        distances = [_distances(plot, marks, at) for marks in found]
        nearest = int(np.argmin([each.min() for each in distances]))
        marks, place = found[nearest], distances[nearest].argmin()
        kind, low, high = marks.kind, int(marks.low[place]), int(marks.high[place])
    if low > high:
        return ""
    return f"{kind} {low}" if low == high else f"{kind} {low}-{high}"


def _dragged(plot: hv.Overlay, found: Sequence[_Marks], at: Sequence[float]) -> tuple[int, int]:
    """The whole bins of the nodes' points within a drag, or else the degrees that it spans."""
    first = next(iter(plot))
    is_upright = first.kdims[0].name == "n"
    start, end = sorted(at[2:] if is_upright else at[:2])
    covered: list[int] = []
    for marks in found:
        places = marks.y if is_upright else marks.x
        inside = (start <= places) & (places <= end) & (marks.kind == found[0].kind)
        covered += [*marks.low[inside].tolist(), *marks.high[inside].tolist()]
    if is_upright:
        # Only the hubs are drawn here, so the drag also takes the smaller nodes that it spans.
        unit = 1 if first.vdims[0].name == "k_max" else np.median(first["cutoff"])
        start, end = start * unit, end * unit
    spanned = max(math.ceil(start), 0), math.floor(end)
    if is_upright and spanned[0] <= spanned[1]:
        covered += spanned
    return (int(min(covered)), int(max(covered))) if covered else spanned


def _distances(plot: hv.Overlay, marks: _Marks, at: Sequence[float]) -> Array:
    """How far each point is from a click, as a share of the chart's sides."""
    offsets = []
    sides = next(iter(plot)).dimensions()[:2], scales_of(plot), (marks.x, marks.y), at
    for dimension, scale, places, click in zip(*sides, strict=True):
        values = np.array([*dimension.range, np.clip(click, *dimension.range), *places], float)
        values = np.log(values) if scale.log else values
        offsets.append((values[3:] - values[2]) / (values[1] - values[0]))
    if (marks.high == 0).all():  # The bar of k = 0 reaches down from its top.
        offsets[1] = np.minimum(offsets[1], 0)
    return np.hypot(*offsets)


def _marks_of(plot: hv.Overlay) -> Iterator[_Marks]:
    """The first result's or the observed nodes, then its faces, then its bar of k = 0."""
    dots = [each for each in plot if isinstance(each, hv.Scatter)]
    if not dots:
        return
    name = dots[0].kdims[0].name
    if name == "n":
        yield _Marks("k", *_places(dots[0]), dots[0]["k_max"], dots[0]["k_max"])
        return
    yield _Marks(name, *_places(dots[0]), dots[0]["low"], dots[0]["high"])
    faces = [each for each in dots if "faces" in each.vdims]
    for kind, each in zip(FACE_KINDS, faces, strict=False):
        yield _Marks(kind, *_places(each), each["low"], each["high"])
    for bar in [each for each in plot if isinstance(each, hv.Rectangles)][:1]:
        zeros = np.zeros(len(bar), np.int64)
        yield _Marks("k", np.sqrt(bar["k"] * bar["x_end"]), bar["y_end"], zeros, zeros)


def _places(dots: hv.Scatter) -> tuple[Array, Array]:
    return dots.dimension_values(0), dots.dimension_values(1)
