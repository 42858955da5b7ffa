"""The captions of knn(κ) and C(κ)."""

import math
from collections.abc import Sequence

import numpy as np

from ...drawing.scene import simplex_noun
from ...experiments.result import Result
from ...measures.binning import Curve
from ...measures.correlations import assortativity, mean_clustering, mean_knn
from ...measures.intervals import LEAST_REALIZATIONS, LEVEL
from ..charts.correlations import curves_of, lacks_hubs, link_cutoff_kappa
from ..charts.predicted import Line, predicted_curve
from ..formatting import joined, number, with_details
from ..series import checked, wants_log
from .common import about_prediction, caption_subject

# A curve clearly falls or rises if its ends differ by this factor. Within it, two values agree.
_CLEAR, _SLIGHT = 1.5, 1.2
# Below this, a mean clustering is told as "hardly any".
_LITTLE_CLUSTERING = 0.05


def knn(
    *results: Result,
    log: bool | None = None,
    predicted: bool = True,
    styles: Sequence[int] | None = None,
) -> str:
    """Whether hubs have smaller neighbors; then the means, the lines and the bars."""
    result = checked(results)[0]
    if not result.k_max.any():
        return joined(caption_subject(results), "There are no links.")
    curve = curves_of(results, "knn", wants_log(results, log))[0][0]
    line = predicted_curve(result, "knn") if predicted else Line()
    ends, agreement = _ends(curve), _agreement(curve, line)
    if len(curve.x) == 1:
        finding = (
            f"All linked nodes are alike: their neighbors have {number(curve.y[0], 2)} neighbors."
        )
    elif _trend(curve.y) < 0:
        finding = f"Hubs link mostly to smaller nodes{agreement}: k_nn falls {ends}."
    elif curve.y[0] > _SLIGHT * curve.y[-1]:
        finding = f"Hubs have slightly smaller neighbors{agreement}: k_nn goes {ends}."
    elif _trend(curve.y) > 0:
        finding = f"The largest nodes have larger neighbors here{agreement}: k_nn rises {ends}."
    else:
        first, last = (number(each, 2) for each in curve.y[[0, -1]])
        course = f"is {first} at both ends" if first == last else f"goes {ends}"
        finding = f"Small and large nodes have similar neighbors{agreement}: k_nn {course}."
    definition = (
        "Take the nodes that have κ neighbors. k_nn is how many neighbors those neighbors have, on "
        "average. Without correlations it would follow the flat dashed line. "
        f"Mean k_nn = {number(mean_knn(result.correlations))}; {_assortativity(result)}."
    )
    cutoff = (
        f"The link cutoff is at κ ≈ {number(link_cutoff_kappa(result), 2)}. Two nodes beyond it "
        "would be linked more than once by chance. A link counts only once, so such hubs have "
        "mostly small neighbors."
    )
    accuracy = "In tests at such sizes it was within 10%."
    method = joined(about_prediction(result, accuracy) if predicted else "", _bars(result, curve))
    branch = _upper_branch(result)
    finding = joined(
        caption_subject(results), finding, "The high dots are rare cases." if branch else ""
    )
    return with_details(finding, definition, joined(cutoff, branch), method)


def clustering(
    *results: Result,
    log: bool | None = None,
    predicted: bool = True,
    styles: Sequence[int] | None = None,
) -> str:
    """Whether a hub's neighbors are less linked; then the mean, the lines and the bars."""
    result, log = checked(results)[0], wants_log(results, log)
    curve, d = curves_of(results, "clustering", log)[0][0], result.experiment.d
    if not len(curve.x):
        return joined(caption_subject(results), "No node has two neighbors.")
    if not curve.y.any():
        return joined(
            caption_subject(results), "No two neighbors of a node are linked: mean C = 0."
        )
    line = predicted_curve(result, "clustering") if predicted else Line()
    mean, ends = mean_clustering(result.correlations), _ends(curve)
    if len(curve.x) > 1 and _trend(curve.y) < 0 and curve.y[-1] > 0:
        agreement = _agreement(curve, line)
        finding = f"A hub’s neighbors are less often linked together{agreement}: C falls {ends}."
    elif mean < _LITTLE_CLUSTERING:
        finding = (
            f"A node’s neighbors are seldom linked together: C is {number(mean, 2)} on average."
        )
    else:
        finding = (
            f"On average, {number(100 * mean, 2)}% of the pairs of a node’s neighbors are linked."
        )
    definition = (
        "C is the share of the pairs of a node’s neighbors that are linked to each other. "
        f"Mean C = {number(mean)}."
    )
    if d > 1:
        definition += (
            f" The nodes of one {simplex_noun(d)} are all linked, which alone gives the dashed "
            "line. Whatever lies above it comes from simplices that overlap or meet in threes."
        )
    if zeros := np.count_nonzero(curve.y == 0) if log else 0:
        definition += (
            f" A log axis cannot show the {zeros} point{'s' if zeros > 1 else ''} at C = 0."
        )
    accuracy = "In tests at such sizes it was within 20%."
    method = joined(about_prediction(result, accuracy) if predicted else "", _bars(result, curve))
    return with_details(joined(caption_subject(results), finding), definition, method)


def _trend(values: np.ndarray) -> int:
    """−1 if the last value is clearly below the first, 1 if it is clearly above, and else 0."""
    return int(values[-1] > _CLEAR * values[0]) - int(values[0] > _CLEAR * values[-1])


def _ends(curve: Curve) -> str:
    return f"from {number(curve.y[0], 2)} to {number(curve.y[-1], 2)}"


def _agreement(curve: Curve, line: Line) -> str:
    """The words "as predicted", if both ends of the dots lie near those of the prediction."""
    if not len(line.x):
        return ""
    pairs = zip(curve.y[[0, -1]], line.y[[0, -1]], strict=True)
    return ", as predicted" if all(_trend(np.array(pair)) == 0 for pair in pairs) else ""


def _assortativity(result: Result) -> str:
    parts = [part.correlations for part in result.realizations if part.simplex_count]
    defined = [r for r in map(assortativity, parts) if math.isfinite(r)]
    if not defined:
        return "r is undefined, as linked nodes have equal κ"
    name = "mean assortativity" if len(defined) > 1 else "assortativity"
    return f"{name} r = {number(np.mean(defined).item(), 2)}"


def _bars(result: Result, curve: Curve) -> str:
    """What the bars mean, or how to get them."""
    if len(result.realizations) < LEAST_REALIZATIONS:
        return f"Error bars need {LEAST_REALIZATIONS} realizations."
    if lacks_hubs(result):
        return "No error bars: this run missed the law’s rare hubs. Add realizations, or cap k."
    if np.isnan(curve.error).all():
        return (
            f"No error bars: each point is constant or in under {LEAST_REALIZATIONS} realizations."
        )
    return f"The bars are t-intervals over the realizations, nominally at {LEVEL:.0%}."


def _upper_branch(result: Result) -> str:
    """Why knn has a second branch at small κ, if it has one."""
    pooled, d = result.correlations, result.experiment.d
    small, odd = pooled.kappa < 10, pooled.kappa % d > 0
    upper, lower = pooled.knn[small & odd], pooled.knn[small & ~odd]
    if not len(upper) or not len(lower) or np.median(upper) < _CLEAR * lower.max():
        return ""
    return (
        f"The high dots on the left are small nodes that share two {simplex_noun(d, plural=True)} "
        "with the same neighbor, which is mostly a hub."
    )
