"""The predictions of a run's realizations, pooled into one curve."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core.compiled import Array
from ...core.errors import GaveUpError
from ...experiments.result import Result
from ...measures.binning import EDGES, bin_of
from ...measures.distributions import Tally
from ...prediction import Prediction
from ..series import Series
from ..style import Pen

# The measured range is in docs/methods.md. Below the first size the error passes 30%.
LEAST_NODES, ACCURATE_NODES = 30, 3000
# A few hubs make the tail of a curve, so it needs wider bins than the dots to be smooth.
_WIDE_EDGES = np.append(EDGES[:9], EDGES[9::2])
# The curve ends where fewer links than this are expected in all the realizations together.
_LEAST_LINKS = 0.1
# A prediction for a single bin reaches this factor to each side, or its dot would hide it.
_LONE_BIN = 1.12


class Line(NamedTuple):
    """The points of a predicted curve. There are none where nothing is predicted."""

    x: Array = np.zeros(0)
    y: Array = np.zeros(0)


def predictions_of(result: Result) -> tuple[Prediction, ...]:
    """One for each realization, or none where the formulas do not hold."""
    if result.experiment.n < LEAST_NODES:
        return ()
    try:
        return result.predictions
    except (ValueError, GaveUpError):
        return ()


def predicted_curve(result: Result, name: str) -> Line:
    """The predicted "knn" or "clustering" against κ, for the nodes that the run really has."""
    tallies = [part.node_degrees for part in result.realizations]
    return pooled_curve(predictions_of(result), tallies, name)


def pooled_curve(predictions: Sequence[Prediction], tallies: Sequence[Tally], name: str) -> Line:
    """Read each prediction at the degrees of its tally, and average over the nodes in each bin."""
    pairs = [pair for pair in zip(predictions, tallies, strict=False) if len(pair[0].k)]
    if not pairs:
        return Line()
    known = {
        field: np.concatenate([getattr(found, field) for found, _ in pairs])
        for field in ("k", "kappa", name)
    }
    k, nodes = (np.concatenate([tally[column] for _, tally in pairs]) for column in (0, 1))
    # Each realization gets a stretch of one long axis of ln k, so one interpolation reads all.
    shifts = 100.0 * np.arange(len(pairs))
    classes, degrees = [len(found.k) for found, _ in pairs], [len(each[0]) for _, each in pairs]
    axis = np.log(known["k"]) + np.repeat(shifts, classes)
    order, ends = np.argsort(axis), np.cumsum(classes)
    first, last = (np.repeat(axis[order][at], degrees) for at in (ends - classes, ends - 1))
    places = np.clip(np.log(np.maximum(k, 1)) + np.repeat(shifts, degrees), first, last)
    kappa = k * np.interp(places, axis[order], (known["kappa"] / known["k"])[order])
    values = np.interp(places, axis[order], known[name][order])

    defined = (k > 0) & ~np.isnan(values)
    kappa, values, nodes = kappa[defined], values[defined], nodes[defined]
    # Bins of κ would sort the small nodes by realization, and so make the curve zigzag.
    bins = np.unique(bin_of(k[defined], _WIDE_EDGES), return_inverse=True)[1]
    x, y = (np.bincount(bins, nodes * each) / np.bincount(bins, nodes) for each in (kappa, values))
    return _visible(Line(x, y))


def predicted_links(result: Result) -> Line:
    """The predicted P(k) of the links, for the realizations whose links were counted."""
    return pooled_links(predictions_of(result)[: len(result.face_counts)])


def pooled_links(predictions: Sequence[Prediction]) -> Line:
    """The share of the links that lie in k simplices, per whole k."""
    counts = np.zeros(max((len(each.link_degrees) for each in predictions), default=1))
    for each in predictions:
        counts[: len(each.link_degrees)] += each.link_degrees
    binned = np.bincount(bin_of(np.arange(1, len(counts)), _WIDE_EDGES), counts[1:])
    bins = np.flatnonzero(binned >= _LEAST_LINKS)
    low, high = _WIDE_EDGES[bins], _WIDE_EDGES[bins + 1] - 1
    shares = binned[bins] / (binned.sum() * (high - low + 1))
    return _visible(Line(np.sqrt(low * high.astype(float)), shares))


def prediction_pen(each: Series, alone: bool) -> Pen:
    """A solid line: in ink for a single run, and else in the run's own color."""
    return Pen("ink" if alone else each.pen.role, dash="solid", size=0.9)


def _visible(line: Line) -> Line:
    if len(line.x) != 1:
        return line
    return Line(line.x * [1 / _LONE_BIN, _LONE_BIN], np.repeat(line.y, 2))
