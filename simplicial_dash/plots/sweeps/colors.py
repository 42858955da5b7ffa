"""The color scale of a map, as the options of a group in both back ends."""

from typing import Any

import holoviews as hv
import numpy as np

from ...core.compiled import Array
from ..layers import padded_range
from .quantities import Quantity, quantity_of

# Fixed, so that a color means the same ratio in every map.
_RATIO_RANGE = (0.1, 10.0)
_NO_VALUE = "#9aa1ab"

_groups: dict[str, str] = {}


def color_range(quantity: Quantity, values: Array) -> tuple[float, float]:
    """The values at the two ends of the color bar."""
    if quantity.center == 1:
        return _RATIO_RANGE
    values = values[np.isfinite(values) & (values > 0 if quantity.log else True)]
    if quantity.center == 0:
        extent = float(np.abs(values).max(initial=0)) or 1.0
        return -extent, extent
    if len(values) and values.min() < values.max():
        return float(values.min()), float(values.max())
    return padded_range(values, quantity.log)


def colored_group(column: str) -> str:
    """The group of `Rectangles` that are colored by a column."""
    if column not in _groups:
        _groups.setdefault(column, f"Map_{len(_groups)}")
    _register()
    return _groups[column]


def _register() -> None:
    for backend in {"bokeh", "matplotlib"} & hv.Store.renderers.keys():
        tree = hv.Store.options(backend=backend)
        for column, group in list(_groups.items()):
            if (backend, group) not in _registered:
                options = _options(backend, column)
                tree["Rectangles", group] = {k: hv.Options(k, **v) for k, v in options.items()}
                _registered.add((backend, group))


def _options(backend: str, column: str) -> dict[str, dict[str, Any]]:
    quantity = quantity_of(column)
    style: dict[str, Any] = {"cmap": "viridis" if quantity.center is None else "RdBu_r"}
    plot: dict[str, Any] = {
        "colorbar": True,
        "clabel": quantity.label,
        "cnorm": "log" if quantity.log else "linear",
        "clipping_colors": {"NaN": _NO_VALUE},
        "show_legend": False,
    }
    if quantity.center == 1:
        plot["clim"] = _RATIO_RANGE
        ticks = [(tick, f"{tick:g}") for tick in (0.1, 0.3, 1, 3, 10)]
        plot["cticks" if backend == "bokeh" else "cbar_ticks"] = ticks
    if backend == "matplotlib":
        style |= {"color": column, "edgecolor": "face", "linewidth": 0.2}
        # HoloViews would otherwise inherit this from the current back end.
        plot["colorbar_opts"] = {}
    else:
        style |= {"fill_color": column, "line_color": None}
        plot["colorbar_opts"] = {"width": 12, "padding": 4, "bar_line_color": None}
        plot["hover_tooltips"] = [("run", "@run"), (quantity.label, "@reading")]
    return {"style": style, "plot": plot, "norm": {"axiswise": True}}


_registered: set[tuple[str, str]] = set()
hv.extension.register_backend_callback("matplotlib", _register)
