"""The paper's figure of natural correlations: knn and C, by exponent and dimension."""

import math
from collections.abc import Sequence
from typing import Any

import holoviews as hv
import numpy as np

from ..core.checks import one_of
from ..experiments.degree_laws import law_uses
from ..experiments.result import Result
from ..measures.correlations import mean_clustering, mean_knn
from ..measures.intervals import LEAST_REALIZATIONS, LEVEL
from .charts.correlations import KAPPA, curve_of, curves_of
from .charts.predicted import predicted_curve
from .formatting import joined, number, with_details
from .layers import ERROR, Frame, axis, heights_to_show, notice
from .series import experiments_of, wants_log
from .style import Pen, series_pen

_LABELS = {"knn": "knn(κ)", "clustering": "C(κ)"}
# From here on κ is binned, and the two branches of knn share their points.
_FIRST_BINNED = 10
_CLEAR_BRANCH = _CLEAR_FALL = 1.5


def paper_figure(*results: Result) -> hv.Layout:
    """knn(κ) above C(κ), with a column for each γ and a series for each d.

    Each series has its prediction as a solid curve.

    Parameters
    ----------
    *results
        Runs with power-law degrees, at most one for each γ and d, such as those of
        `paper_runs`.

    Returns
    -------
    holoviews.Layout
        One `paper_panel` for each measure and γ.

    Examples
    --------
    >>> from simplicial_dash import paper_runs
    >>> len(paper_figure(*paper_runs(n=300, realizations=2)))
    4
    """
    exponents = list(_by_exponent(results))
    panels = [paper_panel(results, name, gamma) for name in _LABELS for gamma in exponents]
    return hv.Layout(panels).cols(len(exponents))


def paper_panel(
    results: Sequence[Result], name: str, gamma: float, log: bool | None = None
) -> hv.Overlay:
    """One panel of `paper_figure`, on the axes that it shares with the others in its row.

    Parameters
    ----------
    results
        All the runs of the figure.
    name
        "knn" or "clustering".
    gamma
        The exponent of the runs to draw.
    log
        Whether the axes are logarithmic, as they are by default.

    Returns
    -------
    holoviews.Overlay
        The dots and the prediction for each d.

    Examples
    --------
    >>> from simplicial_dash import paper_runs
    >>> panel = paper_panel(paper_runs(n=300, realizations=2), "knn", 2.3)
    >>> [dots.label for dots in panel.traverse(specs=[hv.Scatter])]
    ['d = 1', 'd = 2', 'd = 3']
    """
    column, label = _column(results, name, gamma), _LABELS[name]
    log = wants_log(results, log)
    curves = dict(zip(results, curves_of(results, name, log)[0], strict=True))
    settings = experiments_of(column)
    if not any(curves[each].y.any() for each in column):
        lacking = "links" if name == "knn" else "triangles"
        return notice(f"At γ = {gamma:g}, these skeletons have no {lacking}.", settings)
    kappas, heights = zip(
        *((c.x, heights_to_show(c.y, c.error)) for c in curves.values()), strict=True
    )
    frame = Frame(
        axis(*KAPPA, [1], *kappas, log=log, whole=True, settings=settings),
        axis(name, label, *heights, log=log),
    )
    layers = []
    for each in column:
        curve, d = curves[each], each.experiment.d
        pen = series_pen(d - 1)
        columns: dict[Any, Any] = {ERROR: curve.error, "nodes": curve.count}
        columns["gamma", "γ"] = np.full(len(curve.x), gamma)
        layers.append(frame.error_bars(curve.x, curve.y, curve.error, pen))
        layers.append(frame.dots(curve.x, curve.y, pen, f"d = {d}", columns))
    for each in column:
        line, pen = predicted_curve(each, name), series_pen(each.experiment.d - 1)
        facts = {"series": f"predicted, d = {each.experiment.d}", "gamma": gamma}
        label = "predicted" if each is column[0] and len(line.x) else ""
        layers.append(
            frame.line(line.x, line.y, Pen(pen.role, dash="solid", size=0.8), label, **facts)
        )
    corner = Pen("ink", place="below_left")
    return frame.chart([*layers, frame.text([math.inf], [math.inf], [f"γ = {gamma:g}"], corner)])


