"""The mean degree of the neighbors of nodes of degree κ."""

import math

from simplicial_dash.measures.correlations import assortativity, mean_knn, uncorrelated_knn

from ..state import State
from ..wording import number
from .chart import Axis, Chart, Line, Picture
from .curves import RUN_FIELDS, against_kappa, curve_of, error_bars


def _draw(state: State) -> Picture | None:
    if state.result is None:
        return None
    pooled = state.result.correlations
    if not len(pooled.kappa):
        return Picture([], "", empty="This complex has no links.")
    # Pooled moments would count the spread between realizations as a correlation.
    parts = [part.correlations for part in state.result.realizations if part.simplex_count]
    level = sum(map(uncorrelated_knn, parts)) / len(parts)
    defined = [r for r in map(assortativity, parts) if math.isfinite(r)]
    r = f"assortativity r = {number(sum(defined) / len(defined), 2)}" if defined else "all κ equal"
    marks = against_kappa(state, "knn", curve_of(state.result, "knn"))
    marks.append(Line("uncorrelated, ⟨κ²⟩/⟨κ⟩", [-math.inf, math.inf], [level, level]))
    return Picture(
        marks, f"Mean k_nn = {number(mean_knn(pooled))}; {r}. {error_bars(state.result)}"
    )


PLOT = Chart(
    name="knn",
    title="Neighbors’ degree k_nn(κ)",
    watches=RUN_FIELDS,
    formula=(
        r"k_{nn}(\kappa)=\Big\langle\frac{1}{\kappa_r}\sum_m\hat a_{rm}\,\kappa_m"
        r"\Big\rangle_{\kappa_r=\kappa}",
    ),
    explanation=(
        "κ is a node's degree in the skeleton, which links nodes that share a simplex. Without "
        "correlations the curve is flat; it falls where hubs must link to small nodes. From 10 on, "
        "κ is binned."
    ),
    x=Axis("skeleton degree κ", selects="kappa"),
    y=Axis("knn(κ)"),
    draw=_draw,
)
