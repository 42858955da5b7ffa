"""The six plots of a run."""

from collections.abc import Callable
from typing import Any

import numpy as np

from simplicial_dash import plots
from simplicial_dash.plots import captions

from ..server.shared import once
from ..state.state import Offer, State
from ..views.card import Plot
from ..views.marking import Marking

MARKING = Marking("drawn", "select")
_RUNS = "result", "pinned"
# From this many simplices at one node, solids hide each other, and so do flat triangles.
_CROWDED = {"solid": 4, "flat": 8}


def _styles(state: State) -> dict[str, Any]:
    styles = state.styles
    return {} if styles == tuple(range(len(styles))) else {"styles": styles}


def _keywords(options: dict[str, Any]) -> str:
    return "".join(f", {key}={value!r}" for key, value in options.items())


def _chart(
    plot: Callable[..., Any], title: str, drag: str = "x", **fixed: Any
) -> Callable[..., Plot]:
    """A chart of the present and the pinned runs, for cards of any name. A drag marks nodes."""
    kind, has_prediction = plot.__name__, plot is not plots.cutoff

    def named(name: str = kind) -> Plot:
        def options(state: State) -> dict[str, Any]:
            scale = {} if (log := state.is_log(name)) is None else {"log": log}
            waiting = {"predicted": False} if has_prediction and state.predicting else {}
            return fixed | scale | waiting | _styles(state)

        return Plot(
            name=name,
            title=title,
            watches=(*_RUNS, *MARKING.fields, *(["predicting"] if has_prediction else [])),
            draw=lambda state: once(plot, *state.runs, **options(state)) if state.runs else None,
            caption=lambda state: once(getattr(captions, kind), *state.runs, **options(state)),
            code=lambda state: f"plots.{kind}(*results{_keywords(options(state))})",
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


def _entropy_options(state: State) -> dict[str, Any]:
    return {"per_node": state.per_node, "formulas": state.formulas} | _styles(state)


def _entropy_chart(state: State) -> Any:
    if state.no_entropy or not state.runs:
        return state.no_entropy or None
    return once(plots.entropy, *state.runs, measured=state.measured, **_entropy_options(state))


def _entropy_code(state: State) -> str:
    call = "measure_gibbs(result.degrees, result.experiment.d, result.experiment.seed)"
    measured = f", measured={call}" if state.measured else ""
    return f"plots.entropy(*results{_keywords(_entropy_options(state))}{measured})"


def _offer_formulas(state: State) -> Offer:
    if state.formulas:
        return Offer("Hide formulas", {"formulas": "0"})
    return Offer("Formulas", {"formulas": "1"})


ENTROPY = Plot(
    name="entropy",
    title="Entropy of the ensembles",
    watches=(*_RUNS, "no_entropy", "measured", "per_node", "formulas"),
    draw=_entropy_chart,
    caption=lambda s: captions.entropy(*s.runs, measured=s.measured, **_entropy_options(s)),
    offer=_offer_formulas,
    code=_entropy_code,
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


COMPLEX = Plot(
    name="complex",
    title="Complex",
    drawing=True,
    watches=(*MARKING.drawing_fields, "apart"),
    draw=lambda state: (
        state.result
        and MARKING.staging(
            state,
            state.result.experiment.ensemble,
            cutoff=float(state.result.cutoff[0]),
            apart=state.apart == "on" and state.result.experiment.d > 1,
        )
    ),
    caption=MARKING.caption,
    offer=_offer_pulling_apart,
    on_pick=MARKING.pick_face,
    code=lambda _: "plots.drawing(result)",
    formula="complex",
)
