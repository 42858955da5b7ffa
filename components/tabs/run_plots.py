"""The six plots of a run."""

from collections.abc import Callable
from typing import Any

import numpy as np

from simplicial_dash import plots
from simplicial_dash.plots import captions

from ..state.state import Offer, State
from ..views.calls import Call, caption_of, source_of_runs
from ..views.card import Plot
from ..views.marking import Marking

MARKING = Marking("drawn", "select")
_RUNS = "result", "pinned"
# From this many simplices at one node, solids hide each other, and so do flat triangles.
_CROWDED = {"solid": 4, "flat": 8}


def _styles(state: State) -> dict[str, Any]:
    styles = state.styles
    return {} if styles == tuple(range(len(styles))) else {"styles": styles}


def _chart(
    plot: Callable[..., Any], title: str, drag: str = "x", **fixed: Any
) -> Callable[..., Plot]:
    """A chart of the present and the pinned runs, for cards of any name. A drag marks nodes."""
    kind, has_prediction = plot.__name__, plot is not plots.cutoff

    def named(name: str = kind) -> Plot:
        def call(state: State) -> Call | None:
            scale = {} if (log := state.is_log(name)) is None else {"log": log}
            waiting = {"predicted": False} if has_prediction and state.predicting else {}
            options = fixed | scale | waiting | _styles(state)
            return Call(plot, source_of_runs(state.runs), options) if state.runs else None

        return Plot(
            name=name,
            title=title,
            watches=(*_RUNS, *MARKING.fields, *(["predicting"] if has_prediction else [])),
            call=call,
            caption=caption_of(call, getattr(captions, kind)),
            formula=kind,
            scalable=True,
            drag=drag,
            on_pick=MARKING.pick_degrees,
            marks=MARKING.rings,
        )

    return named


degrees = _chart(plots.degrees, "Generalized degrees", delta="all")
knn = _chart(plots.knn, "Neighbors’ degree k_nn")
clustering = _chart(plots.clustering, "Clustering C(κ)")
cutoff = _chart(plots.cutoff, "Largest hub and cutoff", drag="y", relative=True)


def _entropy_call(state: State) -> Call | str | None:
    if state.no_entropy or not state.runs:
        return state.no_entropy or None
    options = {"per_node": state.per_node, "formulas": state.formulas} | _styles(state)
    if state.measured:
        options["measured"] = state.measured
    measuring = "sd.measure_gibbs(result.degrees, result.experiment.d, result.experiment.seed)"
    return Call(plots.entropy, source_of_runs(state.runs), options, {"measured": measuring})


def _offer_formulas(state: State) -> Offer:
    if state.formulas:
        return Offer("Hide formulas", {"formulas": "0"})
    return Offer("Formulas", {"formulas": "1"})


ENTROPY = Plot(
    name="entropy",
    title="Entropy of the ensembles",
    watches=(*_RUNS, "no_entropy", "measured", "per_node", "formulas"),
    call=_entropy_call,
    caption=caption_of(_entropy_call, captions.entropy),
    offer=_offer_formulas,
    formula="entropy",
    ticks=("per_node", "formulas"),
)


def _offer_pulling_apart(state: State) -> Offer | None:
    scene, d = state.drawn.scene, state.drawn.complex.d
    if d == 1 or state.apart == "on" or not len(scene.simplices):
        return None
    most = np.bincount(scene.simplices.ravel()).max()
    # Triangles fan out around a hub. They pile up only where there are more of them than nodes.
    is_pile = d > 2 or len(scene.simplices) > len(scene.nodes)
    if is_pile and most >= _CROWDED["solid" if d > 2 else "flat"]:
        return Offer("Crowded? Pull it apart", {"apart": "on"})
    return None


def _drawing_call(state: State) -> Call:
    return Call(
        plots.drawing, source_of_runs(state.runs)._replace(values=(state.result,), names="result")
    )


COMPLEX = Plot(
    name="complex",
    title="Complex",
    drawing=True,
    watches=(*MARKING.drawing_fields, "apart"),
    draw=lambda state: (
        state.result
        and MARKING.marked_scene(
            state,
            state.result.experiment.ensemble,
            cutoff=float(state.result.cutoff[0]),
            apart=state.apart == "on" and state.result.experiment.d > 1,
        )
    ),
    caption=MARKING.caption,
    offer=_offer_pulling_apart,
    on_pick=MARKING.pick_face,
    call=_drawing_call,
    formula="complex",
)
