"""One measure over two swept parameters, as a heat map."""

from typing import Any

import holoviews as hv
import numpy as np
import pandas as pd
from scipy.ndimage import distance_transform_edt

from ...core.compiled import Array
from ..formatting import number
from ..layers import Frame, notice
from ..style import Pen
from .colors import color_range, colored_group
from .points import ParameterAxis, Points
from .quantities import RATIO, quantity_of, setting_text


def sweep_map(
    table: pd.DataFrame, color: str = RATIO, x: str | None = None, y: str | None = None
) -> hv.Overlay:
    """A heat map of the column `color` over the parameters `x` and `y`.

    By default it shows K_max/K_d, red above 1 and blue below, over the two parameters that vary.
    If γ is one of them and the degrees follow a power law with no cap, a line marks γ = 2 + 1/d.
    A cell without a value is grey, and one that is not computed yet takes the nearest value.

    Parameters
    ----------
    table
        What `sweep` has returned for two parameters.
    color
        The column to show.
    x, y
        The parameters along the axes.

    Returns
    -------
    holoviews.Overlay
        The cells, and then the line if there is one.

    Examples
    --------
    >>> import simplicial_dash as sd
    >>> table = sd.sweep(sd.Experiment(), gamma=[2.2, 2.6, 3.0], n=[30, 100])
    >>> *_, cells, line = sweep_map(table)
    >>> len(cells), line.label
    (6, 'γ = 2 + 1/d')
    """
    points, across, up = map_axes(table, x, y)
    points.require("color", color)
    settings, left, bottom = points.settings, across.edges, up.edges
    frame = Frame(
        across.axis(settings, (left[0], left[-1])), up.axis(settings, (bottom[0], bottom[-1]))
    )
    values, readings = _values(points, color, across, up)
    i, j, quantity = across.ranks, up.ranks, quantity_of(color)
    if np.isnan(values).all() and not points.pending.any():
        return notice(f"No cell has a value of {quantity.label}.", [settings])
    at_x, at_y = (points.table[ruler.name].to_numpy() for ruler in (across, up))
    runs = [
        f"{setting_text(across.name, a)}, {setting_text(up.name, b)}"
        for a, b in zip(at_x, at_y, strict=True)
    ]
    measure = hv.Dimension(color, label=quantity.label, range=color_range(quantity, values))
    columns = {
        color: values,
        f"{across.name}_value": at_x,
        f"{up.name}_value": at_y,
        "run": np.array(runs, object),
        "reading": np.array(readings, object),
    }
    cells = frame.bars(left[i], left[i + 1], bottom[j], bottom[j + 1], Pen(), columns=columns)
    # A chart's first layer takes the frame's hooks, and the cells need their own.
    first = frame.error_bars([], [], [], Pen())
    layers = [first, cells.clone(vdims=[measure, *cells.vdims[1:]], group=colored_group(color))]
    if (line := threshold_line(points, across, up)) is not None:
        # The cells keep their colors on a dark page, where ink would vanish on them.
        pen = Pen("limit" if quantity.center is None else "third", size=1.3)
        layers.append(frame.line(*line, pen, "γ = 2 + 1/d"))
    return frame.chart(layers)


def cell_at(
    table: pd.DataFrame, at_x: float, at_y: float, x: str | None = None, y: str | None = None
) -> dict[str, Any] | None:
    """The two parameters of the cell that `sweep_map` draws at a point; None outside the map."""
    _, across, up = map_axes(table, x, y)
    found = {}
    for ruler, at in ((across, at_x), (up, at_y)):
        edges = ruler.edges
        if not edges[0] <= at <= edges[-1]:
            return None
        found[ruler.name] = ruler.values[int(np.searchsorted(edges[1:-1], at))]
    return found


def map_axes(
    table: pd.DataFrame, x: str | None, y: str | None
) -> tuple[Points, ParameterAxis, ParameterAxis]:
    """The points of a map, and its two axes."""
    points = Points(table, x=x, y=y)
    if points.others:
        name = points.others[0]
        raise ValueError(
            f"a map of {' and '.join(points.axes)} has one row for each cell, but {name} varies "
            f"too; select the rows of one {name}"
        )
    across, up = (ParameterAxis.of(points, name, cells=True) for name in points.axes)
    return points, across, up


def threshold_line(
    points: Points, across: ParameterAxis, up: ParameterAxis
) -> tuple[Array, Array] | None:
    """The x and y of the line γ = 2 + 1/d, if it applies and crosses the map."""
    if "gamma" not in points.axes or not points.has_threshold or "d" not in points.table:
        return None
    gamma, other = (across, up) if across.name == "gamma" else (up, across)
    if other.name == "d":
        along, level = np.repeat(other.edges, 2)[1:-1], np.repeat(2 + 1 / other.places, 2)
    else:
        along, level = other.edges[[0, -1]], np.full(2, 2 + 1 / points.only("d"))
    if level.max() < gamma.edges[0] or level.min() > gamma.edges[-1]:
        return None
    return (level, along) if gamma is across else (along, level)


def _values(
    points: Points, color: str, across: ParameterAxis, up: ParameterAxis
) -> tuple[Array, list[str]]:
    """Each cell's value, and what its hover says."""
    values, pending = points.column(color).copy(), points.pending
    known = np.full((len(across.places), len(up.places)), np.nan)
    known[across.ranks, up.ranks] = values
    if pending.any() and not np.isnan(known).all():
        nearest = distance_transform_edt(
            np.isnan(known), return_distances=False, return_indices=True
        )
        values[pending] = known[tuple(nearest)][across.ranks, up.ranks][pending]
    causes = points.table.get("failure", [None] * len(values))
    return values, list(map(_reading, values, pending, causes))


def _reading(value: float, pending: bool, cause: Any) -> str:
    if np.isnan(value):
        return "not computed yet" if pending else cause if isinstance(cause, str) else "no value"
    text = f"{value:,.0f}".replace("-", "−") if float(value).is_integer() else number(value)
    return f"{text}, provisional: from the nearest computed cell" if pending else text
