"""The HoloViews declaration behind every plot.

Rebuilding HoloViews objects, or even copying their Bokeh models for each visitor, takes far
longer than sampling a complex. So each kind of figure is rendered once per process, and the
page's script embeds it and writes every update straight to its sources.
"""

import json
from functools import cache
from typing import Any, NamedTuple

import holoviews as hv
import holoviews.plotting.bokeh
from bokeh.document import Document
from bokeh.embed import json_item
from bokeh.io.doc import patch_curdoc
from bokeh.models import (
    BoxSelectTool,
    CustomJS,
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


class Kind(NamedTuple):
    """What sets a figure apart. `drag` is "width" or "height" if a drag marks nodes."""

    axes: bool
    log_x: bool = False
    log_y: bool = False
    drag: str = ""


@cache
def empty_figure(kind: Kind) -> str:
    """A figure with one empty renderer per layer, as the JSON that Bokeh embeds."""
    shape = {"x": [1.0, 2.0, 2.0], "y": [1.0, 1.0, 2.0]}
    layers = (
        hv.Polygons([shape]),
        hv.Path([shape]),
        hv.Points(shape),
        hv.Labels([(1.0, 1.0, "")], vdims="text"),
    )
    overlay = hv.Overlay(layers).opts(
        backend="bokeh",
        logx=kind.log_x,
        logy=kind.log_y,
        xlim=(1, 10),
        ylim=(1, 10),
        responsive=True,
        show_grid=kind.axes,
        show_legend=False,
        shared_axes=False,
        hooks=[lambda plot, _: _prepare(plot.state, kind.axes)],
    )
    # In a document of its own, or HoloViews would tie it to the first visitor's session.
    document = Document()
    with patch_curdoc(document):
        figure = hv.render(overlay, backend="bokeh")
        if kind.axes:
            figure.add_tools(HoverTool(renderers=[figure.renderers[2]], tooltips="@tip"))
        if kind.drag:
            figure.add_tools(BoxSelectTool(dimensions=kind.drag, renderers=[]))
            passing_on = 'document.dispatchEvent(new CustomEvent("mark", {detail: cb_obj}))'
            for event in ("selectiongeometry", "tap"):
                figure.js_on_event(event, CustomJS(code=passing_on, module=False))
        return json.dumps(json_item(figure), separators=(",", ":"))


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
