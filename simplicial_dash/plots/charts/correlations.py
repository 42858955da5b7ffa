"""knn and clustering against the skeleton degree κ."""

from collections.abc import Sequence
from dataclasses import replace

import holoviews as hv
import numpy as np

from ...core.compiled import Array
from ...experiments.degree_laws import law_uses
from ...experiments.experiment import degree_law
from ...experiments.result import Result
from ...measures.binning import EDGES, Curve, binned_curve, even_edges
from ...measures.correlations import uncorrelated_knn
from ...measures.intervals import LEAST_REALIZATIONS, has_met_its_hubs
from ..layers import ERROR, HIGH, LOW, Frame, Numbers, axis, heights_to_show, notice
from ..series import Series, experiments_of, series_of, theory_lines, wants_log
from ..style import Pen
from .predicted import Line, predicted_curve, prediction_pen

_RESTARTS_THAT_CUT_THE_TAIL = 3
KAPPA = "kappa", "number of neighbors κ"
# The lines that ignore correlations are only there for contrast.
_FAINT = Pen(shade=0.35, size=0.8)


def knn(
    *results: Result,
    log: bool | None = None,
    predicted: bool = True,
    styles: Sequence[int] | None = None,
) -> hv.Overlay:
    """knn(κ), the mean degree of the neighbors of nodes of degree κ.

    A solid curve is the prediction, and a faint line the value without correlations. The first
    result's link cutoff √(T/d) is marked at the κ of a node with that degree, √(d·T).

    Parameters
    ----------
    *results
        The runs to draw.
    log, predicted, styles
        As in `degrees`.

    Returns
    -------
    holoviews.Overlay
        The first layers hold the sampled points, one for each result.

    Examples
    --------
    >>> from simplicial_dash import Experiment, run
    >>> [layer.label for layer in knn(run(Experiment(n=500))) if layer.label]
    ['sampled', 'uncorrelated, ⟨κ²⟩/⟨κ⟩', 'predicted']
    """
    series, log = series_of(results, "sampled", styles), wants_log(results, log)
    curves, edges = curves_of(results, "knn", log)
    if not any(len(curve.x) for curve in curves):
        return notice("There are no links, so knn is not defined.", experiments_of(results))
    keys = [place if len(curve.x) else None for place, curve in enumerate(curves)]
    lines = theory_lines(series, keys, _FAINT, "uncorrelated, ⟨κ²⟩/⟨κ⟩")
    levels = [uncorrelated_level(line.result) for line in lines]
    expected = [predicted_curve(each, "knn") if predicted else Line() for each in results]
    frame = _frame(results, curves, expected, "knn", "knn(κ)", levels, log)
    theory = [
        frame.horizontal_line(y, line.pen, line.label, **line.facts)
        for y, line in zip(levels, lines, strict=True)
    ]
    theory += _predicted(frame, series, expected) + _link_cutoff(frame, results[0])
    return frame.chart(_measured(frame, series, curves, edges) + theory)


def clustering(
    *results: Result,
    log: bool | None = None,
    predicted: bool = True,
    styles: Sequence[int] | None = None,
) -> hv.Overlay:
    """C(κ), the mean clustering of nodes of degree κ.

    A solid curve is the prediction, and a faint line the least value, (d−1)/(κ−1). A log axis
    has no place for C = 0.

    Parameters
    ----------
    *results
        The runs to draw.
    log, predicted, styles
        As in `degrees`.

    Returns
    -------
    holoviews.Overlay
        The first layers hold the sampled points, one for each result.

    Examples
    --------
    >>> from simplicial_dash import Experiment, run
    >>> [layer.label for layer in clustering(run(Experiment(n=500))) if layer.label]
    ['sampled', '(d−1)/(κ−1)', 'predicted']
    """
    series, log = series_of(results, "sampled", styles), wants_log(results, log)
    curves, edges = curves_of(results, "clustering", log)
    if not any(len(curve.x) for curve in curves):
        return notice("No node has two neighbors, so C is not defined.", experiments_of(results))
    if log and not any(curve.y.any() for curve in curves):
        return notice("C = 0 at every κ: the skeleton has no triangle.", experiments_of(results))
    keys = [each.experiment.d if each.experiment.d > 1 else None for each in results]
    lines = theory_lines(series, keys, _FAINT, "(d−1)/(κ−1)")
    seen = np.concatenate([curve.x for curve in curves])
    dimensions = [line.result.experiment.d for line in lines]
    spans = [np.geomspace(max(d, seen.min() - 1), max(seen.max(), d + 1), 40) for d in dimensions]
    floors = [(d - 1) / (kappa - 1) for d, kappa in zip(dimensions, spans, strict=True)]
    expected = [predicted_curve(each, "clustering") if predicted else Line() for each in results]
    lowest = [each[-1] for each in floors]
    frame = _frame(results, curves, expected, "clustering", "C(κ)", lowest, log)
    theory = [
        frame.line(kappa, floor, line.pen, line.label, **line.facts)
        for kappa, floor, line in zip(spans, floors, lines, strict=True)
    ]
    theory += _predicted(frame, series, expected)
    return frame.chart(_measured(frame, series, curves, edges) + theory)