def paper_caption(results: Sequence[Result], name: str, gamma: float) -> str:
    """The caption of `paper_panel(results, name, gamma)`."""
    column = _column(results, name, gamma)
    symbol, mean = ("k_nn", mean_knn) if name == "knn" else ("C", mean_clustering)
    dimensions = ", ".join(str(each.experiment.d) for each in column)
    means = "; ".join(number(mean(each.correlations)) for each in column)
    hubs = "; ".join(f"{np.median(each.k_max):,.0f}" for each in column)
    figures = f"At d = {dimensions}, mean {symbol} is {means}, and median K_max is {hubs}."
    branch = ""
    branched = [str(each.experiment.d) for each in column if _has_upper_branch(each)]
    if name == "knn" and branched:
        branch = (
            f"The high dots on the left (d = {', '.join(branched)}) are small nodes that share two "
            "simplices with the same neighbor, which is mostly a hub."
        )
    curves = "The solid curves are predicted from the degrees alone, with no fitted parameter."
    has_curves = any(len(predicted_curve(each, name).x) for each in column)
    method = joined(curves if has_curves else "", _bars(column, name))
    return with_details(_finding(column, name, symbol), figures, branch, method)


def _finding(column: Sequence[Result], name: str, symbol: str) -> str:
    """How far each curve falls from its smallest κ to its largest."""
    curves = {each.experiment.d: curve_of(each, name).y for each in column}
    falls = {d: y[0] / y[-1] for d, y in curves.items() if len(y) > 1 and y[0] > 0 < y[-1]}
    steep = [
        f"{number(fall, 2)}-fold at d = {d}" for d, fall in falls.items() if fall > _CLEAR_FALL
    ]
    if not steep:
        return f"{symbol} does not clearly fall from small nodes to hubs."
    claim = "Hubs have smaller neighbors"
    if name != "knn":
        claim = "A hub’s neighbors are less often linked to each other"
    return f"{claim}: {symbol} falls {', '.join(steep)}."


def _bars(column: Sequence[Result], name: str) -> str:
    if any((curve_of(each, name).error > 0).any() for each in column):
        return f"Bars, where the runs allow them: t-intervals, nominally {LEVEL:.0%}."
    if max(len(each.realizations) for each in column) < LEAST_REALIZATIONS:
        return f"Error bars need {LEAST_REALIZATIONS} realizations."
    return "No error bars: these runs are too few for bars that hold."


def _has_upper_branch(result: Result) -> bool:
    """Whether small nodes with a κ that is no multiple of d have clearly larger neighbors."""
    c = result.correlations
    small, whole = c.kappa < _FIRST_BINNED, c.kappa % result.experiment.d == 0
    upper, lower = c.knn[small & ~whole], c.knn[small & whole]
    return bool(len(upper) and len(lower) and np.median(upper) > _CLEAR_BRANCH * lower.max())


def _column(results: Sequence[Result], name: str, gamma: float) -> list[Result]:
    one_of("name", name, _LABELS)
    columns = _by_exponent(results)
    if gamma not in columns:
        raise ValueError(f"gamma must be that of a result, not {gamma!r}")
    return columns[gamma]


def _by_exponent(results: Sequence[Result]) -> dict[float, list[Result]]:
    for index, each in enumerate(results or [None]):
        if not isinstance(each, Result):
            found = f"results[{index}] is a {type(each).__name__}" if results else "there is none"
            raise ValueError(
                f"the figure takes results, as in paper_figure(*paper_runs()); {found}"
            )
        if not law_uses(each.experiment.law, "gamma"):
            raise ValueError(f"results[{index}] has no γ: its law is {each.experiment.law}")
    columns: dict[float, list[Result]] = {}
    for each in sorted(results, key=lambda each: (each.experiment.gamma, each.experiment.d)):
        gamma, d = each.experiment.gamma, each.experiment.d
        column = columns.setdefault(gamma, [])
        if column and column[-1].experiment.d == d:
            raise ValueError(f"two results have γ = {gamma:g} and d = {d}; plots.knn compares them")
        column.append(each)
    return columns
