"""The paper's figure of natural correlations: knn and C, for two exponents and three dimensions."""

from dataclasses import replace
from functools import partial

import numpy as np

from simplicial_dash import Experiment
from simplicial_dash.measures.correlations import mean_clustering, mean_knn

from ..state import State
from ..wording import number
from . import clustering, knn
from .chart import MARKERS, SHADES, Dots, Picture
from .curves import curve_of

_EXPONENTS, _DIMENSIONS = (2.3, 2.8), (1, 2, 3)


def experiments(on_restart: str) -> list[Experiment]:
    """The six runs of the figure."""
    return [
        Experiment(d, 10_000, gamma, "configuration", 70, on_restart, realizations=100)
        for gamma in _EXPONENTS
        for d in _DIMENSIONS
    ]


def _draw(name: str, gamma: float, state: State) -> Picture:
    if not state.figure_runs:
        return Picture([], "", empty="Not drawn yet")
    results = [state.figure_runs[gamma, d] for d in _DIMENSIONS]
    marks = []
    for index, result in enumerate(results):
        curve = curve_of(result, name)
        marks.append(
            Dots(
                f"d = {result.experiment.d}",
                curve.x,
                curve.y,
                "configuration",
                error=curve.error,
                marker=MARKERS[index],
                shade=SHADES[index],
                hollow=index == 1,
            )
        )
    symbol, mean = ("k_nn", mean_knn) if name == "knn" else ("C", mean_clustering)
    caption = f"Mean {symbol}: " + ", ".join(number(mean(each.correlations)) for each in results)
    if name == "knn":
        caption += ". Median K_max: " + ", ".join(f"{np.median(e.k_max):,.0f}" for e in results)
    return Picture(marks, caption + ".")


PLOTS = tuple(
    replace(
        plot,
        name=f"figure-{plot.name}-{gamma * 10:.0f}",
        title=f"{plot.title}, γ = {gamma}",
        watches=("figure_runs",),
        x=replace(plot.x, selects=""),
        draw=partial(_draw, plot.name, gamma),
    )
    for plot in (knn.PLOT, clustering.PLOT)
    for gamma in _EXPONENTS
)
