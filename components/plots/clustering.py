"""The mean clustering of nodes of degree κ."""

import numpy as np

from simplicial_dash.formats.messages import counted
from simplicial_dash.measures.correlations import mean_clustering

from ..state import State
from ..wording import number
from .chart import Axis, Chart, Line, Picture
from .curves import RUN_FIELDS, against_kappa, curve_of, error_bars


def _draw(state: State) -> Picture | None:
    if state.result is None:
        return None
    d, curve = state.result.experiment.d, curve_of(state.result, "clustering")
    if not len(curve.x):
        return Picture([], "", empty="No node has two neighbors, so C is not defined.")
    caption = f"Mean C = {number(mean_clustering(state.result.correlations))}. "
    marks = against_kappa(state, "clustering", curve)
    if not any(np.any(mark.y) for mark in marks):
        return Picture([], caption, empty="C = 0 at every κ: this skeleton has no triangle.")
    if d > 1:
        kappa = np.geomspace(d, max(curve.x.max(), d + 1), 40)
        marks.append(Line("(d−1)/(κ−1)", kappa, (d - 1) / (kappa - 1)))
    if zeros := int(np.count_nonzero(curve.y == 0)):
        caption += f"{counted(zeros, 'point')} at C = 0 not shown. "
    return Picture(marks, caption + error_bars(state.result))


PLOT = Chart(
    name="clustering",
    title="Clustering C(κ)",
    watches=RUN_FIELDS,
    formula=(
        r"C(\kappa)=\Big\langle\frac{\text{triangles at }r}{\kappa_r(\kappa_r-1)/2}"
        r"\Big\rangle_{\kappa_r=\kappa}",
    ),
    explanation=(
        "Every triangle of the skeleton counts, filled or not. Where simplices meet only at "
        "nodes, C = (d−1)/(κ−1). The mean is over nodes with κ ≥ 2."
    ),
    x=Axis("skeleton degree κ", selects="kappa"),
    y=Axis("C(κ)"),
    draw=_draw,
)
