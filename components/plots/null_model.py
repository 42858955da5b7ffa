"""A visitor's curves over the 95% bands of the null models."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from simplicial_dash import null_models

from ..state import State
from . import clustering, knn
from .chart import Axis, Band, Chart, Dots, Mark, Picture


@dataclass(frozen=True)
class Comparison:
    """An analysis at one moment: the marks of each curve, the table, and its notes."""

    marks: dict[str, list[Mark]]
    # For each statistic and model: the observed value, the null mean and sd, z and p.
    cells: dict[str, dict[str, list[str]]]
    notes: list[str]
    # The table unrounded, by column.
    figures: dict[str, list[Any]]


def snapshot(analysis: null_models.Analysis) -> Comparison:
    """Work out the bands and the table. That is too slow for the event loop."""
    marks: dict[str, list[Mark]] = {}
    for curve in null_models.CURVES:
        bands = {model: analysis.band(curve, model) for model in analysis.models}
        marks[curve] = [
            *(Band(model, b.x, b.low, model, top=b.high) for model, b in bands.items() if len(b.x)),
            Dots("observed", *analysis.observed(curve)[:2], "ink"),
        ]
    cells: dict[str, dict[str, list[str]]] = {}
    for statistic, model, *values in (row.cells for row in analysis.rows()):
        cells.setdefault(statistic, {})[model] = [value.replace("-", "−") for value in values]
    exact = analysis.comparisons()
    figures = {
        name: [getattr(row, name) for row in exact] for name in null_models.Comparison._fields
    }
    return Comparison(marks, cells, null_models.summary_sentences(analysis), figures)


def _draw(curve: str, state: State) -> Picture | None:
    if state.comparison is None:
        return None
    marks = state.comparison.marks[curve]
    if not len(marks[-1].x):
        return Picture([], "", empty="This complex has no such values.")
    return Picture(marks, "Bands: 95% of the null samples.")


_KAPPA = replace(knn.PLOT.x, selects="")
PLOTS = (
    replace(
        knn.PLOT, name="null-knn", watches=("comparison",), x=_KAPPA, draw=partial(_draw, "knn")
    ),
    replace(
        clustering.PLOT,
        name="null-clustering",
        watches=("comparison",),
        x=_KAPPA,
        y=replace(clustering.PLOT.y, log=False),  # Real data often has C = 0.
        draw=partial(_draw, "clustering"),
    ),
    Chart(
        name="null-links",
        title="Generalized degrees of links",
        watches=("comparison",),
        x=Axis("simplices at a link, k"),
        y=Axis("P(k)"),
        draw=partial(_draw, "link_degrees"),
    ),
)
