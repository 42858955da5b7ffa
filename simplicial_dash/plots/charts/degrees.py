"""The distributions of the generalized degrees of nodes, links and higher faces."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import holoviews as hv
import numpy as np

from ...core.checks import whole_number
from ...core.compiled import Array
from ...drawing import simplex_noun
from ...experiments.degree_laws import law_uses
from ...experiments.experiment import Experiment, degree_law
from ...experiments.result import Result
from ...measures.binning import EDGES, bin_of, even_edges
from ...measures.distributions import Tally, pooled_tally, tally
from ..bokeh_hooks import ZERO_PLACE
from ..formatting import cutoff_symbol
from ..layers import HIGH, LOW, Frame, axis, notice
from ..series import (
    Series,
    TheoryLine,
    checked,
    experiments_of,
    of_the_first,
    series_of,
    theory_lines,
    wants_log,
)
from ..style import MARKERS, Pen
from .predicted import Line, predicted_links, prediction_pen

FACES = ("nodes", "links", "triangles", "tetrahedra", "4-faces")
_SHADES = (0.0, -0.6, 0.3, -0.3, 0.15)
# The bars of the nodes with k = 0 stand within this factor of their place.
_ZERO_WIDTH = 1.22


@dataclass(frozen=True)
class _Histogram:
    """The occupied bins. `low` and `high` are their first and last degrees."""

    k: Array
    share: Array
    low: Array
    high: Array
    count: Array

    @classmethod
    def of(cls, counts: Array, edges: Array, log: bool) -> "_Histogram":
        bins = np.flatnonzero(counts > 1e-14)
        low, high = edges[bins], edges[bins + 1] - 1
        k = np.sqrt(low * high.astype(float)) if log else (low + high) / 2
        return cls(k, counts[bins] / (counts.sum() * (high - low + 1)), low, high, counts[bins])


def degrees(
    *results: Result,
    delta: int | str = 0,
    log: bool | None = None,
    predicted: bool = True,
    styles: Sequence[int] | None = None,
) -> hv.Overlay:
    """P(k), the share of the δ-faces that lie in k simplices, with the law and K_d for nodes.

    Parameters
    ----------
    *results
        The runs to draw.
    delta
        0 for nodes, 1 for links, and so on below d. "all" draws the nodes of every result, and
        on log axes the higher faces of the first.
    log
        Whether the axes and bins are logarithmic. By default they are, unless all degrees are
        Poisson. On a log axis, nodes with k = 0 are a bar at the left.
    predicted
        Whether to draw the prediction, which takes some milliseconds for each realization. Here
        it is that for the links. There is none below 30 nodes, or for factorized probabilities.
        If all nodes of a canonical run ask for one degree, the Poisson law is drawn too.
    styles
        For each result, the number of its color and marker. By default they count up from 0.

    Returns
    -------
    holoviews.Overlay
        The first layers hold the sampled points, one for each result.

    Examples
    --------
    >>> from simplicial_dash import Experiment, run
    >>> [layer.label for layer in degrees(run(Experiment()), delta=1) if layer.label]
    ['links', 'predicted']
    """
    size = face_dimension(results, delta)
    series, log = series_of(results, FACES[size], styles), wants_log(results, log)
    settings = experiments_of(results)
    if not any(each.k_max.any() for each in results):
        return notice("Every node is isolated: k = 0.", settings)
    tallies = [pooled_tally([part.node_degrees for part in r.realizations]) for r in results]
    edges = _edges(tallies, log)
    found = [
        _of_faces(each, size, log) if size else _of_nodes(nodes, _split_at_cap(edges, each), log)
        for each, nodes in zip(results, tallies, strict=True)
    ]
    higher = range(1, results[0].experiment.d if delta == "all" and log else 1)
    faces = [_of_faces(results[0], each, log) for each in higher]

    laws = [] if size else _laws(series, edges, log)
    if predicted and not size and (mean := poisson_mean(results[0])):
        laws.append(_poisson(series, mean, edges, log))

    cutoffs = [float(np.median(each.cutoff)) for each in results]
    places = [each.k for each in found + faces]
    if log and any(each[0] == 0 for each in places if len(each)):
        places.append(np.array([ZERO_PLACE / _ZERO_WIDTH]))
    # K_d lies far out for Poisson degrees, and would squeeze their bell on a linear axis.
    places.append(np.array(cutoffs if log and not size else []))
    shares = [each.share for each in found + faces] + [[y.max(initial=0)] for _, y, _ in laws]
    dimensions = {each.d for each in settings}
    noun = simplex_noun(min(dimensions), plural=True) if len(dimensions) == 1 else "simplices"
    frame = Frame(
        axis("k", f"number of {noun} k", *places, log=log, whole=True, settings=settings),
        axis("probability", "P(k)", *shares, [0.0], log=log),
    )
    layers = [_dots(frame, h, s.pen, s.label, size) for h, s in zip(found, series, strict=True)]
    for each, histogram in zip(higher, faces, strict=True):
        pen = replace(series[0].pen, marker=MARKERS[each], shade=_SHADES[each], hollow=True)
        layers.append(_dots(frame, histogram, pen, of_the_first(series, FACES[each]), each))
    if not size:
        layers += _isolated(frame, found, series) if log else []
        layers += [frame.line(x, y, line.pen, line.label, **line.facts) for x, y, line in laws]
        layers += _cutoffs(frame, series, cutoffs)
    with_links = series if size == 1 else series[:1] if faces else []
    for place, owner in enumerate(with_links):
        line = predicted_links(owner.result) if predicted else Line()
        label = "" if place or not len(line.x) else "predicted" if size else "links, predicted"
        facts = {"series": f"predicted, {owner.label}"} if len(with_links) > 1 else {}
        layers.append(
            frame.line(line.x, line.y, prediction_pen(owner, len(series) == 1), label, **facts)
        )
    return frame.chart(layers)


def face_dimension(results: Sequence[Result], delta: int | str) -> int:
    """δ of the main series."""
    least = min(each.experiment.d for each in checked(results))
    return (
        0
        if isinstance(delta, str) and delta == "all"
        else whole_number("delta", delta, 0, least - 1)
    )


def _edges(tallies: Sequence[Tally], log: bool) -> Array:
    least, most = min(each.degrees[0] for each in tallies), max(e.degrees[-1] for e in tallies)
    return np.append(0, EDGES if log else even_edges(least, most))


def _split_at_cap(edges: Array, result: Result) -> Array:
    """A bin that ran on past the cap would put its dot too low, and at a degree that none has."""
    # The canonical ensemble's degrees do pass the cap.
    if result.experiment.law == "list" or result.experiment.ensemble == "canonical":
        return edges
    end = degree_law(result.experiment).k_max + 1
    return np.union1d(edges, [end]) if end < edges[-1] else edges


def _of_nodes(nodes: Tally, edges: Array, log: bool) -> _Histogram:
    counts = np.bincount(bin_of(nodes.degrees, edges), nodes.counts).astype(np.int64)
    return _Histogram.of(counts, edges, log)


def _of_faces(result: Result, delta: int, log: bool) -> _Histogram:
    counts = np.sum([each[delta] for each in result.face_counts], axis=0).astype(np.int64)
    return _Histogram.of(counts, np.append(0, EDGES), log)


def _dots(frame: Frame, found: _Histogram, pen: Pen, label: str, delta: int) -> hv.Scatter:
    columns = {LOW: found.low, HIGH: found.high, "faces" if delta else "nodes": found.count}
    return frame.dots(found.k, found.share, pen, label, columns)


def _isolated(
    frame: Frame, found: Sequence[_Histogram], series: Sequence[Series]
) -> list[hv.Element]:
    """A bar, perhaps an empty one, for each result whose settings allow k = 0."""
    lonely = [
        (h, s) for h, s in zip(found, series, strict=True) if _allows_zero(s.result.experiment)
    ]
    sides = ZERO_PLACE * _ZERO_WIDTH ** np.linspace(-1, 1, len(lonely) + 1)
    layers = []
    for place, (histogram, each) in enumerate(lonely):
        zero = histogram.low == 0
        share, count = histogram.share[zero], np.count_nonzero(zero)
        # HoloViews takes dimensions of one label for the same, so these differ from the axes'.
        columns = {
            "series": np.full(count, each.label, object),
            ("k_value", "k"): histogram.low[zero],
            ("probability_value", "share"): share,
            "nodes": histogram.count[zero],
        }
        left, right, bottom = (np.full(count, at) for at in (*sides[place : place + 2], -math.inf))
        label = "k = 0" if count and len(series) == 1 else ""
        layers.append(frame.bars(left, right, bottom, share, Pen(each.pen.role), label, columns))
    return layers


def _allows_zero(e: Experiment) -> bool:
    if e.ensemble == "canonical":
        return True
    return 0 in e.degrees if e.degrees else not law_uses(e.law, "k_min")


def _shape_of(e: Experiment) -> tuple[object, ...]:
    """What is equal for two runs whose degrees follow the same curve."""
    law = degree_law(e)
    return e.law, e.gamma, e.mean, e.k_min, law.arguments, law.k_max if e.k_max else None


def _laws(
    series: Sequence[Series], edges: Array, log: bool
) -> list[tuple[Array, Array, TheoryLine]]:
    """The degrees that were asked for, in the bins of the dots."""
    experiments = [each.result.experiment for each in series]
    listed = [e.law in ("list", "fixed_mean") for e in experiments]
    keys = [
        (e.degrees or e) if is_listed else _shape_of(e)
        for is_listed, e in zip(listed, experiments, strict=True)
    ]
    name = "asked degrees" if any(listed) else "degree law"
    lines = []
    for line in theory_lines(series, keys, Pen(), name):
        result = line.result
        own = _split_at_cap(edges, result)
        if result.experiment.law in ("list", "fixed_mean"):
            wanted = tally(result.degrees.round().astype(np.int64))  # They may be fractional.
            weights = np.bincount(bin_of(wanted.degrees, own), wanted.counts, len(own))
        else:
            beyond = degree_law(result.experiment).at_least(own)
            weights = np.append(-np.diff(beyond), beyond[-1])
        # The last weight is all that lies past the edges. It counts, and is not drawn.
        law = _Histogram.of(weights, np.append(own, own[-1] + 1), log)
        near = (law.low < own[-1]) & (law.low <= 2 * result.k_max.max()) & (law.low >= int(log))
        lines.append((law.k[near], law.share[near], line))
    return lines


def poisson_mean(result: Result) -> float:
    """The degree that every node asks for in a canonical run, or 0 if there is no such one."""
    e = result.experiment
    if (e.ensemble, e.law) != ("canonical", "list") or np.ptp(result.degrees):
        return 0.0
    return float(result.degrees[0])


def _poisson(
    series: Sequence[Series], mean: float, edges: Array, log: bool
) -> tuple[Array, Array, TheoryLine]:
    """The law that such a run's degrees approach as N grows, in the bins of the dots."""
    most = series[0].result.k_max.max()
    k = np.arange(2 * most + int(2 * mean) + 40)  # What lies beyond does not count.
    log_factorials = np.cumsum(np.log(np.maximum(k, 1)))
    weights = np.bincount(bin_of(k, edges), np.exp(k * math.log(mean) - mean - log_factorials))
    law = _Histogram.of(weights, np.append(edges, edges[-1] + 1), log)
    near = (law.low <= most) & (law.low >= int(log))
    pen = prediction_pen(series[0], alone=True)  # In the dots' color it would seem to join them.
    return law.k[near], law.share[near], TheoryLine(series[0].result, pen, "Poisson", {})


def _cutoffs(frame: Frame, series: Sequence[Series], cutoffs: Sequence[float]) -> list[hv.Element]:
    if len(series) > 1:
        # Lines that coincide belong to no one series.
        roles = ["limit" if len(set(cutoffs)) == 1 else each.pen.role for each in series]
        pens = [Pen(role, dash="solid", size=0.6) for role in roles]
        labels = ["K_d" if min(cutoffs) < frame.x.range[1] else ""] + [""] * (len(series) - 1)
        return [frame.vertical_line(*line) for line in zip(cutoffs, pens, labels, strict=True)]
    symbol = f"cutoff {cutoff_symbol(series[0].result.experiment.d)}"
    shown = cutoffs if frame.x.range[0] < cutoffs[0] < frame.x.range[1] else []
    pen = Pen("limit", place="below_left")
    return [
        frame.vertical_line(cutoffs[0], Pen("limit", dash="solid")),
        frame.text(shown, [math.inf] * len(shown), [symbol] * len(shown), pen),
    ]
