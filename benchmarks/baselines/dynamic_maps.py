"""The Explore tab's six plots as plain DynamicMaps, fed by the same runs and the same marks."""

from functools import partial
from typing import Any

import holoviews as hv
import panel as pn

from components.plots.chart import Chart
from components.plots.layers import Layers
from components.state import State
from components.tabs.explore import PLOTS
from components.theme import Look
from simplicial_dash import Experiment, Result, entropy_breakdown
from simplicial_dash.drawing.scene import scene_of
from simplicial_dash.experiments.running import realize

hv.extension("bokeh")
SIZE = {"width": 370, "height": 300, "shared_axes": False, "framewise": True}


def state_of(seed: int) -> State:
    experiment = Experiment(
        d=2, n=10_000, gamma=float(pn.state.session_args["gamma"][0]), seed=seed
    )
    result = Result(experiment, [realize(experiment, 0, faces=True)])
    entropy = entropy_breakdown(result.degrees, 2)
    return State(result=result, scene=scene_of(result.complex), entropy=entropy)


def shapes(columns: dict[str, Any], style: str) -> list[dict[str, Any]]:
    rows = zip(columns["xs"], columns["ys"], columns[style], strict=True)
    return [{"x": xs, "y": ys, "color": color} for xs, ys, color in rows]


def chart(plot: Chart, data: State) -> hv.Overlay:
    """The layers that the plot uses, in their colors, with its labels and tooltips."""
    layers = Layers(plot, plot.draw(data), Look()).columns
    styles = {style: style for style in ("fill_color", "line_color", "size", "marker")}
    parts = [
        hv.Path(shapes(layers["lines"], "line_color"), vdims="color").opts(line_color="color"),
        hv.Points(layers["dots"], vdims=["tip", *styles]).opts(hover_tooltips=["tip"], **styles),
    ]
    if layers["areas"]["xs"]:
        bars = hv.Polygons(shapes(layers["areas"], "fill_color"), vdims="color")
        parts.append(bars.opts(color="color"))
    if layers["labels"]["x"]:
        parts.append(hv.Labels(layers["labels"], vdims="text"))
    return hv.Overlay(parts).opts(logx=plot.x.log, logy=plot.y.log, show_grid=True, **SIZE)


def drawing(data: State) -> hv.Overlay:
    points = data.scene.points[:, :2]
    return (hv.Polygons(list(points[data.scene.simplices])) * hv.Points(points)).opts(**SIZE)


def resample(event: Any) -> None:
    pipe.send(state_of(event.new))
    status.object = f"Done {event.new}"


pipe = hv.streams.Pipe(state_of(0))
painters = [partial(chart, p) if isinstance(p, Chart) else drawing for p in PLOTS["explore"]]
plots = [pn.pane.HoloViews(hv.DynamicMap(p, streams=[pipe]), linked_axes=False) for p in painters]
button, status = pn.widgets.Button(label="Resample"), pn.pane.Str("Done 0")
button.on_click(resample)
pn.Column(pn.Row(button, status), pn.GridBox(*plots, ncols=3)).servable()
