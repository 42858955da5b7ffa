"""The numbers behind a plot."""

from typing import TYPE_CHECKING, Any

import holoviews as hv
import numpy as np

from .layers import is_geometry

if TYPE_CHECKING:
    import pandas


def plotted_values(plot: hv.core.Dimensioned) -> "pandas.DataFrame":
    """One row for each plotted value, under its series and the quantities' own names.

    What only places a mark is left out: the ends of error bars, the corners of bars, text.
    """
    import pandas

    parts = []
    for layer in plot.traverse(lambda each: each, [hv.Element]):
        if (columns := _columns(layer)) and len(layer):
            series = layer.label or layer.get_dimension(1).name
            # Nullable types keep whole numbers whole, where another series lacks their column.
            part = pandas.DataFrame({"series": series} | columns)
            parts.append(part.astype(dict.fromkeys(part.select_dtypes("integer"), "Int64")))
    return pandas.concat(parts, ignore_index=True) if parts else pandas.DataFrame({"series": []})


def _columns(layer: hv.Element) -> dict[str, Any]:
    def values(dimensions: list[hv.Dimension]) -> dict[str, Any]:
        return {d.name: layer.dimension_values(d) for d in dimensions if not is_geometry(d)}

    if isinstance(layer, hv.Segments | hv.Path | hv.Labels | hv.Annotation):
        return {}
    if isinstance(layer, hv.Points) and "node" in layer.vdims:
        return {"series": layer.label or "nodes"} | values(layer.vdims)
    if isinstance(layer, hv.Rectangles):
        return {name.removesuffix("_value"): each for name, each in values(layer.vdims).items()}
    # A column NAME_value holds what NAME stands for, where that is drawn at another place.
    found = values(layer.dimensions()).items()
    columns = {name.removesuffix("_value"): each for name, each in found}
    if isinstance(layer, hv.Area) and len(layer.vdims) == 2:
        y = layer.vdims[0]
        low = columns.pop(y.name)
        # A log axis draws a band that reaches 0 down to its edge.
        low = np.where(low == y.range[0], np.nan, low)
        return columns | {f"{y.name}_low": low, f"{y.name}_high": layer.dimension_values(2)}
    if isinstance(layer, hv.Curve):
        if not layer.label and "series" not in columns:
            return {}
        # A line from edge to edge stands for one number.
        for across, along in (layer.dimensions()[:2], layer.dimensions()[1::-1]):
            ends = layer.dimension_values(across)
            if tuple(ends) == across.range and np.ptp(layer.dimension_values(along)) == 0:
                return {name: each[:1] for name, each in columns.items() if name != across.name}
    return columns
