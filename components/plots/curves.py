"""What the plots against k or κ share: a run's points, the pinned run's, and the marked nodes'."""

import numpy as np

from simplicial_dash import Result
from simplicial_dash.core.compiled import Array
from simplicial_dash.measures.binning import Curve, bin_of, binned_curve

from ..state import State
from .chart import Dots, Mark

RUN_FIELDS = ("result", "select", "pinned")


def curve_of(result: Result, name: str) -> Curve:
    """knn or clustering of a run, in bins of κ."""
    return binned_curve([part.correlations for part in result.realizations], name)


def halos(state: State, quantity: str, bins: Array, x: Array, y: Array) -> list[Mark]:
    """A halo behind each point whose bin of "k" or "kappa" holds a marked node."""
    marked = state.marked()
    if marked is None:
        return []
    values = getattr(state.result.nodes, quantity)[marked]
    hit = np.isin(bins, bin_of(np.unique(values)))
    return [Dots("_marked", x[hit], y[hit], "marked", size=17, fit=False)]


def against_kappa(state: State, name: str, curve: Curve) -> list[Mark]:
    """The run's curve, over the halos and the pinned run's."""
    marks = halos(state, "kappa", curve.bins, curve.x, curve.y)
    if state.pinned is not None:
        old = curve_of(state.pinned, name)
        marks.append(Dots("pinned", old.x, old.y, "pinned", error=old.error, hollow=True, size=9))
    role = state.result.experiment.ensemble
    return [*marks, Dots("sampled", curve.x, curve.y, role, error=curve.error)]


def error_bars(result: Result) -> str:
    """What the error bars mean."""
    return f"Bars: s.e. over {'nodes' if len(result.realizations) == 1 else 'realizations'}."
