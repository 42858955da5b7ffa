"""The pane for charts."""

import json
from typing import Any

import holoviews as hv
import panel as pn
import param
from panel.custom import Child

from simplicial_dash.plots import Look

from ..server.memo import call_once
from ..text.markup import explained, render, scripts
from .figures import can_render, figure_and_data
from .stage import Stage

CHART_SCRIPTS = "stage", "chart"


class Chart(Stage):
    """Shows a HoloViews object. An overlay of plain columns needs no Bokeh model per visitor.

    Any other object, such as a Graph or a Layout, goes to `pn.pane.HoloViews`. A text in place of
    the object is shown as it is. A click picks x, y; a drag, x0, x1, y0, y1.
    Its `view` is the two ranges.
    """

    drag = param.Selector(objects=["", "x", "y"], doc="The axis along which a drag picks.")
    locked = param.Boolean(False, doc="Whether the axes stay as they are when the data change.")
    resets = param.Integer(0, doc="Whenever it changes, the zoom and the tool are put back.")

    fallback = Child(doc="The pane for an object that has no shared figure.")
    figure = param.String(doc="The Bokeh figure of the object's structure, as JSON.")
    frame = param.String(doc="Its columns, ranges, legend and caption, as JSON.")

    _esm, _importmap = scripts(*CHART_SCRIPTS)

    @param.depends("object", "look", "caption", "drag", watch=True, on_init=True)
    def _draw(self) -> None:
        plot = hv.Overlay([self.object]) if isinstance(self.object, hv.Element) else self.object
        if words := _words_of(plot):
            frame: dict[str, Any] = {"words": explained(words), "caption": self.caption}
            self.param.update(fallback=None, frame=json.dumps(frame))
            return
        if not can_render(plot):
            pane = pn.pane.HoloViews(
                _stretched(self.object), sizing_mode="stretch_both", linked_axes=False
            )
            frame = {"fallback": True, "caption": self.caption}
            self.param.update(fallback=pane, frame=json.dumps(frame))
            return
        figure, data = call_once(_figure_and_frame, plot, look=self.look, drag=self.drag)
        captioned = f'{data.removesuffix("}")}, "caption": {json.dumps(self.caption)}}}'
        self.param.update(fallback=None, figure=figure, frame=captioned)


def _stretched(plot: Any) -> Any:
    """Panel fits a single plot to its pane, but leaves the panels of a layout at a fixed size."""
    if not isinstance(plot, hv.Layout):
        return plot
    panels = [each.opts(clone=True, backend="bokeh", responsive=True) for each in plot]
    return hv.Layout(panels).cols(plot.shape[1]).opts(sizing_mode="stretch_both", backend="bokeh")


def _figure_and_frame(plot: hv.Overlay, look: Look, drag: str) -> tuple[str, str]:
    """Return the figure, and the frame without its caption, as JSON."""
    figure, data = figure_and_data(plot, look, drag)
    labels = [layer.label for layer in plot]
    named = zip(labels, figure.symbols, strict=True)
    legend = legend_of(tuple((label, *symbol) for label, symbol in named if label))
    frame = {"key": figure.key, "dark": look.dark, "labels": labels, "legend": legend}
    return figure.item, json.dumps(frame | data)


def legend_of(entries: tuple[tuple[str, str, str, str], ...]) -> str:
    """A legend from each entry's name, shape, outline and fill. Of equal names, the last counts."""
    return render("legend", entries={entry[0]: entry for entry in entries}.values())


def _words_of(plot: Any) -> str:
    """What to say in place of a chart. Text on a canvas would not wrap."""
    if plot is None or isinstance(plot, str):
        return plot or "Nothing to show yet"
    if not can_render(plot):
        return ""
    first, *others = plot
    is_notice = isinstance(first, hv.Labels) and not others
    return " ".join(first.dimension_values(2)) if is_notice else ""
