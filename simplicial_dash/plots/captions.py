"""A plain-text caption for each chart, with the chart's arguments. It tells of the first result."""

import math
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

import numpy as np

from ..entropy import EntropyBreakdown, judge_formulas
from ..entropy.measurement import Measurement
from ..experiments.experiment import Experiment
from ..experiments.result import Result
from ..measures.binning import Curve
from ..measures.correlations import assortativity, mean_clustering, mean_knn
from ..measures.distributions import pooled_tally
from ..measures.intervals import LEAST_REALIZATIONS, LEVEL
from .charts.correlations import curves_of, lacks_hubs
from .charts.degrees import FACES, face_dimension
from .charts.entropy import LONG, entropy_or_reason
from .series import checked, series_of, wants_log
from .wording import number, power_of_ten, with_error

LARGE_ERROR = 5.0
# A cutoff comes from logarithms, so a degree that equals it can be off in the last digits.
_ROUNDING = 1e-9
# Nodes on a shared link are a branch of their own where their knn is this many times the others'.
_BRANCH = 1.5
_LONGEST_NAME = 24

_Arguments = ParamSpec("_Arguments")


def _naming_its_result(caption: Callable[_Arguments, str]) -> Callable[_Arguments, str]:
    """Start with the first result's name in the legend, if there are several."""

    @wraps(caption)
    def named(*results: _Arguments.args, **options: _Arguments.kwargs) -> str:
        text = caption(*results, **options)
        if len(results) == 1 or not text:
            return text
        label = series_of(results, "")[0].label
        return f"{label if len(label) <= _LONGEST_NAME else 'First run'}: {text}"

    return named


@_naming_its_result
def degrees(*results: Result, delta: int | str = 0, log: bool | None = None) -> str:
    """⟨k⟩, the isolated nodes, and how many faces are shared."""
    size, result = face_dimension(results, delta), results[0]
    nodes = pooled_tally([part.node_degrees for part in result.realizations])
    clauses = [f"⟨k⟩ = {number(nodes.degrees @ nodes.counts / nodes.counts.sum())}"]
    if nodes.degrees[0] == 0:
        clauses.append(f"{_percent(nodes.counts[0], nodes.counts.sum())} of nodes have k = 0")
    if (size or (delta == "all" and result.experiment.d > 1)) and result.k_max.any():
        clauses.append(_shared_faces(result, size or 1))
    return "; ".join(clauses) + "."


@_naming_its_result
def knn(*results: Result, log: bool | None = None) -> str:
    """The mean, the assortativity, the upper branch if there is one, and the bars."""
    result = checked(results)[0]
    if not result.k_max.any():
        return "There are no links."
    parts = [part.correlations for part in result.realizations if part.simplex_count]
    defined = [r for r in map(assortativity, parts) if math.isfinite(r)]
    r = "r is undefined, as linked nodes have equal κ"
    if defined:
        r = f"{'mean ' * (len(defined) > 1)}assortativity r = {number(np.mean(defined).item(), 2)}"
    curve = curves_of(results, "knn", wants_log(results, log))[0][0]
    mean = f"Mean k_nn = {number(mean_knn(result.correlations))}; {r}."
    return _joined(mean, upper_branch(result), error_bars(result, curve))


@_naming_its_result
def clustering(*results: Result, log: bool | None = None) -> str:
    """The mean, the points that a log axis cannot show, and the bars."""
    result, log = checked(results)[0], wants_log(results, log)
    curve = curves_of(results, "clustering", log)[0][0]
    if not len(curve.x):
        return "No node has two neighbors."
    if not curve.y.any():
        return "Mean C = 0."
    zeros = np.count_nonzero(curve.y == 0) if log else 0
    hidden = f"{zeros} point{'s' * int(zeros > 1)} at C = 0 not shown." if zeros else ""
    mean = f"Mean C = {number(mean_clustering(result.correlations))}."
    return _joined(mean, hidden, error_bars(result, curve))


@_naming_its_result
def cutoff(*results: Result, log: bool | None = None) -> str:
    """K_max against each cutoff, and what happens as N grows."""
    result = checked(results)[0]
    e, asked = result.experiment, result.cutoff > 0
    if not result.k_max.any():
        return "There are no simplices."
    ratio, links = (
        float(np.median(result.k_max[asked] / each[asked]))
        for each in (result.cutoff, result.link_cutoff)
    )
    caption = f"{'Median ' * (len(asked) > 1)}K_max/K_d = {_ratio(ratio)}: {_side(ratio)} K_d"
    if e.d > 1:
        turn = "but" if _side(links) == "beyond" != _side(ratio) else "and"
        where = f"{_ratio(links)} times" if _side(links) == "beyond" else _side(links)
        caption += f", {turn} {where} the link cutoff"
    return _joined(f"{caption}.", _beyond_cutoff(result), _growth(e))


