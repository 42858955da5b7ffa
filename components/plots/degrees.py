"""The distributions of the generalized degrees of nodes, links and higher faces."""

import math

import numpy as np

from simplicial_dash import Result
from simplicial_dash.core.compiled import Array
from simplicial_dash.experiments.experiment import degree_law
from simplicial_dash.measures.binning import CENTERS, EDGES, bin_histogram, density
from simplicial_dash.measures.distributions import distribution

from ..state import State
from ..wording import cutoff_symbol, number
from .chart import MARKERS, SHADES, Axis, Chart, Dots, Label, Line, Mark, Picture
from .curves import RUN_FIELDS, halos

_FACES = ("nodes", "links", "triangles", "δ=3", "δ=4")


def _counts(result: Result) -> Array:
    return np.sum([np.asarray(part.face_counts) for part in result.realizations], axis=0)


def _target(result: Result, last_bin: int) -> Line:
    experiment = result.experiment
    if experiment.law in ("list", "fixed_mean"):
        name, share = "asked", density(bin_histogram(np.bincount(result.degrees)), experiment.n)
    else:
        name, share = "law", density(-np.diff(degree_law(experiment).at_least(EDGES)), 1)
    bins = np.flatnonzero(share[: last_bin + 2] > 1e-14)
    return Line(name, CENTERS[bins], share[bins], fit=False)


def _draw(state: State) -> Picture | None:
    result = state.result
    if result is None:
        return None
    counts, experiment = _counts(result), result.experiment
    if not counts[0, 1:].any():
        return Picture([], "", empty="Every node is isolated: k = 0.")
    marks: list[Mark] = []
    for delta, row in enumerate(counts):
        share = distribution(row)
        bins = np.flatnonzero(share)
        x, y = CENTERS[bins], share[bins]
        if delta == 0:
            marks += halos(state, "k", bins, x, y)
            if state.pinned is not None:
                old = distribution(_counts(state.pinned)[0])
                marks.append(
                    Dots("pinned", CENTERS[old > 0], old[old > 0], "pinned", hollow=True, size=9)
                )
            target = _target(result, bins[-1])
        style = {"marker": MARKERS[delta], "shade": SHADES[delta], "hollow": delta % 2 == 1}
        marks.append(Dots(_FACES[delta], x, y, experiment.ensemble, **style))  # type: ignore[arg-type]
    cutoff = float(np.median(result.cutoff))
    marks += [
        target,
        Line("_K_d", [cutoff, cutoff], [-math.inf, math.inf], "limit", dash="solid"),
        Label(
            cutoff_symbol(experiment.d),
            [cutoff],
            [math.inf],
            "limit",
            align="right",
            offset=(-4, -9),
        ),
    ]
    simplices = np.mean([part.simplex_count for part in result.realizations])
    caption = f"⟨k⟩ = {number(simplices * (experiment.d + 1) / experiment.n)}"
    if isolated := counts[0, 0] / counts[0].sum():
        caption += f"; {number(100 * isolated, 2)}% of nodes have k = 0"
    if experiment.d > 1:
        shared = counts[1, 2:].sum() / counts[1].sum()
        caption += f"; {number(100 * shared, 2)}% of links lie in more than one simplex"
    return Picture(marks, caption + ".")


PLOT = Chart(
    name="degrees",
    title="Generalized degrees",
    watches=RUN_FIELDS,
    formula=(
        r"P_{d,0}(k)\propto k^{-\gamma}",
        r"\sum_\alpha k_{d,\delta}(\alpha)=\binom{d+1}{\delta+1}M",
    ),
    explanation=(
        "The share of the δ-faces that lie in k simplices, for each δ < d. Only the nodes' degrees "
        "are asked for; those of higher faces follow. From 10 on, k is binned. Drag along the "
        "axis to mark nodes."
    ),
    x=Axis("generalized degree k", selects="k"),
    y=Axis("P(k)"),
    draw=_draw,
)
