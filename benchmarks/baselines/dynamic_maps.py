"""The Explore tab's six plots as plain DynamicMaps, fed by the same runs and the same marks."""

from functools import partial
from typing import Any

import holoviews as hv
import numpy as np
import panel as pn

from components.plots.chart import Chart
from components.plots.layers import Layers
from components.scenes import scene_of
from components.state import State
from components.tabs.explore import PLOTS
from components.theme import Look
from simplicial_dash import Experiment, Result, entropy_breakdown
from simplicial_dash.running import realize

hv.extension("bokeh")
SIZE = {"width": 370, "height": 300, "shared_axes": False, "framewise": True}


def state_of(seed: int) -> State:
    experiment = Experiment(
        d=2, n=10_000, gamma=float(pn.state.session_args["gamma"][0]), seed=seed
    )
    result = Result(experiment, [realize(experiment, 0, faces=True)])
    entropy = entropy_breakdown(result.degrees, 2)
    return State(result=result, scene=scene_of(result.complex), entropy=entropy)


def shapes(columns: dict[str, Any]) -> list[Any]:
    return [np.column_stack(pair) for pair in zip(columns["xs"], columns["ys"], strict=True)]


def chart(plot: Chart, data: State) -> hv.Overlay:
    """Only the layers that the plot uses, and no styling: the least that it could cost."""
    layers = Layers(plot, plot.draw(data), Look()).columns
    parts = [
        hv.Points((layers["dots"]["x"], layers["dots"]["y"])),
        hv.Path(shapes(layers["lines"])),
    ]
    if layers["areas"]["xs"]:
        parts.append(hv.Polygons(shapes(layers["areas"])))
    return hv.Overlay(parts).opts(logx=plot.x.log, logy=plot.y.log, **SIZE)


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
