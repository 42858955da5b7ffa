"""The cards of "Your data"."""

from collections.abc import Callable
from functools import partial
from typing import Any

from simplicial_dash import plots
from simplicial_dash.null_models import Analysis

from ..state.state import State
from ..text.script import complex_code
from ..views.calls import Call, PlotSource, caption_of
from ..views.card import Plot
from ..views.marking import Marking

MARKING = Marking("data_drawn", "data_select")


def _analysis_code(analysis: Analysis) -> str:
    """Lines that make `analysis` again, with as many samples as it has so far."""
    model = analysis.models[0]
    samples = max(analysis.sample_count(model), 1)
    return (
        f"{complex_code(analysis.complex)}"
        f"analysis = sd.analyze(g, samples={samples}, seed={analysis.seed}, model={model!r})\n"
    )


def _drawing_call(state: State) -> Call:
    g, names = state.data_drawn.complex, list(state.data_drawn.names)
    options: dict[str, Any] = {"color": "theory"}
    if names != list(map(str, g.labels)):  # A file may give names beside its identifiers.
        options["names"] = names
    return Call(plots.drawing, PlotSource((g,), "g", partial(complex_code, g)), options)


def _chart(
    name: str,
    title: str,
    plot: Callable[..., Any],
    caption: Callable[..., str],
    formula: str = "",
    marks_nodes: bool = True,
) -> Plot:
    """A chart of the analysis. With `marks_nodes`, a drag over it marks nodes."""

    def call(state: State) -> Call | None:
        if state.findings is None:
            return None
        analysis, log = state.findings.analysis, state.is_log(name)
        source = PlotSource((analysis,), "analysis", partial(_analysis_code, analysis))
        return Call(plot, source, {} if log is None else {"log": log})

    return Plot(
        name=name,
        title=title,
        watches=("findings", *MARKING.fields),
        call=call,
        caption=caption_of(call, caption),
        formula=formula,
        scalable=True,
        drag="x" if marks_nodes else "",
        on_pick=MARKING.pick_degrees if marks_nodes else None,
        marks=MARKING.rings if marks_nodes else None,
    )


CARDS = (
    Plot(
        name="observed",
        title="Your complex",
        drawing=True,
        watches=MARKING.drawing_fields,
        call=_drawing_call,
        draw=lambda state: MARKING.marked_scene(state, "theory", labeled=True),
        caption=MARKING.caption,
        on_pick=MARKING.pick_face,
    ),
    _chart(
        "observed-degrees",
        "Degrees of nodes",
        plots.observed_degrees,
        lambda analysis, **_: plots.observed_degrees_caption(analysis),
    ),
    _chart(
        "null-knn",
        "Neighbors’ k_nn",
        plots.null_knn,
        partial(plots.null_caption, curve="knn"),
        formula="knn",
    ),
    _chart(
        "null-clustering",
        "Clustering C(κ)",
        plots.null_clustering,
        partial(plots.null_caption, curve="clustering"),
        formula="clustering",
    ),
    _chart(
        "null-links",
        "Degrees of links",
        plots.null_links,
        partial(plots.null_caption, curve="link_degrees"),
        marks_nodes=False,
    ),
)
