"""Measures against one swept parameter."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, cast

import holoviews as hv
import numpy as np
import pandas as pd

from ...core.compiled import Array
from ..layers import ERROR, Frame, axis, heights_to_show, notice
from ..style import MARKERS, MAX_SERIES, Pen, series_pen
from .points import ParameterAxis, Points
from .quantities import (
    BETTI,
    ENTROPIES,
    GIANT,
    MATCHING,
    PARAMETER_NAMES,
    PREDICTED_GIANT,
    QUANTITIES,
    RATIO,
    RATIOS,
    quantity_of,
    setting_text,
)

CHARTS = ("entropy", RATIO, "assortativity", "mean_clustering", "restarts", "betti")
# With several series, one column stands for its family.
_LEADING = {"entropy": "gibbs_per_node", "betti": "betti_1"}
_ENTROPY_PENS = {
    "shannon_per_node": Pen("canonical", "square"),
    "gibbs_per_node": Pen("configuration"),
    "omega_per_node": Pen("theory", "triangle"),
}
# Values that an axis shows, whatever the data.
_LANDMARKS = {**dict.fromkeys(RATIOS, (1,)), "pass_success": (0, 1), GIANT: (0, 1)}


class _Series(NamedTuple):
    label: str
    pen: Pen
    x: Array
    y: Array
    error: Array
    rows: Array


def sweep(
    table: pd.DataFrame,
    y: str | Sequence[str] | None = None,
    x: str | None = None,
    *,
    log: bool | None = None,
    log_x: bool | None = None,
) -> hv.Overlay | hv.Layout:
    """Columns of a sweep against a parameter, with a curve for each setting of the others.

    Parameters
    ----------
    table
        What `simplicial_dash.sweep` returned, or the command's file as `pandas.read_csv` reads it.
    y
        A column, "entropy" for S, Σ and Ω, or "betti" for all Betti numbers. Several names give
        a `Layout`, and so does None, with six charts.
    x
        A parameter. By default, the one with the most values.
    log
        Whether the axes are logarithmic. By default each gets the scale that suits it. A log axis
        leaves out 0. Assortativity, and a parameter that spans under a decade, stay linear.
    log_x
        The same for the parameter's axis alone. On a log axis, a parameter of 0 has a place of
        its own at the left.

    Returns
    -------
    holoviews.Overlay or holoviews.Layout
        One chart, or one for each name in `y`.

    Examples
    --------
    >>> import simplicial_dash as sd
    >>> from simplicial_dash import plots
    >>> table = sd.sweep(sd.Experiment(n=200), d=[2, 3], gamma=[2.4, 2.6, 2.8])
    >>> plot = plots.sweep(table, y="mean_clustering")
    >>> [dots.label for dots in plot.traverse(specs=[hv.Scatter])]
    ['d = 2', 'd = 3']
    """
    for name, value in (("log", log), ("log_x", log_x)):
        if value not in (None, True, False):
            raise ValueError(f"{name} must be True, False or None, not {value!r}")
    log_x = log if log_x is None else log_x
    points = Points(table, x=x)
    if y is None:
        names = [_LEADING.get(name, name) if points.others else name for name in CHARTS]
        y = [name for name in names if any(each in table for each in plotted_columns(points, name))]
        if points.only("ensemble") == "canonical":
            y = [name for name in y if name != "restarts"]
    if isinstance(y, list | tuple) and y:
        return hv.Layout([_chart(points, name, log, log_x) for name in y]).cols(
            2 if len(y) == 4 else 3
        )
    return _chart(points, cast(str, y), log, log_x)


def point_at(
    table: pd.DataFrame, at_x: float, x: str | None = None, log_x: bool | None = None
) -> dict[str, Any]:
    """The parameter of the point that `sweep` draws nearest to a place on its x axis."""
    points = Points(table, x=x)
    ruler = ParameterAxis.of(points, points.axes[0], log_x)
    return {ruler.name: ruler.values[int(np.searchsorted(ruler.edges[1:-1], at_x))]}


def plotted_columns(points: Points, y: str) -> list[str]:
    """The columns that a chart draws."""
    if y == "betti":
        return list(BETTI)[: int(np.nan_to_num(points.column("d"), nan=len(BETTI)).max()) + 1]
    return list(ENTROPIES) if y == "entropy" else [y]


def errors_of(points: Points, column: str) -> Array:
    """Half the length of each row's bar: a bound for Σ and Ω, and else a standard error."""
    bounded = column in ("gibbs_per_node", "omega_per_node")
    return points.column("gibbs_error_per_node" if bounded else f"{column}_se")


