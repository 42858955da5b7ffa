"""The structural cutoff against the largest degree, as N grows."""

from dataclasses import replace

import numpy as np

from simplicial_dash import Experiment
from simplicial_dash.core.checks import MAX_STUBS
from simplicial_dash.core.compiled import Array
from simplicial_dash.experiments.experiment import degree_law

from ..state import State
from ..wording import number
from .chart import Axis, Chart, Dots, Line, Mark, Picture
from .curves import RUN_FIELDS

# The paper's formulas ask for K_max ≪ K_d. The page reads that as this ratio.
FAR_BELOW = 0.5
_MAX_DOTS = 200


def _natural_cutoff(experiment: Experiment, sizes: Array) -> Array:
    """The degree that one node in N is expected to reach, without any cap."""
    k = np.unique(np.geomspace(1, 1e8, 400).astype(np.int64))
    share = replace(degree_law(experiment), k_max=MAX_STUBS).at_least(k)
    known = share > 1e-13
    return np.exp(np.interp(np.log(sizes), -np.log(share[known]), np.log(k[known])))


def _draw(state: State) -> Picture | None:
    result = state.result
    if result is None:
        return None
    experiment, k_max = result.experiment, result.k_max
    n, d, cutoff = experiment.n, experiment.d, float(np.median(result.cutoff))
    if cutoff == 0 or not k_max.any():
        return Picture([], "", empty=f"There are no simplices: K_max = 0, K_d = {number(cutoff)}.")
    sizes = np.geomspace(min(n, 10), max(n, 1e6), 30)
    marks: list[Mark] = []
    marked = state.marked()
    if marked is not None and marked.any():
        k = np.unique(result.nodes.k[marked])
        k = k[np.unique(np.linspace(0, len(k) - 1, _MAX_DOTS).astype(int))]
        marks.append(Dots("_marked", np.full(len(k), n), k, "marked", size=15, fit=False))
    if state.pinned is not None:
        old = state.pinned.k_max[:_MAX_DOTS]
        at = np.full(len(old), state.pinned.experiment.n)
        marks.append(Dots("pinned", at, old, "pinned", hollow=True, size=10))
    shown = k_max[:_MAX_DOTS]
    marks += [
        Dots("K_max", np.full(len(shown), n), shown, experiment.ensemble, size=8),
        Line(
            "K_d at this ⟨k⟩", sizes, cutoff * (sizes / n) ** (d / (d + 1)), "limit", dash="solid"
        ),
    ]
    if experiment.law not in ("list", "fixed_mean"):
        marks.append(Line("natural cutoff", sizes, _natural_cutoff(experiment, sizes)))

    ratio = float(np.median(k_max / np.maximum(result.cutoff, 1e-300)))
    regime = "far below" if ratio < FAR_BELOW else "close to" if ratio <= 1 else "beyond"
    caption = f"{'Median ' * (len(k_max) > 1)}K_max/K_d = {number(ratio, 2)}: {regime} the cutoff."
    if experiment.law in ("power_law", "pareto") and experiment.k_max is None:
        gap = round(experiment.gamma - 2 - 1 / d, 9)
        sign, verb = (
            ("<", "outgrow") if gap < 0 else (">", "fall behind") if gap else ("=", "match")
        )
        caption += f" As N grows, hubs {verb} K_d, since γ {sign} 2 + 1/d."
    return Picture(marks, caption)


PLOT = Chart(
    name="cutoff",
    title="Cutoff K_d against K_max",
    watches=RUN_FIELDS,
    formula=(
        r"K_d=\left[\frac{(\langle k\rangle N)^d}{d!}\right]^{\frac1{d+1}}",
        r"K_\text{natural}\propto N^{\frac1{\gamma-1}}",
    ),
    explanation=(
        "Above the structural cutoff K_d, hubs would share more simplices than can exist, so "
        "degrees become correlated. The natural cutoff is the degree that one node in N is "
        "expected to reach. Drag up or down to mark nodes."
    ),
    x=Axis("nodes N"),
    y=Axis("degree k", selects="k"),
    draw=_draw,
)
