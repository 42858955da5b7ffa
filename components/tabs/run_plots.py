"""The six plots of a run."""

from collections.abc import Callable
from typing import Any

from simplicial_dash import plots
from simplicial_dash.plots import captions

from ..server.shared import once
from ..state.state import State
from ..views.card import Plot
from ..views.marking import Marking

MARKING = Marking("drawn", "select")


def _chart(
    plot: Callable[..., Any], title: str, drag: str = "x", **fixed: Any
) -> Callable[..., Plot]:
    """A chart of the present and the pinned runs, for cards of any name. A drag marks nodes."""
    kind = plot.__name__

    def named(name: str = kind) -> Plot:
        def options(state: State) -> dict[str, Any]:
            return fixed | ({} if (log := state.is_log(name)) is None else {"log": log})

        def code(state: State) -> str:
            keywords = "".join(f", {key}={value!r}" for key, value in options(state).items())
            return f"plots.{kind}(*results{keywords})"

        return Plot(
            name=name,
            title=title,
            watches=("result", "pinned", *MARKING.fields),
            draw=lambda state: once(plot, *state.runs, **options(state)) if state.runs else None,
            caption=lambda state: getattr(captions, kind)(*state.runs, **options(state)),
            code=code,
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
cutoff = _chart(plots.cutoff, "Cutoff K_d against K_max", drag="y")


def _entropy_options(state: State) -> dict[str, Any]:
    return {"per_node": state.per_node, "measured": state.measured}


def _entropy_code(state: State) -> str:
    call = "measure_gibbs(result.degrees, result.experiment.d, result.experiment.seed)"
    measured = f", measured={call}" if state.measured else ""
    return f"plots.entropy(*results{', per_node=True' * state.per_node}{measured})"


ENTROPY = Plot(
    name="entropy",
    title="Entropy Σ = S − Ω",
    watches=("result", "pinned", "no_entropy", "measured", "per_node"),
    draw=lambda s: (
        s.no_entropy or (once(plots.entropy, *s.runs, **_entropy_options(s)) if s.runs else None)
    ),
    caption=lambda state: captions.entropy(*state.runs, **_entropy_options(state)),
    code=_entropy_code,
    formula="entropy",
    ticks=("per_node",),
)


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
    on_pick=MARKING.pick_face,
    code=lambda _: "plots.drawing(result)",
    formula="complex",
)