def on_log_scale(points: Points, y: str, log: bool | None) -> bool:
    """Whether the measure's own axis is logarithmic."""
    if log is None:
        return quantity_of(y).log
    signed = quantity_of(y).center == 0 or (y not in QUANTITIES and (points.column(y) < 0).any())
    return bool(log and not signed)


def _chart(points: Points, y: str, log: bool | None, log_x: bool | None) -> hv.Overlay:
    points.require("y", y, families=True)
    if y in MATCHING and points.only("ensemble") == "canonical":
        return notice("Only the configuration model matches stubs.", [points.settings])
    ruler, quantity = ParameterAxis.of(points, points.axes[0], log_x), quantity_of(y)
    log = on_log_scale(points, y, log)
    series = list(_series(points, ruler, y))
    bars = [(each.y, np.nan_to_num(each.error)) for each in series]
    heights = [
        heights_to_show(mid, bar) if log else np.append(mid - bar, mid + bar) for mid, bar in bars
    ]
    if not points.pending.any() and np.isnan(np.concatenate(heights)).all():
        return notice(f"No point has a value of {quantity.label}.", [points.settings])
    if log and not points.pending.any() and not any((each.y > 0).any() for each in series):
        return notice("Every value is 0, which has no place on a log axis.", [points.settings])
    frame = Frame(
        ruler.axis(points.settings),
        axis(y, quantity.label, *heights, _LANDMARKS.get(y, []), log=log),
    )
    layers = []
    for place, (label, pen, x, values, error, rows) in enumerate(series):
        line = Pen(pen.role, dash="solid", size=0.7)
        if y == GIANT and PREDICTED_GIANT in points.table:
            name, label = "" if place else "predicted for large N", label or "sampled"
            line = Pen("ink", dash="solid", size=0.9) if len(series) == 1 else line
            layers.append(frame.line(x, points.column(PREDICTED_GIANT)[rows], line, name))
        elif not ruler.named:
            layers.append(frame.line(x, values, line))
        columns: dict[Any, Array] = {ERROR: error}
        if ruler.log and ruler.values[0] == 0:  # The place of 0 is not its value.
            key = f"{ruler.name}_value", PARAMETER_NAMES[ruler.name][0]
            columns[key] = points.column(ruler.name)[rows]
        layers.append(frame.error_bars(x, values, error, pen))
        layers.append(frame.dots(x, values, pen, label, columns))
    if y in RATIOS:
        layers.append(frame.horizontal_line(1, Pen("limit", dash="solid"), "K_max = K_d"))
        if ruler.name == "gamma" and points.has_threshold and (d := points.only("d")):
            low, high = frame.x.range
            if low < 2 + 1 / d < high:
                layers.append(frame.vertical_line(2 + 1 / d, Pen(), "γ = 2 + 1/d"))
    return frame.chart(layers)


def _series(points: Points, ruler: ParameterAxis, y: str) -> Iterator[_Series]:
    settings = [
        ", ".join(setting_text(*pair) for pair in zip(points.others, values, strict=True))
        for values in points.table[points.others].to_numpy(object)
    ]
    groups, columns = list(dict.fromkeys(settings)), plotted_columns(points, y)
    if len(groups) > MAX_SERIES:
        raise ValueError(
            f"{' and '.join(points.others)} would give {len(groups):,} curves, and a chart holds "
            f"{MAX_SERIES}; select fewer rows, or draw a map"
        )
    order = np.argsort(ruler.ranks, kind="stable")
    role = points.only("ensemble") or "configuration"
    for index, setting in enumerate(groups):
        rows = order[np.array(settings)[order] == setting]
        for place, column in enumerate(columns):
            pen, label = series_pen(index, role), setting
            if y not in columns:
                name = ENTROPIES.get(column) or BETTI[column]
                label = f"{name}, {setting}" if setting else name
                alone = _ENTROPY_PENS.get(column) or series_pen(place, role)
                pen = replace(pen, marker=MARKERS[place]) if setting else alone
            values, error = points.column(column)[rows], errors_of(points, column)[rows]
            yield _Series(label, pen, ruler.places[ruler.ranks[rows]], values, error, rows)