@_naming_its_result
def entropy(*results: Result, per_node: bool = False, measured: Measurement | None = None) -> str:
    """Σ, how it was found, and how far each closed form is from it. All in nats, not per node."""
    result = checked(results)[0]
    e = result.experiment
    whose = "First realization." * (len(result.realizations) > 1 and e.law != "list")
    if not result.degrees.any():
        return _joined(whose, "The empty complex is the only one.")
    if isinstance(found := entropy_or_reason(result), str):
        return found
    is_factorized = (e.ensemble, e.probabilities) == ("canonical", "factorized")
    return _joined(
        whose,
        "S is for the exact p, not the factorized one." * is_factorized,
        "In total:" * per_node,
        f"S = {found.shannon:,.1f}." * (found.shannon >= LONG),
        describe_gibbs(found, suggest=measured is None),
        "" if measured is None else f"Measured: {with_error(measured.value, measured.error)}.",
        judge_formulas(found, result.degrees, e.d, measured).verdict,
    )


@_naming_its_result
def entropy_cause(*results: Result, measured: Measurement | None = None) -> str:
    """Where the difference between the paper's count and the corrected one comes from."""
    result = checked(results)[0]
    if isinstance(found := entropy_or_reason(result), str):
        return ""
    return judge_formulas(found, result.degrees, result.experiment.d, measured).cause


def describe_gibbs(entropy: EntropyBreakdown, suggest: bool = True) -> str:
    """Σ, how it was found, and the number of complexes."""
    if entropy.gibbs_method == "exact":
        value = f"Σ = {entropy.gibbs:,.3f}, exact"
    else:
        value = f"Σ ≈ {with_error(entropy.gibbs, entropy.gibbs_error)}, an estimate"
    if entropy.gibbs_error > LARGE_ERROR:
        return f"{value} with a large bound{': try Measure Σ' * suggest}."
    if entropy.gibbs_method == "exact" and entropy.gibbs < 20:
        count = round(math.exp(entropy.gibbs))
        return f"{value}: {count:,} {'complex' if count == 1 else 'complexes'}."
    decades, doubt = entropy.gibbs / math.log(10), entropy.gibbs_error / math.log(10)
    most = power_of_ten(math.ceil(decades + doubt))
    if decades - doubt < 1:
        return f"{value}: up to {most} complexes."
    if doubt > 1:
        return f"{value}: {power_of_ten(math.floor(decades - doubt))} to {most} complexes."
    return f"{value}: about {power_of_ten(round(decades))} complexes."


def error_bars(result: Result, curve: Curve) -> str:
    """What the bars mean, or how to get them."""
    if len(result.realizations) < LEAST_REALIZATIONS:
        return f"Error bars need {LEAST_REALIZATIONS} realizations."
    if lacks_hubs(result):
        return "No error bars: this run missed the law’s rare hubs. Add realizations, or cap k."
    if np.isnan(curve.error).all():
        return (
            f"No error bars: each point is constant or in under {LEAST_REALIZATIONS} realizations."
        )
    return f"Bars: t-intervals over realizations, nominally {LEVEL:.0%}."


def upper_branch(result: Result) -> str:
    """Why knn has a second branch at small κ, if it has one."""
    pooled, d = result.correlations, result.experiment.d
    small, odd = pooled.kappa < 10, pooled.kappa % d > 0
    upper, lower = pooled.knn[small & odd], pooled.knn[small & ~odd]
    if not len(upper) or not len(lower) or upper.min() < _BRANCH * lower.max():
        return ""
    return "Upper branch: κ is no multiple of d, so a link is shared, likeliest with a hub."


def _shared_faces(result: Result, delta: int) -> str:
    kept, total = result.face_counts, len(result.realizations)
    counts = np.sum([each[delta] for each in kept], axis=0)
    whose = f"in {len(kept):,} of {total:,} realizations, " * (len(kept) < total)
    if not counts.any():
        return f"{whose}there are no {FACES[delta]}"
    share = _percent(counts[2:].sum(), counts.sum())
    return f"{whose}{share} of {FACES[delta]} lie in more than one simplex"


def _beyond_cutoff(result: Result) -> str:
    """How many realizations exceed K_d, where the median or the one line does not tell."""
    total, k_max = len(result.k_max), result.k_max / (1 + _ROUNDING)
    beyond, above_line = (np.sum(k_max > at) for at in (result.cutoff, np.median(result.cutoff)))
    if beyond == above_line and beyond in (0, total):
        return ""
    line = "; the line is their median" * int(beyond != above_line)
    return f"K_max exceeds its own K_d in {beyond:,} of {total:,} realizations{line}."


def _growth(e: Experiment) -> str:
    if e.law not in ("power_law", "pareto") or e.k_max is not None:
        return ""
    gap = round(e.gamma - 2 - 1 / e.d, 9)
    pace, sign = ("faster than", "<") if gap < 0 else ("slower than", ">") if gap else ("like", "=")
    return f"At large N the natural cutoff grows {pace} K_d, since γ {sign} 2 + 1/d."


def _side(ratio: float) -> str:
    return "at" if abs(ratio - 1) <= _ROUNDING else "below" if ratio < 1 else "beyond"


def _ratio(ratio: float) -> str:
    """Two digits, and more where those would round to 1."""
    if _side(ratio) == "at":
        return "1"
    texts = (number(ratio, digits) for digits in range(2, 8))
    return next((text for text in texts if text.rstrip("0") != "1."), f"{ratio:.10f}")


def _percent(part: float, whole: float) -> str:
    """Two digits, and more where those would round to all."""
    share = 100 * part / whole
    digits = 2 if part == whole else max(2, 2 - math.floor(math.log10(100 - share)))
    return f"{number(share, digits)}%"


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
