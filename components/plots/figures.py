"""The HoloViews declaration behind every plot.

Rebuilding HoloViews objects, or piping data through them, takes far longer than sampling a
complex. So the layers are declared and rendered once per process, each visitor gets a copy of
the Bokeh figure, and the page's script writes each update straight to its sources.
"""

from functools import cache
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh
from bokeh.document import Document
from bokeh.io.doc import patch_curdoc
from bokeh.model import Model
from bokeh.models import (
    BoxSelectTool,
    FixedTicker,
    HoverTool,
    Patches,
    Plot,
    Range1d,
    Toolbar,
)

FONT = "system-ui, sans-serif"

# The style columns of each layer, bottom to top, with a sample value.
_STYLES: dict[str, dict[str, Any]] = {
    "areas": {"fill_color": "#000000", "fill_alpha": 1.0, "line_color": "#000000", "line_width": 1},
    "lines": {"line_color": "#000000", "line_width": 1.0, "line_alpha": 1.0, "line_dash": "solid"},
    "dots": {
        "fill_color": "#000000",
        "line_color": "#000000",
        "line_width": 1.0,
        "size": 1.0,
        "marker": "circle",
    },
    "labels": {"text_color": "#000000", "text_align": "left", "x_offset": 0.0, "y_offset": 0.0},
}
COLUMNS = {
    "areas": ("series", "xs", "ys", *_STYLES["areas"]),
    "lines": ("series", "xs", "ys", *_STYLES["lines"]),
    "dots": ("series", "x", "y", "tip", *_STYLES["dots"]),
    "labels": ("x", "y", "text", *_STYLES["labels"]),
}


def new_figure(name: str, log_x: bool, log_y: bool, axes: bool, drag: str) -> Plot:
    """An empty figure with one renderer per layer. `drag` is "width", "height" or ""."""
    figure = _copy(_prototype(log_x, log_y, axes), {})
    figure.name = f"figure-{name}"
    if axes:
        figure.add_tools(HoverTool(renderers=[figure.renderers[2]], tooltips="@tip"))
    if drag:
        figure.add_tools(BoxSelectTool(dimensions=drag, renderers=[]))
    return figure


@cache
def _prototype(log_x: bool, log_y: bool, axes: bool) -> Plot:
    shape = {"x": [1.0, 2.0, 2.0], "y": [1.0, 1.0, 2.0]}
    layers = (
        hv.Polygons([shape]),
        hv.Path([shape]),
        hv.Points(shape),
        hv.Labels([(1.0, 1.0, "")], vdims="text"),
    )
    overlay = hv.Overlay(layers).opts(
        backend="bokeh",
        logx=log_x,
        logy=log_y,
        xlim=(1, 10),
        ylim=(1, 10),
        responsive=True,
        show_grid=axes,
        show_legend=False,
        shared_axes=False,
        hooks=[lambda plot, _: _prepare(plot.state, axes)],
    )
    # In a document of its own, or HoloViews would tie it to the first visitor's session.
    document = Document()
    with patch_curdoc(document):
        return hv.render(overlay, backend="bokeh")


def _prepare(figure: Plot, axes: bool) -> None:
    """Let columns style each layer, and strip what the page does not use."""
    # No area has holes, so the lighter of Bokeh's two glyphs for polygons will do.
    figure.renderers[0].glyph = Patches(line_join="round")
    for (layer, styles), renderer in zip(_STYLES.items(), figure.renderers, strict=True):
        renderer.glyph.update(**{style: {"field": style} for style in styles})
        renderer.data_source.data = {column: [] for column in COLUMNS[layer]}
        renderer.update(name=layer, selection_glyph=None, nonselection_glyph=None, muted_glyph=None)
    figure.renderers[3].glyph.update(text_font={"value": FONT}, text_baseline="middle")
    figure.update(
        x_range=Range1d(1, 10),
        y_range=Range1d(1, 10),
        toolbar=Toolbar(logo=None),
        toolbar_location=None,
        title=None,
        output_backend="canvas",
        sizing_mode="stretch_both",
        background_fill_color=None,
        border_fill_color=None,
        outline_line_color=None,
        min_border_left=2 * axes,
        min_border_bottom=2 * axes,
        min_border_top=8 * axes,
        min_border_right=14 * axes,
    )
    if not axes:
        figure.update(below=[], left=[], center=[])
        return
    for axis, grid in zip((*figure.below, *figure.left), figure.center, strict=True):
        grid.ticker = axis.ticker = FixedTicker(ticks=[])
        axis.update(
            axis_label_text_font=FONT,
            major_label_text_font=FONT,
            axis_label_text_font_style="normal",
            axis_label_standoff=3,
            major_tick_in=0,
            major_tick_out=4,
            minor_tick_out=2,
        )


def _copy(value: Any, copies: dict[str, Model]) -> Any:
    if isinstance(value, list):
        return [_copy(item, copies) for item in value]
    if isinstance(value, dict):
        return {key: _copy(item, copies) for key, item in value.items()}
    if not isinstance(value, Model):
        return value
    if value.id not in copies:
        kind = Plot if isinstance(value, Plot) else type(value)
        copies[value.id] = kind(**_copy(_own_properties(value), copies))
    return copies[value.id]


@cache
def _own_properties(model: Model) -> dict[str, Any]:
    return model.properties_with_values(include_defaults=False)
