"""The Explore tab's six plots as plain DynamicMaps, fed by the same runs."""

from functools import partial
from typing import Any

import holoviews as hv
import panel as pn

from simplicial_dash import Experiment, Result, plots, run

hv.extension("bokeh")
SIZE = {"width": 370, "height": 300, "shared_axes": False, "framewise": True}
PLOTS = (
    *(plots.drawing, partial(plots.degrees, delta="all"), plots.knn),
    *(plots.cutoff, plots.entropy, plots.clustering),
)


def result_of(seed: int) -> Result:
    gamma = float(pn.state.session_args["gamma"][0])
    return run(Experiment(d=2, n=10_000, gamma=gamma, seed=seed))


def resample(event: Any) -> None:
    pipe.send(result_of(event.new))
    status.object = f"Done {event.new}"


def pane(plot: Any) -> pn.pane.HoloViews:
    changing = hv.DynamicMap(lambda data: plot(data), streams=[pipe])
    return pn.pane.HoloViews(changing.opts(**SIZE), linked_axes=False)


pipe = hv.streams.Pipe(result_of(0))
button, status = pn.widgets.Button(label="Resample"), pn.pane.Str("Done 0")
button.on_click(resample)
pn.Column(pn.Row(button, status), pn.GridBox(*map(pane, PLOTS), ncols=3)).servable()
