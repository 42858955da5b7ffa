"""A HoloViews object as a Bokeh figure and its data.

Making Bokeh models is the slow part of a plot. So each structure is rendered once per process, and
a new object of that structure gives only its columns and ranges. All visitors share these figures,
so they are rendered from placeholders, and never see anybody's data.
"""

import json
from collections import OrderedDict
from itertools import count
from typing import Any

import holoviews as hv
import numpy as np
from bokeh import events, models
from bokeh.core.properties import value
from bokeh.document import Document
from bokeh.embed import json_item
from holoviews.core.data import disable_pipeline

from simplicial_dash.plots import Axis, Look, color_bars, restyled, scales_of

_MOST_FIGURES = 120
# The elements whose data are plain columns of one Bokeh source.
_COLUMNAR = (hv.Scatter, hv.Points, hv.Curve, hv.Area, hv.Segments, hv.Rectangles, hv.Labels)
_FONT = "system-ui, sans-serif"
# Bokeh lets a toolbar inside the frame veil its whole top, and take the clicks on points there.
_TOOLBAR = """
:host(.bk-inner) { background: none; opacity: 1; pointer-events: none; }
.bk-OnOffButton, .bk-ClickButton { background-color: var(--paper); pointer-events: auto; }
.bk-divider { display: none; }
"""
_KEYS = count()
_FIGURES: OrderedDict[object, "Figure"] = OrderedDict()
_PICK = """
const box = cb_obj.geometry, at = box ? [box.x0, box.x1, box.y0, box.y1] : [cb_obj.x, cb_obj.y]
if (!box || cb_obj.final) dispatchEvent(new CustomEvent("chart-pick", {detail: {figure, at}}))
"""


class Figure:
    """One structure, rendered. `item` is what `Bokeh.embed.embed_item` takes, as JSON."""

    def __init__(self, overlay: hv.Overlay, look: Look, drag: str) -> None:
        styled = restyled(overlay, look)
        plot = hv.renderer("bokeh").get_plot(styled, doc=Document())
        self.key = next(_KEYS)
        self._subplots = [plot.subplots[key] for key in styled.keys()]  # noqa: SIM118
        self._sources = [subplot.handles["source"] for subplot in self._subplots]
        for place, source in enumerate(self._sources):
            source.name = f"layer {place}"
        self._mapped = [*map(_mapped_styles, styled, self._sources)]
        _fit_to_card(plot.state, drag)
        self.symbols = [_symbol(subplot.handles["glyph"]) for subplot in self._subplots]
        self.item = json.dumps({"key": self.key, "item": json_item(plot.state)})

    def data_of(self, overlay: hv.Overlay) -> dict[str, Any] | None:
        """The columns and ranges of another overlay, or None if only rendering can tell them."""
        layers = list(overlay)
        dimensions = layers[0].dimensions()[:2]
        columns = [
            subplot.get_data(layer, {}, {})[0]
            | {style: layer.dimension_values(name) for style, name in mapped.items()}
            for subplot, layer, mapped in zip(self._subplots, layers, self._mapped, strict=True)
        ]
        pairs = zip(self._sources, columns, strict=True)
        if any(set(source.data) - set(data) for source, data in pairs):
            return None
        scales = zip(dimensions, scales_of(overlay), strict=True)
        return {
            "columns": [*map(_plain, columns)],
            "ranges": np.array([each.range for each in dimensions], float).tolist(),
            # A lock or a zoom holds only while an axis shows the same quantity on the same scale.
            "axes": [f"{each.name} {scale.log} {scale.ticks}" for each, scale in scales],
        }


def can_render(plot: Any) -> bool:
    """Whether `figure_and_data` takes this object."""
    return type(plot) is hv.Overlay and len(plot) > 0 and all(type(x) in _COLUMNAR for x in plot)


def figure_and_data(overlay: hv.Overlay, look: Look, drag: str) -> tuple[Figure, dict[str, Any]]:
    """`drag` is "x" or "y" if a drag along that axis picks a range."""
    if all(isinstance(each, Axis) for each in next(iter(overlay)).dimensions()[:2]):
        structure = look, drag, _options(overlay), *map(_structure, overlay)
        figure = _FIGURES.pop(structure, None) or Figure(_placeholder(overlay), look, drag)
        _FIGURES[structure] = figure
        if len(_FIGURES) > _MOST_FIGURES:
            _FIGURES.popitem(last=False)
        if (data := figure.data_of(overlay)) is not None:
            return figure, data
    # Such as a plot that leaves its ranges to HoloViews. Its figure holds its data, and is its own.
    return Figure(overlay, look, drag), {}


