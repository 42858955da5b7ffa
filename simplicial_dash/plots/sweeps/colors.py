"""The color scale of a map, as the options of a group in both back ends."""

import math
from functools import partial
from typing import Any

import holoviews as hv
import numpy as np

from ...core.compiled import Array
from .quantities import Quantity, quantity_of

# Fixed, so that a color means the same ratio in every map.
_RATIO_RANGE, _RATIO_TICKS = (0.1, 10.0), (0.1, 0.3, 1, 3, 10)
# A mean count below this has the color of 0.
_LEAST_COUNT = 0.1
_NO_VALUE = "#9aa1ab"
_BOKEH_BAR = {"width": 12, "padding": 9, "title_standoff": 6, "title_text_font_style": "normal"}

_groups: dict[str, str] = {}
_registered: set[tuple[str, str]] = set()


def color_range(quantity: Quantity, values: Array) -> tuple[float, float]:
    """The ends of the color bar. They are round, so that they seldom move as a map fills in."""
    if quantity.center == 1:
        return _RATIO_RANGE
    values = values[np.isfinite(values) & (values > 0 if _is_log(quantity) else True)]
    low, high = (float(values.min()), float(values.max())) if len(values) else (1.0, 1.0)
    if quantity.is_count:
        return _LEAST_COUNT, 10.0 ** max(math.ceil(math.log10(high)), 1)
    if quantity.log:
        top = _round_up(high)
        return min(1 / _round_up(1 / low), top / 10), top
    if quantity.center == 0:
        extent = _round_up(max(-low, high) or 1.0)
        return -extent, extent
    step = _round_up((high - low or abs(high) or 1.0) / 5)
    first = math.floor(low / step)
    return first * step, max(math.ceil(high / step), first + 1) * step


def colored_group(column: str) -> str:
    """The group of `Rectangles` that are colored by a column."""
    group = _groups.setdefault(column, f"Map_{len(_groups)}")
    _register()
    return group


def _is_log(quantity: Quantity) -> bool:
    return quantity.log or quantity.is_count


def _round_up(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = math.floor(math.log10(value))
    return next(at for factor in (1, 2, 5, 10) if (at := float(f"{factor}e{power}")) >= value)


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
    plot: dict[str, Any] = {"clipping_colors": {"NaN": _NO_VALUE}, "show_legend": False}
    if backend == "matplotlib":
        style |= {"color": column, "edgecolor": "face", "linewidth": 0.2}
        # HoloViews would otherwise take Bokeh's bar, with its options.
        plot |= {"colorbar": False, "hooks": [partial(_matplotlib_bar, quantity)]}
    else:
        style |= {"fill_color": column, "line_color": None}
        plot |= {
            "colorbar": True,
            "clabel": quantity.label,
            "cnorm": "log" if _is_log(quantity) else "linear",
            "colorbar_opts": _BOKEH_BAR,
            "hover_tooltips": [("run", "@run"), (quantity.label, "@reading")],
            "hooks": [partial(_bokeh_bar, quantity)],
        }
    return {"style": style, "plot": plot, "norm": {"axiswise": True}}


def _log_ticks(quantity: Quantity, low: float, high: float) -> dict[float, str]:
    """The ticks of a logarithmic color bar, with their texts."""
    factors = (1, 2, 5) if high <= 100 * low and not quantity.is_count else (1,)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    round_ones = [float(f"{factor}e{power}") for power in powers for factor in factors]
    places = _RATIO_TICKS if quantity.center == 1 else round_ones
    ticks = {at: f"{at:,.9g}" for at in places if low <= at <= high}
    if quantity.is_count or quantity.center == 1:
        ticks[low] = f"≤ {ticks[low]}"
    if quantity.center == 1:
        ticks[high] = f"≥ {ticks[high]}"
    return ticks


def _bokeh_bar(quantity: Quantity, drawn: Any, cells: hv.Rectangles) -> None:
    from bokeh.models import ColorBar, FixedTicker

    bar, (low, high) = drawn.state.select_one(ColorBar), cells.vdims[0].range
    bar.color_mapper.update(low=low, high=high)
    if _is_log(quantity):
        ticks = _log_ticks(quantity, low, high)
        bar.update(ticker=FixedTicker(ticks=list(ticks)), major_label_overrides=ticks)


def _matplotlib_bar(quantity: Quantity, drawn: Any, cells: hv.Rectangles) -> None:
    """HoloViews' own bar has a fixed place in the figure, so a page layout would cut it off."""
    from matplotlib import colors

    from ..matplotlib_axes import typeset

    axes, patches = drawn.handles["axis"], drawn.handles["artist"]
    low, high = cells.vdims[0].range
    values = np.ma.masked_invalid(cells.dimension_values(cells.vdims[0]))
    patches.set_array(values.clip(low, high))
    patches.set_norm((colors.LogNorm if _is_log(quantity) else colors.Normalize)(low, high))
    bar = axes.figure.colorbar(patches, cax=axes.inset_axes((1.03, 0, 0.045, 1)))
    bar.set_label(typeset(quantity.label))
    bar.ax.tick_params(labelsize="small", length=2, width=0.5)
    if _is_log(quantity):
        ticks = _log_ticks(quantity, low, high)
        bar.set_ticks(list(ticks), labels=list(ticks.values()))
        bar.minorticks_off()


hv.extension.register_backend_callback("matplotlib", _register)
