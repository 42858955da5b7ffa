"""Marked nodes on a chart: rings around their points, and the degrees that a pointer picks."""

import math
from collections.abc import Sequence
from typing import Any

import holoviews as hv
import numpy as np

from ..core.compiled import Array
from .style import Look

_MOST_RINGS = 200
# A clone keeps these options, and so the chart keeps its structure.
_NO_RINGS = hv.Scatter({"x": [], "y": []}, datatype=["dictionary"]).opts(
    size=17, color=Look().color("marked"), fill_alpha=0.3, line_width=2, backend="bokeh"
)


def rings(plot: hv.Overlay, nodes: Any, marked: Array | None) -> hv.Element:
    """A ring around each point whose bin holds a marked node. `nodes` has each one's k and κ."""
    if marked is None or (dots := _measured(plot)) is None:
        return _NO_RINGS
    x, y = dots.dimension_values(0), dots.dimension_values(1)
    if (quantity := dots.kdims[0].name) == "n":
        k = np.unique(nodes.k[marked])
        y = k[np.unique(np.linspace(0, len(k) - 1, min(len(k), _MOST_RINGS)).astype(int))]
        return _NO_RINGS.clone({"x": np.full(len(y), x[0]), "y": y.astype(float)})
    values = np.unique(getattr(nodes, quantity)[marked])
    hit = np.searchsorted(values, dots["low"]) < np.searchsorted(values, dots["high"], "right")
    return _NO_RINGS.clone({"x": x[hit], "y": y[hit]})


def picked_degrees(plot: hv.Overlay, at: Sequence[float]) -> str:
    """A selection such as "k 3-9": within a drag (x0, x1, y0, y1), or nearest to a click (x, y)."""
    if (dots := _measured(plot)) is None or None in at:
        return ""
    upright = dots.kdims[0].name == "n"
    if len(at) == 4:
        ends = sorted(at[2:] if upright else at[:2])
        low, high = max(math.ceil(ends[0]), 0), math.floor(ends[1])
    else:
        places = dots.dimension_values(int(upright))
        nearest = np.abs(np.log1p(places) - math.log1p(max(at[upright], 0))).argmin()
        columns = ("k_max", "k_max") if upright else ("low", "high")
        low, high = (int(dots[end][nearest]) for end in columns)
    kind = "k" if upright else dots.kdims[0].name
    return "" if low > high else f"{kind} {low}" + f"-{high}" * (low < high)


def _measured(plot: hv.Overlay) -> hv.Scatter | None:
    """The first layer of points, which is the first result's or the observed one."""
    return next((layer for layer in plot if isinstance(layer, hv.Scatter) and len(layer)), None)