def _placeholder(overlay: hv.Overlay) -> hv.Overlay:
    """The same structure, with nothing of the data, their ranges, their labels or their source."""

    def neutral(dimension: hv.Dimension) -> hv.Dimension:
        is_axis = isinstance(dimension, Axis)
        return dimension.clone(range=(1.0, 10.0), settings=()) if is_axis else dimension

    def emptied(layer: hv.Element) -> hv.Element:
        columns = {
            each.name: np.ones(1) if _is_numeric(layer, each) else np.array([""], object)
            for each in layer.dimensions()
        }
        kdims, vdims = ([*map(neutral, each)] for each in (layer.kdims, layer.vdims))
        return layer.clone(columns, kdims=kdims, vdims=vdims, label="", link=False)

    with disable_pipeline():
        return hv.Overlay([*map(emptied, overlay)], group=overlay.group, id=overlay.id)


def _is_numeric(layer: hv.Element, dimension: hv.Dimension) -> bool:
    return bool(layer.dimension_values(dimension).dtype.kind in "iuf")


def _mapped_styles(layer: hv.Element, source: Any) -> dict[str, str]:
    """Styles that follow a dimension of a set range, as in `.opts(color="value")`."""
    ranged = [each.name for each in layer.vdims[:1] if None not in each.range]
    options = layer.opts.get("style", backend="bokeh").kwargs.items()
    return {k: v for k, v in options if k in source.data and isinstance(v, str) and v in ranged}


def _structure(layer: hv.Element) -> object:
    dimensions = tuple((each.name, each.label) for each in layer.dimensions())
    # A color bar shows the range of its dimension.
    colors = layer.vdims[0].range if len(layer.kdims) > 1 and layer.vdims else None
    return type(layer), dimensions, colors, _options(layer)


def _options(part: Any) -> object:
    """The library's styles go by group; `.opts()` gives an object an id of its own."""
    return part.group, part.id


def _plain(cells: Any) -> Any:
    """Columns as JSON takes them. It has no NaN, so that is null."""
    if isinstance(cells, dict):
        return {name: _plain(column) for name, column in cells.items()}
    if isinstance(cells, np.ndarray) and cells.dtype.kind == "f":
        return np.where(np.isfinite(cells), cells, np.array(None)).tolist()
    if isinstance(cells, np.ndarray | np.generic):
        cells = cells.tolist()
    if isinstance(cells, list | tuple):
        return [_plain(each) for each in cells]
    return None if isinstance(cells, float) and not np.isfinite(cells) else cells


def _fit_to_card(figure: Any, drag: str) -> None:
    """The card has the title and the legend. The toolbar shows under the pointer."""
    for legend in [*figure.legend]:
        for side in (figure.center, figure.above, figure.below, figure.left, figure.right):
            if legend in side:
                side.remove(legend)
    pan, wheel = models.PanTool(), models.WheelZoomTool(modifiers={"ctrl": True})
    hovers = [tool for tool in figure.tools if isinstance(tool, models.HoverTool)]
    tools = [pan, models.BoxZoomTool(), wheel, models.ResetTool(), *hovers]
    for hidden in (wheel, *hovers):
        hidden.visible = False
    if drag:
        dimensions = "width" if drag == "x" else "height"
        tools.insert(0, models.BoxSelectTool(dimensions=dimensions, renderers=[]))
        tools[0].description = "Mark nodes"
    figure.toolbar.update(tools=tools, active_drag=tools[0], active_scroll=wheel, logo=None)
    figure.toolbar.stylesheets = [_TOOLBAR]
    figure.update(title=None, sizing_mode="stretch_both", width=None, height=None)
    figure.update(toolbar_location=None, toolbar_inner=True, min_border=6, min_border_right=12)
    figure.output_backend = "canvas"  # For a few dozen points, WebGL only costs time.
    for axis in figure.axis:
        axis.update(axis_label_text_font=_FONT, major_label_text_font=_FONT)
        axis.update(
            axis_label_standoff=2, major_label_standoff=3, axis_label=_on_canvas(axis.axis_label)
        )
    for bar in color_bars(figure):
        bar.title = _on_canvas(bar.title)
    for renderer in figure.renderers:
        if isinstance(glyph := getattr(renderer, "glyph", None), models.Text):
            glyph.text_font = value(_FONT)
    picked = models.CustomJS(args={"figure": figure}, code=_PICK)
    for event in (events.SelectionGeometry, events.Tap):
        figure.js_on_event(event, picked)


def _on_canvas(label: str | None) -> str | None:
    """A canvas has no subscripts but Unicode's."""
    return (label or "").replace("K_max/K_d", "Kₘₐₓ / cutoff").replace("n_F", "nꜰ") or None


def _symbol(glyph: Any) -> tuple[str, str, str]:
    """A legend's shape, outline and fill for a glyph."""
    line = _color(getattr(glyph, "line_color", None))
    if isinstance(glyph, models.Scatter):
        return str(glyph.marker), line, _color(glyph.fill_color)
    if hasattr(glyph, "fill_color"):
        return "area" if glyph.fill_alpha > 0.5 else "band", line, _color(glyph.fill_color)
    dashes = getattr(glyph, "line_dash", [])
    return " ".join(map(str, dashes if isinstance(dashes, list) else [])) or "none", line, ""


def _color(given: object) -> str:
    return given if isinstance(given, str) else "none"
