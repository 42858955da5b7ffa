"""The distributions of the generalized degrees of nodes, links and higher faces."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import holoviews as hv
import numpy as np

from ...core.checks import whole_number
from ...core.compiled import Array
from ...experiments.experiment import degree_law
from ...experiments.result import Result
from ...measures.binning import EDGES, bin_of, even_edges
from ...measures.distributions import Tally, pooled_tally, tally
from ..layers import HIGH, LOW, Frame, axis, notice
from ..series import Series, checked, experiments_of, series_of, theory_lines, wants_log
from ..style import MARKERS, Pen
from ..ticks import ZERO_PLACE
from ..wording import cutoff_symbol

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


def degrees(*results: Result, delta: int | str = 0, log: bool | None = None) -> hv.Overlay:
    """P(k), the share of the δ-faces that lie in k simplices, with the law and K_d for nodes.

    Parameters
    ----------
    delta
        0 for nodes, 1 for links, and so on below d. "all" draws the nodes of every result, and
        on log axes the higher faces of the first.
    log
        Whether the axes and bins are logarithmic. By default they are, unless all degrees are
        Poisson. On a log axis, nodes with k = 0 are a bar at the left.
    """
    size = face_dimension(results, delta)
    series, log = series_of(results, FACES[size]), wants_log(results, log)
    settings = experiments_of(results)
    if not any(each.k_max.any() for each in results):
        return notice("Every node is isolated: k = 0.", settings)
    tallies = [pooled_tally([part.node_degrees for part in r.realizations]) for r in results]
    edges = _edges(tallies, log)
    found = [
        _of_faces(each, size, log) if size else _of_nodes(nodes, edges, log)
        for each, nodes in zip(results, tallies, strict=True)
    ]
    higher = range(1, results[0].experiment.d if delta == "all" and log else 1)
    faces = [_of_faces(results[0], each, log) for each in higher]

    cutoffs = [float(np.median(each.cutoff)) for each in results]
    places = [each.k for each in found + faces]
    if log and any(each[0] == 0 for each in places if len(each)):
        places.append(np.array([ZERO_PLACE / _ZERO_WIDTH]))
    # K_d lies far out for Poisson degrees, and would squeeze their bell on a linear axis.
    places.append(np.array(cutoffs if log and not size else []))
    shares = [each.share for each in found + faces]
    frame = Frame(
        axis("k", "generalized degree k", *places, log=log, whole=True, settings=settings),
        axis("probability", "P(k)", *shares, [0.0], log=log),
    )
    layers = [_dots(frame, h, s.pen, s.label, size) for h, s in zip(found, series, strict=True)]
    for each, histogram in zip(higher, faces, strict=True):
        pen = replace(series[0].pen, marker=MARKERS[each], shade=_SHADES[each], hollow=True)
        layers.append(_dots(frame, histogram, pen, FACES[each], each))
    if not size:
        layers += _isolated(frame, found, series) if log else []
        layers += _laws(frame, series, edges, log) + _cutoffs(frame, series, cutoffs)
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
    lonely = [(h, s) for h, s in zip(found, series, strict=True) if h.low[0] == 0]
    sides = ZERO_PLACE * _ZERO_WIDTH ** np.linspace(-1, 1, len(lonely) + 1)
    return [
        frame.bars(
            sides[[place]],
            sides[[place + 1]],
            [-math.inf],
            histogram.share[:1],
            Pen(each.pen.role),
            "k = 0" if len(series) == 1 else "",
            {
                "series": [each.label],
                "k_value": [0],
                "probability_value": histogram.share[:1],
                "nodes": histogram.count[:1],
            },
        )
        for place, (histogram, each) in enumerate(lonely)
    ]


def _laws(frame: Frame, series: Sequence[Series], edges: Array, log: bool) -> list[hv.Element]:
    asked = [each.result.experiment.law in ("list", "fixed_mean") for each in series]
    keys = [
        (e.degrees or e) if listed else (e.law, e.gamma, e.mean, e.k_min, e.k_max and e)
        for listed, e in zip(asked, (each.result.experiment for each in series), strict=True)
    ]
    layers = []
    for result, pen, label in theory_lines(series, keys, Pen(), "asked" if asked[0] else "law"):
        if result.experiment.law in ("list", "fixed_mean"):
            wanted = tally(result.degrees)
            weights = np.bincount(bin_of(wanted.degrees, edges), wanted.counts, len(edges))
        else:
            beyond = degree_law(result.experiment).at_least(edges)
            weights = np.append(-np.diff(beyond), beyond[-1])
        # The last weight is all that lies past the edges. It counts, and is not drawn.
        law = _Histogram.of(weights, np.append(edges, edges[-1] + 1), log)
        near = (law.low < edges[-1]) & (law.low <= 2 * result.k_max.max())
        layers.append(frame.line(law.k[near], law.share[near], pen, label))
    return layers


def _cutoffs(frame: Frame, series: Sequence[Series], cutoffs: Sequence[float]) -> list[hv.Element]:
    if len(series) > 1:
        pens = [Pen(each.pen.role, dash="solid", size=0.6) for each in series]
        labels = ["K_d"] + [""] * (len(series) - 1)
        return [frame.upright(*line) for line in zip(cutoffs, pens, labels, strict=True)]
    symbol = cutoff_symbol(series[0].result.experiment.d)
    shown = cutoffs if frame.x.range[0] < cutoffs[0] < frame.x.range[1] else []
    pen = Pen("limit", place="below_left")
    return [
        frame.upright(cutoffs[0], Pen("limit", dash="solid")),
        frame.text(shown, [math.inf] * len(shown), [symbol] * len(shown), pen),
    ]