def curves_of(results: Sequence[Result], name: str, log: bool) -> tuple[list[Curve], Array]:
    """Each result's "knn" or "clustering" in bins of κ, and the bins' edges."""
    edges = EDGES
    if not log:
        seen = np.concatenate([each.correlations.kappa for each in results])
        edges = even_edges(seen.min(), seen.max()) if len(seen) else EDGES
    return [curve_of(each, name, edges) for each in results], edges


def curve_of(result: Result, name: str, edges: Array = EDGES) -> Curve:
    """One such curve, with only the error bars that can be trusted."""
    curve = binned_curve([part.correlations for part in result.realizations], name, edges)
    return replace(curve, error=np.full(len(curve.x), np.nan)) if lacks_hubs(result) else curve


def lacks_hubs(result: Result) -> bool:
    """Whether a run with enough realizations for bars has missed the rare hubs of its law."""
    e, parts = result.experiment, result.realizations
    if len(parts) < LEAST_REALIZATIONS or not law_uses(e.law, "gamma"):
        return False
    restarts = sum(part.provenance.restarts for part in parts)
    if e.on_restart == "redraw" and restarts >= _RESTARTS_THAT_CUT_THE_TAIL:
        return False
    # A larger degree adds no neighbors.
    ceiling = min((e.n - 1) / e.d, degree_law(e).k_max)
    return not has_met_its_hubs([part.node_degrees for part in parts], e.gamma, ceiling)


def uncorrelated_level(result: Result) -> float:
    """⟨κ²⟩/⟨κ⟩, as a mean over the realizations that have links."""
    # Pooled moments would count the spread between realizations as a correlation.
    parts = [part.correlations for part in result.realizations if part.simplex_count]
    return sum(map(uncorrelated_knn, parts)) / len(parts)


def link_cutoff_kappa(result: Result) -> float:
    """The κ of a node at the link cutoff, if each of its simplices brings d new neighbors."""
    return result.experiment.d * float(np.median(result.link_cutoff))


def _frame(
    results: Sequence[Result],
    curves: Sequence[Curve],
    expected: Sequence[Line],
    name: str,
    label: str,
    theory: Numbers,
    log: bool,
) -> Frame:
    places, settings = (curve.x for curve in curves), experiments_of(results)
    heights = [heights_to_show(curve.y, curve.error) for curve in curves] + [
        line.y for line in expected
    ]
    return Frame(
        axis(*KAPPA, *places, log=log, whole=True, settings=settings),
        axis(name, label, *heights, theory, log=log),
    )


def _predicted(frame: Frame, series: Sequence[Series], lines: Sequence[Line]) -> list[hv.Element]:
    """A curve for each series, perhaps an empty one, and one entry in the legend."""
    named = next((place for place, line in enumerate(lines) if len(line.x)), None)
    return [
        frame.line(
            line.x,
            line.y,
            prediction_pen(each, len(series) == 1),
            "predicted" if place == named else "",
            **({"series": f"predicted, {each.label}"} if len(series) > 1 else {}),
        )
        for place, (each, line) in enumerate(zip(series, lines, strict=True))
    ]


def _link_cutoff(frame: Frame, result: Result) -> list[hv.Element]:
    kappa, (low, high) = link_cutoff_kappa(result), frame.x.range
    shown = [kappa] if low < kappa < high else []
    # The name stands at the foot of the line, where a falling curve leaves room.
    name = Pen(place="above_left", size=0.92)
    return [
        frame.vertical_line(kappa, Pen(dash="dotted")),
        frame.text(
            shown, [-np.inf] * len(shown), ["link cutoff:\nhubs share links"] * len(shown), name
        ),
    ]


def _measured(
    frame: Frame, series: Sequence[Series], curves: Sequence[Curve], edges: Array
) -> list[hv.Element]:
    dots, bars = [], []
    for each, curve in zip(series, curves, strict=True):
        columns = {
            ERROR: curve.error,
            LOW: edges[curve.bins],
            HIGH: edges[curve.bins + 1] - 1,
            "nodes": curve.count,
        }
        dots.append(frame.dots(curve.x, curve.y, each.pen, each.label, columns))
        bars.append(frame.error_bars(curve.x, curve.y, curve.error, each.pen))
    return dots + bars
