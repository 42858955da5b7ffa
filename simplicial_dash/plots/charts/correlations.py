"""knn and clustering against the skeleton degree κ."""

from collections.abc import Sequence
from dataclasses import replace

import holoviews as hv
import numpy as np

from ...core.compiled import Array
from ...experiments.experiment import degree_law
from ...experiments.result import Result
from ...measures.binning import EDGES, Curve, binned_curve, even_edges
from ...measures.correlations import uncorrelated_knn
from ...measures.intervals import LEAST_REALIZATIONS, has_met_its_hubs
from ..layers import ERROR, HIGH, LOW, Frame, Numbers, axis, notice, reach
from ..series import Series, experiments_of, series_of, theory_lines, wants_log
from ..style import Pen

_RESTARTS_THAT_CUT_THE_TAIL = 3


def knn(*results: Result, log: bool | None = None) -> hv.Overlay:
    """knn(κ), the mean degree of the neighbors of nodes of degree κ, with its uncorrelated level.

    `log` is as in `degrees`.
    """
    series, log = series_of(results, "sampled"), wants_log(results, log)
    curves, edges = curves_of(results, "knn", log)
    if not any(len(curve.x) for curve in curves):
        return notice("There are no links, so knn is not defined.", experiments_of(results))
    keys = [place if len(curve.x) else None for place, curve in enumerate(curves)]
    lines = theory_lines(series, keys, Pen(), "uncorrelated, ⟨κ²⟩/⟨κ⟩")
    levels = [_uncorrelated(result) for result, _, _ in lines]
    frame = _frame(results, curves, "knn", "knn(κ)", levels, log)
    theory = [frame.level(y, pen, label) for y, (_, pen, label) in zip(levels, lines, strict=True)]
    return frame.chart(_measured(frame, series, curves, edges) + theory)


def clustering(*results: Result, log: bool | None = None) -> hv.Overlay:
    """C(κ), the mean clustering of nodes of degree κ, with its least value (d−1)/(κ−1).

    `log` is as in `degrees`. A log axis has no place for C = 0.
    """
    series, log = series_of(results, "sampled"), wants_log(results, log)
    curves, edges = curves_of(results, "clustering", log)
    if not any(len(curve.x) for curve in curves):
        return notice("No node has two neighbors, so C is not defined.", experiments_of(results))
    if log and not any(curve.y.any() for curve in curves):
        return notice("C = 0 at every κ: the skeleton has no triangle.", experiments_of(results))
    keys = [each.experiment.d if each.experiment.d > 1 else None for each in results]
    lines = theory_lines(series, keys, Pen(), "(d−1)/(κ−1)")
    seen = np.concatenate([curve.x for curve in curves])
    dimensions = [result.experiment.d for result, _, _ in lines]
    spans = [np.geomspace(max(d, seen.min() - 1), max(seen.max(), d + 1), 40) for d in dimensions]
    floors = [(d - 1) / (kappa - 1) for d, kappa in zip(dimensions, spans, strict=True)]
    frame = _frame(results, curves, "clustering", "C(κ)", [each[-1] for each in floors], log)
    theory = [
        frame.line(kappa, floor, pen, label)
        for kappa, floor, (_, pen, label) in zip(spans, floors, lines, strict=True)
    ]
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
    if len(parts) < LEAST_REALIZATIONS or e.law in ("poisson", "list"):
        return False
    restarts = sum(part.provenance.restarts for part in parts)
    if e.on_restart == "redraw" and restarts >= _RESTARTS_THAT_CUT_THE_TAIL:
        return False
    # A larger degree adds no neighbors.
    ceiling = min((e.n - 1) / e.d, degree_law(e).k_max)
    return not has_met_its_hubs([part.node_degrees for part in parts], e.gamma, ceiling)


def _uncorrelated(result: Result) -> float:
    # Pooled moments would count the spread between realizations as a correlation.
    parts = [part.correlations for part in result.realizations if part.simplex_count]
    return sum(map(uncorrelated_knn, parts)) / len(parts)


def _frame(
    results: Sequence[Result],
    curves: Sequence[Curve],
    name: str,
    label: str,
    theory: Numbers,
    log: bool,
) -> Frame:
    places, settings = (curve.x for curve in curves), experiments_of(results)
    return Frame(
        axis("kappa", "skeleton degree κ", *places, log=log, whole=True, settings=settings),
        axis(name, label, *(reach(curve.y, curve.error) for curve in curves), theory, log=log),
    )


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
